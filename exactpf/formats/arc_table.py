"""Arc tables and supply tables: delimited text with a header."""

import unicodedata
from collections.abc import Iterator, Mapping

from ..checker.algebra import Number
from ..checker.syntax import brief
from ..model.errors import InputError, located
from ..model.instance import Network
from .builder import NetworkBuilder
from .cells import NumberReader
from .table import Line, Table

_ARC_COLUMNS = {
    "tail": ("tail", "from", "source"),
    "head": ("head", "to", "target"),
    "capacity": ("capacity", "cap", "upper", "upper bound"),
    "cost": ("cost", "weight"),
    "lower": ("lower", "low", "lower bound"),
}
_SUPPLY_COLUMNS = {"node": ("node",), "supply": ("supply", "b"), "demand": ("demand",)}
_REMARKS = (
    "id",
    "name",
    "label",
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "description",
)

Columns = Mapping[str, tuple[str, ...]]


def _roles(line: Line, columns: Columns) -> list[str | None]:
    known = {word: role for role, words in columns.items() for word in words}
    return [known.get(" ".join(cell.lower().replace("_", " ").split())) for cell in line.cells]


def is_arc_table(table: Table) -> bool:
    """Whether some row is a header with a tail and a head."""
    return any({"tail", "head"} <= set(_roles(line, _ARC_COLUMNS)) for line in table.filled()[:50])


def _records(
    table: Table, columns: Columns, keys: set[str]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row below the header, by the roles of its columns."""
    lines = table.filled()
    start = next((k for k, line in enumerate(lines) if keys <= set(_roles(line, columns))), None)
    if start is None:
        raise InputError(f"the table needs a header with the columns {', '.join(columns)}", 1)
    header, roles = lines[start], _roles(lines[start], columns)
    for cell, role in zip(header.cells, roles, strict=True):
        if role and roles.count(role) > 1:
            raise InputError(f"two columns give the {role}; keep one", header.number)
        if not role and cell and cell.lower() not in _REMARKS:
            raise InputError(
                f"the column {brief(cell)} is not one of {', '.join(columns)}; rename it, "
                "or call it 'note' to have it skipped",
                header.number,
            )
    titled = [j for j, cell in enumerate(header.cells) if cell]
    for line in lines[start + 1 :]:
        stray = any(cell and j > titled[0] and j not in titled for j, cell in enumerate(line.cells))
        if stray or len(line.cells) <= titled[-1]:
            raise InputError(
                "the row's cells do not line up with the header's columns", line.number
            )
        pairs = zip(roles, line.cells, strict=False)
        record = {role: unicodedata.normalize("NFC", cell) for role, cell in pairs if role}
        if not all(record[key] for key in keys):
            raise InputError(f"the row lacks its {' or '.join(sorted(keys))}", line.number)
        if _roles(line, columns) == roles:
            raise InputError("the header is repeated; remove this row", line.number)
        yield line.number, record


def _number_reader(
    table: Table, records: list[tuple[int, dict[str, str]]], decimal: str | None
) -> NumberReader:
    names = ("tail", "head", "node")
    cells = (cell for _, record in records for role, cell in record.items() if role not in names)
    return NumberReader(cells, table.separator, decimal)


def read_supply_table(table: Table, decimal: str | None) -> dict[str, Number]:
    """Supplies by node, from the columns node and either supply or demand."""
    records = list(_records(table, _SUPPLY_COLUMNS, {"node"}))
    numbers, supply = _number_reader(table, records, decimal), dict[str, Number]()
    for line, record in records:
        with located(line=line):
            if len(record) != 2:
                raise InputError("a supply table has the column node, and either supply or demand")
            if record["node"] in supply:
                raise InputError(f"the node {brief(record['node'])} is listed twice; keep one row")
            amount = numbers.number(record.get("supply", record.get("demand")) or "0")
            supply[record["node"]] = amount if "supply" in record else -amount
    return supply


def _refuse_twins(spellings: dict[str, str], *names: str) -> None:
    """A table declares no nodes, so a slip in a name would silently make a new one."""
    for name in names:
        key = unicodedata.normalize("NFKC", name).casefold().rstrip(".") if len(name) > 1 else name
        if spellings.setdefault(key, name) != name:
            raise InputError(
                f"{brief(name)} and {brief(spellings[key])} are nearly one name; spell the node "
                "in one way, or give the two nodes more distinct names"
            )


def read_arc_table(
    table: Table,
    terminals: tuple[str, str] | None,
    supply: Mapping[str, Number] | None,
    decimal: str | None,
) -> Network:
    """A max-flow instance between the terminals, or a min-cost instance with the supplies."""
    if (terminals is None) == (supply is None):
        raise InputError("an arc table needs either --source and --sink, or --supply TABLE")
    records = list(_records(table, _ARC_COLUMNS, {"tail", "head"}))
    if not records:
        raise InputError("the table has a header but no arcs", table.filled()[-1].number)
    numbers, builder = _number_reader(table, records, decimal), NetworkBuilder()
    spellings: dict[str, str] = {}
    _refuse_twins(spellings, *(supply or ()))
    for line, record in records:
        with located(line=line):
            _refuse_twins(spellings, record["tail"], record["head"])
            lower = numbers.number(record.get("lower") or "0")
            capacity = numbers.capacity(record.get("capacity", ""), lower)
            cost = 0 if terminals else numbers.number(record.get("cost", "0"))
            builder.add_arc(record["tail"], record["head"], lower, capacity, cost)
    return builder.max_flow(*terminals) if terminals else builder.min_cost(supply or {})
