"""Each rule about families has a wrong log that it rejects, for the right reason."""

import pytest
from support.logs import DROP, FAMILY_NAMES, edited, findings, sample
from support.truth import assert_true

CASES = {"region": 1, "region-cases": 2, "edge-walk": 2, "vertex-end": 2, "replicates": 2}
CASES |= {"empty": 3, "no-edge-walk": 0, "no-vertex-end": 0, "rival": 0, "rival-circuit": 0}
CASES |= {"product": 1, "preflow-push": 1, "infeasible": 1, "region-rule": 1}
CASES |= {"ray": 1, "hungarian": 1, "better": 0}
ROUND = {"x[s,a]": "1", "x[a,t]": "1", "s+[s]": "1", "s-[t]": "1"}
CUT = {"outcome": "optimal", "value": "0", "cut": ["s", "a"], "side": "supply"}
NO_RUN = {"2.claim.algorithm": DROP, "3.dual": DROP}
SIMPLEX_RUN = {"1.claim.algorithm.name": "simplex", "2.dual": DROP}
TEXTBOOK = {"name": "simplex", "pivot": "bland", "basis": ["row 1"]}
TIED = {"4.problem.value": "4", "4.problem.dual.b": "2"}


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
        ("edge-walk", NO_RUN, "no run of 'sapa'"),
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
        ("region", {"claim.property": "fast"}, "is not a property"),
        ("region", {"claim.assume": DROP}, "lacks the field 'assume'"),
        ("region", {"claim.assume": {}}, "must be an array"),
        ("region", {"claim.assume.0": ["u"]}, "must have 2 entries"),
        ("region", {"claim.assume.0.1": "="}, 'is not ">" or ">="'),
        ("region", {"claim.assume.0.0": "2u"}, "not an affine form"),
        ("region", {"claim.sample": 2}, "must be an object"),
        ("region", {"1.facts": {}}, "must be an array"),
        ("region", {"1.facts.0": [["u", ">"]]}, "must have 2 entries"),
        ("region", {"1.claim": []}, "must be an object"),
        ("region", {"1.claim.algorithm": DROP, "1.claim.relax": ["start"]}, "cannot be relaxed"),
        ("region", {"2.length": "u*u"}, "not an affine form"),
        ("region", {"end.cases": 1}, "unknown field"),
        ("edge-walk", {"1.case": 1}, "unknown field"),
        ("edge-walk", {"2.facts": [[["u", ">"], {"1": "2", "2": "-1"}]]}, "all positive"),
        ("edge-walk", {"claim.algorithm": None, **NO_RUN}, "no run of None"),
        ("empty", {"3.claim.algorithm": TEXTBOOK}, "textbook Simplex"),
        ("product", {"3.problem.value": "u*w + u*u"}, "optimal value"),
        ("product", {"1.claim.rule.face": []}, "unknown field 'face'"),
        ("product", {"1.claim.rule.name": "improving", "2.choice": {}}, "not the theorem's"),
        ("product", {"claim.big_m": "u + w + 2"}, "not the theorem's"),
        ("preflow-push", {"claim.big_m": "4"}, "the case's rule"),
        ("preflow-push", {"1.claim.label_rule": DROP}, "the case's rule"),
        ("preflow-push", {"1.claim.algorithm.dual.a": "u"}, "not a rational"),
        ("rival", {"1.counterexample.v": "1"}, "unknown field 'v'"),
        ("rival", {"1.facts": []}, "unknown field 'facts'"),
        ("rival", {"1.claim": []}, "must be an object"),
        ("rival", {"1.rival.after": False}, "no point after"),
        ("rival", {"1.rival.after": -1}, "no point after"),
        ("rival", {"1.rival": {}}, "lacks the field 'after'"),
        ("rival", {"3.problem.value": "u"}, "optimal value"),
        ("rival", {"claim.algorithm": "simplex", **SIMPLEX_RUN}, "an algorithm of a theorem"),
        ("better", {"1.rival.circuit": DROP}, "has the property"),
        ("better", {"instance.arcs.1.4": "2", "3.dual.b": "2", **TIED}, "has the property"),
        ("better", {"1.rival.after": 2}, "not feasible"),
        ("no-edge-walk", {"1.rival": {"after": 0}}, "has a rival"),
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


