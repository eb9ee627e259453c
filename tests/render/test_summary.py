"""The first screen states the claim in full, and no more."""

import pytest
from support.instances import network
from support.logs import DROP, as_bytes, edited, sample_path
from support.places import CASES, FIGURE_4, HEXAGON

import exactpf


def said(proof):
    return " ".join(repr(proof).split())


def checked(tmp_path, name, edits):
    (tmp_path / "log").write_bytes(as_bytes(edited(name, edits)))
    return exactpf.check(tmp_path / "log")


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("figure-4", "(as in Theorem 3.1, with M = 25)"),
        ("figure-8", "(as in Theorem 3.2, with M = 4)"),
        ("assignment-3x3", "(as in Theorem 3.4, with M = 112)"),
    ],
)
def test_the_papers_objectives_are_recognised(case, words):
    assert words in said(exactpf.replicate(CASES / f"{case}.json"))


def test_any_other_objective_is_written_out_and_not_named():
    objective = dict(exactpf.replicate(FIGURE_4).objective) | {"x[5,7]": 7}
    text = said(exactpf.augment(FIGURE_4, "dantzig", objective=objective))
    assert "objective minimize x[1,5] + 2 x[2,5]" in text and "+ 7 x[5,7]" in text
    assert "Theorem" not in text


def test_a_note_cannot_name_the_objective(tmp_path):
    text = said(checked(tmp_path, "ray", {"0.note": {"theorem": "Theorem 3.1"}}))
    assert "objective minimize -2 x1 - x2 note Theorem 3.1 (not checked)" in text


def test_a_rule_that_takes_a_ray_does_not_stop():
    text = said(exactpf.check(sample_path("ray")))
    assert "takes a ray" in text and "stops" not in text


def test_an_open_outcome_does_not_deny_the_rules_claim():
    text = said(exactpf.check(sample_path("big-m-rival")))
    assert "nothing is claimed" not in text and "is not claimed to be optimal" in text


def test_a_rule_that_binds_no_step_is_not_plainly_certified(tmp_path):
    rule = {"name": "dantzig", "sense": "minimize", "objective": {}, "face": "flows"}
    proof = checked(tmp_path, "min-cost", {"claim.rule": rule, "end.problem": DROP})
    assert proof and repr(proof).startswith("certified, but the rule binds no step\n")
    assert "the rule binds no step" in proof.show()
    assert "1 of the 2 steps" in said(exactpf.check(sample_path("mean-cycle")))


def test_a_refutation_names_its_points_and_its_face():
    text = said(exactpf.adjacent(HEXAGON, [0, 0], [6, 6], face=["row 1"]))
    assert "point (0, 0) point (6, 6) asked of the face where row 1 is tight" in text


def test_the_goal_tells_whose_optimum_it_is():
    infeasible = network([("a", "b", 1, 1)], {"a": 2, "b": -2})
    proof = exactpf.augment(infeasible, "dantzig", objective={"x[a,b]": -1})
    assert (proof.outcome, proof.goal) == ("optimal", "objective")
    assert "the instance's own problem is left open" in said(proof)
    assert (exactpf.run(infeasible).outcome, exactpf.run(infeasible).goal) == (
        "infeasible",
        "problem",
    )


def test_a_maximised_assignment_shows_its_own_numbers(tmp_path):
    proof = exactpf.run(exactpf.load([[7, 2], [3, 8]], maximize=True))
    proof.export(tmp_path / "a.svg")
    assert "optimal, greatest total 15" in said(proof) and "profit" in proof.show()
    assert ">7<" in (tmp_path / "a.svg").read_text()
