"""MPS and LP files against glpsol, and against the known minima of Netlib problems."""

import csv
import random
import subprocess
from fractions import Fraction

import pytest
from support.places import SHARED, needs

import exactpf

NETLIB = SHARED.parent / "netlib"
needs_netlib = pytest.mark.skipif(not NETLIB.is_dir(), reason="the Netlib files are absent")
SMALLEST = ["afiro", "sc50a", "kb2", "adlittle", "blend", "share2b"]
OTHERS = ["israel", "boeing2", "bore3d", "capri", "e226", "degen2", "bandm", "forplan"]
FLAGS = {"fixed": "--mps", "free": "--freemps", "lp": "--lp"}
pytestmark = pytest.mark.filterwarnings("ignore::exactpf.InputWarning")


def glpsol(*words):
    return subprocess.run(["glpsol", *map(str, words)], capture_output=True, text=True, check=True)


def random_cards(draw):
    """Headings, and the six fields of the other lines. Most programs hold the point (1, ..., 1)."""

    def number(low=-30, high=30):
        return draw.randint(low, high) / 10

    columns = [f"x{j}" for j in range(draw.randint(1, 5))]
    rows = {f"c{i}": draw.choice("LLGGE") for i in range(draw.randint(1, 4))}
    entries = {(x, row): number() for x in columns for row in ("obj", *rows)}
    cards = ["NAME", "ROWS", ("N", "obj"), *((kind, row) for row, kind in rows.items()), "COLUMNS"]
    cards += [("", x, row, str(entry)) for (x, row), entry in entries.items()]
    cards.append("RHS")
    for row, kind in rows.items():
        slack = {"L": 1, "G": -1, "E": 0}[kind] * number(-3, 15)
        cards.append(("", "b", row, f"{sum(entries[x, row] for x in columns) + slack:.1f}"))
    cards += ["RANGES", *(("", "r", row, str(number())) for row in rows if draw.random() < 0.5)]
    cards.append("BOUNDS")
    for x in columns:
        values = {"LO": str(number(-30, 10)), "UP": str(number(10, 40)), "FX": "1"}
        kinds = ["", "LO", "UP", "LO UP", "FX", "MI UP", "PL"]
        if x == "x0" and entries[x, "c0"]:  # a second free variable could leave no vertex
            kinds = ["FR", "MI", *kinds[:3]]
        for kind in draw.choice(kinds).split():
            cards.append((kind, "b", x, values.get(kind, "")))
    return [*cards, "ENDATA"]


def written(cards, layout):
    return "".join(
        (card if isinstance(card, str) else layout.format(*card, "", "")).rstrip() + "\n"
        for card in cards
    )


@needs("glpsol")
def test_random_programs_in_each_format_agree_with_glpsol(tmp_path):
    outcomes = set()
    paths = {layout: tmp_path / layout for layout in FLAGS}
    for seed in range(60):
        cards = random_cards(random.Random(seed))
        paths["fixed"].write_text(written(cards, " {:2} {:8}  {:8}  {:>12}"))
        paths["free"].write_text(written(cards, " {} {} {} {}"))
        glpsol(
            "--mps",
            paths["fixed"],
            "--check",
            "--max" if seed % 2 else "--min",
            "--wlp",
            paths["lp"],
        )
        for layout, flag in FLAGS.items():
            glpsol(flag, paths[layout], "--exact", "-w", tmp_path / "solution")
            lines = (tmp_path / "solution").read_text().splitlines()
            *_, primal, dual, value = next(line for line in lines if line[0] == "s").split()
            outcome = "infeasible" if primal != "f" else "optimal" if dual == "f" else "unbounded"
            proof = exactpf.run(paths[layout])
            assert (proof.verdict, proof.outcome) == ("certified", outcome), (seed, layout)
            if outcome == "optimal":
                assert float(proof.value) == pytest.approx(float(value), abs=1e-9), (seed, layout)
            outcomes.add(outcome)
    assert len(outcomes) == 3


@needs_netlib
@pytest.mark.parametrize("name", SMALLEST)
def test_netlib_minima(name):
    with open(NETLIB / "expected.tsv", encoding="utf-8") as stream:
        minima = {row["file"]: row["minimum"] for row in csv.DictReader(stream, delimiter="\t")}
    proof = exactpf.run(NETLIB / f"{name}.mps.gz")
    assert (proof.verdict, proof.value) == ("certified", Fraction(minima[f"{name}.mps.gz"]))


@needs_netlib
@needs("glpsol")
@pytest.mark.parametrize("name", SMALLEST + OTHERS)
def test_netlib_files_are_read_as_glpsol_reads_them(tmp_path, name):
    path = NETLIB / f"{name}.mps.gz"
    glpsol("--mps", path, "--check", "--wfreemps", tmp_path / "free")
    ours, theirs = exactpf.load(path), exactpf.load(tmp_path / "free")
    assert (ours.rows, ours.objective) == (theirs.rows, theirs.objective)
    assert [variable.replace(" ", "") for variable in ours.variables] == theirs.variables
    assert ours.constant == (Fraction("7.113") if name == "e226" else 0)
    assert len(ours.warnings) == (name in ("e226", "forplan"))
