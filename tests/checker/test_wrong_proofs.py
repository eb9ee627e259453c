"""For each rule of the specification, a log that breaks it and is rejected for that reason."""

import pytest
from support.logs import DROP, edited, findings, sample

LOOP_AND_CYCLE = {"x[a,b]": 1, "x[b,a]": 1, "x[b,b]": 1}
SECOND_BEST = {"x[a,b]#2": 1, "s+[b]": -1, "s-[a]": -1}
TAKE_SECOND_BEST = {"1.circuit": SECOND_BEST, "1.blocked_by": "upper x[a,b]#2"}

TWICE_AS_MUCH = {
    "instance.supply": {"a": "2", "b": "-2"},
    "instance.arcs.1.3": "2",
    "claim.start": {"s+[b]": "2", "s-[a]": "2"},
    "1.length": "2",
}


def without_a_way_through(slack):
    """No circuit passes the dummy, so the potentials for M's slope pass. The bound is loose."""
    face = [f"lower {name}" for name in ("s+[a]", "s+[b]", "s-[a]", "s-[b]") if name != slack]
    edits = {"rule.face": face, "rule.big_m": {"slope": {}, "bound": "0", "strict": False}}
    return edits | {"1.choice.best.1": {}, "2.choice.best.1": {}, "end.stop": DROP}


WALKS = [
    ("min-cost", {"claim.start.s+[c]": "3"}, "violates 'balance c'"),
    ("general-walk", {"claim.start": {"x1": "-1"}}, "violates 'row 6'"),
    ("min-cost", {"claim.start": {"x[a,b]": "2", "x[b,c]": "2"}}, "violates 'upper x[a,b]'"),
    ("general-walk", {"claim.start": {"x1": "1"}}, "the start is no vertex"),
    ("min-cost", {"claim.start.s+[b]": "1", "claim.start.s-[b]": "1"}, "the start is no vertex"),
    ("min-cost", {"claim.face": "flows"}, "not on the claimed face"),
    ("min-cost", {"claim.face": ["lower s+[a]", "upper x[a,b]"]}, "not on the claimed face"),
    ("max-flow", {"claim.face": "lemma-3"}, "leaves the claimed face"),
    ("min-cost", {"1.circuit": {"x[a,b]": 1, "s-[a]": -1, "s-[b]": 1}}, "leaves the claimed face"),
    ("min-cost", {"1.circuit": {"x[b,c]": 1, "s+[b]": 1, "s+[c]": -1}}, "leaves the claimed face"),
    ("min-cost", {"1.circuit.s-[a]": DROP}, "not in the kernel: it breaks 'balance a'"),
    ("min-cost", {"1.circuit.s+[c]": DROP}, "not in the kernel: it breaks 'balance c'"),
    ("min-cost", {"1.circuit": {"x[a,b]": 1}}, "not in the kernel"),
    ("min-cost", {"1.circuit.x[a,b]#2": 2}, "not in the kernel"),
    ("lower-bounds", {"1.circuit": LOOP_AND_CYCLE}, "minimal support"),
    ("lower-bounds", {"1.circuit": {"x[b,b]": 1, "s+[a]": 1, "s-[a]": 1}}, "minimal support"),
    ("lower-bounds", {"2.circuit.x[b,b]": 2, "2.length": "1/2"}, "not coprime"),
    ("lower-bounds", {"2.circuit.x[b,b]": -2}, "not coprime"),
    ("general-walk", {"1.circuit.x1": 2, "1.length": "2"}, "not coprime"),
    ("general-walk", {"1.circuit": {"x1": 3, "x2": 1}}, "minimal support"),
    ("polyhedron", {"1.circuit": {"x1": -1, "x3": 2}}, "not in the kernel"),
    (
        "circuits",
        {"instance.rows": [[{"x1": "1", "x2": "1"}, "=", "0"], [{"x3": "1"}, "<=", "0"]]},
        "minimal support",
    ),
    ("min-cost", {"1.kind": "cycle"}, "the circuit's kind"),
    ("general-walk", {"1.kind": "path"}, "unknown field 'kind'"),
    ("min-cost", {"1.length": "0"}, "must be positive"),
    ("min-cost", {"1.length": "-1"}, "must be positive"),
    ("min-cost", {"1.length": "2"}, "violates 'upper x[a,b]'"),
    ("min-cost", {"2.length": "2"}, "violates 'lower s+[c]'"),
    ("min-cost", {"1.length": "1/2"}, "it is not maximal"),
    ("min-cost", {"1.blocked_by": "lower s+[a]"}, "does not block the step"),
    ("min-cost", {"1.face_dim": 2}, "the dimension of the step's face"),
    ("general-walk", {"2.end_dim": 0}, "the dimension of the end point's face"),
    ("general-walk", {"end.walk": "vertex"}, "the kind of walk"),
    ("vertex-walk", {"end.walk": "edge"}, "the kind of walk"),
    ("min-cost", {"end.end": 3}, "the number of steps"),
    ("min-cost", {"1.choice": {}}, "unknown field 'choice'"),
    ("min-cost", {"1.terms": {}}, "unknown field 'terms'"),
    ("min-cost", {"end.stop": {}}, "unknown field 'stop'"),
    ("unfinished", {"end.unfinished": False}, "unfinished"),
    (
        "farkas-opposite",
        {"claim.rule": sample("dantzig")[0]["claim"]["rule"]},
        "at most one of",
    ),
]

