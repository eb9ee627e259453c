"""Augmentation and replication, against enumeration from the definitions."""

import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import (
    amounts,
    confirmed,
    cost_matrices,
    max_flow_networks,
    min_cost_networks,
    network,
    polyhedra,
    tiny_networks,
)
from support.places import CASES, FIGURE_4, HEXAGON, SHARED, log_lines, needs_shared

import exactpf

rules = st.sampled_from(["dantzig", "steepest", "greatest", "first"])


@given(st.one_of(tiny_networks, polyhedra()), rules)
def test_each_step_is_the_best_and_the_end_is_the_problems(instance, rule):
    proof, solved = exactpf.augment(instance, rule, max_steps=30), exactpf.run(instance)
    if proof.verdict == "undecided":  # off the vertices a rule may zigzag for ever
        assert len(confirmed(proof, "undecided").steps) == 30
    else:
        assert (confirmed(proof).outcome, proof.value) == (solved.outcome, solved.value)


@given(tiny_networks, rules, st.data())
def test_any_objective_on_a_network(instance, rule, data):
    objective = {
        name: data.draw(amounts(-3 if name[0] == "x" else -1, 3)) for name in instance.variables
    }
    assert confirmed(exactpf.augment(instance, rule, objective=objective)).outcome in (
        "optimal",
        "unbounded",
    )


@given(
    tiny_networks, st.sampled_from([None, 1, 3, "symbolic"]), st.sampled_from([None, "steepest"])
)
def test_replication_is_certified_or_refuted_truly(instance, big_m, rule):
    proof = exactpf.replicate(instance, big_m=big_m, rule=rule)
    confirmed(proof, "certified" if proof else "refuted")


@given(min_cost_networks(plain=True))
def test_theorem_3_1_both_ways(instance):
    proof = exactpf.replicate(instance)
    assert proof and proof.report()["rule"]["enumerated"] == 0
    bound = exactpf.replicate(instance, big_m="symbolic").report()["big_m"]
    assert bool(exactpf.replicate(instance, big_m=bound["bound"])) != bound["strict"]
    generic = exactpf.augment(instance, "dantzig")
    paths = [with_arcs(step.circuit) for step in generic.steps]
    assert exactpf.run(instance, "sspa", script={"paths": paths}).terms == generic.terms


def with_arcs(circuit):
    """The path with the name of each arc, which picks among parallel ones."""
    route = circuit.nodes[:1]
    for node in circuit.nodes[1:]:
        ends = (f"x[{route[-1]},{node}]", f"x[{node},{route[-1]}]")
        route += [next(name for name in circuit if name.startswith(ends)), node]
    return route


@given(max_flow_networks(finite=True))
def test_theorem_3_2_and_corollary_2_both_ways(instance):
    for algorithm, rule in (
        ("gapa", "dantzig"),
        ("gapa", "first"),
        ("gapa", "greatest"),
        ("sapa", "steepest"),
    ):
        assert exactpf.replicate(instance, algorithm)
        generic = exactpf.augment(instance, rule)
        paths = [with_arcs(step.circuit) for step in generic.steps]
        assert exactpf.run(instance, algorithm, script={"paths": paths}).terms == generic.terms


@pytest.mark.parametrize("seed", range(40))
def test_theorem_3_4_and_corollary_4_on_random_matrices(seed):
    chance, size = random.Random(seed), 3 + seed % 4
    costs = [[chance.randint(0, 6) for _ in range(size)] for _ in range(size)]
    hungarian, dantzig = exactpf.run(costs), exactpf.replicate(costs)
    assert dantzig and dantzig.terms == hungarian.terms
    simplex = exactpf.replicate(costs, "simplex")
    assert simplex and simplex.terms == hungarian.terms
    generic = exactpf.augment(costs, "dantzig", objective=dantzig.objective)
    ends = [
        [(s.circuit.nodes[0], s.circuit.nodes[-1]) for s in p.steps] for p in (generic, hungarian)
    ]
    assert ends[0] == ends[1] and generic.value == hungarian.value


