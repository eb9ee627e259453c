"""For each rule of skeletons, distances and complete lists, a log that breaks it."""

import pytest
from support.logs import DROP, edited, findings, sample
from support.truth import assert_true

PYRAMID, RAYS, PAIR = "skeleton-pyramid", "skeleton-rays", "distance-pair"
DIAMETER, OPTIMUM, MONOTONE = "distance-diameter", "distance-optimum", "distance-monotone"
OPEN = "distance-open"
NO_EDGE, NO_CIRCUIT = {"claim.edge": DROP}, {"claim.circuit": DROP}
SIDEWAYS = {"claim.monotone": {"x1": "1"}}


def opened(number):
    return {f"{number}.edges": DROP, f"{number}.rays": DROP}


def bounds(kind, low, high, *hardest):
    stated = {f"claim.{kind}.bounds": [low, high]}
    return stated | {f"claim.{kind}.hardest": list(hardest)} if hardest else stated


def without(number, count):
    return {str(number): DROP, "end.end": count}


VERTICES = [
    (PYRAMID, {"0.version": 1}, "version 1 lacks"),
    (PYRAMID, {"2.vertex": 3}, "the vertex's number"),
    (PYRAMID, {"1.vertex": True}, "the vertex's number"),
    (PYRAMID, {"2.point.x3": "2"}, "outside the polyhedron"),
    (RAYS, {"1.point.x3": "1"}, "breaks an equation"),
    ("skeleton-network", {"2.point.x[r1,c1]": "1/2"}, "breaks an equation"),
    (PYRAMID, {"3.point.x1": "1"}, "same active rows"),
    (PYRAMID, {"1.rays": DROP}, "lacks the field 'rays'"),
    (PAIR, {"2.rays": []}, "unknown field 'rays'"),
    *[(PYRAMID, {"1.edges.0": k}, "not a vertex's number") for k in (0, -4, True, "2", None)],
    (PYRAMID, {"1.edges.0": 6}, "no vertex has the number 6"),
    (PYRAMID, {"1.edges.0": 1}, "no row blocks"),
    (PAIR, {"6.point.x2": "1"}, "no row blocks"),  # halfway along the edge
    (OPEN, {"2.point": {"x2": "1"}, "claim.to": {"x2": "1"}}, "no vertex"),
    (PYRAMID, {"1.edges.2": DROP}, "has 3 edges and rays"),
    (PYRAMID, {"1.edges.2": 5}, "has 3 edges and rays"),  # a diagonal
    (PYRAMID, {"1.edges.2": 3}, "has 3 edges and rays"),
    (PYRAMID, {"1.edges.3": 3}, "has 3 edges and rays"),
    (PYRAMID, {"2.edges.3": DROP}, "has 4 edges and rays"),  # the apex is degenerate
    (PYRAMID, {"2.edges.3": 3}, "has 4 edges and rays"),
    (RAYS, {"1.rays": []}, "vertex 1 has 2 edges and rays"),
    (RAYS, {"2.rays": []}, "vertex 2 has 2 edges and rays"),  # degenerate
    (RAYS, {"1.rays.0.x2": 1}, "has 2 edges and rays"),  # feasible, but not extreme
    (RAYS, {"2.rays.0.x1": 1}, "has 2 edges and rays"),
    (RAYS, {"2.rays.1": {"x2": 2}}, "has 2 edges and rays"),
    (RAYS, {"1.edges": [], "1.rays.1": {"x1": -1, "x2": 1}}, "the ray leaves"),  # it is blocked
    (RAYS, {"1.rays.0.x3": 1}, "the ray leaves"),
    (RAYS, {"1.rays.0": {}}, "nonzero integers"),
    (RAYS, {"claim.face": []}, "has 3 edges and rays"),
]
SKELETONS = [
    (PYRAMID, without(5, 4), "no vertex has the number 5"),
    (
        PYRAMID,
        without(5, 4) | {"2.edges": [1, 3, 4], "3.edges": [1, 2], "4.edges": [1, 2]},
        "has 4 edges and rays",
    ),
    (PYRAMID, opened(5), "each vertex of a skeleton lists its edges"),
    (PYRAMID, {"end.end": 4}, "the number of vertices"),
    (RAYS, {"2": DROP} | without(1, 0), "at least one vertex"),
    (RAYS, {"claim.other_steps": 0}, "the steps along no edge"),
    (RAYS, {"claim.other_steps": True}, "the steps along no edge"),
    # With a fourth variable these hold lines.
    (PYRAMID, {"instance.variables": 4}, "no vertex"),
    (RAYS, {"instance.variables": 4}, "no vertex"),
]
LISTS = [
    ("circuits-complete", {"0.version": 1}, "version 1 lacks"),
    *[("circuits-complete", without(k, 5), "has 6 circuits") for k in range(1, 7)],
    ("circuits-complete", {"2.circuit": {"x1": 1}}, "listed already"),
    ("circuits-complete", {"2.circuit": {"x1": -1}}, "listed already"),
    ("circuits-complete", {"2.circuit": {"x1": 2}}, "not coprime"),
    ("circuits-complete", {"2.circuit": {"x3": 1}}, "minimal support"),
    ("circuits-complete", {"claim.complete": 1}, "true or false"),
    ("circuits-complete", {"claim.face": ["row 1"]}, "leaves the face"),
    ("circuits-face", without(1, 0), "has 1 circuits"),
    ("circuits-face", {"claim.face": DROP}, "has 6 circuits"),
    ("circuits-face", {"claim.face": "flows"}, "leaves the face"),
    (
        "circuits-face",
        {"0.instance": sample(PYRAMID)[0]["instance"] | {"variables": 4}, "claim.face": DROP}
        | without(1, 0),
        "not pointed",
    ),
]
TASKS = [
    (PAIR, NO_EDGE | NO_CIRCUIT, "bounds no distance"),
    (PAIR, {"end.end": 6}, "the number of lines"),
    (PAIR, {"claim.to": DROP}, "only a monotone claim"),
    (PAIR, {"claim.from": DROP}, "only a monotone claim"),
    (PAIR, {"claim.from": DROP} | SIDEWAYS, "only a monotone claim"),
    (OPEN, {"claim.to": {"x2": "2"}}, "not among the listed"),
    (PAIR, {"claim.from": {"x1": "3"}}, "not among the listed"),
    (PAIR, {"claim.to": DROP} | SIDEWAYS, "must list the whole skeleton"),
    (OPTIMUM, {"claim.monotone": {"x1": "-1", "x2": "1"}}, "the cost is unbounded"),
    (PAIR, bounds("edge", 3, 3, 2, 1), "not one that the claim is about"),
    (PAIR, bounds("edge", 2, 3, 1, 5), "not one that the claim is about"),
    (OPTIMUM, bounds("edge", 1, 2, 2, 3), "not one that the claim is about"),
    (MONOTONE, bounds("edge", 2, 2, 5, 3), "not one that the claim is about"),
    (DIAMETER, bounds("edge", 2, 2, 1, -1), "not a vertex's number"),
    (DIAMETER, bounds("edge", 2, 2, 1, 6), "no vertex has the number 6"),
    *[(PAIR, bounds("edge", low, 3), "not a number of steps") for low in (-1, True, "3")],
    (OPEN, bounds("circuit", 0, False), "not a number of steps"),
]
LOWER_BOUNDS = [
    (DIAMETER, bounds("edge", 3, 3), "an edge walk has only 2 steps"),
    (DIAMETER, bounds("edge", None, None), "an edge walk has only 2 steps"),
    (DIAMETER, bounds("edge", 1, 2, 1, 1), "an edge walk has only 0 steps"),
    (PAIR, opened(4), "at the distance 1 does not list its edges"),
    (OPEN, bounds("edge", 3, None), "at the distance 1 does not list its edges"),
    (OPEN, bounds("edge", None, None), "at the distance 1 does not list its edges"),
    (MONOTONE, bounds("edge", 2, 2, 4, 1), "an edge walk has only 1 steps"),  # to another optimum
    (OPEN, bounds("circuit", None, None), "has 4 circuits"),
    (PAIR, bounds("circuit", None, None), "a circuit walk has only 3 steps"),
    (DIAMETER, bounds("circuit", None, None, 1, 1), "no step will do"),
    (DIAMETER, bounds("circuit", 1, 2, 1, 1), "no step will do"),
    (MONOTONE, bounds("circuit", 1, 2, 2, 1), "no step will do"),
    (DIAMETER, bounds("circuit", 2, 2, 2, 3), "one circuit step will do"),  # along no edge
    (MONOTONE, bounds("circuit", 2, 2, 3, 1), "one circuit step will do"),
    *[(PAIR, without(k, 10), "has 4 circuits") for k in range(7, 11)],
    (PAIR, {"8.circuit": {"x1": -1}}, "listed already"),
    (OPEN, bounds("circuit", 3, None), "has 4 circuits"),
    (PAIR, bounds("circuit", 4, None), "a circuit walk has only 3 steps"),
    (
        PAIR,
        {"claim.from": {"x1": "1", "x2": "4"}, "claim.to": {"x1": "6"}}
        | NO_EDGE
        | bounds("circuit", 3, None, 2, 1),
        "a circuit walk has only 2 steps",  # through a point that is no vertex
    ),
    (
        PAIR,
        {"claim.to": {}} | NO_EDGE | bounds("circuit", 3, None, 1, 4),
        "a circuit walk has only 1 steps",
    ),
]
UPPER_BOUNDS = [
    (PAIR, bounds("edge", 2, 2), "no walk of at most 2 steps"),
    (PAIR, bounds("circuit", 2, 2), "no walk of at most 2 steps"),
    (OPEN, bounds("edge", 2, 9), "no walk of at most 9 steps"),
    (DIAMETER, bounds("edge", 1, 1, 1, 2), "no walk of at most 1 steps"),
    (MONOTONE, bounds("edge", 1, 1, 3, 1), "is shown from vertex 5"),
    (DIAMETER, opened(5), "needs the whole skeleton"),
    (PAIR, opened(5), "no walk of at most 3 steps"),  # a listed walk is no edge walk
    (PAIR, opened(5) | NO_EDGE | without(11, 10), "no walk of at most 3 steps"),
    (PAIR, SIDEWAYS | NO_CIRCUIT | without(11, 10), "no walk of at most 3 steps"),
    (PAIR, SIDEWAYS, "does not lower the cost"),  # its first step keeps the cost
    (PAIR, {"11.walk": [1, 5]}, "does not end at vertex 5"),
    (PAIR, {"11.circuits.2": DROP}, "does not end at vertex 2"),
    (PAIR, {"11.circuits": [{"x1": -5, "x2": 4}]}, "minimal support"),
    (PAIR, {"11.circuits.0.x2": -1}, "no maximal step"),
    (OPTIMUM, {"4.circuits.0": {"x1": 1}}, "no maximal step"),
    (DIAMETER, {"6.walk": [1, 0]}, "not a vertex's number"),
]


