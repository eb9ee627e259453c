"""Which picture suits an instance."""

from collections.abc import Sequence

from ...model.instance import Polyhedron
from ...report.checked_log import CheckedLog
from ..outline import Frame, Section
from .matrix import cost_matrix
from .network import MOST_ARCS, MOST_NODES, neighbourhood, whole_network
from .polygon import polygon
from .scene import Scene


def draw(log: CheckedLog, pages: Sequence[Section]) -> list[Scene | None]:
    """A scene for each page, or None where only words and tables will do."""
    frames = [page.frame for page in pages if page.frame]
    scenes = iter(_scenes(log, frames) if frames else ())
    return [next(scenes) if page.frame else page.scene for page in pages]


def _scenes(log: CheckedLog, frames: list[Frame]) -> Sequence[Scene | None]:
    instance = log.instance
    if isinstance(instance, Polyhedron):
        return polygon(instance.space, frames) if instance.dimension == 2 else [None] * len(frames)
    space = instance.space
    small = len(instance.nodes) <= MOST_NODES and len(instance.arcs) <= MOST_ARCS
    if instance.type == "assignment":
        matrices = [cost_matrix(space, frame) for frame in frames]
        if all(matrices) or not small:
            return matrices
    if small:
        return whole_network(space, frames, log.note("layout"))
    return [neighbourhood(space, frame) for frame in frames]
