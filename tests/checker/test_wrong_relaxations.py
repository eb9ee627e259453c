"""A relaxation drops the demand that it names, and no other."""

import pytest
from support.logs import DROP, edited, findings, sample

V2 = {"0.version": 2}
LENGTH, START = (V2 | {"claim.relax": [word]} for word in ("length", "start"))
NO_VERTEX = {"end": 0, "start_fault": {"type": "no-vertex", "along": {"x1": "1"}}}
BAD_START = {"3": DROP, "2": DROP, "1": NO_VERTEX}
NO_STEPS = {"2": DROP, "1": DROP, "end.end": 0}
STRIP = [sample("relaxed")[0]["instance"]["rows"][k] for k in (1, 3)]


@pytest.mark.parametrize(
    ("name", "edits", "reason"),
    [
        ("relaxed", {"0.version": 1}, "version 1 lacks"),
        ("relaxed", {"claim.relax": []}, "each once"),
        ("relaxed", {"claim.relax": ["start", "length", "start"]}, "each once"),
        ("relaxed", {"claim.relax": ["start", "length", "face"]}, "a relaxation"),
        ("relaxed", {"claim.relax": "length"}, "relax"),
        ("relaxed", LENGTH, "the start is no vertex"),
        ("relaxed", START, "blocked_by"),
        ("relaxed", {"claim.start.x1": "-1"}, "violates"),
        ("relaxed", {"claim.face": ["row 1"]}, "not on the claimed face"),
        ("relaxed", {"1.blocked_by": "row 3"}, "it is not maximal"),
        ("relaxed", {"1.blocked_by": None}, "it is not maximal"),
        ("relaxed", {"2.blocked_by": DROP}, "lacks blocked_by"),
        ("relaxed", {"1.length": "4"}, "violates"),
        ("relaxed", {"1.length": "0"}, "length"),
        ("relaxed", {"1.end_dim": 0}, "end point's face"),
        ("relaxed", NO_STEPS | {"end.walk": "edge"}, "kind of walk"),
        ("relaxed", NO_STEPS | {"instance.rows": STRIP}, "not pointed"),
        ("relaxed", BAD_START, "allows a start that is no vertex"),
        ("short", LENGTH, "allows a step that is not maximal"),
        ("endless", LENGTH, "allows a step that is not maximal"),
        ("relaxed-rule", {"claim.relax": ["start", "length"]}, "cannot claim 'rule'"),
        ("dantzig", LENGTH, "cannot claim 'rule'"),
        ("run-sspa", LENGTH, "cannot claim 'algorithm'"),
        ("run-sspa", START, "cannot claim 'algorithm'"),
        ("gain-per-arc", START | {"claim.algorithm": DROP}, "cannot claim 'label_rule'"),
        ("simplex", START, "cannot claim 'simplex'"),
        ("farkas-complete", START, "cannot claim 'objective'"),
        ("family-region", {"1.claim.relax": ["start"]}, "cannot be relaxed"),
    ],
)
def test_a_wrong_log_is_rejected(name, edits, reason):
    found = findings(edited(name, edits))
    assert found.verdict == "rejected" and reason in found.reason, found.reason


@pytest.mark.parametrize(
    ("name", "edits"), [("relaxed", BAD_START | LENGTH), ("short", START), ("endless", START)]
)
def test_the_other_relaxation_leaves_a_fault_valid(name, edits):
    found = findings(edited(name, edits))
    assert (found.verdict, found.relax) == ("refuted", edits["claim.relax"])
