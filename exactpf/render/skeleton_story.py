"""A skeleton, and why nothing is missing from it."""

from collections import Counter

from ..checker.core.syntax import Json
from ..formats.log_values import vector_from
from ..model.errors import InputError
from ..model.text import counted
from ..report.checked_log import CheckedLog
from . import notation
from .outline import Section
from .pieces import Line, first_few, number, say


def skeleton_sections(log: CheckedLog, limit: int) -> list[Section]:
    """The argument, and the vertices: all of them, or with more than the limit their degrees."""
    count, whose = log.findings.count, "face" if log.claim.get("face") else "polyhedron"
    proof = Section("Why the list is complete")
    proof.add("vertices", [f"each listed point lies in the {whose}, and its tight rows fix it"])
    proof.add(
        "edges",
        [
            "at each of them, the listed edges and rays are all extreme directions of the cone "
            "that its tight rows form, and each of these edges ends at a listed vertex"
        ],
    )
    proof.add(
        "hence",
        [
            "no edge leads out of the list. The graph of a pointed polyhedron is connected, "
            "so there is no other vertex"
        ],
    )
    if "other_steps" in log.claim:
        words = "the checker lists the feasible circuits at each vertex itself, and counts them"
        proof.add("other steps", [words])
    listing = Section("The vertices")
    if count <= limit:
        listing.lines = [(f"vertex {line['vertex']}", _vertex(log, line)) for line in log.body()]
        return [proof, listing]
    listing.add("shown", [f"only their degrees; --step gives one, and --steps {count} all"])
    degrees = Counter((len(line["edges"]), len(line["rays"])) for line in log.body())
    listing.table = [["bounded edges", "unbounded edges", "vertices with so many"]]
    listing.table += [[*map(number, (*key, degrees[key]))] for key in sorted(degrees)]
    return [proof, listing]


def one_vertex(log: CheckedLog, wanted: int) -> Section:
    """The section of one vertex alone."""
    if not 1 <= wanted <= log.findings.count:
        total = counted(log.findings.count, "vertex", "vertices")
        raise InputError(f"there is no vertex {wanted}; the log has {total}")
    (line,) = log.body({wanted})
    return Section("One vertex", [(f"vertex {wanted}", _vertex(log, line))])


def _vertex(log: CheckedLog, line: Json) -> Line:
    space = log.space
    told: Line = [notation.point(space, vector_from(space, line["point"]))]
    if edges := line["edges"]:
        word = "vertex" if len(edges) == 1 else "vertices"
        listed = first_few(([number(k)] for k in sorted(edges)), len(edges))
        told += say("; adjacent to {} {}", word, listed)
    if rays := [vector_from(space, ray) for ray in line["rays"]]:
        word = "a ray" if len(rays) == 1 else "rays"
        listed = first_few(([notation.direction(space, ray)] for ray in rays), len(rays))
        told += say("; {} along {}", word, listed)
    return told
