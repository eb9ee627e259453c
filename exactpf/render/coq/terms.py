"""Numbers, lists and comments as Coq spells them."""

from collections.abc import Iterable

from ...checker.core.algebra import Number, Vector
from ...model.text import printable

# Only these can open or close a comment, or a string within one.
_UNFIT_FOR_COMMENTS = str.maketrans({"*": r"\x2a", '"': r"\x22"})
_WIDTH = 72


def comment_text(text: str) -> str:
    """Any text as one line that cannot end the comment that holds it.

    >>> print(comment_text('a *) "b'))
    a \\x2a) \\x22b
    """
    return printable(text).translate(_UNFIT_FOR_COMMENTS)


def comment(text: str) -> str:
    """A comment of one line."""
    return f"(* {comment_text(text)} *)"


def rational(number: Number) -> str:
    """In parentheses, unless it is a natural number."""
    if number.denominator != 1:
        return f"({number.numerator} # {number.denominator})"
    return str(number) if number >= 0 else f"({number})"


def listed(items: Iterable[object]) -> str:
    """A list, broken into lines between its items if it is long."""
    lines = [""]
    for item in map(str, items):
        if lines[-1] and len(lines[-1]) + len(item) > _WIDTH:
            lines.append("")
        lines[-1] += f"{item}; "
    return "[{}]".format("\n    ".join(line.rstrip() for line in lines).removesuffix(";"))


def table(rows: Iterable[tuple[str, str]]) -> str:
    """A list with one item to a line, each with a comment."""
    items = list(rows)
    if not items:
        return "[]"
    lines = [f"    {term}; {comment(words)}" for term, words in items[:-1]]
    term, words = items[-1]
    return "\n".join(["[", *lines, f"    {term} {comment(words)}", "  ]"])


def form(vector: Vector) -> str:
    """The entries by their numbers, from 1.

    >>> print(form({2: -1, 0: 3}))
    [1 |-> 3; 3 |-> (-1)]
    """
    return listed(f"{j + 1} |-> {rational(vector[j])}" for j in sorted(vector))


def vec(vector: Vector) -> str:
    """A point or a direction."""
    return f"(vec {form(vector)})"
