"""A story as text for a terminal."""

import textwrap

from ..model.text import aligned
from .outline import Fact, Story
from .pieces import Formula, Line, abridged, plain

WIDTH, _CELL = 100, 40
_TIE = "\0"  # a space at which no line breaks; users' text has none, since it is printable


def _tied(line: Line) -> str:
    """A line breaks between a formula's chunks, and not inside one."""
    text = ""
    for piece in line:
        if isinstance(piece, Formula):
            for chunk in piece.chunks:
                term = chunk.lstrip(", ")
                text += chunk.removesuffix(term) + term.replace(" ", _TIE)
        else:
            text += plain([piece])
    return text


def labelled(facts: list[Fact]) -> list[str]:
    """Lines with the labels in a margin."""
    margin = max((len(label) for label, _ in facts), default=0) + 2
    lines = []
    for label, line in facts:
        lines += textwrap.wrap(
            _tied(line),
            WIDTH,
            initial_indent=f"  {label:{margin}}",
            subsequent_indent=" " * (margin + 2),
            break_long_words=False,
            break_on_hyphens=False,
        )
    return [line.replace(_TIE, " ") for line in lines]


def plain_text(story: Story) -> str:
    """A blank line parts the sections."""
    blocks = []
    for section in story.sections:
        table = aligned([[abridged([cell], _CELL) for cell in row] for row in section.table])
        lines = [section.title, *labelled(section.lines), *(f"  {row}" for row in table)]
        blocks.append("\n".join(lines))
    return "\n\n".join(blocks)
