"""Circuit and edge distances, and diameters, by exhaustive search."""

from dataclasses import dataclass
from typing import Any

from ..checker.core.algebra import Vector
from ..checker.core.budget import DEFAULT_BUDGET, BudgetExceeded
from ..formats.load import load
from ..formats.log_values import vector_json
from ..formats.points import FaceName, read_face, read_given_points
from ..geometry.circuits import require_pointed
from ..geometry.programs import some_vertex
from ..model.errors import InputError
from ..model.instance import Instance
from ..model.progress import watched_budget
from ..model.steps import Step
from ..proof.certificate import Certificate, log_of
from ..proof.faults import refute_start
from ..proof.step_proofs import walk_claim, write_steps
from ..proof.writer import WalkWriter
from .skeleton import Skeleton, State, Trail

Bounds = tuple[int, int | None]
_MINIMALITY = "that no walk is shorter comes from exhaustive search, not from the log"


@dataclass(frozen=True, repr=False)
class Distance:
    """Two distances or two diameters, each between two bounds, with certified walks."""

    is_diameter: bool
    circuit_bounds: Bounds
    edge_bounds: Bounds
    circuit_walk: Certificate | None  # a shortest walk, or the best that the budget allowed
    edge_walk: Certificate | None
    reason: str | None  # why the bounds may not meet

    @property
    def circuit(self) -> int | None:
        """The least number of maximal circuit steps, if it is known."""
        return self.circuit_bounds[1] if len(set(self.circuit_bounds)) == 1 else None

    @property
    def edge(self) -> int | None:
        """The least number of edges, if it is known."""
        return self.edge_bounds[1] if len(set(self.edge_bounds)) == 1 else None

    @property
    def verdict(self) -> str:
        """That of the walks once both numbers are known, and otherwise 'undecided'."""
        walks = [walk for walk in (self.circuit_walk, self.edge_walk) if walk is not None]
        if not all(walks):
            return "rejected"
        return "undecided" if self.reason else "certified"

    def report(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        report = {
            "verdict": self.verdict,
            "reason": self.reason,
            "circuit": self.circuit,
            "edge": self.edge,
        }
        fields: dict[str, Any] = {key: value for key, value in report.items() if value is not None}
        fields |= {
            "circuit_bounds": list(self.circuit_bounds),
            "edge_bounds": list(self.edge_bounds),
        }
        fields |= {"diameter": self.is_diameter, "minimality": _MINIMALITY}
        if self.circuit_walk:
            log = log_of(self.circuit_walk)
            fields |= {
                "from": log.claim["start"],
                "to": vector_json(log.space, log.findings.point or {}),
            }
            fields["steps"] = self.circuit_walk.report()["steps"]
        return fields

    def __repr__(self) -> str:
        lines = [f"undecided: {self.reason}"] if self.reason else []
        for name, (low, high) in (("circuit", self.circuit_bounds), ("edge", self.edge_bounds)):
            amount = (
                low
                if low == high
                else f"at least {low}" + f" and at most {high}" * (high is not None)
            )
            lines.append(f"{name} {'diameter' if self.is_diameter else 'distance'}: {amount}")
        lines.append(f"({_MINIMALITY})")
        return "\n".join(
            lines + ([] if self.circuit_walk is None else ["", repr(self.circuit_walk)])
        )


def distance(
    instance: Any,
    start: Any = None,
    end: Any = None,
    *,
    face: Any = None,
    budget: int = DEFAULT_BUDGET,
) -> Distance:
    """The distances from one vertex to another, or without them the two diameters.

    >>> from exactpf import polyhedron
    >>> square = polyhedron(B=[[1, 0], [0, 1], [-1, 0], [0, -1]], d=[1, 1, 0, 0])
    >>> found = distance(square)
    >>> found.circuit, found.edge
    (2, 2)
    """
    loaded = load(instance)
    space = loaded.space
    require_pointed(space)
    face_name, held = read_face(space, face)
    if (start is None) != (end is None):
        raise InputError("give two vertices for a distance, or none for the diameters")
    points = [some_vertex(space, held)] if start is None else read_given_points(space, [start, end])
    for place, point in zip(("first", "second"), points, strict=False):
        if (fault := refute_start(loaded, point, face_name, DEFAULT_BUDGET)) is not None:
            raise InputError(str(fault.reason).replace("the start", f"the {place} point", 1))
    survey, reason = _Survey(int(points[0] != points[-1])), None
    try:
        survey.explore(Skeleton(space, held, watched_budget(budget)), points)
    except BudgetExceeded as error:
        reason = str(error)
    edge_walk = _certified(loaded, face_name, survey.edge)
    circuit_walk = _certified(loaded, face_name, survey.circuit or survey.edge)
    edge_high = survey.edge_low if survey.edges_done else None
    circuit_bounds = survey.circuit_low, edge_high if reason else survey.circuit_low
    return Distance(
        start is None, circuit_bounds, (survey.edge_low, edge_high), circuit_walk, edge_walk, reason
    )


def _certified(
    instance: Instance, face: FaceName, walk: tuple[Vector, Trail] | None
) -> Certificate | None:
    if walk is None:
        return None
    writer = WalkWriter(instance, walk[0], walk_claim(instance, walk[0], face))
    write_steps(writer, (Step(*step) for step in walk[1]))
    return writer.finish(DEFAULT_BUDGET)


class _Survey:
    """What is known so far, which stays valid if the budget ends the search."""

    def __init__(self, least: int) -> None:
        self.circuit_low = self.edge_low = least
        self.edges_done = False
        self.edge: tuple[Vector, Trail] | None = None
        self.circuit: tuple[Vector, Trail] | None = None

    def explore(self, skeleton: Skeleton, points: list[Vector]) -> None:
        first, *target = map(skeleton.add_vertex, points)
        sources = [first] if target else list(self._edge_walks(skeleton, first, target))
        for source in sources:
            walks = self._edge_walks(skeleton, source, target)
            longest = max(walks.values(), key=len)
            if self.edge is None or len(longest) > len(self.edge[1]):
                self.edge = skeleton.points[source], longest
        self.edges_done = True
        for source in sources:
            known = -1 if self.circuit is None else len(self.circuit[1])
            walks = walks if target else dict(skeleton.edge_walks(source))
            # An edge walk is a circuit walk, so near vertices cannot raise the diameter.
            far = {end: trail for end, trail in walks.items() if len(trail) > known}
            if far and len(trail := self._farthest(skeleton, source, far)) > known:
                self.circuit = skeleton.points[source], trail

    def _edge_walks(
        self, skeleton: Skeleton, source: State, target: list[State]
    ) -> dict[State, Trail]:
        walks = {}
        for end, trail in skeleton.edge_walks(source):
            self.edge_low = max(self.edge_low, len(trail))
            if [end] == target:
                return {end: trail}
            walks[end] = trail
        return walks

    def _farthest(self, skeleton: Skeleton, source: State, far: dict[State, Trail]) -> Trail:
        """Breadth first over all points reached: a shortest walk to the last vertex found."""
        layer: dict[State, Trail] = {source: ()}
        last, seen, depth = far.pop(source, ()), {source}, 0
        while far:
            depth += 1
            self.circuit_low = max(self.circuit_low, depth)
            for end in [end for end, trail in far.items() if len(trail) == depth]:
                last = far.pop(end)
            if far and depth > 1:
                following = {}
                for state, trail in layer.items():
                    for circuit, length, end in skeleton.steps(state):
                        if end not in seen:
                            seen.add(end)
                            following[end] = (*trail, (circuit, length))
                layer = following
            for state, trail in layer.items():
                for end in list(far):
                    if step := skeleton.direct_step(state, end):
                        last = (*trail, step)
                        del far[end]
        return last
