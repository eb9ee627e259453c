"""The typed pieces of a line. A writer prints each by its type, and never looks inside one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

from ..checker.core.algebra import Number
from ..checker.core.forms import Form
from ..model.rounding import ABOUT, is_long, rounded
from ..model.text import printable, shortened

MOST_LISTED = 60  # terms of a sum, or items of a list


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
    terms: int = 0  # of a sum or a list, whose first chunks are its first terms

    @property
    def plain(self) -> str:
        return "".join(self.chunks)

    @property
    def is_rounded(self) -> bool:
        """Whether it shows the mark of a rounded number."""
        return any(ABOUT in chunk for chunk in self.chunks)


Piece = str | Name | Route | Formula  # a bare string is our own prose
Line = list[Piece]


def formula(plain: str, tex: str) -> Formula:
    """A formula of one chunk."""
    return Formula((plain,), tex)


def number(value: Number) -> Formula:
    """A rational; a long one is rounded, and marked so."""
    if isinstance(value, Form) or not is_long(value):
        return Formula((str(value),), str(value), is_number=True)
    near = rounded(value)
    power = f"{{\\cdot}}10^{{{near.power}}}" if near.power else ""
    return Formula(
        (f"{ABOUT} {near}",), f"{{\\approx}}\\,{{{near.decimal}}}{power}", is_number=True
    )


def coefficient(value: Number) -> Formula:
    """A number within a sum, where the mark of rounding needs brackets."""
    shown = number(value)
    return formula(f"({shown.plain})", f"({shown.tex})") if shown.is_rounded else shown


def more_in_log(count: int) -> str:
    """What stands for the terms that are left out."""
    return f"and {count:,} more in the log"


def only_first(limit: int, count: int, how: str = "") -> Line:
    """What stands for the steps that are left out."""
    return say("the first {} of {}{}; --steps raises this", limit, count, how)


def glimpse(line: Line, width: int) -> Line:
    """The line with only the first terms of each sum or list that is wider. It is not for TeX."""
    cut: Line = []
    for piece in line:
        if isinstance(piece, Formula) and piece.terms and len(piece.plain) > width:
            kept = _fitting(list(piece.chunks[: piece.terms - 1]), width - len(more_in_log(0)))
            if kept:
                cut.append(Formula((*kept, f" ... {more_in_log(piece.terms - len(kept))}"), ""))
                continue
        cut.append(piece)
    return cut


def has_rounding(pieces: Iterable[Piece]) -> bool:
    """Whether a reader must be told what the mark means."""
    return any(isinstance(piece, Formula) and piece.is_rounded for piece in pieces)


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


def first_few(items: Iterable[Line], count: int, most: int = MOST_LISTED) -> Line:
    """A list of so many items; the rest of a long one is counted, and never made."""
    line = joined(", ", islice(items, most))
    if count > most:
        line.append(f" {more_in_log(count - most)}")
    return line


def names(texts: Sequence[str], most: int = MOST_LISTED) -> Line:
    """A list of users' names."""
    return first_few(([Name(text)] for text in texts), len(texts), most)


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
        if has_rounding(line):  # a cut within a chunk could part a number from its mark
            text = "".join(_fitting(chunks, width - len(" ...")) or chunks[:1])
            return f"{text} ..." if len(chunks) > 1 else text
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
