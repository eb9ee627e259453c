"""Numbers as spreadsheets write them: with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.errors import InputError
from ..model.numbers import NUMBER, is_infinite, parse_number

_GROUPED = re.compile(r"[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,234 or 1.234


def looks_numeric(cell: str) -> bool:
    """Whether a cell is a number under either decimal mark."""
    return bool(NUMBER.fullmatch(cell.replace(",", ".", 1)))


class NumberReader:
    """Reads one file's numbers. A mark that could also group thousands is never guessed."""

    def __init__(self, cells: Iterable[str], separator: str, decimal: str | None) -> None:
        self._mark = {"point": ".", "comma": ",", None: None}[decimal]
        self._stated = decimal is not None
        if not self._stated:
            marked = [
                cell for cell in cells if ("." in cell or "," in cell) and looks_numeric(cell)
            ]
            sure = {"," if "," in cell else "." for cell in marked if not _GROUPED.fullmatch(cell)}
            self._mark = sure.pop() if len(sure) == 1 else "," if separator == ";" else "."

    def number(self, cell: str) -> Number:
        """A finite number."""
        other = "," if self._mark == "." else "."
        if other in cell and looks_numeric(cell):
            if not self._stated:
                raise InputError(
                    f"{brief(cell)} is ambiguous: {other!r} may mark decimals or thousands; remove "
                    "thousands marks, use one decimal mark, or pass --decimal point|comma"
                )
            if not _GROUPED.fullmatch(cell):
                raise InputError(f"{brief(cell)} does not use the decimal mark {self._mark!r}")
            return parse_number(cell.replace(other, ""))
        return parse_number(cell.replace(",", ".") if "," in cell and looks_numeric(cell) else cell)

    def capacity(self, cell: str, lower: Number) -> Number | None:
        """A capacity; 'inf', or -1 with a lower bound of at least 0, is none."""
        if not cell.isdigit() and (not cell or is_infinite(cell)):
            return None
        capacity = self.number(cell)
        return None if capacity == -1 and lower >= 0 else capacity


def whole_number(cell: str, what: str) -> int:
    """A count or a node's number."""
    if not (cell.isascii() and cell.removeprefix("+").isdigit()):
        raise InputError(f"{what} must be a whole number, not {brief(cell)}")
    if len(cell) > 30:
        raise InputError(f"{what} is far past the limit")
    return int(cell)
