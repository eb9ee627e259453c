"""Logs of each format version stay valid, and the findings on them stay the same."""

import ast
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest
from support.logs import DROP, FAMILY_NAMES, SAMPLE_NAMES, edited, findings, sample, sample_path
from support.places import ROOT, SAMPLES
from support.truth import assert_true

import exactpf
from exactpf.checker.__main__ import main
from exactpf.checker.core.budget import Budget, BudgetExceeded

CHECKER = ROOT / "exactpf" / "checker"
# walk, outcome, value
CERTIFIED = {
    "assignment": ("edge", "optimal", 5),
    "big-m-rival": ("edge", "open", None),
    "big-m-stop": ("edge", "optimal", 1),
    "big-m-strict": ("edge", "optimal", 1),
    "circuits": (None, None, None),
    "cut": ("edge", "infeasible", None),
    "dantzig": ("edge", "optimal", 1),
    "decomposition": (None, None, None),
    "edge": (None, None, None),
    "empty": (None, "infeasible", None),
    "enumeration": ("edge", "optimal", -5),
    "general-walk": ("general", "open", None),
    "greatest": ("vertex", "optimal", 12),
    "hall": ("edge", "infeasible", None),
    "lower-bounds": ("vertex", "optimal", -3),
    "max-flow": ("edge", "optimal", 1),
    "mean-cycle": ("edge", "optimal", 1),
    "min-cost": ("edge", "optimal", 5),
    "polyhedron": ("edge", "optimal", 2),
    "ray": ("edge", "unbounded", None),
    "simplex": ("edge", "optimal", 5),
    "steepest": ("edge", "optimal", 1),
    "unbounded": ("edge", "unbounded", None),
    "vertex": (None, None, None),
    "vertex-walk": ("vertex", "open", None),
    # version 2
    "circuits-complete": (None, None, None),
    "circuits-face": (None, None, None),
    "distance-diameter": (None, None, None),
    "distance-monotone": (None, None, None),
    "distance-network": (None, None, None),
    "distance-none": (None, None, None),
    "distance-optimum": (None, None, None),
    "distance-pair": (None, None, None),
    "gain-per-arc": ("edge", "open", None),
    "global-relabelling": ("edge", "open", None),
    "hungarian-dual": ("edge", "open", None),
    "kept": ("edge", "open", None),
    "kept-big-m": ("edge", "open", None),
    "kept-ray": ("edge", "unbounded", None),
    "label-steepest": ("edge", "optimal", 1),
    "maximised": ("edge", "optimal", 2),
    "named": ("edge", "optimal", 11),
    "negative-cycle": ("general", "open", None),
    "relaxed": ("general", "open", None),
    "relaxed-ray": ("general", "open", None),
    "relaxed-rule": ("general", "optimal", -10),
    "run-gapa": ("edge", "open", None),
    "run-hungarian": ("edge", "open", None),
    "run-mean-cycle": ("edge", "open", None),
    "run-preflow-push": ("edge", "open", None),
    "run-sapa": ("edge", "open", None),
    "run-simplex": ("edge", "open", None),
    "run-sspa": ("edge", "optimal", 4),
    "skeleton-network": (None, None, None),
    "skeleton-point": (None, None, None),
    "skeleton-pyramid": (None, None, None),
    "skeleton-rays": (None, None, None),
    "textbook": ("edge", "optimal", 3),
    "textbook-bland": ("edge", "open", None),
}
UNDECIDED = ("unfinished", "distance-open")
ONE_NODE = {"type": "min-cost", "nodes": ["a"], "supply": {}, "arcs": []}
BACK_TO_A_VERTEX = {
    "step": 3,
    "circuit": {"x2": -1},
    "length": "6",
    "blocked_by": "row 1",
    "face_dim": 2,
    "end_dim": 0,
}
BESIDE_AN_IDLE_RAY = {
    "instance.rows.3": DROP,
    "claim.rule": {"name": "greatest", "sense": "maximize", "objective": {"x1": "1"}},
    "1.choice": {"best": ["enumeration"]},
}


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_each_frozen_sample_checks_and_is_true(name):
    found = findings(sample_path(name).read_bytes())
    assert found.verdict == (
        "certified" if name in CERTIFIED else "undecided" if name in UNDECIDED else "refuted"
    )
    assert name not in CERTIFIED or (found.walk, found.outcome, found.value) == CERTIFIED[name]
    assert found.count == len(sample(name)) - 2
    assert_true(sample(name), found.verdict)


def test_no_sample_hides_one_of_another_version():
    assert len(SAMPLE_NAMES + FAMILY_NAMES) == len(list(SAMPLES.glob("*/*.jsonl")))


def test_frozen_instances_open():
    for kind, log in (("network", "min-cost"), ("polyhedron", "polyhedron")):
        assert exactpf.check(sample_path(log), SAMPLES / "v1" / f"{kind}-instance.json")


