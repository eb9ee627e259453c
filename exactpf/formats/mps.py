"""Linear programs in the MPS format, fixed or free."""

import re
from collections.abc import Iterator

from ..checker.core.algebra import Number, Vector
from ..checker.core.syntax import brief
from ..model.errors import InputError
from ..model.instance import Polyhedron, limit_variables
from .mps_cards import VALUED_BOUNDS, Card, Deck, fields, first_unaligned, read_deck, wrong_fields
from .program_files import BOTH, LOWER, UPPER, ProgramRow, StatedProgram
from .titles import doubt_sense

_ROWS = re.compile(r"^[ \t]*ROWS[ \t]*\n(?:\*.*\n|[ \t]*\n)*+[ \t]*[NLGE][ \t]+\S", re.I | re.M)
_LATER = re.compile(r"^[ \t]*(?:COLUMNS|ENDATA)[ \t]*$", re.I | re.M)
_SAMPLE = 100_000  # characters within which ROWS is looked for
_SENSE = re.compile(r"(min|max)(?:imi[sz]e)?", re.I)
_ROW_SIDES = {"G": LOWER, "E": BOTH, "L": UPPER}
_BOUND_SIDES = {"LO": LOWER, "MI": LOWER, "UP": UPPER, "PL": UPPER, "FX": BOTH, "FR": BOTH}


def is_mps(text: str) -> bool:
    """Whether a file has the sections of MPS."""
    return bool(_ROWS.search(text, 0, _SAMPLE) and _LATER.search(text))


def read_mps(text: str, is_fixed: bool | None) -> Polyhedron:
    """Unless the layout is stated, it is the fixed one if every line keeps to its columns."""
    deck = read_deck(text)
    if is_fixed is not None:
        return _Reader(deck, is_fixed).read()
    unaligned = first_unaligned(deck)
    return _Reader(deck, unaligned is None, unaligned).read()


