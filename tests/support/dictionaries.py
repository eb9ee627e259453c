"""The textbook Simplex from its definition: every dictionary is solved afresh."""

from fractions import Fraction

from .reference import along, coprime, dot, kernel


def dictionary_edges(model, basis, rule, point):
    """The directions of the pivots that move, until the optimum, a ray or a cycle."""
    rows, basis, seen = model.A | model.B, set(basis), set()
    assert not kernel([rows[name][0] for name in basis], model.width)
    assert all(dot(rows[name][0], point) == rows[name][1] for name in basis)
    while frozenset(basis) not in seen:
        seen.add(frozenset(basis))
        columns = {}  # nonbasic slack -> how the point moves as it grows by 1
        for name in (name for name in model.B if name in basis):
            (line,) = kernel([rows[other][0] for other in basis - {name}], model.width)
            columns[name] = tuple(Fraction(-entry, dot(rows[name][0], line)) for entry in line)
        gains = {name: -dot(model.cost, line) for name, line in columns.items()}
        if not (entering := [name for name, gain in gains.items() if gain > 0]):
            return
        name = entering[0] if rule == "bland" else max(entering, key=gains.get)
        line = columns[name]
        if (length := model.longest(point, line)) is None:
            return
        point = along(point, length, line)
        leaving = next(row for row in model.active(point) if dot(rows[row][0], line) > 0)
        basis ^= {name, leaving}
        if length:
            yield coprime(line)
