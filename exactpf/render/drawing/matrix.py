"""An assignment as its cost matrix, with the slacks in a last row and column."""

from ...checker.core.network import NetworkSpace
from ...model.text import shortened
from ..outline import Duals, Frame
from .duals import COLOUR, tag, tag_key, tag_size
from .scene import (
    BAND,
    BLOCK,
    DUMMY,
    FAINT,
    FALLING,
    MINUS,
    NODE,
    PLUS,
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

_MOST = 12
_KEY = (
    "Cells hold {}, and a ring marks a matched pair. Grey: the slacks. Thick: the circuit, "
    "dashed where flow falls. Double bar: the blocking variable. Shaded: a cycle of free arcs."
)
_ENTRIES = (
    "In brackets: the reduced entry, which is the cell's {} less its row's potential, plus its "
    "column's; zeros are bold."
)


def cost_matrix(space: NetworkSpace, frame: Frame) -> Scene | None:
    """A large matrix shows the circuit's rows and columns; None if these are too many too."""
    circuit, nodes = frame.circuit or {}, set(range(space.dummy))
    legend = _KEY.format("costs" if space.problem.sign > 0 else "profits")
    if max(space.supply.count(1), space.supply.count(-1)) > _MOST:
        nodes &= {end for j in (*circuit, *(frame.witness or ())) for end in space.ends(j, 1)}
        legend = f"Only the circuit's rows and columns are drawn. {legend}"
    people, tasks = ([v for v in sorted(nodes) if space.supply[v] == sign] for sign in (1, -1))
    if not nodes or max(len(people), len(tasks)) > _MOST:
        return None
    rows, columns = ({v: k for k, v in enumerate(side)} for side in (people, tasks))
    cells = {space.minus(v): (rows[v], len(tasks)) for v in people}
    cells |= {space.plus(v): (len(people), columns[v]) for v in tasks}
    for j in range(space.arc_count):
        if space.tails[j] in rows and space.heads[j] in columns:
            cells[j] = rows[space.tails[j]], columns[space.heads[j]]
    off_face = any(
        j >= space.arc_count and j not in cells and min(space.ends(j, 1)) in nodes
        for j in frame.used
    )
    if off_face or len(set(cells.values())) < len(cells):
        return None  # a variable would have no cell of its own
    texts = {j: _text(space, frame, j) for j in cells}
    names = {v: shortened(space.nodes[v], 16) for v in nodes}
    width = max(
        54,
        *(text_size(text).real + 24 for text in (*texts.values(), *map(names.__getitem__, tasks))),
    )
    duals = frame.duals
    entries: dict[int, Label] = {}
    if duals:
        entries = {j: _entry(space, duals, j) for j in cells if j < space.arc_count}
        width = max(
            width,
            *(tag_size(duals, v).real + 8 for v in nodes),
            *(text_size(entry.text).real + 16 for entry in entries.values()),
        )
    size, scene = complex(width, 66 if duals else 46), Scene(legend)

    def centre(row: float, column: float) -> complex:
        return complex(column * size.real, row * size.imag)

    scene.shapes += [
        Box(centre(i, k), size, 0, FAINT) for i in rows.values() for k in columns.values()
    ]
    for j, cell in cells.items():
        place, inner = centre(*cell), size - 7 - 7j
        fill = _fill(space, frame, j)
        top = place - 10j if j in entries else place
        if fill:
            scene.shapes.append(Box(place, size, 0, Pen(FAINT.colour, FAINT.width, fill=fill)))
        if j < space.arc_count and frame.point.get(j) == 1:
            scene.shapes.append(
                Box(top, complex(max(28, text_size(texts[j]).real + 8), 28), 14, NODE)
            )
        if j in circuit:
            scene.shapes.append(Box(place, inner, 3, RISING if circuit[j] > 0 else FALLING))
        if frame.blocked_by and space.bounds[frame.blocked_by][0] == j:
            corner = place + inner.conjugate() / 2
            scene.shapes += [Path((corner + k + 7j, corner + k - 7j), BLOCK) for k in (-4, 2)]
        scene.shapes.append(Label(top, texts[j], j in circuit))
        if j in entries:
            scene.shapes.append(entries[j]._replace(centre=place + 16j))
    margin = max(text_size(names[v]).real for v in nodes) + 12
    for row, text in enumerate([*(names[v] for v in people), PLUS]):
        scene.shapes.append(Label(centre(row, -0.5) - margin / 2, text))
    for column, text in enumerate([*(names[v] for v in tasks), MINUS]):
        scene.shapes.append(Label(centre(-0.85, column), text))
    end = centre(len(people) + 0.5, len(tasks) + 0.5)
    if duals:
        for v in people:
            scene.shapes += tag(duals, v, centre(rows[v], len(tasks) + 1))
        for v in tasks:
            scene.shapes += tag(duals, v, centre(len(people) + 0.5, columns[v]) + 18j)
        cost = "cost" if space.problem.sign > 0 else "negated profit"
        scene.notes += [_ENTRIES.format(cost), tag_key(duals)]
        end += size.real + 30j
    if frame.witness:
        scene.notes.append("Green cells: the witness against the thick step.")
    scene.corners = corners_round([centre(-1, -0.5) - margin, end])
    return scene


def _fill(space: NetworkSpace, frame: Frame, j: int) -> str | None:
    if j in (frame.witness or ()):
        return WITNESS.colour
    if j in (frame.free_cycle or ()):
        return BAND.colour
    return DUMMY.fill if j >= space.arc_count else None


def _entry(space: NetworkSpace, duals: Duals, arc: int) -> Label:
    reduced = duals.reduced(space, arc)
    return Label(0j, f"[{brief_number(reduced)}]", reduced == 0, "666666" if reduced else COLOUR)


def _text(space: NetworkSpace, frame: Frame, j: int) -> str:
    flow = frame.point.get(j, 0)
    if j >= space.arc_count:
        return brief_number(flow)
    cost = brief_number(space.problem.sign * space.problem.cost.get(j, 0))
    return cost if flow in (0, 1) else f"{cost} (flow {brief_number(flow)})"
