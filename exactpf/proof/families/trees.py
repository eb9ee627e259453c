"""Trees of cases that are kept in memory, so that equal cases can be merged."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...checker.core.hypotheses import Inequality
from .splitting import Case, Result, Split, Splitter


class Fork(NamedTuple):
    """A split, with the trees of its two sides."""

    inequality: Inequality
    holds: "Tree"
    fails: "Tree"


Tree = Fork | Case[object]


def merged_tree(nodes: Iterator[Split | Case[object]]) -> Tree:
    """The tree from its preorder, without the splits that part two cases of equal result."""
    above: list[tuple[Inequality, Tree | None]] = []
    for node in nodes:
        if isinstance(node, Split):
            above.append((node.inequality, None))
            continue
        tree: Tree = node._replace(facts=[])
        while above and (first := above[-1][1]) is not None:
            inequality, _ = above.pop()
            if isinstance(first, Case) and isinstance(tree, Case) and first.result == tree.result:
                tree = first
            else:
                tree = Fork(inequality, first, tree)
        if above:
            above[-1] = above[-1][0], tree
    return tree


def refined(
    tree: Tree, splitter: Splitter, cover: Callable[[Case[object]], Iterator[Split | Case[Result]]]
) -> Iterator[Split | Case[Result]]:
    """The tree in preorder, with each of its cases covered anew under its hypotheses."""
    if isinstance(tree, Case):
        yield from cover(tree)
        return
    yield Split(tree.inequality)
    for hypothesis, side in (
        (tree.inequality, tree.holds),
        (tree.inequality.negated(), tree.fails),
    ):
        splitter.hypotheses.push(hypothesis)
        yield from refined(side, splitter, cover)
        splitter.hypotheses.pop()
