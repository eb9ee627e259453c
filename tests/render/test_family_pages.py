"""Reports, summaries, SymPy results and pages of families, from their logs alone."""

import itertools
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy
from support.logs import as_bytes
from support.places import log_lines
from support.told_families import FAMILIES, PROOFS, family

import exactpf
from exactpf.proof.certificate import log_of
from exactpf.proof.families.regions import region
from exactpf.render.drawing.case_map import Area, case_map
from exactpf.render.drawing.scene import Box, Label, Path
from exactpf.report.conditions import conditions_of

GRID = [Fraction(k, 2) for k in range(7)]


def words(text):
    return " ".join(str(text).split())


def test_a_region_reads_as_a_person_writes_it():
    assert "u > 1 (needed by step 1)" in words(PROOFS["capacity"])
    assert PROOFS["capacity"].report()["region"] == [[{"u": "-1"}, "<", "-1"]]
    assert PROOFS["capacity"].region == [sympy.Symbol("u") > 1]
    assert "c57 + c68 = c58 + c67" in words(PROOFS["costs"])
    equation = [{"c57": "1", "c58": "-1", "c67": "-1", "c68": "1"}, "=", "0"]
    assert equation in PROOFS["costs"].report()["region"]


def test_the_summary_says_what_is_quantified():
    assert "for every value with a >= 0 and b >= 0, this run of hungarian" in words(
        PROOFS["matrix"]
    )
    assert "not every run" in words(PROOFS["matrix"])
    assert "M = (2k + 1)D" in words(PROOFS["matrix"])
    assert "may be smaller" in words(PROOFS["replicated"])
    assert "may be smaller" not in words(PROOFS["capacity"])
    refuted = PROOFS["counterexample"]
    assert "not that every run" in words(refuted) and refuted.cases is None
    assert refuted.parameters["u"] > 1
    assert refuted.report()["parameters"] == {"u": str(refuted.parameters["u"])}


def test_the_piecewise_optimum_is_the_optimum():
    optimum = PROOFS["matrix"].to_sympy().optimum
    for a, b in itertools.product(GRID, GRID):
        assert optimum.subs({"a": a, "b": b}) == min(a + b, 3)


def test_a_regions_numbers_are_sympy_expressions():
    proof, (a, b) = PROOFS["lengths"], sympy.symbols("a b")
    assert sum(step.length for step in proof.steps) == proof.value == a + b
    assert proof.terms[0][0] in (a, b)
    assert proof.point["x[s,t]"] == a and a + b in proof.point.to_sympy()
    assert "(a) x[s,t]" in proof.point.as_sum()
    assert PROOFS["product"].value == a * b + 1


def test_each_value_is_in_one_case_as_told():
    for name in ("matrix", "flows"):
        log = log_of(PROOFS[name]).family
        cases = [log.case_conditions(case) for case in log.cases()]
        for a, b in itertools.product(GRID, GRID):
            assert sum(all(c.holds_at({"a": a, "b": b}) for c in case) for case in cases) == 1


@pytest.mark.parametrize("name", PROOFS)
def test_every_format_works_from_the_file(name, tmp_path):
    PROOFS[name].save(tmp_path / "a.jsonl")
    proof = exactpf.check(tmp_path / "a.jsonl")
    assert (repr(proof), proof.report()) == (repr(PROOFS[name]), PROOFS[name].report())
    for suffix in ("md", "tex", "html"):
        proof.export(tmp_path / f"a.{suffix}")
        assert "Statement" in (tmp_path / f"a.{suffix}").read_text()
    proof.export(tmp_path / "a.svg")
    assert "<svg" in proof._repr_html_()
    with pytest.raises(exactpf.InputError, match="family"):
        proof.export(tmp_path / "a.vipr")
    with pytest.raises(exactpf.InputError, match="family"):
        exactpf.objective(proof)
    with pytest.raises(exactpf.InputError, match="family"):
        exactpf.check(proof, rank=True)


def test_a_web_page_is_headed_by_what_is_quantified(tmp_path):
    PROOFS["matrix"].export(tmp_path / "a.html")
    lead = (tmp_path / "a.html").read_text().partition('class="lead"')[2].partition("</div>")[0]
    assert "for every value with" in lead and "not every run" in lead


