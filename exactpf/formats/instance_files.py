"""Instances in files: the content tells the format."""

import os
import re
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from ..checker.core.algebra import Number
from ..model.doubts import gathered
from ..model.errors import InputError, located
from ..model.instance import Instance, Network
from .arc_table import is_arc_table, read_arc_table, read_supply_table
from .cost_matrix import read_cost_matrix
from .dimacs import PROBLEM_LINE, read_dimacs
from .document import parse_json
from .families import redeclared
from .files import FilePath, read_text
from .foreign import refuse_foreign_format
from .four_ti_two import read_matrix
from .ine import is_ine, read_ine
from .json_instance import read_instance
from .lp import is_lp, read_lp
from .mps import is_mps, read_mps
from .or_library import is_or_library, read_or_library
from .parameters import UNDECLARED, Declaration
from .shipped import file_or_case
from .table import Table, read_table
from .titles import doubt_sense

_MPS_LAYOUTS = {"mps": None, "fixed-mps": True, "free-mps": False}  # whether it is fixed
INPUT_FORMATS: tuple[str, ...] = ("dimacs", "matrix", "or-library", "arcs", "json", "ine", "4ti2")
INPUT_FORMATS += (*_MPS_LAYOUTS, "lp")
DECIMALS = ("point", "comma")
_SUFFIXES = {".json": "json", ".ine": "ine", ".mat": "4ti2", ".cir": "4ti2"}
_SUFFIXES |= {".mps": "mps", ".lp": "lp"}
_SUFFIXES |= dict.fromkeys((".min", ".max", ".asn"), "dimacs")


class Reading(NamedTuple):
    """The options that say how a file is to be read."""

    terminals: tuple[str, str] | None = None
    supply: FilePath | Mapping[Any, Any] | None = None
    input_format: str | None = None
    labels: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    maximize: bool = False  # load() applies it; a reader only needs it to judge a title
    declared: Declaration = UNDECLARED


def read_instance_file(path: str, reading: Reading) -> Instance:
    """The instance in a file."""
    with located(file=path):
        return _parse_instance(read_text(file_or_case(path), reading.encoding), path, reading)


def _parse_instance(text: str, path: str, reading: Reading) -> Instance:
    suffix = os.path.splitext(path.lower().removesuffix(".gz"))[1]
    table = cache(partial(read_table, text))
    kind = reading.input_format or _format_of(text, table, suffix)
    if kind == "json":
        refuse_arc_options(reading.terminals, reading.supply)
        return _read_json_instance(text, path, reading)
    return redeclared(_read_plain_instance(kind, text, table, path, reading), reading.declared)


def _read_plain_instance(
    kind: str, text: str, table: Callable[[], Table], path: str, reading: Reading
) -> Instance:
    """An instance in a format that has no parameters."""
    terminals, decimal = reading.terminals, reading.decimal
    supply = read_supplies(reading)
    asks_for_arcs = terminals is not None or supply is not None
    if kind == "arcs" or (kind == "matrix" and asks_for_arcs and not reading.input_format):
        return read_arc_table(table(), terminals, supply, decimal)
    refuse_arc_options(terminals, supply)
    if kind == "matrix":
        return read_cost_matrix(
            table(), reading.labels, decimal, reading.maximize, bool(reading.input_format)
        )
    if kind == "4ti2":
        return read_matrix(text, decimal, path)
    if kind == "ine":
        return read_ine(text, decimal, path)
    if kind in _MPS_LAYOUTS:
        return read_mps(text, _MPS_LAYOUTS[kind])
    if kind == "lp":
        return read_lp(text)
    network = (read_dimacs if kind == "dimacs" else read_or_library)(text, decimal)
    if network.type == "assignment":
        lines = enumerate(text.split("\n", 50)[:50], 1)
        doubt_sense(lines, reading.maximize)
    return network


def _read_json_instance(text: str, path: str, reading: Reading) -> Instance:
    document = parse_json(text, path)
    instance, maximize = read_instance(document, reading.declared), reading.maximize
    if isinstance(instance, Network) and instance.type == "assignment" and document.is_mapping:
        sense = document.items().get("sense")
        if sense is None:
            doubt_sense([(None, instance.note.get("title", ""))], maximize)
        elif maximize and instance.sense != "maximize":
            sense.fail("the instance is minimised, but --maximize is given; drop one of them")
    return instance


def _format_of(text: str, table: Callable[[], Table], suffix: str) -> str:
    if not text.strip():
        raise InputError("the file is empty")
    if re.match(r'\{"format": ?"exactpf-log"', text):
        raise InputError("this is a proof log, not an instance; pass it to 'exactpf check'")
    refuse_foreign_format(text, suffix)
    if re.match(r"\s*(\{|\[\s*\[)", text):
        return "json"
    # Before DIMACS, since 'p max 1' may be a line of MPS. An .ine file may quote its source.
    if is_mps(text) and not is_ine(text):
        return "mps"
    if is_lp(text) and not is_ine(text):
        return "lp"
    if PROBLEM_LINE.search(text):
        return "dimacs"
    if is_ine(text):
        return "ine"
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if is_arc_table(table()):
        return "arcs"
    if len(re.findall(r"^a \+?[0-9]+ \+?[0-9]+ ", text, re.M)) > 1:
        return "dimacs"  # which has lost its problem line
    return "or-library" if is_or_library(text, suffix) else "matrix"


def refuse_arc_options(terminals: object, supply: object) -> None:
    """Only a list of arcs takes these options."""
    if terminals is not None or supply is not None:
        raise InputError(
            "--source, --sink and --supply are for arc tables; this instance has its own"
        )


def read_supplies(reading: Reading) -> Mapping[str, Number] | None:
    """Those of the option ``supply``, from its table if it names a file."""
    if reading.supply is None or isinstance(reading.supply, Mapping):
        return reading.supply
    path = os.fspath(reading.supply)
    with located(file=path), gathered(path):
        table = read_table(read_text(reading.supply, reading.encoding))
        return read_supply_table(table, reading.decimal)
