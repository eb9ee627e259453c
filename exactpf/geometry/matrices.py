"""Rank and kernel of explicit matrices, by FLINT."""

from collections.abc import Container, Sequence
from typing import Any

from ..checker.core.algebra import Vector, primitive
from ..checker.core.space import Space


def integer_matrix(rows: Sequence[Vector], columns: Sequence[int]) -> Any:
    """The rows, each scaled to integers, on the given columns."""
    import flint

    matrix = flint.fmpz_mat(len(rows), len(columns))
    place = {column: k for k, column in enumerate(columns)}
    for i, row in enumerate(rows):
        for column, entry in primitive(row).items():
            if column in place:
                matrix[i, place[column]] = int(entry)
    return matrix


def held_rows(space: Space, free: Container[int]) -> list[Vector]:
    """The rows of A, and those of B outside the free levels."""
    held = [space.level_row(level) for level in range(len(space.lower)) if level not in free]
    return [row.normal for row in space.equations.values()] + held


def without_unit_rows(rows: Sequence[Vector], width: int) -> tuple[list[Vector], list[int]]:
    """A row with one entry fixes its variable: the other rows, and the columns left."""
    fixed = {j for row in rows if len(row) == 1 for j in row}
    return [row for row in rows if len(row) > 1], [j for j in range(width) if j not in fixed]


def nullity(rows: Sequence[Vector], width: int) -> int:
    """The dimension of the rows' kernel."""
    rest, columns = without_unit_rows(rows, width)
    return len(columns) - int(integer_matrix(rest, columns).rank())


def kernel(rows: Sequence[Vector], width: int) -> list[Vector]:
    """A basis of the rows' kernel, in coprime integers."""
    rest, columns = without_unit_rows(rows, width)
    if not rest:
        return [{j: 1} for j in columns]
    basis, count = integer_matrix(rest, columns).nullspace()
    return [
        primitive({j: int(entry) for j, entry in zip(columns, vector, strict=True) if entry})
        for vector in basis.transpose().tolist()[:count]
    ]


def independent(rows: Sequence[Vector], width: int) -> list[int]:
    """The positions of the first maximal independent subset of the rows."""
    echelon, _, rank = integer_matrix(rows, range(width)).transpose().rref()
    return [next(i for i, entry in enumerate(row) if entry) for row in echelon.tolist()[:rank]]
