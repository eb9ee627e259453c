"""What a walk's log holds beside its steps: the proofs of its side claims."""

from collections.abc import Iterable, Sequence

from ..checker.core.algebra import Number, Vector
from ..checker.core.position import Position
from ..checker.core.syntax import Json
from ..formats.log_values import vector_json
from ..formats.points import FaceName
from ..model.instance import Instance
from ..model.steps import Step
from .writer import WalkWriter


class Fault(Exception):
    """The claim is false. ``ending`` holds the fields of the last line that show it."""

    def __init__(self, witness: Json) -> None:
        super().__init__(witness)
        self.ending: Json = {"fault": witness}


class StepProver:
    """It writes the fields of one side claim, or raises Fault."""

    claim: Json  # its fields of the walk's claim

    def step_fields(self, position: Position, step: Step, count: int) -> Json:
        """Its fields for the step that follows so many others."""
        raise NotImplementedError

    def end_fields(self, position: Position, ray: Vector | None, count: int) -> Json:
        """Its fields of the last line, for a run that ends here or with this ray."""
        return {}


def walk_claim(
    instance: Instance,
    start: Vector,
    face: FaceName | None,
    *provers: StepProver | None,
    relax: Sequence[str] = (),
) -> Json:
    """The claim that a walk from this start stays on a face, and what the provers add."""
    claim: Json = {"type": "walk", "start": vector_json(instance.space, start)}
    if face:
        claim["face"] = face
    if relax:
        claim["relax"] = list(relax)
    for prover in filter(None, provers):
        claim |= prover.claim
    return claim


def write_steps(
    writer: WalkWriter,
    steps: Iterable[Step],
    legality: StepProver | None = None,
    rule: StepProver | None = None,
) -> tuple[Vector | None, list[Number] | None]:
    """Write a run's steps. Returns the ray that ends it, and the potentials that it left."""
    run, ray = iter(steps), None
    while True:
        try:
            step = next(run)
        except StopIteration as end:
            return ray, end.value
        if step.length is None:
            ray = step.circuit
            continue
        proofs = legality.step_fields(writer.position, step, writer.count) if legality else {}
        try:
            choice = rule.step_fields(writer.position, step, writer.count) if rule else {}
        except Fault as fault:
            if legality:  # so that the refutation is of the algorithm's run
                fault.ending["legal"] = proofs
            raise
        writer.step(step.circuit, step.length, **proofs, **choice)
