"""Logs on either side of a rule: an error in the other direction, a tie, a degenerate case."""

from fractions import Fraction

import pytest
from support.logs import DROP, as_bytes, edited, findings, sample
from support.truth import assert_true
from support.written_logs import network_walk, rationals, told, walk, with_supplies

from exactpf.checker.core.budget import Budget
from exactpf.checker.core.instance import read_instance
from exactpf.checker.core.rank import PRIME, rank
from exactpf.checker.core.syntax import integer_vector, vector
from exactpf.checker.side_claims.theorems import hungarian_objective

UNSHOWN = "the fault does not show"
NO_EDGE = {"claim.edge": DROP}
STRIP = [sample("relaxed")[0]["instance"]["rows"][k] for k in (1, 3)]
NO_VERTEX = {"end": 0, "start_fault": {"type": "no-vertex", "along": {"x1": "1"}}}
THERE_AND_BACK = [{"x1": -1}, {"x1": 1}, *sample("distance-pair")[11]["circuits"]]
ROUND_THE_CORNER = {"claim.from": {"x1": "1", "x2": "1"}, "claim.to": {}}
MOVING = sample("textbook")[1]["pivots"][1]


def circuit_bounds(low, high, *hardest):
    return NO_EDGE | {"claim.circuit": {"bounds": [low, high], "hardest": list(hardest)}}


def ends_with(lines, count):
    """The sample's lines are replaced from the last one on."""
    return {str(count + k): line for k, line in enumerate(lines, 1)}


INSTANCES = [
    ("min-cost", {"0.format": "a-log"}, "no proof log"),
    ("min-cost", {"instance.arcs.0.5": "0"}, "must have 5 entries"),
    ("min-cost", {"instance.arcs.0": "ab011"}, "must be an array"),
    ("min-cost", {"instance.arcs.0.4": "10/2"}, "lowest terms"),
    ("assignment", {"instance.nodes.4": "idle"}, "supply 1 or -1"),
    ("assignment", {"instance.arcs.3.0": "c1"}, "joins a person to a task"),
    ("assignment", {"instance.arcs.3.2": "-1"}, "joins a person to a task"),
]
POINTS = [
    ("cut", {"claim.start": {"x[a,b]": "2"}}, "the point violates 'upper x[a,b]'"),
    ("cut", {"claim.start.s-[a]": "3"}, "violates 'balance a'"),
    *[("kernel", {"claim.start.x1": value}, "violates 'row 1'") for value in "13"],
    ("skeleton-rays", {"1.point.x3": "-1"}, "breaks an equation"),
    ("distance-optimum", {"1": {"end": 0}, "claim.from": DROP}, "must list the whole skeleton"),
]
STEPS = [
    ("min-cost", {"1.kind": DROP}, "lacks the field 'kind'"),
    ("min-cost", {"1.circuit": {"x[a,b]": -1}}, "not in the kernel"),
    ("min-cost", {"1.blocked_by": "lower x[b,c]"}, "it is blocked by ['upper x[a,b]']"),
    ("hall", {"end.problem.side": "demand"}, "people only, or tasks only"),
    ("farkas-dantzig", {"end.unfinished": True}, "unknown field 'unfinished'"),
    ("unfinished", {"end.stop": {"duals": [{}]}}, "unknown field 'stop'"),
    ("greatest", {"1.choice.best.0": {}}, "greatest improvement is proved by enumeration"),
    ("simplex", {"1.pivots.0.circuit": {"s+[r1]": 1, "s-[r1]": 1}}, "entering variable's cycle"),
    (
        "lower-bounds",
        {
            "1": {"end": 0, "walk": "edge"},
            "1.fault": {"type": "kernel", "direction": {"x[b,b]": "1"}, "constraint": "balance b"},
        },
        "keeps 'balance b'",
    ),
]
RUNS = [
    # Each of these steps is too short for its dual, since it uses an arc that is full.
    ("run-sspa", {"2.circuit": sample("run-sspa")[1]["circuit"]}, "cheaper by -2"),
    ("run-sapa", {"2.circuit": sample("run-sapa")[1]["circuit"]}, "allow a path of 2 arcs"),
    ("run-preflow-push", {"3.circuit": sample("run-preflow-push")[2]["circuit"]}, "not admissible"),
    ("run-preflow-push", {"instance.arcs.0.3": None}, "it is not maximal"),
    ("textbook", {"claim.algorithm.name": "mean-cycle"}, "unknown field 'basis'"),
    (
        "textbook",
        {
            "instance.objective": {"x1": "1", "x2": "2"},
            "1.pivots": [MOVING | {"dual": {"row 2": "-1", "row 3": "-2"}}],
        },
        "keep the rest of the basis",
    ),
    (
        "run-gapa",
        {"instance.arcs.3": ["v", "v", "1", "1", "0"], "claim.start": {"x[v,v]": "1"}},
        "the lower bound 0",
    ),
    ("hungarian-dual", {"claim.algorithm.dual.q": "1"}, "not the reduction at q"),
    ("hungarian-dual", {"2.dual.r": "1"}, "treats r unlike another free line"),
    ("hungarian-dual", {"2.dual": {"a": "2"}}, "x[a,p] is no zero"),
    (
        "run-hungarian",
        {"2.circuit": {"x[a,p]": -1, "x[a,q]": 1, "x[b,q]": -1, "x[b,p]": 1}, "2.kind": "cycle"},
        "does not lead from a free person",
    ),
    ("shorter-cycle", {"claim.algorithm.name": "mean-cycle"}, UNSHOWN),
    (  # a path between other slacks is no rival, even if it gains
        "shorter-sspa",
        {"instance.arcs.0.4": "-1", "end.fault.better": {"x[a,b]": 1, "s+[a]": 1, "s+[b]": -1}},
        UNSHOWN,
    ),
]
DISTANCES = [
    ("distance-none", ROUND_THE_CORNER | circuit_bounds(None, None, 4, 3), "only 2 steps"),
    (  # the same, with rows whose entries are not coprime
        "distance-none",
        ROUND_THE_CORNER
        | circuit_bounds(None, None, 4, 3)
        | {"instance.rows.0": [{"x1": "2"}, "<=", "2"], "instance.rows.2.0.x1": "-2"}
        | {"instance.rows.1": [{"x2": "2"}, "<=", "2"], "instance.rows.3.0.x2": "-2"},
        "only 2 steps",
    ),
    (  # the search passes over the rays
        "distance-optimum",
        {"claim.monotone": DROP, "claim.to": {"x1": "2"}}
        | circuit_bounds(3, None, 1, 3)
        | ends_with([{"circuit": {"x1": 1}}, {"circuit": {"x2": 1}}], 3)
        | ends_with([{"circuit": {"x1": 1, "x2": -k}} for k in (1, 2)] + [{"end": 7}], 5),
        "only 2 steps",
    ),
]


