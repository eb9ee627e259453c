"""The Coq export. The library is compiled once, and each export's own part after it."""

import re
import subprocess
import warnings
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.instances import (
    cost_matrices,
    max_flow_networks,
    min_cost_networks,
    network,
    polyhedra,
)
from support.places import CASES, FIGURE_4, ROOT, SAMPLES, needs

import exactpf
from exactpf.proof.certificate import log_of
from exactpf.render.coq import whole_file
from exactpf.render.coq.whole_file import coq_file, is_covered, library_file, library_text

CLOSED = "Closed under the global context"
IMPORTS = (
    "From Coq Require Import List QArith.\nImport ListNotations.\nFrom X Require Import Lib.\n"
)
needs_coq = needs("coqc")


def coqc(path):
    command = ["coqc", "-Q", ".", "X", path.name]
    return subprocess.run(command, cwd=path.parent, capture_output=True, text=True, check=False)


def own_part(text):
    heading, part = text.split(library_text())
    return heading + part


def part_of(certificate):
    return own_part(coq_file(log_of(certificate)).text)


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    """Checks some text after the library, and returns what coqc said."""
    folder = tmp_path_factory.mktemp("coq")
    (folder / "Lib.v").write_text(library_text(), encoding="utf-8")
    built = coqc(folder / "Lib.v")
    assert (built.returncode, built.stderr) == (0, "")

    def check(text):
        (folder / "Part.v").write_text(IMPORTS + text, encoding="utf-8")
        return coqc(folder / "Part.v")

    return check


def assert_accepted(compiled, parts):
    """One run for many exports, with one look at the assumptions of them all."""
    modules = [
        f"Module M{k}.\n{part.replace('Print Assumptions claim.', '')}\nEnd M{k}.\n"
        for k, part in enumerate(parts)
    ]
    claims = ", ".join(f"M{k}.claim" for k in range(len(parts)))
    ended = compiled(f"{''.join(modules)}Definition all := ({claims}).\nPrint Assumptions all.")
    assert (ended.stderr, ended.stdout.strip()) == ("", CLOSED)


def test_figure_4_is_stated_in_the_papers_words(cli, tmp_path):
    cli("run", FIGURE_4, "-o", "walk.jsonl")
    ended = cli("export", "walk.jsonl", "-o", "figure_4.v")
    text = (tmp_path / "figure_4.v").read_text()
    theorem = text[text.index("Theorem claim") : text.rindex("Proof.")]
    for clause in (
        "same P (start W) (lemma_1_point G)",
        "general_walk P W",
        "~ vertex P (last_point W)",
        "optimal flows (costs G) (last_point W)",
        "dot (costs G) (last_point W) == 24",
    ):
        assert clause in theorem
    assert "Proofs." not in theorem
    assert text.endswith("Print Assumptions claim.\n")
    left_out = "- that the steps are a legal run of sspa"
    assert (ended.code, ended.err) == (0, "")
    assert left_out in ended.out
    assert left_out in text[: text.index("*)")]


