"""Rounded numbers, and the plot of the objective."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from support.documents import Page, compiled
from support.logs import sample_path
from support.places import needs

import exactpf
from exactpf.model.rounding import ROUNDING_NOTE, is_long, rounded
from exactpf.proof.certificate import log_of
from exactpf.render.drawing.objective_plot import objective_plot
from exactpf.render.drawing.scene import Label, Path
from exactpf.report.objective_values import objective_values

LONG = Fraction(22 * 10**200 + 1, 7 * 10**200)
SQUARE = [[-1, 0], [0, -1], [1, 0], [0, 1]]


@given(st.fractions(), st.integers(-40, 40), st.integers(1, 9))
@example(Fraction(999999995), -8, 8)
@example(Fraction(-99999999499), 3000, 8)
@example(Fraction(1), -3000, 8)
def test_rounding_agrees_with_the_decimal_module(fraction, power, digits):
    value = fraction * Fraction(10) ** power
    expected = Context(digits, ROUND_HALF_UP).divide(value.numerator, value.denominator)
    assert Decimal(str(rounded(value, digits))) == expected
    assert is_long(value) == (len(str(value)) > 24)


@pytest.fixture(scope="module")
def proof():
    box = exactpf.polyhedron(B=SQUARE, d=[0, 0, LONG, 1], maximize=[1, 1 / LONG])
    return exactpf.augment(box, "steepest", start=[0, 0])


def test_text_is_rounded_and_says_so_while_data_is_exact(proof, tmp_path):
    for suffix in ("md", "html", "svg", "vipr"):
        proof.export(tmp_path / f"a.{suffix}")
    pages = [(tmp_path / f"a.{suffix}").read_text() for suffix in ("md", "html", "svg")]
    assert "≈\xa03.1428571" in pages[1]
    pages[1] = pages[1].replace("\xa0", " ")
    for text in (repr(proof), proof.show(), proof.show(1), *pages):
        assert ROUNDING_NOTE in text and "0" * 30 not in text
        assert text.count("3.142") == text.count("≈ 3.1428571") + text.count("≈3.1429") > 0
    assert "value ≈ 3.4610390" in repr(proof) and "x1 + (≈ 0.31818182) x2" in repr(proof)
    assert proof.report()["value"] == str(LONG + 1 / LONG)
    assert str(LONG) in (tmp_path / "a.vipr").read_text() and str(LONG) in str(proof.point)


def test_short_numbers_bring_no_note():
    short = exactpf.check(sample_path("named"))
    assert "≈" not in repr(short) + short.show()


def test_a_refutations_reason_is_rounded_on_the_screen_only(proof):
    refuted = exactpf.vertex(proof.instance, [2 * LONG, 0])
    assert "by ≈ 3.1428571" in repr(refuted) and str(LONG) in refuted.reason


@needs("pdflatex", "pdftotext")
def test_latex_marks_the_rounding(proof, tmp_path):
    proof.export(tmp_path / "a.tex")
    text = "".join(compiled(tmp_path / "a.tex").split())
    assert "≈3.4610390" in text and "marksaroundednumber" in text


def test_a_wide_walk_stays_on_one_screen():
    size = 40
    rows = [[(i == j) - 2 * (i == j + 1) for j in range(size)] for i in range(size)]
    cone = exactpf.polyhedron(
        B=[*rows, [-1] + [0] * (size - 1)], d=[LONG] * size + [0], maximize=[1] * size
    )
    ends = [[LONG * (2 ** (j + k) - 1) for j in range(size)] for k in (0, 1)]
    text = repr(exactpf.certify(cone, ends))
    assert len(text.splitlines()) < 16 and max(map(len, text.splitlines())) <= 100
    assert "moves 40 variables" in text and "more in the log" in text


def test_the_plot_has_the_objectives_values(tmp_path):
    named = exactpf.check(sample_path("named"))
    assert objective_values(log_of(named), 10).by_step == {0: 0, 1: 8, 2: 11}
    assert objective_values(log_of(named), 1).by_step == {0: 0, 2: 11}
    shapes = objective_plot(log_of(named)).shapes
    first, middle, last = [shape for shape in shapes if isinstance(shape, Path)][-1].places
    assert (middle - first).imag / (last - first).imag == pytest.approx(8 / 11)
    heights = {s.text: s.centre.imag for s in shapes if isinstance(s, Label) and s.centre.real < 0}
    assert heights == {"0": first.imag, "11": last.imag} and last.imag < first.imag
    assert "the instance's objective is 8" in named.show(1)
    named.export(tmp_path / "a.html")
    assert "instance's objective against the step" in Page((tmp_path / "a.html").read_text()).text


def test_the_plot_says_whose_objective_it_shows(proof):
    other = log_of(exactpf.augment(proof.instance, "steepest", objective=[0, -5], start=[0, 0]))
    assert objective_values(other, 10).by_step == {0: 0, 1: -5}
    assert "rule's objective" in objective_plot(other).caption
    aimless = exactpf.polyhedron(B=SQUARE, d=[0, 0, 1, 1])
    assert objective_plot(log_of(exactpf.certify(aimless, [[0, 0], [1, 0]]))) is None
