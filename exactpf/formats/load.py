"""One way in for every instance."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..checker.core.algebra import Number
from ..model.doubts import doubt, gathered
from ..model.errors import InputError
from ..model.instance import Instance, Network, Polyhedron
from ..model.numbers import type_name
from . import labelled_tables
from .adapters import library_of
from .adapters.values import Labelled
from .cost_matrix import LABELS
from .document import PlacedValue
from .families import redeclared, template_of, with_template
from .files import FilePath
from .instance_files import (
    DECIMALS,
    INPUT_FORMATS,
    Reading,
    read_instance_file,
    read_supplies,
    refuse_arc_options,
)
from .json_instance import read_instance
from .json_output import instance_json, json_text
from .output_files import write_text
from .parameters import UNDECLARED, Declaration, Parameters
from .sources import InstanceSource


def load(
    instance: InstanceSource,
    *,
    source: object = None,
    sink: object = None,
    supply: FilePath | Mapping[Any, Any] | None = None,
    input_format: str | None = None,
    labels: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    maximize: bool = False,
    weight: str | None = None,
    capacity: str | None = None,
    demand: str | None = None,
    lower: str | None = None,
    parameters: Mapping[Any, Any] | None = None,
    assume: object = None,
) -> Instance:
    """An instance from a file, a networkx graph, a cost matrix or a dict in the JSON format.

    ``source`` and ``sink`` make a graph or an arc table a max-flow instance; ``supply``
    makes either a min-cost instance. ``weight``, ``capacity``, ``demand`` and ``lower`` name
    a graph's attributes. ``parameters`` gives symbols their sample values, and ``assume`` lists
    linear relations between them. The other options settle an ambiguous file.

    >>> load([[4, 1], [2, "x"]])
    2 x 2 assignment with 3 allowed pairs
    """
    for name, value, options in (
        ("input_format", input_format, INPUT_FORMATS),
        ("labels", labels, LABELS),
        ("decimal", decimal, DECIMALS),
    ):
        if value is not None:
            PlacedValue(value, (name,)).choice(options)
    if (source is None) != (sink is None):
        raise InputError("give both --source and --sink")
    terminals = None if source is None else (str(source), str(sink))
    if maximize not in (True, False):
        raise InputError("maximize is True or False")
    attributes = {"weight": weight, "capacity": capacity, "demand": demand, "lower": lower}
    named = {role: name for role, name in attributes.items() if name is not None}
    path = os.fspath(instance) if isinstance(instance, str | os.PathLike) else None
    with gathered(path) as doubts:
        is_graph = library_of(type(instance)) == "networkx"  # whose supplies may have parameters
        if supply is not None and not isinstance(supply, str | os.PathLike) and not is_graph:
            supply = _given_supplies(supply, Parameters())
        declared = Declaration.of(parameters, assume)
        reading = Reading(
            terminals, supply, input_format, labels, decimal, encoding, maximize, declared
        )
        if path is None:
            loaded = _from_object(instance, reading, named)
        else:
            _refuse_attribute_names(named)
            loaded = read_instance_file(path, reading)
    if maximize:
        loaded = _maximized(loaded, path)
    if not doubts:
        return loaded
    warnings = (*loaded.warnings, *(text for text in doubts if text not in loaded.warnings))
    return with_template(loaded, replace(template_of(loaded), warnings=warnings))


def _from_object(instance: object, reading: Reading, named: Mapping[str, str]) -> Instance:
    stated = reading.input_format == "matrix"
    if reading.labels or reading.input_format not in (None, "matrix", "arcs"):
        doubt("labels and this input_format are for files, and are not used; leave them out")
    library = library_of(type(instance))
    if library == "networkx":
        from .adapters.networkx_graphs import network

        parameters = Parameters(given=reading.declared)
        if reading.supply is None or isinstance(reading.supply, str | os.PathLike):
            supply = read_supplies(reading)
        else:
            supply = _given_supplies(reading.supply, parameters)
        return parameters.member(network(instance, named, reading.terminals, supply, parameters))
    # A sparse matrix may be vast when dense.
    entry = PlacedValue(None if library == "scipy.sparse" else instance)
    frame = entry.value if isinstance(entry.value, Labelled) and entry.value.rows else None
    if (frame or library == "scipy.sparse") and reading.declared != UNDECLARED:
        raise InputError(
            "a data frame or a sparse matrix has no parameters; pass a list of rows, a graph "
            "or a dict in the JSON format"
        )
    asks_for_arcs = reading.terminals or reading.supply is not None or named
    if frame and not stated and (asks_for_arcs or labelled_tables.lists_arcs(frame)):
        return labelled_tables.arcs_network(frame, named, reading.terminals, read_supplies(reading))
    if reading.input_format == "arcs":
        raise InputError("a list of arcs must be a data frame with the columns tail and head")
    refuse_arc_options(reading.terminals, reading.supply)
    _refuse_attribute_names(named)
    if isinstance(instance, Network | Polyhedron):
        return redeclared(instance, reading.declared)
    if frame:
        return labelled_tables.matrix_network(frame, stated)
    if library == "scipy.sparse":
        from .adapters.scipy_sparse import assignment

        return assignment(instance)
    if not isinstance(entry.value, Mapping | Sequence) or isinstance(entry.value, bytes):
        raise InputError(
            f"an object of type {type_name(instance)} is no instance; pass a path, a networkx "
            "graph, a matrix, a list of rows, or a dict in the JSON format"
        )
    if isinstance(entry.value, Mapping):
        _inspect_costs(entry.value.get("costs"))
    return read_instance(entry, reading.declared)


def _inspect_costs(costs: object) -> None:
    """The JSON format reads its costs as bare rows, and these types say more than that."""
    entry = PlacedValue(costs, ("costs",))
    if library_of(type(costs)) == "scipy.sparse":
        from .adapters.scipy_sparse import doubt_costs

        doubt_costs(costs)
    elif isinstance(entry.value, Labelled) and not all(
        listed.is_numbered for listed in (entry.value, *entry.value.rows)
    ):
        entry.fail("its labels would be lost; pass the table itself, or its to_numpy()")


def _refuse_attribute_names(named: Mapping[str, str]) -> None:
    if named:
        raise InputError(f"{' and '.join(named)}: only a graph or a data frame has attributes")


def _given_supplies(supply: object, parameters: Parameters) -> dict[str, Number]:
    """From a mapping, a series or a data frame."""
    entry = PlacedValue(supply, ("supply",))
    if isinstance(entry.value, Labelled) and entry.value.rows:
        with entry.placing_errors():
            return labelled_tables.supplies(entry.value)
    return {name: parameters.number(amount) for name, amount in entry.items().items()}


def _maximized(instance: Instance, path: str | None) -> Instance:
    if not isinstance(instance, Network) or instance.type != "assignment":
        raise InputError(f"--maximize is for assignments, and this is a {instance!r}", file=path)
    return with_template(instance, replace(template_of(instance), sense="maximize"))


def save(instance: InstanceSource, path: FilePath) -> None:
    """Write any instance in the project's JSON format."""
    write_text(path, json_text(instance_json(load(instance))))