@pytest.mark.parametrize(("name", "edits", "words"), INSTANCES + POINTS + STEPS + RUNS + DISTANCES)
def test_a_near_miss_is_rejected(name, edits, words):
    found = findings(edited(name, edits))
    assert found.verdict == "rejected" and words in found.reason, found.reason


@pytest.mark.parametrize(
    ("name", "edits", "words"),
    [
        ("kernel", {"end.fault.direction.x2": "-1"}, "row 1 gives -1, not 0"),
        ("not-best", {}, "it scores 6, another circuit 7"),
        (
            "endless",
            {
                "claim.rule": {"name": "greatest", "sense": "maximize", "objective": {"x1": "1"}},
                "end.fault": {"type": "not-best", "direction": {"x2": "1"}, "better": {"x1": 1}},
            },
            "another circuit without end",
        ),
        (
            "cut",
            {
                "claim.face": ["upper x[a,b]"],
                "2": DROP,
                "1": {"end": 0, "start_fault": {"type": "off-face", "constraint": "upper x[a,b]"}},
            },
            "the start is not on the face",
        ),
        ("outside", {"0.version": 2, "claim.relax": ["start"]}, "the start is outside"),
        (
            "relaxed",
            {
                "instance.rows": STRIP,
                "claim.relax": ["length"],
                "3": DROP,
                "2": DROP,
                "1": NO_VERTEX,
            },
            "the start is no vertex",
        ),
        (
            "no-vertex",
            {"claim.items.0.points": [{}, {"x1": "1"}], "end.fault.point": "last"},
            "refuted: the last point is no vertex",
        ),
        *[
            (  # nothing blocks the direction one way
                "no-vertex",
                {"0.instance": sample("endless")[0]["instance"], "end.fault.along.x1": sign},
                "the point is no vertex",
            )
            for sign in ("1", "-1")
        ],
        ("no-vertex", {"claim.items.1": {"points": [{}]}}, "refuted: item 1: the point is no"),
        (
            "illegal",
            {"end.fault.direction": {"x[s,v]": "1/2", "s+[s]": "1/2", "s-[v]": "1/2"}},
            "s > v does not send new flow",
        ),
        (
            "shorter-sapa",
            {
                "instance.nodes.3": "w",
                "instance.arcs.2": ["v", "w", "0", "1", "0"],
                "instance.arcs.3": ["w", "t", "0", "1", "0"],
                "end.fault.direction.x[v,t]": DROP,
                "end.fault.direction.x[v,w]": "1",
                "end.fault.direction.x[w,t]": "1",
                "end.fault.better": {"x[s,v]": 1, "x[v,t]": 1, "s+[s]": 1, "s-[t]": 1},
            },
            "s > v > t has 2 arcs, and this path 3",
        ),
    ],
)
def test_a_refutation_says_what_it_proved(name, edits, words):
    lines = edited(name, edits)
    assert told(lines).startswith("refuted") and words in told(lines)
    assert_true(lines, "refuted")