@pytest.mark.parametrize("nodes", [["a", "b"], ["b", "a"]])
def test_an_infeasible_run_routes_all_that_it_can(nodes):
    lines = edited(
        "family-rival",
        {
            "instance.nodes": nodes,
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


def family(instance, cases, **claim):
    """A log for all u >= 0. A second case is for u <= 1. Each is a claim and its lines."""
    header = {"format": "exactpf-log", "version": 2, "instance": instance}
    header["claim"] = {"type": "family", "sample": {"u": "0"}, "assume": [["u", ">="]], **claim}
    lines = [header, {"split": ["u - 1", ">"]}] if len(cases) == 2 else [header]
    for number, (walk, *rest) in enumerate(cases, 1):
        facts = [[["u + 1", ">"], {"1": "1"}]]
        lines += [{"case": number, "facts": facts, "claim": {"type": "walk", **walk}}, *rest]
    return [*lines, {"end": len(cases)}]


def polyhedron(variables, rows, objective):
    return {
        "type": "polyhedron",
        "variables": variables,
        "rows": [[normal, "<=", limit] for normal, limit in rows],
        "sense": "maximize",
        "objective": objective,
        "constant": "0",
    }


def step(circuit, blocked_by, number=1, **more):
    line = {"step": number, "circuit": circuit, "length": "1", "blocked_by": blocked_by}
    return line | {"face_dim": 1, "end_dim": 0} | more


NOTHING = {"end": 0, "walk": "edge"}
ONE_STEP = {"end": 1, "walk": "edge"}
QUADRANT = [({"x1": "-1"}, "0"), ({"x2": "-1"}, "0")]
SQUARE = [*QUADRANT, ({"x1": "1"}, "1"), ({"x2": "1"}, "1")]
RIGHT = [{"start": {}}, step({"x1": 1}, "row 3"), ONE_STEP]
STILL = {"start": {}, "rule": {"name": "improving", "sense": "minimize", "objective": {}}}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (RIGHT, [{"start": {}}, step({"x2": 1}, "row 4"), ONE_STEP]),
        (RIGHT, [{"start": {}, "face": ["row 2"]}, *RIGHT[1:]]),
        (RIGHT, [{"start": {}, "algorithm": {"name": "simplex"}}, *RIGHT[1:]]),
        ([STILL, NOTHING], [STILL, NOTHING | {"stop": {"duals": [{}]}}]),
    ],
    ids=["circuit", "claim", "algorithm", "stop"],
)
def test_a_region_has_one_walk(first, second):
    square = polyhedron(2, SQUARE, {"x1": "1"})
    assert findings(family(square, [second, second], property="same-walk")).verdict == "certified"
    assert_rejected(family(square, [first, second], property="same-walk"), "not the first case's")


def test_a_region_has_the_same_active_constraints():
    instance = polyhedron(2, [*QUADRANT, ({"x1": "1"}, "u")], {})
    lines = family(instance, [[{"start": {}}, NOTHING]] * 2, property="same-walk")
    lines[1] = {"split": ["u", ">"]}
    assert_rejected(lines, "not the first case's")


def test_a_region_spells_its_lengths_in_one_way():
    """Since u = 0 is assumed, either case alone is right."""
    rows = [({"x1": "-1"}, "0"), ({"x1": "1"}, "u + 1")]
    cases = [[{"start": {}}, step({"x1": 1}, "row 2", length=v), ONE_STEP] for v in ("1", "u + 1")]
    lines = family(polyhedron(1, rows, {}), cases, property="same-walk")
    lines[0]["claim"]["assume"].append(["-u", ">="])
    lines[1] = {"split": ["v", ">"]}
    lines[0]["claim"]["sample"]["v"] = "0"
    assert_rejected(lines, "not the first case's")


def test_a_region_has_the_same_global_relabellings():
    """A page tells of one case, so it would hide that another goes beyond the pseudocode."""
    header, case, fill, push, *_ = sample("family-preflow-push")
    arcs = [["s", "a", "0", "2", "0"], ["a", "t", "0", "1", "0"]]
    instance = header["instance"] | {"arcs": arcs}
    walk = [case["claim"], fill | {"length": "2"}, push | {"blocked_by": "upper x[a,t]"}]
    back = step({"x[s,a]": -1, "s-[a]": -1, "s+[s]": -1}, "lower s-[a]", 3, kind="path")
    last = {"end": 3, "walk": "edge", "problem": CUT | {"value": "1"}}
    plain = [*walk, back | {"relabels": [["a", "4"]]}, last]
    beyond = [*walk, back | {"dual": {"a": "4"}}, last]
    assert findings(family(instance, [beyond, beyond], property="same-walk")).beyond == 1
    assert_rejected(family(instance, [plain, beyond], property="same-walk"), "not the first case's")
    claim = {"property": "edge-walk", "algorithm": "preflow-push"}
    assert findings(family(instance, [beyond, plain], **claim)).beyond == 1


