"""A report says what its distance or its list of circuits is about."""

import pytest
from support.logs import DROP, SAMPLE_NAMES, as_bytes, edited, sample, sample_path

import exactpf


@pytest.mark.parametrize("name", [name for name in SAMPLE_NAMES if name.startswith("distance")])
def test_a_distance_gives_the_terms_of_its_claim(name):
    claim, report = sample(name)[0]["claim"], exactpf.check(sample_path(name)).report()
    for key in ("face", "monotone", "from", "to"):
        assert report.get(key) == claim.get(key)


def test_a_list_of_circuits_says_whether_it_is_complete(tmp_path):
    report = exactpf.check(sample_path("circuits-face")).report()
    assert report["face"] == sample("circuits-face")[0]["claim"]["face"]
    assert exactpf.check(sample_path("circuits-complete")).report()["complete"] is True
    (tmp_path / "log").write_bytes(as_bytes(edited("circuits-complete", {"claim.complete": DROP})))
    assert exactpf.check(tmp_path / "log").report()["complete"] is False
