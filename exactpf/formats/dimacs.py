"""DIMACS min, max and asn files."""

import re
from functools import cache

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.errors import InputError
from ..model.instance import Arc, Network, checked_arc, limit_size
from .cells import NumberReader, whole_number

PROBLEM_LINE = re.compile(
    r"^[^\S\n]*p([^\S\n]|[,;])[^\S\n]*(min|max|asn|sp|edge|cnf)\b", re.I | re.M
)
_TYPES = {"min": "min-cost", "max": "max-flow", "asn": "assignment"}
_SHAPES = {
    ("min-cost", "n"): "n ID SUPPLY",
    ("min-cost", "a"): "a TAIL HEAD LOW CAP COST",
    ("max-flow", "n"): "n ID s|t",
    ("max-flow", "a"): "a TAIL HEAD CAP",
    ("assignment", "n"): "n ID",
    ("assignment", "a"): "a LEFT RIGHT COST",
}


def read_dimacs(text: str, decimal: str | None = None) -> Network:
    """The network of a DIMACS file, whose nodes are named 1 to n."""
    found = PROBLEM_LINE.search(text)
    if not found:
        raise InputError("the DIMACS problem line is missing; add one like 'p min NODES ARCS'")
    first = text.count("\n", 0, found.start()) + 1
    separator = found[1] if found[1] in ",;" else " "
    lines = text.lower().replace(separator, " ").split("\n")
    data = [line for line in lines[first:] if "," in line or "." in line]
    cells = (cell for line in data if not line.lstrip().startswith("c") for cell in line.split())
    number = 0
    try:
        for number, line in enumerate(lines[: first - 1], 1):  # noqa: B007 (read by the handler)
            if re.match(r"\s*[na]\s+\+?[0-9]+(\s+[-+0-9st]|\s*$)", line):
                raise InputError("a node or arc line stands before the problem line; move it down")
        number = first
        reader = _Reader(lines[first - 1].split(), NumberReader(cells, separator, decimal))
        for number, line in enumerate(lines[first:], first + 1):
            words = line.split()
            if words and words[0][0] != "c":
                reader.read(words, number)
        number = first
        return reader.network()
    except InputError as error:
        error.line = error.line or number
        raise


class _Reader:
    """Collects the lines that follow the problem line."""

    def __init__(self, words: list[str], numbers: NumberReader) -> None:
        if len(words) != 4 or words[1] not in _TYPES:
            raise InputError("the problem line must read 'p min|max|asn NODES ARCS'")
        self.type = _TYPES[words[1]]
        self.number, self.capacity = cache(numbers.number), cache(numbers.capacity)
        self.size = whole_number(words[2], "the number of nodes")
        self.declared = whole_number(words[3], "the number of arcs")
        limit_size(self.size, self.declared)
        self.index = {str(node + 1): node for node in range(self.size)}
        self.widths = {kind: len(_SHAPES[self.type, kind].split()) for kind in "na"}
        self.supply: list[Number] = [-1 if self.type == "assignment" else 0] * self.size
        self.described: dict[int, int] = {}
        self.terminals: dict[str, int] = {}
        self.arcs: list[Arc] = []
        self.arc_lines: list[int] = []

    def node(self, word: str) -> int:
        node = self.index.get(word)
        if node is None:
            node = whole_number(word, "a node") - 1
            if not 0 <= node < self.size:
                raise InputError(
                    f"node {word} is outside 1 to {self.size}, set by the problem line"
                )
        return node

    def read(self, words: list[str], line: int) -> None:
        kind = words[0]
        if kind not in self.widths:
            cause = "a second problem line" if kind == "p" else f"a line starts with {brief(kind)}"
            raise InputError(f"{cause}; after the problem line come only 'c', 'n' and 'a' lines")
        if len(words) != self.widths[kind]:
            raise InputError(
                f"the line has {len(words)} fields; write '{_SHAPES[self.type, kind]}'"
            )
        if kind == "n":
            self.describe(words, line)
            return
        tail, head = self.node(words[1]), self.node(words[2])
        if self.type == "min-cost":
            lower = self.number(words[3])
            data = lower, self.capacity(words[4], lower), self.number(words[5])
        elif self.type == "max-flow":
            data = 0, self.capacity(words[3], 0), 0
        else:
            data = 0, 1, self.number(words[3])
        self.arcs.append(checked_arc(tail, head, *data))
        self.arc_lines.append(line)

    def describe(self, words: list[str], line: int) -> None:
        node = self.node(words[1])
        if node in self.described:
            earlier = self.described[node]
            raise InputError(
                f"node {node + 1} has a repeated 'n' line (see line {earlier}); keep one"
            )
        self.described[node] = line
        if self.type == "max-flow":
            if words[2] not in ("s", "t") or words[2] in self.terminals:
                raise InputError("a max-flow file has one 'n ID s' line and one 'n ID t' line")
            self.terminals[words[2]] = node
        else:
            self.supply[node] = 1 if self.type == "assignment" else self.number(words[2])

    def network(self) -> Network:
        if len(self.arcs) != self.declared:
            raise InputError(
                f"the problem line declares {self.declared} arcs, but the file has "
                f"{len(self.arcs)}; correct the count, or see whether the file is cut short"
            )
        if self.type == "max-flow" and len(self.terminals) < 2:
            raise InputError("the source or the sink is missing; add 'n ID s' and 'n ID t'")
        if self.type == "assignment":
            for arc, line in zip(self.arcs, self.arc_lines, strict=True):
                if (self.supply[arc.tail], self.supply[arc.head]) != (1, -1):
                    raise InputError(
                        "an arc must go from a node with an 'n' line to one without", line
                    )
        terminals = tuple(node for _, node in sorted(self.terminals.items()))
        return Network(
            self.type, tuple(self.index), tuple(self.supply), tuple(self.arcs), terminals
        )
