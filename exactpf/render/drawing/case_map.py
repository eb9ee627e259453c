"""The cases of a family with two parameters, as a map. Shapes are cut exactly, then drawn."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ...checker.core.algebra import Number
from ...model.family import Values
from ...model.text import printable, shortened
from ...report.conditions import Condition
from .scene import FAINT, PLAIN, Box, Label, Path, Pen, Scene, brief_number, text_size

Spot = tuple[Number, Number]
_WIDTH, _HEIGHT, _INSET = 460, 360, 4
_FILLS = ("CFE2F7", "FBE3B5", "CDEBD3", "EBD3EE", "F8D2CC", "D5ECEE", "E9E9BE", "E0E0E0")
_CLOSED, _OPEN = Pen("222222", 1.6), Pen("222222", 1.2, (5, 4))
_SEGMENT, _DOT, _RING = Pen("0B57B0", 3.4), Pen("0B57B0", fill="0B57B0"), Pen(fill="FFFFFF")
_LEGEND = (
    "An area holds its solid borders, and not its dashed ones; each is drawn just inside it. "
    "A thick line or a labelled dot is a set by itself; any other dot is an end that its line "
    "holds, and a ring is a point left out. "
    "A set that meets the frame goes on beyond it."
)


class Area(NamedTuple):
    """A convex set. Those with one shade have one walk."""

    label: str
    conditions: Sequence[Condition]
    shade: int


class _Plane:
    """A window on the two parameters that shows every corner of the areas."""

    def __init__(self, areas: Sequence[Area], sample: Values) -> None:
        self.names = tuple(sample)
        first, second = sample.values()
        spots: list[Spot] = [(first, second)]
        for area in areas:
            spots += self._landmarks(area.conditions)
        self.ticks = [sorted({spot[axis] for spot in spots}) for axis in (0, 1)]
        self.low, self.high = [], []
        for ticks in self.ticks:
            span = Fraction(ticks[-1] - ticks[0] or 1)
            self.low.append(ticks[0] - span / 5)
            self.high.append(ticks[-1] + span / 2)

    def values(self, spot: Spot) -> Values:
        return dict(zip(self.names, spot, strict=True))

    def _landmarks(self, conditions: Sequence[Condition]) -> list[Spot]:
        """The corners; or, if there is none, a point on each border."""
        rows = [(*(dict(c.normal).get(k, 0) for k in self.names), c.limit) for c in conditions]
        corners: list[Spot] = []
        for (a, b, e), (c, d, f) in combinations(rows, 2):
            if size := a * d - b * c:
                spot = Fraction(e * d - b * f) / size, Fraction(a * f - e * c) / size
                if all(_is_near(one, self.values(spot)) for one in conditions):
                    corners.append(spot)
        return corners or [(Fraction(e) / a, 0) if a else (0, Fraction(e) / b) for a, b, e in rows]

    def outline(self, conditions: Sequence[Condition]) -> list[Spot]:
        """The corners of the set's closure within the window, in order."""
        (left, bottom), (right, top) = self.low, self.high
        spots: list[Spot] = [(left, bottom), (right, bottom), (right, top), (left, top)]
        for condition in conditions:
            for sign in (1, -1) if condition.relation == "=" else (1,):
                spots = _cut(spots, [sign * condition.slack(self.values(s)) for s in spots])
        return spots

    def place(self, spot: Spot) -> complex:
        x, y = (float((spot[k] - self.low[k]) / (self.high[k] - self.low[k])) for k in (0, 1))
        return complex(x * _WIDTH, (1 - y) * _HEIGHT)


def _is_near(condition: Condition, values: Values) -> bool:
    """Whether the values are in the condition's closure."""
    return condition.holds_at(values) or condition.slack(values) == 0


def _cut(spots: list[Spot], slacks: list[Number]) -> list[Spot]:
    """The part of a convex polygon where the slack is at least 0."""
    kept: list[Spot] = []
    for k, spot in enumerate(spots):
        before = spots[k - 1]
        if slacks[k - 1] * slacks[k] < 0:
            share = Fraction(slacks[k - 1]) / (slacks[k - 1] - slacks[k])
            x, y = (before[i] + share * (spot[i] - before[i]) for i in (0, 1))
            kept.append((x, y))
        if slacks[k] >= 0:
            kept.append(spot)
    return list(dict.fromkeys(kept))


def _middle(spots: Sequence[Spot]) -> Spot:
    x, y = (Fraction(sum(spot[axis] for spot in spots), len(spots)) for axis in (0, 1))
    return x, y


