"""Wider kinds of walk, and how any walk's circuits relate."""

import json
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import confirmed, polyhedra, reference, tiny_networks
from support.places import FIGURE_4, HEXAGON
from support.reference import along, dot, negated

import exactpf
from exactpf.cli.main import main

QUADRANT = exactpf.polyhedron(B=[[-1, 0], [0, -1]], d=[0, 0])
BOTH = ["length", "start"]
instances = st.one_of(polyhedra(bounded=True), tiny_networks)


def wander(instance, data, count, shares):
    """Points and circuits from a vertex; each step goes a share of the longest way."""
    model = reference(instance)
    points, circuits = [tuple(exactpf.Walk(instance).point.to_list())], []
    while len(circuits) < count and (options := sorted(model.feasible_circuits(points[-1]))):
        again = [g for g in options if g in circuits or negated(g) in circuits]
        circuits.append(data.draw(st.sampled_from(options + again * 3)))
        length = data.draw(st.sampled_from(shares)) * (model.longest(points[-1], circuits[-1]) or 1)
        points.append(along(points[-1], length, circuits[-1]))
        if not model.contains(points[-1]):
            break
    return model, points, circuits


@given(instances, st.sampled_from([[], ["length"], ["start"], BOTH, BOTH]), st.data())
def test_verdict_and_traits_are_those_of_the_definitions(instance, relax, data):
    half = Fraction(1, 2)
    model, points, circuits = wander(instance, data, 5, [1, 1, 1, half, half, half, 2])
    skipped = data.draw(st.integers(0, min(1, len(circuits))))
    points, circuits = points[skipped:], circuits[skipped:]
    proof = exactpf.certify(instance, points, relax=relax)
    report = proof.report()
    assert report.get("relax", []) == proof.relax == relax
    if not (model.contains if "start" in relax else model.is_vertex)(points[0]):
        assert confirmed(proof, "refuted").step is None and "repeats" not in report
        return
    steps = list(zip(points, circuits, points[1:], strict=False))
    maximal = [along(y, model.longest(y, g) or 0, g) == end for y, g, end in steps]
    legal = [model.contains(end) for end in points[1:]] if "length" in relax else maximal
    confirmed(proof, "certified" if all(legal) else "refuted")
    assert len(proof.steps) == [*legal, False].index(False)
    assert exactpf.check(proof, rank=True).verdict == proof.verdict
    pairs = list(combinations(circuits[: len(proof.steps)], 2))
    assert report["repeats"] is any(g == h for g, h in pairs)
    assert report["takes_back"] is any(g == negated(h) for g, h in pairs)
    assert report["sign_compatible"] is all(
        dot(row, g) * dot(row, h) >= 0 for g, h in pairs for row, _ in model.B.values()
    )
    if proof and relax:
        strict = all(maximal) and model.is_vertex(points[0])
        assert report["paper_walk"] is strict
        assert ("paper's sense" in repr(proof)) == ("paper's sense" in proof.show()) != strict


@given(instances, st.sampled_from(["dantzig", "steepest", "greatest", "first"]), st.data())
def test_a_rule_walks_from_any_feasible_point(instance, rule, data):
    _, points, _ = wander(instance, data, 2, [Fraction(1, 3)])
    proof = exactpf.augment(instance, rule, start=points[-1], relax="start", max_steps=6)
    confirmed(proof, "undecided" if len(proof.steps) == 6 and not proof else "certified")


def test_a_step_along_a_ray_needs_a_length():
    walk = {"start": [0, 0], "steps": [{"circuit": [2, 0], "length": 3}]}
    (step,) = confirmed(exactpf.certify(QUADRANT, walk, relax="length")).steps
    assert (step.length, step.blocked_by, step.face_dim, step.end_dim) == (6, None, 1, 1)
    with pytest.raises(exactpf.InputError, match="nothing blocks step 1"):
        exactpf.certify(QUADRANT, walk | {"steps": [{"circuit": [2, 0]}]}, relax="length")


def test_the_story_calls_no_other_point_a_vertex_and_no_other_step_maximal(tmp_path):
    proof = exactpf.certify(HEXAGON, [[1, 0], [2, 0], [4, 0]], relax=BOTH)
    assert "no: " in proof.show(0) and "yes" not in proof.show(0)
    assert "not maximal" in proof.show(1) and "would violate" in proof.show(2)
    assert "at least one is repeated; none is taken back; they are sign-" in " ".join(
        proof.show().split()
    )
    for extension in ("md", "tex", "html"):
        proof.export(path := tmp_path / f"walk.{extension}")
        assert "step 1 is not maximal" in " ".join(path.read_text().split())


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: exactpf.certify(HEXAGON, [[0, 0]], relax="face"), "not one of length, start"),
        (lambda: exactpf.certify(HEXAGON, [[0, 0]], relax=True), "expected a list"),
        (lambda: exactpf.augment(HEXAGON, relax="length"), "not one of start"),
        (
            lambda: exactpf.certify(FIGURE_4, {"paths": []}, relax="start", algorithm="sspa"),
            "cannot be relaxed",
        ),
        (lambda: exactpf.objective(exactpf.certify(HEXAGON, [[1, 0]], relax="start")), "relaxed"),
    ],
)
def test_what_cannot_be_relaxed_is_bad_input(call, cause):
    with pytest.raises(exactpf.InputError, match=cause):
        call()


@pytest.mark.parametrize(
    ("words", "relax"),
    [
        ("certify figure-1 [[1,0],[2,0]] --relax start --relax length", BOTH),
        ("augment figure-1 --rule steepest --start [1,1] --relax start", ["start"]),
    ],
)
def test_the_command_line(capsys, words, relax):
    assert main([*words.split(), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["relax"], report["paper_walk"], report["walk"]) == (relax, False, "general")
