"""What a search asks of a run."""

import os
import runpy
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import cast

from ..algorithms.catalogue import choose_algorithm, start_run
from ..checker.position import Position
from ..model.errors import InputError
from ..model.instance import Network
from ..model.steps import first_vertex
from ..proof.certificate import Certificate
from ..proof.runs import run
from .objectives import objective

Predicate = Callable[[Certificate], object]
PROPERTIES = (
    "general-walk",
    "vertex-walk",
    "non-vertex-end",
    "no-objective",
    "no-dantzig-objective",
    "no-steepest-objective",
)


@cache
def _predicate_in(place: str) -> Predicate:
    """FILE.py:NAME. The file is the user's own program, and is run as one."""
    path, _, name = place.rpartition(":")
    if not path.endswith(".py"):
        raise InputError(f"{place!r} is not one of {', '.join(PROPERTIES)}, or FILE.py:FUNCTION")
    if not os.path.isfile(path):
        raise InputError("there is no such file", file=path)
    try:
        function = runpy.run_path(path).get(name)
    except Exception as error:
        raise InputError(
            f"running it fails with {error!r}", getattr(error, "lineno", None), path
        ) from error
    if not callable(function):
        raise InputError(f"it defines no function {name!r}", file=path)
    return cast(Predicate, function)


@dataclass(frozen=True)
class Property:
    """A property of an algorithm's run. The named ones also ask that the run ends at an optimum."""

    wanted: str | Predicate
    algorithm: str

    def __post_init__(self) -> None:
        if isinstance(self.wanted, str) and self.wanted not in PROPERTIES:
            _predicate_in(self.wanted)

    def __str__(self) -> str:
        return (
            self.wanted
            if isinstance(self.wanted, str)
            else getattr(self.wanted, "__qualname__", "predicate")
        )

    @property
    def objective_rule(self) -> str | None:
        """The rule that no objective may explain, if that is the property."""
        if self.wanted not in PROPERTIES[3:]:
            return None
        return str(self.wanted).removeprefix("no-").removesuffix("objective").rstrip("-") or "any"

    def proof(self, network: Network) -> Certificate:
        """The log that shows the property, if it holds."""
        walk = run(network, self.algorithm)
        return objective(walk, self.objective_rule) if self.objective_rule else walk

    def holds(self, network: Network) -> bool:
        """Every yes has passed the checker. A quick pass without a log gives most noes."""
        try:
            choose_algorithm(network, self.algorithm)
        except InputError:
            return False
        if self.wanted in PROPERTIES[:3] and not self._shows(network):
            return False
        walk = run(network, self.algorithm)
        if not walk:
            raise ArithmeticError(f"a run is not certified: {walk.reason}")
        if self.wanted not in PROPERTIES:
            return self._asked(walk)
        rule = self.objective_rule
        return walk.outcome == "optimal" and (
            rule is None or objective(walk, rule).verdict == "refuted"
        )

    def _asked(self, walk: Certificate) -> bool:
        if not isinstance(self.wanted, str):
            return bool(self.wanted(walk))
        try:
            return bool(_predicate_in(self.wanted)(walk))
        except Exception as error:
            raise InputError(f"the predicate {self.wanted} fails with {error!r}") from error

    def _shows(self, network: Network) -> bool:
        position, inner, across = Position(network.space, first_vertex(network.space)), False, False
        for circuit, length in start_run(network, self.algorithm, network.script):
            if length is not None:
                across |= position.advance(circuit, length)[0] > 1
                inner |= position.dimension.value > 0
        if self.wanted == "non-vertex-end":
            return position.dimension.value > 0
        return inner if self.wanted == "general-walk" else across and not inner
