"""The paper's replication theorems, as claims about one run."""

from dataclasses import replace

from ..augmentation.pivot_search import Pivot, follow_run, slack_basis
from ..augmentation.symbolic import NoBound, least_big_m
from ..checker.core.algebra import Number, Vector
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.network import NetworkSpace
from ..checker.core.syntax import Json
from ..checker.side_claims.theorems import RULES_OF_THEOREMS, Objective, theorem_objective
from ..formats.document import PlacedValue
from ..formats.load import load
from ..formats.log_values import circuit_json, dual_json, vector_json
from ..formats.sources import InstanceSource, NumberSource
from ..model.errors import InputError
from ..model.instance import Network
from ..model.options import REPLICATING_RULES, TIES
from ..model.script import Script
from ..model.steps import Step, first_vertex
from .certificate import Certificate
from .conclusions import conclusion
from .label_rules import replicate_preflow_push
from .legality.told import ToldRun
from .rules import RuleProver
from .runs import ScriptSource, certify_run, mean_cycle_rule, plan_run, scripted_steps
from .step_proofs import walk_claim
from .writer import WalkWriter

_THEOREMS = {
    "sspa": "Theorem 3.1",
    "gapa": "Theorem 3.2",
    "sapa": "Corollary 2",
    "hungarian": "Theorem 3.4",
}


def replicate(
    instance: InstanceSource,
    algorithm: str | None = None,
    *,
    big_m: NumberSource = None,
    rule: str | None = None,
    ties: str | None = None,
    script: ScriptSource = None,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """Certify that the paper's pivot rule may take each step of a run, and stops where it does.

    ``big_m`` is a number, or "symbolic" for the exact bound above which this holds.

    >>> replicate([[4, 1], [2, 3]], "sspa", big_m="symbolic").report()["big_m"]
    {'bound': '1', 'strict': True}
    """
    network = load(instance)
    if not isinstance(network, Network):
        raise InputError("the replication theorems are about networks; use augment on a polyhedron")
    by_simplex = algorithm == "simplex" and network.type == "assignment"
    name, choices = plan_run(network, "hungarian" if by_simplex else algorithm, script)
    symbolic = isinstance(big_m, str) and big_m == "symbolic"
    value = None if big_m is None or symbolic else PlacedValue(big_m, ("big_m",)).number()
    if ties is not None and not by_simplex:
        raise InputError("--ties is for --algorithm simplex on an assignment")
    if name == "mean-cycle" and big_m is None and rule is None:
        prover = mean_cycle_rule(network, budget)
        if prover is None:
            raise InputError(
                "mean cost is steepness only in a min-cost problem with all capacities finite"
            )
        return certify_run(
            network, name, choices, scripted_steps(network, name, choices), prover, budget
        )
    if name == "preflow-push" and big_m is None:
        return replicate_preflow_push(network, rule, choices, script is not None, budget)
    if name not in _THEOREMS:
        raise InputError(
            f"the paper has no objective with an M for {name}; write a log with 'exactpf run', "
            "and ask 'exactpf objective' whether any objective explains it"
        )
    if name == "sspa" and choices.select is None:
        choices = replace(choices, select="global")
    space, steps = network.space, list(scripted_steps(network, name, choices))
    objective = theorem_objective(space, name, [step.circuit for step in steps])
    if (symbolic or by_simplex) and choices.steps is not None:
        raise InputError("this claim is about a whole run; remove 'steps' from the script")
    if by_simplex:
        if symbolic or rule:
            raise InputError("Corollary 4 has its own rule, and needs a number for M")
        cost = objective.at(objective.big_m if value is None else value)
        return _corollary_4(
            network, steps, cost, PlacedValue(ties or "follow", ("ties",)).choice(TIES), budget
        )
    theorem, usual = _THEOREMS[name], RULES_OF_THEOREMS[name]
    chosen = PlacedValue(rule or usual, ("rule",)).choice(
        REPLICATING_RULES[:2] if symbolic else REPLICATING_RULES
    )
    prover, penalty = _prover(space, chosen, objective, steps if symbolic else None, value, budget)
    return certify_run(
        network, name, choices, steps, prover, budget, note={"theorem": theorem, "M": penalty}
    )


def _prover(
    space: NetworkSpace,
    rule: str,
    objective: Objective,
    run: list[Step] | None,
    value: Number | None,
    budget: int,
) -> tuple[RuleProver, str]:
    """With a run, for all M above its bound; if it has none, for an M at which it fails."""
    if run is not None:
        prover = RuleProver(space, rule, objective.sense, objective.base, None, budget)
        try:
            prover.add_big_m(
                objective.slope, least_big_m(prover.oracle, space, rule, objective, run)
            )
        except NoBound as failure:
            value = failure.args[0]
        else:
            return prover, "symbolic"
    value = objective.big_m if value is None else value
    return RuleProver(space, rule, objective.sense, objective.at(value), None, budget), str(value)


def _pivots_json(space: NetworkSpace, pivots: list[Pivot]) -> list[Json]:
    return [
        {
            "enter": space.names[pivot.entering],
            "leave": space.names[pivot.leaving],
            "circuit": circuit_json(space, pivot.circuit),
            "potentials": dual_json(space, pivot.potentials),
        }
        for pivot in pivots
    ]


def _corollary_4(
    network: Network, run: list[Step], cost: Vector, ties: str, budget: int
) -> Certificate:
    space, lowest, start = network.space, ties == "lowest-index", first_vertex(network.space)
    rule = RuleProver(space, "improving", "minimize", cost, "lemma-4", budget)
    found = follow_run(space, cost, run, lowest, rule.oracle.budget)
    if found is None:  # Dantzig's rule over F may show why, with a log
        dantzig = RuleProver(space, "dantzig", "minimize", cost, "lemma-4", budget)
        if not (refutation := certify_run(network, "hungarian", Script(), run, dantzig, budget)):
            return refutation
        raise InputError(
            "an exhaustive search finds no tie-break that follows the run; try a larger --big-m"
        )
    basis = [space.names[j] for j in slack_basis(space)]
    simplex = {"basis": basis, "ties": "lowest-index" if lowest else "any"}
    legality = ToldRun(space, "hungarian", Script())
    claim = walk_claim(network, start, "lemma-4", legality, rule) | {"simplex": simplex}
    writer = WalkWriter(network, start, claim, theorem="Corollary 4")
    pending: list[Pivot] = []
    for count, pivot in enumerate(found.pivots, 1):
        pending.append(pivot)
        if pivot.length and (found.potentials or count < len(found.pivots)):
            dual = legality.step_fields(writer.position, run[writer.count], writer.count)
            proofs = {"choice": {}, "pivots": _pivots_json(space, pending), **dual}
            writer.step(pivot.circuit, pivot.length, **proofs)
            pending = []
    pivots = _pivots_json(space, pending)
    if found.potentials is None:
        fault = {"type": "other-pivot", "direction": {}, "pivots": pivots}
        if writer.count == len(run):
            return writer.finish(budget, fault=fault)
        disputed = run[writer.count]
        fault["direction"] = vector_json(space, disputed.circuit)
        legal = legality.step_fields(writer.position, disputed, writer.count)
        return writer.finish(budget, fault=fault, legal=legal)
    potentials = dual_json(space, found.potentials)
    return writer.finish(
        budget,
        basis={"pivots": pivots, "potentials": potentials},
        stop={"duals": [potentials]},
        **conclusion(writer.position, None),
    )
