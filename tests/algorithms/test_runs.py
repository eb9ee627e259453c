"""The algorithms against networkx, brute force and known optima."""

from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import (
    confirmed,
    cost_matrices,
    max_flow_networks,
    min_cost_networks,
    network,
    polyhedra,
    reference,
    tiny_networks,
)
from support.places import (
    CASES,
    FIGURE_4,
    SHARED,
    log_bytes,
    log_lines,
    needs_shared,
    shared_answers,
)
from support.truth import assert_true

import exactpf
from exactpf.algorithms.catalogue import ALGORITHMS

SCALE = 12  # makes all drawn data whole, as networkx needs


def answer(proof):
    assert proof.verdict == "certified", proof.reason
    return proof.outcome if proof.value is None else proof.value


def steps_confirmed(proof):
    """Every step by SymPy's ranks. The rule and the outcome are left to other tests."""
    header, *body, last = log_lines(proof)
    header["claim"].pop("rule", None)
    assert_true([header, *body, {"end": last["end"], "walk": last["walk"]}], "certified")
    return proof


def networkx_min_cost(instance):
    graph, fixed = nx.MultiDiGraph(), 0
    graph.add_nodes_from((v, {"demand": -b * SCALE}) for v, b in enumerate(instance.supply))
    endless = nx.MultiDiGraph()
    for tail, head, lower, capacity, cost in instance.arcs:
        graph.nodes[tail]["demand"] += lower * SCALE
        graph.nodes[head]["demand"] -= lower * SCALE
        room = 1000 if capacity is None else capacity - lower  # more than any vertex here needs
        graph.add_edge(tail, head, weight=int(cost * SCALE), capacity=int(room * SCALE))
        fixed += lower * cost
        if capacity is None:
            endless.add_edge(tail, head, weight=int(cost * SCALE))
    try:
        value = Fraction(nx.network_simplex(graph)[0], SCALE**2) + fixed
    except nx.NetworkXUnfeasible:
        return "infeasible"
    return "unbounded" if nx.negative_edge_cycle(endless) else value


@given(min_cost_networks(), st.sampled_from(["first", "global"]))
def test_min_cost_algorithms_agree_with_networkx(instance, select):
    runs = [exactpf.run(instance, name) for name in ("simplex", "mean-cycle")]
    runs.append(exactpf.run(instance, "sspa", script={"select": select}))
    assert {answer(steps_confirmed(proof)) for proof in runs} == {networkx_min_cost(instance)}
    assert runs[0].walk == "edge"


@given(max_flow_networks())
def test_max_flow_algorithms_agree_with_networkx(instance):
    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(instance.nodes)))
    for tail, head, _, capacity, _ in instance.arcs:
        earlier = graph.get_edge_data(tail, head, {"capacity": 0})["capacity"]
        graph.add_edge(
            tail, head, capacity=earlier + SCALE * (1000 if capacity is None else capacity)
        )
    value = Fraction(nx.maximum_flow_value(graph, *instance.terminals), SCALE)
    names = ["gapa", "sapa", "simplex", "mean-cycle"]
    if all(arc.capacity is not None for arc in instance.arcs if arc.tail == 0):
        names.append("preflow-push")
    answers = {answer(steps_confirmed(exactpf.run(instance, name))) for name in names}
    assert answers == {"unbounded" if value >= 1000 else value}


@given(max_flow_networks(finite=True))
def test_shortest_augmenting_paths_never_get_shorter(instance):
    sizes = [len(step.circuit) for step in exactpf.run(instance, "sapa").steps]
    assert sizes == sorted(sizes)


@given(cost_matrices())
def test_assignment_algorithms_agree_with_all_permutations(costs):
    rows = costs if len(costs) <= len(costs[0]) else list(zip(*costs, strict=True))
    picks = (
        [row[j] for row, j in zip(rows, p, strict=True)]
        for p in permutations(range(len(rows[0])), len(rows))
    )
    best = min((sum(pick) for pick in picks if "x" not in pick), default="infeasible")
    runs = [exactpf.run(costs, name) for name in ("hungarian", "sspa", "simplex", "mean-cycle")]
    assert {answer(steps_confirmed(proof)) for proof in runs} == {best}
    assert runs[0].walk == "edge"
    assert ("hall" in log_lines(runs[0])[-1]["problem"]) == (best == "infeasible")


@given(st.one_of(tiny_networks, polyhedra()))
def test_all_that_a_run_claims_is_true_by_brute_force(instance):
    assert confirmed(exactpf.run(instance)).outcome != "open"
    assert confirmed(exactpf.run(instance, "simplex")).walk in ("edge", None)


@given(min_cost_networks(3, 5, plain=True))
def test_mean_cycle_is_steepest_descent_by_brute_force(instance):
    assert confirmed(exactpf.run(instance, "mean-cycle")).report()["rule"]["name"] == "steepest"


