"""For each rule of legal runs and kept duals, a log that is rejected for breaking it."""

import pytest
from support.logs import DROP, edited, findings, sample

CHEAP = {"x[a,b]": 1, "s-[a]": -1, "s+[b]": -1}
DEAR = {"x[a,b]#2": 1, "s-[a]": -1, "s+[b]": -1}
CYCLE = {"x[a,b]": 1, "x[b,a]": 1}
DIRECT = {"x[s,t]": 1, "s+[s]": 1, "s-[t]": 1}
DETOUR = {"x[s,v]": 1, "x[v,t]": 1, "s+[s]": 1, "s-[t]": 1}
FILL = {"x[s,v]": 1, "s+[s]": 1, "s-[v]": 1}
ONWARD = {"x[v,t]": 1, "s-[v]": -1, "s-[t]": 1}
BACK = {"x[s,v]": -1, "s-[v]": -1, "s+[s]": -1}
B_TO_Q = {"x[b,q]": 1, "s-[b]": -1, "s+[q]": -1}
SWAP = {"x[b,p]": 1, "x[a,p]": -1, "x[a,q]": 1, "s-[b]": -1, "s+[q]": -1}
POLYHEDRON = {"0.instance": sample("wide")[0]["instance"], "claim.start": {}}
RUN_FAULTS = ["shorter-sspa", "shorter-sapa", "shorter-hungarian", "shorter-mean-cycle"]
RUN_FAULTS += ["illegal", "wide", "lower", "no-labels"]


def rationals(circuit):
    return {name: str(entry) for name, entry in circuit.items()}


def disputing(circuit):
    return {"end.fault.direction": rationals(circuit)}


def illegal(circuit):
    return {"end.fault": {"type": "illegal", "direction": rationals(circuit)}}


def arc(tail, head, upper=1, cost=0):
    return [tail, head, "0", upper and str(upper), str(cost)]


CLAIMS = [
    ("run-sspa", {"0.version": 1}, "version 1 lacks"),
    ("kept", {"0.version": 1}, "version 1 lacks"),
    ("maximised", {"0.version": 1, "claim.algorithm": DROP}, "version 1 lacks"),
    ("maximised", {"instance.sense": "minimize"}, "not the reduction at a"),
    ("run-sspa", {"instance.sense": "maximize"}, "unknown field 'sense'"),
    ("run-sspa", {"claim.algorithm.name": "dijkstra"}, "not an algorithm"),
    ("run-sspa", {"claim.algorithm.name": "gapa"}, "not defined on a min-cost"),
    ("run-gapa", {"claim.algorithm.name": "sspa"}, "not defined on a max-flow"),
    ("run-hungarian", {"instance.type": "min-cost"}, "not defined on a min-cost"),
    ("run-sspa", POLYHEDRON, "needs a network"),
    ("run-mean-cycle", POLYHEDRON, "needs a network"),
    ("run-gapa", {"instance.arcs.3": ["t", "s", "-1", "0", "0"]}, "the lower bound 0"),
    ("run-gapa", {"claim.start": rationals(DIRECT)}, "every arc at its lower bound"),
    ("illegal-start", {"end.fault": DROP}, "every arc at its lower bound"),
    ("shorter-sapa", {"claim.start": rationals(DETOUR)}, "every arc at its lower bound"),
    ("run-sspa", {"1.dual": {"z": "1"}}, "not a node"),
    ("run-sspa", {"1.dual.a": 1}, "not a rational"),
    ("run-sspa", {"1.relabels": []}, "unknown field 'relabels'"),
    ("run-sspa", {"claim.algorithm": DROP}, "unknown field 'dual'"),
]

