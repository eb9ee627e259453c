"""OR-Library's assignment format: n, then n * n costs, wrapped anyhow."""

from ..model.errors import InputError, located
from ..model.instance import Network
from .assignment import Costs, assignment_network, pair_cost
from .cells import NumberReader, whole_number
from .row_layout import data_lines


def is_or_library(text: str, suffix: str) -> bool:
    """Whether the text is in this format rather than a plain matrix; never a guess."""
    lines = data_lines(text)
    if not lines or not (size := lines[0][1][0]).isascii() or not size.isdigit() or len(size) > 30:
        return False
    widths = [len(words) for _, words in lines]
    fits = sum(widths) == 1 + int(size) ** 2
    if suffix in (".csv", ".tsv") or ";" in text or "\t\t" in text:  # cells may be empty
        return fits and len(set(widths)) > 1 and text.split("\n")[lines[0][0] - 1].strip() == size
    if len(set(widths)) > 1:
        return fits or widths[0] == 1
    if fits and (int(size) < 4 or 1 not in (len(lines), widths[0])):
        raise InputError(
            f"the file is ambiguous: it reads as a {len(lines)} x {widths[0]} matrix, and as "
            f"OR-Library's format with n = {size}; pass --input-format matrix|or-library",
            lines[0][0],
        )
    return fits


def read_or_library(text: str, decimal: str | None) -> Network:
    """The assignment instance."""
    cells = [(line, word) for line, words in data_lines(text) for word in words]
    if not cells:
        raise InputError("the file holds no number")
    with located(line=cells[0][0]):
        size = whole_number(cells[0][1], "the size n")
        if len(cells) != 1 + size * size:
            raise InputError(
                f"n = {size} calls for {size * size} costs, but {len(cells) - 1} follow"
            )
    numbers = NumberReader((word for _, word in cells), " ", decimal)
    costs: Costs = [[] for _ in range(size)]
    for k, (line, word) in enumerate(cells[1:]):
        try:
            costs[k // size].append(pair_cost(word, numbers.number))
        except InputError as error:
            raise InputError(error.cause, line) from None
    return assignment_network(costs)
