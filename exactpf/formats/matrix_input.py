"""Polyhedra from matrices and vectors. Where these have labels, the labels line them up."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from ..checker.core.syntax import brief
from ..model.doubts import doubt, gathered
from ..model.errors import InputError
from ..model.instance import Constraint, Polyhedron, check_names
from .adapters.values import Labelled
from .document import PlacedValue
from .families import with_template
from .parameters import Declaration, Parameters


def polyhedron(
    A: object = None,
    b: object = None,
    B: object = None,
    d: object = None,
    *,
    minimize: object = None,
    maximize: object = None,
    parameters: Mapping[Any, Any] | None = None,
    assume: object = None,
    names: object = None,
    row_names: object = None,
) -> Polyhedron:
    """The polyhedron {Ax = b, Bx <= d}, from nested lists or another library's matrices.

    With ``parameters`` and ``assume``, as in ``load``, b, d and the objective may be affine.
    ``names`` has one for each variable, and ``row_names`` for each row of A and then of B.

    >>> polyhedron(B=[[-1, 0], [0, -1], [1, 1]], d=[0, 0, "1/2"], maximize=[1, 2])
    polyhedron in 2 variables with 0 equations and 3 inequalities
    """
    if minimize is not None and maximize is not None:
        raise InputError("give minimize or maximize, not both")
    sense, given = ("minimize", minimize) if maximize is None else ("maximize", maximize)
    with gathered() as doubts:
        reader = Parameters(given=Declaration.of(parameters, assume))
        listed = [*_rows("A", A, "=", "b", b), *_rows("B", B, "<=", "d", d)]
        if not listed:
            raise InputError("a polyhedron needs at least one row")
        goals = [] if given is None else [PlacedValue(given, (sense,)).flat()]
        count = len(listed[0][0].unlabelled().vector())
        named = (
            () if names is None else read_names(PlacedValue(names, ("names",)), count, "variable")
        )
        columns = named or _columns([*(row for row, _, _ in listed), *goals], count)
        rows = tuple(
            _constraint(_lined_up(row, columns), relation, limit, count, reader)
            for row, relation, limit in listed
        )
        objective = reader.numbers(_lined_up(goals[0], columns), count) if goals else ()
        named_rows = () if row_names is None else _row_names(row_names, len(rows), [(A, b), (B, d)])
        template = Polyhedron(count, rows, sense, objective, names=named, row_names=named_rows)
        member = reader.member(template)
    return cast(Polyhedron, with_template(member, replace(template, warnings=tuple(doubts))))


def read_names(entry: PlacedValue, count: int, what: str) -> tuple[str, ...]:
    """A name for each variable or each row: text, a number or a symbol."""
    names = tuple(element.name() for element in entry.flat().unlabelled().vector())
    with entry.placing_errors():
        check_names(names, count, what)
    return names


def _row_names(given: object, count: int, parts: list[tuple[object, object]]) -> tuple[str, ...]:
    """Names go by position, so none may be the label of another row."""
    entry = PlacedValue(given, ("row_names",))
    names, labels = read_names(entry, count, "row"), list[str | None]()
    for matrix, limits in parts:
        if matrix is not None:
            rows = PlacedValue(matrix).value
            found = (v for v in (rows, PlacedValue(limits).flat().value) if isinstance(v, Labelled))
            labels += next((v.labels for v in found if not v.is_numbered), [None] * len(rows))
    known = set(names)
    for name, label in zip(names, labels, strict=True):
        if label != name and label in known:
            entry.fail(
                f"the row labelled {brief(label)} would be named {brief(name)}; "
                "list the names in the rows' order"
            )
    return names


def _rows(
    name: str, matrix: object, relation: str, other: str, limits: object
) -> list[tuple[PlacedValue, str, PlacedValue]]:
    """Each row with its relation and its limit."""
    if (matrix is None) != (limits is None):
        raise InputError(f"{name} and {other} must be given together")
    if matrix is None:
        return []
    left, right = PlacedValue(matrix, (name,)), PlacedValue(limits, (other,)).flat()
    labels = left.value.labels if isinstance(left.value, Labelled) else ()
    if isinstance(right.value, Labelled) and not set(labels) & set(right.value.labels):
        labels = () if labels and left.value.is_numbered else labels
    rows, sides = left.unlabelled().elements(), _lined_up(right, labels).vector()
    if len(rows) != len(sides):
        right.fail(f"expected {len(rows)} numbers, not {len(sides)}")
    return [(row, relation, side) for row, side in zip(rows, sides, strict=True)]


def _columns(vectors: Sequence[PlacedValue], count: int) -> tuple[str, ...]:
    """The variables' labels in order: x1, x2, ... if they are so called, or else as first given."""
    lists = [vector.value for vector in vectors if isinstance(vector.value, Labelled)]
    named = [listed.labels for listed in lists if not listed.is_numbered]
    if not named:
        return ()
    first, usual = named[0], tuple(f"x{j + 1}" for j in range(count))
    if set(first) == set(map(str, range(count))):
        usual = tuple(map(str, range(count)))
    if set(first) != set(usual):
        if any(label in usual and label != own for label, own in zip(first, usual, strict=False)):
            doubt(f"the columns {brief(list(first))} become x1, x2, ... in this order; rename them")
        return first
    if first != usual and len(lists) < len(vectors):
        doubt(
            f"the labels {brief(list(first))} count by name, but what has no labels is in the "
            "order x1, x2, ...; label all of the matrices and the objective, or none"
        )
    return usual


def _lined_up(vector: PlacedValue, labels: tuple[str, ...]) -> PlacedValue:
    """A labelled vector in the order of these labels."""
    given = vector.value
    if not labels or not isinstance(given, Labelled):
        return vector
    if given.labels == labels:
        return vector.unlabelled()
    if sorted(given.labels) == sorted(labels):
        members = vector.items()
        return vector.holding([members[label].value for label in labels])
    if not given.is_numbered:
        vector.fail(
            f"the labels {brief(list(given.labels))} do not match {brief(list(labels))}; "
            "make them agree, or drop them with to_numpy()"
        )
    return vector


def _constraint(
    row: PlacedValue, relation: str, limit: PlacedValue, count: int, reader: Parameters
) -> Constraint:
    normal = reader.coefficients(row, count)
    if relation == "<=" and limit.value is not None and reader.bound(limit) is None:
        # This row never binds, and later rows keep their numbers.
        return Constraint((0,) * count, relation, 1)
    return Constraint(normal, relation, reader.number(limit))
