"""Certified runs of the generic circuit augmentation scheme."""

from collections.abc import Sequence

from ..augmentation.scheme import UserRule, choose
from ..augmentation.zigzag import Zigzag
from ..checker.core.algebra import Vector
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.space import Space
from ..checker.core.syntax import Json
from ..checker.side_claims.theorems import penalty_objective
from ..formats.document import PlacedValue
from ..formats.load import load
from ..formats.log_values import circuit_json, dual_json
from ..formats.points import read_face, read_objective, read_point
from ..formats.sources import FaceSource, InstanceSource, VectorSource
from ..formats.walks import read_relax
from ..geometry.circuit_routes import require_pointed
from ..geometry.programs import farkas_witness, some_vertex
from ..model.instance import Instance, Network, Polyhedron, sparse
from ..model.options import DEFAULT_MAX_STEPS, RULE_NAMES
from ..model.vectors import Circuit
from .certificate import Certificate
from .conclusions import conclusion, emptiness, optimality
from .faults import refute_start
from .rules import RuleProver
from .step_proofs import walk_claim
from .writer import WalkWriter

_NAMED = 4  # circuits of a zigzag


def augment(
    instance: InstanceSource,
    rule: str | UserRule = "dantzig",
    *,
    objective: VectorSource = None,
    start: VectorSource = None,
    face: FaceSource = None,
    relax: str | Sequence[str] | None = None,
    max_steps: int | None = None,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """Walk by a pivot rule until the objective is optimal or unbounded.

    The rule is "dantzig", "steepest", "greatest", "first", or a function of the point
    and a list of ``Candidate`` that returns one of them. Without ``max_steps`` a named rule that
    zigzags ends undecided as soon as that shows.
    With ``relax="start"`` the start may be any feasible point.

    >>> longest = lambda point, candidates: max(candidates, key=lambda c: len(c.circuit))
    >>> augment([[4, 1], [2, 3]], longest).value
    3
    """
    loaded = load(instance)
    space, zigzag = loaded.space, Zigzag()
    most = (
        DEFAULT_MAX_STEPS if max_steps is None else PlacedValue(max_steps, ("max_steps",)).count()
    )
    name = (
        PlacedValue(rule, ("rule",)).choice(RULE_NAMES)
        if isinstance(rule, str)
        else "a Python function"
    )
    relaxed = read_relax(relax, ("start",))
    face_name, held = read_face(space, face)
    sense, vector = (
        _default_objective(loaded) if objective is None else read_objective(space, objective)
    )
    if start is None and isinstance(loaded, Polyhedron) and (farkas := farkas_witness(space, {})):
        return emptiness(loaded, farkas, budget)
    require_pointed(space)
    point = some_vertex(space, held) if start is None else read_point(space, start)
    if (refutation := refute_start(loaded, point, face_name, budget, relaxed)) is not None:
        return refutation
    claimed = name if name in ("dantzig", "steepest", "greatest") else "improving"
    prover = RuleProver(space, claimed, sense, vector, face_name, budget)
    claim = walk_claim(loaded, point, face_name, prover, relax=relaxed)
    writer = WalkWriter(loaded, point, claim, algorithm=f"augment ({name})")
    position = writer.position
    watched = max_steps is None and isinstance(rule, str)  # a function may change its ways
    while True:
        best = choose(prover.oracle, position, prover.costs[0], rule)
        if best.circuit is None or (length := position.room(best.circuit)) is None:
            break
        if writer.count == most:
            return writer.cut_off(budget, "raise --max-steps")
        if watched and (repeated := zigzag.repeated()) and zigzag.can_go_on(position):
            return writer.cut_off(budget, _zigzag_words(space, repeated))
        writer.step(best.circuit, length, choice=prover.choice_of(best))
        zigzag.add(writer.count, best.circuit, length)
    stop: Json = (
        {"ray": circuit_json(space, best.circuit), "choice": prover.choice_of(best)}
        if best.circuit
        else {"duals": [dual_json(space, best.dual or [])]}
    )
    ending: Json = {}
    if objective is None and (not held or isinstance(loaded, Network)):
        ending = conclusion(position, best.circuit)
    elif isinstance(loaded, Network) and not best.circuit and (proof := optimality(position)):
        ending = {"problem": proof}  # so that the value is the flow's, without penalties
    return writer.finish(budget, stop=stop, **ending)


def _zigzag_words(space: Space, repeated: list[tuple[int, Vector]]) -> str:
    named = [f"step {number}, {_in_short(space, circuit)}" for number, circuit in repeated[:_NAMED]]
    if len(repeated) > _NAMED:
        named.append(f"{len(repeated) - _NAMED} more")
    return (
        f"it zigzags, with ever shorter steps along the circuits of {'; '.join(named)}. "
        "With --max-steps it goes on"
    )


def _in_short(space: Space, circuit: Vector) -> str:
    text = Circuit(space, circuit).as_sum()
    return text if len(text) <= 60 else f"on {len(circuit)} variables"


def _default_objective(instance: Instance) -> tuple[str, Vector]:
    if isinstance(instance, Polyhedron):
        return instance.sense, sparse(instance.objective)
    objective = penalty_objective(instance.space)
    return objective.sense, objective.at(objective.big_m)
