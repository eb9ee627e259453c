"""Routes for arcs and places for labels: of several candidates, the one that collides least."""

import cmath
from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from math import inf
from typing import NamedTuple

from .scene import Corners

_CELL = 5
_NEAR = [complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]


class Curve(NamedTuple):
    """A cubic Bézier curve."""

    a: complex
    b: complex
    c: complex
    d: complex

    def _blossom(self, r: float, s: float, t: float) -> complex:
        e, f, g = (p + r * (q - p) for p, q in pairwise(self))
        h, i = e + s * (f - e), f + s * (g - f)
        return h + t * (i - h)

    def at(self, t: float) -> complex:
        """The point at a time from 0 to 1."""
        u = 1 - t
        return u * u * (u * self.a + 3 * t * self.b) + t * t * (3 * u * self.c + t * self.d)

    def heading(self, t: float) -> complex:
        """The unit tangent."""
        step = self.at(t + 0.005) - self.at(t - 0.005)
        return step / abs(step) if step else 1

    def part(self, s: float, t: float) -> "Curve":
        """The curve between two times."""
        return Curve(
            *(self._blossom(*times) for times in ((s, s, s), (s, s, t), (s, t, t), (t, t, t)))
        )

    @property
    def length(self) -> float:
        """Roughly."""
        return sum(abs(self.at(k / 6) - self.at((k + 1) / 6)) for k in range(6))

    def samples(self, spacing: float) -> list[complex]:
        """Points along it."""
        count = max(2, int(self.length / spacing))
        return [self.at(k / count) for k in range(count + 1)]


