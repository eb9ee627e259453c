"""Distances against a plain breadth-first search from the definitions."""

import pytest
from hypothesis import given
from support.instances import confirmed, polyhedra, reference
from support.places import HEXAGON, SHARED, needs_shared
from support.reference import along

import exactpf


def brute_distance(model, start, end, edges_only):
    layer, steps = {start}, 0
    while end not in layer:
        steps += 1
        moves = [
            (y, along(y, model.longest(y, g), g)) for y in layer for g in model.feasible_circuits(y)
        ]
        layer = {after for before, after in moves if not edges_only or model.is_edge(before, after)}
    return steps


@given(polyhedra(most=2, bounded=True))
def test_polygons(instance):
    model, table = reference(instance), []
    vertices = sorted(model.vertices())
    for start in vertices:
        for end in vertices:
            found = exactpf.distance(instance, start, end)
            table.append([brute_distance(model, start, end, only) for only in (False, True)])
            assert [found.circuit, found.edge] == table[-1]
            assert len(found.circuit_walk.steps) == found.circuit
            assert tuple(found.circuit_walk.point.to_list()) == end
    diameters = exactpf.distance(instance)
    assert [diameters.circuit, diameters.edge] == list(map(max, zip(*table, strict=True)))
    assert len(confirmed(diameters.circuit_walk).steps) == diameters.circuit
    assert (diameters.edge_walk.walk, len(diameters.edge_walk.steps)) == ("edge", diameters.edge)


def test_the_circuit_distance_is_not_symmetric():
    B, d = [[-1, 0], [0, -1], [1, 0], [0, 1], [-1, 2], [-2, 1]], [0, 0, 6, 6, 7, 2]
    polygon, pairs = exactpf.polyhedron(B=B, d=d), [((1, 4), (6, 0)), ((6, 0), (1, 4))]
    assert [exactpf.distance(polygon, *pair).circuit for pair in pairs] == [2, 3]
    assert [brute_distance(reference(polygon), *pair, False) for pair in pairs] == [2, 3]


@needs_shared
@pytest.mark.parametrize(
    ("name", "expected"),
    [("cdd_sample.ine", {"circuit": 3, "edge": 3}), ("lrs_perm4.ine", {"edge": 6})],
)
def test_known_diameters(cli, name, expected):
    assert cli("distance", SHARED / name, "--json").json.items() >= expected.items()


def test_every_budget_gives_true_bounds():
    full, undecided = exactpf.distance([[1, 2], [3, 4]], face="lemma-4"), 0
    for budget in range(0, 6000, 150):
        found = exactpf.distance([[1, 2], [3, 4]], face="lemma-4", budget=budget)
        undecided += found.verdict == "undecided"
        for (low, high), value in (
            (found.circuit_bounds, full.circuit),
            (found.edge_bounds, full.edge),
        ):
            assert low <= value <= (value if high is None else high)
    assert 0 < undecided < 40


def test_the_command(cli):
    ended = cli("distance", HEXAGON, "[0, 0]", "[6, 6]", "-o", "c.jsonl", "--edge-log", "e.jsonl")
    assert "circuit distance: 1\nedge distance: 3" in ended.out and "exhaustive search" in ended.out
    assert [cli("check", log, "--json").json["walk"] for log in ("c.jsonl", "e.jsonl")] == [
        "vertex",
        "edge",
    ]
    assert cli("distance", HEXAGON, "--budget", 50).code == 3
    assert "the second point is no vertex" in cli("distance", HEXAGON, "[0, 0]", "[1, 1]").err
