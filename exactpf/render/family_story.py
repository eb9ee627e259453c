"""A family's log, told for a reader."""

from collections.abc import Callable

from ..report.checked_log import CheckedLog
from ..report.family_log import FamilyLog
from ..report.member_log import member_log
from . import family_notation as written
from .case_story import case_sections, map_pages, one_case
from .facts import title_of, verdict
from .family_facts import family_facts
from .instance_story import family_section
from .outline import Section, Story
from .pieces import only_first, say
from .step_table import TABLE_ROWS, step_table

_LEAD = ("verdict", "claim", "region", "and", "caveat", "scope")
Teller = Callable[[CheckedLog, int | None, int | None], Story]


def family_story(
    log: CheckedLog, family: FamilyLog, limit: int, only: int | None, tell_walk: Teller
) -> Story:
    """In a proof by cases, the limit is on the walks, and ``only`` is a case."""
    title = title_of(log)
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
        opening.add("shown", only_first(limit, count, " in detail"))
    if count:
        rows = range(1, min(count, max(limit, TABLE_ROWS)) + 1)
        closing.append(Section("All steps", table=step_table(log, rows)))
        if count > len(rows):
            closing[-1].add("shown", say("the first {} of {}", len(rows), count))
    return Story(
        title,
        [opening],
        map_pages(log, family) + pages,
        [*closing, family_section(log, family)],
        _LEAD,
    )


def _walk_pages(log: CheckedLog, family: FamilyLog, plain: Story) -> list[Section]:
    """The pages of the walk at one value, each of which says so."""
    values = written.assignment(log.findings.parameters or family.sample)
    if family.is_region:
        values = say("the sample {}; the numbers in this section hold there", values)
    for page in plain.pages:
        page.lines.insert(0, ("at", values))
    return plain.pages
