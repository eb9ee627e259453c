"""Proofs that steps follow a pivot rule, and refutations where they do not."""

from ..augmentation.oracle import Best, oracle_for
from ..augmentation.symbolic import Bound
from ..checker.core.algebra import Number, Vector, combine, dot
from ..checker.core.instance import SIGNS
from ..checker.core.network import NetworkSpace
from ..checker.core.position import Position
from ..checker.core.space import Space
from ..checker.core.syntax import Json
from ..checker.side_claims.rule import score
from ..formats.log_values import circuit_json, dual_json, vector_json
from ..formats.points import FaceName
from ..model.progress import watched_budget
from ..model.steps import Step
from .dual_changes import DualChanges
from .step_proofs import Fault, StepProver


class RuleProver(StepProver):
    """One rule with one objective, on one face."""

    def __init__(
        self,
        space: Space,
        name: str,
        sense: str,
        objective: Vector,
        face: FaceName | None,
        budget: int,
    ) -> None:
        self.space, self.name, self._sign = space, name, SIGNS[sense]
        self._stated: Json = {
            "name": name,
            "sense": sense,
            "objective": vector_json(space, objective),
        }
        if face:
            self._stated["face"] = face
        self.claim = {"rule": self._stated}
        self.oracle = oracle_for(space, space.face(face or []), watched_budget(budget))
        self.costs = [combine((self._sign, objective))]
        self._rival: tuple[int, Vector] | None = None
        self._kept: list[DualChanges] = []  # one for the objective, and one for the slope of M
        if isinstance(space, NetworkSpace) and name in ("dantzig", "steepest"):
            self._kept, self._stated["kept"] = [DualChanges(space), DualChanges(space)], True

    def add_big_m(self, slope: Vector, bound: Bound) -> None:
        """Make the claim one about objective + M * slope, for every M above the bound."""
        stated = {"bound": str(bound.value), "strict": bound.strict}
        self._stated["big_m"] = {"slope": vector_json(self.space, slope), **stated}
        rate = combine((self._sign, slope))
        self.costs = [combine((1, self.costs[0]), (bound.value, rate)), rate]
        self._rival = bound.rival

    def _rival_at(self, count: int) -> Json:
        if self._rival is None or self._rival[0] != count:
            return {}
        return {"rival": circuit_json(self.space, self._rival[1])}

    def choice_of(self, *found: Best) -> Json:
        """The field 'choice', from the oracle's answer for each objective."""
        if self.name == "improving":
            return {}
        return {"best": [self._proof(k, best.dual) for k, best in enumerate(found)]}

    def _proof(self, k: int, dual: list[Number] | None) -> object:
        if dual is None:
            return "enumeration"
        if not self._kept:
            return dual_json(self.space, dual)
        *potentials, dummy = dual
        return self._kept[k].to({node: value - dummy for node, value in enumerate(potentials)})

    def choice(self, position: Position, circuit: Vector, count: int) -> Json:
        """The proof that the rule may take this circuit after so many steps."""
        direction, answers = vector_json(self.space, circuit), []
        if len(self.costs) == 1 and dot(circuit, self.costs[0]) >= 0:
            raise Fault({"type": "not-improving", "direction": direction})
        if self.name == "improving":
            return self._rival_at(count)
        for cost in self.costs:
            best = self.oracle.best(self.name, position, cost, circuit)
            rival = best.circuit or circuit
            if score(self.name, position, cost, rival) > score(self.name, position, cost, circuit):
                better = circuit_json(self.space, rival)
                raise Fault({"type": "not-best", "direction": direction, "better": better})
            answers.append(best)
        return self.choice_of(*answers) | self._rival_at(count)

    def stop(self, position: Position, ray: Vector | None, count: int) -> Json:
        """The proof that the rule ends here, by choosing the ray if there is one."""
        if ray:
            return {
                "ray": circuit_json(self.space, ray),
                "choice": self.choice(position, ray, count),
            }
        duals = []
        for cost in self.costs:
            found = self.oracle.optimum(position, cost)
            if found.circuit:
                raise Fault(
                    {"type": "not-finished", "better": circuit_json(self.space, found.circuit)}
                )
            duals.append(dual_json(self.space, found.dual or []))
        return {"duals": duals} | self._rival_at(count)

    def binds(self, position: Position) -> bool:
        """Whether the rule speaks of this point."""
        return position.on(self.oracle.face)

    def step_fields(self, position: Position, step: Step, count: int) -> Json:
        return (
            {"choice": self.choice(position, step.circuit, count)} if self.binds(position) else {}
        )

    def end_fields(self, position: Position, ray: Vector | None, count: int) -> Json:
        return {"stop": self.stop(position, ray, count)} if self.binds(position) else {}
