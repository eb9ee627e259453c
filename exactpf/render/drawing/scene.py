"""The few shapes that SVG and TikZ both draw. A place is x + iy in pixels, with y downward."""

import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from ...checker.core.algebra import Number
from ...checker.core.forms import Form
from ...model.rounding import ABOUT, ROUNDING_NOTE, is_long, rounded
from ...model.text import shortened

FONT = 14
_LONGEST = 12  # characters of a number
PLUS, MINUS = "s\N{SUPERSCRIPT PLUS SIGN}", "s\N{SUPERSCRIPT MINUS}"
Corners = tuple[complex, complex]


class Pen(NamedTuple):
    """Every pen differs from the others in width or dashes, so colour is never needed."""

    colour: str | None = "222222"
    width: float = 1.2
    dashes: tuple[float, ...] = ()
    fill: str | None = None


PLAIN = Pen("444444")
FAINT = Pen("999999", 0.8)
SLACK = Pen("777777", 1.2, (1.5, 3.5))
RISING = Pen("0B57B0", 3.4)
FALLING = Pen("0B57B0", 3.4, (8, 6))
BLOCK = Pen("B3261E", 3.0)
BAND = Pen("F7D878", 15)
WITNESS = Pen("A5D9B0", 10)
NODE = Pen(width=1.4, fill="FFFFFF")
DUMMY = Pen(width=1.4, fill="E3E3E3")


class Path(NamedTuple):
    """Straight lines; or, if curved, one cubic Bézier curve. A filled path is closed."""

    places: tuple[complex, ...]
    pen: Pen
    curved: bool = False


class Box(NamedTuple):
    """A rectangle with round corners. Its size is width + i height."""

    centre: complex
    size: complex
    radius: float
    pen: Pen


class Label(NamedTuple):
    """Centred text."""

    centre: complex
    text: str
    bold: bool = False
    colour: str = "111111"


@dataclass
class Scene:
    """Shapes from back to front, within two corners."""

    legend: str
    shapes: list[Path | Box | Label] = field(default_factory=list)
    corners: Corners = (0j, 0j)
    shared_corners: Corners | None = None  # wider, so that a reader who turns pages sees no jump
    notes: list[str] = field(default_factory=list)  # the legend of marks that only some scenes have

    @property
    def caption(self) -> str:
        """The whole legend."""
        return " ".join([self.legend, *self.all_notes])

    @property
    def all_notes(self) -> list[str]:
        """The notes, and one on rounding if a label needs it."""
        texts = (shape.text for shape in self.shapes if isinstance(shape, Label))
        if any(ABOUT in text for text in texts):
            return [*self.notes, ROUNDING_NOTE]
        return list(self.notes)

    def arrowhead(self, tip: complex, heading: complex, pen: Pen) -> None:
        """A head in the pen's colour."""
        back = -heading / abs(heading) * head_length(pen)
        places = (tip, tip + back * (1 + 0.38j), tip + back * (1 - 0.38j))
        self.shapes.append(Path(places, Pen(None, fill=pen.colour)))


def corners_round(places: list[complex], margin: complex = 12 + 12j) -> Corners:
    """The top left and the bottom right of a picture that shows these places."""
    xs, ys = [place.real for place in places], [place.imag for place in places]
    return complex(min(xs), min(ys)) - margin, complex(max(xs), max(ys)) + margin


def head_length(pen: Pen) -> float:
    """How long an arrowhead is."""
    return 7 + 2 * pen.width


def text_size(text: str) -> complex:
    """About the room that bold text takes."""
    narrow = sum(
        char in " .,:;()'/iIljtfr\N{SUPERSCRIPT PLUS SIGN}\N{SUPERSCRIPT MINUS}" for char in text
    )
    wide = sum(char in "mwMW%&@" or unicodedata.east_asian_width(char) == "W" for char in text)
    return complex(FONT * (0.62 * len(text) - 0.26 * narrow + 0.35 * wide) + 4, FONT + 2)


def brief_number(value: Number | None, digits: int = 5) -> str:
    """A number, or a missing bound, short enough for a picture."""
    if value is None:
        return "\N{INFINITY}"
    if isinstance(value, Form) or not is_long(value, _LONGEST):
        return shortened(str(value), _LONGEST).replace("-", "\N{MINUS SIGN}")
    return f"{ABOUT}{rounded(value, digits)}".replace("-", "\N{MINUS SIGN}")
