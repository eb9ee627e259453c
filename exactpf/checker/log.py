"""Check a whole log: its first line names the instance and the claim."""

from collections.abc import Callable
from typing import IO

from .claims.circuits import check_circuits
from .claims.decomposition import check_decomposition
from .claims.distance import check_distance
from .claims.empty import check_empty
from .claims.faces import check_faces
from .claims.family import check_family
from .claims.skeleton import check_skeleton
from .claims.walk import check_walk
from .core.budget import Budget, BudgetExceeded
from .core.findings import Findings
from .core.instance import read_instance
from .core.space import Space
from .core.syntax import Json, Lines, Rejected, brief, fields, limit_depth, mapping, one_of

FORMAT = "exactpf-log"
VERSION = 2


_CLAIMS: dict[str, Callable[[Space, Json, Lines, Budget], Findings]] = {
    "walk": check_walk,
    "empty": check_empty,
    "faces": check_faces,
    "circuits": check_circuits,
    "decomposition": check_decomposition,
    "skeleton": check_skeleton,
    "distance": check_distance,
}


def check_log(stream: IO[bytes], budget: Budget) -> Findings:
    """The verdict on a log. Only one that is valid to its last byte is certified or refuted."""
    lines = Lines(stream)
    try:
        header = _read_header(lines.read())
        claim = header["claim"]
        kind = one_of(claim.get("type"), "a type of claim", (*_CLAIMS, "family"))
        if kind == "family":  # it reads the instance anew in each case
            found = check_family(header.pop("instance"), claim, lines, budget)
        else:
            space = read_instance(header.pop("instance"), budget, use_up=True)
            found = _CLAIMS[kind](space, claim, lines, budget)
            found.space = space
        lines.close()
        repr(found.objective_value)  # a value that cannot be written cannot be reported
    except Rejected as error:
        return Findings("rejected", str(error), lines.number, lines.step)
    except BudgetExceeded as error:
        return Findings("undecided", str(error), lines.number, lines.step)
    except RecursionError:
        return Findings("rejected", "a value nests too deeply", lines.number, lines.step)
    except ValueError as error:
        return Findings(
            "undecided", f"a number grew too long to write ({error})", lines.number, lines.step
        )
    found.claim, found.header = kind, header
    return found


def least_version(instance: Json, claim: Json) -> int:
    """The first version of the format that can state this claim about this instance."""
    kind, rule = claim.get("type"), claim.get("rule")
    is_new = (
        (instance.get("type") == "assignment" and "sense" in instance)
        or not instance.keys().isdisjoint(("names", "row_names"))
        or kind in ("family", "skeleton", "distance")
        or (kind == "circuits" and len(claim) > 1)
        or not claim.keys().isdisjoint(("algorithm", "relax"))
        or (isinstance(rule, dict) and "kept" in rule)
    )
    return 2 if is_new else 1


def _read_header(header: Json) -> Json:
    if header.get("format") != FORMAT:
        raise Rejected(f'this is no proof log: its first line lacks "format": "{FORMAT}"')
    version = header.get("version")
    if type(version) is not int or version < 1:
        raise Rejected(f"the format version must be 1 or {VERSION}, not {brief(version)}")
    if version > VERSION:
        raise Rejected(
            f"the log has the newer format version {version}, and this checker reads "
            f"versions up to {VERSION}; upgrade exactpf"
        )
    fields(header, "the first line", ("format", "version", "instance", "claim"), ("note",))
    limit_depth(header.get("note"))
    instance = mapping(header["instance"], "the instance")
    claim = mapping(header["claim"], "the claim")
    if version < least_version(instance, claim):
        raise Rejected(f"the first line has a field that format version {version} lacks")
    return header