def test_the_rule_binds_the_same_steps_in_a_region():
    """The face of Lemma 2 depends on the sign of a's supply, and the walk does not."""
    arcs = [["b", "a", "0", "2", "0"], ["c", "c", "0", "1", "0"]]
    instance = {"type": "min-cost", "nodes": ["a", "b", "c"], "arcs": arcs}
    instance["supply"] = {"a": "u - 1", "b": "2"}
    rule = {"name": "improving", "sense": "maximize", "objective": {"x[c,c]": "1"}}
    walk = {"start": {"x[b,a]": "2", "s-[a]": "u + 1"}, "rule": rule | {"face": "lemma-2"}}
    loop = step({"x[c,c]": 1}, "upper x[c,c]", kind="cycle")
    cases = [[walk, loop | {"choice": {}}, ONE_STEP], [walk, loop, ONE_STEP]]
    lines = family(instance, cases, property="same-walk")
    lines[5:] = [{"split": ["u - 1", ">="]}, *lines[5:8], lines[5] | {"case": 3}, *lines[6:8]]
    lines.append({"end": 3})
    assert_rejected(lines, "not the first case's")


def unbounded(instance, algorithm, ray, start=None):
    """The claim that the run is over at its start, since it would take this ray."""
    problem = {"outcome": "unbounded", "point": start or {}, "ray": ray}
    case = [
        {"start": start or {}, "algorithm": {"name": algorithm}},
        NOTHING | {"problem": problem},
    ]
    return family(instance, [case], property="edge-walk", algorithm=algorithm)


def test_the_simplex_ends_at_a_ray_that_is_an_edge():
    instance = polyhedron(2, [*QUADRANT, ({"x1": "-1", "x2": "1"}, "1")], {"x1": "1"})
    assert findings(unbounded(instance, "simplex", {"x1": "1/2"})).verdict == "certified"
    assert_rejected(unbounded(instance, "simplex", {"x1": "1", "x2": "1"}), "no edge")
    assert_rejected(unbounded(instance, "simplex", {"x1": "2", "x2": "1"}), "minimal support")


def test_mean_cycle_ends_at_a_ray_of_least_mean_from_a_feasible_flow():
    arcs = [["a", "a", "0", None, "-1"], ["b", "b", "0", None, "-2"], ["a", "b", "0", None, "0"]]
    instance = {"type": "min-cost", "nodes": ["a", "b"], "supply": {}, "arcs": arcs}
    assert findings(unbounded(instance, "mean-cycle", {"x[b,b]": "1"})).verdict == "certified"
    assert_rejected(unbounded(instance, "mean-cycle", {"x[a,a]": "1"}), "another cycle")
    lines = unbounded(
        instance | {"supply": {"a": "1", "b": "-1"}}, "mean-cycle", {"x[b,b]": "1"}, {"x[a,b]": "1"}
    )
    lines[1]["claim"]["start"] = {"s-[a]": "1", "s+[b]": "1"}
    assert_rejected(lines, "not feasible yet")


@pytest.mark.parametrize(("people", "tasks"), [("a", "bc"), ("bc", "a")])
def test_an_infeasible_assignment_is_matched_as_far_as_it_can_be(people, tasks):
    """The larger side's slack is allowed, so a path lowers only one forbidden slack."""
    people, tasks = [*people, "p"], [*tasks, "t"]
    supply = dict.fromkeys(people, "1") | dict.fromkeys(tasks, "-1")
    arcs = [[people[0], tasks[0], "0", "1", "0"]]
    instance = {"type": "assignment", "nodes": list(supply), "supply": supply, "arcs": arcs}
    start = {f"s-[{v}]": "1" for v in people} | {f"s+[{v}]": "1" for v in tasks}
    hall = {"hall": ["p"], "side": "supply"}
    if len(people) > len(tasks):
        hall = {"hall": ["t"], "side": "demand"}
    last = NOTHING | {"problem": {"outcome": "infeasible", **hall}}
    case = [{"start": start, "algorithm": {"name": "sspa"}}, last]
    assert_rejected(family(instance, [case], property="edge-walk", algorithm="sspa"), "still reach")


