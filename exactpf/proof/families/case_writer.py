"""A family's log."""

from collections.abc import Iterable
from typing import Any

from ...checker.core.budget import DEFAULT_BUDGET
from ...checker.core.hypotheses import Inequality
from ...checker.core.syntax import Json
from ...model.family import Family, Values
from ..certificate import Certificate
from ..writer import LogWriter
from .drafts import Draft
from .splitting import Case, Split


def inequality_json(inequality: Inequality) -> list[str]:
    """As a log spells it."""
    return [str(inequality.form), ">" if inequality.strict else ">="]


def values_json(values: Values) -> dict[str, str]:
    """As a log spells them."""
    return {name: str(value) for name, value in values.items()}


def family_claim(family: Family, assumptions: Iterable[Inequality], **fields: str) -> Json:
    """The claim of a property for all values that satisfy the assumptions."""
    assumed = list(map(inequality_json, assumptions))
    return {"type": "family", "sample": values_json(family.sample), "assume": assumed, **fields}


class CaseWriter(LogWriter):
    """Its count is that of the cases."""

    def __init__(self, family: Family, claim: Json, **note: Any) -> None:
        super().__init__(family.template, claim, **note)
        self.instance = family.member()

    def write_tree(self, tree: Iterable[Split | Case[Draft]]) -> Certificate:
        """Write the cases, and check the log."""
        for node in tree:
            if isinstance(node, Split):
                self.add_uncounted({"split": inequality_json(node.inequality)})
                continue
            facts = [
                [inequality_json(fact), {str(k + 1): str(weight) for k, weight in weights.items()}]
                for fact, weights in node.facts
            ]
            self.add({"case": self.count + 1, "facts": facts, "claim": node.result.claim})
            self._add_walk(node.result)
        return self.finish(DEFAULT_BUDGET)

    def write_counterexample(self, values: Values, run: Draft, **fields: Json) -> Certificate:
        """Write the run at these values, and check the log."""
        self.add_uncounted({"counterexample": values_json(values), "claim": run.claim, **fields})
        self._add_walk(run)
        return self.finish(DEFAULT_BUDGET)

    def _add_walk(self, draft: Draft) -> None:
        for line in draft.lines:
            self.add_uncounted(line)
