"""Linear programs in the CPLEX LP format."""

import re

from ..checker.core.algebra import Number, Vector
from ..checker.core.syntax import brief
from ..model.errors import InputError
from ..model.instance import Polyhedron
from .lp_words import ROWS, SENSE, Word, scan
from .program_files import (
    BOTH,
    INFINITIES,
    LOWER,
    UPPER,
    ProgramRow,
    StatedProgram,
    not_continuous,
    not_linear,
)

_SENSE_LINE = re.compile(rf"^[ \t]*{SENSE}\b", re.I | re.M)
_LATER = re.compile(rf"^[ \t]*(?:(?:{ROWS})[\s:]|bounds[ \t]*$)", re.I | re.M)
_RELATION = re.compile("[<>=]")
_SAMPLE = 100_000  # characters within which the sense is looked for
_GLPK_CONSTANT = re.compile(r"^\\\* constant term = (\S+) \*\\", re.M)
_IN_SECTION = ("number", "name", "label", "arrow", "sign", "relation", "other")
_NOT_LINEAR = {
    "semi": "semi-continuous variables",
    "sos": "special ordered sets (SOS)",
    "general": "general constraints",
    "piecewise": "piecewise linear functions",
}


def is_lp(text: str) -> bool:
    """Whether a file has a sense, a heading and a relation, which no title alone has."""
    return bool(
        _SENSE_LINE.search(text, 0, _SAMPLE) and _LATER.search(text) and _RELATION.search(text)
    )


def read_lp(text: str) -> Polyhedron:
    """The variables come in the order of their first use."""
    reader = _Reader(text)
    try:
        reader.read()
    except InputError as error:
        error.line = error.line or reader.last.line
        raise
    if dropped := _GLPK_CONSTANT.search(text):
        reader.program.doubt(
            "comment",
            f"the constant {brief(dropped[1])} stands in a comment, and is not read; "
            "add it to the objective if it counts",
            text.count("\n", 0, dropped.start()) + 1,
        )
    return reader.program.polyhedron()


