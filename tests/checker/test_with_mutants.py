"""Every small change to a valid log is rejected, or leaves all its claims true."""

import re
from fractions import Fraction
from itertools import combinations, product

import pytest
from support.logs import DROP, FAMILY_NAMES, SAMPLE_NAMES, as_bytes, findings, sample, with_value
from support.truth import assert_true

WRONG_TYPES = [None, True, -1, "?", [], {}]
KINDS = ("edge", "circuit")
WORDS = [
    ["path", "cycle", "trivial"],
    ["edge", "vertex", "general"],
    ["optimal", "infeasible", "unbounded"],
    ["minimize", "maximize"],
    ["supply", "demand"],
    ["=", "<="],
    [">", ">="],
    ["edge-walk", "vertex-end", "replicates", "same-walk"],
    ["first", "last"],
    ["any", "lowest-index"],
    ["any", "improving", "dantzig", "steepest", "greatest"],
    ["min-cost", "assignment"],
    ["gapa", "sapa", "sspa", "hungarian", "preflow-push", "simplex", "mean-cycle"],
    ["gain-per-arc", "steepest"],
    ["illegal", "shorter", "wide", "lower", "no-labels"],
    ["s", "v", "t"],
    ["lemma-2", "lemma-3", "lemma-4", "lemma-5", "flows"],
]


def places(value, path=()):
    members = (
        value.items()
        if isinstance(value, dict)
        else enumerate(value)
        if isinstance(value, list)
        else ()
    )
    for key, member in members:
        if key != "note":
            yield (*path, key), member
            yield from places(member, (*path, key))


def near_values(value, texts):
    """Values that a careless checker might take for this one."""
    if isinstance(value, int):
        return [not value] if isinstance(value, bool) else [value + 1, value - 1, -value]
    if isinstance(value, list):
        return [value[::-1], value + value[-1:]]
    if isinstance(value, dict):
        others = sorted({text for text in texts if text[0] in "xs" and text not in value})[:8]
        return [
            {(other if key == old else key): member for key, member in value.items()}
            for old in value
            if old in texts
            for other in others
        ]
    if value is None:
        return ["1", 0, 1, 2, 3]
    if value.lstrip("-").replace("/", "").isdigit():
        return [str(new) for v in [Fraction(value)] for new in (v + 1, v - 1, -v, v / 2, 2 * v, 0)]
    if re.fullmatch(r"[-+*/ 0-9uw]+", value):  # a form in the samples' parameters
        return [f"{value} + 1", f"{value} - 1", f"-{value}", value[:-4], "u", "w", "1"]
    like = [text for text in texts if text.split()[0] in ("lower", "upper", "row") and " " in value]
    return like + [word for group in WORDS if value in group for word in group]


def field_mutants(lines):
    keys = {path[-1] for path, _ in places(lines) if isinstance(path[-1], str)}
    texts = {key for key in keys if key[0] == "x" or key[:2] in ("s+", "s-")}
    texts |= {f"{side} {text}" for text in texts for side in ("lower", "upper") if "[" in text}
    texts |= {f"row {k}" for k in range(1, 7)}
    for path, value in places(lines):
        for new in [DROP, *WRONG_TYPES, *near_values(value, texts)]:
            yield with_value(lines, path, new)


def line_mutants(lines):
    for k in range(len(lines)):
        yield lines[:k]
        yield lines[: k + 1] + lines[k:]
        if 0 < k < len(lines) - 1:  # dropped, with the count mended to match
            yield [*lines[:k], *lines[k + 1 : -1], lines[-1] | {"end": len(lines) - 3}]
    for i, k in combinations(range(len(lines)), 2):
        yield with_value(with_value(lines, [i], lines[k]), [k], lines[i])


@pytest.mark.parametrize("name", SAMPLE_NAMES + FAMILY_NAMES)
def test_each_mutant_is_rejected_or_true(name):
    lines, seen, rejected = sample(name), {as_bytes(sample(name))}, 0
    for mutant in (*field_mutants(lines), *line_mutants(lines)):
        if (raw := as_bytes(mutant)) not in seen:
            seen.add(raw)
            verdict = findings(raw).verdict
            rejected += verdict == "rejected"
            if verdict != "rejected":
                assert_true(mutant, verdict)
    assert rejected > len(seen) / 2


def bound_mutants(lines):
    """Both bounds at once, for each hardest task and with each vertex open in turn."""
    claim = {key: value for key, value in lines[0]["claim"].items() if key not in KINDS}
    numbers = [line["vertex"] for line in lines if "vertex" in line]
    changes = [(lines, list(pair)) for pair in product(numbers, repeat=2)] + [
        (with_value(lines, [k], {"vertex": k, "point": lines[k]["point"]}), stated["hardest"])
        for k in numbers
        for stated in map(lines[0]["claim"].get, KINDS)
    ]
    for (log, hardest), kind, size in product(changes, KINDS, (0, 1, 2, 3, 4, None)):
        for bounds in ([size, size], [size, None], [0, size]):
            stated = {kind: {"bounds": bounds, "hardest": hardest}}
            yield with_value(log, [0, "claim"], claim | stated), (kind, *bounds)


@pytest.mark.parametrize("name", [name for name in SAMPLE_NAMES if name.startswith("distance")])
def test_other_bounds_are_rejected_or_true(name):
    accepted = {}  # one log for each statement, since brute force is slow
    for mutant, (kind, low, high) in bound_mutants(sample(name)):
        if (verdict := findings(mutant).verdict) != "rejected":
            assert verdict == ("certified" if low == high else "undecided")
            accepted[kind, low, high] = mutant, verdict
    assert {kind for kind, _, _ in accepted} == set(KINDS)
    for mutant, verdict in accepted.values():
        assert_true(mutant, verdict)


@pytest.mark.parametrize("name", SAMPLE_NAMES + FAMILY_NAMES)
def test_no_object_takes_an_unknown_field(name):
    for path, value in places(sample(name)):
        if isinstance(value, dict) and path[-1] != "sample":  # its keys name the parameters
            assert (
                findings(with_value(sample(name), [*path, "extra"], "1")).verdict == "rejected"
            ), path


@pytest.mark.parametrize("name", ["min-cost", "short", "vertex"])
def test_a_log_cut_at_any_byte_is_rejected(name):
    raw = as_bytes(sample(name)).rstrip()
    assert {findings(raw[:size]).verdict for size in range(len(raw))} == {"rejected"}
