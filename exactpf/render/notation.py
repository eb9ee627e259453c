"""Variables, vectors and relations in the paper's notation."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from ..checker.core.algebra import Number, Vector, combine
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Row, Space
from ..checker.core.syntax import rational
from ..model.text import as_symbol, printable, shortened
from ..model.vectors import Circuit, has_coordinates
from .pieces import (
    MOST_LISTED,
    Formula,
    Line,
    Route,
    coefficient,
    formula,
    more_in_log,
    names,
    number,
    say,
)
from .tex_text import tex_text

_COORDINATES = 12
_NUMBERED = re.compile(r"x([1-9][0-9]*)")
_RELATIONS = {"=": "=", "<": "<", ">": ">", "<=": "\\le", ">=": "\\ge"}
BIG_M, AT_MOST = formula("M", "M"), formula("<=", "\\le")


def _subscript(text: str) -> str:
    return f"\\text{{{tex_text(shortened(text, 60))}}}"


def indexed(plain: str, tex: str, name: str) -> Formula:
    """A symbol with a user's name as its index, such as pi[Ulm]."""
    return formula(f"{plain}[{printable(name)}]", f"{tex}_{{{_subscript(name)}}}")


def variable(space: Space, j: int) -> Formula:
    """x with its arc, a slack with its node, a coordinate, or the user's name."""
    name = space.names[j]
    if not isinstance(space, NetworkSpace):
        if numbered := _NUMBERED.fullmatch(name):
            return formula(name, f"x_{{{numbered[1]}}}")
        return formula(as_symbol(name), _subscript(as_symbol(name)))
    tail, head = space.tails[j], space.heads[j]
    if tail == space.dummy:
        return indexed("s+", "s^+", space.nodes[head])
    if head == space.dummy:
        return indexed("s-", "s^-", space.nodes[tail])
    ends = space.nodes[tail], space.nodes[head]
    copy = name[len(f"x[{ends[0]},{ends[1]}]") :]  # such as #2
    subscript = ",".join(map(_subscript, ends))
    return formula(printable(name), f"x_{{{subscript}}}{tex_text(copy)}")


def _with_rest(chunks: list[str], tex: str, count: int) -> Formula:
    if not count:
        return number(0)
    if count <= MOST_LISTED:
        return Formula(tuple(chunks), tex, terms=count)
    more = more_in_log(count - MOST_LISTED)
    return Formula((*chunks, f" ... {more}"), f"{tex}\\ \\dots\\ \\text{{{more}}}", terms=count)


def sum_of_products(terms: Iterable[tuple[list[Formula], Number]], times: str) -> Formula:
    """A signed sum from each term's factors and coefficient. ``times`` stands between factors."""
    chunks: list[str] = []
    tex = ""
    for factors, entry in terms:
        if abs(entry) != 1 or not factors:
            factors = [coefficient(max(entry, -entry)), *factors]
        negative, positive = (" - ", " + ") if chunks else ("-", "")
        sign = negative if entry < 0 else positive
        chunks.append(sign + times.join(factor.plain for factor in factors))
        tex += sign + "\\,".join(factor.tex for factor in factors) + "\n"
    return Formula(tuple(chunks), tex.rstrip())


def total(terms: Sequence[tuple[Formula | None, Number]], count: int | None = None) -> Formula:
    """'a - 2 b + 3' from symbols and their coefficients. They may be the first of ``count``."""
    shown = sum_of_products((([symbol] if symbol else [], entry) for symbol, entry in terms), " ")
    return _with_rest(list(shown.chunks), shown.tex, len(terms) if count is None else count)


def linear(space: Space, vector: Vector) -> Formula:
    """A direction or a linear function, as a sum over the variables."""
    return total(
        [(variable(space, j), vector[j]) for j in sorted(vector)[:MOST_LISTED]], len(vector)
    )


def relation(left: Formula, sign: str, right: Formula) -> Formula:
    """An equation or an inequality. The sign is =, <, >, <= or >=."""
    chunks = (*left.chunks, f" {sign} {right.plain}")
    return Formula(chunks, f"{left.tex} {_RELATIONS[sign]} {right.tex}")


def values(pairs: Sequence[tuple[Formula, Number]], count: int | None = None) -> Formula:
    """'a = 1, b = 2'. They may be the first of ``count``."""
    chunks: list[str] = []
    tex = []
    for name, value in pairs[:MOST_LISTED]:
        comma, shown = ", " if chunks else "", number(value)
        sign, tex_sign = ("", "\\;") if shown.is_rounded else ("= ", "=\\nobreak")
        chunks.append(f"{comma}{name.plain} {sign}{shown.plain}")
        tex.append(f"{name.tex} {tex_sign} {shown.tex}")
    return _with_rest(
        chunks, ",\\allowbreak\\ \n".join(tex), len(pairs) if count is None else count
    )


def point(space: Space, vector: Vector) -> Formula:
    """A few coordinates in full; otherwise the nonzero variables."""
    if len(space.names) > _COORDINATES or not has_coordinates(space):
        return values(
            [(variable(space, j), vector[j]) for j in sorted(vector)[:MOST_LISTED]], len(vector)
        )
    first, *rest = entries = [number(vector.get(j, 0)) for j in range(len(space.names))]
    chunks = [f"({first.plain}", *(f", {entry.plain}" for entry in rest)]
    chunks[-1] += ")"
    return Formula(
        tuple(chunks), "({})".format(",\\allowbreak ".join(entry.tex for entry in entries))
    )


def direction(space: Space, vector: Vector) -> Formula:
    """On a network a signed sum of variables, and elsewhere coordinates."""
    return linear(space, vector) if isinstance(space, NetworkSpace) else point(space, vector)


def route(space: Space, circuit: Vector) -> Route | Formula:
    """A circuit by its nodes, or by its entries where it has none to show."""
    if space.kind(circuit) in ("path", "cycle"):
        return Route(tuple(Circuit(space, circuit).nodes))
    return direction(space, circuit)


class DualWords(NamedTuple):
    """What the numbers of a dual witness are called, and their symbol."""

    short: str
    long: str
    plain: str
    tex: str


def dual_words(space: Space) -> DualWords:
    """Potentials on a network, and multipliers elsewhere."""
    if isinstance(space, NetworkSpace):
        return DualWords("node potentials", "node potentials", "pi", "\\pi")
    return DualWords("multipliers", "multipliers of the rows", "lambda", "\\lambda")


def multipliers(space: Space, dual: dict[str, str]) -> Formula:
    """Potentials by node, or multipliers by row."""
    _, _, plain, tex = dual_words(space)
    first = islice(dual.items(), MOST_LISTED)
    return values([(indexed(plain, tex, name), rational(text)) for name, text in first], len(dual))


def constraint(space: Space, name: str) -> Line:
    """An equation or an inequality, written out."""
    row, sign = space.row(name), "=" if name in space.equations else "<="
    if sign == "<=" and row.normal and all(entry < 0 for entry in row.normal.values()):
        row, sign = Row(combine((-1, row.normal)), -row.limit), ">="
    written = relation(linear(space, row.normal), sign, number(row.limit))
    return [written] if isinstance(space, NetworkSpace) else say("{}: {}", names([name]), written)


def face(stated: object) -> Line:
    """A face as a log names it."""
    if isinstance(stated, list):
        return say("the face where {} {} tight", names(stated), "is" if len(stated) == 1 else "are")
    if stated == "flows":
        return ["the face of feasible flows"]
    return [f"the face of Lemma {str(stated).removeprefix('lemma-')}"]
