"""One way in for every instance: the format is told by the content."""

import os
import re
from collections.abc import Mapping
from typing import Any

from ..checker.algebra import Number
from ..model.errors import InputError, located
from ..model.instance import Instance, Network, Polyhedron
from .arc_table import is_arc_table, read_arc_table, read_supply_table
from .cost_matrix import LABELS, read_cost_matrix
from .dimacs import PROBLEM_LINE, read_dimacs
from .document import Entry, parse_json
from .files import FilePath, read_text, write_text
from .four_ti_two import read_matrix
from .ine import BEGIN, read_ine
from .json_instance import instance_json, json_text, read_instance
from .or_library import is_or_library, read_or_library
from .python_objects import from_graph
from .table import read_table

INPUT_FORMATS = ("dimacs", "matrix", "or-library", "arcs", "json", "ine", "4ti2")
DECIMALS = ("point", "comma")
_SUFFIXES = {".json": "json", ".ine": "ine", ".mat": "4ti2", ".cir": "4ti2"}
_SUFFIXES |= dict.fromkeys((".min", ".max", ".asn"), "dimacs")


def load(
    instance: Any,
    *,
    source: object = None,
    sink: object = None,
    supply: FilePath | Mapping[Any, Any] | None = None,
    input_format: str | None = None,
    labels: str | None = None,
    decimal: str | None = None,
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
    if hasattr(instance, "is_directed") and supply is None:
        return from_graph(instance, terminals)
    if not isinstance(instance, str | os.PathLike):
        _refuse_arc_options(terminals, supply)
        return (
            instance
            if isinstance(instance, Network | Polyhedron)
            else read_instance(Entry(instance))
        )
    path = os.fspath(instance)
    amounts = None if supply is None else _supplies(supply, decimal)
    with located(file=path):
        return parse_instance(
            read_text(path), path, terminals, amounts, input_format, labels, decimal
        )


def parse_instance(
    text: str,
    path: str,
    terminals: tuple[str, str] | None = None,
    supply: Mapping[str, Number] | None = None,
    input_format: str | None = None,
    labels: str | None = None,
    decimal: str | None = None,
) -> Instance:
    """The instance in a file's text."""
    kind = input_format or _format_of(text, os.path.splitext(path)[1].lower())
    asks_for_arcs = terminals is not None or supply is not None
    if kind == "arcs" or (kind == "matrix" and asks_for_arcs and not input_format):
        return read_arc_table(read_table(text), terminals, supply, decimal)
    _refuse_arc_options(terminals, supply)
    if kind == "json":
        return read_instance(parse_json(text, path))
    if kind == "matrix":
        return read_cost_matrix(read_table(text), labels, decimal)
    if kind == "4ti2":
        return read_matrix(text, decimal)
    if kind == "ine":
        return read_ine(text, decimal)
    return (read_dimacs if kind == "dimacs" else read_or_library)(text, decimal)


def _format_of(text: str, suffix: str) -> str:
    if not text.strip():
        raise InputError("the file is empty")
    if re.match(r'\{"format": ?"exactpf-log"', text):
        raise InputError("this is a proof log, not an instance; pass it to 'exactpf check'")
    if re.match(r"\s*(\{|\[\s*\[)", text):
        return "json"
    if PROBLEM_LINE.search(text):
        return "dimacs"
    if BEGIN.search(text):
        return "ine"
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if is_arc_table(read_table(text)):
        return "arcs"
    if len(re.findall(r"^a [0-9]+ [0-9]+ ", text, re.M)) > 1:
        return "dimacs"  # which has lost its problem line
    return "or-library" if is_or_library(text, suffix) else "matrix"


def _refuse_arc_options(terminals: object, supply: object) -> None:
    if terminals is not None or supply is not None:
        raise InputError(
            "--source, --sink and --supply are for arc tables; this instance has its own"
        )


def _supplies(supply: FilePath | Mapping[Any, Any], decimal: str | None) -> dict[str, Number]:
    if isinstance(supply, Mapping):
        return {
            name: amount.number() for name, amount in Entry(supply, ("supply",)).items().items()
        }
    with located(file=os.fspath(supply)):
        return read_supply_table(read_table(read_text(supply)), decimal)


def save(instance: Any, path: FilePath) -> None:
    """Write any instance in the project's JSON format."""
    write_text(path, json_text(instance_json(load(instance))))
