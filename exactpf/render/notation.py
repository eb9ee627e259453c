"""Variables, vectors and constraints in the paper's notation, as plain text and as TeX."""

from collections.abc import Sequence
from typing import NamedTuple

from ..checker.algebra import Number, Vector, combine
from ..checker.network import NetworkSpace
from ..checker.space import Row, Space
from ..checker.syntax import rational
from ..model.text import printable, signed_sum
from .summary import shortened
from .tex_text import tex_text

_TERMS = 60


class Formula(NamedTuple):
    """The TeX is for math mode."""

    plain: str
    tex: str


Line = list[str | Formula]


def say(template: str, *values: "str | Formula | Number") -> Line:
    """The template's text, with a value in place of each {}."""
    first, *rest = template.split("{}")
    line: Line = [first]
    for value, text in zip(values, rest, strict=True):
        line += [value if isinstance(value, str | Formula) else number(value), text]
    return line


def number(value: Number) -> Formula:
    """A rational."""
    digits = str(value)
    return Formula(
        digits, "\\allowbreak\n".join(digits[k : k + 40] for k in range(0, len(digits), 40))
    )


def _name(text: str) -> str:
    return f"\\text{{{tex_text(shortened(text, 60))}}}"


def variable(space: Space, j: int) -> Formula:
    """x with its arc, a slack with its node, or a coordinate."""
    name = space.names[j]
    if not isinstance(space, NetworkSpace):
        return Formula(name, f"x_{{{j + 1}}}")
    tail, head = space.tails[j], space.heads[j]
    if j >= space.arc_count:
        return Formula(printable(name), f"s^{name[1]}_{{{_name(space.nodes[min(tail, head)])}}}")
    copy = "" if name.endswith("]") else f"^{{({name.rpartition('#')[2]})}}"
    return Formula(
        printable(name), f"x{copy}_{{{_name(space.nodes[tail])},{_name(space.nodes[head])}}}"
    )


def _with_rest(plain: str, tex: str, count: int) -> Formula:
    if count <= _TERMS:
        return Formula(plain, tex)
    more = f"and {count - _TERMS:,} more in the log"
    return Formula(f"{plain} ... {more}", f"{tex}\\ \\dots\\ \\text{{{more}}}")


def linear(space: Space, vector: Vector) -> Formula:
    """A direction or a linear function, as a sum over the variables."""
    terms = [(variable(space, j), vector[j]) for j in sorted(vector)[:_TERMS]]
    plain = signed_sum((name.plain, entry) for name, entry in terms)
    return _with_rest(
        plain, signed_sum((f"\\,{name.tex}\n", entry) for name, entry in terms), len(vector)
    )


def values(pairs: Sequence[tuple[Formula, Number]]) -> Formula:
    """'a = 1, b = 2'."""
    shown = pairs[:_TERMS]
    plain = ", ".join(f"{name.plain} = {value}" for name, value in shown)
    tex = ",\\allowbreak\\ \n".join(
        f"{{{name.tex} =}}\\,{number(value).tex}" for name, value in shown
    )
    return _with_rest(plain or "0", tex or "0", len(pairs))


def point(space: Space, vector: Vector) -> Formula:
    """A few coordinates in full; otherwise the nonzero variables."""
    if isinstance(space, NetworkSpace) or len(space.names) > 12:
        return values([(variable(space, j), vector[j]) for j in sorted(vector)])
    entries = [number(vector.get(j, 0)) for j in range(len(space.names))]
    return Formula(
        f"({', '.join(e.plain for e in entries)})", f"({', '.join(e.tex for e in entries)})"
    )


def direction(space: Space, vector: Vector) -> Formula:
    """On a network a signed sum of variables, and elsewhere coordinates."""
    return linear(space, vector) if isinstance(space, NetworkSpace) else point(space, vector)


def multipliers(space: Space, dual: dict[str, str]) -> Formula:
    """Potentials by node, or multipliers by row."""
    plain, tex = ("pi", "\\pi") if isinstance(space, NetworkSpace) else ("lambda", "\\lambda")
    return values(
        [
            (Formula(f"{plain}[{printable(name)}]", f"{tex}_{{{_name(name)}}}"), rational(value))
            for name, value in dual.items()
        ]
    )


def constraint(space: Space, name: str) -> Formula:
    """An equation or an inequality, written out."""
    row, relation = space.row(name), ("=", "=") if name in space.equations else ("<=", "\\le")
    if relation[0] == "<=" and row.normal and all(entry < 0 for entry in row.normal.values()):
        row, relation = (
            Row(combine((-1, row.normal)), -row.limit),
            (">=", "\\ge"),
        )
    left, right = linear(space, row.normal), number(row.limit)
    label = "" if isinstance(space, NetworkSpace) else f"{name}: "
    return Formula(
        f"{label}{left.plain} {relation[0]} {right.plain}",
        f"\\text{{{label}}}{left.tex} {relation[1]} {right.tex}",
    )


def form(text: str) -> Formula:
    """One of the forms of Corollary 1, which are TeX as they stand."""
    return Formula(text, text)
