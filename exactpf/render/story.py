"""A checked log, told for a reader."""

from ..checker.algebra import combine
from ..formats.log_values import vector_from
from ..model.errors import InputError
from ..model.instance import Polyhedron
from ..model.text import counted, printable
from ..report.checked_log import CheckedLog
from . import notation
from .endings import ending_section
from .notation import say
from .outline import Frame, Section, Story
from .summary import facts, notes, table_rows, verdict_line
from .walk_story import rule_lines, walk_pages

DEFAULT_STEPS = 40
_TABLE_ROWS, _INSTANCE_ROWS = 500, 64


def tell_story(log: CheckedLog, steps: int | None = None, only: int | None = None) -> Story:
    """With a page for each of the first steps; or with the page of one step and nothing else."""
    title, count = printable(log.text_note("title") or "A proof by exactpf"), log.findings.count
    limit = DEFAULT_STEPS if steps is None else steps
    numbers = range(min(count, limit) + 1) if only is None else range(only, only + 1)
    ending = ending_section(log)
    if only is not None and not 0 <= only <= (log.findings.step or count):
        raise InputError(f"there is no step {only}; the log has {counted(count, 'step')}")
    if log.findings.walk:
        pages = walk_pages(log, numbers)
    else:
        pages = _item_pages(log, numbers) if log.findings.claim == "faces" else []
    if only is not None:
        row = (
            Section(f"Circuit {only}", table=table_rows(log, numbers))
            if not (pages or ending)
            else None
        )
        return Story(title, [], [row] if row else pages or ending, [])
    closing = [_instance(log)]
    if log.findings.claim != "faces" and count:
        closing.insert(0, _table(log, max(limit, _TABLE_ROWS)))
    overview = _overview(log)
    if pages and count > limit:
        overview.add(
            "shown", say("the first {} of {} in detail; --steps raises this", limit, count)
        )
    return Story(title, [overview], pages + ending, closing)


def _overview(log: CheckedLog) -> Section:
    section = Section("Verdict", [("verdict", [verdict_line(log)])])
    section.lines += [(label, [printable(text)]) for label, text in facts(log)]
    section.lines += rule_lines(log)
    if remark := log.text_note("remark"):
        section.add("remark", [printable(remark)])
    unchecked = [
        notes(log),
        "the remark" * bool(remark),
        "the title" * bool(log.text_note("title")),
    ]
    if any(unchecked):
        section.add("not checked", [printable("; ".join(filter(None, unchecked)))])
    return section


def _table(log: CheckedLog, limit: int) -> Section:
    count = log.findings.count
    section = Section("All steps" if log.findings.walk else "The circuits")
    section.table = table_rows(log, range(1, min(count, limit) + 1))
    if count > limit:
        section.add("shown", say("the first {} of {}; --steps raises this", limit, count))
    if log.findings.claim == "decomposition":
        for key in ("from", "to"):
            section.add(key, [notation.point(log.space, vector_from(log.space, log.claim[key]))])
    return section


def _instance(log: CheckedLog) -> Section:
    instance, space, section = log.instance, log.space, Section("The instance")
    section.add("instance", [repr(instance)])
    if isinstance(instance, Polyhedron):
        if instance.objective or instance.constant:
            objective = combine((space.problem.sign, space.problem.cost))
            constant = say(" plus {}", instance.constant) if instance.constant else []
            section.add(instance.sense, [notation.linear(space, objective), *constant])
        if len(instance.rows) <= _INSTANCE_ROWS:
            section.lines += [
                ("", [notation.constraint(space, name)]) for name in instance.space.rows
            ]
        return section
    nodes = instance.nodes
    if instance.terminals:
        section.add(
            "terminals",
            say("source {}, sink {}", *(printable(nodes[v]) for v in instance.terminals)),
        )
    if len(instance.arcs) <= _INSTANCE_ROWS:
        supplies = ", ".join(
            f"{b} at {name}" for name, b in zip(nodes, instance.supply, strict=True) if b
        )
        if supplies and instance.type == "min-cost":
            section.add("supplies", [printable(supplies)])
        section.table = [["tail", "head", "lower", "capacity", "cost"]] + [
            [
                nodes[a.tail],
                nodes[a.head],
                str(a.lower),
                "none" if a.capacity is None else str(a.capacity),
                str(a.cost),
            ]
            for a in instance.arcs
        ]
    return section


def _item_pages(log: CheckedLog, numbers: range) -> list[Section]:
    space, pages = log.space, []
    for line in log.body(numbers):
        points = [vector_from(space, p) for p in log.claim["items"][line["item"] - 1]["points"]]
        span = combine((1, points[-1]), (-1, points[0]))
        frame = Frame(points[-1], span or None, trail=tuple(points[:-1]))
        page = Section(f"{'Edge' if span else 'Vertex'} (item {line['item']})", frame=frame)
        page.lines += [("point", [notation.point(space, point)]) for point in points]
        rows = printable(", ".join(line["rows"][:60]) + ", ..." * (len(line["rows"]) > 60))
        page.add(
            "rank",
            say(
                "{} active rows are independent, in {} variables, so they leave one {}: {}",
                len(line["rows"]),
                len(space.names),
                "line" if span else "point",
                rows,
            ),
        )
        objective = notation.linear(space, vector_from(space, line["objective"]))
        page.add(
            "objective",
            say("{} is largest exactly here; it is the sum of the active inequalities", objective),
        )
        pages.append(page)
    return pages
