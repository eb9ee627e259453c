"""Arc tables and supply tables: delimited text with a header."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import lru_cache

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError, located
from ..model.instance import Network
from .arc_lookalikes import is_arc_data
from .builder import NetworkBuilder
from .cells import NumberReader, looks_numeric
from .table import Line, Table

_ARC_COLUMNS = {
    "tail": ("tail", "from", "source"),
    "head": ("head", "to", "target"),
    "capacity": ("capacity", "cap", "upper", "upper bound"),
    "cost": ("cost", "weight"),
    "lower": ("lower", "low", "lower bound"),
}
# Other words for the ends count only in pairs, since each alone may name a task.
_OTHER_ENDS = {
    "tail": ("tail", "from", "source", "src", "start", "origin", "u", "i", "1", "von"),
    "head": (
        "head",
        "to",
        "target",
        "dst",
        "dest",
        "destination",
        "end",
        "sink",
        "v",
        "j",
        "2",
        "nach",
    ),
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
    roles = [known.get(" ".join(cell.lower().replace("_", " ").split())) for cell in line.cells]
    if "tail" in columns and not {"tail", "head"} <= set(roles):
        ends = [_end(cell) for cell in line.cells]
        has_numbers = any(map(looks_numeric, line.cells))
        if ends.count("tail") == ends.count("head") == 1 and not has_numbers:
            return [end or role for end, role in zip(ends, roles, strict=True)]
    return roles


@lru_cache(1024)
def _end(cell: str) -> str | None:
    word = re.sub(r"node|vertex|id$|[\s_-]", "", cell.lower())
    return next((end for end, words in _OTHER_ENDS.items() if word in words), None)


def _is_arc_header(line: Line) -> bool:
    roles = _roles(line, _ARC_COLUMNS)
    if not {"tail", "head"} <= set(roles):
        return False
    ends = [cell for cell, role in zip(line.cells, roles, strict=True) if role in _OTHER_ENDS]
    usual = all(cell.lower() in _ARC_COLUMNS["tail"] + _ARC_COLUMNS["head"] for cell in ends)
    side_by_side = abs(roles.index("tail") - roles.index("head")) == 1
    leading = roles[0] in _OTHER_ENDS or sum(map(bool, line.cells[1:])) > 2
    spelled_out = side_by_side and leading and all(len(cell) > 1 for cell in ends)
    return usual or spelled_out or any(map(is_arc_data, line.cells))


def is_arc_table(table: Table) -> bool:
    """Whether some row is a header with a tail and a head."""
    return any(map(_is_arc_header, table.filled()[:50]))


def _records(
    table: Table, columns: Columns, keys: set[str]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row below the header, by the roles of its columns."""
    lines = table.filled()
    start = next((k for k, line in enumerate(lines) if keys <= set(_roles(line, columns))), None)
    if start is None:
        needed = " and ".join(sorted(keys, reverse=True))
        raise InputError(
            f"the table needs a header that says which columns are {needed}; "
            f"the columns may be {', '.join(columns)}",
            1,
        )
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
    _doubt_skipped(lines[:start], lines[start + 1 :], len(header.cells), titled[0])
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


def _doubt_skipped(above: list[Line], body: list[Line], width: int, first_titled: int) -> None:
    """What is skipped as a title or as an index may hold data."""
    for line in above:
        if len(line.cells) == width and all(line.cells) and looks_numeric(line.cells[-1]):
            doubt("the row stands above the header and is skipped; move or remove it", line.number)
    for j in range(first_titled):
        cells = [cell for line in body for cell in line.cells[j : j + 1] if cell]
        if any(map(looks_numeric, cells)) and len(set(cells)) < len(body):
            doubt(f"column {j + 1} has no name and is skipped; name it, or call it 'note'")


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


def _ends_found(table: Table) -> str:
    for line in filter(_is_arc_header, table.filled()[:50]):
        names = dict(zip(_roles(line, _ARC_COLUMNS), line.cells, strict=True))
        return (
            f". Are the columns {brief(names['tail'])} and {brief(names['head'])} the ends of its "
            "arcs? If not, say which columns are by naming them from and to, "
            "or pass --input-format matrix for a cost matrix"
        )
    return ""


def read_arc_table(
    table: Table,
    terminals: tuple[str, str] | None,
    supply: Mapping[str, Number] | None,
    decimal: str | None,
) -> Network:
    """A max-flow instance between the terminals, or a min-cost instance with the supplies."""
    if (terminals is None) == (supply is None):
        raise InputError(
            f"an arc table needs either --source and --sink, or --supply TABLE{_ends_found(table)}"
        )
    records = list(_records(table, _ARC_COLUMNS, {"tail", "head"}))
    if not records:
        raise InputError("the table has a header but no arcs", table.filled()[-1].number)
    numbers, builder = _number_reader(table, records, decimal), NetworkBuilder()
    touched = {record[end] for _, record in records for end in ("tail", "head")}
    spellings: dict[str, str] = {}
    _refuse_twins(spellings, *(supply or ()))
    for line, record in records:
        with located(line=line):
            _refuse_twins(spellings, record["tail"], record["head"])
            lower = numbers.number(record.get("lower") or "0")
            capacity = numbers.capacity(record.get("capacity", ""), lower)
            cost = 0 if terminals else numbers.number(record.get("cost", "0"))
            builder.add_arc(record["tail"], record["head"], lower, capacity, cost)
    if terminals and any(record.get("cost", "0") not in ("", "0") for _, record in records):
        doubt(
            "--source and --sink ask for a maximum flow, so the column of costs or weights is "
            "ignored; pass --supply TABLE to use it, or call it 'capacity' or 'note'"
        )
    for name, amount in (supply or {}).items():
        if amount and name not in touched:
            doubt(f"the node {brief(name)} has a supply or demand but no arc; check its spelling")
    return builder.max_flow(*terminals) if terminals else builder.min_cost(supply or {})
