"""Judging a walk that the user brings."""

from typing import Any

from ..checker.core.algebra import primitive
from ..checker.core.budget import DEFAULT_BUDGET
from ..formats.load import load
from ..formats.points import read_face
from ..formats.walks import read_walk
from ..geometry.circuits import require_pointed
from ..model.numbers import divide
from .certificate import Certificate
from .conclusions import conclusion
from .faults import refute_start, step_fault
from .writer import WalkWriter, walk_claim


def certify(instance: Any, walk: Any, *, face: Any = None, conclude: bool = False) -> Certificate:
    """Certify a circuit walk, or refute it at its first bad step.

    With ``conclude`` the log also proves that the last point is optimal, if it is.

    >>> proof = certify([[4, 1], [2, 3]], {"points": [{}, {"x[r1,c2]": "1/2"}]})
    >>> proof.verdict, proof.reason
    ('refuted', 'step 1: it is not maximal: it has length 1/2, and 1 is feasible')
    """
    loaded = load(instance)
    require_pointed(loaded.space)
    (start, moves), (face_name, held) = read_walk(loaded.space, walk), read_face(loaded.space, face)
    if (refutation := refute_start(loaded, start, face_name, DEFAULT_BUDGET)) is not None:
        return refutation
    writer = WalkWriter(loaded, start, walk_claim(loaded, start, face_name))
    for move in moves:
        direction, length = move(writer.position)
        circuit = primitive(direction)
        if direction and length is not None:  # lengths are stated along the coprime vector
            length *= divide(direction[min(circuit)], circuit[min(circuit)])
        if fault := step_fault(writer.position, held, circuit, length):
            return writer.finish(DEFAULT_BUDGET, fault=fault)
        writer.step(circuit, writer.position.room(circuit) or 0)
    return writer.finish(DEFAULT_BUDGET, **(conclusion(writer.position, None) if conclude else {}))
