"""The report as JSON values."""

import json
from collections.abc import Iterator
from typing import IO

from ..checker.core.syntax import Json
from ..formats.log_values import vector_json
from .checked_log import CheckedLog
from .family_log import FamilyLog
from .member_log import member_log
from .walk_traits import departures, walk_traits

_STEP_FIELDS = ("circuit", "kind", "length", "blocked_by", "face_dim", "end_dim")


def report_fields(log: CheckedLog) -> Json:
    """The report. Its one long list, if it has one, is left as an iterator."""
    found = log.findings
    report: Json = {"verdict": found.verdict, "reason": log.reason, "step": found.step}
    report |= {
        "line": found.line,
        "claim": found.claim,
        "outcome": found.outcome,
        "goal": found.goal,
    }
    for key, number in (("value", found.value), ("objective_value", found.objective_value)):
        report[key] = None if number is None else str(number)
    report |= {
        "algorithm": found.algorithm,
        "walk": found.walk,
        "relax": found.relax,
        "witness": log.witness,
        "warnings": list(log.warnings) or None,
    }
    if log.family:
        report |= _family_fields(log, log.family)
    elif found.claim == "walk":
        report |= _walk_fields(log, log.claim)
    elif found.claim == "empty":
        report["steps"] = []
    elif found.claim == "skeleton":
        report |= {"vertex_count": found.count, "edge_count": found.edge_count}
        report["ray_count"] = found.ray_count
    elif found.claim == "distance":
        for kind, (low, high) in found.bounds.items():
            report |= {kind: low if low == high else None, f"{kind}_bounds": [low, high]}
        report |= {key: log.claim.get(key) for key in ("face", "monotone", "from", "to")}
    elif found.claim:
        report["faces" if found.claim == "faces" else "circuits"] = log.body()
        if found.claim == "circuits":  # a list is complete only within its face
            report |= {"complete": log.claim.get("complete", False), "face": log.claim.get("face")}
    return {key: value for key, value in report.items() if value is not None}


def _family_fields(log: CheckedLog, family: FamilyLog) -> Json:
    found = log.findings
    fields: Json = {"property": family.property, "cases": found.cases or None}
    fields["region" if family.is_region else "assume"] = [c.to_json() for c in family.conditions]
    fields["penalty"] = family.claim.get("big_m")
    if family.is_region:
        needs = list(map(family.needs, family.conditions))
        fields["unchecked"] = {"needs": needs, "whole": family.is_whole}
        fields |= _walk_fields(log, family.sample_case.claim)
    elif found.parameters is not None:
        fields["parameters"] = {name: str(value) for name, value in found.parameters.items()}
        member = member_log(log, family)
        fields |= _walk_fields(member, member.claim)
    return fields


def _walk_fields(log: CheckedLog, claim: Json) -> Json:
    point = log.findings.point
    traits = walk_traits(log)._asdict() if log.findings.walk else {}
    if log.findings.relax and not log.witness:
        traits["paper_walk"] = not departures(log)
    return _rule_fields(log, claim) | {
        **traits,
        "start": claim["start"],
        "steps": ({k: line[k] for k in _STEP_FIELDS if k in line} for line in log.body()),
        "point": None if point is None else vector_json(log.space, point),
    }


def _rule_fields(log: CheckedLog, claim: Json) -> Json:
    if "label_rule" in claim:
        stated = {"name": claim["label_rule"], "face": log.findings.within, "labels": True}
        return {"rule": stated | {"steps": log.findings.ruled, "enumerated": 0}}
    rule = claim.get("rule")
    if rule is None:
        return {}
    counts = {"steps": log.findings.ruled, "enumerated": log.findings.enumerated}
    fields: Json = {
        "rule": {key: rule[key] for key in rule if key not in ("big_m", "kept")} | counts
    }
    if "big_m" in rule:
        fields["big_m"] = {key: rule["big_m"][key] for key in ("bound", "strict")}
        fields["rule"]["slope"] = rule["big_m"]["slope"]
    elif rule["sense"] == "minimize":
        fields["objective"] = rule["objective"]
    return fields


def write_json(report: Json, stream: IO[str]) -> None:
    """One JSON object on one line, with iterators as lists."""
    for count, (key, value) in enumerate(report.items()):
        stream.write(", " if count else "{")
        stream.write(f'"{key}": ')
        if isinstance(value, Iterator):
            stream.write("[")
            for place, item in enumerate(value):
                if place:
                    stream.write(", ")
                stream.write(json.dumps(item))
            stream.write("]")
        else:
            stream.write(json.dumps(value))
    stream.write("}\n")
