"""The typed pieces of a line. A writer prints each by its type, and never looks inside one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..checker.core.algebra import Number
from ..model.text import printable, shortened

_DIGITS_A_LINE = 40


@dataclass(frozen=True)
class Name:
    """A user's text."""

    text: str

    @property
    def chunks(self) -> tuple[str, ...]:
        return (printable(self.text),)


@dataclass(frozen=True)
class Route:
    """A path or a cycle, by the names of its nodes."""

    nodes: tuple[str, ...]

    @property
    def chunks(self) -> tuple[str, ...]:
        first, *rest = map(printable, self.nodes)
        return (first, *(f" > {node}" for node in rest))


@dataclass(frozen=True)
class Formula:
    """Mathematics, as plain text and for TeX's math mode.

    The plain text comes in chunks, such as the signed terms of a sum, which are never cut apart.
    """

    chunks: tuple[str, ...]
    tex: str
    is_number: bool = False

    @property
    def plain(self) -> str:
        return "".join(self.chunks)


Piece = str | Name | Route | Formula  # a bare string is our own prose
Line = list[Piece]


def formula(plain: str, tex: str) -> Formula:
    """A formula of one chunk."""
    return Formula((plain,), tex)


def number(value: Number) -> Formula:
    """A rational. TeX may break a very long one."""
    digits = str(value)
    rows = (digits[k : k + _DIGITS_A_LINE] for k in range(0, len(digits), _DIGITS_A_LINE))
    return Formula((digits,), "\\allowbreak\n".join(rows), is_number=True)


def say(template: str, *values: Piece | Line | Number) -> Line:
    """Our own template, with a value in place of each {}."""
    first, *rest = template.split("{}")
    line: Line = [first]
    for value, text in zip(values, rest, strict=True):
        if isinstance(value, list):
            line += value
        elif isinstance(value, str | Name | Route | Formula):
            line.append(value)
        else:
            line.append(number(value))
        line.append(text)
    return line


def joined(separator: str, lines: Iterable[Line]) -> Line:
    """The lines as one."""
    whole: Line = []
    for line in lines:
        whole += [separator, *line] if whole else line
    return whole


def names(texts: Sequence[str], most: int = 60) -> Line:
    """A list of users' names; the rest of a long one is counted."""
    line = joined(", ", ([Name(text)] for text in texts[:most]))
    if len(texts) > most:
        line.append(f" and {len(texts) - most:,} more in the log")
    return line


def _chunks(line: Line) -> list[str]:
    chunks: list[str] = []
    for piece in line:
        chunks += [printable(piece)] if isinstance(piece, str) else piece.chunks
    return chunks


def plain(line: Line) -> str:
    """The line as text for a terminal."""
    return "".join(_chunks(line))


def abridged(line: Line, width: int) -> str:
    """The line as text, without its middle chunks if it is too long.

    >>> abridged([Route(tuple("abcdefghijklm"))], 24)
    'a > b > c ... > l > m'
    """
    chunks = _chunks(line)
    if sum(map(len, chunks)) <= width:
        return "".join(chunks)
    half = (width - len(" ...")) // 2
    front, back = _fitting(chunks, half), _fitting(chunks[::-1], half)
    if not front or not back:
        return shortened("".join(chunks), width)
    return "".join([*front, " ...", *reversed(back)])


def _fitting(chunks: list[str], width: int) -> list[str]:
    kept = []
    for chunk in chunks:
        width -= len(chunk)
        if width < 0:
            break
        kept.append(chunk)
    return kept