PATHS = [
    ("run-gapa", {"1.circuit": FILL}, "from the source to the sink"),
    ("run-gapa", {"1.dual": {}}, "unknown field 'dual'"),
    ("run-sapa", {"1.circuit": FILL}, "from the source to the sink"),
    ("run-sapa", {"1.circuit": DETOUR}, "allow a path of 1 arcs"),
    ("run-sapa", {"1.circuit": DETOUR, "1.dual.s": "2"}, "raising x[s,t] gains 2"),
    ("run-sapa", {"2.dual": DROP}, "allow a path of 1 arcs"),
    ("run-sapa", {"2.dual.v": "0"}, "raising x[s,v] gains 2"),
    ("run-sspa", {"1.circuit": DEAR}, "cheaper by 2"),
    ("run-sspa", {"1.circuit": DEAR, "1.dual.a": "3"}, "raising x[a,b] gains 2"),
    ("run-sspa", {"2.dual": DROP}, "cheaper by 2"),
    ("run-sspa", {"2.dual.a": "0"}, "lowering x[a,b] gains 1"),
    ("run-sspa", {"1.circuit": {"x[a,b]": 1, "s+[a]": 1, "s+[b]": -1}}, "excess to a deficit"),
    ("run-sspa", {"1.circuit": {"s+[a]": -1, "s-[a]": -1}, "1.kind": "trivial"}, "an excess to"),
    ("run-sspa", {"instance.arcs.2": arc("b", "b", cost=-1)}, "raising x[b,b] gains 1"),
    ("negative-cycle", {"instance.arcs.1.4": "-1"}, "does not lower the cost"),
    ("negative-cycle", {"1.dual": {}}, "needs no dual"),
    ("negative-cycle", {"1": sample("negative-cycle")[2] | {"step": 1}}, "raising x[b,a] gains 1"),
]

HUNGARIAN = [
    ("run-hungarian", {"claim.algorithm.dual": DROP}, "lacks the field 'dual'"),
    ("run-hungarian", {"claim.algorithm.dual.a": "0"}, "not the reduction at a"),
    ("run-hungarian", {"claim.algorithm.dual.a": "2"}, "not the reduction at a"),
    ("run-hungarian", {"claim.algorithm.dual.q": DROP}, "not the reduction at q"),
    ("run-hungarian", {"claim.algorithm.dual.q": "-3"}, "not the reduction at q"),
    ("hungarian-dual", {"claim.algorithm.dual.q": "-1"}, "not the reduction at q"),
    ("maximised", {"instance.arcs": []}, "not the reduction at a"),
    ("run-hungarian", {"1.circuit": B_TO_Q}, "can still be starred"),
    ("run-hungarian", {"instance.arcs.3.4": "2"}, "x[b,q] is a zero that can still be starred"),
    ("run-hungarian", {"1.circuit": {"x[a,p]": 1, "s+[a]": 1, "s+[p]": -1}}, "a free person"),
    ("run-hungarian", {"2.circuit": B_TO_Q}, "x[b,q] is no zero"),
    ("run-hungarian", {"2.circuit": B_TO_Q, "2.dual": {"b": "3"}}, "raising x[b,p] gains 2"),
    ("hungarian-dual", {"2.dual": DROP}, "x[a,q] is no zero"),
    (  # b > r is a zero under this dual, but the path to q is shorter
        "hungarian-dual",
        {"2.circuit": {"x[b,r]": 1, "s-[b]": -1, "s+[r]": -1}, "2.dual": {"r": "-3"}},
        "treats r unlike another free line",
    ),
]

