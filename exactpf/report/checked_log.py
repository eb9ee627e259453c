"""A log together with the checker's findings on those very bytes."""

import io
import json
import shutil
import tempfile
import weakref
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import IO, Any, cast

from ..checker.core.algebra import Number, Vector, combine
from ..checker.core.findings import Findings
from ..checker.core.forms import value_at
from ..checker.core.instance import SIGNS
from ..checker.core.space import Space
from ..checker.core.syntax import Json, rational
from ..checker.log import check_log
from ..formats.log_values import instance_from, vector_from
from ..model.errors import InputError
from ..model.instance import Instance
from ..model.progress import show_progress, watched_budget
from ..model.symbols import for_user
from ..model.vectors import Circuit
from .family_log import FamilyLog

_IN_MEMORY = 2**22


def new_spool() -> IO[bytes]:
    """A private place for a log, which no other program can change after the check."""
    return tempfile.SpooledTemporaryFile(_IN_MEMORY)


@dataclass(frozen=True)
class WalkStep:
    """One step of a certified walk."""

    number: int
    circuit: Circuit
    length: Number  # in a region, it may be a SymPy expression
    blocked_by: str | None  # an inequality that stops the step; None if it is not maximal
    face_dim: int  # the dimension of the smallest face that holds the step
    end_dim: int  # the same for its end point

    @property
    def kind(self) -> str | None:
        """'path', 'cycle' or 'trivial' on a network."""
        return self.circuit.kind


