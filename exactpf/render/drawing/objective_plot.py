"""The objective against the step."""

from fractions import Fraction

from ...checker.core.algebra import Number
from ...checker.core.network import NetworkSpace
from ...report.checked_log import CheckedLog
from ...report.objective_values import objective_values
from .scene import FAINT, NODE, PLAIN, RISING, Box, Label, Path, Scene, brief_number, text_size

_WIDTH, _HEIGHT = 720, 170
_MOST_POINTS, _MOST_DOTS, _MOST_TICKS = 1000, 60, 10


def objective_plot(log: CheckedLog) -> Scene | None:
    """The least and the greatest plotted value are written at the axis."""
    found = objective_values(log, _MOST_POINTS)
    if found is None:
        return None
    values, count = found.by_step, log.findings.count
    low, high = min(values.values()), max(values.values())

    def place(step: int, value: Number) -> complex:
        height = Fraction(value - low, high - low) if high > low else Fraction(1, 2)
        return complex(_WIDTH * step / count, -_HEIGHT * float(height))

    scene = Scene(f"The {'instance' if found.is_own else 'rule'}'s objective against the step.")
    if found.stride > 1:
        scene.notes.append(f"One step in {found.stride:,} is plotted, and the last.")
    if found.is_own and isinstance(log.space, NetworkSpace):
        scene.notes.append("A point with slack need not be feasible for the flow problem.")
    margin = 0.0
    for value in sorted({low, high}):
        text, level = brief_number(value, 8), place(0, value)
        width = text_size(text).real
        scene.shapes += [Path((level, level + _WIDTH), FAINT), Label(level - width / 2 - 8, text)]
        margin = max(margin, width)
    scene.shapes.append(Path((-1j * (_HEIGHT + 10), 10j, _WIDTH + 10j), PLAIN))
    for step in range(0, count + 1, _tick_gap(count)):
        foot = _WIDTH * step / count + 10j
        scene.shapes += [Path((foot, foot + 5j), PLAIN), Label(foot + 16j, f"{step:,}")]
    scene.shapes.append(Label(_WIDTH / 2 + 46j, "step"))
    places = tuple(place(step, value) for step, value in values.items())
    scene.shapes.append(Path(places, RISING._replace(width=2)))
    if count <= _MOST_DOTS:
        scene.shapes += [Box(dot, 7 + 7j, 3.5, NODE) for dot in places]
    scene.corners = complex(-margin - 16, -_HEIGHT - 16), _WIDTH + 36 + 60j
    return scene


def _tick_gap(count: int) -> int:
    """1, 2 or 5 times a power of ten."""
    gaps = (digit * 10**power for power in range(len(str(count))) for digit in (1, 2, 5))
    return int(next(gap for gap in gaps if count <= gap * _MOST_TICKS))
