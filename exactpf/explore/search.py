"""The public functions that look for a small run with a property, and their arguments."""

from dataclasses import replace

from ..algorithms.catalogue import ALGORITHMS, choose_algorithm
from ..formats.document import PlacedValue
from ..formats.files import FilePath
from ..formats.load import load
from ..formats.sources import InstanceSource
from ..model.errors import InputError
from ..model.instance import Network
from ..model.options import DEFAULT_INSTANCES
from ..model.script import Script
from .finds import Search, certified_find
from .instance_classes import InstanceClass, Span
from .run_properties import Predicate, asking
from .shrinking import locally_minimal, opposite_arcs
from .sweeps import Sweep

_MOST_NODES = {"listed": 8, "drawn": 100}


def shrink(
    instance: InstanceSource,
    wanted: str | Predicate,
    algorithm: str | None = None,
    *,
    opposite: bool = True,
) -> Search:
    """Simplify an instance for as long as the algorithm's default run keeps the property.

    With ``opposite=False`` the instance must have no opposite arcs, and gets none.

    >>> arcs = [{"tail": u, "head": v, "capacity": c} for u, v, c in ["sa9", "ab4", "bt7"]]
    >>> network = {"type": "max-flow", "source": "s", "sink": "t", "arcs": arcs}
    >>> shrink(network, "no-objective", "preflow-push").instance
    max-flow network with 3 nodes and 1 arc
    """
    network = load(instance)
    if not isinstance(network, Network):
        raise InputError("only a network can be shrunk")
    if not opposite and (pair := opposite_arcs(network)):
        first, second = (network.nodes[node] for node in pair)
        raise InputError(
            f"opposite arcs are to be left out, but {first!r} and {second!r} have arcs both ways"
        )
    name = choose_algorithm(network, algorithm or network.script.algorithm)
    own = network.script.algorithm in (None, name)
    network = replace(network, script=Script(name, network.script.select if own else None))
    with asking(wanted, name) as asked:
        if not asked.holds(network):
            raise InputError(
                f"the run of {name} with its default choices lacks the property {asked}"
            )
        small, reason = locally_minimal(network, asked.holds, opposite)
        return certified_find(small, asked, reason, 0)


def _span(name: str, value: int | Span, least: int | None, usual: int) -> Span:
    """A pair of ends, or the upper end alone."""
    entry = PlacedValue(value, (name,))
    ends = entry.numbers(2) if isinstance(value, list | tuple) else [usual, entry.number()]
    if not isinstance(ends[0], int) or not isinstance(ends[1], int) or ends[0] > ends[1]:
        entry.fail(f"{ends[0]} to {ends[1]} is no range of whole numbers")
    if least is not None and ends[0] < least:
        entry.fail(f"the range must start at {least} or above")
    return ends[0], ends[1]


def search(
    wanted: str | Predicate,
    algorithm: str = "sspa",
    *,
    nodes: int | Span = 4,
    arcs: int | Span = 4,
    capacity: int | Span = 2,
    cost: int | Span = 1,
    supply: int = 2,
    parallel: bool = False,
    opposite: bool = True,
    labelled: bool = False,
    random: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    state: FilePath | None = None,
    budget: int = DEFAULT_INSTANCES,
) -> Search:
    """The first instance of a class whose run has the property, shrunk.

    The sweep is exhaustive up to isomorphism, or makes ``random`` draws. ``wanted`` is a
    property's name or a function of a run's certificate. A ``state`` file lets it resume.

    >>> search("no-objective", "preflow-push", nodes=3, arcs=2).instance
    max-flow network with 3 nodes and 1 arc
    """
    kind = ALGORITHMS[PlacedValue(algorithm, ("algorithm",)).choice(ALGORITHMS)].problems[0]
    spans = (
        _span("nodes", nodes, 2, 2),
        _span("arcs", arcs, 1, 1),
        _span("capacity", capacity, 0, 1),
    )
    for name, value in (
        ("supply", supply),
        ("random", random),
        ("workers", workers),
        ("budget", budget),
    ):
        PlacedValue(value or 0, (name,)).count()
    instances = InstanceClass(
        kind, *spans, _span("cost", cost, None, 0), supply, parallel, labelled, opposite
    )
    way = "listed" if random is None else "drawn"
    if instances.nodes[1] > _MOST_NODES[way] or instances.arcs[1] > 1000:
        raise InputError(
            "a sweep lists up to 8 nodes, or with --random draws up to 100, and 1,000 arcs"
        )
    with asking(wanted, algorithm) as asked:
        return Sweep(instances, asked, random, seed).carry_out(workers, scheduler, state, budget)
