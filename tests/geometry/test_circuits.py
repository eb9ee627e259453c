"""Both routes to the circuits, against each other, brute force and 4ti2."""

import random
import subprocess
from fractions import Fraction
from itertools import combinations
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import (
    confirmed,
    min_cost_networks,
    network,
    polyhedra,
    reference,
    tiny_networks,
)
from support.places import CASES, FIGURE_4, SHARED, needs, needs_shared, shared_answers
from support.reference import negated

import exactpf
from exactpf.geometry import kernel_circuits


def signed(circuits):
    listed = [tuple(circuit.to_list()) for circuit in circuits]
    both = {*listed, *map(negated, listed)}
    assert len(both) == 2 * len(listed)
    return both


def complete(n):
    return network([(u, v, 1) for u, v in combinations(range(n), 2)], {})


@pytest.mark.parametrize(
    ("n", "count"), [(3, 28), (4, 131), (5, 682), (6, 4103), (7, 28563), (8, 227210)]
)
def test_complete_graphs(n, count):
    for method in ("cycles", "kernel")[: 1 + (n <= 6)]:
        assert sum(1 for _ in exactpf.circuits(complete(n), method)) == count


@given(min_cost_networks(4, 6))
def test_theorem_2_1_on_multigraphs_with_loops(instance):
    assert signed(exactpf.circuits(instance, "cycles")) == signed(
        exactpf.circuits(instance, "kernel")
    )


@given(st.one_of(tiny_networks, polyhedra(4)))
def test_circuits_are_those_of_the_definition(instance):
    assert signed(exactpf.circuits(instance)) == reference(instance).circuits()


@given(
    min_cost_networks(3, 4), st.sampled_from(["cycles", "kernel"]), st.sampled_from([[], "lemma-2"])
)
def test_filters_by_face_and_feasibility(instance, method, face):
    model, point = reference(instance), exactpf.run(instance).point
    assert signed(exactpf.circuits(instance, method, face=face)) == model.circuits(model.face(face))
    feasible = [tuple(g.to_list()) for g in exactpf.circuits(instance, method, face=face, at=point)]
    assert sorted(feasible) == sorted(model.feasible_circuits(point.to_list(), model.face(face)))


def test_kinds_and_forms():
    counts = {
        kind: len(list(exactpf.circuits(complete(4), kind=kind)))
        for kind in ("trivial", "cycle", "path")
    }
    assert counts == {"trivial": 4, "cycle": 7, "path": 120}
    at = {"x[1,2]": "1/2", "s+[1]": 2, "s-[1]": "3/2", "s+[2]": 1, "s-[2]": "3/2"}
    forward = [g for g in exactpf.circuits(network([(1, 2, 1)], {}), at=at) if g["x[1,2]"] == 1]
    assert {g.form: str(g) for g in forward} == {
        "(H, e_i, e_j)": "x[1,2] + s+[1] + s-[2]",
        "(H, e_i - e_j, 0)": "x[1,2] + s+[1] - s+[2]",
        "(H, 0, e_j - e_i)": "x[1,2] - s-[1] + s-[2]",
        "(H, -e_j, -e_i)": "x[1,2] - s+[2] - s-[1]",
    }


def test_a_redundant_row_changes_the_circuits():
    square = [[1, 0], [0, 1], [-1, 0], [0, -1]]
    assert len(list(exactpf.circuits(exactpf.polyhedron(B=square, d=[1, 1, 0, 0])))) == 2
    assert (
        len(list(exactpf.circuits(exactpf.polyhedron(B=[*square, [1, 1]], d=[1, 1, 0, 0, 9])))) == 3
    )


def test_the_kernel_route_prunes():
    """Rows in general position have one circuit for every 4 of the 20."""
    chance = random.Random(1)
    A, B = ([[chance.randint(-99, 99) for _ in range(10)] for _ in range(k)] for k in (5, 20))
    assert (
        sum(
            1
            for _ in exactpf.circuits(exactpf.polyhedron(A, [0] * 5, B, [1] * 20), budget=5_000_000)
        )
        == 4845
    )


