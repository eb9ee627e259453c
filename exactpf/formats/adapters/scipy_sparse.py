"""SciPy's sparse arrays and matrices."""

import math
from typing import Any

from scipy.sparse import issparse

from ...checker.core.syntax import MAX_ENTRIES
from ...model.doubts import doubt
from ...model.errors import InputError
from ...model.instance import Arc, Network, limit_size
from ...model.numbers import tidy
from ..document import PlacedValue
from .values import ABSENT


def plain(value: Any) -> object:
    """Nested lists, with ABSENT where nothing is stored."""
    if not issparse(value):
        return value
    if math.prod(value.shape) > MAX_ENTRIES:
        raise InputError(f"a matrix may have at most {MAX_ENTRIES:,} entries")
    stored = _stored(value)
    height, width = value.shape if value.ndim == 2 else (1, *value.shape)
    rows = [[stored.get((i, j), ABSENT) for j in range(width)] for i in range(height)]
    return rows if value.ndim == 2 else rows[0]


def _stored(matrix: Any) -> dict[tuple[int, int], object]:
    """Entries by position. Those stored twice add up, as in SciPy, but without rounding."""
    if matrix.ndim > 2:
        raise InputError(f"expected a matrix, not a sparse array of {matrix.ndim} dimensions")
    triples = matrix.tocoo()
    stored: dict[tuple[int, int], object] = {}
    for i, j, value in zip(triples.row.tolist(), triples.col.tolist(), triples.data, strict=True):
        if (i, j) in stored:
            value = tidy(
                PlacedValue(stored[i, j], (i, j)).number() + PlacedValue(value, (i, j)).number()
            )
        stored[i, j] = value
    return stored


def doubt_costs(matrix: Any) -> None:
    """Say what a sparse cost matrix leaves open."""
    stored = _stored(matrix)
    if len(stored) < matrix.tocoo().nnz:
        doubt("costs stored twice for one pair are added up; sum_duplicates() settles it")
    if any(value == 0 for value in stored.values()):
        doubt(
            "a stored zero is read as a pair of cost 0, though SciPy's matching forbids it; "
            "eliminate_zeros() forbids it, and a dense array with inf settles each pair"
        )


def assignment(matrix: Any) -> Network:
    """An absent entry is a forbidden pair, as in SciPy's sparse matching."""
    if not issparse(matrix) or matrix.ndim != 2 or 0 in matrix.shape:
        raise InputError("a sparse cost matrix needs rows and columns")
    height, width = matrix.shape
    limit_size(height + width, matrix.nnz)
    doubt_costs(matrix)
    costs = {
        pair: PlacedValue(value, pair).bound() for pair, value in sorted(_stored(matrix).items())
    }
    arcs = (Arc(i, height + j, 0, 1, cost) for (i, j), cost in costs.items() if cost is not None)
    names = [f"r{i + 1}" for i in range(height)] + [f"c{j + 1}" for j in range(width)]
    return Network("assignment", tuple(names), (1,) * height + (-1,) * width, tuple(arcs))
