"""Matrices in free format, where the declared size and not the line breaks make the rows."""

from collections import Counter
from collections.abc import Iterable

from ..model.doubts import doubt


def doubt_layout(lines: Iterable[int], height: int, width: int) -> None:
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
