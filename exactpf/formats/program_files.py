"""What MPS and LP files share: their numbers, their doubts, and the way to a polyhedron."""

from collections.abc import Iterator
from typing import NamedTuple

from ..checker.core.algebra import Number, Vector
from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError
from ..model.instance import Constraint, Polyhedron, limit_variables
from ..model.numbers import NUMBER, parse_number, tidy

LOWER, BOTH, UPPER = -1, 0, 1  # the side from which a number limits
INFINITIES = ("inf", "infinity")
_SOLVERS_INFINITY = 10**20


class ProgramRow(NamedTuple):
    """lower <= terms.x <= upper, where None is no limit."""

    name: str
    terms: Vector
    lower: Number | None
    upper: Number | None
    is_named: bool = True  # by the file


class _Side(NamedTuple):
    """A row of the polyhedron, while it is still sparse: sign * terms.x against sign * limit."""

    name: str
    is_named: bool
    terms: Vector
    sign: int
    relation: str
    limit: Number


def not_linear(what: str) -> InputError:
    """The refusal of a part that no polyhedron can express."""
    return InputError(
        f"the file has {what}, but exactpf reads only continuous linear programs; "
        "remove that part to study the rest"
    )


def not_continuous(what: str, remedy: str) -> InputError:
    """The refusal of integer variables."""
    return InputError(
        f"{what} integer variables, but exactpf reads only continuous linear programs; "
        f"for the relaxation, {remedy}"
    )


class StatedProgram:
    """A program as its file states it, filled in by a reader."""

    def __init__(self) -> None:
        self.sense = "minimize"
        self.objective: Vector = {}
        self.constant: Number = 0
        self.variables: dict[str, int] = {}
        self.rows: list[ProgramRow] = []
        # By variable and side: the stated bound, and its line.
        self.bounds: dict[tuple[int, int], tuple[Number | None, int]] = {}
        self._numbers: dict[str, Number] = {}
        self._doubts: dict[str, tuple[str, int]] = {}
        self._repeats: dict[str, int] = {}

    def variable(self, name: str) -> int:
        """The position of a variable, which may be new."""
        if name not in self.variables:
            limit_variables(len(self.variables) + 1, len(self.rows))
            self.variables[name] = len(self.variables)
        return self.variables[name]

    def add(self, row: ProgramRow) -> None:
        """Append a row, within the limits."""
        limit_variables(len(self.variables) or 1, len(self.rows) + 1)
        self.rows.append(row)

    def doubt(self, kind: str, cause: str, line: int) -> None:
        """Only the first doubt of a kind is spelled out, since a file may have thousands."""
        self._doubts.setdefault(kind, (cause, line))
        self._repeats[kind] = self._repeats.get(kind, -1) + 1

    def number(self, text: str, line: int) -> Number:
        """A finite number, read exactly. Fortran's exponent D counts as E."""
        if text not in self._numbers:
            plain = text.replace("D", "e").replace("d", "e")
            self._numbers[text] = parse_number(plain if NUMBER.fullmatch(plain) else text)
            if "/" in text:
                self.doubt(
                    "fraction",
                    f"{brief(text)} is read as a fraction, which GLPK and HiGHS do not know; "
                    "scale it to a whole number to suit them",
                    line,
                )
        return self._numbers[text]

    def limit(self, text: str, side: int, line: int) -> Number | None:
        """A bound or a right-hand side; None if it is infinite on the side that limits nothing."""
        is_loose = side == (LOWER if text.startswith(("-", "\u2212")) else UPPER)
        if (text[1:] if text[0] in "+-" else text).lower() in INFINITIES:
            if not is_loose:
                raise InputError(f"no number meets the limit {brief(text)}; give a finite one")
            return None
        value = self.number(text, line)
        if -_SOLVERS_INFINITY < value < _SOLVERS_INFINITY:
            return value
        if is_loose and any(letter in text for letter in "eEdD"):
            self.doubt(
                "infinite",
                f"{brief(text)} is read as infinite, as in HiGHS, while GLPK takes the number; "
                "write 'inf', or all the digits of a finite limit",
                line,
            )
            return None
        self.doubt(
            "finite",
            f"{brief(text)} is read as a number, as in GLPK, while HiGHS takes 1e20 and more as "
            "infinite; write 'inf' for no limit",
            line,
        )
        return value

    def polyhedron(self) -> Polyhedron:
        """The rows in the file's order, and then the bounds in the variables' order."""
        size = len(self.variables)
        if not size:
            raise InputError("the program has no variable")
        sides = [side for row in self.rows for side in _row_sides(row)]
        sides += self._bound_sides()
        try:
            limit_variables(size, len(sides))
        except InputError as error:
            error.cause += (
                f", and this one has {len(sides):,} rows and bounds in {size:,} variables"
            )
            raise
        for kind, (cause, line) in sorted(self._doubts.items(), key=lambda item: item[1][1]):
            repeats = self._repeats[kind]
            doubt(f"{cause} ({repeats:,} more like it)" if repeats else cause, line)
        return Polyhedron(
            size,
            tuple(
                Constraint(_dense(row.terms, row.sign, size), row.relation, row.sign * row.limit)
                for row in sides
            ),
            self.sense,
            _dense(self.objective, 1, size),
            tidy(self.constant),
            names=tuple(self.variables),
            row_names=_distinct_names(sides),
        )

    def _bound_sides(self) -> Iterator[_Side]:
        for name, j in self.variables.items():
            lower, _ = self.bounds.get((j, LOWER), (0, 0))
            upper, line = self.bounds.get((j, UPPER), (None, 0))
            if upper is not None and upper < 0 and (j, LOWER) not in self.bounds:
                self.doubt(
                    "negative",
                    f"{brief(name)} has a negative upper bound and keeps the lower bound 0, as in "
                    "GLPK and HiGHS, so nothing is feasible; some solvers drop the 0, so state "
                    "the lower bound",
                    line,
                )
            if lower is not None and lower == upper:
                yield _Side(f"fixed {name}", False, {j: 1}, 1, "=", lower)
                continue
            if lower is not None:
                yield _Side(f"lower {name}", False, {j: 1}, -1, "<=", lower)
            if upper is not None:
                yield _Side(f"upper {name}", False, {j: 1}, 1, "<=", upper)


