"""Which linear conditions contradict each other, by Fourier-Motzkin elimination."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..checker.core.forms import Monomial, Terms
from ..model.numbers import divide
from .expressions import Condition

MAX_WORK = 20_000_000  # comparisons of two consequences


class _Consequence(NamedTuple):
    terms: Terms
    strict: bool
    sources: frozenset[int]

    @property
    def is_absurd(self) -> bool:
        value = self.terms.get((), 0)
        return not any(self.terms) and (value <= 0 if self.strict else value < 0)


def clash(conditions: Sequence[Condition]) -> list[int]:
    """The places of conditions that no values satisfy together, though any fewer can be.

    It is empty if there are none, or if the search is too long.
    """
    rows = [_Consequence(*condition, frozenset({k})) for k, condition in enumerate(conditions)]
    work = 0
    while rows:
        if absurd := [row.sources for row in rows if row.is_absurd]:
            return min((sorted(sources) for sources in absurd), key=len)
        rows = [row for row in rows if any(row.terms)]
        signs = Counter((key, entry > 0) for row in rows for key, entry in row.terms.items() if key)
        if not signs:
            break
        _, key = min((signs[key, True] * signs[key, False], key) for key, _ in signs)
        work += (len(rows) + signs[key, True] * signs[key, False]) ** 2 // 2
        if work > MAX_WORK:
            break
        rows = _eliminated(rows, key)
    return []


def _eliminated(rows: list[_Consequence], key: Monomial) -> list[_Consequence]:
    """A consequence whose sources include another's is a sum of simpler ones, and is left out."""
    kept = [row for row in rows if key not in row.terms]
    rising = [row for row in rows if row.terms.get(key, 0) > 0]
    falling = [row for row in rows if row.terms.get(key, 0) < 0]
    pairs = [(up.sources | down.sources, up, down) for up in rising for down in falling]
    for sources, up, down in sorted(pairs, key=lambda pair: len(pair[0])):
        if not any(row.sources <= sources for row in kept):
            factor = divide(up.terms[key], -down.terms[key])
            terms = {
                monomial: total
                for monomial in up.terms | down.terms
                if (total := up.terms.get(monomial, 0) + factor * down.terms.get(monomial, 0))
            }
            kept.append(_Consequence(terms, up.strict or down.strict, sources))
    return kept
