"""Logs, written a line at a time and then handed to the checker."""

from typing import Any

from ..checker.core.algebra import Number, Vector
from ..checker.core.position import Position
from ..checker.core.syntax import Json
from ..checker.log import FORMAT, least_version
from ..formats.log_values import circuit_json, encode, instance_text, without_arcs
from ..model.instance import Instance, release_space
from ..model.progress import show_progress
from ..report.checked_log import CheckedLog, new_spool
from .certificate import Certificate, log_of


class LogWriter:
    """Any claim."""

    def __init__(self, instance: Instance, claim: Json, **note: Any) -> None:
        self.instance, self.space, self.count = instance, instance.space, 0
        self._spool = new_spool()
        notes = {**instance.note, **note}
        version = least_version(without_arcs(instance), claim)
        before = encode({"format": FORMAT, "version": version})
        after = encode({"claim": claim, "note": notes} if notes else {"claim": claim})
        for text in (before[:-1], ',"instance":', instance_text(instance), f",{after[1:]}\n"):
            self._spool.write(text.encode())

    def _write(self, line: Json) -> None:
        self._spool.write(f"{encode(line)}\n".encode())

    def add(self, line: Json) -> None:
        """A line of the proof."""
        self.count += 1
        self._write(line)

    def add_uncounted(self, line: Json) -> None:
        """A line that the last line's count leaves out."""
        self._write(line)

    def circuit_fields(self, circuit: Vector) -> Json:
        """A circuit, with its kind where it has one."""
        entries, kind = circuit_json(self.space, circuit), self.space.kind(circuit)
        return {"circuit": entries, "kind": kind} if kind else {"circuit": entries}

    def finish(self, budget: int, **ending: Any) -> Certificate:
        """Write the last line, and check the log."""
        self._write({"end": self.count, **ending})
        del self.space  # the checker builds its own, so free the memory first
        release_space(self.instance)
        return Certificate(CheckedLog(self._spool, budget, self.instance))


class WalkWriter(LogWriter):
    """A walk. It follows the point, to state each step's blocker and dimensions."""

    def __init__(self, instance: Instance, start: Vector, claim: Json, **note: Any) -> None:
        super().__init__(instance, claim, **note)
        self.position = Position(self.space, start)
        self._kind = "general" if self.position.dimension.value else "edge"

    def step(self, circuit: Vector, length: Number, **proofs: Any) -> None:
        """A step, which is maximal unless the claim relaxes that."""
        face_dim, blocking = self.position.advance(circuit, length)
        end_dim = self.position.dimension.value
        if end_dim or (face_dim > 1 and self._kind == "edge"):
            self._kind = "general" if end_dim else "vertex"
        # Of several blockers the last by name is the most telling: a capacity before a slack.
        self.add(
            {
                "step": self.count + 1,
                **self.circuit_fields(circuit),
                "length": str(length),
                **({"blocked_by": max(blocking)} if blocking else {}),
                "face_dim": face_dim,
                "end_dim": end_dim,
                **proofs,
            }
        )
        show_progress(f"step {self.count:,}")

    def finish(self, budget: int, **ending: Any) -> Certificate:
        del self.position
        return super().finish(budget, walk=self._kind, **ending)

    def cut_off(self, budget: int, why: str) -> Certificate:
        """End the walk undecided. The cause is told to the user, and is no part of the log."""
        proof = self.finish(budget, unfinished=True)
        log = log_of(proof)
        if log.valid:
            log.reason = f"{log.reason}: {why}"
        return proof
