"""Small pieces of wording that all output shares."""

from collections.abc import Iterable

from ..checker.algebra import Number


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that it cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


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