class _Reader:
    def __init__(self, deck: Deck, is_fixed: bool, unaligned: int | None = None) -> None:
        """``unaligned`` is the line that ruled out the fixed layout, if the layout was guessed."""
        self.deck, self.is_fixed, self.unaligned = deck, is_fixed, unaligned
        self.program = StatedProgram()
        self.types: dict[str, str] = {}
        self.terms: dict[str, Vector] = {}
        self.line = 0  # where the reading is

    def read(self) -> Polyhedron:
        try:
            self._sense()
            objective = self._rows()
            self._columns()
            self._limits(objective, self._by_row("RHS"), self._by_row("RANGES"))
            self._bounds()
        except InputError as error:
            error.line = error.line or self.line
            raise
        return self.program.polyhedron()

    def _doubt(self, kind: str, cause: str) -> None:
        self.program.doubt(kind, cause, self.line)

    def _cards(self, section: str) -> Iterator[list[str]]:
        for card in self.deck.sections.get(section, ()):
            self.line = card.line
            found = fields(section, card.text, self.is_fixed)
            if found is None:
                cause = wrong_fields(section, card.text, self.is_fixed)
                if self.unaligned and self.unaligned > card.line:
                    cause += f"; if the file is in fixed columns, line {self.unaligned} leaves them"
                raise InputError(cause)
            yield found

    def _setting(self, section: str) -> str | None:
        for card in self.deck.sections.get(section, ()):
            self.line = card.line
            return card.text.strip()
        return None

    def _sense(self) -> None:
        stated = self._setting("OBJSENSE")
        if stated is None:
            doubt_sense(self.deck.titles, False, "state MAX or MIN in an OBJSENSE section")
        elif sense := _SENSE.fullmatch(stated):
            self.program.sense = f"{sense[1].lower()}imize"
        else:
            raise InputError(f"OBJSENSE is MAX or MIN, not {brief(stated)}")

    def _new_name(self, name: str) -> None:
        if " " in name:
            self._doubt(
                "space",
                f"the name {brief(name)} has a space, so the file is read by its fixed columns; "
                "GLPK drops such spaces, and free MPS does not allow them",
            )

    def _rows(self) -> str | None:
        """Declare the rows, and return the objective's name."""
        free: dict[str, int] = {}
        for letter, name in self._cards("ROWS"):
            kind = letter.upper()
            if kind != "N" and kind not in _ROW_SIDES:
                raise InputError(f"{brief(letter)} is no row type; use N, L, G or E")
            if name in self.types:
                raise InputError(f"two rows are named {brief(name)}; give each its own name")
            if name[0] == "$":
                raise InputError(f"'$' starts a comment; give the row {brief(name)} another name")
            limit_variables(1, len(self.types))
            self._new_name(name)
            self.types[name], self.terms[name] = kind, {}
            if kind == "N":
                free[name] = self.line
        return self._objective(free)

    def _objective(self, free: dict[str, int]) -> str | None:
        first, stated = next(iter(free), None), self._setting("OBJNAME")
        if stated is None:
            for name in list(free)[1:]:
                self.program.doubt(
                    "free",
                    f"the first N row, {brief(first)}, is the objective, and {brief(name)} is "
                    "dropped; name the objective in an OBJNAME section",
                    free[name],
                )
        elif stated not in free:
            raise InputError(f"OBJNAME must name an N row, and {brief(stated)} is none")
        elif stated != first:
            self._doubt(
                "free",
                f"OBJNAME makes {brief(stated)} the objective, while HiGHS takes the first N row; "
                "put it first",
            )
        return stated or first

    def _pairs(self, words: list[str]) -> Iterator[tuple[str, str]]:
        for row, value in zip(words[::2], words[1::2], strict=True):
            if row not in self.types:
                raise InputError(f"the row {brief(row)} is not declared; add it to ROWS")
            yield row, value

    def _columns(self) -> None:
        program, current, j = self.program, "", 0
        for name, *words in self._cards("COLUMNS"):
            if name and name != current:
                if name in program.variables:
                    raise InputError(
                        f"the column {brief(name)} comes again after others, which solvers read "
                        "in different ways; put its lines together"
                    )
                self._new_name(name)
                current, j = name, program.variable(name)
            if not current:
                raise InputError("the first column has no name; give it one")
            for row, value in self._pairs(words):
                if j in self.terms[row]:
                    raise _repeated(f"the entry of {brief(current)} in the row {brief(row)}")
                self.terms[row][j] = program.number(value, self.line)

    def _first_set(self, section: str, place: int) -> Iterator[list[str]]:
        """The lines of a section's first set, without its name. No name means the last one."""
        first, current, seen = None, "", set()
        for words in self._cards(section):
            current = words.pop(place) or current
            first = current if first is None else first
            if current == first:
                yield words
            elif current not in seen:
                seen.add(current)
                self._doubt(
                    section,
                    f"only the first set of {section} is read, and {brief(current)} is skipped; "
                    "HiGHS merges sets and GLPK refuses them, so keep one name",
                )

    def _by_row(self, section: str) -> dict[str, Card]:
        values: dict[str, Card] = {}
        for words in self._first_set(section, 0):
            for row, value in self._pairs(words):
                if row in values:
                    raise _repeated(f"the value of {brief(row)} in {section}")
                values[row] = Card(self.line, value)
        return values

    def _limit(self, card: Card | None, side: int) -> Number | None:
        if card is None:
            return 0
        self.line = card.line
        return self.program.limit(card.text, side, card.line)

    def _limits(self, objective: str | None, rhs: dict[str, Card], ranges: dict[str, Card]) -> None:
        for name, kind in self.types.items():
            if kind == "N":
                if name in ranges:
                    self.line = ranges[name].line
                    self._doubt("range", f"the N row {brief(name)} takes no range; delete it")
                continue
            side = _ROW_SIDES[kind]
            if name in ranges:
                lower, upper = self._range(
                    side, self._limit(rhs.get(name), BOTH) or 0, ranges[name]
                )
            else:
                limit = self._limit(rhs.get(name), side)
                lower = None if side == UPPER else limit
                upper = None if side == LOWER else limit
            self.program.add(ProgramRow(name, self.terms[name], lower, upper))
        if objective is not None:
            self.program.objective = self.terms[objective]
            if objective in rhs:
                self._constant(rhs[objective])

    def _range(self, side: int, limit: Number, card: Card) -> tuple[Number | None, Number | None]:
        """The sign of a range counts only for an equation, where it tells the side that moves."""
        is_negative = card.text.startswith(("-", "\u2212"))
        width = self._limit(card, LOWER if is_negative else UPPER)
        if width is not None and is_negative:
            width = -width
        if side == UPPER or (side == BOTH and is_negative):
            return None if width is None else limit - width, limit
        return limit, None if width is None else limit + width

    def _constant(self, card: Card) -> None:
        self.line = card.line
        self.program.constant = -self.program.number(card.text, card.line)
        if self.program.constant:
            self._doubt(
                "constant",
                f"the objective row's right-hand side {brief(card.text)} is subtracted from the "
                "objective, as in HiGHS, while GLPK adds it; negate it if it is to be added",
            )

    def _bounds(self) -> None:
        program, unbounded_below = self.program, {}
        for code, name, *value in self._first_set("BOUNDS", 1):
            kind = code.upper()
            if name not in program.variables:
                raise InputError(f"the column {brief(name)} is not declared; add it to COLUMNS")
            j, side, bound = program.variables[name], _BOUND_SIDES[kind], None
            if kind in VALUED_BOUNDS:
                bound = program.limit(value[0], side, self.line)
            for end in (LOWER, UPPER) if side == BOTH else (side,):
                if program.bounds.setdefault((j, end), (bound, self.line))[0] != bound:
                    which = "lower" if end == LOWER else "upper"
                    raise _repeated(f"the {which} bound of {brief(name)}")
            if kind == "MI":
                unbounded_below[name] = self.line
        for name, line in unbounded_below.items():
            if (program.variables[name], UPPER) not in program.bounds:
                program.doubt(
                    "MI",
                    f"MI leaves {brief(name)} without an upper bound, as in GLPK and HiGHS, while "
                    "some solvers set it to 0; write FR, or add UP",
                    line,
                )


def _repeated(what: str) -> InputError:
    return InputError(f"{what} is given twice, which solvers read in different ways; keep one")
