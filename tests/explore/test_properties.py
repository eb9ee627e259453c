"""The quick noes of a named property agree with the certified run."""

from dataclasses import replace
from fractions import Fraction

import pytest
from support.places import CASES

import exactpf
from exactpf.algorithms.catalogue import ALGORITHMS
from exactpf.explore.instance_classes import InstanceClass
from exactpf.explore.run_properties import Property, _whole_optima_are_vertices


@pytest.mark.parametrize(
    ("kind", "algorithm"),
    [
        (kind, name)
        for name, algorithm in ALGORITHMS.items()
        for kind in algorithm.problems
        if kind in ("min-cost", "max-flow")
    ],
)
def test_a_network_that_is_passed_over_ends_at_a_vertex(kind, algorithm):
    instances = InstanceClass(kind, (3, 5), (5, 8), (1, 2), (-1, 1), 1, True, False)
    drawn = filter(None, (instances.drawn(0, index) for index in range(400)))
    runs = [exactpf.run(one, algorithm) for one in drawn if _whole_optima_are_vertices(one)]
    assert {run.steps[-1].end_dim for run in runs if run.outcome == "optimal" and run.steps} == {0}


@pytest.mark.parametrize("name", ["sspa", "sapa", "sspa-no-opposite", "sapa-no-opposite"])
def test_fractions_leave_room_in_an_arc_of_capacity_one(name):
    network = exactpf.load(CASES / f"small-{name}.json")
    halved = replace(
        network,
        supply=tuple(Fraction(b, 2) for b in network.supply),
        arcs=tuple(arc._replace(capacity=Fraction(arc.capacity, 2)) for arc in network.arcs),
    )
    wanted = Property("non-vertex-end", network.script.algorithm)
    assert wanted.holds(network) and wanted.holds(halved)
