"""Vertices, edges, and the walks that users bring."""

from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support.instances import amounts, confirmed, network, polyhedra, reference, tiny_networks
from support.places import CASES, FIGURE_4, HEXAGON
from support.reference import along, coprime

import exactpf

QUADRANT = exactpf.polyhedron(B=[[-1, 0], [0, -1]], d=[0, 0])


@given(polyhedra())
def test_vertex_and_adjacent_agree_with_the_definitions(instance):
    model = reference(instance)
    vertices = sorted(model.vertices())
    for point in vertices:
        confirmed(exactpf.vertex(instance, point))
    for first, second in combinations(vertices[:4], 2):
        confirmed(
            exactpf.adjacent(instance, first, second),
            "certified" if model.is_edge(first, second) else "refuted",
        )
        confirmed(
            exactpf.vertex(instance, [(a + b) / 2 for a, b in zip(first, second, strict=True)]),
            "refuted",
        )


@given(tiny_networks)
def test_adjacency_on_networks(instance):
    model, ends = (
        reference(instance),
        [exactpf.Walk(instance).point, exactpf.run(instance, "simplex").point],
    )
    is_edge = model.is_edge(*(tuple(map(Fraction, point.to_list())) for point in ends))
    confirmed(exactpf.adjacent(instance, *ends), "certified" if is_edge else "refuted")
    confirmed(exactpf.vertex(instance, ends[1]))


@given(st.one_of(polyhedra(bounded=True), tiny_networks), st.data())
def test_any_move_gets_the_verdict_of_the_definition(instance, data):
    model, start = reference(instance), tuple(exactpf.Walk(instance).point.to_list())
    circuits, direction = sorted(model.circuits()), (0,) * model.width
    for _ in range(data.draw(st.sampled_from([1, 1, 1, 2]))):
        pool = data.draw(
            st.sampled_from([model.feasible_circuits(start) or circuits] * 3 + [circuits])
        )
        direction = along(
            direction, data.draw(amounts(1, 2)), data.draw(st.sampled_from(sorted(pool)))
        )
    longest = model.longest(start, direction)
    length = data.draw(st.sampled_from([1, 1, 1, 2, Fraction(1, 2)])) * (longest or 1)
    legal = any(direction) and model.is_circuit(coprime(direction)) and length == longest
    proof = exactpf.certify(instance, [start, along(start, length, direction)])
    assert confirmed(proof, "certified" if legal else "refuted").step == (None if legal else 1)


@pytest.mark.parametrize(
    ("instance", "walk", "step", "witness"),
    [
        (HEXAGON, [[1, 0], [4, 0]], None, {"type": "no-vertex", "along": {"x1": "1"}}),
        (HEXAGON, [[-1, 0]], None, {"type": "outside", "constraint": "row 6"}),
        (HEXAGON, [[0, 0], [4, 0], [4, 0]], 2, {"type": "no-move"}),
        (HEXAGON, [[0, 0], [3, 0]], 1, {"type": "short", "length": "3", "longer": "4"}),
        (HEXAGON, [[0, 0], [5, 0]], 1, {"type": "overshoot", "constraint": "row 2"}),
        (HEXAGON, [[0, 0], [0, -1]], 1, {"type": "blocked", "constraint": "row 1"}),
        (HEXAGON, [[0, 0], [6, 2]], 1, {"type": "support"}),
        (QUADRANT, {"start": [0, 0], "steps": [{"circuit": [1, 0]}]}, 1, {"type": "endless"}),
        (QUADRANT, [[0, 0], [1, 0]], 1, {"type": "short", "longer": "2"}),
        (
            FIGURE_4,
            {"steps": [{"circuit": {"x[1,5]": 1}}]},
            1,
            {"type": "kernel", "constraint": "balance 1"},
        ),
        (
            FIGURE_4,
            {"paths": [[1, 5, 7, 9], [2, 5, 7, 9]]},
            2,
            {"type": "blocked", "constraint": "upper x[7,9]"},
        ),
    ],
)
def test_the_first_bad_step_is_named_and_proved(instance, walk, step, witness):
    proof = confirmed(exactpf.certify(instance, walk), "refuted")
    assert not proof and proof.step == step
    assert proof.report()["witness"].items() >= witness.items()