OUTCOMES = [
    ("min-cost", {"end.problem.outcome": "solved"}, "not an outcome"),
    ("min-cost", {"end.problem.value": "4"}, "the optimal value"),
    ("min-cost", {"end.problem.dual.a": "3"}, "the dual witness fails"),
    ("min-cost", {"end.problem.dual.b": "1"}, "the dual witness fails"),
    ("min-cost", {"2": DROP, "end.end": 1}, "not feasible for the problem"),
    (
        "min-cost",
        {"end.problem": {"outcome": "optimal", "value": "5", "cut": ["a"], "side": "supply"}},
        "a cut proves optimality only",
    ),
    (
        "min-cost",
        {"end.problem": {"outcome": "infeasible", "cut": ["a", "b"], "side": "supply"}},
        "needs a bound",
    ),
    (
        "min-cost",
        {"end.problem": {"outcome": "infeasible", "cut": [], "side": "supply"}},
        "no contradiction",
    ),
    ("max-flow", {"end.problem.cut": ["s"]}, "the dual witness fails"),
    ("max-flow", {"end.problem.cut": ["s", "v", "v"]}, "repeats a node"),
    ("max-flow", {"end.problem.cut.1": "w"}, "not a node"),
    ("max-flow", {"end.problem.side": "demand"}, "a cut proves optimality only"),
    ("cut", {"end.problem.side": "demand"}, "no contradiction"),
    ("cut", {"end.problem.side": "left"}, "not a side"),
    ("cut", {"end.problem.cut": DROP, "end.problem.hall": ["a"]}, "a Hall set proves only"),
    (
        "assignment",
        {"end.problem": {"outcome": "optimal", "value": "5", "hall": [], "side": "supply"}},
        "a Hall set proves only",
    ),
    ("hall", {"end.problem.hall": ["r1"]}, "no contradiction"),
    ("hall", {"end.problem.hall": ["r1", "r2", "c1"]}, "people only"),
    (
        "unbounded",
        {"end.problem.point": {"s+[b]": "1", "s-[a]": "1"}},
        "does not start at a feasible point",
    ),
    ("unbounded", {"end.problem.point": {}}, "violates"),
    ("unbounded", {"end.problem.ray": {"x[a,b]": "1"}}, "the ray breaks"),
    (
        "unbounded",
        {"end.problem.ray": {"x[a,b]": "1", "x[a,b]#2": "-1"}},
        "a constraint blocks the ray",
    ),
    (
        "unbounded",
        {"end.problem.ray": {"x[a,b]": "1", "s+[a]": "1", "s-[b]": "1"}},
        "a constraint blocks the ray",
    ),
    ("unbounded", {"instance.arcs.1.4": "1"}, "does not improve along the ray"),
    ("polyhedron", {"end.problem.dual.row 3": "2"}, "the multipliers leave"),
    (
        "polyhedron",
        {"end.problem.dual": {"row 1": "-2", "row 2": "1", "row 4": "-1"}},
        "the dual witness fails",
    ),
    (
        "polyhedron",
        {"end.problem.dual": {"row 2": "3", "row 3": "2", "row 4": "1"}},
        "the dual witness fails",
    ),
    ("polyhedron", {"end.problem.dual": DROP, "end.problem.cut": []}, "lacks the field 'dual'"),
    ("empty", {"end.dual": {"row 1": "-1", "row 2": "-1", "row 3": "-1"}}, "needs a bound"),
    ("empty", {"instance.rows.0.2": "0"}, "no contradiction"),
    ("empty", {"end.end": 1}, "the number of steps"),
]

