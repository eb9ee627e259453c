"""The report as JSON values."""

import json
from collections.abc import Iterator
from typing import IO

from ..checker.core.syntax import Json
from ..formats.log_values import vector_json
from .checked_log import CheckedLog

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
        "witness": log.witness,
        "warnings": list(log.warnings) or None,
    }
    if found.claim == "walk":
        report |= _rule_fields(log)
        report["start"] = log.claim["start"]
        report["steps"] = ({k: line[k] for k in _STEP_FIELDS if k in line} for line in log.body())
        report["point"] = None if found.point is None else vector_json(log.space, found.point)
    elif found.claim == "empty":
        report["steps"] = []
    elif found.claim:
        report["faces" if found.claim == "faces" else "circuits"] = log.body()
    return {key: value for key, value in report.items() if value is not None}


def _rule_fields(log: CheckedLog) -> Json:
    if "label_rule" in log.claim:
        stated = {"name": log.claim["label_rule"], "face": log.findings.within, "labels": True}
        return {"rule": stated | {"steps": log.findings.ruled, "enumerated": 0}}
    rule = log.claim.get("rule")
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
        stream.write(f'{", " if count else "{"}"{key}": ')
        if isinstance(value, Iterator):
            stream.write("[")
            for place, item in enumerate(value):
                stream.write(", " * bool(place) + json.dumps(item))
            stream.write("]")
        else:
            stream.write(json.dumps(value))
    stream.write("}\n")
