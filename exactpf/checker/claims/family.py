"""The claim "family": for all values of some parameters, a walk has a property.

The lines are a tree in preorder. A split is followed by the cases in which its inequality holds,
and then by those in which it fails, so the cases cover everything. Each case is checked by the
ordinary rules, on forms.
"""

from collections.abc import Callable
from functools import cache

from ..core.algebra import Number
from ..core.budget import Budget
from ..core.findings import Findings
from ..core.forms import Form, Judge, affine, value_at
from ..core.hypotheses import Hypotheses, Inequality
from ..core.instance import read_instance
from ..core.syntax import (
    Json,
    Lines,
    Reader,
    Rejected,
    brief,
    expect,
    fields,
    mapping,
    one_of,
    rational,
    sequence,
    vector,
)
from .properties import Property


def form_reader(parameters: tuple[str, ...], judge: Judge) -> Reader:
    """It reads a log's numbers as forms in these parameters."""
    read_text: Callable[[str], Number] = cache(lambda text: affine(text, parameters, judge))
    return lambda value: read_text(value) if isinstance(value, str) else rational(value)


def check_family(instance: Json, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """The assumptions hold at the sample, so the claim is not about nothing."""
    fields(claim, "the claim", ("type", "sample", "assume", "property"), ("algorithm", "big_m"))
    family = _Family(instance, claim, budget)
    family.require_assumed(claim["sample"])
    line = lines.read()
    found = family.refute(line, lines) if "counterexample" in line else family.cover(line, lines)
    expect(fields(lines.read(), "the last line", ("end",))["end"], found.cases, "the cases")
    return found


class _Family:
    def __init__(self, instance: Json, claim: Json, budget: Budget) -> None:
        self._instance, self._budget = instance, budget
        self._parameters = tuple(mapping(claim["sample"], "the sample"))
        if not self._parameters or not all(name.isidentifier() for name in self._parameters):
            raise Rejected("a family has one or more parameters, each named by an identifier")
        self._hypotheses = Hypotheses()
        self._read = form_reader(self._parameters, self._hypotheses)
        self._property = Property(claim)
        for assumption in sequence(claim["assume"], "the assumptions"):
            self._hypotheses.push(self._inequality(assumption))

    def _inequality(self, value: object) -> Inequality:
        text, relation = sequence(value, "an inequality", 2)
        form = self._read(text)
        if not isinstance(form, Form):
            raise Rejected(f"the inequality about {brief(text)} has no parameter")
        return Inequality(form, one_of(relation, '">" or ">="', (">", ">=")) == ">")

    def require_assumed(self, stated: object) -> dict[str, Number]:
        """Values for all parameters, at which the assumptions hold."""
        given = fields(stated, "the values", self._parameters)
        values = {name: rational(value) for name, value in given.items()}
        for assumption in self._hypotheses.stack:
            if not assumption.holds_at(values):
                raise Rejected(f"the values break the assumption about {assumption.form}")
        return values

    def cover(self, line: Json, lines: Lines) -> Findings:
        """Follow the tree until every side of every split has had its case."""
        hypotheses, count = self._hypotheses, 0
        is_first_side: list[bool] = []  # for each split above this line
        while True:
            if "split" in line:
                hypotheses.push(self._inequality(fields(line, "a split", ("split",))["split"]))
                is_first_side.append(True)
            else:
                count += 1
                self._check_case(count, line, lines)
                while is_first_side and not is_first_side[-1]:
                    is_first_side.pop()
                    hypotheses.pop()
                if not is_first_side:
                    return self._property.findings(count)
                hypotheses.push(hypotheses.pop().negated())
                is_first_side[-1] = False
            line = lines.read()

    def _check_case(self, number: int, line: Json, lines: Lines) -> None:
        expect(fields(line, "a case", ("case", "facts", "claim"))["case"], number, "the case")
        places = {str(k + 1): k for k in range(len(self._hypotheses.stack))}
        for fact in sequence(line["facts"], "the facts"):
            inequality, multipliers = sequence(fact, "a fact", 2)
            weights = vector(multipliers, places, "a hypothesis")
            self._hypotheses.derive(self._inequality(inequality), weights)
        space = read_instance(self._instance, self._budget, self._read)
        self._property.require(space, mapping(line["claim"], "the claim"), lines, self._budget)

    def refute(self, line: Json, lines: Lines) -> Findings:
        """At one assumed value, a whole legal run lacks the property."""
        fields(line, "a counterexample", ("counterexample", "claim"), ("rival",))
        values = self.require_assumed(line["counterexample"])
        space = read_instance(
            self._instance, self._budget, lambda text: value_at(self._read(text), values)
        )
        found = self._property.refute(space, line, lines, self._budget)
        place = ", ".join(f"{name} = {value}" for name, value in values.items())
        found.reason, found.parameters = f"at {place}, {found.reason}", values
        return found