@pytest.mark.parametrize(
    ("name", "edits", "reason"), VERTICES + SKELETONS + LISTS + TASKS + LOWER_BOUNDS + UPPER_BOUNDS
)
def test_each_rule(name, edits, reason):
    found = findings(edited(name, edits))
    assert (found.verdict, found.bounds) == ("rejected", {}) and reason in found.reason


def test_a_walk_stays_within_the_face():
    header, *_ = sample(DIAMETER)
    stated = {"bounds": [1, 3], "hardest": [1, 2]}
    claim = {"type": "distance", "from": {}, "to": {"x1": "2"}, "circuit": stated}
    body = [
        {"vertex": 1, "point": {}},
        {"vertex": 2, "point": {"x1": "2"}},
        {"walk": [1, 2], "circuits": [{"x2": 1}, {"x1": 1, "x2": -1}]},
        {"end": 3},
    ]
    assert findings([header | {"claim": claim}, *body]).bounds == {"circuit": (1, 3)}
    found = findings([header | {"claim": claim | {"face": ["row 2"]}}, *body])
    assert "no maximal step within the face" in found.reason


@pytest.mark.parametrize(
    ("name", "edits", "verdict", "proved"),
    [
        (PAIR, bounds("edge", 0, 10**30) | NO_CIRCUIT, "undecided", {"edge": (0, 10**30)}),
        (PAIR, opened(5) | NO_EDGE, "certified", {"circuit": (3, 3)}),
        (
            OPEN,
            {"claim.to": {"x1": "6"}} | NO_EDGE | bounds("circuit", 0, 0, 1, 1),
            "certified",
            {"circuit": (0, 0)},
        ),
        (
            OPEN,
            {"claim.monotone": {"x1": "-1"}} | NO_CIRCUIT | bounds("edge", None, None),
            "certified",
            {"edge": (None, None)},
        ),
        (  # the one step would raise the cost
            OPEN,
            {"claim.to": {}, "claim.monotone": {"x1": "-1"}}
            | NO_EDGE
            | bounds("circuit", 2, None, 1, 4),
            "undecided",
            {"circuit": (2, None)},
        ),
    ],
)
def test_other_true_bounds(name, edits, verdict, proved):
    found = findings(lines := edited(name, edits))
    assert (found.verdict, found.bounds) == (verdict, proved), found.reason
    assert_true(lines, verdict)


