"""The frozen sample logs, edits of them, and the checker on its own."""

import copy
import io
import json
from functools import cache

from exactpf.checker.core.budget import Budget
from exactpf.checker.log import check_log

from .places import SAMPLES

DROP = object()
_PATHS = {path.stem: path for path in SAMPLES.glob("v*/*.jsonl")}
FAMILY_NAMES = sorted(name for name in _PATHS if name.startswith("family-"))
SAMPLE_NAMES = sorted(_PATHS.keys() - FAMILY_NAMES)
_SHORT = {"instance": "0.instance", "claim": "0.claim", "rule": "0.claim.rule", "end": "-1"}


def sample_path(name):
    return _PATHS[name]


@cache
def sample(name):
    return [json.loads(line) for line in sample_path(name).read_bytes().splitlines()]


def with_value(value, path, new):
    """A copy in which the value at the path is replaced, added or dropped."""
    key, *rest = path
    result = copy.copy(value)
    key = int(key) if isinstance(value, list) else key
    if rest:
        result[key] = with_value(value[key], rest, new)
    elif new is DROP:
        del result[key]
    elif isinstance(value, list) and key == len(value):
        result.append(new)
    else:
        result[key] = new
    return result


def edited(name, edits):
    """A path starts with a line's number, or with instance, claim, rule or end."""
    lines = sample(name)
    for path, new in edits.items():
        first, *rest = path.split(".")
        lines = with_value(lines, [*_SHORT.get(first, first).split("."), *rest], new)
    return lines


def as_bytes(lines):
    return "".join(f"{json.dumps(line)}\n" for line in lines).encode()


def findings(log, budget=10**6):
    return check_log(io.BytesIO(log if isinstance(log, bytes) else as_bytes(log)), Budget(budget))