class _Watched:
    """Reports progress as the checker reads."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._size, self._count = stream.seek(0, io.SEEK_END), 0
        stream.seek(0)
        self._stream, self.read = stream, stream.read

    def readline(self, limit: int) -> bytes:
        self._count += 1
        if self._count % 64 == 0:
            show_progress(f"checking: {100 * self._stream.tell() // self._size}%")
        return self._stream.readline(limit)


class CheckedLog:
    """The lines stay in the spool, so memory does not grow with their number."""

    def __init__(self, spool: IO[bytes], budget: int, instance: Instance | None = None) -> None:
        """The writer of a log may pass its instance, which saves reading it back."""
        self._spool, self._given, self.budget = spool, instance, budget
        self.remarks: list[str] = []  # what was confirmed on top of the check
        self.warnings = () if instance is None else instance.warnings
        weakref.finalize(self, spool.close)
        self.findings: Findings = check_log(
            cast(IO[bytes], _Watched(spool)), watched_budget(budget)
        )

    @property
    def valid(self) -> bool:
        """Whether the checker accepted every line. Only then may the lines be believed."""
        return self.findings.claim is not None

    def copy_to(self, stream: IO[bytes]) -> None:
        """Write the bytes that were checked."""
        self._spool.seek(0)
        shutil.copyfileobj(self._spool, stream)

    def unchecked_lines(self) -> list[Json]:
        """All lines, whatever the verdict. They may go into another log, and nowhere else."""
        self._spool.seek(0)
        return [json.loads(raw) for raw in self._spool]

    def require_valid(self) -> None:
        """Refuse to go on with a log that the checker did not accept."""
        if not self.valid:
            raise InputError(f"the log is {self.findings.verdict}: {self.findings.reason}")

    def _raw_lines(self) -> Iterator[bytes]:
        self.require_valid()
        offset = 0
        while self._spool.seek(offset) >= 0 and (raw := self._spool.readline()):
            offset += len(raw)
            yield raw

    @cached_property
    def header(self) -> Json:
        """The first line."""
        return cast(Json, json.loads(next(self._raw_lines())))

    @property
    def claim(self) -> Json:
        """What the log is about."""
        self.require_valid()
        return cast(Json, self.findings.header["claim"])

    @cached_property
    def last(self) -> Json:
        """The last line."""
        for raw in self._raw_lines():
            last = raw
        return cast(Json, json.loads(last))

    def body(self, numbers: "range | set[int] | None" = None) -> Iterator[Json]:
        """The lines between the first and the last; or those with these numbers, from 1.

        Of a family, they are the steps of its region's or its counterexample's walk.
        """
        if self.family:
            steps = self.family.sample_case.steps if self.findings.walk else []
            yield from (line for line in steps if numbers is None or line["step"] in numbers)
            return
        for number, raw in enumerate(self._raw_lines()):
            if 1 <= number <= self.findings.count and (numbers is None or number in numbers):
                yield json.loads(raw)

    def note(self, key: str) -> Any:
        """A value that the checker passed over. It may be anything."""
        note = self.findings.header.get("note")
        return note.get(key) if isinstance(note, dict) else None

    def text_note(self, key: str) -> str | None:
        """The start of a note that is text."""
        value = self.note(key)
        return value[:2000] if isinstance(value, str) else None

    @cached_property
    def instance(self) -> Instance:
        """The instance in the first line; of a family, at its counterexample or its sample."""
        if self.family:
            values = self.findings.parameters or self.family.sample
            return replace(self.family.family, sample=values).member()
        if self._given is not None and self.valid:
            return self._given
        return instance_from(self.header["instance"], self._instance_note())

    def _instance_note(self) -> Json:
        return {key: self.note(key) for key in ("title", "remark", "layout") if self.note(key)}

    @property
    def family(self) -> FamilyLog | None:
        """The statement and the cases, if this is a valid log of a family."""
        return self._family if self.findings.claim == "family" else None

    @cached_property
    def _family(self) -> FamilyLog:
        return FamilyLog(self.header, self._instance_note(), self._raw_lines)

    def number(self, text: str) -> Number:
        """A rational, or a family's form. A counterexample's is read at its values."""
        if self.family is None:
            return rational(text)
        form, values = self.family.read(text), self.findings.parameters
        return form if values is None else value_at(form, values)

    @property
    def space(self) -> Space:
        """The instance's polyhedron: the checker's own, where it has one."""
        return self.findings.space or self.instance.space

    def vector(self, entries: Json) -> Vector:
        """A point, a direction or an objective as the log spells it."""
        return vector_from(self.space, entries)

    @property
    def rule_cost(self) -> Vector:
        """What the walk's rule minimises, apart from any term in M."""
        rule = self.claim["rule"]
        return combine((SIGNS[rule["sense"]], self.vector(rule["objective"])))

    @property
    def start(self) -> Vector:
        """The first point of a plain walk."""
        return self.vector(self.claim["start"])

    def circuit(self, entries: Json) -> Circuit:
        """A circuit as the log spells it."""
        return Circuit(self.space, self.vector(entries))

    def step(self, line: Json) -> WalkStep:
        """A step's line."""
        return WalkStep(
            line["step"],
            self.circuit(line["circuit"]),
            for_user(self.number(line["length"])),
            line.get("blocked_by"),
            line["face_dim"],
            line["end_dim"],
        )

    @property
    def witness(self) -> Json | None:
        """The fault that refutes the claim, if one does."""
        return self.last.get("fault", self.last.get("start_fault")) if self.valid else None

    @cached_property
    def reason(self) -> str | None:
        """The checker's reason, with the shape of a Farkas refutation in words."""
        if not self.valid or "terms" not in self.last:
            return self.findings.reason
        used = [line for line in (*self.body(), self.last) if any(line.get("terms", {}).values())]
        *others, final = (str(line.get("step", "the end")) for line in used)
        word = "steps" if "step" in used[-1] or len(used) > 2 else "step"
        steps = f"{word} {', '.join(others)} and {final}" if others else f"step {final}"
        if any(line["terms"].get("rivals") for line in used):
            why = f"the demands at {steps} contradict each other"
        elif len(used) == 2:
            why = f"{steps} are opposite"
        else:
            why = f"positive multiples of {steps} cancel"
        return f"{self.findings.reason}: {why}"
