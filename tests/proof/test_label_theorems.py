"""The theorems of docs/preflow-push.md and their limits, by scoring every feasible circuit."""

import random
from fractions import Fraction
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import max_flow_networks, network
from support.pseudocode import distances
from support.push_solvers import Solver

import exactpf
from exactpf.formats.log_values import logged_instance


class Scored(Solver):
    """A run from the page's first labels. It notes each push with its rivals and its labels."""

    def __init__(self, instance, far=-1):
        super().__init__(logged_instance(instance))
        size = len(self.nodes)
        known = distances([move[:2] for move in self._open_arcs()], "t", ["s"]) | {"s": size}
        self.label = {node: known.get(node, size + far) for node in self.nodes}
        self.moments = []

    def rivals(self):
        held = {row.removeprefix("lower ") for row in self.model.face("lemma-5")}
        return [g for g in self.feasible_circuits() if held.isdisjoint(g)]

    def push(self, move):
        highest = None if move[0] == "s" else max(self.label[node] for node in self.active())
        admissible = [
            self._push(*other)
            for other in self._open_arcs()
            if other[0] in self.active() and self.label[other[0]] == self.label[other[1]] + 1
        ]
        self.moments.append(
            (self._push(*move), self.rivals(), dict(self.label), highest, admissible)
        )
        super().push(move)

    def norm(self, circuit):
        return sum(1 if self.arcs[name][3] is None else 2 for name in circuit)

    def beaten(self, weights, divisor):
        """The numbers of the pushes that do not gain, or that some circuit outscores."""
        found = []
        for number, (push, rivals, label, highest, _) in enumerate(self.moments, 1):
            weight = weights(label, highest)
            best = max(Fraction(gain(g, weight), divisor(g)) for g in rivals)
            if not 0 < Fraction(gain(push, weight), divisor(push)) == best:
                found.append(number)
        return found


def scored(instance, selection, rng=None, **more):
    run = Scored(instance, **more)
    run.solve(selection, rng)
    return run


def gain(circuit, weight):
    lost = sum(value * circuit.get(f"s-[{node}]", 0) for node, value in weight.items())
    return weight["s"] * circuit.get("s+[s]", 0) - lost


def arcs_used(circuit):
    return sum(name.startswith("x") for name in circuit)


def labels(label, highest):
    return label


def powers(label, highest):
    return {node: 3**value for node, value in label.items()}


def capped_powers(label, highest):
    return powers(label if highest is None else label | {"s": min(label["s"], highest)}, None)


def has_finite_source(instance):
    return all(
        arc.capacity is not None for arc in instance.arcs if arc.tail == instance.terminals[0]
    )


any_capacities = max_flow_networks().filter(has_finite_source)
finite_capacities = max_flow_networks(finite=True)
rngs = st.randoms(use_true_random=True)


@given(any_capacities, rngs)
def test_theorem_a(instance, rng):
    run = scored(instance, "random", rng)
    assert run.beaten(labels, arcs_used) == []
    for _, rivals, label, highest, admissible in run.moments:
        if highest is not None:
            improving = [g for g in rivals if arcs_used(g) == 1 and gain(g, label) > 0]
            assert len(improving) == len(admissible)
            assert all(g in admissible for g in improving)


@given(finite_capacities, rngs)
def test_theorem_b(instance, rng):
    run = scored(instance, "highest", rng)
    assert run.beaten(capped_powers, run.norm) == []


@pytest.mark.parametrize(
    ("rule", "instances"), [(None, any_capacities), ("steepest", finite_capacities)]
)
@given(data=st.data())
def test_replicate_certifies_wherever_it_applies(rule, instances, data):
    proof = exactpf.replicate(data.draw(instances), "preflow-push", rule=rule)
    assert (proof.verdict, proof.algorithm) == ("certified", "preflow-push"), proof.reason


FIRST = SimpleNamespace(choice=lambda options: options[0])
LINE = [("s", "1", 1), ("1", "2", 1), ("2", "3", 1), ("3", "t", 1)]


def test_a_long_path_can_improve_when_no_node_is_active():
    arcs = [
        ("s", "1", 1),
        ("1", "3", 2),
        ("3", "s", 2),
        ("2", "3", 2),
        ("s", "2", 2),
        ("3", "t", 1),
    ]
    found = scored(network(arcs), "highest", random.Random(4))
    assert not found.active()
    assert any(gain(g, found.label) > 0 for g in found.rivals())


def test_a_path_of_admissible_arcs_ties_with_a_push():
    _, rivals, label, *_ = scored(network(LINE), "to-front").moments[1]
    assert any(gain(g, label) == arcs_used(g) == 3 for g in rivals)


def test_under_the_labels_steepest_and_dantzig_prefer_a_long_path():
    run = scored(network(LINE), "to-front")
    assert 2 in run.beaten(labels, run.norm)
    assert 2 in run.beaten(labels, lambda circuit: 1)


def test_an_arc_without_a_capacity_can_win():
    run = scored(network([("s", "1", 1), ("1", "t", 1), ("1", "t", None)]), "highest", FIRST)
    assert run.beaten(capped_powers, run.norm) == [2]


def test_without_the_cap_on_its_weight_the_source_can_win():
    first = [("s", "1", 4), ("s", "2", 2), ("s", "5", 1), ("5", "t", 1)]
    arcs = [*first, ("2", "t", 2), ("1", "2", 3), ("1", "4", 4), ("1", "t", 2)]
    run = scored(network(arcs), "highest", FIRST)
    assert run.beaten(powers, run.norm) == [12]
    assert run.beaten(capped_powers, run.norm) == []


def test_a_first_push_to_a_node_labelled_n_does_not_gain():
    instance = network([("s", "1", 1), ("s", "t", 1)])
    assert scored(instance, "to-front", far=0).beaten(labels, arcs_used) == [2]
    assert scored(instance, "to-front").beaten(labels, arcs_used) == []
