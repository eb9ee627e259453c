"""The generic circuit augmentation scheme. It sees a polyhedron, an objective and a rule."""

from collections.abc import Callable
from dataclasses import dataclass

from ..checker.core.algebra import Number, Vector, dot
from ..checker.core.position import Position
from ..model.errors import InputError
from ..model.numbers import tidy
from ..model.vectors import Circuit, Point
from .oracle import Best, Oracle


@dataclass(frozen=True)
class Candidate:
    """A feasible circuit that improves the objective, as a user's pivot rule sees it."""

    circuit: Circuit
    gain: Number  # the improvement for a step of length 1
    length: Number | None  # the maximal length; None if nothing blocks the circuit
    norm: Number  # the 1-norm of Bg


UserRule = Callable[[Point, list[Candidate]], Candidate]


def choose(oracle: Oracle, position: Position, cost: Vector, rule: str | UserRule) -> Best:
    """The rule's next circuit, or the proof that nothing improves."""
    if rule == "first":
        return oracle.first(position, cost)
    if isinstance(rule, str):
        return oracle.best(rule, position, cost)
    return _ask(oracle, position, cost, rule)


def _ask(oracle: Oracle, position: Position, cost: Vector, rule: UserRule) -> Best:
    optimum = oracle.optimum(position, cost)
    if optimum.circuit is None:
        return optimum
    space, circuits = position.space, list(oracle.improving(position, cost))
    offered = [
        Candidate(Circuit(space, g), tidy(-dot(g, cost)), position.room(g), space.norm(g))
        for g in circuits
    ]
    chosen = rule(Point(space, dict(position.point)), list(offered))
    if chosen not in offered:
        raise InputError("the pivot rule must return one of the candidates that it was given")
    return Best(circuits[offered.index(chosen)], None)
