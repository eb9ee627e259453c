"""Small pieces of wording that all output shares."""

import re
from collections.abc import Iterable, Sequence

from ..checker.core.algebra import Number

_BARE_NAME = re.compile(r"[^\W\d][\w.#]*(\[[\w.,]*\]|\([\w.,]*\))?")


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that it cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def as_symbol(name: str) -> str:
    """A variable's name within a formula, quoted if it could pass for a number or for several.

    >>> print(as_symbol("flow[a,b]"), as_symbol("12"), as_symbol("a - b"))
    flow[a,b] "12" "a - b"
    """
    if _BARE_NAME.fullmatch(name):
        return printable(name)
    return '"{}"'.format(printable(name).replace('"', '""'))


def shortened(text: str, width: int) -> str:
    """The two ends of a text that is too long."""
    text = printable(text)
    return text if len(text) <= width else f"{text[: width // 2 - 1]}...{text[2 - width // 2 :]}"


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Lines with the cells in columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def counted(count: int, one: str, many: str | None = None) -> str:
    """'1 arc' or '2,048 arcs'."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def signed_sum(terms: Iterable[tuple[str, Number]]) -> str:
    """'a - 2 b + c' from names and coefficients; an empty name makes a constant."""
    words = []
    for name, entry in terms:
        size = "" if abs(entry) == 1 and name else str(abs(entry))
        words += ["-" if entry < 0 else "+", f"{size} {name}".strip()]
    if not words:
        return "0"
    return words[0].strip("+") + " ".join(words[1:])


def bounds_in_words(bounds: tuple[int | None, int | None]) -> str:
    """The least and the most steps, where None is infinity."""
    low, high = bounds
    if low is None:
        return "there is no such walk"
    if high is None:
        return f"at least {low}"
    return str(low) if low == high else f"at least {low} and at most {high}"
