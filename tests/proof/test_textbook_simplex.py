"""The Simplex from a given start, and walks that never end."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import confirmed, polyhedra, reference

import exactpf
from exactpf.augmentation.zigzag import Zigzag

TODD_START = [Fraction(k, 19) for k in (1, 1, 8, 8)]


def nonnegative(rows, limits, **objective):
    width = len(rows[0])
    signs = [[-(i == j) for j in range(width)] for i in range(width)]
    return exactpf.polyhedron(B=signs + rows, d=[0] * width + limits, **objective)


@given(polyhedra(), st.sampled_from([None, "largest", "bland"]), st.data())
def test_a_run_from_any_vertex_is_that_of_the_dictionaries(instance, pivot, data):
    vertices = sorted(reference(instance).vertices())
    start = data.draw(st.sampled_from([None, *vertices]))
    proof, solved = (
        confirmed(exactpf.run(instance, start=start, pivot=pivot)),
        exactpf.run(instance),
    )
    assert (proof.outcome, proof.value) == (solved.outcome, solved.value)


@pytest.mark.parametrize("n", [1, 2, 3, 7])
def test_the_largest_coefficient_visits_every_vertex_of_a_klee_minty_cube(n):
    rows = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    profits = [10 ** (n - 1 - j) for j in range(n)]
    cube = nonnegative(rows, [100**i for i in range(n)], maximize=profits)
    proof = exactpf.run(cube, "simplex", start=[0] * n, pivot="largest")
    assert (proof.verdict, len(proof.steps), proof.value) == ("certified", 2**n - 1, 100 ** (n - 1))
    assert "every pivot is by the largest coefficient" in repr(proof)
    assert "has the most negative multiplier" in proof.show(1)


def test_the_largest_coefficient_cycles_where_blands_rule_does_not():
    """Chvatal's example."""
    rows = [["0.5", "-5.5", "-2.5", 9], ["0.5", "-1.5", "-0.5", 1], [1, 0, 0, 0]]
    program = nonnegative(rows, [0, 0, 1], maximize=[10, -57, -9, -24])
    cycling = exactpf.run(program, start=[0] * 4, pivot="largest")
    assert cycling.verdict == "undecided" and "same basis every 6 pivots" in cycling.reason
    proof = confirmed(exactpf.run(program, start=[0] * 4, pivot="bland"))
    assert proof.value == 1 and "blocks at once" in proof.show(1)
    assert exactpf.objective(proof).algorithm == "simplex"


def test_a_start_that_is_no_vertex_is_refuted_and_a_network_takes_none(cli):
    assert cli("run", "figure-1", "--start", "[1, 0]", "--pivot", "bland").code == 1
    refusal = cli("run", "figure-4", "--pivot", "bland")
    assert refusal.code == 2 and "general polyhedron" in refusal.err


def test_a_zigzag_is_named_unless_a_number_of_steps_is_given():
    proof = exactpf.augment("todd", "dantzig", start=TODD_START)
    assert (proof.verdict, len(proof.steps)) == ("undecided", 100)
    assert "step 99, 43 x1 - 53 x2; step 100, -53 x1 + 43 x2" in proof.reason
    longer = exactpf.augment("todd", "dantzig", start=TODD_START, max_steps=101)
    assert len(longer.steps) == 101 and "zigzag" not in longer.reason


def test_a_zigzag_that_a_further_row_ends_is_walked_to_its_end():
    rows = [[7, 4, 1, 0], [4, 7, 0, 1], [43, 53, 2, 5], [53, 43, 5, 2], [-1, -1, -1, -1]]
    least = Fraction(1, 10**14)
    cut_todd = nonnegative(rows, [1, 1, 8, 8, -least], minimize=[1, 1, 1, 1])
    proof = exactpf.augment(cut_todd, "dantzig", start=TODD_START)
    assert (proof.verdict, proof.value) == ("certified", least) and len(proof.steps) > 100


def test_whole_lengths_that_shrink_are_no_zigzag():
    for scale, count in ((lambda k: 1000 - k, 0), (lambda k: Fraction(1, k), 2)):
        zigzag = Zigzag()
        for k in range(1, 101):
            zigzag.add(k, {k % 2: 1}, scale(k))
        assert len(zigzag.repeated()) == count