def test_an_objective_that_need_not_stop_is_refuted_as_such():
    words = "refuted: no linear objective makes every step a Dantzig step"
    assert told(sample("farkas-dantzig")) == words


def test_a_walk_without_relax_reports_none():
    assert [findings(sample(name)).relax for name in ("outside", "min-cost")] == [None, None]


@pytest.mark.parametrize(
    ("name", "edits", "verdict"),
    [
        # A circuit off the rule's face is steeper.
        ("mean-cycle", {"2.choice.best.0": "enumeration"}, "certified"),
        # Two rows block the step, and lower the dimension by one.
        ("relaxed", {"instance.rows.4": [{"x2": "2"}, "<=", "12"]}, "certified"),
        (
            "lower-bounds",
            {"0.version": 2, "claim.algorithm": {"name": "sspa"}, "3.dual": {"b": "1"}},
            "certified",
        ),
        (  # the shorter of two walks counts
            "distance-pair",
            {"5.edges": DROP, "5.rays": DROP}
            | NO_EDGE
            | ends_with([{"walk": [1, 2], "circuits": THERE_AND_BACK}, {"end": 12}], 11),
            "certified",
        ),
        (  # the one step keeps the cost
            "distance-open",
            {"claim.to": {}, "claim.monotone": {"x2": "1"}} | circuit_bounds(2, None, 1, 4),
            "undecided",
        ),
        ("distance-none", {"claim.monotone": {"x1": "1"}}, "certified"),
        (  # a polyhedron of one point
            "skeleton-rays",
            {
                "instance.variables": 1,
                "instance.rows": [[{"x1": "1"}, "=", "1"], [{"x1": "-1"}, "<=", "0"]],
                "0.claim": {"type": "skeleton", "other_steps": 0},
                "1": {"vertex": 1, "point": {"x1": "1"}, "edges": [], "rays": []},
                "2": DROP,
                "end.end": 1,
            },
            "certified",
        ),
    ],
)
def test_a_true_log_is_accepted(name, edits, verdict):
    found = findings(lines := edited(name, edits))
    assert found.verdict == verdict, found.reason
    assert_true(lines, verdict)


def test_only_an_assignment_may_leave_its_larger_side_unmatched():
    arcs = [("a", "p", 1, 0), ("a", "q", 1, 0)]
    for kind, supply, verdict in (("min-cost", 2, "certified"), ("assignment", 1, "rejected")):
        instance, _ = with_supplies(kind, {"a": supply, "p": -1, "q": -1}, arcs)
        edits = {"0.instance": instance, "claim.face": "flows", "1": DROP, "end.end": 0}
        assert findings(edited("circuits-face", edits)).verdict == verdict


