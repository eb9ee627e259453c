"""Cost matrices in delimited text, with or without titles and names."""

import re
from functools import cache, partial

from ..checker.core.syntax import brief
from ..model.errors import InputError, located
from ..model.instance import Network
from .arc_lookalikes import AS_ARCS, refuse_arc_list
from .assignment import Costs, assignment_network, forbids, is_placeholder, not_a_cost, pair_cost
from .cells import NumberReader, looks_numeric
from .matrix_doubts import doubt_counting, doubt_names, doubt_summaries
from .table import Line, Table, distinct_cells
from .titles import doubt_sense
from .transportation import doubt_lone_margin
from .transportation_text import read_transportation

LABELS = ("none", "rows", "columns", "both")
_ASK = "pass --labels none|rows|columns|both to say which hold names"
_CORNER = re.compile(
    r".*[/\\].*|(id|index|name|row|cost|worker|person|agent|machine|job|task)s?"
    r"|people|no\.?|#|unnamed: 0",
    re.I,
)
_REMARKS = re.compile(r"(note|comment|remark|description)s?", re.I)


def _is_value(cell: str) -> bool:
    return looks_numeric(cell) or forbids(cell)


def _is_data(line: Line) -> bool:
    """A row of costs, perhaps after a name. Text that stands alone is a title."""
    first, *rest = line.cells
    if any(map(looks_numeric, rest)):  # a missing value gets its own message later
        rest = [cell for cell in rest if not is_placeholder(cell)]
    return all(map(_is_value, rest)) and (any(rest) or _is_value(first))


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(k + first) for k in range(len(cells))] for first in (0, 1))


def read_cost_matrix(
    table: Table, labels: str | None, decimal: str | None, maximize: bool, stated: bool
) -> Network:
    """An assignment or transportation problem. ``stated`` rules out a list of arcs."""
    lines = _without_margins(_without_remarks(table.filled()))
    if labels in (None, "both") and (found := read_transportation(lines, table.separator, decimal)):
        return found
    start = next((k for k, line in enumerate(lines) if _is_data(line)), None)
    if start is None:
        raise _no_costs(lines)
    above, body = lines[:start], lines[start:]
    header = _take_header(above, body, labels)
    if not body:
        raise InputError("the cost matrix has names but no costs", lines[-1].number)
    width = len(body[0].cells)
    for line in body:
        if len(line.cells) != width:
            cause = f"the row has {len(line.cells)} cells, but line {body[0].number} has {width}"
            raise InputError(f"{cause}; write x for a forbidden pair", line.number)
    if not stated and labels in (None, "none", "columns"):
        refuse_arc_list(header, body)
    named = labels in ("rows", "both") if labels else _has_row_names(header, body)
    _refuse_lost_rows(above, body, header, named and not labels)
    people = _names([(line.number, line.cells[0]) for line in body], "row") if named else []
    rows = [Line(line.number, line.cells[1:] if named else line.cells) for line in body]
    tasks = _column_names(header, rows, named) if header else []
    if not tasks:
        rows = _without_empty_columns(rows)
    if not rows[0].cells:
        raise InputError("the cost matrix has names but no costs", rows[0].number)
    if not named:
        _refuse_unclear_blank_row(table, rows)
    numbers = NumberReader(distinct_cells(rows), table.separator, decimal)
    read_cost = cache(partial(pair_cost, number=numbers.number))
    costs: Costs = []
    for row in rows:
        with located(line=row.number):
            costs.append(list(map(read_cost, row.cells)))
    titles = [(line.number, " ".join(line.cells)) for line in above]
    if header and len(header.cells) > len(tasks):
        titles.append((header.number, header.cells[0]))
    doubt_sense(titles, maximize)
    if not labels:
        doubt_counting(rows, header is not None, named)
        doubt_names(header, rows, people)
    doubt_lone_margin(people, tasks)
    open_corner = not rows[-1].cells[-1] and sum(row.cells.count("") for row in rows) == 1
    doubt_summaries(costs, people, tasks, open_corner)
    return assignment_network(costs, people, tasks)


def _without_remarks(lines: list[Line]) -> list[Line]:
    """Drop each column that is headed as remarks and holds no cost."""
    for start, header in enumerate(lines[:50]):
        below = [line.cells for line in lines[start + 1 :]]
        if not below or len(header.cells) != max(map(len, below)):
            continue
        dropped = {
            j
            for j, name in enumerate(header.cells)
            if j
            and _REMARKS.fullmatch(name)
            and not any(cell and _is_value(cell) for cells in below for cell in cells[j : j + 1])
        }
        if dropped:
            return lines[:start] + [
                Line(number, [cell for j, cell in enumerate(cells) if j not in dropped])
                for number, cells in lines[start:]
            ]
    return lines


def _no_costs(lines: list[Line]) -> InputError:
    """Why no row is a row of costs."""
    last = lines[-1] if lines else Line(1, [""])
    column = next((j for j, cell in enumerate(last.cells) if j and not _is_value(cell)), 0)
    odd = last.cells[column]
    if is_placeholder(odd):
        return InputError(not_a_cost(odd), last.number)
    if not column or not any(map(looks_numeric, last.cells)):
        cause = f"found no DIMACS 'p' line, arc table or cost matrix: {brief(odd)} is not a number"
        return InputError(cause, last.number)
    top = next(line.cells for line in lines if len(line.cells) == len(last.cells))
    is_header = top[column] and not any(map(looks_numeric, top))
    return InputError(
        f"{brief(odd)} in column {brief(top[column]) if is_header else column + 1} is not a "
        "number; in a cost matrix, put names in the first column, head remarks 'note', and write "
        f"x for a forbidden pair; {AS_ARCS}",
        last.number,
    )


