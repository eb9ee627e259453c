"""What a search asks of a run."""

import os
import runpy
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from ..algorithms.catalogue import choose_algorithm, start_run
from ..checker.core.position import Position
from ..model.errors import InputError
from ..model.instance import Network
from ..model.options import RULE_OF_PROPERTY, RUN_PROPERTIES, WALK_PROPERTIES
from ..model.steps import first_vertex
from ..proof.certificate import Certificate
from ..proof.runs import run
from .fingerprints import fingerprint
from .objectives import objective
from .parcels import unpacking
from .user_modules import passing_imports

Predicate = Callable[[Certificate], object]


def _predicate_in(place: str, folder: str) -> Predicate:
    """FILE.py:NAME. The file is the user's own program, and is run as one."""
    path, _, name = place.rpartition(":")
    if not path.endswith(".py"):
        raise InputError(
            f"{place!r} is not one of {', '.join(RUN_PROPERTIES)}, or FILE.py:FUNCTION"
        )
    source = os.path.join(folder, path)
    if not os.path.isfile(source):
        source = path
    if not os.path.isfile(source):
        raise InputError("there is no such file", file=path)
    try:
        function = runpy.run_path(source).get(name)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # sys.exit too, whose code would pass for a verdict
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
    folder: str = ""  # where a predicate's file is looked for first

    def __reduce__(self) -> tuple[type["Property"], tuple[str | Predicate, str, str]]:
        """Another process runs a predicate's file for itself."""
        return Property, (self.wanted, self.algorithm, self.folder)

    @cached_property
    def predicate(self) -> Predicate | None:
        """The user's function, unless the property is a named one."""
        if not isinstance(self.wanted, str):
            return self.wanted
        return None if self.wanted in RUN_PROPERTIES else _predicate_in(self.wanted, self.folder)

    def fingerprint(self) -> str:
        """A digest of the predicate, with the code and data that it uses."""
        return fingerprint(self.predicate)

    def __str__(self) -> str:
        if isinstance(self.wanted, str):
            return self.wanted
        return getattr(self.wanted, "__qualname__", "predicate")

    @property
    def objective_rule(self) -> str | None:
        """The rule that no objective may explain, if that is the property."""
        return RULE_OF_PROPERTY.get(self.wanted) if isinstance(self.wanted, str) else None

    def proof(self, network: Network) -> Certificate:
        """The log that shows the property, if it holds."""
        walk = run(network, self.algorithm)
        return objective(walk, self.objective_rule) if self.objective_rule else walk

    def holds(self, network: Network) -> bool:
        """Every yes has passed the checker. A quick pass without a log gives most noes."""
        if self.wanted == "non-vertex-end" and _whole_optima_are_vertices(network):
            return False
        try:
            choose_algorithm(network, self.algorithm)
        except InputError:
            return False
        if self.wanted in WALK_PROPERTIES and not self._shows(network):
            return False
        walk = run(network, self.algorithm)
        if not walk:
            raise ArithmeticError(f"a run is not certified: {walk.reason}")
        if self.predicate is not None:
            return self._asked(self.predicate, walk)
        rule = self.objective_rule
        return walk.outcome == "optimal" and (
            rule is None or objective(walk, rule).verdict == "refuted"
        )

    def _asked(self, predicate: Predicate, walk: Certificate) -> bool:
        if not isinstance(self.wanted, str):
            return bool(predicate(walk))
        try:
            return bool(predicate(walk))
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            raise InputError(f"the predicate {self.wanted} fails with {error!r}") from error

    def _shows(self, network: Network) -> bool:
        position = Position(network.space, first_vertex(network.space))
        inner = across = False
        for circuit, length, *_ in start_run(network, self.algorithm, network.script):
            if length is not None:
                across |= position.advance(circuit, length)[0] > 1
                inner |= position.dimension.value > 0
        if self.wanted == "non-vertex-end":
            return position.dimension.value > 0
        return inner if self.wanted == "general-walk" else across and not inner


def _whole_optima_are_vertices(network: Network) -> bool:
    """True if the data are whole, and the arcs with room for two units hold no cycle.

    A run on whole data ends at a whole flow, so only those arcs can be free. An optimum that
    is no vertex has a cycle of free arcs: a free cycle through the dummy would improve it.
    """
    if network.type == "assignment" or any(b.denominator != 1 for b in network.supply):
        return False
    part = list(range(len(network.nodes)))
    for tail, head, lower, capacity, _ in network.arcs:
        if lower != 0 or capacity is None or capacity.denominator != 1:
            return False
        if capacity > 1:
            first, second = part[tail], part[head]
            if first == second:
                return False
            part = [first if label == second else label for label in part]
    return True


@contextmanager
def asking(wanted: str | Predicate, algorithm: str) -> Iterator[Property]:
    """The property for one search. A predicate's file and its imports are read anew for each."""
    if not isinstance(wanted, str) and not callable(wanted):
        raise InputError(f"a property is a name or a function, not {type(wanted).__name__}")
    if unpacking.get() and wanted not in RUN_PROPERTIES:
        raise InputError("the predicate's module starts a search when it is imported")
    in_file = isinstance(wanted, str) and wanted not in RUN_PROPERTIES
    with passing_imports() if in_file else nullcontext():
        asked = Property(wanted, algorithm, os.getcwd() if in_file else "")
        _ = asked.predicate  # a faulty file is reported before any work
        yield asked