EXTRA_NODE = {"instance.nodes.3": "w", "claim.algorithm.dual": {"s": "4", "v": "1", "w": "4"}}
PUSHES = [
    ("run-preflow-push", {"claim.algorithm.dual.v": "2"}, "not the distances"),
    ("run-preflow-push", {"claim.algorithm.dual.s": "2"}, "not the distances"),
    ("run-preflow-push", EXTRA_NODE | {"claim.algorithm.dual.w": "5"}, "not the distances"),
    ("run-preflow-push", {"claim.algorithm.exhaustive": 1}, "true or false"),
    ("run-preflow-push", {"1.circuit": DETOUR}, "no push along one arc"),
    ("run-preflow-push", {"instance.arcs.2": arc("s", "t")}, "x[s,t] must be filled first"),
    ("run-preflow-push", {"1.circuit": {"x[s,v]": 1, "s+[s]": 1, "s+[v]": -1}}, "its slacks"),
    ("run-preflow-push", {"2.circuit": {"x[v,t]": 1, "s+[v]": 1, "s-[t]": 1}}, "its slacks"),
    ("run-preflow-push", {"3.circuit": {"x[s,v]": -1, "s-[v]": -1, "s-[s]": 1}}, "its slacks"),
    ("run-preflow-push", {"3.circuit": {"x[v,t]": -1, "s-[t]": -1, "s-[v]": 1}}, "t is not an act"),
    ("run-preflow-push", {"3.circuit": FILL}, "s is not an active"),
    ("run-preflow-push", {"instance.arcs.2": arc("s", "t", None)}, "x[s,t] must be filled first"),
    ("run-preflow-push", {"1.relabels": []}, "before the source's arcs are full"),
    ("run-preflow-push", {"1.dual": {}}, "before the source's arcs are full"),
    ("run-preflow-push", {"2.circuit": BACK}, "not admissible"),
    ("run-preflow-push", {"3.relabels": DROP}, "not admissible"),
    ("run-preflow-push", {"2.relabels": [["v", "4"]]}, "has an admissible arc"),
    ("run-preflow-push", {"3.relabels.1": ["v", "4"]}, "has an admissible arc"),
    ("run-preflow-push", {"3.relabels.0.1": "5"}, "the label 4, not 5"),
    ("run-preflow-push", {"3.relabels.0": ["t", "2"]}, "is not active"),
    ("run-preflow-push", EXTRA_NODE | {"3.relabels.0.0": "w"}, "is not active"),
    ("run-preflow-push", {"3.relabels.0": ["v"]}, "must have 2 entries"),
    ("global-relabelling", {"3.dual.s": "4"}, "to inner nodes"),
    ("global-relabelling", {"3.dual.t": "1"}, "to inner nodes"),
    ("global-relabelling", {"3.dual.v": "7/2"}, "whole numbers"),
    ("global-relabelling", {"3.dual.v": "1"}, "must rise"),
    ("global-relabelling", {"3.dual.v": "7"}, "at most 2n"),
    ("global-relabelling", {"3.dual.v": "5"}, "lowering x[s,v] gains 2"),
    ("global-relabelling", {"2.circuit": BACK, "2.dual": {"v": "4"}}, "raising x[v,t] gains 4"),
]

IMPROVING = [
    ("run-simplex", {"1.face_dim": 2}, "no edge"),
    ("run-simplex", {"2.circuit": {"x[a,b]#3": 1, "x[a,b]#2": -1}}, "it gains -3"),
    ("run-simplex", {"instance.arcs.0.4": "3"}, "it gains 0"),
    ("run-simplex", {"1.circuit": {"x[a,b]": 1, "s+[a]": 1, "s-[b]": 1}}, "raises the slack"),
    ("run-simplex", {"2.dual": {}}, "unknown field 'dual'"),
    ("run-mean-cycle", {"1.dual": {}}, "needs no dual"),
    ("run-mean-cycle", {"1.circuit": {"x[a,b]": 1, "s+[a]": 1, "s+[b]": -1}}, "not feasible yet"),
    (
        "run-mean-cycle",
        {"2.circuit": {"x[a,b]#3": -1, "s-[a]": 1, "s+[b]": 1}, "2.kind": "path"},
        "leaves the feasible flows",
    ),
    ("run-mean-cycle", {"instance.arcs.0.4": "6"}, "is not negative"),
    ("run-mean-cycle", {"2.dual": DROP}, "it gains 6, and at most 5/2"),
    ("run-mean-cycle", {"2.circuit": {"x[a,b]#2": 1, "x[a,b]#3": -1}}, "at most 3/2"),
]

