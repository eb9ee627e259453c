"""The network of a cost matrix."""

import re
from collections.abc import Callable, Sequence
from numbers import Rational

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.errors import InputError
from ..model.instance import Network, as_arcs
from ..model.numbers import exact, is_infinite

Costs = list[list[Number | None]]  # None forbids the pair
_PLACEHOLDER = re.compile(
    r"nan|<na>|n[/.]?a\.?|null|none|-inf(inity)?|[-?.\u2013\u2014]+|#.*[!?]|#n/a", re.I
)


def forbids(cell: object) -> bool:
    """Whether a cell of a cost matrix forbids its pair."""
    return is_infinite(cell) or (isinstance(cell, str) and cell.strip().lower() in ("", "x"))


def is_placeholder(cell: object) -> bool:
    """Whether a cell stands for a missing value, which may or may not forbid its pair."""
    return not isinstance(cell, Rational) and bool(_PLACEHOLDER.fullmatch(str(cell)))


def not_a_cost(cell: object) -> str:
    """Why a cell is refused, and the remedy."""
    return f"{brief(cell)} is not a number; write the cost, or x for a forbidden pair"


def pair_cost(cell: object, number: Callable[[str], Number]) -> Number | None:
    """A cell's cost, or None if it forbids its pair. ``number`` reads text."""
    if forbids(cell):
        return None
    if is_placeholder(cell) or (isinstance(cell, str) and cell.isalpha()):
        raise InputError(not_a_cost(cell))
    return number(cell) if isinstance(cell, str) else exact(cell)


def assignment_network(
    costs: Costs, people: Sequence[str] = (), tasks: Sequence[str] = ()
) -> Network:
    """Rows are people, named r1, r2, ... by default; columns are tasks, named c1, c2, ..."""
    if not costs or not costs[0]:
        raise InputError("the cost matrix is empty")
    people = list(people) or [f"r{i + 1}" for i in range(len(costs))]
    tasks = list(tasks) or [f"c{j + 1}" for j in range(len(costs[0]))]
    if len(people) != len(costs) or any(len(row) != len(tasks) for row in costs):
        raise InputError(f"the cost matrix must have {len(people)} rows of {len(tasks)} entries")
    if set(people) & set(tasks):  # such as a table of distances between the same towns
        tasks = [f"{task}'" for task in tasks]
    heads = list(range(len(people), len(people) + len(tasks)))
    arcs = as_arcs(
        (tail, head, 0, 1, cost)
        for tail, row in enumerate(costs)
        for head, cost in zip(heads, row, strict=True)
        if cost is not None
    )
    return Network("assignment", (*people, *tasks), (1,) * len(people) + (-1,) * len(tasks), arcs)