@given(cost_matrices(2), st.sampled_from(["follow", "lowest-index"]))
def test_pivots_are_true_by_brute_force(costs, ties):
    proof = exactpf.replicate(costs, "simplex", ties=ties)
    confirmed(proof, "certified" if proof else "refuted")


def test_figure_4_holds_exactly_above_nine_halves():
    assert exactpf.replicate(FIGURE_4, big_m="symbolic").report()["big_m"] == {
        "bound": "9/2",
        "strict": True,
    }
    at_the_bound = exactpf.replicate(FIGURE_4, big_m="9/2")
    assert (at_the_bound.verdict, at_the_bound.step) == ("refuted", 4)
    assert exactpf.replicate(FIGURE_4, big_m=Fraction(9, 2) + Fraction(1, 10**30))


@pytest.mark.parametrize("big_m", [None, "symbolic"])
def test_uncapacitated_arcs_refute_corollary_2(big_m):
    proof = exactpf.replicate(CASES / "uncapacitated.json", big_m=big_m)
    assert (proof.verdict, proof.step) == ("refuted", 1)
    assert "1/4" in proof.reason and "2/7" in proof.reason
    assert "x[c,d]" in proof.report()["witness"]["better"]


def test_a_shortest_path_that_is_not_globally_shortest_is_refuted():
    proof = exactpf.replicate(FIGURE_4, script={"pairs": [[2, 11]]})
    assert (proof.verdict, proof.step, proof.report()["witness"]["type"]) == (
        "refuted",
        1,
        "not-best",
    )


@needs_shared
@pytest.mark.parametrize(
    "name", ["mcf_netgen_8_08a.min", "boost_max_flow3.max", "orlib_assign100.txt"]
)
def test_real_instances_replicate_without_enumeration(name):
    proof = exactpf.replicate(SHARED / name, budget=0)
    assert proof and proof.report()["rule"]["steps"] == len(proof.steps) > 0


def test_a_users_rule_sees_the_candidates_and_cannot_cheat():
    def shortest(point, candidates):
        return min(candidates, key=lambda candidate: candidate.length * candidate.gain)

    proof = confirmed(exactpf.augment(HEXAGON, shortest, start=[0, 0]))
    assert (proof.steps[0].circuit.to_list(), proof.value) == ([0, 1], 12)
    with pytest.raises(exactpf.InputError, match="one of the candidates"):
        exactpf.augment(HEXAGON, lambda point, candidates: None, start=[0, 0])


def test_faces_starts_and_budgets(cli):
    on_a_side = cli("augment", HEXAGON, "--rule", "steepest", "--face", '["row 1"]', "--json").json
    assert (on_a_side["point"], on_a_side["goal"], on_a_side["value"]) == (
        {"x1": "4"},
        "objective",
        "4",
    )
    assert cli("augment", HEXAGON, "--rule", "first", "--start", "[1, 1]").code == 1
    cut = cli("augment", FIGURE_4, "--rule", "dantzig", "--max-steps", 2, "-o", "cut.jsonl")
    assert cut.code == cli("check", "cut.jsonl").code == 3 and "--max-steps" in cut.out
    assert cli("augment", FIGURE_4, "--rule", "greatest", "-o", "all.jsonl").code == 0
    short = cli("check", "all.jsonl", "--budget", 10, "--json")
    assert (short.code, short.json["verdict"]) == (3, "undecided")


def test_an_improving_inner_cycle_needs_enumeration():
    instance = network([(1, 2, 1, -1), (2, 1, 1, -1), (2, 2, 1, -3)], {})
    proof = confirmed(exactpf.augment(instance, "dantzig"))
    assert [line["choice"] for line in log_lines(proof)[1:-1]] == [{"best": ["enumeration"]}] * 2