UNSHOWN = "the fault does not show"
FAULTS = [
    *[(name, disputing({}), "nonzero vector") for name in [*RUN_FAULTS, "legal"]],
    ("shorter-mean-cycle", illegal({}), "nonzero vector"),
    ("wide", illegal({}), "nonzero vector"),
    ("illegal-start", {"claim.start": {}}, "nonzero vector"),
    ("illegal", disputing({"x[s,v]": 1}), "vector of the kernel"),
    ("illegal", disputing(DETOUR | DIRECT | {"s+[s]": 2, "s-[t]": 2}), "minimal support"),
    ("illegal", disputing(DETOUR), UNSHOWN),
    ("shorter-sspa", illegal(DEAR), UNSHOWN),
    ("shorter-sapa", {"claim.algorithm.name": "gapa"}, UNSHOWN),
    ("shorter-sapa", disputing(FILL), "must be illegal"),
    ("shorter-sapa", disputing(DIRECT), UNSHOWN),
    ("shorter-sapa", {"end.fault.better": FILL}, UNSHOWN),
    ("shorter-sapa", {"instance.arcs.2.3": "0"}, "not feasible"),
    ("shorter-sspa", {"instance.arcs.0.4": "3"}, UNSHOWN),
    ("shorter-sspa", {"end.fault.better": {"x[a,b]": 1, "s+[a]": 1, "s+[b]": -1}}, UNSHOWN),
    ("shorter-cycle", {"instance.arcs.1.4": "-1"}, UNSHOWN),
    ("shorter-cycle", disputing(CYCLE), UNSHOWN),
    ("shorter-hungarian", disputing(SWAP), UNSHOWN),
    ("shorter-hungarian", {"end.fault.better": {"x[b,p]": 1, "s-[b]": -1, "s-[p]": 1}}, UNSHOWN),
    ("shorter-mean-cycle", {"instance.arcs.0.4": "3"}, UNSHOWN),
    ("shorter-mean-cycle", {"end.fault.better": {"x[a,b]#3": -1, "s-[a]": 1, "s+[b]": 1}}, UNSHOWN),
    ("shorter-mean-cycle", disputing(DEAR), "must be illegal"),
    (  # on the way to a feasible flow, cost does not count
        "shorter-sspa",
        {"claim.algorithm.name": "mean-cycle"},
        UNSHOWN,
    ),
    ("wide", disputing({"x1": 1}), UNSHOWN),
    ("shorter-sspa", {"claim.algorithm.name": "simplex"}, "not a type of fault"),
    ("shorter-sspa", {"claim.algorithm": DROP}, "not a type of fault"),
    ("lower", disputing(ONWARD), UNSHOWN),
    ("lower", {"end.fault.node": "s"}, UNSHOWN),
    ("lower", {"end.fault.node": "v"}, UNSHOWN),
    ("lower", {"end.fault.node": "z"}, "not a node"),
    ("lower", {"instance.arcs.2": arc("s", "t")} | disputing(DIRECT), UNSHOWN),
    (  # w has no path to the sink, and only some readings put it below the source
        "lower",
        EXTRA_NODE | {"instance.arcs.2": arc("v", "w"), "end.fault.node": "w"},
        UNSHOWN,
    ),
    ("no-labels", {"claim.algorithm.exhaustive": DROP}, UNSHOWN),
    ("no-labels", disputing(ONWARD), UNSHOWN),
    ("no-labels", {"instance.arcs.1.3": "0", "claim.algorithm.dual.v": "3"}, UNSHOWN),
    ("legal", {"end.legal": {}}, "cheaper by 1"),
    ("legal", {"instance.arcs.1.4": "0"}, "raising x[a,b]#2 gains 1"),
    ("legal", {"instance.arcs.0.3": "0"}, "no positive, finite length"),
    ("legal", {"end.legal.face_dim": 1}, "unknown field 'face_dim'"),
    ("legal", {"claim.algorithm.name": "simplex", "end.legal": {}}, "no edge"),
    ("legal", {"claim.algorithm": DROP}, "unknown field 'legal'"),
    ("legal-relabels", {"end.legal": {}}, "not admissible"),
    ("legal-pivot", {"end.legal.dual": {"r2": "-1"}}, "x[r2,c2] is no zero"),
    (  # a ray is no step
        "legal",
        {
            "instance.arcs.0.3": None,
            "instance.arcs.2": arc("b", "a", None, -2),
            "end.fault": {"type": "not-improving", "direction": rationals(CYCLE)},
            "end.legal": {},
        },
        "no positive, finite length",
    ),
    ("shorter-sspa", {"end.legal": {}}, "only a step that a rule disputes"),
    ("run-gapa", {"end.legal": {}}, "unknown field 'legal'"),
    ("run-gapa", {"end.legal": {}, "end.unfinished": True}, "only a step that a rule disputes"),
]

