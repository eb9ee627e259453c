"""VIPR files, by a small reader of that format here, and by viprchk where it is installed."""

import subprocess
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.instances import cost_matrices, max_flow_networks, min_cost_networks, polyhedra
from support.logs import sample_path
from support.places import needs

import exactpf

SENSES = {"G": 1, "E": 0, "L": -1}


def verified(text):
    """What the file proves: 'infeasible', or the optimum."""
    words = iter(" ".join(line for line in text.splitlines() if line[0] != "%").split())

    def after(keyword, count=1):
        assert next(words) == keyword
        return [next(words) for _ in range(count)]

    def vector():
        size = next(words)
        return (
            objective
            if size == "OBJ"
            else {int(next(words)): Fraction(next(words)) for _ in range(int(size))}
        )

    def constraint():
        next(words)
        return SENSES[next(words)], Fraction(next(words)), vector()

    after("VER")
    for _ in range(int(after("VAR")[0])):
        next(words)
    after("INT")
    direction, objective = 1 if after("OBJ") == ["min"] else -1, vector()
    rows = [constraint() for _ in range(int(after("CON", 2)[0]))]
    infeasible = after("RTP") == ["infeas"]
    ends = [] if infeasible else [next(words), next(words)]
    for _ in range(int(after("SOL")[0])):
        next(words)
        point = vector()
        for sense, limit, row in rows:
            gap = sum(v * point.get(j, 0) for j, v in row.items()) - limit
            assert gap * sense >= 0 if sense else gap == 0
    value = None if infeasible else sum(v * point.get(j, 0) for j, v in objective.items())
    if after("DER") == ["0"]:
        assert not objective and not infeasible
        return 0
    (sense, limit, row), total = constraint(), {}
    assert after("{") == ["lin"]
    for k, weight in vector().items():
        assert weight * rows[k][0] * sense >= 0
        for j, entry in (*rows[k][2].items(), ("limit", rows[k][1])):
            total[j] = total.get(j, 0) + weight * entry
    assert total.pop("limit", 0) == limit and {j: v for j, v in total.items() if v} == row
    if infeasible:
        assert not row and sense * limit > 0
        return "infeasible"
    assert (sense, row, limit, ends) == (direction, objective, value, [str(value)] * 2)
    return value


@given(st.one_of(min_cost_networks(), max_flow_networks(), cost_matrices(), polyhedra()))
def test_the_file_proves_the_outcome(tmp_path, instance):
    proof = exactpf.run(instance)
    if proof.outcome == "unbounded":
        with pytest.raises(exactpf.InputError, match="proves neither"):
            proof.export(tmp_path / "a.vipr")
    else:
        proof.export(tmp_path / "a.vipr")
        assert verified((tmp_path / "a.vipr").read_text()) == (
            proof.outcome if proof.value is None else proof.value
        )


def test_the_optimum_of_a_rules_own_objective(tmp_path):
    exactpf.augment(
        [[4, 1], [2, 3]], objective={"maximize": {"x[r1,c1]": 5}}, face="lemma-4"
    ).export(tmp_path / "a.vipr")
    assert verified((tmp_path / "a.vipr").read_text()) == 5


@needs("viprchk")
@pytest.mark.parametrize(
    "name", ["min-cost", "max-flow", "lower-bounds", "polyhedron", "cut", "hall", "empty"]
)
def test_viprchk_agrees(tmp_path, name):
    exactpf.export(sample_path(name), tmp_path / "a.vipr")
    assert (
        "Successfully verified"
        in subprocess.run(
            ["viprchk", tmp_path / "a.vipr"], capture_output=True, text=True, check=True
        ).stdout
    )
