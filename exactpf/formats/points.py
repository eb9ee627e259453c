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
from ..model.vectors import NamedVector, has_own_names
from .adapters.values import Labelled
from .cells import NumberReader, looks_numeric
from .document import PlacedValue, entry_of, is_inline_json
from .files import read_text
from .table import read_table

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
                return PlacedValue({key: _table_rows(space, text)}, file=path)
    return entry_of(source)


def _table_rows(space: Space, text: str) -> list[object]:
    """A vector a row, by name if there is a header."""
    table = read_table(text)
    lines = table.filled()
    while lines and not any(line.cells[-1] for line in lines):  # a separator after every row
        lines = [line._replace(cells=line.cells[:-1]) for line in lines]
    start = next(
        (k for k, line in enumerate(lines) if any(map(looks_numeric, line.cells))), len(lines)
    )
    is_named = has_own_names(space)
    if is_named and start + 1 < len(lines) and _could_be_header(space, lines[start].cells):
        if all(map(looks_numeric, lines[start].cells)):
            raise InputError(
                "this row could be numbers or the names of variables; give the vectors in JSON",
                lines[start].number,
            )
        start += 1
    if start == len(lines):
        raise InputError("the table holds no row of numbers", 1)
    above = lines[start - 1].cells if start else []
    if is_named:  # a misspelt header must not pass for a title
        fills_row = len(above) == len(lines[start].cells) > 1 and all(above)
        names = above if fills_row or not space.index.keys().isdisjoint(above) else []
    else:
        names = _rejoined(above)
        if not any(name.lower().startswith(("x", "s+", "s-")) for name in names):
            names = []  # a title
    numbers = NumberReader((c for line in lines[start:] for c in line.cells), table.separator, None)
    width = len(names or lines[start].cells)
    rows: list[object] = []
    for line in lines[start:]:
        with located(line=line.number):
            if len(line.cells) != width:
                raise InputError(f"the row has {len(line.cells)} cells, not {width}")
            if names and len(set(names)) != width:
                raise InputError("the header names a variable twice", lines[start - 1].number)
            values = [numbers.number(cell) for cell in line.cells]
            rows.append(dict(zip(names, values, strict=True)) if names else values)
    return rows


def _could_be_header(space: Space, cells: list[str]) -> bool:
    return len(set(cells)) == len(cells) and all(cell in space.index for cell in cells)


def _rejoined(cells: list[str]) -> list[str]:
    """x[1,2] without quotation marks falls into two cells of a CSV header."""
    names: list[str] = []
    for cell in cells:
        if names and names[-1].startswith("x[") and "]" not in names[-1]:
            names[-1] += f",{cell}"
        else:
            names.append(cell[:1].lower() + cell[1:])
    return names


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
        listed = entry_of([] if source is None else source).names()
        name = [f"lower {word}" if _is_variable_only(space, word) else word for word in listed]
    try:
        return name, space.face(name)
    except Rejected as error:
        raise InputError(
            f"{error}; a face is lemma-2, lemma-3, lemma-4, lemma-5, flows, "
            'or a list such as ["lower s+[1]"] or ["row 2"]'
        ) from None