RULES = [
    ("run-sapa", {"claim.label_rule": "steepest"}, "needs a run of preflow-push"),
    ("gain-per-arc", {"claim.label_rule": "dantzig"}, "not a rule made from labels"),
    ("gain-per-arc", {"claim.rule": {}}, "at most one of"),
    ("farkas-run", {"claim.label_rule": "steepest"}, "at most one of"),
    ("gain-per-arc", {"1.circuit": FILL}, "leads to a lower label"),
    ("gain-per-arc", {"1.choice": {}}, "unknown field 'choice'"),
    (
        "gain-per-arc",
        {"instance.arcs.1.3": "0", "claim.algorithm.dual.v": "3"},
        "does not improve",
    ),
    ("label-steepest", {"instance.arcs.1.3": "0", "claim.algorithm.dual.v": "3"}, "not improve"),
    ("label-steepest", {"2.choice": DROP}, "lacks the field 'choice'"),
    ("label-steepest", {"1.choice.s": "20"}, "it gains 7, and at most 6"),
    ("label-steepest", {"2.choice": {}}, "the dual witness fails"),
    ("label-steepest", {"3.choice": {}}, "the dual witness fails"),
    ("farkas-run", {"2.relabels": DROP}, "not admissible"),
    ("kept", {"rule.kept": "yes"}, "true or false"),
    ("kept", POLYHEDRON | {"rule.objective": {}}, "only a network's duals"),
    ("kept", {"rule.kept": False, "1.choice.best.0.b": "0"}, "lists a zero"),
    ("kept", {"1.circuit": DEAR}, "allow a gain of 3, and the step gains 1"),
    ("kept", {"1.choice.best.0.a": "2"}, "'lower x[a,b]': it gains 1"),
    ("kept", {"2.choice.best.0": {}}, "allow a gain of 3, and the step gains 1"),
    ("kept", {"end.stop": {"duals": [{}]}}, "the dual witness fails"),
    ("kept-ray", {"end.stop.choice.best.0": {}}, "'upper x[a,b]#2': it gains 1"),
    ("kept-ray", {"end.stop.choice.best.0.a": "1"}, "allow a gain of 2, and the step gains 1"),
    ("kept-big-m", {"1.choice.best": [{"a": "1"}]}, "must have 2 entries"),
    ("kept-big-m", {"2.choice.best.0": {}}, "allow a gain of 2, and the step gains 0"),
    ("kept-big-m", {"2.choice.best.1": {"a": "2"}}, "the dual witness fails"),
]
ALL = CLAIMS + PATHS + HUNGARIAN + PUSHES + IMPROVING + FAULTS + RULES


@pytest.mark.parametrize(("name", "edits", "message"), ALL)
def test_wrong_run(name, edits, message):
    found = findings(edited(name, edits))
    assert found.verdict == "rejected" and message in found.reason, found.reason


@pytest.mark.parametrize("fault", [{"type": "no-labels"}, {"type": "lower", "node": "t"}])
def test_faults_of_algorithm_4_do_not_follow_a_global_relabelling(fault):
    edits = {"instance.arcs.2": arc("v", "t"), "claim.algorithm.exhaustive": True}
    edits["end"] = {"end": 2, "walk": "edge", "fault": fault | {"direction": rationals(BACK)}}
    *lines, _, last = edited("run-preflow-push", edits)
    found = findings([*lines, last])
    assert found.verdict == "refuted" and "without global relabelling" in found.reason
    found = findings([*lines[:2], lines[2] | {"dual": {}}, last])
    assert found.verdict == "rejected" and "without global relabelling" in found.reason


