"""What the checker established about one log."""

from dataclasses import dataclass, field

from .algebra import Number, Vector
from .space import Space
from .syntax import Json

Bounds = tuple[int | None, int | None]  # the least and the most steps; None is infinity
EXIT_CODES = {"certified": 0, "refuted": 1, "rejected": 1, "undecided": 3}


@dataclass
class Findings:
    """A claim's checker returns these; a field that does not apply stays None."""

    verdict: str
    reason: str | None = None
    line: int | None = None
    step: int | None = None
    claim: str | None = None
    count: int = 0  # steps, faces or circuits that were verified
    walk: str | None = None
    relax: list[str] | None = None  # what the walk's claim does not demand: "length", "start"
    point: Vector | None = None
    outcome: str | None = None
    goal: str | None = None  # whether the outcome is of the "problem" or of the rule's "objective"
    within: object = None  # the face to which the rule's choices and its outcome are confined
    value: Number | None = None
    objective_value: Number | None = None
    ruled: int = 0  # steps proved to follow the rule
    enumerated: int = 0  # proofs for which the checker listed all feasible circuits
    algorithm: str | None = None  # the walk, with any step that it disputes, is a legal run of this
    beyond: int = 0  # negative cycles or global relabellings in that run
    cases: int = 0  # of a family
    parameters: dict[str, Number] | None = None  # the values of a family's counterexample
    edge_count: int = 0  # of a skeleton, whose vertices are the count
    ray_count: int = 0
    bounds: dict[str, Bounds] = field(default_factory=dict)  # on the "edge" and "circuit" distance
    header: Json = field(default_factory=dict)  # the first line, without its instance
    space: Space | None = field(default=None, compare=False)  # the instance, unless it is a family
