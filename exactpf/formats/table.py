"""Delimited text as rows of cells, whichever separator it was saved with."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from ..model.errors import InputError
from .cells import looks_numeric

_SAMPLE_LINES = 200


class Line(NamedTuple):
    """One row, with the line on which it starts."""

    number: int
    cells: list[str]


class Table(NamedTuple):
    """All rows, blank ones too, with each cell trimmed."""

    separator: str
    lines: list[Line]

    def filled(self) -> list[Line]:
        """The rows that hold something."""
        return [line for line in self.lines if any(line.cells)]


def distinct_cells(lines: Iterable[Line]) -> set[str]:
    """A large table has few, so a question about each cell is best put to these."""
    return set(chain.from_iterable(line.cells for line in lines))


def read_table(text: str) -> Table:
    """Split on tabs, semicolons, commas, bars or spaces, whichever the data lines use."""
    if stated := re.match(r'\s*"?sep=([^\n"])"?[^\n]*', text, re.I):
        return _split("\n" * stated[0].count("\n") + text[stated.end() :], stated[1])
    sample = [line for line in text.split("\n") if line.strip()][-_SAMPLE_LINES:]
    if not sample:
        raise InputError("the file is empty")
    # A mark that the last line lacks may belong to a title, or that line may be cut short.
    spaced = _numbers(sample, None)
    present = [mark for mark in "\t;,|" if mark in sample[-1] or _numbers(sample, mark) > spaced]
    separator = max(present, key=lambda mark: _numbers(sample, mark), default=" ")
    if separator == "\t" and any(
        _is_run_of_numbers(c) for line in sample for c in line.split("\t")
    ):
        separator = " "
    return _split(text, separator)


def _numbers(lines: list[str], separator: str | None) -> int:
    cells = Counter(chain.from_iterable(line.split(separator) for line in lines))
    return sum(count for cell, count in cells.items() if looks_numeric(cell.strip().strip('"')))


def _is_run_of_numbers(cell: str) -> bool:
    """Tabs and spaces mixed, unless the spaces may group thousands."""
    words = cell.split()
    grouped = all(re.fullmatch(r"[0-9]{3}([.,][0-9]+)?", word) for word in words[1:])
    return not grouped and all(map(looks_numeric, words))


def _split(text: str, separator: str) -> Table:
    if separator == " ":
        rows = (re.findall(r'"[^"]*"|[^ \t]+', line.strip()) for line in text.split("\n"))
        return Table(" ", [Line(i, [c.strip('"') for c in row]) for i, row in enumerate(rows, 1)])
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    lines, number, has_odd_quote = [], 1, text.count('"') % 2 == 1
    try:
        for row in reader:
            if has_odd_quote and any("\n" in cell for cell in row):
                raise InputError("a quotation mark is never closed", number)
            lines.append(Line(number, list(map(str.strip, row))))
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"the row cannot be split into cells ({error})", number) from None
    return Table(separator, lines)
