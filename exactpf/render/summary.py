"""The verdict, the claim and a table of steps, on one screen."""

from ..model.rounding import ABOUT, ROUNDING_NOTE
from ..model.text import aligned
from ..report.checked_log import CheckedLog
from ..report.graph_log import GRAPH_CLAIMS
from . import notation
from .endings import witnesses
from .facts import facts, notes, verdict
from .family_facts import family_facts
from .outline import Fact
from .pieces import abridged, glimpse, names, plain
from .plain import labelled
from .step_table import step_table

_ROWS, _LAST_ROWS, _CELL, _WITNESS, _NOTE = 12, 3, 38, 80, 60
_FORMULA = 160


def verdict_line(log: CheckedLog) -> str:
    """The first line of the summary."""
    return plain(verdict(log))


def _table(log: CheckedLog) -> list[str]:
    count = log.findings.count
    if log.findings.claim in ("faces", *GRAPH_CLAIMS) or not count:
        return []
    first = count if count <= _ROWS else _ROWS - _LAST_ROWS - 1
    numbers = {*range(1, first + 1), *range(max(first, count - _LAST_ROWS) + 1, count + 1)}
    lines = aligned([[abridged([cell], _CELL) for cell in row] for row in step_table(log, numbers)])
    if count > _ROWS:
        offer = "explains any step" if log.findings.walk else "lists them"
        rest = f"... {count - len(numbers):,} more; 'exactpf show' {offer}"
        lines.insert(first + 1, rest)
    return ["", *lines]


def _evidence(log: CheckedLog) -> list[Fact]:
    """The witnesses, of which a glimpse will do."""
    if log.findings.claim != "faces" or log.witness or log.findings.count != 1:
        return [(label, [abridged(line, _WITNESS)]) for label, line in witnesses(log)]
    (line,) = log.body()
    objective = notation.linear(log.space, log.vector(line["objective"]))
    return [
        ("active rows", [f"{len(line['rows'])} independent: ", *names(line["rows"], 4)]),
        ("maximises", [abridged([objective], _WITNESS)]),
    ]


def summary(log: CheckedLog) -> str:
    """The default output of the commands."""
    if not log.valid:
        return verdict_line(log)
    rows = family_facts(log, log.family) if log.family else facts(log) + _evidence(log)
    if notes(log):
        rows.append(("note", [abridged(notes(log), _NOTE), " (not checked)"]))
    rows = [(label, glimpse(line, _FORMULA)) for label, line in rows]
    lines = [verdict_line(log), *labelled(rows), *_table(log)]
    if any(ABOUT in line for line in lines):
        lines += ["", ROUNDING_NOTE]
    return "\n".join([*lines, *log.remarks])
