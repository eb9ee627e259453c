"""One way in for every instance."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..model.doubts import gathered
from ..model.errors import InputError
from ..model.instance import Instance, Network, Polyhedron
from .cost_matrix import LABELS
from .document import Entry
from .files import FilePath, write_text
from .instance_files import (
    DECIMALS,
    INPUT_FORMATS,
    Reading,
    read_instance_file,
    refuse_arc_options,
)
from .json_instance import instance_json, json_text, read_instance
from .python_objects import from_graph


def load(
    instance: Any,
    *,
    source: object = None,
    sink: object = None,
    supply: FilePath | Mapping[Any, Any] | None = None,
    input_format: str | None = None,
    labels: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    maximize: bool = False,
) -> Instance:
    """An instance from a file, a networkx graph, a cost matrix or a dict in the JSON format.

    ``source`` and ``sink`` make a graph or an arc table a max-flow instance; ``supply``
    makes an arc table a min-cost instance. The other options settle an ambiguous file.

    >>> load([[4, 1], [2, "x"]])
    2 x 2 assignment with 3 allowed pairs
    """
    for name, value, options in (
        ("input_format", input_format, INPUT_FORMATS),
        ("labels", labels, LABELS),
        ("decimal", decimal, DECIMALS),
    ):
        if value is not None:
            Entry(value, (name,)).choice(options)
    if (source is None) != (sink is None):
        raise InputError("give both --source and --sink")
    terminals = None if source is None else (str(source), str(sink))
    reading = Reading(terminals, supply, input_format, labels, decimal, encoding, maximize)
    path = os.fspath(instance) if isinstance(instance, str | os.PathLike) else None
    with gathered(path) as doubts:
        if path is None:
            loaded = _from_object(instance, reading)
        else:
            loaded = read_instance_file(path, reading)
    if maximize:
        loaded = _maximized(loaded, path)
    return replace(loaded, warnings=tuple(doubts)) if doubts else loaded


def _from_object(instance: Any, reading: Reading) -> Instance:
    if hasattr(instance, "is_directed") and reading.supply is None:
        return from_graph(instance, reading.terminals)
    refuse_arc_options(reading.terminals, reading.supply)
    if isinstance(instance, Network | Polyhedron):
        return instance
    return read_instance(Entry(instance))


def _maximized(instance: Instance, path: str | None) -> Network:
    if not isinstance(instance, Network) or instance.type != "assignment":
        raise InputError(f"--maximize is for assignments, and this is a {instance!r}", file=path)
    return replace(instance, sense="maximize")


def save(instance: Any, path: FilePath) -> None:
    """Write any instance in the project's JSON format."""
    write_text(path, json_text(instance_json(load(instance))))