@needs_coq
def test_a_whole_file_needs_only_coqs_standard_library(tmp_path):
    exactpf.run(FIGURE_4).export(tmp_path / "figure_4.v")
    ended = subprocess.run(
        ["coqc", "figure_4.v"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert (ended.stderr, ended.stdout.strip()) == ("", CLOSED)


@needs_coq
def test_the_general_theorems_and_the_examples_need_no_axiom(compiled):
    examples = library_file("Examples")
    names = re.findall(r"^Example (\w+)", examples, re.MULTILINE)
    body = "\n".join(line for line in examples.splitlines() if not line.startswith("From Exactpf"))
    proved = ", ".join(["lemma_1", "theorem_2_1", *names])
    ended = compiled(
        f"Import Proofs.\n{body}\nDefinition all := ({proved}).\nPrint Assumptions all."
    )
    assert len(names) > 20
    assert (ended.stderr, ended.stdout.strip()) == ("", CLOSED)


def test_the_library_switches_off_no_check():
    """Print Assumptions would show these too; here they are seen without Coq."""
    words = set(re.findall(r"\w+", library_text()))
    assert not words & {"Axiom", "Admitted", "admit", "Parameter", "Unset", "Global", "Export"}


@needs_coq
def test_every_sample_is_accepted(compiled):
    proofs = [exactpf.check(path) for path in sorted(SAMPLES.glob("*/*.jsonl"))]
    parts = [part_of(proof) for proof in proofs if is_covered(log_of(proof))]
    assert len(parts) > 90
    assert_accepted(compiled, parts)


@needs_coq
def test_every_covered_claim_of_the_paper_is_accepted(compiled, tmp_path):
    results = exactpf.paper(output=tmp_path)
    written = sorted(tmp_path.glob("*.v"))
    assert len(written) == sum(is_covered(log_of(result.certificate)) for result in results)
    assert len(written) >= sum(result.scope == "one instance" for result in results) > 40
    assert all(path.stem.isidentifier() for path in written)
    assert_accepted(compiled, [own_part(path.read_text()) for path in written])


def _random_proofs(instance, rule):
    yield exactpf.run(instance)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield exactpf.augment(instance, rule, max_steps=6)


@needs_coq
def test_random_instances_are_accepted(compiled):
    instances = st.one_of(
        min_cost_networks(), max_flow_networks(), cost_matrices(3).map(exactpf.load), polyhedra()
    )
    parts = []

    @settings(max_examples=settings.default.max_examples * 2 // 3)
    @given(instances, st.sampled_from(["dantzig", "steepest", "greatest"]))
    def collect(instance, rule):
        parts.extend(part_of(proof) for proof in _random_proofs(instance, rule))

    collect()
    assert_accepted(compiled, parts)


@needs_coq
@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("Arc 7 9 0 (Some 1) 1", "Arc 7 9 0 (Some (1 # 2)) 1"),
        ("Arc 5 7 0 (Some 2) 1", "Arc 5 7 0 (Some 1) 1"),
        ("Arc 1 5 0 (Some 1) 1", "Arc 1 5 0 (Some 1) 2"),
        ("25 |-> (-1)], 1)", "25 |-> (-1)], (1 # 2))"),
        ("28 |-> (-1)], 1)", "28 |-> (-1)], 2)"),
        ("general_walk P W", "edge_walk P W"),
        ("general_walk", "vertex_walk"),
        ("~ vertex P", "vertex P"),
        ("== 24", "== 23"),
    ],
)
def test_a_changed_export_is_refused(compiled, true, false):
    part = part_of(exactpf.run(FIGURE_4))
    assert true in part
    ended = compiled(part.replace(true, false))
    assert ended.returncode == 1
    assert "Syntax error" not in ended.stderr
    assert CLOSED not in ended.stdout


@needs_coq
@pytest.mark.parametrize(
    ("sample", "true", "false"),
    [
        ("v2/kept-big-m", r"\(3 # 2\)(?= < M| W)", "1"),
        ("v1/dantzig", r"(Definition c : form := \[\d+ \|-> )\d+", r"\g<1>1000"),
        ("v1/vertex-walk", r"vertex_walk(_sound P W) \(vec [^]]*]\)|vertex_walk", r"edge_walk\1"),
    ],
)
def test_a_stronger_claim_is_refused(compiled, sample, true, false):
    part = part_of(exactpf.check(SAMPLES / f"{sample}.jsonl"))
    changed = re.sub(true, false, part)
    assert changed != part
    assert "The term" in compiled(changed).stderr  # it is the computation that fails


HOSTILE = ["*) Axiom bad : False. (*", '"', "(*", "a\n*)", "*", ")", "\u202e", "é"]


@needs_coq
def test_names_stay_in_their_comments(compiled):
    arcs = [(tail, head, 1, 1) for tail, head in pairwise(HOSTILE)]
    flow = network(arcs, {HOSTILE[0]: 1, HOSTILE[-1]: -1}, title=HOSTILE[0])
    B, d = [[-(i == j) for j in range(8)] for i in range(8)], [0] * 8
    cone = exactpf.polyhedron([], [], B, d, minimize=[1] * 8, names=HOSTILE, row_names=HOSTILE)
    parts = [part_of(exactpf.run(instance)) for instance in (flow, cone)]
    assert_accepted(compiled, parts)
    for part in parts:
        assert "Axiom" in part
        assert "Axiom" not in re.sub(r"\(\*[^*]*\*+\)|\(\*\*[^*]*\*\*\)", "", part)
        assert "\u202e" not in part


def test_a_refutation_that_is_left_out_is_named_as_such():
    for sample in ("v1/farkas-dantzig", "v2/shorter-sspa", "v1/other-pivot"):
        left_out = coq_file(log_of(exactpf.check(SAMPLES / f"{sample}.jsonl"))).left_out
        assert any(words.startswith("THE REFUTATION") for words in left_out)


def test_a_proof_for_all_values_is_not_passed_off_as_one_instance(cli, tmp_path):
    ended = cli("export", SAMPLES / "v2" / "family-edge-walk.jsonl", "-o", "all.v")
    assert (ended.code, "export it as .pyz" in ended.err) == (2, True)
    assert not (tmp_path / "all.v").exists()
    ended = cli("export", SAMPLES / "v2" / "family-region.jsonl", "-o", "one.v")
    assert "ALL ABOUT THE FAMILY: the theorem is about its member with" in ended.out


def test_a_name_that_coq_refuses_gets_a_warning(cli):
    ended = cli("export", SAMPLES / "v1" / "vertex.jsonl", "-o", "figure-4.v")
    assert "rename it to figure_4.v" in ended.err


def test_a_large_export_gets_a_warning(cli, monkeypatch):
    cli("run", CASES / "figure-4.json", "-o", "walk.jsonl")
    monkeypatch.setattr(whole_file, "PRACTICAL_WORK", 5 * 36**2 // 3)
    assert "3 times as much work" in cli("export", "walk.jsonl", "-o", "walk.v").err


def test_the_manual_shows_the_theorem_as_it_is_written():
    shown = re.search(r"```coq\n(.*?)```", (ROOT / "docs" / "coq.md").read_text(), re.S)[1]
    assert shown in part_of(exactpf.run(FIGURE_4))
