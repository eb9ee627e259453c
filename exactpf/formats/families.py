"""Families that are loaded already: their expressions, and other members of them."""

from dataclasses import replace

from ..checker.core.algebra import Number
from ..checker.core.forms import Form, terms_of
from ..checker.core.hypotheses import Inequality
from ..model.errors import InputError
from ..model.family import Family, Sample, judged_by, with_numbers
from ..model.instance import Instance, Network
from .builder import checked_bounds
from .document import PlacedValue
from .parameters import UNDECLARED, Declaration, Parameters


def read_expression(source: object, family: Family) -> Number:
    """A number, or an affine expression in the family's parameters."""
    return Parameters(Declaration.of(family.sample, None)).number(PlacedValue(source, ("big_m",)))


def family_of(instance: Instance) -> Family | None:
    """The instance's family, unless its numbers have been changed since it was loaded."""
    family = instance.family
    return family if family is not None and family.at(family.sample) == instance else None


def required_family(instance: Instance) -> Family:
    """The instance's family, which it must have."""
    if instance.family is None:
        raise InputError('the instance has no parameters; add "parameters" to it in JSON')
    return instance.family


def template_of(instance: Instance) -> Instance:
    """The instance on forms, with the script, note and warnings that it has itself."""
    family = family_of(instance)
    if family is None:
        return replace(instance, family=None)
    template = replace(family.template, note=instance.note, warnings=instance.warnings)
    if isinstance(template, Network) and isinstance(instance, Network):
        return replace(template, script=instance.script)
    return template


def with_template(member: Instance, template: Instance) -> Instance:
    """The member of the same family on a changed template; with no family, the template."""
    return replace(member.family, template=template).member() if member.family else template


def assumption_texts(family: Family) -> list[str]:
    """The assumptions as text that reads back as them, such as 'u >= c + 1'."""
    texts: list[str] = []
    opposite = None  # of the last one, which makes an equation if it comes next
    for assumption in family.assumptions:
        if not assumption.strict and assumption.form.terms == opposite:
            texts[-1], opposite = _text(assumption.negated(), "="), None
        else:
            texts.append(_text(assumption, ">" if assumption.strict else ">="))
            opposite = None if assumption.strict else assumption.negated().form.terms
    return texts


def _text(assumption: Inequality, relation: str) -> str:
    form, sides = assumption.form, []
    for sign in (1, -1):
        terms = {key: sign * entry for key, entry in terms_of(form).items() if sign * entry > 0}
        sides.append(str(Form(terms, form.judge)) if terms else "0")
    return f"{sides[0]} {relation} {sides[1]}"


def redeclared(instance: Instance, given: Declaration) -> Instance:
    """A loaded instance at other sample values, or under more assumptions."""
    family = family_of(instance)
    if given == UNDECLARED:
        return instance if family is instance.family else replace(instance, family=None)
    own = Declaration.of(family.sample, assumption_texts(family)) if family else UNDECLARED
    parameters = Parameters(own, given)
    judge = Sample(parameters.sample)
    template = with_numbers(template_of(instance), lambda number: judged_by(number, judge))
    member = parameters.member(template, stored=True)
    if isinstance(template, Network):
        for arc in template.arcs:
            checked_bounds(*arc)
    return member