def test_points_steps_paths_tables_and_reports_give_one_walk(cli, tmp_path):
    (tmp_path / "n.min").write_text("p min 3 2\nn 1 2\nn 3 -2\na 1 2 0 2 1\na 2 3 0 2 1\n")
    (tmp_path / "walk.csv").write_text("x[1,2],x[2,3]\n0,0\n2,2\n")
    (tmp_path / "report.json").write_text(cli("run", "n.min", "--json").out)
    walks = [
        "walk.csv",
        "report.json",
        '{"paths": [[1, 2, 3]]}',
        '{"points": [{}, [2, 2]]}',
        '{"points": [[0,0, 0,0,2, 2,0,0], [2,2, 0,0,0, 0,0,0]]}',
        '{"steps": [{"circuit": {"x[1,2]": 4, "x[2,3]": 4, '
        '"s-[1]": -4, "s+[3]": -4}, "length": 0.5}]}',
    ]
    reports = [cli("certify", "n.min", walk, "--json").json for walk in walks]
    assert reports == reports[:1] * len(walks)
    assert (reports[0]["outcome"], reports[0]["point"]) == ("open", {"x[1,2]": "2", "x[2,3]": "2"})
    assert cli("certify", "n.min", "walk.csv", "--conclude", "--json").json["value"] == "4"


def test_paths_replay_preflow_push_and_pick_parallel_arcs():
    pushes = exactpf.run(CASES / "excess-returns.json")
    replay = exactpf.certify(
        pushes.instance, {"paths": [step.circuit.nodes for step in pushes.steps]}
    )
    assert replay.terms == pushes.terms
    twins = network([("s", "t", 1), ("s", "t", 2)])
    assert [
        s.length for s in exactpf.certify(twins, {"paths": [["s", "t"], ["s", "t"]]}).steps
    ] == [1, 2]
    assert exactpf.certify(twins, {"paths": [["s", "x[s,t]#2", "t"]]}).steps[0].length == 2


@pytest.mark.parametrize(
    ("walk", "message"),
    [
        ({"paths": [[1, 9]]}, "no such arc"),
        ({"points": []}, "at least its starting point"),
        ({"points": [{"x[9,9]": 1}]}, "no such variable"),
        ({"points": [{}], "paths": []}, "either points"),
        ({"pionts": []}, "unknown field"),
    ],
)
def test_a_malformed_walk_is_bad_input(walk, message):
    with pytest.raises(exactpf.InputError, match=message):
        exactpf.certify(FIGURE_4, walk)


def test_a_walk_by_hand():
    walk = exactpf.Walk(HEXAGON, [0, 0])
    assert sorted(map(str, walk.circuits())) == ["(0, 1)", "(1, 0)", "(1, 1)"]
    assert walk.take([1, 0]).take([0, 1]).point.to_sympy() == sympy.Matrix([4, 6])
    assert confirmed(walk.certificate()).walk == "general"
    with pytest.raises(exactpf.InputError, match="not feasible"):
        walk.take([0, 1])
    assert repr(walk.undo()) == "<Walk of 1 step, at (4, 0)>"
    assert "<svg" in walk._repr_html_()
    with pytest.raises(exactpf.InputError, match="no step to undo"):
        walk.undo().undo()


def test_theorem_3_3_on_the_3x3_face():
    costs, seen, edges = [[0] * 3] * 3, {}, set()
    queue = [exactpf.Walk(costs).point]
    for point in queue:
        assert exactpf.vertex(costs, point, face="lemma-4")
        walk = exactpf.Walk(costs, point, face="lemma-4")
        for circuit in walk.circuits():
            end = walk.take(circuit).point
            assert walk.certificate().walk == "edge"
            walk.undo()
            edges.add(frozenset({point, end}))
            if seen.setdefault(end, end) is end and end != queue[0]:
                queue.append(end)
    assert (len(queue), len(edges)) == (34, 285)
    assert all(exactpf.adjacent(costs, *edge) for edge in edges)
