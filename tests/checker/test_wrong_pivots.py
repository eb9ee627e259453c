"""For each rule of the textbook Simplex, a log that is rejected for breaking it."""

import pytest
from support.logs import DROP, edited, findings, sample

STILL, MOVING = sample("textbook")[1]["pivots"]
BASIS = "claim.algorithm.basis"
OPEN = [{}, "<=", "1"]  # a row that binds nowhere

WRONG = [
    ({"claim.algorithm.pivot": "steepest"}, "not a pivot rule"),
    ({"claim.algorithm.pivot": DROP}, "unknown field 'basis'"),
    ({BASIS: DROP}, "lacks the field 'basis'"),
    ({BASIS: ["row 1", "row 2"]}, "must have 3 entries"),
    ({BASIS: ["row 1", "row 2", "row 5"]}, "active at the start"),
    ({BASIS: ["row 1", "row 2", "row 2"]}, "dependent"),
    ({BASIS: ["row 2", "row 3", "row 4"]}, "dependent"),
    (
        {"instance.rows.5": [{"x3": "1"}, "<=", "2"], BASIS: ["row 2", "row 3", "row 6"]},
        "do not span",
    ),
    ({"1.pivots": DROP}, "must be an array"),
    ({"1.pivots": []}, "at least one pivot"),
    ({"1.pivots": [STILL]}, "not along the step's circuit"),
    ({"1.pivots": [MOVING]}, "outside the basis"),
    ({"1.pivots": [STILL, MOVING, MOVING]}, "must have length 0"),
    ({"1.pivots.0.dual": {"row 2": "-2"}}, "multipliers leave"),
    ({"1.pivots.0.release": "row 3"}, "the rule releases"),
    ({"1.pivots.0.circuit": {"x1": 1}}, "of the kernel"),
    ({"1.pivots.0.circuit": {"x1": -1, "x3": 1}}, "must leave the released row"),
    ({"1.pivots.0.circuit": MOVING["circuit"]}, "keep the rest of the basis"),
    ({"1.pivots.0.hold": "row 6"}, "first row that blocks"),
    ({"1.pivots.1.hold": "row 7"}, "first row that blocks"),
    ({"1.pivots.1.hold": "row 6"}, "first row that blocks"),
    (
        {"instance.rows.3": OPEN, "instance.rows.5": OPEN, "1.circuit": {"x2": 1, "x3": -1}},
        "nothing blocks",
    ),
    (
        {
            "instance.objective": {"x3": "1"},
            "1.circuit": {"x1": -1, "x3": 1},
            "1.pivots.0.dual": {"row 1": "1", "row 2": "1", "row 3": "1"},
        },
        "basis is optimal",
    ),
    ({"1.face_dim": 2}, "no edge"),
]


@pytest.mark.parametrize(("edits", "reason"), WRONG)
def test_a_wrong_pivot_is_rejected(edits, reason):
    found = findings(edited("textbook", edits))
    assert found.verdict == "rejected" and reason in found.reason, found.reason


def test_the_two_rules_part_where_the_first_coefficient_is_not_the_largest():
    edits = {
        "instance.objective": {"x1": "1", "x2": "2"},
        "1.pivots.0.dual": {"row 2": "-1", "row 3": "-2"},
        "1.pivots.1.dual": {"row 3": "-3", "row 4": "1"},
        "end.problem": DROP,
    }
    assert "the rule releases" in findings(edited("textbook", edits)).reason
    bland = edited("textbook", edits | {"claim.algorithm.pivot": "bland"})
    assert findings(bland).verdict == "certified"


def test_a_network_has_no_textbook_simplex():
    stated = {"name": "simplex", "pivot": "bland", "basis": []}
    assert "general polyhedron" in findings(edited("run-sspa", {"claim.algorithm": stated})).reason
