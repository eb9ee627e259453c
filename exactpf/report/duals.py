"""A log's dual witness in the terms of a plain linear program."""

from ..checker.core.algebra import Number
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Space
from ..checker.core.syntax import Json, rational


def equation_multipliers(space: Space, dual: Json) -> list[Number]:
    """In the equations' order, the multiples of them that help to cancel the cost."""
    if isinstance(space, NetworkSpace):
        return [-rational(dual.get(node, "0")) for node in space.nodes]
    return [rational(dual.get(name, "0")) for name in space.equations]
