"""Small families in the parameters u and w, and a reading of their logs without the checker."""

import re
from fractions import Fraction
from itertools import product
from math import prod

from exactpf.checker.core.forms import affine
from exactpf.checker.core.hypotheses import Inequality
from exactpf.model.family import Family, Sample, with_numbers

GRID = (-1, 0, Fraction(1, 2), 1, 2, 3)
_FORM = re.compile(r"[-+*/ 0-9uw]*[uw][-+*/ 0-9uw]*")


def family(plain, forms, sample, assume=()):
    """The instance in which each number that is a key of ``forms`` gives way to its form."""
    judge = Sample(sample)
    template = with_numbers(plain, lambda v: affine(forms[v], sample, judge) if v in forms else v)
    assumed = (Inequality(affine(text, sample, judge), sign == ">") for text, sign in assume)
    return Family(template, sample, tuple(assumed))


def grid(names):
    return [dict(zip(names, point, strict=True)) for point in product(GRID, repeat=len(names))]


def evaluated(form, values):
    total = Fraction(0)
    for term in form.replace(" - ", " + -").split(" + "):
        size = prod(Fraction(values.get(word, word)) for word in term.lstrip("-").split("*"))
        total += -size if term.startswith("-") else size
    return total


def holds(inequalities, values):
    return all(
        evaluated(form, values) > 0 or (sign == ">=" and evaluated(form, values) == 0)
        for form, sign in inequalities
    )


def instantiated(value, values):
    """A part of a log, with each form read at the values."""
    if isinstance(value, dict):
        return {k: v if k == "note" else instantiated(v, values) for k, v in value.items()}
    if isinstance(value, list):
        return [instantiated(member, values) for member in value]
    is_form = isinstance(value, str) and _FORM.fullmatch(value)
    return str(evaluated(value, values)) if is_form else value


def cases(body):
    """Each case of a tree: the inequalities of the splits above it, and its lines."""
    found, pending = [], [[]]
    for line in body:
        if "split" in line:
            above, (form, sign) = pending.pop(), line["split"]
            terms = form.replace(" - ", " + -").split(" + ")
            opposite = " + ".join(t[1:] if t[0] == "-" else f"-{t}" for t in terms)
            pending.append([*above, (opposite, ">=" if sign == ">" else ">")])
            pending.append([*above, (form, sign)])
        elif "case" in line:
            found.append((pending.pop(), [line]))
        else:
            found[-1][1].append(line)
    assert not pending
    return found
