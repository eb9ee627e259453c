"""A checked log, told for a reader."""

from ..checker.core.algebra import combine
from ..formats.log_values import vector_from
from ..model.errors import InputError
from ..model.instance import Network
from ..model.rounding import ROUNDING_NOTE
from ..model.text import counted
from ..report.checked_log import CheckedLog
from ..report.graph_log import GRAPH_CLAIMS, DistanceLog
from ..report.known_objectives import known_objective
from . import notation
from .distance_story import distance_pages, searched_circuits
from .endings import ending_section
from .facts import facts, notes, title_of, traits, verdict
from .family_story import family_story
from .instance_story import INSTANCE_ROWS, instance_section
from .outline import Fact, Frame, Section, Story
from .pieces import Name, joined, names, only_first, say
from .rule_words import written_objective
from .skeleton_story import one_vertex, skeleton_sections
from .step_table import TABLE_ROWS, step_table
from .walk_story import walk_pages

DEFAULT_STEPS = 40

_UNLISTED = "an entry that a vector does not list is 0"
_NUMBERING = "Lemmas, theorems and the like are those of Borgwardt and Morrison, arXiv:2312.12388v1"
_GRAPH_LEAD = ("verdict", "within", "proved", "by edges", "by circuits", "remark")


def tell_story(log: CheckedLog, steps: int | None = None, only: int | None = None) -> Story:
    """With a page for each of the first steps; or with the page of one step and nothing else."""
    story = _story(log, steps, only)
    if only is None:
        story.sections[0].lines += _conventions(log)
    if story.is_rounded:
        story.sections[0].add("numbers", [ROUNDING_NOTE])
    return story


def _conventions(log: CheckedLog) -> list[Fact]:
    """What a reader needs who has only this document."""
    if isinstance(log.instance, Network):
        changed = ', but "reaches" lists just what a step changes' if log.findings.walk else ""
        return [("notation", [f"{_UNLISTED}{changed}. {_NUMBERING}"])]
    return [("notation", [_UNLISTED])]


def _story(log: CheckedLog, steps: int | None, only: int | None) -> Story:
    limit = DEFAULT_STEPS if steps is None else steps
    if log.family:
        return family_story(log, log.family, limit, only, _story)
    title, count = title_of(log), log.findings.count
    if log.findings.claim in GRAPH_CLAIMS:
        return _graph_story(log, title, limit, only)
    numbers = range(min(count, limit) + 1) if only is None else range(only, only + 1)
    ending = ending_section(log)
    if only is not None and not 0 <= only <= (log.findings.step or count):
        raise InputError(f"there is no step {only}; the log has {counted(count, 'step')}")
    if log.findings.walk:
        pages = walk_pages(log, numbers)
    else:
        pages = _item_pages(log, numbers) if log.findings.claim == "faces" else []
    if only is not None:
        if not pages and not ending:
            if not only:
                raise InputError("there is no step 0; this log is of no walk, so it has no start")
            pages = [Section(f"Circuit {only}", table=step_table(log, numbers))]
        return Story(title, [], pages or ending, [])
    closing = [instance_section(log)]
    if log.findings.claim != "faces" and count:
        closing.insert(0, _table(log, max(limit, TABLE_ROWS)))
    overview = _overview(log)
    if pages and count > limit:
        overview.add("shown", only_first(limit, count, " in detail"))
    return Story(title, [overview], pages + ending, closing)


def _graph_story(log: CheckedLog, title: Name, limit: int, only: int | None) -> Story:
    if log.findings.claim == "skeleton":
        if only is not None:
            return Story(title, [], [one_vertex(log, only)], [])
        pages, closing = [], skeleton_sections(log, max(limit, INSTANCE_ROWS))
    elif only is not None:
        raise InputError("a distance's log has no numbered steps; show it without --step")
    else:
        graph = DistanceLog(log)
        pages = distance_pages(graph, limit)
        closing = searched_circuits(graph, max(limit, INSTANCE_ROWS))
    return Story(title, [_overview(log)], pages, [*closing, instance_section(log)], _GRAPH_LEAD)


def _overview(log: CheckedLog) -> Section:
    section = Section("Verdict", [("verdict", verdict(log)), *facts(log)])
    if "rule" in log.claim and known_objective(log):
        place = [label for label, _ in section.lines].index("objective") + 1
        section.lines.insert(place, ("that is", written_objective(log)))
    section.lines += traits(log)
    unchecked = [say("the note on its making ({})", notes(log))] if notes(log) else []
    if remark := log.text_note("remark"):
        section.add("remark", [Name(remark)])
        unchecked.append(["the remark"])
    if log.text_note("title"):
        unchecked.append(["the title"])
    if unchecked:
        section.add("not checked", joined("; ", unchecked))
    return section


def _table(log: CheckedLog, limit: int) -> Section:
    count = log.findings.count
    section = Section("All steps" if log.findings.walk else "The circuits")
    section.table = step_table(log, range(1, min(count, limit) + 1))
    if log.findings.claim == "circuits" and log.claim.get("complete"):
        section.add("complete", ["the checker counts the circuits itself, and finds just as many"])
    if count > limit:
        section.add("shown", only_first(limit, count))
    return section


def _item_pages(log: CheckedLog, numbers: range) -> list[Section]:
    space, pages = log.space, []
    for line in log.body(numbers):
        points = [vector_from(space, p) for p in log.claim["items"][line["item"] - 1]["points"]]
        span = combine((1, points[-1]), (-1, points[0]))
        frame = Frame(points[-1], span or None, trail=tuple(points[:-1]))
        page = Section(f"{'Edge' if span else 'Vertex'} (item {line['item']})", frame=frame)
        page.lines += [("point", [notation.point(space, point)]) for point in points]
        rows = names(line["rows"])
        page.add(
            "rank",
            say(
                "these active rows have rank {}, in {} variables, so they leave one {}: {}",
                len(line["rows"]),
                len(space.names),
                "line" if span else "point",
                rows,
            ),
        )
        objective = notation.linear(space, vector_from(space, line["objective"]))
        words = "{} is largest exactly here; it is the sum of the active inequalities, each with {}"
        page.add("objective", say(words, objective, notation.AT_MOST))
        pages.append(page)
    return pages