def test_the_hungarian_rows_are_the_tasks_if_those_are_fewer():
    arcs = [("a", "p", 1, 1), ("b", "p", 1, 2)]
    instance, start = with_supplies("assignment", {"a": 1, "b": 1, "p": -1}, arcs)
    claim = walk({"name": "hungarian", "dual": {"p": "-1"}}, start)
    optimal = {"outcome": "optimal", "value": "1", "dual": {"p": "-1"}}
    steps = [({"x[a,p]": 1, "s-[a]": -1, "s+[p]": -1}, {})]
    assert told(network_walk(instance, claim, steps, problem=optimal)) == "certified"


def test_a_hungarian_row_may_have_no_entry():
    instance, start = with_supplies("assignment", {"a": 1, "p": -1}, [])
    claim = walk({"name": "hungarian", "dual": {}}, start)
    assert told(network_walk(instance, claim, [])) == "certified"


def loops(*arcs):
    """A node with loops, each with a capacity and a cost; and a circuit for each."""
    instance, _ = with_supplies("min-cost", {"a": 0}, [("a", "a", *arc) for arc in arcs])
    names = ["x[a,a]", *(f"x[a,a]#{k + 1}" for k in range(1, len(arcs)))]
    objective = rationals({name: cost for name, (_, cost) in zip(names, arcs, strict=True)})
    rule = {"name": "steepest", "sense": "minimize", "objective": objective}
    return instance, {"type": "walk", "start": {}, "rule": rule}, [{name: 1} for name in names]


@pytest.mark.parametrize(("cost", "words"), [(-2, "certified"), (-3, "gains 3, and at most 2")])
def test_an_arc_without_a_capacity_has_half_the_norm(cost, words):
    instance, claim, circuits = loops((1, -4), (None, cost))
    assert words in told(network_walk(instance, claim, [(circuits[0], {"choice": {"best": [{}]}})]))


@pytest.mark.parametrize(("second", "words"), [(3, "certified"), (2, "gains 4, and at most 3")])
def test_the_greatest_gain_is_found_after_all_gains_are_renewed(second, words):
    instance, claim, circuits = loops(*((1, -gain) for gain in range(1, 6)))
    steps = [(circuits[k], {"choice": {"best": [{}]}}) for k in (4, second)]
    assert words in told(network_walk(instance, claim, steps))


def test_a_cycle_that_is_cancelled_gains_no_more():
    instance, _, circuits = loops((1, -2), (1, -1))
    steps = [(circuit, {}) for circuit in circuits]
    assert told(network_walk(instance, walk("mean-cycle"), steps)) == "certified"


def test_the_hungarian_objective_is_the_one_in_the_frozen_sample():
    header, *steps, _ = sample("simplex")
    space = read_instance(header["instance"], Budget(0))
    run = [integer_vector(step["circuit"], space.index) for step in steps]
    objective = hungarian_objective(space, run)
    stated = header["claim"]["rule"]["objective"]
    assert objective.at(objective.big_m) == vector(stated, space.index, "the objective")


@pytest.mark.parametrize(
    ("rows", "true"),
    [
        ([{0: Fraction(1, 2), 1: 1}, {0: 1, 1: 2}], 1),
        ([{0: PRIME, 1: 1}, {0: PRIME, 1: 1}], 1),
        ([{0: 1, 1: 1}, {0: 1, 2: 1}, {1: 1, 2: -1}], 2),
    ],
)
def test_dependent_rows_stay_dependent_modulo_the_prime(rows, true):
    assert rank(rows) == true


def test_a_rank_is_not_held_to_a_small_budget():
    dense = {"instance.rows.2.0": {"x2": "-1", "x3": "1"}, "1.objective": {"x2": "-2", "x3": "-1"}}
    dense["instance.rows.3.0"] = {"x2": "-1", "x3": "-2"}
    assert told(edited("vertex", dense), budget=0) == "certified"


def test_the_zero_vector_is_no_circuit_of_a_network():
    assert not read_instance(sample("cut")[0]["instance"], Budget(0)).is_circuit({})


def test_a_form_that_is_read_as_zero_is_not_stored():
    assert vector({"a": "u"}, {"a": 0}, "a point", lambda text: 0) == {}


def test_a_long_numerator_is_refused_over_a_short_denominator():
    escaped = (b"1" * 60_000 + rb"\u0031") * 2
    log = as_bytes(sample("min-cost")).replace(b'"7/2"', b'"%s/2"' % escaped)
    assert "more than 100,000 digits" in told(log)
