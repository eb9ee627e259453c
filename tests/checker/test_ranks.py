"""The checker's own linear algebra and enumeration, against SymPy and brute force."""

import sys
from fractions import Fraction
from functools import partial

from hypothesis import assume, given
from hypothesis import strategies as st
from support.instances import min_cost_networks, polyhedra, reference, tiny_networks
from support.logs import edited, findings
from support.reference import along, kernel
from sympy import isprime

import exactpf
from exactpf.checker.core import instance as logged_instance
from exactpf.checker.core.budget import Budget
from exactpf.checker.core.position import Position
from exactpf.checker.core.rank import PRIME, rank
from exactpf.model.instance import sparse


@given(
    st.lists(
        st.lists(
            st.sampled_from([0, 0, 0, 1, -1, 2, Fraction(1, 2), PRIME, PRIME + 1]),
            min_size=4,
            max_size=4,
        ),
        max_size=6,
    )
)
def test_rank(rows):
    true = 4 - len(kernel(rows, 4))
    assert [rank(map(sparse, rows), at_most=bound) for bound in (None, true, true + 1)] == [
        true
    ] * 3


def test_a_minor_that_the_prime_divides_still_counts():
    assert isprime(PRIME)
    assert rank([{0: 1, 1: 1}, {0: 1, 1: 1 + PRIME}]) == 2
    assert rank([{0: 1, 1: 1}, {0: 1, 1: 1 + PRIME}, {0: 2, 1: 2}], at_most=2) == 2


@given(st.one_of(tiny_networks, polyhedra()))
def test_enumeration_misses_no_feasible_circuit(instance):
    model, space = reference(instance), instance.space
    for point in [exactpf.run(instance).point] if model.is_network or model.vertices() else ():
        moves = Position(space, sparse(point.to_list())).moves({})
        listed = {
            tuple(g.get(j, 0) for j in range(model.width))
            for g in space.circuits(moves, Budget(10**6))
        }
        assert listed == set(model.feasible_circuits(point.to_list()))


@given(
    st.one_of(min_cost_networks(5, 9, plain=True), polyhedra(bounded=True)),
    st.randoms(use_true_random=False),
)
def test_kept_dimensions_never_go_stale(instance, chance):
    """Random circuit steps roam far from the vertices, where components merge and split."""
    assume(exactpf.run(instance).point is not None)
    model, point = reference(instance), tuple(exactpf.Walk(instance).point.to_list())
    position = Position(instance.space, sparse(point))
    for _ in range(12):
        circuits = [g.to_list() for g in exactpf.circuits(instance, at=point)]
        if not (finite := [g for g in circuits if position.room(sparse(g))]):
            break
        length = model.longest(point, circuit := chance.choice(finite))
        middle, point = along(point, length / 2, circuit), along(point, length, circuit)
        assert position.advance(sparse(circuit), length)[0] == model.dimension(middle)
        assert position.dimension.value == model.dimension(point)


def test_one_rank_has_a_budget(monkeypatch):
    monkeypatch.setattr(logged_instance, "DEFAULT_BUDGET", 0)
    dense = edited(
        "vertex",
        {
            "instance.rows.2.0": {"x2": "-1", "x3": "1"},
            "instance.rows.3.0": {"x2": "-1", "x3": "-2"},
        },
    )
    assert findings(dense, budget=1).verdict == "undecided"


def test_a_value_too_long_to_write_is_undecided(request):
    request.addfinalizer(partial(sys.set_int_max_str_digits, sys.get_int_max_str_digits()))
    sys.set_int_max_str_digits(1000)
    huge = [f"1/{10**300 + k}" for k in (1, 2, 3, 7, 9)]
    names = [f"x{k}" for k in range(1, 6)]
    rows = [[{name: "1"}, "=", value] for name, value in zip(names, huge, strict=True)]
    ones = dict.fromkeys(names, "1")
    edits = {
        "instance.variables": 5,
        "instance.rows": rows,
        "claim.start": dict(zip(names, huge, strict=True)),
    }
    edits |= {
        "rule.objective": ones,
        "end.stop": {"duals": [{f"row {k}": "-1" for k in range(1, 6)}]},
    }
    assert "too long to write" in findings(edited("ray", edits)).reason
