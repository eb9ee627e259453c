"""Transportation problems: a table of costs with a margin of supplies and one of demands."""

import re
from collections.abc import Callable, Sequence

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError, located
from ..model.instance import Arc, Network
from ..model.numbers import exact
from .assignment import forbids, is_placeholder, pair_cost

SURPLUS = "unused supply"
_WORDS = {
    "supply": re.compile(
        r"suppl(y|ies)|capacit(y|ies|é|ät|ad)|cap|avail(able|ability|abilities)?|stocks?"
        r"|production|output|inventory|offer|angebot|vorrat|kapazität|offre|oferta|offerta"
    ),
    "demand": re.compile(
        r"demand(s|ed|e|a)?|require(d|ments?)|req|need(s|ed)?|orders?|bedarf|nachfrage|domanda"
    ),
}
_SYMBOLS = {"ai": "supply", "si": "supply", "bj": "demand", "dj": "demand"}
_ALSO_TASKS = re.compile(r"stocks?|production|output|inventory|offer|orders?|cap|requirements|..")


def margin_kind(name: str) -> str | None:
    """'supply' or 'demand', if the name is that of such a row or column.

    >>> [margin_kind(name) for name in ("Capacity (t)", "Total demand", "Supply 2")]
    ['supply', 'demand', None]
    """
    bare = re.sub(r"[(\[].*", "", name.lower()).strip()
    if symbol := _SYMBOLS.get(bare.replace("_", "")):
        return symbol
    if re.search(r"[0-9]$|\s[a-h]$", bare):  # one of several places
        return None
    words = re.findall(r"[^\W_]+", bare)
    kinds = [kind for kind, pattern in _WORDS.items() if any(map(pattern.fullmatch, words))]
    return kinds[0] if len(kinds) == 1 else None


def _margin(names: Sequence[str], kind: str) -> int | None:
    found = [k for k, name in enumerate(names) if margin_kind(name) == kind]
    if len(found) > 1:
        found = [k for k in found if names[k].lower() == kind]
    return found[0] if len(found) == 1 else None


def margins(row_names: Sequence[str], column_names: Sequence[str]) -> tuple[int, int] | None:
    """The row and the column that hold the supplies and demands, whichever holds which."""
    for in_row, in_column in (("demand", "supply"), ("supply", "demand")):
        row, column = _margin(row_names, in_row), _margin(column_names, in_column)
        if row is not None and column is not None:
            return row, column
    return None


def doubt_lone_margin(row_names: Sequence[str], column_names: Sequence[str]) -> None:
    """Warn of an assignment with a person or task that is named like a margin."""
    for what, names in (("row", row_names), ("column", column_names)):
        for name in names:
            if margin_kind(name) and not _ALSO_TASKS.fullmatch(name.lower()):
                doubt(
                    f"the {what} {brief(name)} is read as costs of an assignment; a transportation "
                    "table needs one column 'Supply' and one row 'Demand'. Add them, or rename it"
                )
                return


def transportation_network(
    row_names: Sequence[str],
    column_names: Sequence[str],
    rows: Sequence[Sequence[object]],
    number: Callable[[str], Number] = exact,
    lines: Sequence[int] = (),
) -> Network | None:
    """The min-cost instance of a table with both margins; None, perhaps with a warning, if not.

    Cells are text, which ``number`` reads, or numbers. ``lines`` places each row in its file.

    >>> transportation_network(["A", "Demand"], ["P", "Supply"], [[4, 2], [2, None]])
    min-cost network with 2 nodes and 1 arc
    """
    found = margins(row_names, column_names)
    if found is None:
        doubt_lone_margin(row_names, column_names)
        return None
    margin_row, margin_column = found
    kept_rows = [i for i in range(len(row_names)) if i != margin_row]
    kept_columns = [j for j in range(len(column_names)) if j != margin_column]
    if not kept_rows or not kept_columns:
        raise InputError("the transportation table has supplies and demands but no costs")

    def amount(i: int, j: int) -> Number:
        cell, place = rows[i][j], column_names[j] if i == margin_row else row_names[i]
        with located(line=lines[i] if lines else None):
            if forbids(cell) or is_placeholder(cell):
                raise InputError(f"{brief(place)} has no finite supply or demand; write a number")
            value = number(cell) if isinstance(cell, str) else exact(cell)
            if value < 0:
                raise InputError(f"{brief(place)} has a negative supply or demand; drop the sign")
            return value

    costs = []
    for i in kept_rows:
        with located(line=lines[i] if lines else None):
            costs.append([pair_cost(rows[i][j], number) for j in kept_columns])
    sources = [(row_names[i], amount(i, margin_column)) for i in kept_rows]
    sinks = [(column_names[j], amount(margin_row, j)) for j in kept_columns]
    with located(line=lines[margin_row] if lines else None):
        totals = [sum(value for _, value in side) for side in (sources, sinks)]
        _check_corner(rows[margin_row][margin_column], totals, number)
    if margin_kind(row_names[margin_row]) == "supply":
        return _network(sinks, sources, [list(column) for column in zip(*costs, strict=True)])
    return _network(sources, sinks, costs)


def _check_corner(cell: object, totals: list[Number], number: Callable[[str], Number]) -> None:
    """Where the margins meet stands nothing, a total, or both totals."""
    if forbids(cell) or is_placeholder(cell):
        return
    if isinstance(cell, str):
        stated = [number(part.strip()) for part in re.split(r"[/\\=]", cell)]
    else:
        stated = [exact(cell)]
    if any(value not in (0, *totals) for value in stated):
        raise InputError(
            f"the supplies and demands meet in {brief(cell)}, but their totals are {totals[0]} "
            f"and {totals[1]}; correct the table, or leave that cell empty"
        )


def _network(
    sources: list[tuple[str, Number]],
    sinks: list[tuple[str, Number]],
    costs: list[list[Number | None]],
) -> Network:
    for name, _ in sources + sinks:
        if not name or re.fullmatch(r"(grand |sub)?totals?|sum", name, re.I):
            raise InputError(f"{brief(name)} is no name for a place; name it, or remove it")
    supply, demand = (sum(value for _, value in side) for side in (sources, sinks))
    if supply > demand:
        doubt(
            f"the supplies total {supply} and the demands {demand}; the rest goes at no cost to an "
            f"added node {SURPLUS!r}. Add a destination for it to the table to settle this"
        )
        sinks, costs = [*sinks, (SURPLUS, supply - demand)], [[*row, 0] for row in costs]
    elif supply < demand:
        doubt(
            f"the supplies total {supply} and the demands {demand}, so the problem is infeasible; "
            f"to allow a shortage, add a source with the supply {demand - supply} and its costs"
        )
    if {name for name, _ in sources} & {name for name, _ in sinks}:
        sinks = [(f"{name}'", value) for name, value in sinks]
    arcs = tuple(
        Arc(i, len(sources) + j, 0, None, cost)
        for i, row in enumerate(costs)
        for j, cost in enumerate(row)
        if cost is not None
    )
    amounts = [value for _, value in sources] + [-value for _, value in sinks]
    names = tuple(name for name, _ in sources + sinks)
    return Network("min-cost", names, tuple(map(exact, amounts)), arcs)
