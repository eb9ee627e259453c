"""The walk of a region or a counterexample as a plain log, at one value of the parameters."""

import json
from typing import Any

from ..checker.core.forms import value_at
from ..checker.core.syntax import Json
from ..formats.log_values import logged_instance
from ..model.errors import InputError
from .checked_log import CheckedLog, new_spool
from .family_log import FamilyLog

_NUMBERS = ("length", "value")
_VECTORS = (
    *("start", "point", "ray", "direction", "better", "smaller", "rival", "objective", "slope"),
    *("dual", "duals", "best", "choice", "potentials"),
)
_CHANGES = (("dual",), ("choice",), ("algorithm", "dual"))  # to kept potentials; zeros count


def _is_vector(item: Json, path: tuple[str, ...]) -> bool:
    """Its place tells, and not its keys, which may be any names. Some places hold records too."""
    if not path or path == ("objective",) or path[-1] not in _VECTORS:
        return False
    return all(isinstance(entry, str) for entry in item.values())


def member_log(log: CheckedLog, family: FamilyLog) -> CheckedLog:
    """At the counterexample's values, or else at the sample. The checker reads it anew."""
    values, case = log.findings.parameters or family.sample, family.sample_case
    is_kept = case.claim.get("rule", {}).get("kept", False)

    def evaluated(item: Any, path: tuple[str, ...] = ()) -> Any:
        if isinstance(item, list):
            return [evaluated(inner, path) for inner in item]
        if isinstance(item, str) and path[-1] in _NUMBERS:
            return str(value_at(family.read_value(item), values))
        if not isinstance(item, dict):
            return item
        if _is_vector(item, path):
            is_change = path in _CHANGES or (is_kept and "best" in path)
            entries = {name: value_at(family.read(text), values) for name, text in item.items()}
            return {name: str(entry) for name, entry in entries.items() if entry or is_change}
        return {name: evaluated(inner, (*path, name)) for name, inner in item.items()}

    header: Json = log.header | {"instance": logged_instance(log.instance)}
    header["claim"] = evaluated(case.claim)
    spool = new_spool()
    for line in (header, *evaluated([*case.steps, case.last])):
        spool.write(json.dumps(line).encode() + b"\n")
    member = CheckedLog(spool, log.budget)
    if not member.valid:
        raise InputError(f"the walk cannot be shown at one value: {member.reason}")
    return member
