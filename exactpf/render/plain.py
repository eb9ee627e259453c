"""A story as text for a terminal."""

import textwrap

from ..model.text import printable
from .notation import Line
from .outline import Story
from .summary import aligned, shortened

_WIDTH = 96


def plain_line(line: Line) -> str:
    """A line without markup."""
    return "".join(part if isinstance(part, str) else part.plain for part in line)


def plain_text(story: Story) -> str:
    """Labels stand in a margin."""
    blocks = []
    for section in story.sections:
        margin = max((len(label) for label, _ in section.lines), default=0) + 2
        lines = [section.title]
        for label, line in section.lines:
            lines += textwrap.wrap(
                plain_line(line),
                _WIDTH,
                initial_indent=f"  {label:{margin}}",
                subsequent_indent=" " * (margin + 2),
                break_long_words=False,
                break_on_hyphens=False,
            )
        lines += (
            f"  {row}"
            for row in aligned([[shortened(c, 40) for c in row] for row in section.table])
        )
        blocks.append("\n".join(map(printable, lines)))
    return "\n\n".join(blocks)
