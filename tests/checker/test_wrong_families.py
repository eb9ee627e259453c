"""Each rule about families has a wrong log that it rejects, for the right reason."""

import pytest
from support.logs import DROP, FAMILY_NAMES, edited, findings, sample
from support.truth import assert_true

CASES = {"region": 1, "region-cases": 2, "edge-walk": 2, "vertex-end": 2, "replicates": 2}
CASES |= {"empty": 3, "no-edge-walk": 0, "no-vertex-end": 0, "rival": 0, "rival-circuit": 0}
ROUND = {"x[s,a]": "1", "x[a,t]": "1", "s+[s]": "1", "s-[t]": "1"}
CUT = {"outcome": "optimal", "value": "0", "cut": ["s", "a"], "side": "supply"}


def assert_rejected(lines, words):
    found = findings(lines)
    assert found.verdict == "rejected" and words in found.reason, found.reason


@pytest.mark.parametrize("name", FAMILY_NAMES)
def test_each_frozen_family_checks_and_is_true(name):
    found, count = findings(sample(name)), CASES[name.removeprefix("family-")]
    assert (found.verdict, found.cases) == ("certified" if count else "refuted", count)
    assert_true(sample(name), found.verdict)


@pytest.mark.parametrize(
    ("name", "edits", "words"),
    [
        ("region", {"0.version": 1}, "version 1 lacks"),
        ("region", {"claim.sample": {}}, "one or more parameters"),
        ("region", {"claim.sample.2u": "1"}, "identifier"),
        ("region", {"claim.sample.u": "1"}, "break the assumption"),
        ("region", {"claim.assume.1": ["-u + 1", ">"]}, "break the assumption"),
        ("region", {"claim.assume.0.0": "1"}, "has no parameter"),
        ("region", {"claim.assume.0.0": "-1 + u"}, "must be spelled"),
        ("region", {"claim.assume.0.0": "v - 1"}, "not an affine form"),
        ("region", {"claim.assume.0.0": "u*u"}, "not an affine form"),
        ("region", {"claim.assume.0.1": ">="}, "settles the sign of"),
        ("region", {"claim.algorithm": "sapa"}, "but same-walk names"),
        ("region", {"claim.big_m": "4"}, "only the property replicates"),
        ("region", {"1.case": 2}, "the case"),
        ("region", {"1.facts": []}, "settles the sign of"),
        ("region", {"1.facts.0.1": {"1": "2"}}, "multipliers leave"),
        ("region", {"1.facts.0.1": {"1": "-1"}}, "all positive"),
        ("region", {"1.facts.0.1": {}}, "one or more multipliers"),
        ("region", {"1.facts.0.1": {"2": "1"}}, "a hypothesis"),
        ("region", {"1.facts.0.0.0": "u - 2"}, "multipliers leave -1"),
        ("region", {"1.claim": {"type": "empty"}}, "type of a case's claim"),
        ("region", {"2.length": "u"}, "violates"),
        ("region", {"3.problem.value": "u"}, "optimal value"),
        ("region", {"3": {"end": 1, "walk": "edge", "unfinished": True}}, "is undecided"),
        ("region", {"instance.arcs.0.4": "u"}, "have cost 0"),
        ("region", {"instance.arcs.0.3": "u - 2"}, "settles the sign of u - 2"),
        ("region", {"end.end": 2}, "the cases"),
        ("region-cases", {"-2.problem": DROP}, "not the first case's"),
        ("edge-walk", {"1.split.1": ">="}, "settles the sign of u"),
        ("edge-walk", {"1.split": ["-u", ">"]}, "has no values"),
        ("edge-walk", {"5.facts": [[["u", ">"], {"1": "1"}]]}, "is not 0"),
        ("edge-walk", {"claim.algorithm": "gapa"}, "no run of 'gapa'"),
        ("edge-walk", {"2.claim.algorithm": DROP, "3.dual": DROP}, "no run of 'sapa'"),
        ("edge-walk", {"4.problem": DROP}, "may not be whole"),
        ("edge-walk", {"5.claim": {"type": "empty"}}, "only the Simplex"),
        ("edge-walk", {"claim.property": "replicates"}, "the case's rule"),
        ("replicates", {"claim.big_m": "5"}, "not the theorem's"),
        ("replicates", {"4.stop": DROP}, "the rule ends where"),
        ("empty", {"instance.rows.1.0.x1": "u"}, "not a rational"),
        ("empty", {"-2.dual.row 1": "3"}, "multipliers leave"),
        ("rival", {"1.counterexample.u": "-1"}, "break the assumption"),
        ("rival", {"1.rival": DROP}, "has a rival"),
        ("rival", {"1.rival.after": 2}, "no point after"),
        ("rival", {"1.rival.after": 1}, "has the property"),
        ("rival", {"claim.big_m": DROP}, "has the property"),
        ("no-edge-walk", {"claim.property": "vertex-end"}, "has the property"),
        ("no-edge-walk", {"claim.property": "same-walk", "claim.algorithm": DROP}, "same-walk has"),
    ],
)
def test_a_wrong_family_is_rejected(name, edits, words):
    assert_rejected(edited(f"family-{name}", edits), words)


