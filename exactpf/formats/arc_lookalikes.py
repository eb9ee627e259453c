"""Lists of arcs that would otherwise pass for cost matrices."""

import re

from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError
from .cells import looks_numeric
from .table import Line

AS_ARCS = (
    "if it lists arcs, say which columns are the ends with a header like from,to,capacity,cost, "
    "and pass --source and --sink, or --supply"
)
_AS_COSTS = "if it holds an assignment's costs, pass --input-format matrix"
_ARC_DATA = re.compile(
    r"((arc|edge|unit|max|min) )?(capacit(y|ies|é|ad)|cap|costs?|weights?|distance|dist|length|flow"
    r"|price|profit|upper|lower|kapazität|kosten|coût|costo)",
    re.I,
)


def is_arc_data(name: str) -> bool:
    """Whether a column is named like a number that an arc has."""
    return bool(_ARC_DATA.fullmatch(re.sub(r"[(\[].*", "", name).replace("_", " ").strip()))


def refuse_arc_list(header: Line | None, body: list[Line]) -> None:
    """Refuse what is most likely a list of arcs, and warn of what may be one."""
    named = [cell for cell in header.cells[1:] if is_arc_data(cell)] if header else []
    if header and named and len(header.cells) > 2:
        cause = f"the column {brief(named[0])} is named like an arc's, not like a task"
        if header.cells[0] and looks_numeric(body[0].cells[0]):
            raise InputError(f"{cause}; {AS_ARCS}; {_AS_COSTS}", header.number)
        doubt(f"{cause}, but is read as a task; {AS_ARCS}; {_AS_COSTS}", header.number)
        return
    width = len(body[0].cells)
    corner = header.cells[0].lower() if header else None
    indexed = corner in ("id", "arc", "edge") or (corner == "" and looks_numeric(body[0].cells[0]))
    first = 1 if indexed else 0  # the column of the tails
    ends = [line.cells[first : first + 2] for line in body]
    if not 2 <= width - first <= 6 or len(body) < 2:
        return
    if not all(re.fullmatch(r"[0-9]{1,18}", cell) for pair in ends for cell in pair):
        return
    pairs = [(int(tail), int(head)) for tail, head in ends]
    likely, possible = _likeness(pairs, width - first)
    if _is_tall_and_uniform(pairs, [line.cells[first + 2 :] for line in body]):
        likely, possible = False, likely
    cause = "the first two columns look like the ends of arcs"
    if likely:
        raise InputError(f"{cause}; {AS_ARCS}; {_AS_COSTS}", body[0].number)
    if possible:
        doubt(f"{cause}, but are read as costs; {AS_ARCS}; {_AS_COSTS}", body[0].number)


def _is_tall_and_uniform(pairs: list[tuple[int, int]], others: list[list[str]]) -> bool:
    """Many unsorted rows of small costs fill a range of numbers by chance, in every column."""
    tails, top = [tail for tail, _ in pairs], max(map(max, pairs))
    in_range = {str(number) for number in range(min(top, 100) + 2)}
    same_range = all(cell in in_range for cells in others for cell in cells)
    return len(pairs) > 6 and same_range and tails != sorted(tails)


def _likeness(pairs: list[tuple[int, int]], width: int) -> tuple[bool, bool]:
    """Whether the pairs are likely, and whether they are possibly, the arcs of a network."""
    tails, heads = {tail for tail, _ in pairs}, {head for _, head in pairs}
    nodes, tall = tails | heads, len(pairs) > width
    numbered = min(nodes) <= 1 and max(nodes) - min(nodes) + 1 == len(nodes) <= len(pairs) + 1
    distinct, loopless = len(set(pairs)) == len(pairs), all(tail != head for tail, head in pairs)
    complete = distinct and len(pairs) == len(tails) * len(heads) > 3
    simple = numbered and distinct and loopless and len(nodes) > 2
    if tall and width > 2 and (simple or (numbered and complete)):
        return True, True
    if width == 2:
        return False, tall and simple
    if not tall:
        return False, simple and (width == 3 or len(pairs) > 2)
    ordered = [tail for tail, _ in pairs] == sorted(tail for tail, _ in pairs)
    few_nodes = len(nodes) <= len(pairs) + 1 and distinct and loopless
    is_telling = ordered or min(nodes) >= 10 or len(pairs) > 3 * width
    return False, (numbered and (distinct or loopless)) or (few_nodes and is_telling)
