"""The free choices of an algorithm."""

from dataclasses import dataclass

Route = tuple[str, ...]  # nodes in order; an arc's name between two nodes picks among parallel arcs


@dataclass(frozen=True)
class Script:
    """Choices that are used in order. When they run out, the defaults take over."""

    algorithm: str | None = None
    select: str | None = None
    saturate: str | None = None  # the order in which preflow-push fills the source's arcs
    pairs: tuple[Route, ...] = ()
    paths: tuple[Route, ...] = ()
    active: tuple[str, ...] = ()
    pushes: tuple[Route, ...] = ()
    zeros: tuple[Route, ...] = ()
    steps: int | None = None  # stop after so many steps, and claim no outcome