def _without_margins(lines: list[Line]) -> list[Line]:
    """A table with names may have been moved right, and padded, in its sheet."""
    rows = [line for line in lines if len(line.cells) - line.cells.count("") > 1]
    if all(map(_is_value, distinct_cells(rows))):
        return lines
    used = [j for line in rows for j, cell in enumerate(line.cells) if cell]
    first, last = min(used), max(used)
    trimmed = (
        Line(line.number, line.cells[first : last + 1])
        if not any(line.cells[:first] + line.cells[last + 1 :])
        else line
        for line in lines
    )
    return list(trimmed)


def _take_header(above: list[Line], body: list[Line], labels: str | None) -> Line | None:
    """Remove the row of column names from the rows above the data, or from the data."""
    first, width = body[0].cells, len(body[-1].cells)
    fits = above and len(above[-1].cells) in (width, width - 1)
    if fits and (sum(map(bool, above[-1].cells)) > 1 or not above[-1].cells[0] or width == 1):
        if labels in ("none", "rows"):
            return None
        header = above[-1]
        corner = not header.cells[0] or _CORNER.fullmatch(header.cells[0])
        if labels or corner or not any(map(looks_numeric, header.cells)):
            return above.pop()
        return None
    if labels:
        return body.pop(0) if labels in ("columns", "both") else None
    column = [line.cells[0] for line in body[1:]]
    if (
        column
        and not first[0]
        and not any(map(looks_numeric, column))
        and not all(map(forbids, column))
    ):
        return body.pop(0)  # numbers as column names, beside an empty corner
    counting = column and len(first) > 1 and _counts_up(first[1:])
    if _CORNER.fullmatch(first[0]) or (counting and not first[0] and _counts_up(column)):
        raise InputError(f"the first row is ambiguous: names or costs? {_ASK}", body[0].number)
    return None


def _has_row_names(header: Line | None, body: list[Line]) -> bool:
    column = [line.cells[0] for line in body]
    if header and (not header.cells[0] or len(header.cells) < len(body[0].cells)):
        return True
    if all(map(_is_value, column)):
        if header and (
            _CORNER.fullmatch(header.cells[0])
            or (_counts_up(column) and len(column) == len(header.cells) - 1)
        ):
            raise InputError(
                f"the first column is ambiguous: names or costs? {_ASK}", header.number
            )
        return False
    # Numbers beside text are costs with a slip among them, which the reader will name.
    slips = any(looks_numeric(cell) or is_placeholder(cell) for cell in column)
    return not slips and len(body[0].cells) > 1


def _refuse_lost_rows(
    above: list[Line], body: list[Line], header: Line | None, named: bool
) -> None:
    """What is skipped as a title may not be a row of costs with a slip in it."""
    width = len(body[0].cells)
    for line in above:
        filled = [cell for cell in line.cells if cell]
        if len(line.cells) == width and len(filled) > 1 and any(map(_is_value, filled)):
            odd = next(cell for cell in reversed(filled) if not _is_value(cell))
            if is_placeholder(odd):
                raise InputError(not_a_cost(odd), line.number)
            raise InputError(
                f"{not_a_cost(odd)}; if this row holds names, {_ASK}; {AS_ARCS}", line.number
            )
    if above and named and not header and len(above[-1].cells) == width:
        raise InputError(
            "the row is ambiguous: a title, or a person with every pair forbidden? "
            f"Remove it, write x in its cells, or {_ASK}",
            above[-1].number,
        )


def _names(cells: list[tuple[int, str]], what: str) -> list[str]:
    seen = set()
    for number, name in cells:
        if not name or name in seen:
            cause = f"is named {brief(name)} like another" if name else "has no name"
            raise InputError(f"a {what} {cause}; give each its own name", number)
        if name.lower() in ("total", "sum", "grand total") or is_placeholder(name):
            raise InputError(
                f"{brief(name)} is no cost and no name for a {what}; remove it", number
            )
        seen.add(name)
    return [name for _, name in cells]


def _column_names(header: Line, rows: list[Line], named: bool) -> list[str]:
    count = len(rows[0].cells)
    if len(header.cells) not in (count, count + 1 if named else count):
        raise InputError(
            f"the header has {len(header.cells)} cells for {count} columns", header.number
        )
    return _names(
        [(header.number, cell) for cell in header.cells[len(header.cells) - count :]], "column"
    )


def _without_empty_columns(rows: list[Line]) -> list[Line]:
    """Empty columns at the edges are padding, if reading them as tasks changes no answer."""
    used = [j for row in rows for j, cell in enumerate(row.cells) if cell]
    first, last = min(used, default=0), max(used, default=0)
    if last + 1 - first < min(len(rows), len(rows[0].cells)):
        raise InputError(
            "an empty column is ambiguous: padding, or a task that nobody may do? "
            "Remove it, or write x in its cells",
            rows[0].number,
        )
    return [Line(row.number, row.cells[first : last + 1]) for row in rows]


def _refuse_unclear_blank_row(table: Table, rows: list[Line]) -> None:
    """A row of empty cells is skipped, if reading it as a person changes no answer."""
    width = len(rows[0].cells)
    for line in table.lines:
        if len(rows) < width == len(line.cells) and not any(line.cells):
            raise InputError(
                "the empty row is ambiguous: a blank, or a person with every pair forbidden? "
                "Remove it, or write x in its cells",
                line.number,
            )