@pytest.mark.parametrize(
    "circuit",
    [
        {"x[a,p]": 1, "s-[a]": -1, "s+[p]": -1},  # between matched nodes
        {"x[b,p]": 1, "s-[b]": -1, "s+[p]": -1},  # to a matched task
        {"x[b,q]": -1, "s-[q]": -1, "s+[b]": -1},  # between free nodes, but backwards
    ],
)
def test_a_zero_is_starred_only_by_raising_it_between_free_nodes(circuit):
    edits = {"instance.arcs.3.4": "2"} | illegal(circuit)
    found = findings(edited("shorter-hungarian", edits))
    assert found.verdict == "refuted" and "x[b,q] is a zero that can still" in found.reason
    assert findings(edited("shorter-hungarian", edits | illegal(B_TO_Q))).verdict == "rejected"


def rejection(lines):
    found = findings(lines)
    assert found.verdict == "rejected"
    return found.step, found.reason


def test_a_cancelled_cycle_is_judged_at_the_flow_that_it_leaves():
    """Lowering x[a,b] is closed at the start, and open once the cycle is cancelled."""
    step, reason = rejection(edited("negative-cycle", {"2.dual": DROP}))
    assert step == 2 and "lowering x[a,b] gains 1" in reason


def test_kept_potentials_go_stale_when_the_flow_changes():
    """They prove step 1 and never change. Step 2 opens a move that they do not cover."""
    edits = {
        "instance.supply": {"a": "3", "b": "-3"},
        "instance.arcs.2": arc("a", "b"),
        "rule.objective.x[a,b]#3": "7/2",
        "claim.start": {"s-[a]": "3", "s+[b]": "3"},
        "2.choice.best.0": "enumeration",
    }
    *lines, last = edited("kept", edits)
    circuit = {"x[a,b]#3": 1, "s-[a]": -1, "s+[b]": -1}
    third = lines[2] | {"step": 3, "circuit": circuit, "choice": {"best": [{}]}}
    step, reason = rejection([*lines, third, last | {"end": 3}])
    assert step == 3 and "'upper x[a,b]#2': it gains 2" in reason


def test_kept_potentials_go_stale_under_steepest():
    """They prove the slope 3/4 of step 1, and nothing at their arcs changes but the slope."""
    edits = {"rule.name": "steepest", "1.choice.best.0": {"a": "5/4", "b": "-5/4"}}
    step, reason = rejection(edited("kept", edits | {"2.choice.best.0": {}}))
    assert step == 2 and "at most 1/4" in reason


@pytest.mark.parametrize(
    ("name", "edits", "expected"),
    [
        ("run-sspa", {}, ("certified", "sspa", 0)),
        ("negative-cycle", {}, ("certified", "sspa", 1)),
        ("run-preflow-push", {}, ("certified", "preflow-push", 0)),
        ("global-relabelling", {}, ("certified", "preflow-push", 1)),
        ("run-gapa", {"end.unfinished": True}, ("undecided", "gapa", 0)),
        ("farkas-run", {}, ("refuted", "preflow-push", 0)),
        ("legal", {}, ("refuted", "sspa", 0)),
        ("legal-pivot", {}, ("refuted", "hungarian", 0)),
        ("legal-relabels", {}, ("refuted", "preflow-push", 0)),
        ("legal", {"end.legal": DROP}, ("refuted", None, 0)),
        (
            "legal",
            {"end.fault": {"type": "not-finished", "better": CHEAP}, "end.legal": DROP},
            ("refuted", "sspa", 0),
        ),
        (
            "illegal",
            {"end.fault.type": "short", "end.fault.length": "1", "end.fault.longer": "2"},
            ("refuted", None, 0),
        ),
        ("illegal-start", {}, ("refuted", None, 0)),
        ("kept", {}, ("certified", None, 0)),
        *[(name, {}, ("refuted", None, 0)) for name in RUN_FAULTS],
    ],
)
def test_the_algorithm_is_reported_just_if_it_is_proved(name, edits, expected):
    found = findings(edited(name, edits))
    assert (found.verdict, found.algorithm, found.beyond) == expected, found.reason


def test_keeping_all_labels_has_a_budget():
    assert findings(sample("no-labels"), budget=1).verdict == "undecided"