def test_a_missing_case_is_rejected():
    assert_rejected([*sample("family-edge-walk")[:5], {"end": 1}], "lacks the field 'case'")


def test_a_fact_ends_with_its_hypothesis():
    lines = edited("family-edge-walk", {"2.facts": [[["2*u", ">"], {"2": "2"}]]})
    assert findings(lines).verdict == "certified"
    assert_rejected([*lines[:5], lines[2] | {"case": 2, "facts": []}, *lines[3:5]], "positive")


@pytest.mark.parametrize(
    ("name", "words"), [("no-edge-walk", "no edge walk"), ("no-vertex-end", "no vertex")]
)
def test_a_case_must_have_the_property(name, words):
    header, first, *walk, _ = sample(f"family-{name}")
    value = first["counterexample"]["u"]
    arcs = [[value if v == "u" else v for v in arc] for arc in header["instance"]["arcs"]]
    header = header | {"instance": header["instance"] | {"arcs": arcs}}
    case = {"case": 1, "facts": [], "claim": first["claim"]}
    assert_rejected([header, case, *walk, {"end": 1}], words)


def test_a_supply_may_vanish_at_a_counterexample():
    edits = {"instance.nodes.2": "c", "instance.supply.c": "u - 2"}
    assert findings(edited("family-rival", edits)).verdict == "refuted"


def without_steps(arcs, algorithm, problem):
    """The claim that the run on this max-flow network ends before its first step."""
    return edited(
        "family-region",
        {
            "instance.arcs": [[tail, head, "0", size, "0"] for tail, head, size in arcs],
            "claim.property": "edge-walk",
            "claim.algorithm": algorithm["name"],
            "1.claim.algorithm": algorithm,
            "3": {"end": 0, "walk": "edge", "problem": problem},
            "2": DROP,
        },
    )


@pytest.mark.parametrize(("name", "verdict"), [("gapa", "certified"), ("sapa", "rejected")])
def test_an_unbounded_run_ends_at_a_ray_that_it_may_take(name, verdict):
    arcs = [("s", "t", "u"), ("s", "a", None), ("a", "t", None)]
    problem = {"outcome": "unbounded", "point": {}, "ray": ROUND}
    assert findings(without_steps(arcs, {"name": name}, problem)).verdict == verdict


def test_preflow_push_is_not_over_at_an_optimal_start():
    algorithm = {"name": "preflow-push", "dual": {"s": "3", "a": "3"}}
    assert_rejected(without_steps([("s", "a", "u")], algorithm, CUT), "not filled")


def test_an_infeasible_run_routes_all_that_it_can():
    lines = edited(
        "family-rival",
        {
            "instance.supply": {"a": "2", "b": "-2"},
            "1.claim.start": {"s+[b]": "2", "s-[a]": "2"},
            "3": {
                "end": 0,
                "walk": "edge",
                "problem": {"outcome": "infeasible", "dual": {"a": "1"}},
            },
            "2": DROP,
        },
    )
    assert_rejected(lines, "flow can still reach b")


def test_the_rule_may_not_go_on_along_a_ray_after_the_run():
    ray = {"s+[t]": 1, "s-[t]": 1}
    objective = {f"s{sign}[{node}]": "1" for sign in "+-" for node in "sat"}
    lines = without_steps([], {"name": "gapa"}, CUT)
    lines[0] = lines[0] | {"claim": lines[0]["claim"] | {"property": "replicates", "big_m": "-1"}}
    rule = {"name": "dantzig", "sense": "maximize", "objective": objective}
    lines[1] = lines[1] | {"claim": lines[1]["claim"] | {"rule": rule}}
    lines[2] = lines[2] | {"stop": {"ray": ray, "choice": {"best": ["enumeration"]}}}
    assert_rejected(lines, "the same ray")
