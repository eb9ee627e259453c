"""A story as Markdown."""

import re

from ..model.text import printable
from .notation import Formula
from .outline import Story

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}


def _text(text: str) -> str:
    """Nothing in it starts markup, a tag or a link."""
    marks = r"[][\\`*_{}<>#|~$&@!]|:(?=\S)|(?<=www)\."
    return re.sub(marks, lambda mark: _ENTITIES.get(mark[0], f"\\{mark[0]}"), printable(text))


def _part(part: str | Formula) -> str:
    if isinstance(part, str):
        return _text(part)
    return (
        _text(part.plain) if re.search(r"`|<(?!=)|^-?[0-9/]+$", part.plain) else f"`{part.plain}`"
    )


def markdown(story: Story) -> str:
    """Labelled lines become a list."""
    lines = [f"# {_text(story.title)}"]
    for section in story.sections:
        lines += ["", f"## {_text(section.title)}", ""]
        for label, line in section.lines:
            lines.append(f"- {f'**{label}:** ' * bool(label)}{''.join(map(_part, line))}")
        if section.table:
            heading, *rows = (f"| {' | '.join(map(_text, row))} |" for row in section.table)
            lines += [""] * bool(section.lines) + [
                heading,
                "|" + "---|" * len(section.table[0]),
                *rows,
            ]
    return "\n".join(lines) + "\n"
