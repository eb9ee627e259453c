"""The names of a polyhedron's variables and rows."""

import pytest
from support.logs import DROP, edited, findings, sample

WRONG = [
    ({"0.version": 1}, "version 1 lacks"),
    ({"0.version": 1, "instance.names": DROP}, "version 1 lacks"),
    ({"0.version": 1, "instance.row_names": DROP}, "version 1 lacks"),
    ({"instance.names": DROP}, "'wheat' is not a name"),
    ({"instance.row_names": DROP}, "is not"),
    ({"instance.names": "abc"}, "must be an array"),
    ({"instance.names": None}, "must be an array"),
    ({"instance.names": []}, "must have 3 entries"),
    ({"instance.names.3": "oats"}, "must have 3 entries"),
    ({"instance.row_names.4": DROP}, "must have 5 entries"),
    ({"instance.names.1": "wheat"}, "distinct strings"),
    ({"instance.row_names.4": "land"}, "distinct strings"),
    ({"instance.names.1": ""}, "none of them empty"),
    ({"instance.row_names.2": 2}, "distinct strings"),
    ({"instance.row_names.2": ["a"]}, "distinct strings"),
    ({"claim.start": {"x3": "4"}}, "'x3' is not a name"),
    ({"1.blocked_by": "row 5"}, "'row 5' does not block"),
]


def test_the_named_sample_is_certified():
    assert findings(sample("named")).verdict == "certified"


@pytest.mark.parametrize(("edits", "reason"), WRONG)
def test_wrong_names_are_rejected(edits, reason):
    found = findings(edited("named", edits))
    assert found.verdict == "rejected"
    assert reason in found.reason
