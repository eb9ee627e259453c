"""The extreme rays of a cone, by the double description method.

A set of rows is a *mask*: an integer with one bit for each row.
"""

from collections.abc import Iterator

from ..core.algebra import Vector, combine, cut, dot, primitive
from ..core.budget import Budget

Ray = tuple[int, Vector]  # the mask of the rows that are 0 on it, and the ray


def bits(mask: int) -> Iterator[int]:
    """The mask of each single row in it."""
    while mask:
        yield mask & -mask
        mask &= mask - 1


def extreme_rays(basis: list[Vector], rows: dict[int, Vector], budget: Budget) -> list[Ray] | None:
    """Those of {h in the basis's span : row.h <= 0 for each row}; None if it holds a line."""
    lines, rays, done, later = basis, list[Ray](), 0, []
    for bit, row in rows.items():  # first the rows that turn a line into a ray
        line = next((line for line in lines if dot(line, row)), None)
        if line is None:
            later.append(bit)
            continue
        new = combine((-1 if dot(line, row) > 0 else 1, line))
        rays = [(mask | bit, _on_plane(ray, new, row)) for mask, ray in rays] + [(done, new)]
        lines, done = cut(lines, row, budget), done | bit
    if lines:
        return None
    for bit in later:
        rays = _add_row(rays, bit, rows[bit], len(basis), budget)
    return rays


def _on_plane(ray: Vector, inner: Vector, row: Vector) -> Vector:
    """The ray, moved along a vector that is negative on the row until it is 0 there."""
    return primitive(combine((-dot(inner, row), ray), (dot(ray, row), inner)))


def _add_row(rays: list[Ray], bit: int, row: Vector, dimension: int, budget: Budget) -> list[Ray]:
    """The rays that the row keeps, and one between each two adjacent rays that it parts."""
    values = [dot(ray, row) for _, ray in rays]
    inner = [ray for ray, value in zip(rays, values, strict=True) if value < 0]
    outer = [ray for ray, value in zip(rays, values, strict=True) if value > 0]
    kept = [(mask | bit, ray) for (mask, ray), value in zip(rays, values, strict=True) if not value]
    masks = [mask for mask, _ in rays]
    budget.spend(len(rays) + len(inner) * len(outer) // 8)
    for outer_mask, outer_ray in outer:
        for inner_mask, inner_ray in inner:
            common = outer_mask & inner_mask
            if common.bit_count() >= dimension - 2:
                budget.spend(1 + len(masks) // 16)
                if len([mask for mask in masks if mask & common == common]) == 2:
                    kept.append((common | bit, _on_plane(outer_ray, inner_ray, row)))
    return inner + kept
