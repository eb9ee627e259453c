"""How labels and potentials look, on a network and on a matrix alike."""

from ..outline import Duals
from .scene import Box, Label, Pen, brief_number, text_size

COLOUR = "6A1B9A"
SYMBOLS = {"label": "d", "potential": "\N{GREEK SMALL LETTER PI}"}
_CHANGED = Pen(COLOUR, 1.2, fill="F3E5F5")


def _text(duals: Duals, node: int) -> str:
    return f"{SYMBOLS[duals.kind]} = {brief_number(duals.values[node])}"


def tag_size(duals: Duals, node: int) -> complex:
    """The room for a node's value, with its frame."""
    return text_size(_text(duals, node)) + 7 + 4j


def tag(duals: Duals, node: int, centre: complex) -> list[Box | Label]:
    """A node's value, framed if it has just changed."""
    label = Label(centre, _text(duals, node), node in duals.changed, COLOUR)
    return [Box(centre, tag_size(duals, node), 3, _CHANGED), label] if label.bold else [label]


def tag_key(duals: Duals) -> str:
    """A sentence for the legend."""
    opening = f"{SYMBOLS[duals.kind]}: each node's {duals.kind}"
    if duals.is_first:
        return f"{opening} at the start."
    return f"{opening} as the step is taken, framed if it has just changed."