class _Map:
    def __init__(self, plane: _Plane) -> None:
        self._plane = plane
        self.layers: list[list[Path | Box | Label]] = [[], [], [], []]  # from areas to labels

    def _holds(self, area: Area, spot: Spot) -> bool:
        return all(one.holds_at(self._plane.values(spot)) for one in area.conditions)

    def _dot(self, layer: int, place: complex, pen: Pen) -> None:
        self.layers[layer].append(Box(place, 9 + 9j, 4.5, pen))

    def add(self, area: Area) -> None:
        spots = self._plane.outline(area.conditions)
        if not spots or not self._holds(area, _middle(spots)):
            return
        places, centre = list(map(self._plane.place, spots)), self._plane.place(_middle(spots))
        if len(spots) > 2:
            self._polygon(area, spots, centre)
            self.layers[3].append(Label(centre, area.label, bold=True))
            return
        if len(spots) == 2:
            self.layers[1].append(Path(tuple(places), _SEGMENT))
        else:
            centre += 18 - 16j
        for spot, place in zip(spots, places, strict=True):
            if not self._holds(area, spot):
                self._dot(1, place, _RING)
            elif sum(one.slack(self._plane.values(spot)) == 0 for one in area.conditions) > 1:
                self._dot(2, place, _DOT)
        tag = Box(centre, text_size(area.label) + 4, 4, Pen(_SEGMENT.colour, fill="FFFFFF"))
        self.layers[3] += [tag, Label(centre, area.label, True, "0B57B0")]

    def _polygon(self, area: Area, spots: list[Spot], centre: complex) -> None:
        plane, fill = self._plane, _FILLS[area.shade % len(_FILLS)]
        places = list(map(plane.place, spots))
        self.layers[0].append(Path(tuple(places), Pen(None, fill=fill)))
        inner = [_inset(places, k, centre) for k in range(len(places))]
        closed = [self._holds(area, _middle([spots[k - 1], spots[k]])) for k in range(len(spots))]
        for k, spot in enumerate(spots):
            middle = plane.values(_middle([spots[k - 1], spot]))
            if any(one.slack(middle) == 0 for one in area.conditions):
                pen = _CLOSED if closed[k] else _OPEN
                self.layers[0].append(Path((inner[k - 1], inner[k]), pen))
            if closed[k] and closed[(k + 1) % len(spots)] and not self._holds(area, spot):
                self._dot(1, inner[k], _RING)


def _inset(places: list[complex], k: int, centre: complex) -> complex:
    """A corner, moved inward so that its sides move by the inset; at most halfway to the centre."""
    corner = places[k]
    sides = places[k - 1] - corner, places[(k + 1) % len(places)] - corner
    if not all(sides):
        return corner
    first, second = (side / abs(side) for side in sides)
    sine = abs((first.conjugate() * second).imag)
    if sine < 1e-6:
        return corner
    shift = (first + second) * _INSET / sine
    return corner + shift * min(1, abs(centre - corner) / 2 / abs(shift))


def _axes(plane: _Plane) -> list[Path | Box | Label]:
    across, up = (shortened(printable(name), 12) for name in plane.names)
    shapes: list[Path | Box | Label] = [
        Box(complex(_WIDTH, _HEIGHT) / 2, complex(_WIDTH, _HEIGHT), 0, FAINT),
        Label(complex(_WIDTH - text_size(across).real / 2, _HEIGHT + 18), across, bold=True),
        Label(complex(-8 - text_size(up).real / 2, 8), up, bold=True),
    ]
    free = -100.0  # where the last tick's text ends
    for tick in plane.ticks[0]:
        place, text = plane.place((tick, plane.low[1])), brief_number(tick)
        if place.real - text_size(text).real / 2 > free:
            shapes += [Path((place, place + 6j), PLAIN), Label(place + 18j, text)]
            free = place.real + text_size(text).real / 2
    free = 2.0 * _HEIGHT
    for tick in plane.ticks[1]:
        place, text = plane.place((plane.low[0], tick)), brief_number(tick)
        if place.imag < free - text_size(text).imag:
            shapes += [Path((place, place - 6), PLAIN)]
            shapes.append(Label(place - 8 - text_size(text).real / 2, text))
            free = place.imag
    return shapes


def case_map(areas: Sequence[Area], sample: Values) -> Scene:
    """The first parameter runs to the right, and the second upward."""
    plane = _Plane(areas, sample)
    drawn = _Map(plane)
    for area in areas:
        drawn.add(area)
    axes = _axes(plane)
    labels = [shape for shape in axes if isinstance(shape, Label)]
    left = min(label.centre.real - text_size(label.text).real / 2 for label in labels)
    shapes = [*drawn.layers[0], *axes, *(shape for layer in drawn.layers[1:] for shape in layer)]
    return Scene(_LEGEND, shapes, (complex(left - 8, -12), complex(_WIDTH + 12, _HEIGHT + 34)))
