"""The words around the rows of an .ine file, against what lrs and cdd make of them."""

import re
import shutil
import subprocess
import warnings

import pytest

import exactpf
from exactpf.formats.ine import is_ine, read_ine
from exactpf.model.doubts import gathered
from exactpf.model.errors import InputError

SQUARE = "begin\n4 3 rational\n0 1 0\n0 0 1\n1 -1 0\n1 0 -1\nend\n"
GOAL = "maximize 0 1 1\n"


def read(text, path="a.ine"):
    with warnings.catch_warnings(action="ignore"), gathered() as doubts:
        polyhedron = read_ine(text, None, path)
    return polyhedron, doubts


# The words before and after the square, the value, and a part of the warning if there is one.
CASES = [
    ("sq\nH-representation linearity 1 1\n", GOAL, 1, None),
    ("sq linearity 1 1\n", GOAL, 1, None),
    ("hull\nH-representation\n", GOAL, 2, None),
    ("voronoi\n", GOAL, 2, None),
    ("project1\n", GOAL, 2, None),
    ("linearity 1 1 ", GOAL, 1, "cdd does not read"),
    ("non-negative\n", GOAL, 2, "no option"),
    ("linearity 1 1 * the first row\n", "maximize 0 1 1 lponly\n", 1, None),
    ("linearity 1 1\n", GOAL + "linearity 1 1\n", 1, None),
    ("linearity 0\n", "maximize\n 0 1\n 1\nverbose maxdepth 3\n", 2, None),
    ("Maximize profit\n", "", 0, None),
    ("Minimize 3 costs\n", GOAL, 2, None),
    ("Equality of the sides\n", GOAL, 2, None),
    ("Project 3\ndigits 50\n", GOAL + GOAL, 2, None),
    ("Begin here and end there\n", GOAL + "A remark in words\n", 2, None),
    ("convex hull of a square\nH-representation\n", GOAL, 2, None),
    ("made from a V-representation\nH-representation\n", GOAL, 2, None),
    ("linearity 1 1\n", "* 2 redundant row(s) found:\n 3 8\n" + GOAL, 1, None),
    ("*linearity 1 1\n", GOAL + "* minimize 0 1 1\n", 2, None),
    ("linearity 2 1,2\n", GOAL, 0, "lrs does not take commas"),
    ("linearity 2\n1 2\n", GOAL, 0, "cdd does not read"),
    ("", GOAL + "verbose linearity 1 1\n", 1, "cdd does not read"),
    ("equality 1 1\n", GOAL, 1, "lrs skips 'equality'"),
    ("", GOAL + "partial_enumeration 1 1\n", 1, "lrs skips"),
    ("Linearity 1 1\n", GOAL, 1, "lrs and cdd skip"),
    ("linearity 2 1 1\n", GOAL, 1, "a row twice"),
    ("* linearity 1 1\n", GOAL, 2, "cdd obeys"),
    ("# linearity 1 1\n", GOAL, 2, "lrs and cdd obey"),
    ("", "# maximize 0 1 1\n", 0, "lrs obeys"),
    ("* no V-representation\n", GOAL, 2, "cdd obeys"),
    ("convex hull of a square\n", GOAL, 2, "lrs read them as points"),
    (GOAL, "", 2, "before 'begin'"),
    ("", "lponly " + GOAL, 2, "cdd skips"),
    ("", "linearity 1 1\n" + GOAL, 1, "cdd skips the line below"),
    ("", "maximise 0 1 1\n", 2, "lrs and cdd skip"),
    ("maximize x1 + x2\n", "", 0, "formula"),
    ("linearities 1 1\n", GOAL, 2, "no option"),
    ("linearity: 1 1\n", GOAL, 2, "no option"),
    ("", "max 0 1 1\n", 0, "no option"),
    ("", "1 -1 -1\n" + GOAL, 2, "belong to no option"),
    ("", GOAL + "redund 0 0\n", 2, "every row is kept"),
    ("", GOAL + "startingcobasis 1 2\n", 2, "does not start"),
]


@pytest.mark.parametrize(("before", "after", "value", "warning"), CASES)
def test_the_value_and_the_warning(before, after, value, warning):
    text = before + SQUARE + after
    assert is_ine(text)
    polyhedron, doubts = read(text)
    assert exactpf.run(polyhedron).value == value
    assert [warning in message for message in doubts] == ([True] if warning else [])


