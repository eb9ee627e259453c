"""What ``distance`` hands to its user."""

from dataclasses import dataclass
from typing import Any

from ...checker.core.findings import Bounds
from ...formats.log_values import vector_json
from ...model.text import bounds_in_words, printable
from ..certificate import Certificate, log_of

_MINIMALITY = "the checker verified both bounds; --proof writes that log"


@dataclass(frozen=True, repr=False)
class Distance:
    """Two distances or two diameters, each between two bounds that a log proves."""

    is_diameter: bool
    circuit_bounds: Bounds | None  # None if it was not asked for
    edge_bounds: Bounds | None
    circuit_walk: Certificate | None  # a shortest walk, or the best that the budget allowed
    edge_walk: Certificate | None
    reason: str | None  # why the bounds may not meet
    proof: Certificate | None = None  # the log of the bounds
    is_monotone: bool = False

    @property
    def circuit(self) -> int | None:
        """The least number of maximal circuit steps, if it is known."""
        return _exact(self.circuit_bounds)

    @property
    def edge(self) -> int | None:
        """The least number of edges, if it is known."""
        return _exact(self.edge_bounds)

    @property
    def verdict(self) -> str:
        """'certified' once the bounds meet, and otherwise 'undecided'."""
        if any(walk is not None and not walk for walk in (self.circuit_walk, self.edge_walk)):
            return "rejected"
        return "undecided" if self.proof is None else self.proof.verdict

    def _bounds(self) -> dict[str, Bounds]:
        named = {"circuit": self.circuit_bounds, "edge": self.edge_bounds}
        return {kind: bounds for kind, bounds in named.items() if bounds is not None}

    def report(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        known = {"reason": self.reason, "circuit": self.circuit, "edge": self.edge}
        fields: dict[str, Any] = {"verdict": self.verdict}
        fields |= {key: value for key, value in known.items() if value is not None}
        fields |= {f"{kind}_bounds": list(bounds) for kind, bounds in self._bounds().items()}
        fields |= {"diameter": self.is_diameter, "monotone": self.is_monotone}
        fields["minimality"] = _MINIMALITY
        if walk := self.circuit_walk or self.edge_walk:
            log = log_of(walk)
            fields["from"] = log.claim["start"]
            fields["to"] = vector_json(log.space, log.findings.point or {})
            fields["steps"] = walk.report()["steps"]
        return fields

    def __repr__(self) -> str:
        lines = [printable(f"{self.verdict}: {self.reason}")] if self.reason else []
        what = "diameter" if self.is_diameter else "distance"
        for kind, bounds in self._bounds().items():
            name = f"monotone {kind}" if self.is_monotone else kind
            lines.append(f"{name} {what}: {bounds_in_words(bounds)}")
        if self._bounds():
            lines.append(f"({_MINIMALITY})")
        if walk := self.circuit_walk or self.edge_walk:
            lines += ["", repr(walk)]
        return "\n".join(lines)


def _exact(bounds: Bounds | None) -> int | None:
    return bounds[0] if bounds is not None and bounds[0] == bounds[1] else None
