"""Transportation tables in delimited text."""

from itertools import pairwise

from ..checker.core.syntax import brief
from ..model.errors import InputError
from ..model.instance import Network
from .cells import NumberReader, looks_numeric
from .table import Line, distinct_cells
from .titles import doubt_sense
from .transportation import margin_kind, margins, transportation_network


def read_transportation(lines: list[Line], separator: str, decimal: str | None) -> Network | None:
    """The min-cost instance, if the table has a margin of supplies and one of demands."""
    named = set(filter(margin_kind, distinct_cells(lines[:50])))
    for start, (header, below) in enumerate(pairwise(lines[:50])):
        is_header = sum(map(bool, header.cells)) > 1 and not named.isdisjoint(header.cells)
        if not is_header or not any(map(looks_numeric, below.cells[1:])):
            continue
        body = lines[start + 1 :]
        header, *body = _without_spacers([header, *body])
        width = max(len(line.cells) for line in body)
        names = [line.cells[0] for line in body]
        has_corner = len(header.cells) >= width
        columns = header.cells[1:] if has_corner else header.cells
        if found := margins(names, columns):
            _refuse_lost_costs(lines[:start], separator)
            rows = _rows(body, len(columns), *found)
            titles = [(line.number, " ".join(line.cells)) for line in lines[:start]]
            corner = (header.number, header.cells[0] if has_corner else "")
            doubt_sense([*titles, corner], False, "negate the costs to maximise it")
            numbers = NumberReader((cell for row in rows for cell in row), separator, decimal)
            places = [line.number for line in body]
            return transportation_network(names, columns, rows, numbers.number, places)
    return None


def _without_spacers(lines: list[Line]) -> list[Line]:
    """A column with no name and no entry only sets the margin apart."""
    used = {0} | {j for line in lines for j, cell in enumerate(line.cells) if cell}
    return [
        Line(number, [cell for j, cell in enumerate(cells) if j in used]) for number, cells in lines
    ]


def _refuse_lost_costs(above: list[Line], separator: str) -> None:
    for line in above:
        numbers = sum(map(looks_numeric, line.cells))
        if numbers > 1 or (numbers and separator != " " and sum(map(bool, line.cells)) > 2):
            raise InputError(
                "numbers stand above the transportation table's header; move or remove them",
                line.number,
            )


def _rows(body: list[Line], count: int, margin_row: int, margin_column: int) -> list[list[str]]:
    """Each row's cells after its name. The cell in which the margins meet may be left off."""
    rows = [line.cells[1:] for line in body]
    if len(rows[margin_row]) == count - 1 == margin_column:
        rows[margin_row].append("")
    for line, row in zip(body, rows, strict=True):
        if len(row) != count:
            raise InputError(
                f"the row {brief(line.cells[0])} has {len(row)} cells for {count} columns; "
                "write x for a forbidden pair",
                line.number,
            )
    return rows
