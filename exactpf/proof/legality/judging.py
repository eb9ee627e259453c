"""Judging someone else's steps: their dual steps are found, or the first illegal one is refuted."""

from collections.abc import Sequence
from typing import NamedTuple

from ...checker.core.algebra import Vector
from ...checker.core.position import Position
from ...checker.core.syntax import Json
from ...checker.side_claims.catalogue import read_run
from ...formats.log_values import vector_json
from ...model.instance import Instance, Network
from ...model.progress import show_progress, watched_budget
from ...model.script import Script
from ...model.steps import Step
from ..step_proofs import Fault
from .dual_finders import DualFinder, along_an_edge, dual_finder
from .relabel_search import find_relabels
from .told import ToldRun


class Judgement(NamedTuple):
    """The claim's field ``algorithm``, the dual fields of each legal step, and the next's fault."""

    stated: Json
    duals: list[Json]
    fault: Json | None


def judge(
    instance: Instance, name: str, start: Vector, steps: Sequence[Step], budget: int
) -> Judgement:
    """The steps are maximal circuit steps, and the algorithm applies to the instance."""
    if not isinstance(instance, Network):
        return _follow(Position(instance.space, start), {"name": name}, steps, along_an_edge, None)
    space = instance.space
    told = ToldRun(space, name, Script())
    stated = told.claim["algorithm"]
    if name != "preflow-push":
        return _follow(Position(space, start), stated, steps, dual_finder(space, name, start), told)
    found = find_relabels(space, start, stated, steps, watched_budget(budget))
    stated["dual"] = {node: str(v) for node, v in zip(space.nodes, found.first, strict=True) if v}
    judgement = _follow(Position(space, start), stated, steps, found.finder(), told)
    if judgement.fault and judgement.fault["type"] == "no-labels":
        stated["exhaustive"] = True
    return judgement


def _follow(
    position: Position,
    stated: Json,
    steps: Sequence[Step],
    find: DualFinder,
    told: ToldRun | None,
) -> Judgement:
    """The checker's own definition says which steps are out of the question."""
    run, duals = read_run(stated, position, watched_budget(0)), list[Json]()
    if run.start_objection():
        return Judgement(stated, duals, {"type": "illegal", "direction": {}})
    for count, step in enumerate(steps):
        show_progress(f"judging step {count + 1:,} of {len(steps):,}")
        direction = {"direction": vector_json(position.space, step.circuit)}
        if run.objection(position, step.circuit):
            return Judgement(stated, duals, {"type": "illegal"} | direction)
        try:
            explained = find(position, step)
        except Fault as fault:
            return Judgement(stated, duals, fault.ending["fault"] | direction)
        duals.append(told.step_fields(position, explained, count) if told else {})
        run.check_dual(position, step.circuit, duals[-1] | {"face_dim": 1})
        position.advance(step.circuit, step.length or 0)
    return Judgement(stated, duals, None)
