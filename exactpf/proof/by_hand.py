"""Building a walk one step at a time."""

from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.position import Position
from ..formats.load import load
from ..formats.points import read_face, read_point
from ..formats.sources import FaceSource, InstanceSource, VectorSource
from ..formats.walks import read_walk
from ..geometry.circuit_routes import require_pointed
from ..geometry.programs import some_vertex
from ..model.errors import InputError
from ..model.instance import Network
from ..model.text import counted
from ..model.vectors import Circuit, Point
from .certificate import Certificate
from .circuit_lists import circuits
from .given_walks import certify


class Walk:
    """A circuit walk under construction. The checker accepts each step as it is taken.

    >>> walk = Walk([[4, 1], [2, 3]], face="lemma-4")
    >>> len(walk.circuits())
    4
    >>> walk.take(["r1", "c1"]).undo().take(walk.circuits()[0]).certificate().walk
    'edge'
    """

    def __init__(
        self, instance: InstanceSource, start: VectorSource = None, *, face: FaceSource = None
    ) -> None:
        """Without a start it takes the vertex of Lemma 1, or finds a vertex."""
        self._instance = load(instance)
        self._space = space = self._instance.space
        require_pointed(space)
        self._face, held = read_face(space, face)
        self._start = Point(
            space, some_vertex(space, held) if start is None else read_point(space, start)
        )
        self._proofs = [self._certified([])]

    def _certified(self, taken: list[Point | Circuit]) -> Certificate:
        walk = {"start": self._start, "steps": [{"circuit": circuit} for circuit in taken]}
        proof = certify(self._instance, walk, face=self._face)
        if not proof:
            raise InputError(str(proof.reason))
        return proof

    @property
    def point(self) -> Point:
        """The current point."""
        point = self._proofs[-1].point
        return self._start if point is None else point

    def circuits(self, kind: str | None = None, *, budget: int = DEFAULT_BUDGET) -> list[Circuit]:
        """The circuits that are feasible here, rays among them."""
        return list(
            circuits(self._instance, kind=kind, face=self._face, at=self.point, budget=budget)
        )

    def take(self, circuit: object) -> "Walk":
        """Step as far as possible along a circuit, or on a network along a list of nodes."""
        is_path = (
            isinstance(self._instance, Network)
            and isinstance(circuit, list | tuple)
            and len(circuit) != len(self._space.names)
        )
        given = {"paths": [circuit]} if is_path else {"steps": [{"circuit": circuit}]}
        (move,) = read_walk(self._space, given | {"start": self._start}).moves
        direction, _ = move(Position(self._space, read_point(self._space, self.point)))
        taken = [step.circuit for step in self._proofs[-1].steps]
        self._proofs.append(self._certified([*taken, Point(self._space, direction)]))
        return self

    def undo(self) -> "Walk":
        """Take back the last step."""
        if len(self._proofs) == 1:
            raise InputError("there is no step to undo")
        self._proofs.pop()
        return self

    def certificate(self) -> Certificate:
        """The proof of the walk so far."""
        return self._proofs[-1]

    def __repr__(self) -> str:
        return f"<Walk of {counted(len(self._proofs) - 1, 'step')}, at {self.point}>"

    def _repr_html_(self) -> str:
        return self.certificate()._repr_html_()
