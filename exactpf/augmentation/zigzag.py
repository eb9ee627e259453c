"""Noticing a walk that nears a point without ever reaching it."""

from collections import deque

from ..checker.core.algebra import Number, Vector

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