class _Reader:
    def __init__(self, text: str) -> None:
        self.program = StatedProgram()
        self.words = scan(text)
        self.last = self.next = next(self.words)

    def read(self) -> None:
        self._objective()
        if self._take("rows"):
            while self.next.kind in _IN_SECTION:
                self._row()
        while not self._take("end"):
            self._later_section()
        if self.next.kind != "eof":
            raise InputError(
                "text follows End; delete it, or start it with a backslash", self.next.line
            )

    def _take(self, kind: str) -> Word | None:
        if self.next.kind != kind:
            return None
        self.last, self.next = self.next, next(self.words)
        return self.last

    def _need(self, kind: str, expected: str) -> Word:
        word = self._take(kind)
        if word is None:
            raise self._unexpected(expected)
        return word

    def _unexpected(self, expected: str) -> InputError:
        self.last = word = self.next
        if word.kind == "eof":
            return InputError("End is missing, so the file may be cut short; end it so")
        if word.kind == "arrow":
            return not_linear("indicator constraints")
        if word.text in ("[", "^"):
            return not_linear("quadratic terms")
        return InputError(f"{brief(word.text)} cannot stand here; write {expected}")

    def _doubt(self, kind: str, cause: str) -> None:
        self.program.doubt(kind, cause, self.last.line)

    def _objective(self) -> None:
        program = self.program
        program.sense = self._need("sense", "Minimize or Maximize").text[:3].lower() + "imize"
        self._take("label")
        program.objective, constants = self._sum()
        if [name.lower() for name in program.variables] == ["multi", "objectives"]:
            raise InputError("the file has several objectives; keep one")
        for constant in constants:
            program.constant += program.number(constant.text, constant.line)
        if program.constant:
            program.doubt(
                "constant",
                f"{brief(constants[0].text)} has no variable and is added to the objective, as "
                "in HiGHS, while GLPK refuses it; to suit both, give it a variable fixed at 1",
                constants[0].line,
            )
        if self.next.kind in _IN_SECTION:
            raise self._unexpected("+ or - before a term, or 'Subject To' on a new line")

    def _sum(self) -> tuple[Vector, list[Word]]:
        """The terms of a linear form, and the signed numbers in it that have no variable."""
        terms: Vector = {}
        constants: list[Word] = []
        while self.next.kind == "sign" or (
            not terms and not constants and self.next.kind in ("number", "name")
        ):
            sign, number = self._sign(), self._take("number")
            if number and self.next.kind != "name":
                constants.append(Word("number", sign + number.text, number.line))
                continue
            name = self._need("name", "a term such as '3 x'")
            if not number and not terms and name.text.lower() in INFINITIES:
                constants.append(Word("number", sign + name.text, name.line))
                continue
            j = self._variable(name)
            if j in terms:
                self._doubt(
                    "repeated",
                    f"the terms in {brief(name.text)} are added up, as in HiGHS, while GLPK "
                    "refuses a repeated variable; write it once",
                )
            entry = self.program.number(sign + (number.text if number else "1"), name.line)
            terms[j] = terms[j] + entry if j in terms else entry
        return terms, constants

    def _sign(self) -> str:
        is_negative = False
        while sign := self._take("sign"):
            is_negative ^= sign.text == "-"
        return "-" if is_negative else ""

    def _variable(self, word: Word) -> int:
        name = word.text
        if name not in self.program.variables:
            if name.lower() in INFINITIES:
                raise InputError(f"{brief(name)} is no variable and no coefficient; rename it")
            if name[0].isnumeric():
                raise InputError(f"write the number in {brief(name)} with the digits 0 to 9")
            if name.count("(") != name.count(")") or name.count("[") != name.count("]"):
                raise InputError(
                    f"the name {brief(name)} has an unmatched bracket; multiply brackets out, "
                    "and keep signs and spaces out of names"
                )
            if re.search(r"/[0-9.]+$|[,;²³]$", name):
                self._doubt(
                    "name",
                    f"all of {brief(name)} is read as one name, as in GLPK; put a coefficient "
                    "before its variable, and no punctuation after it",
                )
        return self.program.variable(name)

    def _relation(self) -> int:
        """The side from which the number on its right limits."""
        text = self._need("relation", "+ or - before a term, or <=, >= or =").text
        if "<" in text:
            return UPPER
        return LOWER if ">" in text else BOTH

    def _value(self) -> Word:
        sign = self._sign()
        kind = "name" if self.next.text.lower() in INFINITIES else "number"
        word = self._need(kind, "a number, and keep the variables on the left")
        return Word("number", sign + word.text, word.line)

    def _limits(self, *stated: tuple[int, Word]) -> dict[int, Number | None]:
        """The limits by side, from the one or two relations of a statement that ends here."""
        if len(stated) == 2 and {side for side, _ in stated} != {LOWER, UPPER}:
            raise InputError("two relations must both be <= or both be >=; correct one")
        if self.next.line == self.last.line and self.next.kind not in ("label", "eof"):
            raise self._unexpected("one number after the relation, and then start a new line")
        return {
            end: self.program.limit(word.text, side, word.line)
            for side, word in stated
            for end in ((LOWER, UPPER) if side == BOTH else (side,))
        }

    def _row(self) -> None:
        label = self._take("label")
        terms, constants = self._sum()
        stated = []
        if not terms and not constants and not label:
            raise self._unexpected("a row such as 'c1: x + 2 y <= 4'")
        if not terms and len(constants) == 1:
            stated.append((-self._relation(), constants[0]))
            terms, constants = self._sum()
        if constants and self.next.kind == "relation":
            raise InputError(
                f"{brief(constants[0].text)} has no variable, which solvers read in different "
                "ways; move it to the right-hand side",
                constants[0].line,
            )
        if stated and self.next.kind != "relation":
            raise InputError("the row has its number on the left; put it on the right")
        stated.append((self._relation(), self._value()))
        limits = self._limits(*stated)
        name = label.text if label else f"r{len(self.program.rows) + 1}"
        self.program.add(ProgramRow(name, terms, limits.get(LOWER), limits.get(UPPER), bool(label)))

    def _later_section(self) -> None:
        """Writers leave empty sections for integers and the like, which change nothing."""
        kind = self.next.kind
        if kind in ("rows", "eof"):
            raise self._unexpected("all rows in one section, before the bounds")
        heading = self._need(kind, "a heading")
        while kind == "bounds" and self.next.kind in _IN_SECTION:
            self._bound()
        # A variable such as 'bin' looks like the next heading.
        is_listed = kind != "bounds" and self.next.text in self.program.variables
        if self.next.kind not in _IN_SECTION and not is_listed:
            return
        if kind == "integer":
            raise not_continuous(
                f"the section {brief(heading.text)} declares",
                "delete it, and give binary variables the upper bound 1",
            )
        if kind == "lazy":
            raise InputError(
                f"the section {brief(heading.text)} is not read; put its rows under 'Subject To'"
            )
        raise not_linear(_NOT_LINEAR[kind])

    def _bound(self) -> None:
        stated = []
        if self.next.kind in ("sign", "number") or self.next.text.lower() in INFINITIES:
            value = self._value()
            if self.next.kind != "relation":
                raise self._unexpected("a bound such as '0 <= x <= 4', without a coefficient")
            stated.append((-self._relation(), value))
        name = self._need("name", "a bound such as '0 <= x <= 4' or 'x free'")
        if name.text not in self.program.variables:
            self._doubt(
                "unused",
                f"{brief(name.text)} has a bound but is in no row and not in the objective; it is "
                "a new variable, as in GLPK and HiGHS, so check its spelling",
            )
        j = self._variable(name)
        if not stated and self.next.text.lower() == "free":
            line = self._need("name", "'free'").line
            stated = [(LOWER, Word("number", "-inf", line)), (UPPER, Word("number", "inf", line))]
        elif self.next.kind == "relation":
            stated.append((self._relation(), self._value()))
        elif not stated:
            raise self._unexpected("<=, >=, = or 'free' after the one variable of a bound")
        for side, bound in self._limits(*stated).items():
            if self.program.bounds.get((j, side), (bound,))[0] != bound:
                self._doubt(
                    "bound",
                    f"this bound on {brief(name.text)} replaces an earlier one, as in GLPK and "
                    "HiGHS; keep one",
                )
            self.program.bounds[j, side] = (bound, name.line)
