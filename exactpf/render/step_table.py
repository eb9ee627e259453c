"""The table of a log's steps or circuits."""

from ..checker.core.syntax import rational
from ..formats.log_values import vector_from
from ..report.checked_log import CheckedLog
from . import notation
from .outline import Table
from .pieces import Name, Piece, number


def step_table(log: CheckedLog, numbers: range | set[int]) -> Table:
    """A heading, and a row for each of these steps or circuits."""
    rows = []
    for count, line in zip(sorted(numbers), log.body(numbers), strict=False):
        cells: dict[str, Piece] = {"step" if "step" in line else "no.": number(count)}
        if "kind" in line:
            cells["kind"] = line["kind"]
        cells["circuit"] = notation.route(log.space, vector_from(log.space, line["circuit"]))
        if "length" in line:
            cells["length"] = number(rational(line["length"]))
        if "step" in line:
            cells["blocked by"] = Name(line["blocked_by"])
            cells["face dim"], cells["end dim"] = number(line["face_dim"]), number(line["end_dim"])
        rows.append(cells)
    if not rows:
        return []
    return [list(rows[0]), *(list(row.values()) for row in rows)]
