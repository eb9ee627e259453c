"""Circuits as the simple cycles of the pseudoflow network (Theorem 2.1)."""

from collections.abc import Iterator

from ..checker.core.algebra import Vector
from ..checker.core.budget import Budget
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Moves

Leaving = list[dict[tuple[int, int], int]]  # for each node, (variable, sign) -> the next node


def cycle_circuits(
    space: NetworkSpace, moves: Moves, budget: Budget, *, both_signs: bool
) -> Iterator[Vector]:
    """Every circuit made of the given moves, in memory proportional to the network.

    Each cycle is found once, from its last variable. Without ``both_signs`` that
    variable only rises, which gives one circuit of each pair +g, -g.
    """
    leaving: Leaving = [{} for _ in range(space.dummy + 1)]
    allowed = set(moves)
    for variable in sorted({variable for variable, _ in moves}):
        signs = [sign for sign in (1, -1) if (variable, sign) in allowed]
        for sign in signs if both_signs else signs[:1]:
            tail, head = space.ends(variable, sign)
            yield from _closings(leaving, head, tail, {variable: sign}, budget)
        for sign in signs:
            tail, head = space.ends(variable, sign)
            leaving[tail][variable, sign] = head


def _closings(
    leaving: Leaving, start: int, goal: int, circuit: Vector, budget: Budget
) -> Iterator[Vector]:
    """The simple paths from start to goal, with Johnson's blocking of dead ends."""
    if start == goal:
        budget.spend(1)
        yield circuit
        return
    blocked, waiting = {start}, dict[int, set[int]]()
    stack, fruitful = [(start, iter(leaving[start].items()))], [False]
    while stack:
        node, moves = stack[-1]
        for (variable, sign), head in moves:
            if head == goal:
                budget.spend(len(circuit))
                fruitful[-1] = True
                yield {**circuit, variable: sign}
            elif head not in blocked:
                circuit[variable] = sign
                blocked.add(head)
                stack.append((head, iter(leaving[head].items())))
                fruitful.append(False)
                break
        else:
            budget.spend(len(leaving[node]))
            stack.pop()
            circuit.popitem()
            if not fruitful.pop():
                for head in leaving[node].values():
                    waiting.setdefault(head, set()).add(node)
            elif stack:
                fruitful[-1] = True
                blocked.remove(node)
                if node in waiting:
                    _unblock(waiting.pop(node), blocked, waiting)


def _unblock(nodes: set[int], blocked: set[int], waiting: dict[int, set[int]]) -> None:
    while nodes:
        node = nodes.pop()
        if node in blocked:
            blocked.remove(node)
            nodes.update(waiting.pop(node, ()))
