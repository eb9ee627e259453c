"""The lines of an MPS file: its sections, and their fields in the fixed or the free layout."""

import re
from typing import NamedTuple

from ..checker.core.syntax import brief
from ..model.errors import InputError, located
from .program_files import not_continuous, not_linear

VALUED_BOUNDS = ("LO", "UP", "FX")
PLAIN_BOUNDS = ("FR", "MI", "PL")
TABLES = ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS")
_SETTINGS = ("OBJSENSE", "OBJNAME")
_NOT_LINEAR = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QUADS"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "special ordered sets"),
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "cones",
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
    "PWLOBJ": "a piecewise linear objective",
}
_FIELDS = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) {11}\S{0,8} *")
# Which of the six fixed fields are filled (x) or empty (-).
_FILLED = {
    "ROWS": re.compile("xx----"),
    "BOUNDS": re.compile("x.x.--"),
    **dict.fromkeys(("COLUMNS", "RHS", "RANGES"), re.compile("-.xx(?:xx|--)")),
}
_SHAPES = {
    "ROWS": "a type and a name",
    "COLUMNS": "a column, and one or two pairs of a row and a number",
    "BOUNDS": "a type, a set's name, a column and, for LO, UP and FX, a number",
    **dict.fromkeys(("RHS", "RANGES"), "a set's name, and one or two pairs of a row and a number"),
}


class Card(NamedTuple):
    """A line that is no heading."""

    line: int
    text: str


class Deck(NamedTuple):
    """The lines under each heading, and the comments and NAME that stand before ROWS."""

    sections: dict[str, list[Card]]
    titles: list[Card]


def read_deck(text: str) -> Deck:
    """Sort the lines into their sections."""
    deck, section, last = Deck({}, []), "", 1
    for line, card in enumerate(text.split("\n"), 1):
        words = card.split()
        if not words:
            continue
        first, last = words[0].upper(), line
        if card[0] == "*" or (first == "NAME" and not any(map(deck.sections.get, TABLES))):
            if "ROWS" not in deck.sections:
                deck.titles.append(Card(line, card))
        elif section in TABLES and len(words) > 1 and card[0].isspace():
            deck.sections[section].append(Card(line, card))
            if section == "COLUMNS" and "'MARKER'" in card.upper():
                raise _marker_refusal(card, line)
        else:
            with located(line=line):
                section = _sort_card(deck, section, Card(line, card))
    if section != "ENDATA":
        raise InputError("ENDATA is missing, so the file may be cut short; end it so", last)
    for needed in ("ROWS", "COLUMNS"):
        if needed not in deck.sections:
            raise InputError(f"the section {needed} is missing", last)
    return deck


def _marker_refusal(card: str, line: int) -> InputError:
    if "'INT" in card.upper():
        error = not_continuous(
            "this marker declares", "delete the MARKER lines and state those variables' bounds"
        )
    else:
        error = not_linear("a marker for special ordered sets or the like")
    error.line = line
    return error


def _sort_card(deck: Deck, section: str, card: Card) -> str:
    """Take a line that may be a heading, and return the section that is then open."""
    word, *rest = card.text.split()
    first = word.upper()
    if section == "ENDATA":
        raise InputError("text follows ENDATA; delete it, or start its lines with '*'")
    if section in _SETTINGS and not deck.sections[section]:
        deck.sections[section].append(card)
        return section
    if first in _NOT_LINEAR and (len(rest) < 2 or first == "CSECTION"):
        raise not_linear(f"{_NOT_LINEAR[first]} (section {first})")
    if (first in (*TABLES, "ENDATA") and not rest) or (first in _SETTINGS and len(rest) < 2):
        if first in deck.sections:
            raise InputError(f"the section {first} is repeated; join the two")
        deck.sections[first] = [Card(card.line, value) for value in rest]
        return first
    if section not in TABLES or not rest:
        raise InputError(
            f"{brief(card.text.strip())} is no section that exactpf reads, and no line of one; "
            "correct it, or start it with '*' if it is a comment"
        )
    if section == "COLUMNS" and "'MARKER'" in card.text.upper():
        raise _marker_refusal(card.text, card.line)
    deck.sections[section].append(card)
    return section


def first_unaligned(deck: Deck) -> int | None:
    """The first line that does not keep to the fixed columns."""
    for section, cards in deck.sections.items():
        if section not in TABLES:
            continue
        for card in cards:
            if _fixed(section, card.text) is None:
                return card.line
    return None


def fields(section: str, text: str, is_fixed: bool) -> list[str] | None:
    """A line's fields as the free layout orders them, if it has them. A missing name is empty."""
    if section == "BOUNDS":
        _require_continuous(text.split()[0].upper())
    found = _fixed(section, text) if is_fixed else _free(section, text)
    if section == "BOUNDS" and found and found[0].upper() in VALUED_BOUNDS and len(found) < 4:
        return None
    return found


def wrong_fields(section: str, text: str, is_fixed: bool) -> str:
    """Why a line has no fields, and the remedy."""
    layout = ", in the fixed columns" if is_fixed else ""
    return (
        f"a line of {section} must have {_SHAPES[section]}{layout}; "
        f"correct {brief(' '.join(text.split()))}"
    )


def _require_continuous(kind: str) -> None:
    if kind in ("BV", "LI", "UI"):
        raise not_continuous(f"the bound type {kind} declares", "state the bounds with LO and UP")
    if kind in ("SC", "SI"):
        raise not_linear(f"semi-continuous variables (bound type {kind})")
    if kind not in VALUED_BOUNDS + PLAIN_BOUNDS:
        raise InputError(f"{brief(kind)} is no bound type; use LO, UP, FX, FR, MI or PL")


def _fixed(section: str, text: str) -> list[str] | None:
    for start in (14, 39):
        if text[start : start + 1] == "$":
            text = text[:start]
    match = _FIELDS.fullmatch(text.ljust(72))
    if match is None or "\t" in text:
        return None
    cells = [cell.strip() for cell in match.groups()]
    if not _FILLED[section].fullmatch("".join("x" if cell else "-" for cell in cells)):
        return None
    if " " in cells[3] + cells[5]:
        return None
    while not cells[-1]:
        cells.pop()
    return cells if cells[0] else cells[1:]


def _free(section: str, text: str) -> list[str] | None:
    words = text.split()
    if "$" in text:
        del words[next((k for k, word in enumerate(words) if k and word[0] == "$"), len(words)) :]
    if section == "ROWS":
        return words if len(words) == 2 else None
    if section == "BOUNDS":
        if len(words) == (3 if words[0].upper() in VALUED_BOUNDS else 2):
            words.insert(1, "")
        return words if len(words) in (3, 4) else None
    if section != "COLUMNS" and len(words) in (2, 4):
        words.insert(0, "")
    return words if len(words) in (3, 5) else None