def test_long_proofs_are_cut_with_a_count():
    proof = PROOFS["matrix"]
    assert proof.show().count("  Case ") == proof.cases
    short = proof.show(steps=1)
    assert f"{proof.cases - short.count('  Case ')} more case" in short
    assert proof.show(2).count("  Case ") == 1 and "Case 2" in proof.show(2)
    with pytest.raises(exactpf.InputError, match="no case"):
        proof.show(proof.cases + 1)


@pytest.mark.parametrize("note", ['"needs":[["<b>"]],"whole":"yes"', '"needs":7,"whole":{}'])
def test_a_foreign_note_is_passed_over(note, tmp_path):
    PROOFS["capacity"].save(tmp_path / "a.jsonl")
    text = (tmp_path / "a.jsonl").read_text().replace('"needs"', '"n"')
    (tmp_path / "a.jsonl").write_text(text.replace('"whole"', f'{note},"w"'))
    proof = exactpf.check(tmp_path / "a.jsonl")
    assert proof and "needed" not in repr(proof) and "may be smaller" in repr(proof)


def test_a_log_is_tied_to_the_family_and_not_to_its_sample():
    member, proof = FAMILIES["matrix"], PROOFS["matrix"]
    assert exactpf.check(proof, member)
    assert exactpf.check(PROOFS["capacity"], FAMILIES["capacity"])
    fewer = replace(member.family, assumptions=member.family.assumptions[:1]).member()
    swapped = family([[1, 1], [2, 1]], "cost", {3: "a", 0: "b"}, ["a", "b"])
    for other in (replace(member, family=None), fewer, swapped):
        assert exactpf.check(proof, other).verdict == "rejected"


def test_a_dual_that_vanishes_at_the_sample_is_shown():
    for a, b in itertools.product(range(3), repeat=2):
        member = family([[a, 1], [2, b]], "cost", {0: "a", 3: "b"}, ["a", "b"])
        for algorithm, replicate in itertools.product(("hungarian", "sspa"), (False, True)):
            assert f"a = {a}, b = {b}" in region(member, algorithm, replicate=replicate).show()


def test_the_map_shows_open_borders_lines_and_points():
    log = log_of(PROOFS["matrix"]).family
    a, b = log.assumptions

    def shapes(*inequalities):
        return case_map([Area("X", conditions_of(inequalities), 0)], log.sample).shapes

    def dashed(drawn):
        return sum(isinstance(shape, Path) and bool(shape.pen.dashes) for shape in drawn)

    def dots(drawn):
        return [s.pen.fill for s in drawn if isinstance(s, Box) and s.size == 9 + 9j]

    below_a, below_b = (one.negated()._replace(strict=False) for one in (a, b))
    assert (dashed(shapes(a, b)), dashed(shapes(a, b.negated()))) == (0, 1)
    assert dots(shapes(a, below_a, b.negated())) == ["FFFFFF"]
    assert dots(shapes(a, below_a, b, below_b)) == ["0B57B0"]
    assert "X" not in [s.text for s in shapes(a, a.negated()) if isinstance(s, Label)]


@pytest.mark.parametrize("name", ["name", "type", "value", "dual"])
def test_a_node_may_be_named_as_a_field_of_the_log_is(name):
    arcs = [{"tail": name, "head": "b", "cost": 3}]
    stated = {"type": "min-cost", "parameters": {"u": 2}, "assume": ["u > 0"], "arcs": arcs}
    told = words(region(stated | {"supply": {name: "u", "b": "-u"}}).show())
    assert f"{name} > b" in told and "sspa: every step is legal" in told


def test_a_case_that_goes_beyond_the_pseudocode_is_owned_up_to(tmp_path):
    arcs = [{"tail": "s", "head": "a", "capacity": "u"}, {"tail": "a", "head": "t", "capacity": 1}]
    stated = {"type": "max-flow", "source": "s", "sink": "t", "arcs": arcs}
    stated |= {"parameters": {"u": 2}, "assume": ["u > 1"]}
    proof = exactpf.prove(stated, "edge-walk", algorithm="preflow-push")
    assert proof and "pseudocode" not in repr(proof)
    lines = log_lines(proof)
    step = next(line for line in lines if "relabels" in line)
    step["dual"] = dict(step.pop("relabels"))
    (tmp_path / "log").write_bytes(as_bytes(lines))
    caveat = "1 global relabelling, which the pseudocode lacks"
    assert caveat in words(exactpf.check(tmp_path / "log"))
    exactpf.export(tmp_path / "log", tmp_path / "a.html")
    lead = (tmp_path / "a.html").read_text().partition('class="lead"')[2].partition("</div>")[0]
    assert caveat in lead
