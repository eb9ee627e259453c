"""Instances from data frames and structured arrays: arcs, transportation tables or costs."""

import math
from collections.abc import Mapping

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError
from ..model.instance import Network
from .adapters.attribute_names import likeness
from .adapters.values import Labelled
from .arc_lookalikes import refuse_arc_list
from .arc_table import is_arc_table, read_arc_table, read_supply_table
from .assignment import assignment_network, forbids
from .cells import looks_numeric
from .document import PlacedValue
from .matrix_doubts import doubt_summaries
from .table import Line, Table
from .transportation import margins, transportation_network


def _is_missing(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _text(cell: object) -> str:
    """A cell as a file would hold it, with numbers exact."""
    entry = PlacedValue(cell)
    if entry.value is None or _is_missing(entry.value):
        return ""
    try:
        return entry.value.strip() if isinstance(entry.value, str) else str(entry.number())
    except InputError:  # a name or a remark, or else the table's reader refuses it
        return str(cell)


def _as_table(frame: Labelled, renamed: Mapping[str, str]) -> Table:
    """The header is line 1. An index that is named like data is the first column."""
    header = [renamed.get(label, label) for label in frame.rows[0].labels]
    rows = [[_text(cell) for cell in row] for row in frame.rows]
    if len(frame.axis) == 1 and _index_is_data(frame):
        header = [frame.axis[0], *header]
        rows = [[label, *row] for label, row in zip(frame.labels, rows, strict=True)]
    return Table("\t", [Line(k, cells) for k, cells in enumerate([header, *rows], 1)])


def _is_arc_header(cells: list[str]) -> bool:
    return is_arc_table(Table("\t", [Line(1, cells)]))


def _index_is_data(frame: Labelled) -> bool:
    holds_ends = lists_arcs(frame) and not _is_arc_header(list(frame.rows[0].labels))
    return holds_ends or any(name.lower() == "node" or likeness(name) for name in frame.axis)


def supplies(frame: Labelled) -> dict[str, Number]:
    """Supplies from a table with the columns node and either supply or demand."""
    return read_supply_table(_as_table(frame, {}), "point")


def lists_arcs(frame: Labelled) -> bool:
    """Whether the index and the columns include a tail and a head."""
    return _is_arc_header([*frame.axis, *frame.rows[0].labels])


def arcs_network(
    frame: Labelled,
    named: Mapping[str, str],
    terminals: tuple[str, str] | None,
    supply: Mapping[str, Number] | None,
) -> Network:
    """A list of arcs, by the rules for an arc table in a file."""
    columns = frame.rows[0].labels
    for role, column in named.items():
        if role == "demand":
            raise InputError("a list of arcs has no demands; pass them as supply")
        if column not in columns:
            raise InputError(f"{role}: there is no column {brief(column)}")
    table = _as_table(frame, {column: role for role, column in named.items()})
    if len(frame.axis) > 1 and _index_is_data(frame):
        raise InputError("the arcs' data must be in columns; pass frame.reset_index()")
    for j, column in enumerate(columns):
        like = likeness(column)
        is_capacity = named.get("capacity") == column or (like and like.role == "capacity")
        if is_capacity and any(_is_missing(PlacedValue(row[j]).value) for row in frame.rows):
            doubt(f"nan in the column {brief(column)} is read as no capacity; inf settles it")
    return read_arc_table(table, terminals, supply, "point")


def matrix_network(frame: Labelled, stated: bool) -> Network:
    """A transportation problem if the table has both margins, or else an assignment.

    ``stated`` rules out a list of arcs.
    """
    people, tasks = list(frame.labels), list(frame.rows[0].labels)
    rows = [
        [
            PlacedValue(cell, (f"row {brief(person)}, column {brief(task)}",))
            for task, cell in zip(tasks, row, strict=True)
        ]
        for person, row in zip(people, frame.rows, strict=True)
    ]
    if frame.is_numbered and len(tasks) > 1 and all(_is_name(row[0].value) for row in rows):
        people, tasks = [row[0].name() for row in rows], tasks[1:]
        rows = [row[1:] for row in rows]
    elif frame.is_numbered and not stated:
        _refuse_unclear_first_column(tasks[0])
    if not stated and not margins(people, tasks):
        header, *body = _as_table(frame, {}).lines
        if all(map(looks_numeric, frame.labels)):  # rows with names are people
            refuse_arc_list(None if frame.rows[0].is_numbered else header, body)
    if len(frame.axis) > 1:
        raise InputError("the index has several levels; pass frame.reset_index() or unstack it")
    corner = margins(people, tasks)
    cells = [
        [
            None if (i, j) == corner and _is_missing(cell.value) else _cell(cell)
            for j, cell in enumerate(row)
        ]
        for i, row in enumerate(rows)
    ]
    if network := transportation_network(people, tasks, cells):
        return network
    doubt_summaries(cells, people, tasks)
    return assignment_network(cells, people, tasks)


def _cell(entry: PlacedValue) -> Number | None:
    return None if forbids(entry.value) else entry.number()


def _is_name(value: object) -> bool:
    return isinstance(value, str) and not looks_numeric(value.strip()) and not forbids(value)


def _refuse_unclear_first_column(name: str) -> None:
    """With no names for the rows, it may hold them."""
    if name.lower() in ("id", "index", "name", "unnamed: 0", "worker", "person", "agent"):
        raise InputError(
            f"the column {brief(name)} is ambiguous: names or costs? Pass "
            f"frame.set_index({brief(name)}) or frame.to_numpy()"
        )
