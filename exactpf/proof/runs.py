"""Certified runs of the algorithms."""

from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from typing import Any

from ..algorithms.catalogue import ALGORITHMS, choose_algorithm, start_run
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.syntax import Json
from ..formats.document import read_document
from ..formats.files import FilePath
from ..formats.json_instance import read_script
from ..formats.load import load
from ..formats.sources import InstanceSource, VectorSource
from ..model.errors import InputError
from ..model.instance import Network, Polyhedron
from ..model.options import PROVED_ARCS
from ..model.progress import headed
from ..model.script import Script
from ..model.steps import Step, first_vertex
from .certificate import Certificate, log_of
from .conclusions import conclusion
from .legality.told import ToldRun
from .rules import RuleProver
from .simplex_runs import simplex_run
from .step_proofs import Fault, StepProver, walk_claim, write_steps
from .writer import WalkWriter

ScriptSource = Mapping[str, Any] | FilePath | None


def run(
    instance: InstanceSource,
    algorithm: str | None = None,
    *,
    script: ScriptSource = None,
    budget: int = DEFAULT_BUDGET,
    prove_algorithm: bool | None = None,
    start: VectorSource = None,
    pivot: str | None = None,
) -> Certificate:
    """Solve an instance, write the proof log of the walk, and check it.

    By default the log proves the walk a legal run of the algorithm, unless the network is large.
    On a general polyhedron it may ``start`` at a vertex, and ``pivot`` by "largest" or "bland".

    >>> proof = run([[4, 1], [2, 3]])
    >>> proof.verdict, proof.outcome, proof.value, proof.walk
    ('certified', 'optimal', 3, 'edge')
    """
    loaded = load(instance)
    if isinstance(loaded, Polyhedron):
        choose_algorithm(loaded, algorithm)
        if script is not None:
            raise InputError("a script is for networks; the Simplex on a polyhedron takes none")
        return simplex_run(loaded, start, pivot, budget, prove_algorithm is not False)
    if start is not None or pivot is not None:
        raise InputError("--start and --pivot are for the Simplex on a general polyhedron")
    name, choices = plan_run(loaded, algorithm, script)
    rule = mean_cycle_rule(loaded, budget) if name == "mean-cycle" else None
    proved = len(loaded.arcs) <= PROVED_ARCS if prove_algorithm is None else prove_algorithm
    steps = scripted_steps(loaded, name, choices)
    advice = _advice(loaded, name) if algorithm is None and choices == Script() else None
    proof = certify_run(loaded, name, choices, steps, rule, budget, proved=proved, advice=advice)
    if prove_algorithm is None and not proved:
        log_of(proof).remarks.append(
            f"Above {PROVED_ARCS:,} arcs, --prove-algorithm adds the proof that this is {name}."
        )
    return proof


def _advice(network: Network, default: str) -> AbstractContextManager[None] | None:
    """What the progress line says while a default algorithm is slow and the Simplex would not be.

    sspa falls behind with size. The Hungarian method does so only on some costs, such as products,
    and is known by lasting longer than the Simplex does for so many arcs.
    """
    news, arcs = "--algorithm simplex should be much faster", len(network.arcs)
    if default == "sspa" and arcs > 1000:
        return headed(news)
    if default == "hungarian":
        return headed(news, after_ms=500 + arcs // 50)
    return None


def plan_run(network: Network, algorithm: str | None, script: ScriptSource) -> tuple[str, Script]:
    """The algorithm and its choices. An instance's own script serves only its own algorithm."""
    choices = network.script if script is None else read_script(read_document(script))
    name = choose_algorithm(network, algorithm or choices.algorithm)
    if script is None and name != choose_algorithm(network, choices.algorithm):
        return name, Script()
    if choices.algorithm not in (None, name):
        raise InputError(f"the script is for {choices.algorithm}, not for {name}")
    return name, choices


def scripted_steps(network: Network, name: str, script: Script) -> Iterable[Step]:
    """The run, as far as the script lets it go."""
    steps = start_run(network, name, script)
    return steps if script.steps is None else islice(steps, min(script.steps, 2**31))


def mean_cycle_rule(network: Network, budget: int) -> RuleProver | None:
    """Mean cost is steepness just when every variable that can move has two bounds."""
    space = network.space
    if any(upper is None and j not in space.problem.face for j, upper in enumerate(space.upper)):
        return None
    return RuleProver(space, "steepest", "minimize", space.problem.cost, "flows", budget)


def certify_run(
    network: Network,
    name: str,
    script: Script,
    steps: Iterable[Step],
    rule: StepProver | None,
    budget: int,
    *,
    proved: bool = True,
    note: Json | None = None,
    advice: AbstractContextManager[None] | None = None,
) -> Certificate:
    """The log of an algorithm's steps, with the proof that they follow the rule if there is one."""
    start = first_vertex(network.space)
    legality = ToldRun(network.space, name, script) if proved else None
    claim = walk_claim(network, start, ALGORITHMS[name].face, legality, rule)
    unproved = {} if proved else {"algorithm": name}
    writer = WalkWriter(network, start, claim, **unproved, **(note or {}))
    try:
        with advice or nullcontext():
            ray, hint = write_steps(writer, steps, legality, rule)
        if script.steps == writer.count:
            return writer.finish(budget)
        ending = conclusion(writer.position, ray, hint, ALGORITHMS[name].ends_with_dual)
        if rule:
            ending |= rule.end_fields(writer.position, ray, writer.count)
    except Fault as fault:
        ending = fault.ending
    return writer.finish(budget, **ending)
