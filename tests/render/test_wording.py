"""Sentences that a reader could take for more, or for something else, than the log proves."""

import pytest
from support.logs import sample_path
from support.places import CASES, FIGURE_4

import exactpf
from exactpf.proof.certificate import log_of
from exactpf.render.pieces import plain
from exactpf.render.story import tell_story


def shown(name):
    return " ".join(exactpf.check(sample_path(name)).show().split())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("leaves-face", "stays on the face where row 1 is tight, up to the fault"),
        ("negative-cycle", "the free arcs close the path a > b through the dummy node"),
        ("family-no-vertex-end", "the free arcs close the cycle a > b > a"),
        ("unfinished", "it gains 2 a unit length 2;"),
        ("overshoot", "direction (1, 0) length 5 constraint"),
        ("simplex", "with M = 80) that is x[r1,c1]"),
        ("dantzig", "not checked the note on its making (sspa, Theorem 3.1, M = 7)"),
        ("min-cost", "those of Borgwardt and Morrison, arXiv:2312.12388"),
        ("named", "an entry that a vector does not list is 0"),
        ("family-empty", "row 2: x1 <= u - 1"),
        # 2 (wheat + rye + fallow) + 2 (-fallow) + wheat is 3 wheat + 2 rye, which is maximised.
        ("named", "lambda[quota] = 1, the tight rows' left sides add up to the objective's"),
        # -(x1 + x2 + x3) + 2 (-x1) - x2 is minus 3 x1 + 2 x2 + x3, which is minimised.
        ("polyhedron", "= 1, the tight rows' left sides add up to minus the objective's"),
        ("empty", "with each inequality written with <="),
    ],
)
def test_a_story_says(name, words):
    assert words in shown(name)


def test_a_story_leaves_out_what_plays_no_part():
    assert "direction" not in shown("illegal-start")
    assert "cost" not in shown("run-gapa")


def test_distinct_circuits_have_distinct_rows(cli, tmp_path):
    cli("circuits", CASES / "k3.json", "--log", "log")
    table = tell_story(log_of(exactpf.check(tmp_path / "log"))).closing[0].table
    assert len({plain(row[1:]) for row in table[1:]}) == 28


def test_the_steps_that_need_a_condition_are_named_once_and_in_order():
    assert "(needed by steps 3 and 4)" in repr(exactpf.region("figure-4-costs"))


def test_a_proved_bound_on_m_is_not_called_unchecked():
    proof = exactpf.replicate(FIGURE_4, big_m="symbolic")
    assert "M > 9/2" in repr(proof) and "symbolic" not in repr(proof) + proof.show()


@pytest.mark.parametrize("name", ["circuits", "decomposition", "vertex"])
def test_only_a_walk_has_a_step_0(name):
    with pytest.raises(exactpf.InputError, match="there is no step 0"):
        exactpf.check(sample_path(name)).show(0)
