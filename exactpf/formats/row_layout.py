"""Matrices in free format, where the declared size and not the line breaks make the rows."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ..checker.core.algebra import Number
from ..model.doubts import doubt
from ..model.errors import located
from ..model.instance import Constraint
from .cells import NumberReader, looks_numeric


def data_lines(text: str) -> list[tuple[int, list[str]]]:
    """Each line's number and words, from the first line that starts with a number."""
    lines = [(i, line.replace(";", " ").split()) for i, line in enumerate(text.split("\n"), 1)]
    lines = [line for line in lines if line[1]]
    start = next((k for k, (_, words) in enumerate(lines) if looks_numeric(words[0])), len(lines))
    return lines[start:]


def nonnegativity(count: int) -> list[Constraint]:
    """The rows x >= 0, which these formats do not write out."""
    return [
        Constraint(tuple(-1 if i == j else 0 for j in range(count)), "<=", 0) for i in range(count)
    ]


def read_numbers(words: Iterable[tuple[int, str]], numbers: NumberReader) -> list[Number]:
    """Each word comes with its line, which an error names."""
    values = []
    for line, word in words:
        with located(line=line):
            values.append(numbers.number(word))
    return values


def read_rows(
    words: Sequence[tuple[int, str]], height: int, width: int, numbers: NumberReader
) -> list[tuple[Number, ...]]:
    """The matrix of the declared size, which the words fill exactly."""
    values = read_numbers(words, numbers)
    _doubt_layout((line for line, _ in words), height, width)
    return [tuple(values[i : i + width]) for i in range(0, len(values), width)]


def _doubt_layout(lines: Iterable[int], height: int, width: int) -> None:
    """Warn if the lines on which the entries stand suggest other rows than the declared ones."""
    lengths = Counter(lines)
    odd = [line for line, length in lengths.items() if length != width]
    swapped = len(lengths) == width and set(lengths.values()) == {height}
    if odd and height > 1 and (len(lengths) == height or swapped):
        doubt(
            f"this line has {lengths[odd[0]]} numbers, but they are read as {height} rows of "
            f"{width}, as declared; check the size, or put each row on one line",
            odd[0],
        )
