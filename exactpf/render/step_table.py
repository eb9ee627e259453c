"""The table of a log's steps or circuits."""

from collections.abc import Iterable

from ..checker.core.syntax import Json
from ..model.text import counted
from ..report.checked_log import CheckedLog
from . import notation
from .family_notation import form
from .outline import Table
from .pieces import Name, Piece, number, plain

TABLE_ROWS = 500  # unless more steps are asked for
_WIDEST = 60  # of a circuit on a general polyhedron; the step's own page has its entries


def step_table(log: CheckedLog, numbers: range | set[int]) -> Table:
    """A heading, and a row for each of these steps or circuits."""
    return table_of(log, zip(sorted(numbers), log.body(numbers), strict=False))


def table_of(log: CheckedLog, lines: Iterable[tuple[int, Json]]) -> Table:
    """The same, for these numbered lines of the log."""
    rows = []
    for count, line in lines:
        cells: dict[str, Piece] = {"step" if "step" in line else "no.": number(count)}
        if "kind" in line:
            cells["kind"] = line["kind"]
        cells["circuit"] = notation.route(log.space, log.vector(line["circuit"]))
        if "step" in line and "kind" not in line and len(plain([cells["circuit"]])) > _WIDEST:
            cells["circuit"] = f"moves {counted(len(line['circuit']), 'variable')}"
        if "step" not in line and "kind" in line:  # up to four circuits have one path
            cells["vector"] = notation.direction(log.space, log.vector(line["circuit"]))
        if "length" in line:
            cells["length"] = form(log.number(line["length"]))
        if "step" in line:
            cells["blocked by"] = Name(line["blocked_by"]) if "blocked_by" in line else "nothing"
            cells["face dim"], cells["end dim"] = number(line["face_dim"]), number(line["end_dim"])
        rows.append(cells)
    if not rows:
        return []
    return [list(rows[0]), *(list(row.values()) for row in rows)]
