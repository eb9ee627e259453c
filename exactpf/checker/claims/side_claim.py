"""The protocol of whatever a walk may also claim: a rule, pivots, an algorithm."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from ..core.algebra import Number, Vector
from ..core.findings import Findings
from ..core.position import Position
from ..core.syntax import Json, Names


class Fields(NamedTuple):
    """The fields of a line that one claim owns."""

    required: Names = ()
    optional: Names = ()


class SideClaim:
    """It sees each step before the step is taken. By default it asks for nothing."""

    faults: Mapping[str, Names] = MappingProxyType({})  # the types that refute it, with fields

    def step_fields(self, position: Position) -> Fields:
        """Its fields in the line of a step from this point."""
        return Fields()

    def check_step(self, position: Position, circuit: Vector, length: Number, line: Json) -> None:
        """Reject the step unless the claim allows it."""

    def refute(self, position: Position, direction: Vector, fault: Json) -> str:
        """Verify one of its own faults, and say in words what that proves."""
        raise NotImplementedError

    def end_fields(self, concludes: bool) -> Fields:
        """Its fields in the last line. A walk concludes unless it is refuted or cut off."""
        return Fields()

    def check_end(self, position: Position, line: Json, found: Findings) -> None:
        """Check its fields of the last line, and add what it has established to the findings."""
