"""Is there a linear objective under which a given walk follows a pivot rule?"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..augmentation.oracle import Oracle
from ..checker.core.algebra import Number, Vector, combine, primitive
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.core.position import Position
from ..checker.core.space import Row
from ..checker.core.syntax import Json, rational
from ..checker.side_claims.rule import score
from ..formats.document import Entry
from ..formats.files import FilePath
from ..formats.log_values import circuit_json, vector_from
from ..geometry.tableau import Tableau
from ..model.errors import InputError
from ..model.progress import tell, watched_budget
from ..model.steps import Step
from ..proof.certificate import Certificate, as_certificate, log_of
from ..proof.legality.told import CopiedRun
from ..proof.rules import RuleProver
from ..proof.step_proofs import walk_claim, write_steps
from ..proof.writer import WalkWriter

OBJECTIVE_RULES = ("any", "dantzig", "steepest")


class _Demand(NamedTuple):
    """At a step, or at the end: that it improves, or that a rival circuit is no better."""

    place: int
    rival: Vector | None
    row: Row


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
    Entry(rule, ("rule",)).choice(OBJECTIVE_RULES)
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
    start = vector_from(space, checked.claim["start"])
    steps = [(vector_from(space, v["circuit"]), rational(v["length"])) for v in checked.body()]
    found = _Inference(
        Oracle(space, {}, watched_budget(budget)), start, steps, rule, complete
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
    for (place, rival, _), weight in found:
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


Refutation = list[tuple[_Demand, Number]]


class _Inference:
    """The objective of least 1-norm, by programs that gain a row for each violated circuit."""

    def __init__(
        self,
        oracle: Oracle,
        start: Vector,
        steps: list[tuple[Vector, Number]],
        rule: str,
        complete: bool,
    ) -> None:
        self.oracle, self.start, self.steps = oracle, start, steps
        self.rule, self.complete = rule, complete

    def solve(self) -> Vector | Refutation:
        first: dict[frozenset[tuple[int, Number]], _Demand] = {}
        for place, (circuit, _) in enumerate(self.steps):
            demand = _Demand(place, None, Row(circuit, -1))
            if opposite := first.get(frozenset(combine((-1, circuit)).items())):
                return [(opposite, 1), (demand, 1)]
            first.setdefault(frozenset(circuit.items()), demand)
        demands = list(first.values())
        # Potentials prove a Dantzig step only if no cycle without the dummy improves. So ask
        # that too at first; these wishes are no part of the question, and go if they clash.
        wishes: list[Row] | None = [] if self.rule == "dantzig" else None
        while True:
            tell(f"{len(demands):,} inequalities")
            cost, weights = self._program([d.row for d in demands] + (wishes or []))
            if weights is None:
                count = len(demands) + len(wishes or ())
                demands += self._violated(cost, wishes)
                if count == len(demands) + len(wishes or ()):
                    return primitive(cost)
            elif max(weights) < len(demands):
                return [(demands[i], weight) for i, weight in primitive(weights).items()]
            else:
                wishes = None

    def _program(self, rows: list[Row]) -> tuple[Vector, Vector | None]:
        """The least objective, or Farkas weights. It is p - q, with p and q at least 0."""
        used = sorted({j for row in rows for j in row.normal})
        column, width = {j: 2 * k for k, j in enumerate(used)}, 2 * len(used)
        split = [
            Row({column[j] + k: -v if k else v for j, v in normal.items() for k in (0, 1)}, limit)
            for normal, limit in rows
        ]
        program = [(row, False) for row in (*(Row({k: -1}, 0) for k in range(width)), *split)]
        tableau = Tableau(width, program, dict.fromkeys(range(width), 1), self.oracle.budget)
        if farkas := tableau.make_feasible():
            return {}, {i: weight for i, weight in enumerate(farkas[width:]) if weight}
        point = tableau.point()
        return {
            j: v for j, k in column.items() if (v := point.get(k, 0) - point.get(k + 1, 0))
        }, None

    def _violated(self, cost: Vector, wishes: list[Row] | None) -> Iterator[_Demand]:
        space, rule, position = (
            self.oracle.space,
            self.rule,
            Position(self.oracle.space, self.start),
        )
        for place, (circuit, length) in enumerate(self.steps):
            inner = None if wishes is None else self.oracle.best_path(position, cost)
            if wishes is not None and inner and inner.circuit and inner.dual is None:
                wishes.append(Row(combine((-1, inner.circuit)), 0))
            elif rule != "any":
                rival = (
                    inner or self.oracle.best(rule, position, cost, circuit)
                ).circuit or circuit
                if score(rule, position, cost, rival) > score(rule, position, cost, circuit):
                    scales = (
                        Fraction(1, space.norm(g)) if rule == "steepest" else 1
                        for g in (circuit, rival)
                    )
                    row = combine((next(scales), circuit), (-next(scales), rival))
                    yield _Demand(place, rival, Row(row, 0))
            position.advance(circuit, length)
        if self.complete and (better := self.oracle.optimum(position, cost).circuit):
            yield _Demand(len(self.steps), better, Row(combine((-1, better)), 0))
