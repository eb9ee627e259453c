"""A valid log of a family, read one case at a time."""

import json
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple, cast

from ..checker.core.algebra import Number
from ..checker.core.forms import Form, Terms, affine, number_of
from ..checker.core.hypotheses import Inequality
from ..checker.core.syntax import Json, rational
from ..formats.log_values import instance_from
from ..model.family import Family, Sample, Values
from .conditions import Condition, conditions_of

_FORMS_KEPT = 4096


class Case(NamedTuple):
    """A leaf of the tree; or a counterexample's run, which has the number 0."""

    number: int
    splits: tuple[Inequality, ...]
    claim: Json
    steps: list[Json]
    last: Json

    @property
    def problem(self) -> Json:
        """What it shows of the instance's problem."""
        if self.claim["type"] == "empty":
            return {"outcome": "infeasible"}
        return cast(Json, self.last.get("problem", {}))


class FamilyLog:
    """The statement of a family, and its cases."""

    def __init__(self, header: Json, note: Json, raw_lines: Callable[[], Iterator[bytes]]) -> None:
        self._header, self._note, self._raw_lines = header, note, raw_lines
        self.claim: Json = header["claim"]
        self.property: str = self.claim["property"]
        self.is_region = self.property == "same-walk"
        self.sample: Values = {name: rational(v) for name, v in self.claim["sample"].items()}
        self._judge = Sample(self.sample)
        self.read: Callable[[str], Number] = lru_cache(_FORMS_KEPT)(
            lambda text: affine(text, self.sample, self._judge)
        )
        self.assumptions = tuple(map(self._inequality, self.claim["assume"]))
        self.conditions: list[Condition] = conditions_of(self.assumptions)

    def _inequality(self, stated: list[str]) -> Inequality:
        return Inequality(cast(Form, self.read(stated[0])), stated[1] == ">")

    def read_value(self, text: str) -> Number:
        """An optimal value, which may have products of parameters."""
        terms: Terms = {}
        for word in text.replace(" - ", " + -").split(" + "):
            factors = word.removeprefix("-").split("*")
            if size := rational(factors.pop(0)) if factors[0][0].isdigit() else 1:
                terms[tuple(factors)] = -size if word.startswith("-") else size
        return number_of(terms, self._judge)

    @cached_property
    def family(self) -> Family:
        """The instance on forms, under the log's assumptions."""
        template = instance_from(self._header["instance"], self._note, self.read)
        return Family(template, self.sample, self.assumptions)

    def cases(self) -> Iterator[Case]:
        """In the log's order."""
        lines = map(json.loads, self._raw_lines())
        next(lines)
        splits: list[Inequality] = []
        is_first_side: list[bool] = []
        for line in lines:
            if "split" in line:
                splits.append(self._inequality(line["split"]))
                is_first_side.append(True)
                continue
            steps = []
            while "end" not in (inner := next(lines)):
                steps.append(inner)
            yield Case(line.get("case", 0), tuple(splits), line["claim"], steps, inner)
            while is_first_side and not is_first_side[-1]:
                is_first_side.pop()
                splits.pop()
            if not splits:
                return
            splits[-1], is_first_side[-1] = splits[-1].negated(), False

    @cached_property
    def sample_case(self) -> Case:
        """The case that holds the sample values, or the counterexample's run."""
        return next(c for c in self.cases() if all(s.holds_at(self.sample) for s in c.splits))

    def case_conditions(self, case: Case) -> list[Condition]:
        """What holds in a case, on top of the assumptions."""
        merged = conditions_of(self.assumptions + case.splits)
        return [one for one in merged if max(one.places) >= len(self.assumptions)]

    def needs(self, condition: Condition) -> list[int | str]:
        """What needs a condition of a region, by the note. It is unchecked, and may be missing."""
        stated = self._note_value("needs")
        if not isinstance(stated, list) or len(stated) != len(self.assumptions):
            return []
        return list(dict.fromkeys(stated[k] for k in condition.places if _is_need(stated[k])))

    @cached_property
    def is_whole(self) -> bool:
        """Whether the note, which is unchecked, calls a region the whole set."""
        return self._note_value("whole") is True

    def _note_value(self, key: str) -> object:
        note = self._header.get("note")
        return note.get(key) if isinstance(note, dict) else None


def _is_need(value: object) -> bool:
    if type(value) is int:
        return 0 < value < 10**9
    return value in ("assumption", "start", "ending")
