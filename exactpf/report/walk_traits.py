"""A checked walk's start, what its steps have in common, and whether it is one of the paper's."""

from typing import NamedTuple

from ..checker.core.position import Position
from ..model.steps import known_vertex
from .checked_log import CheckedLog


class Traits(NamedTuple):
    """Of the steps that the checker accepted."""

    repeats: bool  # two steps have the same circuit
    takes_back: bool  # two steps have opposite circuits
    sign_compatible: bool  # no entry of Bg is positive in one step and negative in another


def walk_traits(log: CheckedLog) -> Traits:
    """It keeps a hash for each step, and whole circuits only where two hashes meet."""
    seen: set[int] = set()
    shared: set[int] = set()
    rises: dict[int, bool] = {}
    compatible = True
    for line in log.body():
        support = hash(frozenset(line["circuit"]))
        if support in seen:
            shared.add(support)
        seen.add(support)
        if compatible:
            rates = log.space.levels(log.vector(line["circuit"])).items()
            compatible = all(rises.setdefault(k, rate > 0) == (rate > 0) for k, rate in rates)
    return Traits(*_returns(log, shared), compatible)


def _returns(log: CheckedLog, supports: set[int]) -> tuple[bool, bool]:
    """Whether a circuit with one of these supports comes again, and whether its opposite does."""
    if not supports:
        return False, False
    taken: set[frozenset[tuple[str, int]]] = set()
    repeats = takes_back = False
    for line in log.body():
        if hash(frozenset(line["circuit"])) in supports:
            circuit = frozenset(line["circuit"].items())
            repeats |= circuit in taken
            takes_back |= frozenset((name, -entry) for name, entry in circuit) in taken
            if repeats and takes_back:
                break
            taken.add(circuit)
    return repeats, takes_back


def departures(log: CheckedLog) -> list[str]:
    """Where a walk uses its relaxations. Without any it is a walk in the paper's sense."""
    relax, found = log.findings.relax or [], []
    if "start" in relax and log.findings.walk and Position(log.space, log.start).dimension.value:
        found.append("the start is no vertex")
    if "length" in relax:
        short = next((line["step"] for line in log.body() if "blocked_by" not in line), None)
        if short:
            found.append(f"step {short} is not maximal")
    return found


def starts_at_first_vertex(log: CheckedLog) -> bool:
    """Whether the walk is on a network, and starts at the vertex of Lemma 1."""
    return log.start == known_vertex(log.space)