@pytest.mark.parametrize("name", [PYRAMID, RAYS, PAIR, MONOTONE, "circuits-complete"])
def test_a_spent_budget_proves_nothing(name):
    verdicts = set()
    for budget in range(0, 1000, 3):
        found = findings(sample(name), budget)
        verdicts.add(found.verdict)
        assert found.verdict == "certified" or (found.bounds, found.count) == ({}, 0)
    assert verdicts == {"undecided", "certified"}


def test_the_masks_of_many_rows_count_against_the_budget():
    """Their memory grows with the square of the rows, and one variable needs no other work."""
    header, *_ = sample(PYRAMID)
    rows = [[{"x1": "1"}, "<=", str(k)] for k in range(2000)]
    instance = header["instance"] | {"variables": 1, "rows": rows}
    vertex = {"vertex": 1, "point": {}, "edges": [], "rays": [{"x1": -1}]}
    log = [header | {"instance": instance}, vertex, {"end": 1}]
    assert (findings(log).verdict, findings(log, 1000).verdict) == ("certified", "undecided")


@pytest.mark.parametrize(
    ("name", "edits"),
    [
        (RAYS, {"1.rays.0.x1": 3}),
        ("circuits-complete", {"claim.complete": False} | without(1, 5)),
        (DIAMETER, {"7": {"walk": [2, 2], "circuits": []}, "8": {"end": 7}}),
        (DIAMETER, {"7": sample(DIAMETER)[6], "8": {"end": 7}}),
    ],
)
def test_what_the_specification_leaves_free(name, edits):
    lines = edited(name, edits)
    assert findings(lines).verdict == "certified"
    assert_true(lines, "certified")
