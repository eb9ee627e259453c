"""Networks from arcs between named nodes."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from ..checker.core.algebra import Number
from ..checker.core.forms import Form
from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError
from ..model.instance import Arc, Network, checked_arc, number_nodes


def _bare_spelling(name: str) -> str:
    """A name without what people vary by mistake: case, accents, spacing and leading zeros."""
    if number := re.fullmatch(r"\s*\+?0*([0-9]+)(\.0*)?\s*", name):
        return number[1]
    decomposed = unicodedata.normalize("NFKD", name).casefold()
    plain = re.sub(r"[\u0300-\u036f\u200b-\u200d\ufeff]", "", decomposed).strip().rstrip(".")
    return re.sub(r"(?<=[^\W\d_])[\s_-]+(?=[^\W_])", "", plain)


def checked_bounds(
    tail: int, head: int, lower: Number, capacity: Number | None, cost: Number
) -> Arc:
    """As ``checked_arc``, for bounds that may have parameters."""
    try:
        return checked_arc(tail, head, lower, capacity, cost)
    except InputError as error:
        if any(isinstance(bound, Form) for bound in (lower, capacity)):
            raise InputError(f"{error.cause} at the sample values") from None
        raise


class NetworkBuilder:
    """Numbers the nodes in the order in which they are first named."""

    def __init__(self, nodes: Iterable[str] | None = None) -> None:
        """If the nodes are listed here, any other name is an error."""
        self._index = number_nodes(nodes or ())
        self._arcs: list[Arc] = []
        self._closed = nodes is not None

    def node(self, name: str) -> int:
        """The node's number."""
        if self._closed and name not in self._index:
            raise InputError(f"{brief(name)} is not among the nodes")
        return self._index.setdefault(name, len(self._index))

    def add_arc(
        self, tail: str, head: str, lower: Number, capacity: Number | None, cost: Number
    ) -> None:
        """Append an arc."""
        self._arcs.append(checked_bounds(self.node(tail), self.node(head), lower, capacity, cost))

    def _doubt_twins(self) -> None:
        """Where no nodes are listed, a slip in a name makes a new one."""
        if self._closed:
            return
        spellings: dict[str, str] = {}
        for name in self._index:
            if (first := spellings.setdefault(_bare_spelling(name), name)) != name:
                doubt(
                    f"{brief(first)} and {brief(name)} are read as two nodes; if they are one, "
                    "spell it in one way; if not, rename one, or list both under 'nodes' in JSON"
                )
                return

    def min_cost(self, supply: Mapping[str, Number], kind: str = "min-cost") -> Network:
        """The instance with these supplies; other nodes have none."""
        for name in supply:
            self.node(name)
        self._doubt_twins()
        amounts = tuple(supply.get(name, 0) for name in self._index)
        return Network(kind, tuple(self._index), amounts, tuple(self._arcs))

    def max_flow(self, source: str, sink: str) -> Network:
        """The instance between these terminals."""
        for name in (source, sink):
            if name not in self._index:
                raise InputError(f"the source or sink {brief(name)} is not a node")
        self._doubt_twins()
        terminals = self._index[source], self._index[sink]
        supply = (0,) * len(self._index)
        return Network("max-flow", tuple(self._index), supply, tuple(self._arcs), terminals)