RULES = [
    ("dantzig", {"rule.name": "bland"}, "not a rule"),
    ("dantzig", {"rule.sense": "least"}, "not a sense"),
    ("dantzig", {"1.choice": DROP}, "lacks the field 'choice'"),
    ("dantzig", {"1.choice": {}}, "lacks the field 'best'"),
    ("dantzig", {"1.choice.best": []}, "must have 1 entries"),
    ("unfinished", {"1.choice.best": ["enumeration"]}, "unknown field 'best'"),
    ("dantzig", {"rule.face": ["lower x[a,b]"]}, "not feasible within the rule's face"),
    ("dantzig", {"rule.sense": "maximize"}, "does not improve"),
    ("unfinished", {"rule.objective.x2": "-1"}, "does not improve"),
    ("dantzig", TAKE_SECOND_BEST, "allow a gain of 13, and the step gains 9"),
    (
        "dantzig",
        TAKE_SECOND_BEST | {"1.choice.best": [{"a": "7", "b": "2"}]},
        "and at most 0 is allowed",
    ),
    ("dantzig", TAKE_SECOND_BEST | {"1.choice.best": ["enumeration"]}, "is better than the step"),
    (
        "dantzig",
        TAKE_SECOND_BEST | {"rule.name": "steepest", "1.choice.best": [{"a": "5/2", "b": "-5/2"}]},
        "the dual witness fails",
    ),
    ("dantzig", {"1.choice.best": [{"a": "8", "b": "8"}]}, "allow a gain of 14"),
    ("dantzig", TAKE_SECOND_BEST | TWICE_AS_MUCH, "allow a gain of 13, and the step gains 9"),
    (
        "ray",
        {"end.stop": {"ray": {"x2": 1}, "choice": {"best": ["enumeration"]}}},
        "is better than the step",
    ),
    ("enumeration", without_a_way_through("s+[a]"), "nothing shows"),
    ("enumeration", without_a_way_through("s-[a]"), "nothing shows"),
    ("greatest", {"1.choice.best": [{}]}, "proved by enumeration"),
    ("greatest", {"rule.name": "dantzig", "1.choice.best": [{}]}, "on a general polyhedron"),
    ("greatest", {"rule.objective.x2": "-1/2"}, "is better than the step"),
    ("enumeration", {"rule.objective.x[b,b]": "-1"}, "is better than the step"),
    ("enumeration", {"1": sample("enumeration")[2] | {"step": 1}}, "is better than the step"),
    ("steepest", {"1.choice.best.0": {}}, "the dual witness fails"),
    ("steepest", {"end.stop.duals.0": {}}, "the dual witness fails"),
    ("steepest", {"end.stop.duals": []}, "must have 1 entries"),
    ("mean-cycle", {"2": DROP, "1": DROP, "end.end": 0}, "not on the rule's face"),
    ("ray", {"end.stop.ray": {"x2": 1}}, "the dual witness fails"),
    ("ray", {"end.stop.ray": {"x1": -1}}, "not feasible at this point"),
    ("ray", {"end.stop.ray": {"x1": 2}}, "not coprime"),
    (
        "ray",
        {
            "rule.name": "improving",
            "end.stop.choice": {},
            "instance.rows.2": [{"x1": "1"}, "<=", "5"],
        },
        "a constraint blocks the ray",
    ),
    ("big-m-strict", {"rule.name": "greatest"}, "big_m needs"),
    ("big-m-strict", {"rule.big_m.strict": 1}, "strict must be true or false"),
    ("big-m-strict", {"rule.big_m.strict": False}, "does not improve"),
    ("big-m-strict", {"rule.big_m.bound": "1/3"}, "does not improve"),
    ("big-m-strict", {"rule.big_m.slope": {}, "rule.objective": {}}, "does not improve"),
    ("big-m-strict", {"rule.big_m.bound": "1", "1.choice.best.0": {"a": "1"}}, "nothing shows"),
    ("big-m-strict", {"1.choice.best.1": {"a": "1"}}, "and at most 0 is allowed"),
    ("big-m-strict", {"end.stop.duals.1": {"a": "2"}}, "the dual witness fails"),
    ("big-m-rival", {"rule.big_m.slope.x1": "-1", "rule.big_m.bound": "-1"}, "does not improve"),
    (
        "big-m-rival",
        {"rule.big_m.slope.x2": "2", "rule.objective": {"x1": "1"}},
        "is better than the step",
    ),
    ("big-m-rival", {"rule.big_m.strict": True}, "nothing shows"),
    ("big-m-rival", {"1.choice.rival": DROP}, "nothing shows"),
    ("big-m-rival", {"rule.big_m.bound": "2"}, "does not overtake"),
    ("big-m-rival", {"1.choice.rival": {"x1": 1}}, "does not overtake"),
    ("big-m-stop", {"end.stop.rival": {"s+[v]": 1, "s-[v]": 1}}, "does not overtake"),
]

