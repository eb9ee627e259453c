"""A document, before it takes a format."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..checker.core.algebra import Number, Vector
from ..checker.core.network import NetworkSpace
from .drawing.scene import Scene
from .pieces import Line, Name, Piece, has_rounding

Fact = tuple[str, Line]  # a label, and what is said under it
Table = list[list[Piece]]  # the first row is the heading


class Duals(NamedTuple):
    """The labels or potentials of a run, by node."""

    kind: Literal["label", "potential"]
    values: tuple[Number, ...]
    changed: frozenset[int]
    is_first: bool = False  # those of the start, and not those of the pictured step

    def reduced(self, space: NetworkSpace, arc: int) -> Number:
        """An arc's reduced cost under these potentials."""
        tail, head = space.ends(arc, 1)
        return space.problem.cost.get(arc, 0) - self.values[tail] + self.values[head]


class Frame(NamedTuple):
    """What one picture shows."""

    point: Vector
    circuit: Vector | None = None  # the step that led to the point, or a witness
    blocked_by: str | None = None
    free_cycle: Vector | None = None  # at a point that is no vertex
    trail: tuple[Vector, ...] = ()  # the earlier points, on a polygon
    duals: Duals | None = None
    witness: Vector | None = None  # what speaks against the circuit, in a refuted run

    @property
    def used(self) -> set[int]:
        """The variables that are nonzero or marked."""
        return {*self.point, *(self.circuit or ()), *(self.free_cycle or ()), *(self.witness or ())}


@dataclass
class Section:
    """Labelled lines, then a table."""

    title: str
    lines: list[Fact] = field(default_factory=list)
    table: Table = field(default_factory=list)
    frame: Frame | None = None
    scene: Scene | None = None  # a picture that is of no point of the walk

    def add(self, label: str, line: Line) -> None:
        """Append a line."""
        self.lines.append((label, line))


class Story(NamedTuple):
    """The pages are what a reader steps through."""

    title: Name
    opening: list[Section]
    pages: list[Section]
    closing: list[Section]
    # The labels of the opening's lines that head a web page.
    lead: tuple[str, ...] = (
        "verdict",
        "outcome",
        "walk",
        "algorithm",
        "rule",
        "objective",
        "remark",
        "numbers",
    )

    @property
    def sections(self) -> list[Section]:
        """All, in order."""
        return self.opening + self.pages + self.closing

    @property
    def is_rounded(self) -> bool:
        """Whether any line or table shows a rounded number."""
        return any(
            has_rounding(line)
            for section in self.sections
            for line in (*(line for _, line in section.lines), *section.table)
        )
