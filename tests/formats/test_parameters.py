"""Instances with parameters, from JSON and from SymPy."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx
import pytest
import sympy

import exactpf
from exactpf import InputError, InputWarning, load
from exactpf.checker.core.forms import Form
from exactpf.checker.core.hypotheses import Inequality
from exactpf.cli.main import main
from exactpf.formats.contradictions import clash
from exactpf.formats.expressions import Condition, parse_expression
from exactpf.formats.families import assumption_texts, read_expression
from exactpf.proof.families.implications import solve

TOLLS = Path(__file__).parents[1] / "samples" / "v2" / "family-instance.json"
u, c = sympy.symbols("u c")


def assumed(assume, parameters=None):
    member = load([["u", "c"]], parameters=parameters or {"u": 2, "c": 1}, assume=assume)
    return assumption_texts(member.family)


def test_the_frozen_sample_is_read_and_written_whole(tmp_path):
    assert exactpf.run(TOLLS).value == 4
    exactpf.save(TOLLS, tmp_path / "again.json")
    assert (tmp_path / "again.json").read_text() == TOLLS.read_text()


@pytest.mark.parametrize(("maximize", "version"), [(False, 1), (True, 2)])
def test_a_sense_needs_version_2(tmp_path, maximize, version):
    exactpf.save(load([[1]], maximize=maximize), tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text())["version"] == version


@pytest.mark.parametrize(
    ("text", "spelled"),
    [
        ("-(u - 2*(c + 0.1))/3", "2/3*c - 1/3*u + 1/15"),
        ("1/2*u - -u", "3/2*u"),
        ("u/2/2 - 1 - 1", "1/4*u - 2"),
        ("1e2*u \u2212 u*100", "0"),
        (7 + 7 * c, "7*c + 7"),
        (0.1 * u, "1/10*u"),
        (2.5, "5/2"),
    ],
)
def test_expressions(text, spelled):
    assert str(read_expression(text, load(TOLLS).family)) == spelled


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("u*c", "multiplied"),
        ("1/u", "divides by a parameter"),
        ("u/(1 - 1)", "divides by zero"),
        ("u^2", "power"),
        ("2u", "before 'u'"),
        ("(u", "at the end"),
        ("v", "not a parameter"),
        ("(" * 60 + "u" + ")" * 60, "nests"),
        ("1e9000*1e9000*u", "digits"),
    ],
)
def test_a_bad_expression_is_placed(tmp_path, text, cause):
    path = tmp_path / "bad.json"
    path.write_text(TOLLS.read_text().replace('"capacity": "u"', f'"capacity": "{text}"'))
    with pytest.raises(InputError, match=cause) as caught:
        load(path)
    assert (caught.value.file, caught.value.line) == (str(path), 10)


def test_names_that_could_be_misread():
    for name in ("x", "Inf", "nan", "a b"):
        with pytest.raises(InputError, match="name"):
            load([[1]], parameters={name: 1})
    with pytest.raises(InputError, match="ambiguous"):
        parse_expression("2e+1", ["e"])
    with pytest.warns(InputWarning, match="nothing uses"):
        member = load([["u"]], parameters={"u": 1, "v": 1})
    assert member.family.template.warnings == member.warnings != ()


def test_assumptions():
    assert assumed(["0 < c ≤ 2", "u == 2*c", "1 < 2"]) == ["c > 0", "2 >= c", "u = 2*c"]
    assert set(assumed(sympy.And(u > c, sympy.Eq(u, 2)))) == {"u > c", "u = 2"}


@pytest.mark.parametrize(
    ("assume", "cause"),
    [
        (["u > c", "u < 9", "c >= u"], "contradictory: no values satisfy 'u > c' and 'c >= u'$"),
        (["2 < 1"], "contradictory"),
        ([sympy.false], "contradictory"),
        (["u > 2"], "'u > 2' fails at the sample u = 2$"),
        (["u != 1"], "not equal"),
        ([sympy.Ne(u, 1)], "not equal"),
        ([u != 1], "sympy.Eq"),
        ([sympy.Or(u > 1, c > 1)], "not a relation"),
        ([u**2 > 1], "affine"),
        (["u"], "needs one of"),
    ],
)
def test_bad_assumptions(assume, cause):
    with pytest.raises(InputError, match=cause):
        assumed(assume)


def test_clashes_agree_with_linear_programs():
    def is_feasible(conditions):
        system = [Inequality(Form(terms, None), strict) for terms, strict in conditions]
        return solve(system, "abc").values is not None

    draw, keys = random.Random(1), [(), ("a",), ("b",), ("c",)]
    for _ in range(200):
        system = [
            Condition({key: v for key in keys if (v := draw.randint(-1, 1))}, draw.random() < 0.5)
            for _ in range(7)
        ]
        system = [condition for condition in system if any(condition.terms)]
        found = clash(system)
        assert is_feasible(system) == (not found)
        assert is_feasible([system[k] for k in found]) == (not found)
        assert all(is_feasible([system[k] for k in found if k != left]) for left in found)


def test_what_a_symbol_says_is_kept_or_reported():
    positive = sympy.Symbol("u", positive=True)
    assert assumed([positive > 0], {positive: 1, c: 1}) == ["u > 0"]
    with pytest.warns(InputWarning, match="into True"):
        assumed([positive > 0])
    with pytest.warns(InputWarning, match="integer"):
        assert assumed([], {sympy.Symbol("u", positive=True, integer=True): 1, c: 1}) == ["u >= 1"]
    with pytest.warns(InputWarning, match="not assumed"):
        assumed([], {sympy.Symbol("u", nonzero=True): 1, c: 1})
    with pytest.raises(InputError, match="two different symbols"):
        assumed([u > 0], {positive: 1, c: 1})


def test_graphs_matrices_and_polyhedra():
    graph = networkx.DiGraph([("a", "b", {"weight": c, "capacity": 2 * u})])
    member = load(graph, supply={"a": u, "b": -u}, parameters={u: 3, c: "1/2"})
    assert exactpf.run(member).value == Fraction(3, 2)
    best = load(sympy.Matrix([[u, 1], [1, u]]), parameters={u: 3}, maximize=True)
    assert exactpf.run(best.family.at({"u": 5})).value == 10
    box = exactpf.polyhedron(B=[[1], [-1]], d=[u, 0], maximize=[c], parameters={u: 2, c: 1})
    assert box.family.at({"u": 4, "c": 3}) == exactpf.polyhedron(
        B=[[1], [-1]], d=[4, 0], maximize=[3]
    )
    with pytest.raises(InputError, match=r"B\[0\]\[0\]: a matrix"):
        exactpf.polyhedron(B=[[u]], d=[1], parameters={u: 1})


def test_other_sample_values():
    for source in (TOLLS, load(TOLLS)):
        assert exactpf.run(load(source, parameters={u: 4})).value == 5
        with pytest.raises(InputError, match="no parameter 'v'"):
            load(source, parameters={"v": 1})
        with pytest.raises(InputError, match="fails at the sample u = 0"):
            load(source, parameters={"u": 0})
    free = load(networkx.DiGraph([(1, 2, {"capacity": u})]), parameters={u: 1})
    with pytest.raises(InputError, match="below the lower bound 0 at the sample"):
        load(free, parameters={u: -1})


def test_a_changed_member_leaves_its_family():
    assert load(replace(load(TOLLS), supply=(1, -1))).family is None


def test_set(capsys):
    assert main(["run", str(TOLLS), "--set", "u=4", "--set", "c=2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == "11"
    assert main(["run", str(TOLLS), "--set", "u=4", "--set", "u=2"]) == 2
    assert main(["run", "figure-4", "--set", "u=4"]) == 2
    assert "no parameter 'u'" in capsys.readouterr().err
