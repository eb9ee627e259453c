"""Lists of circuits, and differences split into circuits."""

from collections.abc import Iterable, Iterator

from ..checker.core.algebra import Number, Vector, combine
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.position import Position, violated
from ..checker.core.space import Space
from ..checker.core.syntax import Json
from ..formats.document import PlacedValue
from ..formats.load import load
from ..formats.log_values import vector_json
from ..formats.points import FaceName, read_face, read_given_points, read_point
from ..formats.sources import FaceSource, InstanceSource, VectorSource
from ..geometry.circuit_routes import list_circuits, require_pointed
from ..geometry.supports import conformal_sum
from ..model.errors import InputError
from ..model.instance import Instance, Network
from ..model.numbers import divide
from ..model.options import KINDS, METHODS
from ..model.progress import watched_budget
from ..model.vectors import Circuit
from .certificate import Certificate
from .writer import LogWriter


def circuits(
    instance: InstanceSource,
    method: str | None = None,
    *,
    kind: str | None = None,
    face: FaceSource = None,
    at: VectorSource = None,
    budget: int = DEFAULT_BUDGET,
) -> Iterator[Circuit]:
    """Stream one of each pair +g, -g of circuits; or, ``at`` a point, the feasible ones.

    >>> [str(g) for g in circuits([[7]], kind="path", face="lemma-4")]
    ['-x[r1,c1] + s+[c1] + s-[r1]']
    """
    loaded = load(instance)
    return (
        Circuit(loaded.space, g) for g in circuit_vectors(loaded, method, kind, face, at, budget)
    )


def imbalance(
    instance: InstanceSource, *, face: FaceSource = None, budget: int = DEFAULT_BUDGET
) -> Number:
    """The largest ratio of two nonzero entries of Bg, in absolute value, over all circuits g.

    >>> from exactpf import polyhedron
    >>> imbalance(polyhedron(B=[[-1, 0], [0, -1], [2, 3]], d=[0, 0, 6]))
    3
    """
    loaded = load(instance)
    return largest_ratio(loaded.space, circuit_vectors(loaded, None, None, face, None, budget))[1]


def largest_ratio(space: Space, listed: Iterable[Vector]) -> tuple[int, Number]:
    """How many circuits there are, and their imbalance, which is 1 if there is none."""
    count = 0
    largest: Number = 1
    for circuit in listed:
        sizes = [max(rate, -rate) for rate in space.levels(circuit).values()]
        count, largest = count + 1, max(largest, divide(max(sizes), min(sizes)))
    return count, largest


def _feasible_position(space: Space, point: Vector) -> Position:
    """A user's point, which must lie in the polyhedron."""
    if name := violated(space, point):
        raise InputError(f"the point is outside the polyhedron: it violates {name}")
    return Position(space, point)


def circuit_vectors(
    instance: Instance,
    method: str | None,
    kind: str | None,
    face: FaceSource,
    at: VectorSource,
    budget: int,
) -> Iterator[Vector]:
    """The circuits as bare vectors. Bad arguments are refused before the first is asked for."""
    space = instance.space
    require_pointed(space)
    if method is not None:
        PlacedValue(method, ("method",)).choice(METHODS)
    if kind is not None:
        PlacedValue(kind, ("kind",)).choice(KINDS)
        if not isinstance(instance, Network):
            raise InputError("only the circuits of a network have kinds")
    held = read_face(space, face)[1]
    position = None if at is None else _feasible_position(space, read_point(space, at))
    if position and not position.on(held):
        raise InputError("the point is not on the face")
    found = list_circuits(space, held, watched_budget(budget), position, method)
    return found if kind is None else (g for g in found if space.kind(g) == kind)


def certify_circuits(
    instance: Instance,
    listed: Iterable[Vector],
    face: FaceName,
    *,
    complete: bool,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """The log that each vector is a circuit; if complete, also that the face has no other."""
    claim: Json = {"type": "circuits"}
    if complete:
        claim |= {"complete": True, "face": face} if face else {"complete": True}
    writer = LogWriter(instance, claim)
    for circuit in listed:
        writer.add(writer.circuit_fields(circuit))
    return writer.finish(budget)


def decompose(instance: InstanceSource, start: VectorSource, end: VectorSource) -> Certificate:
    """Split end - start into positive multiples of sign-compatible circuits.

    >>> proof = decompose([[4, 1], [2, 3]], {}, {"x[r1,c2]": 1, "x[r2,c1]": "1/2"})
    >>> [(str(length), circuit.nodes) for length, circuit in proof.terms]
    [('1', ['r1', 'c2']), ('1/2', ['r2', 'c1'])]
    """
    loaded = load(instance)
    space = loaded.space
    require_pointed(space)
    first, last = (
        _feasible_position(space, p).point for p in read_given_points(space, [start, end])
    )
    ends = {"from": vector_json(space, first), "to": vector_json(space, last)}
    writer = LogWriter(loaded, {"type": "decomposition", **ends})
    for circuit, length in conformal_sum(space, combine((1, last), (-1, first))):
        writer.add(writer.circuit_fields(circuit) | {"length": str(length)})
    return writer.finish(DEFAULT_BUDGET)