def _row_sides(row: ProgramRow) -> Iterator[_Side]:
    name, terms, lower, upper, is_named = row
    if lower is not None and lower == upper:
        yield _Side(name, is_named, terms, 1, "=", tidy(lower))
    elif lower is not None and upper is not None:
        yield _Side(f"lower {name}", False, terms, -1, "<=", tidy(lower))
        yield _Side(f"upper {name}", False, terms, 1, "<=", tidy(upper))
    elif lower is not None:
        yield _Side(name, is_named, terms, -1, "<=", lower)
    elif upper is not None:
        yield _Side(name, is_named, terms, 1, "<=", upper)


def _dense(terms: Vector, sign: int, size: int) -> tuple[Number, ...]:
    entries: list[Number] = [0] * size
    for j, entry in terms.items():
        entries[j] = tidy(entry if sign > 0 else -entry)
    return tuple(entries)


def _distinct_names(sides: list[_Side]) -> tuple[str, ...]:
    """In a clash the file's own name stays, and the other gets '#2', '#3' and so on."""
    owners: dict[str, int] = {}
    for i in sorted(range(len(sides)), key=lambda i: not sides[i].is_named):
        owners.setdefault(sides[i].name, i)
    names, copies = [], dict.fromkeys(owners, 1)
    for i, side in enumerate(sides):
        name = side.name
        while owners.setdefault(name, i) != i:
            copies[side.name] += 1
            name = f"{side.name}#{copies[side.name]}"
        names.append(name)
    return tuple(names)
