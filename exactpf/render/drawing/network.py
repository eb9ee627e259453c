"""The pseudoflow network, or the part of it round a circuit."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ...checker.core.network import NetworkSpace
from ...model.text import shortened
from ..outline import Frame
from .board import Board, Curve
from .duals import tag, tag_key, tag_size
from .places import Places, below, given_places, layered_places, ring_places
from .scene import (
    BAND,
    BLOCK,
    DUMMY,
    FALLING,
    MINUS,
    NODE,
    PLAIN,
    PLUS,
    RISING,
    SLACK,
    WITNESS,
    Box,
    Corners,
    Label,
    Path,
    Scene,
    brief_number,
    corners_round,
    head_length,
    text_size,
)

MOST_NODES, MOST_ARCS, _MOST_IN_A_RING = 30, 60, 22
_ROOMY = 660
_KEY = (
    "Thick: the circuit, dashed where flow falls. Double bar: the blocking arc. Shaded band: a "
    "cycle of free arcs. Dotted: the nonzero slacks, as arcs at the dummy node. Flows are those "
    "after a step, but before a refuted one."
)


class _Drawing:
    """Arcs keep their routes, and labels their places, from frame to frame."""

    def __init__(self, space: NetworkSpace, arcs: Sequence[int], frames: Sequence[Frame]) -> None:
        self.space, self.frames = space, frames
        self.lower = any(space.lower[j] for j in arcs)
        self.arcs = [*arcs, *sorted({j for frame in frames for j in self._slacks(frame)})]
        self.sizes = {
            j: max((text_size(self._label(j, frame)) for frame in frames), key=abs)
            for j in self.arcs
        }
        self.names = [shortened(name, 16) for name in space.nodes] + ["dummy"]
        widest = max(
            (text_size(self.names[v]).real for j in arcs for v in space.ends(j, 1)), default=0
        )
        self.gap = 34 + max(24, widest) + max((self.sizes[j].real for j in arcs), default=30)
        self.curves: dict[int, Curve] = {}
        self.labels: dict[int, complex] = {}
        self.tags: dict[int, tuple[complex, complex]] = {}  # by node, its dual's centre and size

    def _slacks(self, frame: Frame) -> set[int]:
        return {j for j in frame.used if j >= self.space.arc_count}

    def _label(self, j: int, frame: Frame) -> str:
        space, flow = self.space, brief_number(frame.point.get(j, 0))
        if j >= space.arc_count:
            return f"{PLUS if j < space.minus(0) else MINUS} = {flow}"
        data = [space.lower[j], space.upper[j]] if self.lower else [space.upper[j]]
        if not space.terminals:
            data.append(space.problem.sign * space.problem.cost.get(j, 0))
        return f"{flow} ({', '.join(map(brief_number, data))})"

    def _lay_out(self, places: Places, board: Board) -> None:
        """Short arcs get the straight routes, and the slacks go round all others."""
        space, pairs = self.space, {j: frozenset(self.space.ends(j, 1)) for j in self.arcs}
        interior = corners_round([p for v, p in places.items() if v != space.dummy] or [0j], 0j)
        count, seen = Counter(pairs.values()), Counter[frozenset[int]]()
        lengths = {
            j: abs(places[space.tails[j]] - places[space.heads[j]]) or 1e9 for j in self.arcs
        }
        for j in sorted(self.arcs, key=lambda j: (j >= space.arc_count, round(lengths[j]))):
            if j < space.arc_count:
                self.curves[j] = board.route(*space.ends(j, 1), seen[pairs[j]], count[pairs[j]])
            else:
                self.curves[j] = board.route_freely(*space.ends(j, 1), interior)
            seen[pairs[j]] += 1
        self.labels = {
            j: board.place_label(curve, self.sizes[j]) for j, curve in self.curves.items()
        }
        if duals := [frame.duals for frame in self.frames if frame.duals]:
            for v in sorted(places.keys() - {space.dummy}):
                size = max((tag_size(values, v) for values in duals), key=abs)
                self.tags[v] = board.place_beside(v, size), size

    def _draw_arc(self, scene: Scene, frame: Frame, j: int) -> None:
        curve, label, rate = self.curves[j], self.labels[j], (frame.circuit or {}).get(j, 0)
        if rate:
            pen = RISING if rate > 0 else FALLING
        else:
            pen = PLAIN if j < self.space.arc_count else SLACK
        speed = 3 * abs(curve.d - curve.c) or 1
        shaft = curve.part(0, max(0.5, 1 - 0.7 * head_length(pen) / speed))
        scene.shapes += [Path(shaft, pen, True), Label(label, self._label(j, frame), bool(rate))]
        scene.arrowhead(curve.d, curve.d - shaft.d or 1, pen)
        if frame.blocked_by and self.space.bounds[frame.blocked_by][0] == j:
            t = max((0.25, 0.5, 0.7), key=lambda t: abs(curve.at(t) - label))
            for shift in (-3, 3):
                bar = tuple(curve.at(t) + curve.heading(t) * (shift + end) for end in (9j, -9j))
                scene.shapes.append(Path(bar, BLOCK))

    def scenes(self, places: Places, caption: str) -> list[Scene]:
        space = self.space
        places.setdefault(space.dummy, below(places, self.gap))
        boxes = {v: complex(max(30, text_size(self.names[v]).real + 10), 30) for v in places}
        self._lay_out(places, Board(places, boxes))

        def corners(arcs: Iterable[int]) -> Corners:
            extent = [places[v] + sign * boxes[v] / 2 for v in places for sign in (1, -1)]
            extent += [
                centre + k * size / 2 for centre, size in self.tags.values() for k in (1, -1)
            ]
            for j in arcs:
                extent += self.curves[j].samples(30) + [
                    self.labels[j] + k * self.sizes[j] / 2 for k in (1, -1)
                ]
            return corners_round(extent)

        data = "lower bound, capacity" if self.lower else "capacity"
        if not space.terminals:
            data += ", cost" if space.problem.sign > 0 else ", profit"
        scenes, shared = [], corners(self.arcs)
        for frame in self.frames:
            slacks = self._slacks(frame)
            shown = [j for j in self.arcs if j < space.arc_count or j in slacks]
            bands = (
                Path(self.curves[j], BAND, True) for j in shown if j in (frame.free_cycle or ())
            )
            scene = Scene(
                f"{caption}On arcs: flow ({data}). {_KEY}", [*bands], corners(shown), shared
            )
            if frame.witness:
                scene.shapes += [Path(self.curves[j], WITNESS, True) for j in frame.witness]
                scene.notes.append("Narrow green band: the witness against the thick step.")
            for j in sorted(shown, key=(frame.circuit or {}).__contains__):
                self._draw_arc(scene, frame, j)
            for v, place in places.items():
                pen = DUMMY if v == space.dummy else NODE
                scene.shapes += [Box(place, boxes[v], 15, pen), Label(place, self.names[v])]
            if frame.duals:
                for v, (centre, _) in self.tags.items():
                    scene.shapes += tag(frame.duals, v, centre)
                scene.notes.append(tag_key(frame.duals))
            scenes.append(scene)
        return scenes


def whole_network(space: NetworkSpace, frames: Sequence[Frame], layout: object) -> list[Scene]:
    """A scene for each frame."""
    drawing = _Drawing(space, range(space.arc_count), frames)
    places = given_places(space, layout, drawing.gap) or layered_places(space, drawing.gap)
    # A small network has room to spread out, which keeps its labels apart.
    across = max(abs(first - second) for first in places.values() for second in places.values())
    spread = min(1.7, max(1, _ROOMY / (across or 1)))
    return drawing.scenes({node: place * spread for node, place in places.items()}, "")


def neighbourhood(space: NetworkSpace, frame: Frame) -> Scene | None:
    """The circuit as a ring, with a few other arcs between its nodes; None if it is too long."""
    circuit = frame.circuit or frame.free_cycle or {}
    if not 2 < len(circuit) <= _MOST_IN_A_RING or not space.is_circuit(circuit):
        return None
    following = dict(space.ends(j, entry) for j, entry in circuit.items())
    tour = [max(following)]
    while len(tour) < len(following):
        tour.append(following[tour[-1]])
    among = (
        j
        for j in range(space.arc_count)
        if space.tails[j] in following and space.heads[j] in following
    )
    arcs = sorted(among, key=lambda j: j not in circuit)[: len(circuit) + 3]
    near = frame._replace(point={j: v for j, v in frame.point.items() if j in circuit or j in arcs})
    near = near._replace(witness=None)  # it may leave the ring
    drawing = _Drawing(space, arcs, [near._replace(free_cycle=None if frame.circuit else circuit)])
    return drawing.scenes(
        ring_places(tour, drawing.gap), "Only the circuit's neighbourhood is drawn. "
    )[0]
