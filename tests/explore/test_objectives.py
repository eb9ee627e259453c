"""Inferring an objective for a walk."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import (
    confirmed,
    max_flow_networks,
    network,
    polyhedra,
    reference,
    tiny_networks,
)
from support.places import CASES, FIGURE_4, HEXAGON

import exactpf

rules = st.sampled_from(["any", "dantzig", "steepest"])


@given(st.one_of(tiny_networks, polyhedra(bounded=True)), rules, st.booleans(), st.data())
def test_either_answer_is_true_by_brute_force(instance, rule, complete, data):
    walk, model = exactpf.Walk(instance), reference(instance)
    for _ in range(3):
        if finite := [
            g for g in walk.circuits() if model.longest(walk.point.to_list(), g.to_list())
        ]:
            walk.take(data.draw(st.sampled_from(finite)))
    proof = exactpf.objective(walk.certificate(), rule, complete=complete)
    assert confirmed(proof, "certified" if proof else "refuted").terms == walk.certificate().terms


@given(max_flow_networks(5, 7, finite=True))
def test_opposite_pushes_are_always_found(instance):
    pushes = exactpf.run(instance, "preflow-push")
    circuits = [step.circuit for step in pushes.steps]
    proof = exactpf.objective(pushes)
    if any(-circuit in circuits for circuit in circuits):
        assert "are opposite" in proof.reason
    assert proof.verdict in ("certified", "refuted") and proof.terms == pushes.terms


def test_figure_4_has_a_dantzig_objective_that_enumeration_confirms():
    run = exactpf.run(FIGURE_4)
    cost = exactpf.objective(run, "dantzig").objective
    assert all(isinstance(entry, int) and abs(entry) < 10 for entry in cost.values())
    walk = exactpf.Walk(FIGURE_4)
    for step in run.steps:
        prices = {g: sum(cost[name] * entry for name, entry in g.items()) for g in walk.circuits()}
        assert prices[step.circuit] == min(prices.values()) < 0
        walk.take(step.circuit)


@pytest.mark.parametrize("rule", ["any", "dantzig", "steepest"])
def test_returning_excess_refutes_every_objective(cli, rule):
    cli("run", CASES / "excess-returns.json", "-o", "run.jsonl")
    ended = cli("objective", "run.jsonl", "--rule", rule, "-o", "no.jsonl")
    assert ended.code == 1 and "steps 1 and 3 are opposite" in ended.out
    assert cli("check", "no.jsonl", "--json").json["verdict"] == "refuted"


def test_an_objective_may_improve_each_step_and_still_not_be_dantzigs():
    walk = exactpf.certify(HEXAGON, [[0, 0], [4, 0], [4, 6]])
    assert exactpf.objective(walk, "any")
    assert "contradict" in confirmed(exactpf.objective(walk, "dantzig"), "refuted").reason


def test_the_report_feeds_augment(cli, tmp_path):
    cli("run", FIGURE_4, "-o", "run.jsonl")
    (tmp_path / "found.json").write_text(
        cli("objective", "run.jsonl", "--rule", "dantzig", "--complete", "--json").out
    )
    assert (
        cli("augment", FIGURE_4, "--rule", "dantzig", "--objective", "found.json", "--json").json[
            "outcome"
        ]
        == "optimal"
    )
    assert cli("objective", "run.jsonl", "--rule", "dantzig", "--budget", 5).code == 3


@pytest.mark.parametrize(
    ("arcs", "verdicts"),
    [
        (["s11", "1t1"], [True, False, True]),
        (["s11", "s21", "1t2", "211"], [True, False, False]),
        (["s12", "122", "131", "2t1", "3t1"], [False, False, False]),
    ],
)
def test_preflow_push_runs_in_which_no_excess_returns_to_the_source(arcs, verdicts):
    pushes = exactpf.run(
        network(arcs, nodes=["s", *sorted({arc[1] for arc in arcs})]), "preflow-push"
    )
    assert all(step.circuit["s+[s]"] >= 0 for step in pushes.steps)
    assert [
        bool(exactpf.objective(pushes, rule)) for rule in ("any", "dantzig", "steepest")
    ] == verdicts
