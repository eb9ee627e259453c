"""The values of the parameters for which one walk stays what it is."""

from collections.abc import Callable, Iterable
from typing import cast

from ...augmentation.oracle import oracle_for
from ...checker.core.algebra import Vector, combine, dot
from ...checker.core.budget import DEFAULT_BUDGET, Budget, BudgetExceeded
from ...checker.core.forms import Form, value_at
from ...checker.core.hypotheses import Inequality
from ...checker.core.position import Position
from ...formats.families import read_expression, required_family
from ...formats.load import load
from ...formats.log_values import vector_from
from ...formats.sources import InstanceSource, NumberSource, WalkSource
from ...model.errors import InputError
from ...model.family import Values, judged_by
from ...model.instance import Instance, Network
from ...model.options import CASES_OF_A_REGION
from ..certificate import Certificate, log_of
from ..given_walks import certify
from ..replication import replicate as replicate_run
from ..runs import ScriptSource, run
from .case_writer import CaseWriter, family_claim
from .drafts import Draft, Drafter, Lacking, Question
from .implications import irredundant
from .replay import replay
from .splitting import Splitter

_CLAIM = {"property": "same-walk"}
_ASSUMED = -1  # in place of a step


class _OtherOutcome(Exception):
    """The walk does not settle its outcome, as when an endless cycle stopped it early."""


def region(
    instance: InstanceSource,
    algorithm: str | None = None,
    *,
    script: ScriptSource = None,
    walk: WalkSource = None,
    replicate: bool = False,
    big_m: NumberSource = None,
    budget: int = CASES_OF_A_REGION,
) -> Certificate:
    """Prove that the run at the sample values is the same for all values in a region.

    The same means the same circuits, with the same active constraints. With ``walk`` it is that
    walk, and with ``replicate`` the paper's pivot rule must take each step too.
    """
    member = load(instance)
    family = required_family(member)
    if walk is not None and (replicate or script is not None):
        raise InputError("a given walk takes no script and no replication claim")
    if big_m is not None and not replicate:
        raise InputError("--big-m is for --replicate")
    drafter = Drafter(family, _CLAIM)
    penalty = None if big_m is None else read_expression(big_m, family)
    if walk is not None:
        proof = certify(member, walk, algorithm=algorithm)
    elif replicate:
        at_sample = None if penalty is None else value_at(penalty, family.sample)
        proof = replicate_run(member, algorithm, big_m=at_sample, script=script)
    else:
        proof = run(member, algorithm, script=script, prove_algorithm=True)
    if not proof:
        return proof
    if log_of(proof).findings.claim != "walk":
        raise InputError("at the sample values the polyhedron is empty, so there is no walk")

    def prover(forms: Instance, plain: Instance) -> Certificate:
        if replicate:
            on_forms = None if penalty is None else judged_by(penalty, drafter.sample)
            return replicate_run(forms, algorithm, big_m=on_forms, script=script)
        if walk is None and isinstance(member, Network):
            return run(forms, algorithm, script=script, prove_algorithm=True)
        return replay(forms, proof)

    has_symbolic_costs = any(
        isinstance(v, Form) for v in family.template.space.problem.cost.values()
    )
    if (
        proof.algorithm == "sspa"
        and has_symbolic_costs
        and not replicate
        and proof.outcome != "unbounded"
        and not _leaves_nodes_spare(member)
    ):
        try:
            return _whole_sspa_region(drafter, proof, budget)
        except (BudgetExceeded, _OtherOutcome):
            pass  # one case proves a part of the region, and the log's note says so
    draft = drafter.draft(prover, family.sample)
    is_whole = not replicate and (
        proof.algorithm in (None, "gapa", "sapa")
        or (proof.algorithm == "sspa" and not has_symbolic_costs)
    )
    needs = drafter.questions(draft, family.sample)
    return _write(drafter, needs, lambda values: draft, is_whole, budget)