def _cell(place: complex) -> complex:
    return complex(place.real // _CELL, place.imag // _CELL)


def _cells(centre: complex, size: complex) -> Iterator[complex]:
    low, high = _cell(centre - size / 2), _cell(centre + size / 2)
    for x in range(int(low.real), int(high.real) + 1):
        for y in range(int(low.imag), int(high.imag) + 1):
            yield complex(x, y)


class Board:
    """Remembers which cells of the plane hold a node, a line or a label."""

    def __init__(self, places: dict[int, complex], sizes: dict[int, complex]) -> None:
        self._places, self._sizes = places, sizes
        self._halo: dict[complex, int] = {}
        self._lines: dict[complex, set[Curve]] = {}
        self._near_lines: set[complex] = set()
        self._solid: set[complex] = set()
        for node, place in places.items():
            self._halo |= dict.fromkeys(_cells(place, sizes[node] + 22 + 22j), node)
            self._solid.update(_cells(place, sizes[node] + 2 + 2j))

    def _inside(self, node: int, place: complex) -> bool:
        offset, size = place - self._places[node], self._sizes[node]
        beyond = max(0.0, abs(offset.real) - (size.real - size.imag) / 2)
        return abs(complex(beyond, offset.imag)) < size.imag / 2 + 1.5

    def _trimmed(self, curve: Curve, tail: int, head: int) -> Curve:
        times = [k / 200 for k in range(100)]
        start = next((t for t in times if not self._inside(tail, curve.at(t))), 0.4)
        end = next((t for t in times if not self._inside(head, curve.at(1 - t))), 0.4)
        return curve.part(start, 1 - end)

    def _collisions(self, curve: Curve, ends: tuple[int, int]) -> float:
        cost = 0.0
        for cell in map(_cell, curve.samples(7)):
            node = self._halo.get(cell)
            if node is not None and node not in ends:
                cost += 30
            elif cell in self._near_lines:
                cost += 2.5 if node is None else 0.7
        return cost

    def _take(self, candidates: Iterable[tuple[float, Curve]], tail: int, head: int) -> Curve:
        ranked = sorted(
            ((cost + c.length / 40, c) for cost, c in candidates), key=lambda pair: pair[0]
        )
        least, best = inf, ranked[0][1]
        for cost, candidate in ranked:
            if cost < least and (total := cost + self._collisions(candidate, (tail, head))) < least:
                least, best = total, candidate
        curve = self._trimmed(best, tail, head)
        for cell in set(map(_cell, curve.samples(2))):
            self._lines.setdefault(cell, set()).add(curve)
            self._near_lines.update(
                cell + first + second for first in _NEAR for second in _NEAR[1::2]
            )
        return curve

    def route(self, tail: int, head: int, rank: int, count: int) -> Curve:
        """An arc; it is one of so many between these two nodes."""
        a, d = self._places[tail], self._places[head]
        if tail == head:
            reach = 62 + self._sizes[tail].real / 2
            turns = (cmath.rect(reach, cmath.pi * (k / 6 - 0.5)) for k in range(12))
            return self._take(
                ((0, Curve(a, a + v * (1 - 0.5j), a + v * (1 + 0.5j), a)) for v in turns),
                tail,
                head,
            )
        side = (d - a) / abs(d - a) * (1j if tail < head else -1j)
        own = (rank - (count - 1) / 2) * 52
        penalty = 22 if count > 1 else 12
        bends = (0, -35, 35, -60, 60, -95, 95, -140, 140)
        candidates = []
        for bend in bends:
            shift = side * (own + bend)
            curve = Curve(a, (2 * a + d) / 3 + shift, (a + 2 * d) / 3 + shift, d)
            candidates.append((penalty if bend else 0, curve))
        return self._take(candidates, tail, head)

    def route_freely(self, tail: int, head: int, avoid: Corners) -> Curve:
        """An arc that may leave and arrive in any direction, to go round the network."""
        a, d, (low, high) = self._places[tail], self._places[head], avoid
        turns = [
            cmath.rect(1, cmath.pi * k / 180) for k in (0, -20, 20, -45, 45, -75, 75, -105, 105)
        ]
        candidates = []
        for reach, first, second in product((0.3, 0.6, 0.95), turns, turns):
            uneven = abs(first - second.conjugate())  # an even bow looks better than a hook or an S
            kinked = reach * (first + second).real > 1  # the control points pass each other
            if uneven < 1.3 and not kinked:
                curve = Curve(a, a + (d - a) * reach * first, d + (a - d) * reach * second, d)
                inside = sum(
                    low.real < p.real < high.real and low.imag < p.imag < high.imag
                    for p in curve.samples(30)
                )
                candidates.append((uneven + 1.2 * inside, curve))
        return self._take(candidates, tail, head)

    def place_label(self, curve: Curve, size: complex) -> complex:
        """A free place beside the curve, and away from other curves that might seem to own it."""
        candidates = []
        for k, t in enumerate((0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1)):
            normal = curve.heading(t) * 1j
            normal *= -1 if normal.imag > 0 else 1
            reach = (abs(normal.real) * size.real + abs(normal.imag) * size.imag) / 2 + 9
            for side in (1, -1):
                centre = curve.at(t) + side * reach * normal
                cells, around = set(_cells(centre, size)), _cells(centre, size + 30 + 30j)
                hits = 4 * len(cells & self._solid) + 3 * len(cells & self._lines.keys())
                crowd = sum(
                    self._lines.get(cell, {curve}) != {curve} or cell in self._solid
                    for cell in around
                )
                candidates.append((hits + 0.5 * crowd + 0.3 * k + 0.2 * (side < 0), centre))
        _, centre = min(candidates, key=lambda pair: pair[0])
        self._solid.update(_cells(centre, size + 8 + 6j))
        return centre

    def place_beside(self, node: int, size: complex) -> complex:
        """A place near the node that covers no label or node, and as few lines as may be."""
        reach, candidates = (self._sizes[node] + size) / 2, []
        for gap, k in product((7, 13, 21, 32, 46, 64), range(24)):
            way = cmath.rect(1, cmath.pi * (k / 12 - 0.5))
            way /= max(abs(way.real), abs(way.imag))
            offset = complex(way.real * (reach.real + gap), way.imag * (reach.imag + gap))
            cells = set(_cells(self._places[node] + offset, size))
            cost = 2 * len(cells & self._lines.keys()) + gap + abs(offset) / 8
            candidates.append((len(cells & self._solid), cost, self._places[node] + offset))
        *_, centre = min(candidates, key=lambda candidate: candidate[:2])
        self._solid.update(_cells(centre, size + 4 + 4j))
        return centre
