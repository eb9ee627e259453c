"""The network of a cost matrix."""

from collections.abc import Sequence

from ..checker.algebra import Number
from ..model.errors import InputError
from ..model.instance import Arc, Network
from ..model.numbers import is_infinite

Costs = list[list[Number | None]]  # None forbids the pair


def forbids(cell: object) -> bool:
    """Whether a cell of a cost matrix forbids its pair."""
    return is_infinite(cell) or (isinstance(cell, str) and cell.strip().lower() in ("", "x"))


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
    arcs = tuple(
        Arc(i, len(people) + j, 0, 1, cost)
        for i, row in enumerate(costs)
        for j, cost in enumerate(row)
        if cost is not None
    )
    return Network("assignment", (*people, *tasks), (1,) * len(people) + (-1,) * len(tasks), arcs)
