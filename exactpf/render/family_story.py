"""A family's log, told for a reader."""

from collections.abc import Callable

from ..checker.core.forms import terms_of
from ..model.instance import Network
from ..report.checked_log import CheckedLog
from ..report.family_log import FamilyLog
from ..report.member_log import member_log
from . import family_notation as written
from . import notation
from .case_story import case_sections, map_pages, one_case
from .facts import verdict
from .family_facts import family_facts
from .outline import Section, Story
from .pieces import Name, Piece, joined, say
from .step_table import step_table

_TABLE_ROWS, _INSTANCE_ROWS = 500, 64
_LEAD = ("verdict", "claim", "region", "and", "scope")
Teller = Callable[[CheckedLog, int | None, int | None], Story]


def family_story(
    log: CheckedLog, family: FamilyLog, limit: int, only: int | None, tell_walk: Teller
) -> Story:
    """In a proof by cases, the limit is on the walks, and ``only`` is a case."""
    title = Name(log.text_note("title") or "A proof by exactpf")
    pages: list[Section] = []
    closing: list[Section] = []
    if log.findings.walk:
        pages = _walk_pages(log, family, tell_walk(member_log(log, family), limit, only))
    elif only is not None:
        pages = [one_case(log, family, only)]
    else:
        closing = case_sections(log, family, limit)
    if only is not None:
        return Story(title, [], pages, [])
    opening = Section("Statement", [("verdict", verdict(log)), *family_facts(log, family)])
    if log.text_note("title"):
        opening.add("not checked", ["the title"])
    if (count := log.findings.count) > limit:
        opening.add("shown", say("the first {} of {} in detail; --steps raises this", limit, count))
    if count:
        rows = range(1, min(count, max(limit, _TABLE_ROWS)) + 1)
        closing.append(Section("All steps", table=step_table(log, rows)))
        if count > len(rows):
            closing[-1].add("shown", say("the first {} of {}", len(rows), count))
    return Story(
        title, [opening], map_pages(log, family) + pages, [*closing, _instance(log, family)], _LEAD
    )


def _walk_pages(log: CheckedLog, family: FamilyLog, plain: Story) -> list[Section]:
    """The pages of the walk at one value, each of which says so."""
    values = written.assignment(log.findings.parameters or family.sample)
    if family.is_region:
        values = say("the sample {}; the numbers on this page hold there", values)
    for page in plain.pages:
        page.lines.insert(0, ("at", values))
    return plain.pages


def _instance(log: CheckedLog, family: FamilyLog) -> Section:
    template, data, section = family.family.template, log.header["instance"], Section("The family")
    section.add("instance", [repr(log.instance)])
    if not isinstance(template, Network):
        if data["objective"] or terms_of(template.constant):
            line = say("{}", written.linear(family, log.space, data["objective"]))
            if terms_of(template.constant):
                line += say(" plus {}", written.form(template.constant))
            section.add(template.sense, line)
        for normal, sign, limit in data["rows"] if len(data["rows"]) <= _INSTANCE_ROWS else []:
            sides = written.linear(family, log.space, normal), written.form(family.read(limit))
            section.add("", [notation.relation(sides[0], sign, sides[1])])
        return section
    if len(template.arcs) > _INSTANCE_ROWS:
        return section
    amounts = zip(template.nodes, template.supply, strict=True)
    supplies = [say("{} at {}", written.form(b), Name(node)) for node, b in amounts if terms_of(b)]
    if supplies and template.type == "min-cost":
        section.add("supplies", joined(", ", supplies))
    worth = "cost" if template.sense == "minimize" else "profit"
    section.table = [["tail", "head", "lower", "capacity", worth]]
    for arc in template.arcs:
        row: list[Piece] = [Name(template.nodes[arc.tail]), Name(template.nodes[arc.head])]
        capacity = "none" if arc.capacity is None else written.form(arc.capacity)
        section.table.append([*row, written.form(arc.lower), capacity, written.form(arc.cost)])
    return section
