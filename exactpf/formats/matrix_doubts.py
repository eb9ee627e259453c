"""Rows and columns of a cost matrix that may be something else than costs."""

import re
from collections.abc import Sequence

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.doubts import doubt
from .assignment import Costs
from .table import Line

_SUMMARY = re.compile(
    r"((row|column|grand|sub) ?)?(totals?|totale|sums?|summe|gesamt|average|avg|mean|median"
    r"|minimum|maximum|σ)(:| .*)?",  # noqa: RUF001
    re.I,
)
_IDENTIFIER = re.compile(r"(.*[ _])?(id|nr|no|num|number|idx|key|code|employee|staff)\.?", re.I)


def _first_of_count(cells: Sequence[str]) -> int | None:
    """The first number, if the cells count up from it."""
    if len(cells) < 2 or not re.fullmatch(r"[0-9]{1,18}", cells[0]):
        return None
    first = int(cells[0])
    return first if list(cells) == [str(first + k) for k in range(len(cells))] else None


def doubt_counting(rows: list[Line], has_header: bool, named: bool) -> None:
    """A first row or column that counts up may be a header or an index, as pandas writes them."""
    height, width = len(rows), len(rows[0].cells)
    if height == width and all(row.cells[k] == "0" for k, row in enumerate(rows)):
        return  # distances
    across = _first_of_count(rows[0].cells)
    telling = across is not None and (width > 2 or not 1 < across < 100)
    if not has_header and height > 1 and telling and (not across or height > width):
        doubt(
            f"the first row, {brief(','.join(rows[0].cells))}, is read as costs but may be a "
            f"header; pass --labels {'both' if named else 'columns'} if it is, "
            f"or --labels {'rows' if named else 'none'}",
            rows[0].number,
        )
    down = _first_of_count([row.cells[0] for row in rows])
    long_count = down is not None and height > 2 and (not down or width > height or has_header)
    if not named and width > 1 and (long_count or (down in (0, 1) and width == height + 1)):
        doubt(
            "the first column counts up; it is read as costs but may be an index; pass "
            f"--labels {'both' if has_header else 'rows'} if it is, "
            f"or --labels {'columns' if has_header else 'none'}",
            rows[0].number,
        )


def doubt_names(header: Line | None, rows: list[Line], people: list[str]) -> None:
    """A column of costs may be headed like one of names, and a row without costs be a footnote."""
    if header and not people and _IDENTIFIER.fullmatch(header.cells[0]):
        doubt(
            f"the column {brief(header.cells[0])} is read as costs; pass --labels both if it "
            "holds names, or --labels columns",
            header.number,
        )
    for name, row in zip(people, rows, strict=False):
        if not any(row.cells):
            doubt(
                f"{brief(name)} is read as a person with every pair forbidden; write x in the "
                "row's cells, or remove it",
                row.number,
            )


def doubt_summaries(
    costs: Costs, people: list[str], tasks: list[str], open_corner: bool = False
) -> None:
    """A row or column may hold totals, or supplies and demands under names that we do not know.

    ``open_corner`` says that the last cell, and no other, is empty.
    """
    columns = [list(column) for column in zip(*costs, strict=True)]
    for what, names, vectors in (("row", people, costs), ("column", tasks, columns)):
        if name := next(filter(_SUMMARY.fullmatch, names), None):
            doubt(f"the {what} {brief(name)} is read as costs; if it is a summary, remove it")
        elif len(vectors) > 2 and len(vectors[0]) > 1 and _ends_in_totals(vectors):
            doubt(f"the last {what} is the sum of the others; if it holds totals, remove it")
    if len(costs) > 2 and len(columns) > 2:
        across, down, corner = costs[-1][:-1], columns[-1][:-1], costs[-1][-1]
        balanced = None not in across + down and _sum(across) == _sum(down) > 0
        if open_corner or (balanced and corner in (None, _sum(down))):
            doubt(
                "the last row and column look like margins, but are read as costs; if they are "
                "demands and supplies, name all rows and columns, and these Demand and Supply"
            )


def _sum(cells: Sequence[Number | None]) -> Number:
    return sum(cell or 0 for cell in cells)


def _ends_in_totals(vectors: Costs) -> bool:
    return any(vectors[-1]) and all(
        _sum(cells[:-1]) == cells[-1] for cells in zip(*vectors, strict=True)
    )