FIRST_PIVOT = sample("simplex")[1]["pivots"][0]
PIVOTS = [
    ("simplex", {"claim.rule": DROP}, "pivots need a rule"),
    ("big-m-strict", {"claim.simplex": {"basis": [], "ties": "any"}}, "pivots need a rule"),
    ("greatest", {"claim.simplex": {"basis": [], "ties": "any"}}, "needs a network"),
    ("simplex", {"claim.simplex.ties": "random"}, "not a tie-break"),
    ("simplex", {"claim.simplex.basis.3": DROP}, "must have 4 entries"),
    ("simplex", {"claim.simplex.basis.3": "x[r1,c1]"}, "dependent"),
    ("simplex", {"claim.simplex.basis.3": "s+[c1]"}, "dependent"),
    ("simplex", {"claim.simplex.basis.3": "y"}, "not a variable"),
    ("simplex", {"claim.simplex.basis.3": "s+[r2]"}, "within the rule's face"),
    ("simplex", {"rule.face": ["upper x[r2,c2]"]}, "within the rule's face"),
    ("simplex", {"claim.simplex.basis.3": "x[r2,c2]"}, "neither basic nor at its lower bound"),
    ("simplex", {"1.pivots": []}, "needs a pivot"),
    ("simplex", {"1.pivots.0.potentials.r2": "15"}, "nonzero reduced cost"),
    ("simplex", {"1.pivots.0.enter": "x[r1,c2]"}, "does not let x[r1,c2] enter"),
    ("simplex", {"1.pivots.0.leave": "x[r1,c1]"}, "does not let x[r1,c1] leave"),
    ("simplex", {"2.pivots.0.leave": "s-[r2]"}, "does not let s-[r2] leave"),
    ("simplex", {"claim.simplex.ties": "lowest-index"}, "does not let s-[r1] leave"),
    ("simplex", {"1.pivots.0.circuit.s+[c1]": DROP}, "not in the kernel"),
    (
        "simplex",
        {"1.pivots.0.circuit": {"x[r1,c1]": -1, "s+[c1]": 1, "s-[r1]": 1}},
        "not the entering variable's cycle",
    ),
    (
        "simplex",
        {"1.pivots.0.circuit": {"x[r1,c1]": 1, "s-[c1]": 1, "s-[r1]": -1}},
        "not the entering variable's cycle",
    ),
    ("simplex", {"1.pivots": [FIRST_PIVOT, FIRST_PIVOT]}, "the length of a degenerate pivot"),
    ("simplex", {"2.pivots.1": DROP}, "does not make this step"),
    (
        "simplex",
        {
            "2": DROP,
            "end.end": 1,
            "end.stop": DROP,
            "end.basis.potentials": sample("simplex")[2]["pivots"][0]["potentials"],
        },
        "can still enter",
    ),
    ("simplex", {"end.basis.pivots": [FIRST_PIVOT]}, "nonzero reduced cost"),
    ("simplex", {"end.basis": DROP}, "lacks the field 'basis'"),
]

