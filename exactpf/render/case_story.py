"""A proof by cases, told with each walk once."""

import json
from dataclasses import dataclass, field

from ..checker.core.hypotheses import Inequality
from ..model.errors import InputError
from ..model.text import counted
from ..report.checked_log import CheckedLog
from ..report.conditions import conditions_of
from ..report.family_log import Case, FamilyLog
from . import family_notation as written
from .drawing.case_map import Area, case_map
from .family_facts import predicate, start_line, statement
from .outline import Section
from .pieces import Line, say
from .step_table import table_of

_CASES_A_WALK, _STEPS_A_WALK, _MOST_ON_A_MAP = 12, 40, 200


@dataclass
class _Group:
    """The cases with one walk: the first of them, the splits of the first few, and their count."""

    first: Case
    splits: dict[int, tuple[Inequality, ...]] = field(default_factory=dict)
    count: int = 0


def _walk_key(case: Case) -> str:
    """All that a group's section says of a case's walk."""
    keys = ("circuit", "length", "blocked_by", "face_dim", "end_dim")
    steps = [[line[key] for key in keys] for line in case.steps]
    ending = case.problem.get("outcome"), case.problem.get("value")
    return json.dumps([case.claim.get("start"), steps, ending], sort_keys=True)


def case_sections(log: CheckedLog, family: FamilyLog, limit: int) -> list[Section]:
    """A section for each of the first walks, and the conclusion."""
    groups: dict[str, _Group] = {}
    for case in family.cases():
        key = _walk_key(case)
        if key not in groups and len(groups) < limit:
            groups[key] = _Group(case)
        if group := groups.get(key):
            group.count += 1
            if group.count <= _CASES_A_WALK:
                group.splits[case.number] = case.splits
    sections = [
        _section(log, family, f"Walk {k}", group) for k, group in enumerate(groups.values(), 1)
    ]
    conclusion = Section("Conclusion")
    if rest := log.findings.cases - sum(group.count for group in groups.values()):
        words = f"{counted(rest, 'more case')} with other walks, all checked; --steps raises this"
        conclusion.add("not shown", [words])
    conclusion.add("cover", ["the cases come from splits into an inequality and its negation"])
    conclusion.add("hence", statement(family))
    return [*sections, conclusion]


def one_case(log: CheckedLog, family: FamilyLog, number: int) -> Section:
    """The section of one case alone."""
    if not 1 <= number <= log.findings.cases:
        total = counted(log.findings.cases, "case")
        raise InputError(f"there is no case {number}; the log has {total}")
    case = next(case for case in family.cases() if case.number == number)
    return _section(log, family, "One case", _Group(case, {number: case.splits}, 1))


def _section(log: CheckedLog, family: FamilyLog, title: str, group: _Group) -> Section:
    section, case = Section(title), group.first
    for number, splits in group.splits.items():
        conditions = family.case_conditions(case._replace(splits=splits))
        where: Line = written.conjunction(conditions) if conditions else ["all assumed values"]
        section.add(f"Case {number}", where)
    if rest := group.count - len(group.splits):
        section.add("and", [f"{counted(rest, 'more case')} with this walk"])
    if case.claim["type"] == "empty":
        section.add("so", ["the polyhedron is empty"])
        return section
    section.add("start", start_line(log, family, case))
    ending: Line = [case.problem["outcome"]]
    if "value" in case.problem:
        ending += say(", value {}", written.form(family.read_value(case.problem["value"])))
    section.add("outcome", ending)
    steps = counted(len(case.steps), "step")
    section.add("so", [f"this run of {family.claim['algorithm']}, of {steps}, {predicate(family)}"])
    if len(case.steps) > _STEPS_A_WALK:
        section.add("shown", [f"the first {_STEPS_A_WALK} steps"])
    section.table = table_of(log, enumerate(case.steps[:_STEPS_A_WALK], 1))
    return section


def map_pages(log: CheckedLog, family: FamilyLog) -> list[Section]:
    """The map of a region or of a few cases, if there are just two parameters."""
    if len(family.sample) != 2 or not log.findings.cases:
        return []
    if family.is_region:
        areas, what = [Area("region", family.conditions, 0)], "the region"
    elif log.findings.cases <= _MOST_ON_A_MAP:
        shades: dict[str, int] = {}
        areas, what = [], "the cases by number"
        for case in family.cases():
            conditions = conditions_of(family.assumptions + case.splits)
            shade = shades.setdefault(_walk_key(case), len(shades))
            areas.append(Area(str(case.number), conditions, shade))
    else:
        return []
    page = Section("Map", scene=case_map(areas, family.sample))
    across, up = map(written.parameter, family.sample)
    line = say("{}, with {} to the right and {} upward", what, across, up)
    page.add("picture", [*line, " (in HTML, LaTeX and SVG)"])
    return [page]
