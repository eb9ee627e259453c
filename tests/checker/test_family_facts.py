"""Forms against the numbers that they stand for, and the facts that a case may derive."""

import operator
from fractions import Fraction
from itertools import product

import pytest
from support.logs import edited, findings
from support.truth import assert_true

from exactpf.checker.core.forms import affine, terms_of, value_at
from exactpf.checker.core.hypotheses import Hypotheses, Inequality
from exactpf.checker.core.syntax import Rejected

VALUES = {"u": 2, "w": -1}
TEXTS = {"u": 2, "w": -1, "u - 2": 0, "u + 2*w": 0, "-1/2*w + 1": Fraction(3, 2), "2": 2, "0": 0}


class AtValues:
    def has_sign(self, form, signs):
        value = value_at(form, VALUES)
        return (value > 0) - (value < 0) in signs


def form(text):
    return affine(text, VALUES, AtValues())


@pytest.mark.parametrize("name", ["add", "sub", "mul", "lt", "le", "eq", "ne", "ge", "gt"])
def test_forms_reckon_as_their_values_do(name):
    operation = getattr(operator, name)
    for (one, first), (other, second) in product(TEXTS.items(), repeat=2):
        result = operation(form(one), form(other))
        assert value_at(result, VALUES) == operation(first, second), (one, other)


def test_a_form_has_an_absolute_value_and_is_never_a_missing_bound():
    for text, value in TEXTS.items():
        assert value_at(abs(form(text)), VALUES) == abs(value)
        assert operator.ne(form(text), None)


def test_a_form_that_may_be_zero_is_its_own_absolute_value():
    hypotheses = Hypotheses()
    hypotheses.push(Inequality(u := affine("u", VALUES, hypotheses), strict=False))
    assert str(abs(u)) == "u"


def test_a_product_has_one_spelling_and_zero_no_term():
    assert str(form("w + 1") * form("u")) == str(form("u") * form("w + 1")) == "u*w + u"
    assert terms_of(0) == {}


def test_a_form_is_text():
    with pytest.raises(Rejected, match="not a rational"):
        form(2)


@pytest.mark.parametrize(
    ("name", "edits", "words"),
    [
        ("region", {"claim.assume.0.0": "2u"}, "not an affine form"),
        ("region", {"claim.assume.0.0": "u + 0"}, "must be spelled 'u'"),
        ("region", {"claim.assume.0.1": "<"}, 'is not ">" or ">="'),
        ("region", {"2.length": []}, "not a rational"),
        ("region-cases", {"5.facts.1": [["-2*u + 1", ">"], {"1": "-1", "2": "1"}]}, "all positive"),
    ],
)
def test_a_wrong_form_or_fact_is_rejected(name, edits, words):
    found = findings(edited(f"family-{name}", edits))
    assert found.verdict == "rejected" and words in found.reason, found.reason


@pytest.mark.parametrize(
    "edits",
    [
        {"claim.sample.u": "0"},
        {"2.facts": [[["2*u", ">="], {"1": "2"}]]},
        # One strict hypothesis is enough, and the fact ends with the later of the two.
        {"2.facts": [[["2*u", ">"], {"1": "1", "2": "1"}]]},
    ],
)
def test_a_boundary_that_is_assumed_counts(edits):
    found = findings(lines := edited("family-edge-walk", edits))
    assert found.verdict == "certified", found.reason
    assert_true(lines, found.verdict)