RULE = {"name": "improving", "sense": "minimize", "objective": {"x1": "1"}}
FAULTS = [
    ("short", {"end.fault.type": "long"}, "not a type of fault"),
    ("no-move", {"end.fault.direction": {"x1": "1"}}, "has a direction and a positive length"),
    ("kernel", {"end.fault.direction.x1": "-1"}, "keeps 'row 1'"),
    ("kernel", {"end.fault.constraint": "row 3"}, "not an equation"),
    ("support", {"end.fault.smaller": {}}, "nonzero vector of the kernel"),
    ("support", {"end.fault.direction": {"x1": "2", "x2": "2"}}, "not strictly smaller"),
    ("support", {"end.fault.direction": {"x1": "1"}}, "not strictly smaller"),
    (
        "kernel",
        {
            "end.fault": {
                "type": "support",
                "direction": {"x1": "-1", "x2": "1"},
                "smaller": {"x2": "1"},
            }
        },
        "nonzero vector of the kernel",
    ),
    ("blocked", {"end.fault.constraint": "row 2"}, "does not block"),
    ("blocked", {"end.fault.constraint": "row 6"}, "does not block"),
    ("kernel", {"end.fault.type": "blocked"}, "not an inequality"),
    ("overshoot", {"end.fault.length": "4"}, "satisfies 'row 2'"),
    ("overshoot", {"end.fault.length": "3"}, "satisfies 'row 2'"),
    ("overshoot", {"end.fault.length": "-1", "end.fault.constraint": "row 6"}, "must be positive"),
    ("overshoot", {"end.fault.constraint": "row 7"}, "not a constraint"),
    ("overshoot", {"end.fault.constraint": []}, "not a constraint"),
    ("short", {"end.fault.length": "4"}, "not a longer feasible length"),
    ("short", {"end.fault.longer": "5"}, "not a longer feasible length"),
    ("short", {"end.fault.length": "0"}, "must be positive"),
    ("short", {"end.fault.direction": {}}, "nonzero vector of the kernel"),
    ("endless", {"end.fault.direction": {"x1": "-1"}}, "a constraint blocks"),
    ("endless", {"end.fault.direction": {}}, "nonzero vector of the kernel"),
    ("leaves-face", {"end.fault.direction": {"x1": "1"}}, "keeps 'row 1'"),
    ("leaves-face", {"end.fault.constraint": "row 4"}, "not one of the face's constraints"),
    ("leaves-face", {"end.fault.constraint": "row 9"}, "not an inequality"),
    ("not-improving", {"rule.objective.s-[a]": "1"}, "gains 1/2"),
    ("not-improving", {"claim.rule": DROP}, "not a type of fault for this claim"),
    ("not-improving", {"rule.face": "flows"}, "needs a rule"),
    ("not-improving", {"rule.big_m": {"slope": {}, "bound": "0", "strict": True}}, "needs a rule"),
    ("not-best", {"rule.objective.x[b,c]": "2"}, "does not prefer"),
    ("not-best", {"rule.name": "improving"}, "does not prefer"),
    ("not-best", {"rule.face": ["lower x[b,c]"]}, "not feasible at this point"),
    ("not-best", {"end.fault.direction": {}}, "nonzero vector of the kernel"),
    ("not-finished", {"rule.objective.s+[t]": "-1"}, "does not improve"),
    ("other-pivot", {"claim.simplex.ties": "any"}, "only lowest-index"),
    (
        "not-improving",
        {"end.fault.type": "other-pivot", "end.fault.pivots": []},
        "not a type of fault for this claim",
    ),
    ("other-pivot", {"end.fault.pivots.1": DROP}, "do not lead to another step"),
    (
        "other-pivot",
        {
            "end.fault.direction": {
                k: str(2 * v)
                for k, v in sample("other-pivot")[-1]["fault"]["pivots"][1]["circuit"].items()
            }
        },
        "do not lead to another step",
    ),
    ("outside", {"end.start_fault.constraint": "row 1"}, "satisfies 'row 1'"),
    ("outside", {"end.start_fault.type": "short"}, "not a type of fault"),
    ("outside", {"end.end": 1}, "the number of steps"),
    ("outside", {"claim.rule": RULE}, "unknown field 'rule'"),
    ("off-face", {"claim.start": {}}, "holds with equality at the point"),
    ("no-vertex", {"end.fault.along": {}}, "nonzero vector of the kernel"),
    ("no-vertex", {"claim.items.0.points.0": {}}, "one way or the other"),
    ("no-vertex", {"claim.items.0.points.0": {"x1": "4"}}, "one way or the other"),
    (
        "vertex",
        {
            "claim.items.0.points.0": {"x1": "1", "x2": "1"},
            "1": DROP,
            "end": {
                "end": 0,
                "fault": {"type": "no-vertex", "along": {"x1": "1"}, "point": "last"},
            },
        },
        "nonzero vector of the kernel",
    ),
]

