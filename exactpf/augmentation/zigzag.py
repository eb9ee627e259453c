"""Noticing a walk that nears a point without ever reaching it."""

from collections import deque

from ..checker.core.algebra import Number, Vector, combine, quotient
from ..checker.core.position import Position

_WINDOW = 50


class Zigzag:
    """It compares the last steps with as many before them. What it notices is a sign, no proof."""

    def __init__(self) -> None:
        self._recent: deque[tuple[int, Vector, Number]] = deque(maxlen=2 * _WINDOW)

    def add(self, number: int, circuit: Vector, length: Number) -> None:
        """The next step."""
        self._recent.append((number, circuit, length))

    def repeated(self) -> list[tuple[int, Vector]]:
        """The circuits that keep coming back with shrinking lengths, each with its last step.

        Their denominators must grow too, since lengths with a bounded denominator reach 0.
        """
        if len(self._recent) < 2 * _WINDOW or self._recent[-1][0] % _WINDOW:
            return []
        steps = list(self._recent)
        earlier, later = steps[:_WINDOW], steps[_WINDOW:]
        finest = max(length.denominator for _, _, length in earlier)
        if all(length.denominator <= finest for _, _, length in later):
            return []
        for _, circuit, length in later:
            if not any(other == circuit and length < before for _, other, before in earlier):
                return []
        last = {frozenset(circuit.items()): (number, circuit) for number, circuit, _ in later}
        return sorted(last.values(), key=lambda step: step[0])

    def can_go_on(self, position: Position) -> bool:
        """Whether the steps repeat at a fixed ratio, towards a limit that is feasible.

        Otherwise a row that has not blocked them yet may still end the walk.
        """
        steps = [(circuit, length) for _, circuit, length in self._recent]
        for period in range(1, len(steps) // 3 + 1):
            ratio = quotient(steps[-1][1], steps[-1 - period][1])
            scaled = [(circuit, length * ratio) for circuit, length in steps[-3 * period : -period]]
            if ratio < 1 and scaled == steps[-2 * period :]:
                last_round = combine(*((length, circuit) for circuit, length in steps[-period:]))
                room = position.room(last_round)
                return room is None or room >= quotient(ratio, 1 - ratio)
        return False
