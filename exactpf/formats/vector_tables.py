"""Points and objectives in delimited text."""

from ..checker.core.space import Space
from ..model.errors import InputError, located
from ..model.vectors import has_own_names
from .cells import NumberReader, looks_numeric
from .table import read_table


def vector_rows(space: Space, text: str) -> list[object]:
    """A vector a row, by name if there is a header."""
    table = read_table(text)
    lines = table.filled()
    while lines and not any(line.cells[-1] for line in lines):  # a separator after every row
        lines = [line._replace(cells=line.cells[:-1]) for line in lines]
    start = next(
        (k for k, line in enumerate(lines) if any(map(looks_numeric, line.cells))), len(lines)
    )
    is_named = has_own_names(space)
    if is_named and start + 1 < len(lines) and _could_be_header(space, lines[start].cells):
        if all(map(looks_numeric, lines[start].cells)):
            raise InputError(
                "this row could be numbers or the names of variables; give the vectors in JSON",
                lines[start].number,
            )
        start += 1
    if start == len(lines):
        raise InputError("the table holds no row of numbers", 1)
    above = lines[start - 1].cells if start else []
    if is_named:  # a misspelt header must not pass for a title
        fills_row = len(above) == len(lines[start].cells) > 1 and all(above)
        names = above if fills_row or not space.index.keys().isdisjoint(above) else []
    else:
        names = _rejoined(above)
        if not any(name.lower().startswith(("x", "s+", "s-")) for name in names):
            names = []  # a title
    numbers = NumberReader((c for line in lines[start:] for c in line.cells), table.separator, None)
    width = len(names or lines[start].cells)
    rows: list[object] = []
    for line in lines[start:]:
        with located(line=line.number):
            if len(line.cells) != width:
                raise InputError(f"the row has {len(line.cells)} cells, not {width}")
            if names and len(set(names)) != width:
                raise InputError("the header names a variable twice", lines[start - 1].number)
            values = [numbers.number(cell) for cell in line.cells]
            rows.append(dict(zip(names, values, strict=True)) if names else values)
    return rows


def _could_be_header(space: Space, cells: list[str]) -> bool:
    return len(set(cells)) == len(cells) and all(cell in space.index for cell in cells)


def _rejoined(cells: list[str]) -> list[str]:
    """x[1,2] without quotation marks falls into two cells of a CSV header."""
    names: list[str] = []
    for cell in cells:
        if names and names[-1].startswith("x[") and "]" not in names[-1]:
            names[-1] += f",{cell}"
        else:
            names.append(cell[:1].lower() + cell[1:])
    return names