FARKAS = [
    ("farkas-opposite", {"claim.objective.rule": "greatest"}, "not a rule"),
    ("farkas-opposite", {"claim.objective.complete": 0}, "true or false"),
    ("farkas-opposite", {"3.terms.weight": "2"}, "the sum has"),
    ("farkas-opposite", {"1.terms.weight": "-1", "3.terms.weight": "-1"}, "must be positive"),
    ("farkas-opposite", {"1.terms": DROP, "3.terms": DROP}, "no strict inequality"),
    ("farkas-dantzig", {"claim.objective.rule": "any"}, "unknown field 'rivals'"),
    ("farkas-dantzig", {"claim.objective.rule": "steepest"}, "the sum has"),
    ("farkas-dantzig", {"1.terms.rivals.0.weight": "-1"}, "must be positive"),
    ("farkas-dantzig", {"1.terms.rivals.0.circuit": {"x1": -1}}, "not feasible at this point"),
    ("farkas-complete", {"claim.objective.complete": False}, "unknown field 'rivals'"),
]

LISTS = [
    ("vertex", {"claim.items": []}, "lists no item"),
    ("vertex", {"claim.items.0.points": []}, "one point or two"),
    ("vertex", {"claim.items.1": {"points": [{"x2": "2"}]}}, "lacks the field 'item'"),
    ("vertex", {"1.item": 2}, "the item"),
    ("vertex", {"end.end": 2}, "the items proved"),
    ("vertex", {"1.rows.2": DROP}, "must have 3 entries"),
    ("vertex", {"1.rows.2": "row 2"}, "not active"),
    ("vertex", {"1.rows.2": "row 3"}, "dependent"),
    ("vertex", {"1.objective.x2": "-2"}, "not the sum of the active"),
    ("vertex", {"claim.items.0.objective": {}}, "not the sum of the active"),
    ("vertex", {"claim.face": ["row 2"]}, "not a vertex of the face"),
    ("edge", {"claim.items.0.points.1.x1": "3"}, "not a vertex of the face"),
    ("edge", {"claim.items.0.points.1": {}}, "the two points are the same"),
    ("no-vertex", {"end.end": 1}, "the items proved"),
    ("no-vertex", {"end.fault.point": "second"}, 'is not "first" or "last"'),
    ("same", {"end.fault.type": "other"}, "not a type of fault"),
    ("same", {"claim.items.0.points.1": DROP}, "the same point twice"),
    ("same", {"claim.items.0.points.1": {"x1": "4"}}, "the same point twice"),
    ("no-edge", {"claim.items.0.points": [{"x1": "1"}]}, "holds no segment"),
    ("no-edge", {"end.fault.along.x2": "1"}, "runs along the segment"),
    (
        "no-edge",
        {"claim.items.0.points.1": {"x1": "4"}, "end.fault.along": {"x2": "1"}},
        "one way or the other",
    ),
    ("rival", {"claim.items.0.objective": DROP}, "needs a claimed objective"),
    ("rival", {"claim.face": ["row 4"]}, "must lie on the face"),
    ("rival", {"end.fault.point.x1": "5"}, "the rival is worse"),
    ("rival", {"end.fault.point.x2": "6"}, "lies in line"),
    ("rival", {"claim.items.0.points.1": {"x1": "6", "x2": "2"}}, "lies in line"),
    ("circuits", {"2.circuit": {"x1": -1, "x2": 1}}, "listed already"),
    ("circuits", {"2.circuit": {"x1": 2, "x2": -1, "x3": -1}}, "minimal support"),
    ("circuits", {"end.end": 2}, "the number of circuits"),
    (
        "circuits",
        {
            "0.instance": sample("cut")[0]["instance"],
            "1": {"circuit": {"s+[a]": 1, "s-[a]": 1}, "kind": "path"},
        },
        "the circuit's kind",
    ),
    ("decomposition", {"claim.to.x1": "9"}, "violates"),
    ("decomposition", {"1.length": "2"}, "do not sum"),
    ("decomposition", {"1.length": "-3"}, "must be positive"),
    ("decomposition", {"1.length": "5", "2.circuit": {"x2": 1}}, "the wrong sign"),
    ("decomposition", {"claim.to": {"x1": "3"}}, "the wrong sign"),
]


@pytest.mark.parametrize(
    ("name", "edits", "message"), WALKS + OUTCOMES + RULES + PIVOTS + FAULTS + FARKAS + LISTS
)
def test_wrong_log(name, edits, message):
    found = findings(edited(name, edits))
    assert found.verdict == "rejected" and message in found.reason, found.reason
