"""The pseudoflow network, or the part of it round a circuit."""

from collections import Counter
from collections.abc import Sequence

from ...checker.network import NetworkSpace
from ..outline import Frame
from ..summary import shortened
from .board import Board
from .places import Places, below, given_places, layered_places, ring_places
from .scene import (
    BAND,
    BLOCK,
    DUMMY,
    FALLING,
    NODE,
    PLAIN,
    RISING,
    SLACK,
    Box,
    Label,
    Path,
    Scene,
    brief_number,
    head_length,
    text_size,
)

MOST_NODES, MOST_ARCS, _MOST_IN_A_RING = 30, 60, 22
_KEY = (
    "Thick: the circuit, dashed where flow falls. Double bar: the blocking arc. Shaded band: a "
    "cycle of free arcs. Dotted: the nonzero slacks, as arcs at the dummy node."
)


class _Drawing:
    """Arcs keep their routes, and labels their places, from frame to frame."""

    def __init__(self, space: NetworkSpace, arcs: Sequence[int], frames: Sequence[Frame]) -> None:
        self.space, self.frames = space, frames
        self.lower = any(space.lower[j] for j in arcs)
        slacks = {j for frame in frames for j in self._shown_slacks(frame)}
        nodes = {end for j in arcs for end in space.ends(j, 1)} | {space.dummy}
        whole = len(arcs) == space.arc_count
        self.arcs = [
            *arcs,
            *(j for j in sorted(slacks) if whole or nodes.issuperset(space.ends(j, 1))),
        ]
        self.sizes = {
            j: max((text_size(self._label(j, frame)) for frame in frames), key=abs)
            for j in self.arcs
        }
        self.names = [shortened(name, 16) for name in space.nodes] + ["dummy"]
        widest = max((text_size(self.names[v]).real for v in nodes - {space.dummy}), default=0)
        self.gap = 34 + max(24, widest) + max((self.sizes[j].real for j in arcs), default=30)

    def _shown_slacks(self, frame: Frame) -> set[int]:
        used = (*frame.point, *(frame.circuit or ()), *(frame.free_cycle or ()))
        return {j for j in used if j >= self.space.arc_count}

    def _label(self, j: int, frame: Frame) -> str:
        space, flow = self.space, brief_number(frame.point.get(j, 0))
        if j >= space.arc_count:
            sign = "\N{SUPERSCRIPT PLUS SIGN}" if j < space.minus(0) else "\N{SUPERSCRIPT MINUS}"
            return f"s{sign} = {flow}"
        data = [space.lower[j]] * self.lower + [space.upper[j]]
        data += [] if space.terminals else [space.problem.cost.get(j, 0)]
        return f"{flow} ({', '.join(map(brief_number, data))})"

    def scenes(self, places: Places, caption: str) -> list[Scene]:
        space = self.space
        places.setdefault(space.dummy, below(places, self.gap))
        boxes = {v: complex(max(30, text_size(self.names[v]).real + 10), 30) for v in places}
        board, pairs = Board(places, boxes), {j: frozenset(space.ends(j, 1)) for j in self.arcs}
        count, seen, curves = Counter(pairs.values()), Counter[frozenset[int]](), {}
        lengths = {
            j: abs(places[space.tails[j]] - places[space.heads[j]]) or 1e9 for j in self.arcs
        }
        for j in sorted(self.arcs, key=lambda j: (j >= space.arc_count, round(lengths[j]))):
            if j < space.arc_count:
                curves[j] = board.route(*space.ends(j, 1), seen[pairs[j]], count[pairs[j]])
            else:
                curves[j] = board.route_freely(*space.ends(j, 1))
            seen[pairs[j]] += 1
        labels = {j: board.place_label(curve, self.sizes[j]) for j, curve in curves.items()}
        extent = [place for curve in curves.values() for place in curve.samples(15)]
        for centres, sizes in ((places, boxes), (labels, self.sizes)):
            extent += [centres[k] + sign * sizes[k] / 2 for k in centres for sign in (1, -1)]
        data = "lower bound, " * self.lower + "capacity" + ", cost" * (not space.terminals)
        scenes = []
        for frame in self.frames:
            scene, circuit = Scene(f"{caption}Labels: flow ({data}). {_KEY}"), frame.circuit or {}
            scene.frame(extent)
            slacks = self._shown_slacks(frame)
            shown = sorted(
                (j for j in curves if j < space.arc_count or j in slacks), key=circuit.__contains__
            )
            scene.shapes += [
                Path(curves[j], BAND, True) for j in shown if j in (frame.free_cycle or ())
            ]
            for j in shown:
                pen = PLAIN if j < space.arc_count else SLACK
                pen = pen if j not in circuit else RISING if circuit[j] > 0 else FALLING
                curve = curves[j]
                shaft = curve.part(
                    0, max(0.5, 1 - 0.7 * head_length(pen) / (3 * abs(curve.d - curve.c)))
                )
                scene.shapes.append(Path(shaft, pen, True))
                scene.arrowhead(curve.d, curve.d - shaft.d, pen)
                scene.shapes.append(Label(labels[j], self._label(j, frame), j in circuit))
                if frame.blocked_by and space.bounds[frame.blocked_by][0] == j:
                    t = max((0.25, 0.5, 0.7), key=lambda t, j=j: abs(curves[j].at(t) - labels[j]))  # type: ignore[misc]
                    for shift in (-3, 3):
                        bar = tuple(
                            curve.at(t) + curve.heading(t) * (shift + end) for end in (9j, -9j)
                        )
                        scene.shapes.append(Path(bar, BLOCK))
            for v, place in places.items():
                scene.shapes += [
                    Box(place, boxes[v], 15, DUMMY if v == space.dummy else NODE),
                    Label(place, self.names[v]),
                ]
            scenes.append(scene)
        return scenes


def whole_network(space: NetworkSpace, frames: Sequence[Frame], layout: object) -> list[Scene]:
    """A scene for each frame."""
    drawing = _Drawing(space, range(space.arc_count), frames)
    return drawing.scenes(
        given_places(space, layout, drawing.gap) or layered_places(space, drawing.gap), ""
    )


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
    drawing = _Drawing(space, arcs, [near._replace(free_cycle=None if frame.circuit else circuit)])
    return drawing.scenes(
        ring_places(tour, drawing.gap), "Only the circuit's neighbourhood is drawn. "
    )[0]
