"""Is there a linear objective under which a given walk follows a pivot rule?"""

from ..augmentation.oracle import oracle_for
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.syntax import Json, rational
from ..formats.document import PlacedValue
from ..formats.files import FilePath
from ..formats.log_values import circuit_json
from ..model.errors import InputError
from ..model.options import OBJECTIVE_RULES
from ..model.progress import watched_budget
from ..model.steps import Step
from ..proof.certificate import Certificate, log_of
from ..proof.checking import as_certificate
from ..proof.legality.told import CopiedRun
from ..proof.rules import RuleProver
from ..proof.step_proofs import walk_claim, write_steps
from ..proof.writer import WalkWriter
from .inference import Inference


def objective(
    log: FilePath | Certificate,
    rule: str = "any",
    *,
    complete: bool = False,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """A certified run of the walk under a small integer objective, or a Farkas refutation.

    Every step must improve strictly. With ``complete`` the last point must be optimal too.

    >>> from exactpf import run
    >>> arcs = [{"tail": u, "head": v, "capacity": c} for u, v, c in ["sv2", "vt1"]]
    >>> pushes = run({"type": "max-flow", "source": "s", "sink": "t", "arcs": arcs}, "preflow-push")
    >>> objective(pushes).reason
    'no linear objective makes every step an improving step: steps 1 and 3 are opposite'
    """
    PlacedValue(rule, ("rule",)).choice(OBJECTIVE_RULES)
    given = as_certificate(log, budget)
    checked = log_of(given)
    if not checked.valid:
        return given
    if checked.family:
        raise InputError("the log is about a family; give the log of a run at one value")
    if not given.walk or checked.witness:
        raise InputError(
            "the log holds no whole circuit walk; make one with run, augment or certify"
        )
    if given.relax:
        raise InputError("the log's walk is relaxed; give one that was made without --relax")
    instance, space, face = checked.instance, checked.space, checked.claim.get("face")
    start = checked.start
    steps = [(checked.vector(v["circuit"]), rational(v["length"])) for v in checked.body()]
    found = Inference(
        oracle_for(space, {}, watched_budget(budget)), start, steps, rule, complete
    ).solve()
    legality = CopiedRun(checked)
    if isinstance(found, dict):
        prover = RuleProver(
            space, "improving" if rule == "any" else rule, "minimize", found, None, budget
        )
        writer = WalkWriter(instance, start, walk_claim(instance, start, face, legality, prover))
        write_steps(writer, (Step(*step) for step in steps), legality, prover)
        ending = {"stop": prover.stop(writer.position, None, len(steps))} if complete else {}
        return writer.finish(budget, **ending)
    terms: list[Json] = [{} for _ in range(len(steps) + 1)]
    for (place, rival, _, _), weight in found:
        if rival is None:
            terms[place]["weight"] = str(weight)
        else:
            listed = {"circuit": circuit_json(space, rival), "weight": str(weight)}
            terms[place].setdefault("rivals", []).append(listed)
    claim = walk_claim(instance, start, face, legality)
    writer = WalkWriter(
        instance, start, claim | {"objective": {"rule": rule, "complete": complete}}
    )
    for (circuit, length), own in zip(steps, terms, strict=False):
        dual = legality.step_fields(writer.position, Step(circuit, length), writer.count)
        writer.step(circuit, length, **dual, **({"terms": own} if own else {}))
    return writer.finish(budget, terms=terms[-1])
