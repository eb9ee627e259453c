"""A walk is certified for an algorithm just if a brute-force reading of its pseudocode makes it."""

import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import (
    cost_matrices,
    max_flow_networks,
    min_cost_networks,
    network,
    polyhedra,
)
from support.places import log_lines
from support.pseudocode import Walk, begin, legal_prefix
from support.push_solvers import random_network

import exactpf
from exactpf.formats.log_values import logged_instance

assignments = st.builds(exactpf.load, cost_matrices(), maximize=st.booleans())
small_networks = st.one_of(
    min_cost_networks(4, 6),
    max_flow_networks(4, 6),
    st.builds(exactpf.load, cost_matrices(2), maximize=st.booleans()),
)
INSTANCES = {
    "gapa": max_flow_networks(),
    "sapa": max_flow_networks(),
    "sspa": st.one_of(min_cost_networks(), assignments),
    "hungarian": assignments,
    "preflow-push": max_flow_networks(finite=True),
    "simplex": st.one_of(small_networks, polyhedra(bounded=True).filter(exactpf.run)),
    "mean-cycle": small_networks,
}


def random_walk(stated, name, start, rng):
    """Legal steps, then most often others. Those with a legal step's shape are the hardest."""
    run, walk, circuits = begin(stated, name, start), Walk(stated, start), []
    for _ in range(rng.choice([0, 1, 2, 3, 4, 6, 9, 20])):
        if legal := run.legal_steps():
            circuits.append(rng.choice(legal))
            run.take(circuits[-1])
            walk.take(circuits[-1])
    for _ in range(rng.choice([0, 1, 1, 1, 3])):
        steps = [g for g in walk.feasible_circuits() if walk.length(g) is not None]
        alike = [g for g in steps if has_the_shape(walk, name, g)]
        if steps:
            circuits.append(rng.choice(rng.choice([alike or steps] * 3 + [steps])))
            walk.take(circuits[-1])
    return circuits


def has_the_shape(walk, name, circuit):
    slacks = sorted((key, entry) for key, entry in circuit.items() if key.startswith("s"))
    if name in ("gapa", "sapa"):
        return slacks == [("s+[s]", 1), ("s-[t]", 1)]
    if name in ("sspa", "hungarian"):
        return [entry for _, entry in slacks] == [-1, -1]
    if name == "preflow-push":
        return len(circuit) == 3 and sorted((key[:2], entry) for key, entry in slacks) in (
            [("s-", -1), ("s-", 1)],
            [("s+", -1), ("s-", -1)],
        )
    return walk.price(circuit) < 0


def with_other_costs(instance, rng):
    """Only a min-cost network changes; its optimum is then some vertex of the given one."""
    if getattr(instance, "type", None) != "min-cost":
        return instance
    return replace(instance, arcs=tuple(a._replace(cost=rng.randint(0, 5)) for a in instance.arcs))


def assert_judged_as_by_brute_force(instance, name, start, circuits):
    walk = {"start": start, "steps": [{"circuit": circuit} for circuit in circuits]}
    proof = exactpf.certify(instance, walk, algorithm=name)
    legal = legal_prefix(logged_instance(instance), name, start, circuits)
    if legal == len(circuits):
        assert (proof.verdict, proof.algorithm) == ("certified", name), proof.reason
    else:
        assert (proof.verdict, proof.step) == ("refuted", legal + 1), proof.reason
        assert "algorithm" not in proof.report()
    return proof


@pytest.mark.parametrize("name", INSTANCES)
@given(data=st.data(), rng=st.randoms(use_true_random=True))
def test_a_walk_is_certified_just_if_the_pseudocode_can_make_it(name, data, rng):
    instance = data.draw(INSTANCES[name])
    start = dict(exactpf.Walk(instance).point)
    if name in ("simplex", "mean-cycle") and rng.random() < 0.5:  # these start at any vertex
        start = dict(exactpf.run(with_other_costs(instance, rng), "simplex").point)
    circuits = random_walk(logged_instance(instance), name, start, rng)
    assert_judged_as_by_brute_force(instance, name, start, circuits)


@pytest.mark.parametrize("name", INSTANCES)
@given(data=st.data())
def test_the_pseudocode_can_make_each_run_and_its_report_certifies(name, data):
    instance = data.draw(INSTANCES[name])
    proof = exactpf.run(instance, name)
    assert (proof.verdict, proof.report()["algorithm"]) == ("certified", name)
    header, circuits = log_lines(proof)[0], [dict(step.circuit) for step in proof.steps]
    made = legal_prefix(header["instance"], name, header["claim"]["start"], circuits)
    assert made == len(circuits)
    trace = proof.report()
    again = exactpf.certify(instance, trace, algorithm=name)
    assert (again.verdict, again.algorithm, again.point) == ("certified", name, proof.point)


def dense_instance(name, rng):
    """One on which many steps have a legal step's shape, and only duals tell them apart."""
    if name in ("sapa", "preflow-push"):
        return exactpf.load(random_network(rng, rng.randint(4, 6), degree=2, most=4))
    if name == "hungarian":
        rows, columns = range(rng.randint(3, 4)), range(rng.randint(3, 4))
        matrix = [[(i + 1) * j + rng.randint(0, 2) for j in columns] for i in rows]
        matrix[rng.choice(rows)][rng.choice(columns)] = rng.choice(["x", 1])
        return exactpf.load(matrix, maximize=rng.random() < 0.3)
    arcs = [(*rng.sample("1234", 2), rng.randint(1, 3), rng.randint(-1, 5)) for _ in range(8)]
    supply = {"1": 2, "2": 1, "3": -1, "4": -2} if name == "sspa" else {}
    sign = 1 if name == "sspa" else -1
    return network([(*arc[:3], sign * arc[3]) for arc in arcs], supply, nodes=list("1234"))


def judge_near_misses(name, rng):
    """Before each step of a legal run, try some others of its shape. Yields each fault's type."""
    instance = dense_instance(name, rng)
    run, taken = begin(logged_instance(instance), name), []
    start = dict(run.point)
    while legal := run.legal_steps():
        others = [g for g in run.feasible_circuits() if g not in legal and run.length(g)]
        alike = [g for g in others if has_the_shape(run, name, g)]
        for other in rng.sample(alike, min(2, len(alike))):
            proof = assert_judged_as_by_brute_force(instance, name, start, [*taken, other])
            yield log_lines(proof)[-1]["fault"]["type"]
        taken.append(rng.choice(legal))
        run.take(taken[-1])
    assert_judged_as_by_brute_force(instance, name, start, taken)


@pytest.mark.parametrize(
    ("name", "faults"),
    [
        ("sspa", {"shorter"}),
        ("sapa", {"shorter"}),
        ("hungarian", {"shorter"}),
        ("mean-cycle", {"shorter"}),
        ("preflow-push", {"lower", "no-labels"}),
    ],
)
def test_near_misses_are_refuted_by_a_witness(name, faults):
    found = {fault for seed in range(15) for fault in judge_near_misses(name, random.Random(seed))}
    assert found >= faults
