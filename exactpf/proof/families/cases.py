"""Proving a property of an algorithm's run for all values of the parameters, case by case."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from ...algorithms.catalogue import choose_algorithm, start_run
from ...checker.claims.properties import PROPERTIES
from ...checker.core.algebra import Number
from ...checker.core.budget import BudgetExceeded
from ...checker.core.forms import Form, value_at
from ...checker.core.hypotheses import Inequality
from ...checker.core.syntax import Json
from ...checker.side_claims.theorems import RULES_OF_THEOREMS
from ...formats.document import PlacedValue
from ...formats.families import read_expression, required_family
from ...formats.load import load
from ...formats.sources import InstanceSource, NumberSource
from ...model.doubts import doubt
from ...model.errors import InputError
from ...model.family import Family, Values, judged_by, spelled
from ...model.instance import Instance, Network
from ...model.options import DEFAULT_CASES
from ...model.script import Script
from ..certificate import Certificate, log_of
from ..replication import replicate
from ..runs import ScriptSource, plan_run, run
from .case_writer import CaseWriter, family_claim
from .drafts import Draft, Drafter, Lacking
from .implications import decide, simple_values, solve
from .replay import replay
from .splitting import Case, Split, Splitter
from .trees import merged_tree, refined


def prove(
    instance: InstanceSource,
    wanted: str,
    algorithm: str | None = None,
    *,
    script: ScriptSource = None,
    big_m: NumberSource = None,
    budget: int = DEFAULT_CASES,
) -> Certificate:
    """Prove that for every assumed value the algorithm's run has a property, or refute that.

    The property is "edge-walk", "vertex-end" or "replicates". The budget counts cases.
    """
    member = load(instance)
    family = required_family(member)
    PlacedValue(wanted, ("property",)).choice(PROPERTIES)
    PlacedValue(budget, ("budget",)).count()
    if big_m is not None and wanted != "replicates":
        raise InputError("--big-m is for the property replicates")
    penalty = None if big_m is None else read_expression(big_m, family)
    name, choices = _plan(member, wanted, algorithm, script)
    _require_valid_bounds(family)
    proof = _CaseProof(family, wanted, name, choices, penalty, budget)
    try:
        return proof.by_cases()
    except Lacking as lacking:
        return proof.counterexample(lacking)


def _plan(
    member: Instance, wanted: str, algorithm: str | None, script: ScriptSource
) -> tuple[str, Script]:
    if not isinstance(member, Network):
        if script is not None or wanted == "replicates":
            raise InputError("scripts and the replication theorems are for networks")
        return choose_algorithm(member, algorithm), Script()
    name, choices = plan_run(member, algorithm, script)
    choices = replace(choices, algorithm=name, steps=None)
    if wanted != "replicates":
        return name, choices
    if name == "preflow-push":
        return name, replace(choices, saturate="lowest-label")
    if name not in RULES_OF_THEOREMS:
        raise InputError(f"the paper has no replication theorem for {name}")
    if name == "sspa":
        choices = replace(choices, select=choices.select or "global")
    return name, choices


def _require_valid_bounds(family: Family) -> None:
    """Every assumed value must give an instance."""
    if not isinstance(family.template, Network):
        return
    for name, arc in zip(family.template.space.names, family.template.arcs, strict=False):
        gap: object = 0 if arc.capacity is None else arc.capacity - arc.lower
        if isinstance(gap, Form):
            outside = decide(family.assumptions, Inequality(gap, False), list(family.sample)).values
            if outside is not None:
                raise InputError(
                    f"at {spelled(outside)} the capacity of {name} is below its lower bound; "
                    f"add the assumption {gap} >= 0"
                )


class _CaseProof:
    def __init__(
        self,
        family: Family,
        wanted: str,
        name: str,
        script: Script,
        big_m: Number | None,
        budget: int,
    ) -> None:
        self._family, self._name, self._budget = family, name, budget
        self._replicates = wanted == "replicates"
        self._script, self._big_m = script, big_m
        self._defaults = Script(name, script.select, script.saturate)
        self._has_warned = False
        stated = {} if big_m is None else {"big_m": str(big_m)}
        self._claim = family_claim(
            family, family.assumptions, property=wanted, algorithm=name, **stated
        )
        self._drafter = Drafter(family, self._claim)

    def by_cases(self) -> Certificate:
        """It raises Lacking at the first values where the run does not have the property."""
        family = self._family
        self._examine(family.sample)
        splitter = Splitter(family.assumptions, self._budget, "proving")
        writer = CaseWriter(family, self._claim)
        if self._active_constraints_fix_the_run():
            return writer.write_tree(splitter.cover(family.sample, self._examine))
        runs = Splitter(family.assumptions, self._budget, "following the algorithm")
        tree = merged_tree(runs.cover(family.sample, self._follow))

        def cover(case: Case[object]) -> Iterator[Split | Case[Draft]]:
            inside = solve(splitter.hypotheses.stack, list(family.sample), inside=True).values
            return splitter.cover(inside or case.values, self._examine)

        return writer.write_tree(refined(tree, splitter, cover))

    def _active_constraints_fix_the_run(self) -> bool:
        """Then the checker's own questions part all values at which the default runs differ."""
        template = self._family.template
        if not isinstance(template, Network):
            return True  # any run of the Simplex has the property
        has_plain_costs = not any(isinstance(arc.cost, Form) for arc in template.arcs)
        return (
            has_plain_costs
            and self._name in ("sapa", "sspa", "preflow-push")
            and self._script == self._defaults
        )

    def _legal_script(self, network: Network) -> tuple[Script, list[object]]:
        """The script where it is legal, and elsewhere the defaults; with the run's circuits."""

        def run_by(script: Script) -> tuple[Script, list[object]]:
            return script, [step.circuit for step in start_run(network, self._name, script)]

        try:
            return run_by(self._script)
        except InputError:
            if self._script == self._defaults:
                raise
        if not self._has_warned:
            self._has_warned = True
            doubt("at some values the script is not legal, and there the default choices are taken")
        return run_by(self._defaults)

    def _follow(self, values: Values) -> tuple[object, list[Inequality]]:
        """The run's circuits, and all comparisons that led to them."""
        sample, asked = self._drafter.sample, list[Inequality]()
        sample.move_to(values)
        sample.hear = asked.append
        try:
            return self._legal_script(cast(Network, self._drafter.instance)), asked
        finally:
            sample.hear = None

    def _prove_member(
        self, instance: Instance, plain: Instance, replicates: bool, big_m: Number | None
    ) -> Certificate:
        if not isinstance(plain, Network):
            return run(plain) if instance is plain else replay(instance, run(plain))
        script = self._script if self._script == self._defaults else self._legal_script(plain)[0]
        scripted = replace(cast(Network, instance), script=script)
        if replicates:
            return replicate(scripted, big_m=big_m)
        return run(scripted, prove_algorithm=True)

    def _examine(self, values: Values) -> tuple[Draft, list[Inequality]]:
        drafter = self._drafter
        big_m = None if self._big_m is None else judged_by(self._big_m, drafter.sample)
        draft = drafter.draft(
            lambda forms, plain: self._prove_member(forms, plain, self._replicates, big_m), values
        )
        return draft, [need.inequality for need in drafter.questions(draft, values)]

    def counterexample(self, lacking: Lacking) -> Certificate:
        """At the simplest values that we can find near those."""
        for values in simple_values(lacking.values):
            if all(assumption.holds_at(values) for assumption in self._family.assumptions):
                proof = self._refutation_at(values)
                if proof.verdict == "refuted":
                    return proof
        raise BudgetExceeded(
            f"at {spelled(lacking.values)} there is no proof ({lacking}), and no counterexample"
        )

    def _refutation_at(self, values: Values) -> Certificate:
        """The checker accepts it only if the run lacks the property there."""
        plain, fields = self._family.at(values), dict[str, Json]()
        header, *lines = log_of(self._prove_member(plain, plain, False, None)).unchecked_lines()
        if self._replicates:
            big_m = None if self._big_m is None else value_at(self._big_m, values)
            last = log_of(self._prove_member(plain, plain, True, big_m)).last
            fields["rival"] = {"after": last["end"]}
            if "better" in last.get("fault", ()):
                fields["rival"]["circuit"] = last["fault"]["better"]
        writer = CaseWriter(self._family, self._claim)
        return writer.write_counterexample(values, Draft(header["claim"], lines), **fields)