def test_a_max_flow_with_lower_bounds_goes_to_the_simplex():
    arcs = [
        {"tail": "s", "head": "a", "capacity": 5},
        {"tail": "a", "head": "t", "lower": 2, "capacity": 3},
    ]
    instance = {"type": "max-flow", "source": "s", "sink": "t", "arcs": arcs}
    assert confirmed(exactpf.run(instance)).value == 3
    with pytest.raises(exactpf.InputError, match=r"lower bounds; use simplex"):
        exactpf.run(instance, "sapa")


def test_the_simplex_does_not_cycle_on_beales_example():
    B = [["1/4", -8, -1, 9], ["1/2", -12, "-1/2", 3], [0, 0, 1, 0]]
    B = [[-(i == j) for j in range(4)] for i in range(4)] + B
    assert exactpf.run(
        exactpf.polyhedron(B=B, d=[0] * 6 + [1], minimize=["-3/4", 20, "-1/2", 6])
    ).value == Fraction(-5, 4)


@needs_shared
@pytest.mark.parametrize(
    ("name", "expected"), shared_answers(".min", ".max", ".asn", ".txt", ".csv")
)
def test_shared_instances_under_every_algorithm(name, expected):
    instance = exactpf.load(SHARED / name)
    for algorithm in (key for key, entry in ALGORITHMS.items() if instance.type in entry.problems):
        proof = exactpf.run(instance, algorithm)
        assert str(answer(proof)) == expected, algorithm
        assert exactpf.check(proof, SHARED / name).verdict == "certified"


def test_figure_4_ends_inside_an_edge_and_gives_the_same_bytes_each_time():
    proof = steps_confirmed(exactpf.run(FIGURE_4))
    assert (proof.value, proof.walk) == (24, "general")
    assert [(s.length, s.face_dim, s.end_dim) for s in proof.steps] == [(1, 1, 0)] * 3 + [(1, 2, 1)]
    assert reference(FIGURE_4).dimension(proof.point.to_list()) == 1
    assert log_bytes(proof) == log_bytes(exactpf.run(FIGURE_4))


def test_a_negative_cycle_is_cancelled_by_a_cycle_step():
    proof = exactpf.run(network([(1, 2, 2, -3), (2, 1, 5, 1)], {}))
    assert [(step.kind, step.length) for step in proof.steps] == [("cycle", 2)]
    assert proof.value == -4


def test_scripts_make_the_free_choices():
    by_pairs = exactpf.run(FIGURE_4, script={"pairs": [[4, 12], [3, 11]]})
    assert [(s.circuit.nodes[0], s.circuit.nodes[-1]) for s in by_pairs.steps[:2]] == [
        ("4", "12"),
        ("3", "11"),
    ]
    assert by_pairs.value == 24
    zeros = exactpf.run([[0, 0], [0, 0]], script={"zeros": [["r2", "c1"]]})
    assert [step.circuit.nodes for step in zeros.steps] == [["r2", "c1"], ["r1", "c2"]]
    pushes = exactpf.run(
        CASES / "figure-10.json", script={"algorithm": "preflow-push", "pushes": [[2, 4]]}
    )
    assert pushes.steps[3].circuit.nodes == ["2", "4"]
    cut_short = exactpf.run(FIGURE_4, script={"steps": 2})
    assert (cut_short.verdict, cut_short.outcome, len(cut_short.steps)) == ("certified", "open", 2)


@pytest.mark.parametrize(
    ("instance", "algorithm", "script", "message"),
    [
        (FIGURE_4, "sapa", None, "solves max-flow problems, not min-cost; use sspa"),
        (FIGURE_4, "dinic", None, "is no algorithm"),
        (CASES / "figure-1.json", "sspa", None, "needs a network; use simplex"),
        (
            network([("s", "a", None), ("a", "t", 1)]),
            "preflow-push",
            None,
            "has no capacity; use sapa",
        ),
        (FIGURE_4, None, {"paths": [[1, 5, 8, 6, 7, 9]]}, "no room left"),
        (FIGURE_4, None, {"paths": [[5, 7, 9]]}, "from a node with excess"),
        (FIGURE_4, None, {"zeros": [[1, 9]]}, "sspa takes paths and pairs"),
        (FIGURE_4, "simplex", {"algorithm": "sspa"}, "the script is for sspa"),
        (CASES / "figure-8.json", "sapa", {"paths": [[1, 2, 4, 5, 6]]}, "3 arcs is shorter"),
        (CASES / "figure-10.json", "preflow-push", {"active": [4]}, "not active"),
        ([[1, 2], [2, 1]], None, {"zeros": [["r1", "c2"]]}, "the run ends before"),
    ],
)
def test_an_illegal_run_is_refused_with_its_cause(instance, algorithm, script, message):
    with pytest.raises(exactpf.InputError, match=message):
        exactpf.run(instance, algorithm, script=script)
