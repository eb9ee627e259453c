"""A story as text for a terminal."""

import textwrap

from ..model.text import printable
from .notation import Line
from .outline import Story
from .summary import aligned, shortened

_WIDTH = 96
_TIED = "\0=\0"  # no line breaks beside it


def _plain_line(line: Line) -> str:
    return "".join(part if isinstance(part, str) else part.plain for part in line)


def plain_text(story: Story) -> str:
    """Labels stand in a margin."""
    blocks = []
    for section in story.sections:
        margin = max((len(label) for label, _ in section.lines), default=0) + 2
        lines = [section.title]
        for label, line in section.lines:
            lines += textwrap.wrap(
                _plain_line(line).replace(" = ", _TIED),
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
        blocks.append("\n".join(printable(line.replace("\0", " ")) for line in lines))
    return "\n\n".join(blocks)
