"""What every proof hands to its user."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, cast

from ..checker.core.algebra import Number, Vector, combine
from ..checker.core.instance import SIGNS
from ..checker.core.syntax import Json, rational
from ..formats.files import FilePath
from ..formats.output_files import refuse_overwrite, replacing
from ..model.instance import Instance
from ..model.numbers import tidy
from ..model.symbols import for_user
from ..model.vectors import Circuit, FamilyPoint, Point
from ..report.checked_log import CheckedLog, WalkStep
from ..report.fields import report_fields
from ..report.sympy_results import SymbolicResult, symbolic_result


class Certificate:
    """A proof log and what the checker made of it. It is true only if it is certified."""

    def __init__(self, log: CheckedLog, source: FilePath | None = None) -> None:
        self._log, self._source = log, source

    @property
    def verdict(self) -> str:
        """'certified', 'refuted', 'rejected' or 'undecided'."""
        return self._log.findings.verdict

    @property
    def reason(self) -> str | None:
        """Why it is not certified."""
        return self._log.reason

    @property
    def step(self) -> int | None:
        """The step at fault, from 1."""
        return self._log.findings.step

    @property
    def outcome(self) -> str | None:
        """'optimal', 'infeasible', 'unbounded' or 'open'. ``goal`` says of what."""
        return self._log.findings.outcome

    @property
    def goal(self) -> str | None:
        """Whether the outcome is of the instance's 'problem' or of the rule's 'objective'."""
        return self._log.findings.goal

    @property
    def warnings(self) -> list[str]:
        """How doubtful input was read."""
        return list(self._log.warnings)

    @property
    def value(self) -> Number | None:
        """The optimal value. In a region it may be a SymPy expression."""
        value = self._log.findings.value
        return None if value is None else cast(Number, for_user(value))

    @property
    def cases(self) -> int | None:
        """How many cases a family's proof has."""
        return self._log.findings.cases or None

    @property
    def parameters(self) -> dict[str, Number] | None:
        """The values of a counterexample."""
        values = self._log.findings.parameters
        return None if values is None else {name: tidy(value) for name, value in values.items()}

    @property
    def region(self) -> list[Any] | None:
        """A region's conditions, as SymPy relations."""
        family = self._log.family
        if family is None or not family.is_region:
            return None
        return [condition.to_sympy() for condition in family.conditions]

    def to_sympy(self) -> SymbolicResult:
        """A family's conditions, and its optimum as an expression or a Piecewise."""
        return symbolic_result(self._log)

    @property
    def walk(self) -> str | None:
        """'edge', 'vertex' or 'general'."""
        return self._log.findings.walk

    @property
    def relax(self) -> list[str]:
        """What the walk's claim does not demand: 'length', 'start', both or neither."""
        return list(self._log.findings.relax or ())

    @property
    def algorithm(self) -> str | None:
        """The algorithm of which the checker found the walk to be a legal run."""
        return self._log.findings.algorithm

    @cached_property
    def steps(self) -> list[WalkStep]:
        """The steps that the checker accepted."""
        return list(map(self._log.step, self._log.body())) if self.walk else []

    @property
    def point(self) -> Point | None:
        """The walk's last point."""
        point = self._log.findings.point
        return None if point is None else self._vector(point)

    def _vector(self, entries: Vector) -> Point:
        return (FamilyPoint if self._log.family else Point)(self._log.space, entries)

    @property
    def terms(self) -> list[tuple[Number, Circuit]]:
        """The lengths and circuits of a walk or a decomposition."""
        if self._log.findings.claim != "decomposition":
            return [(step.length, step.circuit) for step in self.steps]
        return [(rational(v["length"]), self._log.circuit(v["circuit"])) for v in self._log.body()]

    @cached_property
    def vertices(self) -> list[Point] | None:
        """All vertices of a skeleton."""
        if (lines := self._skeleton()) is None:
            return None
        return [self._vector(self._log.vector(line["point"])) for line in lines]

    @cached_property
    def edges(self) -> list[tuple[int, int]] | None:
        """A skeleton's bounded edges, each once, as two places in ``vertices``."""
        if (lines := self._skeleton()) is None:
            return None
        pairs = ((line["vertex"] - 1, other - 1) for line in lines for other in line["edges"])
        return sorted((first, second) for first, second in pairs if first < second)

    @cached_property
    def rays(self) -> list[tuple[int, Point]] | None:
        """A skeleton's unbounded edges, each as a place in ``vertices`` and a direction."""
        if (lines := self._skeleton()) is None:
            return None
        return [
            (line["vertex"] - 1, self._vector(self._log.vector(ray)))
            for line in lines
            for ray in line["rays"]
        ]

    def _skeleton(self) -> Iterator[Json] | None:
        """The vertex lines, if the log proves that there is no other vertex."""
        claim = self._log.findings.claim
        if claim == "empty":
            return iter(())
        return self._log.body() if claim == "skeleton" else None

    @property
    def objective(self) -> Point | None:
        """The vector that the walk's pivot rule minimises, if it has one."""
        if not self.walk:
            return None
        log = self._log
        rule = (log.family.sample_case.claim if log.family else log.claim).get("rule")
        if rule is None or "big_m" in rule:
            return None
        stated = {log.space.index[name]: log.number(v) for name, v in rule["objective"].items()}
        return self._vector(combine((SIGNS[rule["sense"]], stated)))

    @property
    def instance(self) -> Instance:
        """The instance that the log is about."""
        return self._log.instance

    def report(self) -> Json:
        """What ``--json`` prints."""
        fields = report_fields(self._log).items()
        return {key: list(value) if isinstance(value, Iterator) else value for key, value in fields}

    def save(self, path: FilePath) -> None:
        """Write the log, whole or not at all."""
        with replacing(path) as stream:
            self._log.copy_to(stream)

    def show(self, step: int | None = None, *, steps: int | None = None) -> str:
        """The proof in words: of one step, or of the first so many."""
        from ..render.plain import plain_text
        from ..render.story import tell_story

        return plain_text(tell_story(self._log, steps, only=step))

    def export(
        self,
        path: FilePath,
        *,
        fragment: bool = False,
        steps: int | None = None,
        step: int | None = None,
    ) -> None:
        """Write Markdown, LaTeX, HTML, SVG, Coq, VIPR or a .pyz, by the path's extension.

        A document tells the first ``steps``, and an SVG shows one ``step``.
        """
        from ..render.export import export_log

        if self._source is not None:
            refuse_overwrite(path, self._source)
        export_log(self._log, path, fragment, steps, step)

    def __bool__(self) -> bool:
        return self.verdict == "certified"

    def __repr__(self) -> str:
        from ..render.summary import summary

        return summary(self._log)

    def _repr_html_(self) -> str:
        from ..render.web_page import notebook_html

        return notebook_html(self._log)


def log_of(certificate: Certificate) -> CheckedLog:
    """The checked log behind a certificate, for the package's own use."""
    return certificate._log
