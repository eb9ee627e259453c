"""Points, objectives and faces as users give them."""

import os
from collections.abc import Sequence

from ..checker.core.algebra import Vector
from ..checker.core.instance import SIGNS
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Face, Space
from ..checker.core.syntax import Rejected, brief
from ..model.errors import InputError, located
from ..model.instance import sparse
from ..model.steps import with_least_slacks
from ..model.vectors import NamedVector
from .adapters.values import Labelled
from .document import PlacedValue, is_inline_json, read_document
from .files import read_text
from .vector_tables import vector_rows

FaceName = str | list[str]  # as a log states it


def names_variables(space: Space, value: object) -> bool:
    """Whether the value has labels, and they are meant as the names of variables."""
    if not isinstance(value, Labelled):
        return False
    known = [label in space.index for label in value.labels]
    return any(known) and (all(known) or not value.is_numbered)  # a name may be a number


def _is_named_vector(space: Space, entry: PlacedValue) -> bool:
    """Whether this is numbers by variable, though a variable be called 'points' or 'objective'."""
    return entry.is_mapping and all(
        name in space.index and not member.is_mapping and not isinstance(member.value, list | tuple)
        for name, member in entry.items().items()
    )


def _by_name(space: Space, entry: PlacedValue) -> PlacedValue:
    """A list whose labels name variables, as a mapping."""
    flat = entry.flat()
    if not names_variables(space, flat.value):
        return entry
    return flat.holding({name: member.value for name, member in flat.items().items()})


def read_vector(space: Space, entry: PlacedValue) -> Vector:
    """Entries by variable name, or a full list. On a network the list may stop after the arcs."""
    entry = _by_name(space, entry)
    if not entry.is_mapping:
        numbers = entry.numbers()
        sizes = [len(space.names)]
        if isinstance(space, NetworkSpace):
            sizes.append(space.arc_count)
        if len(numbers) not in sizes:
            entry.fail(f"expected {' or '.join(map(str, sizes))} numbers, not {len(numbers)}")
        return sparse(numbers)
    vector: Vector = {}
    for name, member in entry.items().items():
        if name not in space.index:
            member.fail(f"no such variable; they are named like {brief(space.names[0])}")
        if value := member.number():
            vector[space.index[name]] = value
    return vector


def _gives_slacks(space: NetworkSpace, entry: PlacedValue) -> bool:
    if isinstance(entry.value, NamedVector):
        return True
    if entry.is_mapping:
        return any(space.index[name] >= space.arc_count for name in entry.items())
    return len(entry.flat().unlabelled().vector()) > space.arc_count


def read_points(space: Space, entries: Sequence[PlacedValue]) -> list[Vector]:
    """Points. If none of them gives a slack, each gets the smallest slacks that fit."""
    entries = [_by_name(space, entry) for entry in entries]
    points = [read_vector(space, entry) for entry in entries]
    if isinstance(space, NetworkSpace) and not any(_gives_slacks(space, e) for e in entries):
        return [with_least_slacks(space, point) for point in points]
    return points


def read_point(space: Space, source: object) -> Vector:
    """One point: a Python value, inline JSON, a JSON file or a table with one row."""
    return read_points(space, [_point_entry(space, source)])[0]


def read_given_points(space: Space, sources: Sequence[object]) -> list[Vector]:
    """Points that are given apart, so that each may leave out its slacks."""
    return [read_point(space, source) for source in sources]


def _point_entry(space: Space, source: object) -> PlacedValue:
    entry = document_of(space, source, "points")
    if _is_named_vector(space, entry):
        return entry
    if entry.is_mapping and {"verdict", "point"} <= entry.items().keys():  # a report
        return entry.items()["point"]
    if entry.is_mapping and "points" in entry.items():
        listed = entry.items()["points"].elements()
        if len(listed) != 1:
            entry.fail(f"expected one point, not {len(listed)}")
        entry = listed[0]
    return entry


def document_of(space: Space, source: object, key: str) -> PlacedValue:
    """Any JSON source; or a table, as the document {key: its rows}."""
    if isinstance(source, os.PathLike) or (isinstance(source, str) and not is_inline_json(source)):
        path = os.fspath(source)
        with located(file=path):
            text = read_text(path)
            if text.lstrip()[:1] not in ("{", "["):
                return PlacedValue({key: vector_rows(space, text)}, file=path)
    return read_document(source)


def read_objective(space: Space, source: object) -> tuple[str, Vector]:
    """A vector to minimise, or one under the key "minimize", "maximize" or "objective"."""
    entry = document_of(space, source, "rows")
    members = entry.items() if entry.is_mapping and not _is_named_vector(space, entry) else {}
    if "rows" in members and len(members["rows"].elements()) == 1:
        return "minimize", read_vector(space, members["rows"].elements()[0])
    if "objective" in members:  # such as the report of the command 'objective'
        return "minimize", read_vector(space, members["objective"])
    for sense in SIGNS:
        if sense in members:
            return sense, read_vector(space, entry.fields((sense,))[sense])
    return "minimize", read_vector(space, entry)


def _is_variable_only(space: Space, word: str) -> bool:
    return word in space.index and word not in space.bounds and word not in space.equations


def read_face(space: Space, source: object) -> tuple[FaceName, Face]:
    """A face by its name, or by the inequalities that it holds with equality."""
    name: FaceName
    if isinstance(source, str) and not is_inline_json(source):
        name = source
    else:  # a variable stands for its lower bound, unless a row has its name
        listed = read_document([] if source is None else source).names()
        name = [f"lower {word}" if _is_variable_only(space, word) else word for word in listed]
    try:
        return name, space.face(name)
    except Rejected as error:
        raise InputError(
            f"{error}; a face is lemma-2, lemma-3, lemma-4, lemma-5, flows, "
            'or a list such as ["lower s+[1]"] or ["row 2"]'
        ) from None