def vertices(command, text):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=False).stdout
    body = re.search(r"V-representation\nbegin\n.*\n((?:.*\n)*?)end", output)
    return body and sorted(line.split() for line in body[1].splitlines() if line.strip())


@pytest.mark.parametrize("command", [["lrs"], ["cddexec_gmp", "--rep"]], ids=["lrs", "cdd"])
@pytest.mark.parametrize("before", [case[0] for case in CASES if case[3] is None])
def test_without_a_warning_both_programs_see_the_same_vertices(command, before):
    if command == ["lrs"] and before == "linearity 0\n":
        before = ""  # lrs refuses an empty list
    polyhedron, _ = read(before + SQUARE)
    on_the_left = polyhedron.rows[0].relation == "="
    expected = [["1", x, y] for x in ("0" if on_the_left else "01") for y in "01"]
    assert vertices(command, before + SQUARE) == expected


@pytest.mark.parametrize(
    ("before", "after", "rows", "warning"),
    [
        ("t\nH-representation nonnegative\n", "", 6, "as in lrs, but cdd skips"),
        ("nonnegative square\n", "", 6, "reword it"),
        ("the nonnegative square\n", "", 4, "lrs adds"),
        ("", "nonnegative\n", 6, "lrs and cdd skip"),
        ("nonnegative\nlinearity 1 1\n", "", 6, "together"),
    ],
)
def test_nonnegative(before, after, rows, warning):
    polyhedron, doubts = read(before + SQUARE + after)
    assert len(polyhedron.rows) == rows
    assert warning in doubts[-1]


@pytest.mark.parametrize(
    ("before", "after", "line", "cause"),
    [
        ("tri\nhull\n", "", 2, "V-representation"),
        ("tri V-representation\n", "", 1, "V-representation"),
        ("V representation:\n", "", 1, "V-representation"),
        ("v-rep\n", "", 1, "V-representation"),
        ("", "hull\n", 8, "V-representation"),
        ("", "verbose voronoi\n", 8, "V-representation"),
        ("", "project 1 1\n", 8, "projection"),
        ("eliminate 1 2\n", "", 1, "projection"),
        ("", "extract\n", 8, "projection"),
        ("", "strict_inequality 1 1\n", 8, "closed"),
        ("linearity 1 1\n", "linearity 1 2\n", 9, "different rows"),
        ("linearity 1 1 2\n", "", 1, "needs a count"),
        ("linearity = 1 1\n", "", 1, "needs a count"),
        ("linearity {1,2}\n", "", 1, "needs a count"),
        ("linearity\n", "", 1, "needs a count"),
        ("", GOAL + "minimize 0 1 1\n", 9, "twice"),
        ("", "maximize 1 1 lponly\n", 8, "needs 3 numbers"),
        ("", "maximize x + y\n", 8, "needs 3 numbers"),
        ("maximize 1 1\n", "", 1, "needs 3 numbers"),
        ("", SQUARE, 8, "second polyhedron"),
    ],
)
def test_refusals(before, after, line, cause):
    with pytest.raises(InputError, match=cause) as error:
        read(before + SQUARE + after)
    assert error.value.line == line


@pytest.mark.parametrize("path", ["a.ext", "A.EXT.gz"])
def test_an_ext_file_holds_points_unless_it_says_otherwise(path):
    with pytest.raises(InputError, match="V-representation"):
        read(SQUARE, path)
    assert read("H-representation\n" + SQUARE, path) == read(SQUARE)


def test_a_file_on_one_line_and_stars_for_the_count():
    assert read(f"sq {SQUARE}{GOAL}".replace("\n", " ")) == read(SQUARE + GOAL)
    assert read(SQUARE.replace("4 3", "***** 3")) == read(SQUARE)


def test_lines_that_do_not_fit_the_declared_size():
    for text in (SQUARE.replace("4 3", "3 4"), SQUARE.replace("0 1 0\n0", "0 1 0 0\n")):
        assert "line 3: this line has" in read(text)[1][0]


def test_a_table_with_a_row_named_begin_is_no_polyhedron():
    assert not is_ine("begin 1 2 3\nmiddle 4 5 6\nend 7 8 9\n")
