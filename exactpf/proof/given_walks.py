"""Judging a walk that the user brings."""

from collections.abc import Sequence

from ..algorithms.catalogue import choose_algorithm
from ..checker.claims.walk import RELAXATIONS
from ..checker.core.algebra import Vector, primitive
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.position import Position
from ..checker.core.space import Face
from ..checker.core.syntax import Json
from ..formats.load import load
from ..formats.points import read_face
from ..formats.sources import FaceSource, InstanceSource, WalkSource
from ..formats.walks import GivenMove, read_relax, read_walk
from ..geometry.circuit_routes import require_pointed
from ..model.errors import InputError
from ..model.numbers import divide
from ..model.steps import Step
from .certificate import Certificate
from .conclusions import conclusion
from .faults import refute_start, step_fault
from .legality.judging import judge
from .step_proofs import walk_claim
from .writer import WalkWriter


def certify(
    instance: InstanceSource,
    walk: WalkSource,
    *,
    face: FaceSource = None,
    conclude: bool = False,
    algorithm: str | None = None,
    relax: str | Sequence[str] | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """Certify a circuit walk, or refute it at its first bad step.

    With ``algorithm`` the walk must be a legal run of it, or the start of one.
    With ``conclude`` the log also proves that the last point is optimal, if it is.
    ``relax`` allows steps that are not maximal ("length"), any feasible start ("start"), or both.

    >>> proof = certify([[4, 1], [2, 3]], {"points": [{}, {"x[r1,c2]": "1/2"}]})
    >>> proof.verdict, proof.reason
    ('refuted', 'step 1: it is not maximal: it has length 1/2, and 1 is feasible')
    """
    loaded = load(instance)
    space = loaded.space
    require_pointed(space)
    relaxed = read_relax(relax, RELAXATIONS)
    if relaxed and algorithm is not None:
        raise InputError("a run of an algorithm cannot be relaxed; give relax or algorithm")
    name = None if algorithm is None else choose_algorithm(loaded, algorithm)
    (start, moves), (face_name, held) = read_walk(space, walk), read_face(space, face)
    if (refutation := refute_start(loaded, start, face_name, budget, relaxed)) is not None:
        return refutation
    steps, fault = _circuit_steps(Position(space, start), moves, held, "length" in relaxed)
    claim = walk_claim(loaded, start, face_name, relax=relaxed)
    duals: list[Json] = [{} for _ in steps]
    if name is not None:
        claim["algorithm"], duals, illegal = judge(loaded, name, start, steps, budget)
        fault = illegal or fault
    writer = WalkWriter(loaded, start, claim)
    for step, dual in zip(steps, duals, strict=False):
        writer.step(step.circuit, step.length or 0, **dual)
    if fault:
        return writer.finish(budget, fault=fault)
    return writer.finish(budget, **(conclusion(writer.position, None) if conclude else {}))


def _circuit_steps(
    position: Position, moves: list[GivenMove], face: Face, any_length: bool
) -> tuple[list[Step], Json | None]:
    """The moves as far as they are circuit steps, and the fault of the first other."""
    steps: list[Step] = []
    for move in moves:
        direction, length = move(position)
        circuit: Vector = primitive(direction)
        if direction and length is not None:  # lengths are stated along the coprime vector
            length *= divide(direction[min(circuit)], circuit[min(circuit)])
        fault = step_fault(position, face, circuit, length)
        if fault and any_length and fault["type"] == "endless":
            raise InputError(f"nothing blocks step {len(steps) + 1}, so it needs a length")
        if fault and not (any_length and fault["type"] == "short"):
            return steps, fault
        length = (length if fault else position.room(circuit)) or 0
        steps.append(Step(circuit, length))
        position.advance(circuit, length)
    return steps, None