def test_an_unbounded_run_does_not_end_where_the_rule_goes_on():
    arcs = [["s", "t", "0", None, "0"]]
    instance = {"type": "max-flow", "nodes": ["s", "t"], "source": "s", "sink": "t", "arcs": arcs}
    ray = {"x[s,t]": 1, "s+[s]": 1, "s-[t]": 1}
    header, case, last, _ = unbounded(instance, "gapa", dict.fromkeys(ray, "1"))
    header["claim"]["property"] = "replicates"
    line = {"counterexample": {"u": "0"}, "claim": case["claim"]}
    rival = {"rival": {"after": 0, "circuit": ray}}
    assert_rejected([header, line | rival, last, {"end": 0}], "has the property")

    objective = {"s+[s]": "1", "s-[t]": "1", "s-[s]": "-4", "s+[t]": "-4"}
    case["claim"]["rule"] = {"name": "dantzig", "sense": "maximize", "objective": objective}
    last["stop"] = {"ray": ray, "choice": {"best": ["enumeration"]}}
    assert findings([header, case, last, {"end": 1}]).verdict == "certified"


@pytest.mark.parametrize(("spare", "verdict"), [("2", "certified"), ("6", "rejected")])
def test_a_spare_task_counts_as_the_next_pair(spare, verdict):
    """D = 2 and k = 2, so M = 10. The pair's slacks cost M - 4, and the spare task's M - 8."""
    supply = {"p": "1", "a": "-1", "b": "-1"}
    arcs = [["p", "a", "0", "1", "0"], ["p", "b", "0", "1", "1"]]
    instance = {"type": "assignment", "nodes": list(supply), "supply": supply, "arcs": arcs}
    objective = {"x[p,b]": "1", "s-[p]": "6", "s+[a]": "6", "s+[b]": spare}
    objective |= dict.fromkeys(("s+[p]", "s-[a]", "s-[b]"), "10")
    walk = {
        "start": dict.fromkeys(("s-[p]", "s+[a]", "s+[b]"), "1"),
        "algorithm": {"name": "hungarian", "dual": {}},
        "rule": {"name": "dantzig", "sense": "minimize", "objective": objective},
    }
    pair = {"x[p,a]": 1, "s-[p]": -1, "s+[a]": -1}
    match = step(pair, "upper x[p,a]", kind="path", choice={"best": ["enumeration"]})
    last = ONE_STEP | {"problem": {"outcome": "optimal", "value": "0", "dual": {}}}
    last["stop"] = {"duals": [dict.fromkeys(supply, f"-{spare}")]}
    lines = family(instance, [[walk, match, last]], property="replicates", algorithm="hungarian")
    found = findings(lines)
    assert found.verdict == verdict and (verdict == "certified" or "theorem's" in found.reason)


def test_an_objective_is_the_theorems_if_it_is_at_each_value():
    """Where u = 0 it may leave out a penalty of u."""
    arcs = [["a", "b", "0", "1", "0"]]
    instance = {"type": "min-cost", "nodes": ["a", "b"], "supply": {}, "arcs": arcs}
    rule = {"name": "dantzig", "sense": "minimize", "objective": {}}
    last = NOTHING | {"problem": {"outcome": "optimal", "value": "0", "dual": {}}}
    case = [{"start": {}, "algorithm": {"name": "sspa"}, "rule": rule}, last]
    last["stop"] = {"duals": [{}]}
    lines = family(instance, [case], property="replicates", algorithm="sspa", big_m="u")
    assert_rejected(lines, "settles the sign of")
    lines[0]["claim"]["assume"].append(["-u", ">="])
    assert findings(lines).verdict == "certified"


def test_one_strict_hypothesis_makes_a_fact_strict():
    facts = [[["2*u", ">"], {"1": "1", "2": "1"}], [["2*u", ">="], {"1": "2"}]]
    assert findings(edited("family-edge-walk", {"2.facts": facts})).verdict == "certified"


def test_a_form_that_is_zero_is_not_at_a_missing_capacity():
    arcs = [["a", "b", "0", None, "0"]]
    instance = {"type": "min-cost", "nodes": ["a", "b"], "supply": {"a": "u", "b": "-u"}}
    last = NOTHING | {"problem": {"outcome": "optimal", "value": "0", "dual": {"a": "1"}}}
    case = [{"start": {"x[a,b]": "u"}}, last]
    lines = family(instance | {"arcs": arcs}, [case], property="same-walk")
    lines[0]["claim"]["assume"].append(["-u", ">="])
    assert_rejected(lines, "the dual witness fails")


def test_a_steepest_step_that_improves_needs_a_rival_circuit():
    header, _, case, path, last = edited("family-replicates", {"4.problem.value": "2"})[:5]
    line = {"counterexample": {"u": "2"}, "claim": case["claim"], "rival": {"after": 0}}
    assert_rejected([header, line, path, last, {"end": 0}], "has the property")