def _leaves_nodes_spare(member: Instance) -> bool:
    """In an assignment that is not square, shortest paths alone need not end at an optimum."""
    return isinstance(member, Network) and member.type == "assignment" and sum(member.supply) != 0


def _whole_sspa_region(drafter: Drafter, proof: Certificate, budget: int) -> Certificate:
    """Potentials are only piecewise affine, so the region may need several cases.

    It starts from the active constraints alone. Wherever some path is shorter than the walk's,
    or a cycle improves on its end, that gives one more condition, and the covering starts again.
    """
    family = drafter.family
    bare = drafter.draft(lambda forms, _: replay(forms, proof, bare=True), family.sample)
    needs = drafter.questions(bare, family.sample)

    def draft_at(values: Values) -> Draft:
        draft = drafter.draft(lambda forms, _: replay(forms, proof), values)
        last = draft.lines[-1]
        if "fault" in last or last.get("problem", {}).get("outcome", "open") == proof.outcome:
            return draft
        if proof.outcome == "optimal":
            raise Lacking(values, draft, "the walk does not reach an optimum")
        raise _OtherOutcome

    while True:
        try:
            return _write(drafter, needs, draft_at, True, budget)
        except Lacking as lacking:
            if "fault" in lacking.draft.lines[-1]:
                needs.append(_shortest_path_condition(drafter, lacking.draft))
            else:
                needs.append(_last_cycle_condition(drafter, proof, lacking.values))


def _last_cycle_condition(drafter: Drafter, proof: Certificate, values: Values) -> Question:
    """A cycle that improves on the walk's end at these values must not do so."""
    log = log_of(replay(drafter.family.at(values), proof, bare=True))
    problem, end = log.space.problem, Position(log.space, cast(Vector, log.findings.point))
    best = oracle_for(log.space, problem.face, Budget(DEFAULT_BUDGET)).optimum(end, problem.cost)
    form = cast(Form, dot(cast(Vector, best.circuit), drafter.instance.space.problem.cost))
    return Question(Inequality(form, False), None)


def _shortest_path_condition(drafter: Drafter, refuted: Draft) -> Question:
    space, last = drafter.instance.space, refuted.lines[-1]
    fault = last["fault"]
    own = vector_from(space, fault["direction"])
    if fault["type"] == "illegal":  # a cycle that no longer lowers the cost
        spare = combine((-1, own))
    elif space.kind(better := vector_from(space, fault["better"])) == "cycle":
        spare = better
    else:
        spare = combine((1, better), (-1, own))
    form = cast(Form, dot(spare, space.problem.cost))
    return Question(Inequality(form, fault["type"] == "illegal"), last["end"] + 1)


def _write(
    drafter: Drafter,
    needs: Iterable[Question],
    draft_at: Callable[[Values], Draft],
    is_whole: bool,
    budget: int,
) -> Certificate:
    family = drafter.family
    distinct: dict[object, Question] = {}
    for need in (*(Question(assumed, _ASSUMED) for assumed in family.assumptions), *needs):
        distinct.setdefault((need.inequality.form.shape(), need.inequality.strict), need)
    listed = list(distinct.values())
    places = irredundant([need.inequality for need in listed], list(family.sample))
    conditions = [listed[k].inequality for k in places]
    reasons = [_reason(listed[k].step) for k in places]

    def examine(values: Values) -> tuple[Draft, list[Inequality]]:
        draft = draft_at(values)
        return draft, [need.inequality for need in drafter.questions(draft, values)]

    claim = family_claim(family, conditions, **_CLAIM)
    writer = CaseWriter(family, claim, needs=reasons, whole=is_whole)
    return writer.write_tree(Splitter(conditions, budget, "covering").cover(family.sample, examine))


def _reason(step: int | None) -> int | str:
    """What needs a condition, as the log's note says it."""
    if step is None:
        return "ending"
    return {_ASSUMED: "assumption", 0: "start"}.get(step, step)
