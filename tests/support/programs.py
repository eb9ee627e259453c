"""One linear program in three layouts, with every kind of row, range and bound."""

FIXED = """\
* A comment
NAME          SAMPLE
OBJSENSE
    MAX
ROWS
 N  gain
 L  cap
 G  need
 E  link
 E  band
COLUMNS
    x         gain               1.5   cap                 1.
              need                 1   $ the same column
    y         gain                -2   cap                 .1           CARD0013
    y         link                 1   band                 1
    z         link                -1   band             2.5E0
    w         need              -1D0
RHS
              cap                 10   need                -3
              band                 4
RANGES
    R         cap                 -8   band                -6
BOUNDS
 UP B         x                    7
 MI B         y
 UP B         y                    5
 FR B         z
 FX B         w                    2
ENDATA
"""
FREE = """\
NAME sample
OBJSENSE MAXIMIZE
ROWS
 N gain
 L cap
 G need
 E link
 E band
COLUMNS
 x gain 1.5 cap 1
 x need 1 $ a comment
 y gain -2 cap 0.1
 y link 1 band 1
 z link -1 band 25e-1
 w need -1
RHS
 rhs cap 10 need -3
 rhs band -2
RANGES
 cap 8 band 6
BOUNDS
 UP x 7
 PL z
 MI z
 LO y -Inf
 UP y 5
 LO w 2
 UP w 2
ENDATA
"""
LP = """\
\\ A comment
MAXIMIZE
 gain: 1.5x - 2 y + 0 z
Subject To
 cap: 2 <= x + .1 y
   <= 1e1
 need: x - w > -3 \\ another
 link: y - z = 0
 band: 4 >= y + 2.5z >= -2
Bounds
 x =< 7
 -infinity <= y <= 5
 z Free
 w = 2
Generals
End
"""
