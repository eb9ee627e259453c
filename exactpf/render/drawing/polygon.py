"""A polyhedron in two variables, with its walk."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from ...checker.core.algebra import Number, Vector, combine, dot
from ...checker.core.polyhedron import PolyhedronSpace
from ...checker.core.space import Row
from ...model.text import as_symbol, shortened
from ...model.vectors import has_own_names
from ..outline import Frame
from .scene import (
    BAND,
    BLOCK,
    NODE,
    PLAIN,
    RISING,
    WITNESS,
    Box,
    Label,
    Path,
    Pen,
    Scene,
    brief_number,
    corners_round,
    text_size,
)

_SIZE, _ARROW, _MOST_ROWS = 380, 60, 40
_KEY = (
    "Thick arrow: the step. Double line: the blocking row. Shaded band: "
    "both ways are open at a point that is no vertex."
)


def _clipped(corners: list[Vector], row: Row) -> list[Vector]:
    """The part of a convex polygon that satisfies a row."""
    kept = []
    for a, b in pairwise([*corners, *corners[:1]]):
        over_a, over_b = (dot(row.normal, corner) - row.limit for corner in (a, b))
        if over_a <= 0:
            kept.append(a)
        if over_a * over_b < 0:
            kept.append(
                {j: a[j] + Fraction(over_a, over_a - over_b) * (b[j] - a[j]) for j in (0, 1)}
            )
    return kept


def _vertices(rows: Sequence[Row]) -> list[Vector]:
    found: list[Vector] = []
    for (p, r), (q, s) in combinations(rows, 2):
        a, b, c, d = p.get(0, 0), p.get(1, 0), q.get(0, 0), q.get(1, 0)
        if a * d != b * c:
            point: Vector = {
                0: Fraction(r * d - b * s, a * d - b * c),
                1: Fraction(a * s - r * c, a * d - b * c),
            }
            if all(dot(row.normal, point) <= row.limit for row in rows):
                found.append(point)
    return found


def polygon(space: PolyhedronSpace, frames: Sequence[Frame]) -> list[Scene | None]:
    """A scene for each frame. An unbounded polygon is cut off at the picture's edge."""
    rows = [*space.rows.values()]
    rows += [Row(combine((-1, row.normal)), -row.limit) for row in space.equations.values()]
    points = _vertices(rows) if len(rows) <= _MOST_ROWS else []
    if not points:
        return [None] * len(frames)
    points += [point for frame in frames for point in (*frame.trail, frame.point)]
    low, high = ([pick(point.get(j, 0) for point in points) for j in (0, 1)] for pick in (min, max))
    spans: list[Number] = [high[j] - low[j] for j in (0, 1)]
    widest = max(spans) or 1
    units = [span if 0 < 4 * span < widest else widest for span in spans]  # stretch a sliver
    ends = [(low[j] - Fraction(units[j], 5), high[j] + Fraction(units[j], 5)) for j in (0, 1)]
    outline: list[Vector] = [
        {0: ends[0][i], 1: ends[1][k]} for i, k in ((0, 0), (1, 0), (1, 1), (0, 1))
    ]
    for row in rows:
        outline = _clipped(outline, row)

    def place(point: Vector) -> complex:
        x, y = (float(Fraction(point.get(j, 0) - low[j], units[j])) for j in (0, 1))
        return complex(x, -y) * _SIZE

    def heading(direction: Vector) -> complex:
        x, y = (Fraction(direction.get(j, 0), units[j]) for j in (0, 1))
        way = complex(float(x / (abs(x) + abs(y))), -float(y / (abs(x) + abs(y))))
        return way / abs(way)

    def side(row: Row) -> tuple[complex, ...]:
        return tuple(place(corner) for corner in outline if dot(row.normal, corner) == row.limit)

    middle, scenes = sum(map(place, outline)) / len(outline), list[Scene | None]()
    tips = [
        place(frame.point) + _ARROW * heading(way)
        for frame in frames
        for way in (frame.circuit, frame.witness)
        if way and not frame.trail
    ]
    for frame in frames:
        scene, here = Scene(_KEY), place(frame.point)
        if has_own_names(space):
            across, up = (shortened(as_symbol(name), 60) for name in space.names)
            scene.notes.append(f"Across: {across}. Up: {up}.")
        scene.corners = corners_round([*map(place, outline + points), *tips], 104 + 36j)
        scene.shapes.append(Path(tuple(map(place, outline)), Pen(None, fill="ECEFF3")))
        scene.shapes += [Path(places, PLAIN) for row in rows if len(places := side(row)) > 1]
        if frame.free_cycle:
            scene.shapes.append(
                Path(tuple(here + k * heading(frame.free_cycle) for k in (-26, 26)), BAND)
            )
        if frame.blocked_by and len(places := side(space.row(frame.blocked_by))) > 1:
            scene.shapes += [Path(places, BLOCK._replace(width=6)), Path(places, Pen("FFFFFF", 2))]
        moves = list(pairwise(map(place, (*frame.trail, frame.point))))
        if frame.circuit and not frame.trail:
            moves.append((here, here + _ARROW * heading(frame.circuit)))
            scene.notes.append("An arrow that ends at no point shows a direction, and no length.")
        if frame.witness:
            scene.shapes.append(Path((here, here + _ARROW * heading(frame.witness)), WITNESS))
            scene.notes.append("Green band: the direction of the witness against the thick step.")
        for k, (start, end) in enumerate(moves, 1):
            pen = RISING if k == len(moves) else RISING._replace(width=1.8)
            if abs(end - start) > 16:
                way = (end - start) / abs(end - start)
                scene.shapes.append(Path((start, end - 14 * way), pen))
                scene.arrowhead(end - 5 * way, way, pen)
        scene.shapes += [
            Box(place(point), 9 + 9j, 4.5, NODE) for point in (*frame.trail, frame.point)
        ]
        _label_points(scene, [(place(p), p) for p in (frame.point, *frame.trail)], middle)
        scenes.append(scene)
    return scenes


def _label_points(scene: Scene, points: list[tuple[complex, Vector]], middle: complex) -> None:
    """Coordinates stand outside the polygon. Where two would overlap, the first stays."""
    taken: list[tuple[complex, complex]] = []
    for place, point in points:
        text = f"({brief_number(point.get(0, 0))}, {brief_number(point.get(1, 0))})"
        size, away = text_size(text), (place - middle) / (abs(place - middle) or 1) or -1j
        centre = place + complex(away.real * (size.real / 2 + 16), away.imag * 24)
        gaps = ((centre - other, (size + room) / 2) for other, room in taken)
        if all(abs(gap.real) > need.real or abs(gap.imag) > need.imag for gap, need in gaps):
            scene.shapes.append(Label(centre, text, not taken))
            taken.append((centre, size))
