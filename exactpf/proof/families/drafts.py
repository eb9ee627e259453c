"""The ordinary proofs of a family's members, written on forms.

The algorithms and provers run as they always do. A ``Sample`` answers their comparisons, so what
they write is right at the sample. The checker's questions then tell where else it is.
"""

import io
import json
from collections.abc import Callable
from typing import NamedTuple

from ...checker.claims.family import form_reader
from ...checker.claims.properties import Property
from ...checker.core.budget import DEFAULT_BUDGET, Budget
from ...checker.core.hypotheses import Inequality
from ...checker.core.instance import read_instance
from ...checker.core.syntax import Json, Lines, Rejected
from ...formats.log_values import logged_instance
from ...model.family import Family, Sample, Values
from ...model.instance import Instance
from ..certificate import Certificate, log_of

# It makes a log about an instance on forms; it gets the plain instance at the sample too.
Prover = Callable[[Instance, Instance], Certificate]


class Draft(NamedTuple):
    """A walk's claim and lines. They are no proof until a family's log holds them."""

    claim: Json
    lines: list[Json]


class Question(NamedTuple):
    """What the checker must know, and for which step: 0 is the start, and None the ending."""

    inequality: Inequality
    step: int | None


class Lacking(Exception):
    """At these values the draft does not pass, for this reason."""

    def __init__(self, values: Values, draft: Draft, reason: str) -> None:
        super().__init__(reason)
        self.values, self.draft = values, draft


class Drafter:
    """One family, with one claim about it."""

    def __init__(self, family: Family, claim: Json) -> None:
        self.family, self.claim = family, claim
        self.sample = Sample(family.sample)
        self.instance = family.judged_by(self.sample)
        self._stated = logged_instance(self.instance)
        self._read = form_reader(tuple(family.sample), self.sample)
        self.instance.space.read = self._read  # for provers that consult the checker's rules

    def draft(self, prover: Prover, values: Values) -> Draft:
        """What the prover writes at these values."""
        self.sample.move_to(values)
        # Alone, a log on forms is rejected at its first line; only its lines are of use.
        header, *lines = log_of(prover(self.instance, self.family.at(values))).unchecked_lines()
        return Draft(header["claim"], lines)

    def questions(self, draft: Draft, values: Values) -> list[Question]:
        """What the checker asks as it accepts the draft at these values, in order."""
        lines = Lines(io.BytesIO("\n".join(map(json.dumps, draft.lines)).encode()))
        asked: dict[object, Question] = {}

        def hear(inequality: Inequality) -> None:
            key = inequality.strict, *inequality.form.terms.items()
            if key not in asked:
                is_over = lines.number > 1 and lines.step is None
                asked[key] = Question(inequality, None if is_over else lines.step or 0)

        self.sample.move_to(values)
        self.sample.hear, budget = hear, Budget(DEFAULT_BUDGET)
        try:
            space = read_instance(self._stated, budget, self._read)
            Property(self.claim).require(space, draft.claim, lines, budget)
        except Rejected as error:
            raise Lacking(values, draft, str(error)) from None
        finally:
            self.sample.hear = None
        return list(asked.values())
