"""A story as Markdown."""

import re

from .outline import Story, Table
from .pieces import Formula, Piece, plain

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
_MARKS = re.compile(r"[][\\`*_{}<>#|~$&@!]|:(?=\S)|(?<=www)\.")
_UNSAFE_IN_CODE = re.compile(r"[`|]|<(?![= ])")


def _text(piece: Piece) -> str:
    """Nothing in it starts markup, a tag or a link."""
    return _MARKS.sub(lambda mark: _ENTITIES.get(mark[0], f"\\{mark[0]}"), plain([piece]))


def _piece(piece: Piece) -> str:
    if not isinstance(piece, Formula) or piece.is_number or _UNSAFE_IN_CODE.search(piece.plain):
        return _text(piece)
    return f"`{piece.plain}`"


def _table(table: Table) -> list[str]:
    heading, *rows = (f"| {' | '.join(map(_piece, row))} |" for row in table)
    return [heading, "|" + "---|" * len(table[0]), *rows]


def markdown(story: Story) -> str:
    """Labelled lines become a list."""
    lines = [f"# {_text(story.title)}"]
    for section in story.sections:
        lines += ["", f"## {_text(section.title)}"]
        if section.lines:
            lines.append("")
        for label, line in section.lines:
            opening = f"**{label}:** " if label else ""
            lines.append(f"- {opening}{''.join(map(_piece, line))}")
        if section.table:
            lines += ["", *_table(section.table)]
    return "\n".join(lines) + "\n"
