"""The verdict, the main facts and a table of steps, on one screen."""

import re
from collections.abc import Sequence

from ..checker.syntax import Json
from ..formats.log_values import vector_from
from ..model.text import counted, printable
from ..model.vectors import Circuit, Point
from ..report.checked_log import CheckedLog

_ROWS, _LAST_ROWS, _CELL, _WITNESS = 12, 3, 38, 80
_WALKS = {
    "edge": "edge walk: every step is an edge",
    "vertex": "vertex walk: every point is a vertex, and some step is no edge",
    "general": "general walk: some point is no vertex",
}
_NO_OBJECTIVE = " (the instance has no objective, so any feasible point is)"
RULE_WORDS = {
    "improving": "any improving circuit",
    "dantzig": "Dantzig's rule",
    "steepest": "the steepest rule",
    "greatest": "greatest improvement",
}
WITNESS_WORDS = {
    "along": "both ways along",
    "direction": "direction",
    "smaller": "smaller support",
    "better": "better circuit",
    "point": "rival point",
}


def shortened(text: str, width: int) -> str:
    """The two ends of a text that is too long. A route, a list or a sum keeps whole items.

    >>> shortened("x[1,2] - x[2,3] - x[3,4] + x[4,5] - x[5,6]", 26)
    'x[1,2] ... - x[5,6]'
    >>> shortened("lower x[1,2], lower x[2,3], lower x[3,4], upper x[4,5]", 36)
    'lower x[1,2], ..., upper x[4,5]'
    """
    text = printable(text)
    if len(text) <= width:
        return text
    front, back = text[: width // 2 - 1], text[2 - width // 2 :]
    for joint, gap in ((" > ", " > ..."), (", ", ", ..."), (" [+-] ", " ...")):
        before, after = list(re.finditer(joint, front)), re.search(joint, back)
        if before and after:
            return front[: before[-1].start()] + gap + back[after.start() :]
    return f"{front}...{back}"


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Lines with the cells in columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def route(circuit: Circuit) -> str:
    """A circuit by its nodes, or by its entries where it has none to show."""
    return " > ".join(circuit.nodes) if circuit.kind in ("path", "cycle") else str(circuit)


def face_words(face: object) -> str:
    """A face as the log names it."""
    if isinstance(face, list):
        return f"the face where {', '.join(face)} {'is' if len(face) == 1 else 'are'} tight"
    return "the face of feasible flows" if face == "flows" else f"the face of Lemma {str(face)[-1]}"


def within(log: CheckedLog) -> str:
    """Whatever is said of a rule holds only within its face."""
    return f" within {face_words(log.findings.within)}" if log.findings.within else ""


def _outcome(log: CheckedLog) -> str:
    found, problem = log.findings, log.last.get("problem", {})
    if found.goal == "objective":
        value = "" if found.value is None else f", with the value {found.value}"
        return f"the rule's objective is {found.outcome}{within(log)}{value}"
    if found.outcome == "optimal":
        kind = log.header["instance"]["type"]
        word = {"max-flow": "flow value", "polyhedron": "value"}.get(kind, "cost")
        aimless = kind == "polyhedron" and not log.space.problem.cost
        return f"optimal, {word} {found.value}" + (_NO_OBJECTIVE if aimless else "")
    if found.outcome == "infeasible":
        by = "a Hall set" if "hall" in problem else "a cut" if "cut" in problem else "multipliers"
        return f"infeasible, shown by {by}"
    return (
        "unbounded, shown by a feasible point and a ray" if problem else "open: nothing is claimed"
    )


def _rule(log: CheckedLog, rule: Json) -> str:
    found = log.findings
    name = (
        "the largest-coefficient Simplex, without upper bounds,"
        if "simplex" in log.claim
        else RULE_WORDS[rule["name"]]
    )
    words = f"{counted(found.ruled, 'step')} by {name}{within(log)}"
    if "big_m" in rule:
        words += (
            f", for all M {'>' if rule['big_m']['strict'] else '>='} "
            f"{rule['big_m']['bound']} and no other"
        )
    if found.enumerated:
        words += f" ({counted(found.enumerated, 'proof')} by enumeration)"
    return words + ("; the rule stops here" if "stop" in log.last else "")


def facts(log: CheckedLog) -> list[tuple[str, str]]:
    """What the checker established about a valid log, by label."""
    found, claim = log.findings, log.claim
    listed = [("instance", repr(log.instance))]
    if found.outcome and (found.verdict == "certified" or found.goal):
        listed.append(("outcome", _outcome(log)))
    if found.walk:
        so_far = " before the fault" if log.witness else ""
        kind = f", {_WALKS[found.walk]}" if found.count else ""
        listed.append(("walk", f"{counted(found.count, 'step')}{so_far}{kind}"))
    if claim.get("face") and (found.walk or found.verdict == "certified"):
        listed.append(("stays on" if found.walk else "lies on", face_words(claim["face"])))
    if "rule" in claim:
        listed.append(("rule", _rule(log, claim["rule"])))
    if found.claim == "faces" and found.count:
        edges = sum(len(item["points"]) - 1 for item in claim["items"][: found.count])
        counts = ((found.count - edges, "vertex", "vertices"), (edges, "edge", "edges"))
        listed.append(("proved", " and ".join(counted(*count) for count in counts if count[0])))
    if found.claim == "circuits":
        listed.append(
            ("proved", f"{counted(found.count, 'distinct circuit')}; not that there is no other")
        )
    if found.claim == "decomposition":
        listed.append(
            (
                "proved",
                f"the difference is a sum of {counted(found.count, 'sign-compatible circuit')}",
            )
        )
    return listed


def notes(log: CheckedLog) -> str:
    """What the log says of its making. The checker does not vouch for it."""
    given = ((key, log.text_note(key)) for key in ("algorithm", "theorem", "M"))
    return ", ".join(f"M = {text}" if key == "M" else text for key, text in given if text)


def table_rows(log: CheckedLog, numbers: range | set[int]) -> list[list[str]]:
    """A heading, and a row for each of these steps or circuits."""
    rows = []
    for number, line in zip(sorted(numbers), log.body(numbers), strict=False):
        cells = {"step" if "step" in line else "no.": str(number), "kind": line.get("kind")}
        cells |= {"circuit": route(log.circuit(line["circuit"])), "length": line.get("length")}
        cells |= {
            key.replace("_", " "): line.get(key) for key in ("blocked_by", "face_dim", "end_dim")
        }
        rows.append({key: str(value) for key, value in cells.items() if value is not None})
    return [list(row) for row in rows[:1]] + [list(row.values()) for row in rows]


def _table(log: CheckedLog) -> list[str]:
    count = log.findings.count
    if log.findings.claim == "faces" or not count:
        return []
    first = count if count <= _ROWS else _ROWS - _LAST_ROWS - 1
    numbers = {*range(1, first + 1), *range(max(first, count - _LAST_ROWS) + 1, count + 1)}
    lines = aligned([[shortened(cell, _CELL) for cell in row] for row in table_rows(log, numbers)])
    if count > _ROWS:
        lines.insert(
            first + 1, f"... {count - len(numbers):,} more; 'exactpf show' explains any step"
        )
    return ["", *lines]


def _witnesses(log: CheckedLog) -> list[tuple[str, str]]:
    vectors = {WITNESS_WORDS[k]: v for k, v in (log.witness or {}).items() if k in WITNESS_WORDS}
    listed = []
    if log.findings.claim == "faces" and log.findings.count == 1 == len(log.claim["items"]):
        (line,) = log.body()
        listed.append(
            ("active rows", f"{len(line['rows'])} independent: {', '.join(line['rows'])}")
        )
        vectors["maximises"] = line["objective"]
    for label, entries in vectors.items():
        if isinstance(entries, dict):
            kind = Point if label == WITNESS_WORDS["point"] else Circuit
            listed.append((label, str(kind(log.space, vector_from(log.space, entries)))))
    return [(label, shortened(text, _WITNESS)) for label, text in listed]


def verdict_line(log: CheckedLog) -> str:
    """The verdict, with the reason if it is not 'certified'."""
    found = log.findings
    place = "".join(
        f"{word} {n}: " for word, n in (("line", found.line), ("step", found.step)) if n
    )
    reason = f": {'' if log.valid else place}{log.reason}" if log.reason else ""
    return printable(found.verdict + reason)


def summary(log: CheckedLog) -> str:
    """The default output of the commands."""
    if not log.valid:
        return verdict_line(log)
    rows = [(label, printable(text)) for label, text in facts(log)] + _witnesses(log)
    if notes(log):
        rows.append(("note", f"{shortened(notes(log), 60)} (not checked)"))
    return "\n".join(
        [verdict_line(log), *(f"  {line}" for line in aligned(rows)), *_table(log), *log.remarks]
    )