@pytest.mark.parametrize(
    ("name", "edits", "expected"),
    [
        (
            "dantzig",
            {"end.problem": DROP},
            {"goal": "objective", "value": 1, "objective_value": 1, "ruled": 1},
        ),
        ("steepest", {}, {"goal": "problem", "value": 1, "objective_value": 2}),
        ("big-m-strict", {"end.problem": DROP}, {"outcome": "optimal", "value": None}),
        ("mean-cycle", {}, {"ruled": 1, "enumerated": 0, "within": "flows"}),
        ("dantzig", {"rule.face": [], "instance.nodes": ["b", "a"]}, {"value": 1, "within": None}),
        ("simplex", {"rule.objective.s+[r1]": "-999"}, {"value": 5}),
        ("big-m-rival", BESIDE_AN_IDLE_RAY, {"verdict": "certified"}),
        ("general-walk", {"3": BACK_TO_A_VERTEX}, {"walk": "general"}),
        (
            "vertex-walk",
            {"1": DROP, "end": {"end": 0, "walk": "edge"}, "0.instance": ONE_NODE},
            {"walk": "edge"},
        ),
        ("endless", {"instance.variables": 1, "instance.rows.1": DROP}, {"verdict": "refuted"}),
        ("steepest", {"1.choice.best": ["enumeration"]}, {"verdict": "certified", "enumerated": 1}),
        (
            "polyhedron",
            {"instance.constant": "1/2", "end.problem.value": "5/2"},
            {"value": Fraction(5, 2)},
        ),
        (
            "cut",
            {"end.problem.cut": ["b"], "end.problem.side": "demand"},
            {"outcome": "infeasible"},
        ),
        (
            "cut",
            {"end.problem": {"outcome": "infeasible", "dual": {"a": "1/3"}}},
            {"outcome": "infeasible"},
        ),
        (
            "hall",
            {"end.problem.hall": ["c2"], "end.problem.side": "demand"},
            {"outcome": "infeasible"},
        ),
        (
            "min-cost",
            {"2.blocked_by": "lower s+[c]", "0.note": [1, None]},
            {"verdict": "certified"},
        ),
        ("edge", {"claim.items.0.objective": {"x2": "-1"}}, {"verdict": "certified"}),
        (
            "no-move",
            {"end.fault.direction": {"x1": "1"}, "end.fault.length": "0"},
            {"verdict": "refuted", "step": 1},
        ),
        (
            "outside",
            {"claim.start": {}, "end.start_fault.constraint": "row 1"},
            {"verdict": "refuted"},
        ),
        (
            "endless",
            {
                "end.fault": {
                    "type": "short",
                    "direction": {"x1": "1"},
                    "length": "1",
                    "longer": "9",
                }
            },
            {"verdict": "refuted"},
        ),
        (
            "not-best",
            {"end.fault.direction": {"x[a,c]": "9", "s+[c]": "-9", "s-[a]": "-9"}},
            {"verdict": "refuted"},
        ),
        (
            "ray",
            {
                "rule.name": "greatest",
                "end.stop.ray": {"x2": 1},
                "end.stop.choice.best.0": "enumeration",
            },
            {"outcome": "unbounded"},
        ),
        (
            "no-vertex",
            {},
            {"reason": "the point is no vertex: one can move from it both ways along a direction"},
        ),
        (
            "farkas-complete",
            {},
            {
                "reason": (
                    "no linear objective makes every step an improving "
                    "step and the last point optimal"
                )
            },
        ),
    ],
)
def test_other_valid_spellings(name, edits, expected):
    found = findings(lines := edited(name, edits))
    assert {key: getattr(found, key) for key in expected} == expected, found.reason
    assert_true(lines, found.verdict)


@pytest.mark.parametrize("name", ["enumeration", "greatest"])
def test_enumeration_past_the_budget_is_undecided(name):
    found = findings(sample(name), budget=3)
    assert (found.verdict, found.step) == ("undecided", 1)


def test_a_budget_may_be_spent_to_the_last_unit():
    heard = []
    budget = Budget(60_000, heard.append)
    for _ in range(6):
        budget.spend(10_000)
    assert heard == [50_000]
    Budget(60_000).spend(60_000)
    with pytest.raises(BudgetExceeded):
        budget.spend(1)


@pytest.mark.parametrize(
    ("words", "code", "text"),
    [
        ([sample_path("min-cost")], 0, "value: 5"),
        ([sample_path("short")], 1, "refuted"),
        ([ROOT / "pyproject.toml"], 1, "rejected"),
        ([sample_path("greatest"), 1], 3, "undecided"),
        ([], 2, "usage"),
        (["no such file"], 2, "cannot read"),
    ],
)
def test_the_exit_code_follows_the_verdict(capsys, words, code, text):
    assert main(list(map(str, words))) == code
    printed = "".join(capsys.readouterr())
    assert text in printed and "None" not in printed


@pytest.mark.parametrize("flags", ["-S", "-SOO"])
def test_a_copy_of_the_folder_runs_alone(tmp_path, flags):
    shutil.copytree(CHECKER, tmp_path / "checker")
    (tmp_path / "cut.jsonl").write_bytes(sample_path("min-cost").read_bytes().rsplit(b"\n", 2)[0])
    for log, code in ((sample_path("min-cost"), 0), ("cut.jsonl", 1)):
        ended = subprocess.run(
            [sys.executable, "-E", flags, "-m", "checker", log],
            cwd=tmp_path,
            capture_output=True,
            check=False,
        )
        assert (ended.returncode, ended.stderr) == (code, b"")


def test_the_source_has_no_assert_no_float_no_unraised_error_and_no_outside_import():
    for path in CHECKER.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            assert not isinstance(node, ast.Assert | ast.Div), path
            assert not (isinstance(node, ast.Constant) and isinstance(node.value, float)), path
            assert not (isinstance(node, ast.Expr) and ast.unparse(node).startswith("Rejected(")), (
                path
            )
            if isinstance(node, ast.Import):
                assert {alias.name for alias in node.names} <= sys.stdlib_module_names, path
            if isinstance(node, ast.ImportFrom):
                inside = 0 < node.level <= len(path.relative_to(CHECKER).parts)
                assert inside or node.module.split(".")[0] in sys.stdlib_module_names, path