@pytest.mark.parametrize("seed", range(24))
def test_both_kernel_searches_give_the_circuits_of_the_definition(seed, monkeypatch):
    """Small entries make rows parallel or zero. Some seeds have an equation, or a face."""
    chance, width = random.Random(seed), 4 + seed % 2
    entries = ([-1, 0, 1], [0, 0, 0, 1, -2, Fraction(1, 3)], [0, 7, -(10**30), 3**70])[seed % 3]
    A, B = ([chance.choices(entries, k=width) for _ in range(k)] for k in (seed % 4 // 3, 5))
    B += [[-(i == j) for j in range(width)] for i in range(width)]
    instance = exactpf.polyhedron(A, [0] * len(A), B, [0] * len(B))
    model, face = reference(instance), [f"row {len(A) + 1}"] * (seed % 5 == 0)
    expected = model.circuits(model.face(face))
    for by_cuts in (True, False):
        monkeypatch.setattr(kernel_circuits, "_suits_cuts", lambda _, answer=by_cuts: answer)
        assert signed(exactpf.circuits(instance, face=face)) == expected


def on_the_moment_curve(width, height, scale=1):
    """Any `width` of these rows are independent."""
    B = [[(scale * t + 1) ** j for j in range(width)] for t in range(height)]
    return exactpf.polyhedron(B=B, d=[1] * height)


def test_many_rows_in_few_variables_take_a_few_units_a_circuit():
    count = comb(30, 3)
    assert len(list(exactpf.circuits(on_the_moment_curve(4, 30), budget=20 * count))) == count


def test_a_product_of_polygons_takes_little_work_in_spite_of_its_many_rows():
    sides = [(1, t) for t in range(8)]
    B = [[0] * k + list(side) + [0] * (22 - k) for k in range(0, 24, 2) for side in sides]
    assert len(list(exactpf.circuits(exactpf.polyhedron(B=B, d=[1] * 96), budget=50_000))) == 96


@pytest.mark.parametrize(("width", "height"), [(3, 12), (5, 8)])
def test_long_numbers_take_more_of_the_budget(width, height):
    assert list(exactpf.circuits(on_the_moment_curve(width, height), budget=5000))
    with pytest.raises(exactpf.BudgetExceeded):
        list(exactpf.circuits(on_the_moment_curve(width, height, 10**900), budget=5000))


def test_the_command_prints_each_circuit_as_python_does(cli):
    for name in ("todd", "figure-1"):
        assert cli("circuits", name).out.splitlines() == list(map(str, exactpf.circuits(name)))


@needs("4ti2-circuits")
@pytest.mark.parametrize("seed", range(8))
def test_sets_equal_those_of_4ti2(seed, cli, tmp_path):
    chance = random.Random(seed)
    if seed < 2:
        rows, source = (
            reference(source := CASES / ("figure-8.json", "two-nodes.json")[seed]).equations,
            source,
        )
    else:
        size = 10 ** (seed * 2 - 3) // 3
        rows, source = (
            [
                [chance.randint(-size, size) * chance.randint(0, 1) for _ in range(7)]
                for _ in range(3)
            ],
            "m.mat",
        )
    lines = [f"{len(rows)} {len(rows[0])}", *(" ".join(map(str, row)) for row in rows)]
    (tmp_path / "m.mat").write_text("\n".join(lines) + "\n")
    subprocess.run(["4ti2-circuits", "-p", "arb", "-q", "m"], check=True, cwd=tmp_path)

    def read(text):
        size, *listed = (tuple(map(int, line.split())) for line in text.splitlines())
        return size, {max(row, negated(row)) for row in listed}

    assert read(cli("circuits", source, "--format", "4ti2").out) == read(
        (tmp_path / "m.cir").read_text()
    )


@needs_shared
@pytest.mark.parametrize(("name", "expected"), shared_answers(".ine", ".mat"))
def test_shared_polyhedra(name, expected, cli):
    ended = cli("circuits", SHARED / name, "--count")
    if expected.endswith("circuits"):
        assert (ended.code, ended.out) == (0, f"{expected.split()[0]}\n")
    elif expected == "infeasible":
        assert cli("run", SHARED / name, "--json").json["outcome"] == "infeasible"
    else:
        assert ended.code == 2 and expected in ended.err


@pytest.mark.parametrize("method", ["cycles", "kernel"])
def test_a_spent_budget_is_undecided_and_prints_no_count(cli, method):
    ended = cli("circuits", FIGURE_4, "--count", "--method", method, "--budget", 100)
    assert (ended.code, ended.out) == (3, "")
    assert "--budget" in ended.err


def test_the_list_is_a_stream():
    assert next(exactpf.circuits(complete(40))).kind == "cycle"


def test_the_command_lists_in_every_form(cli, tmp_path):
    report = cli("circuits", CASES / "two-nodes.json", "--json", "--log", "list.jsonl").json
    assert len(report["circuits"]) == len(report["forms"]) == report["count"] == 18
    assert {"x[1,1]": 1} in report["circuits"]
    assert len(cli("check", "list.jsonl", "--rank", "--json").json["circuits"]) == 18
    assert (
        "cycle   (C, 0, 0)          -x[1,2] + x[1,2]#2"
        in cli("circuits", CASES / "two-nodes.json").out
    )
    assert cli("circuits", CASES / "figure-1.json", "-o", "out.cir").code == 0
    assert sorted((tmp_path / "out.cir").read_text().splitlines()) == ["0 1", "1 0", "1 1", "3 2"]


@given(st.one_of(min_cost_networks(4, 6), polyhedra(bounded=True)), st.data())
def test_a_difference_splits_into_sign_compatible_circuits(instance, data):
    walk, points = exactpf.Walk(instance), []
    for _ in range(4):
        points.append(walk.point)
        model = reference(instance)
        if finite := [
            g for g in walk.circuits() if model.longest(walk.point.to_list(), g.to_list())
        ]:
            walk.take(data.draw(st.sampled_from(finite)))
    confirmed(walk.certificate())
    proof = confirmed(exactpf.decompose(instance, points[1], walk.point))
    assert bool(proof.terms) == (points[1] != walk.point)


def test_the_imbalance_and_the_complete_list_of_todds_polytope(cli):
    assert cli("circuits", "todd", "--imbalance").out == "179/2\n"
    assert cli("circuits", "todd", "--imbalance", "--json").json == {
        "count": 50,
        "imbalance": "179/2",
    }
    assert exactpf.imbalance("figure-4") == 1
    for filters, claims_all in (([], True), (["--at", "[0, 0, 0, 0]"], False)):
        assert cli("circuits", "todd", "--count", "--log", "log", *filters).code == 0
        with open("log") as log:
            assert ('"complete":true' in log.readline()) == claims_all
