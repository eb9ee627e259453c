"""Sweeping a class of small instances for a run with a property."""

import json
import os
import re
from collections.abc import Iterable
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from ..algorithms.catalogue import ALGORITHMS, choose_algorithm
from ..formats.document import Entry, read_json
from ..formats.files import FilePath, write_text
from ..formats.json_instance import instance_json, json_text
from ..formats.load import load
from ..model.errors import InputError
from ..model.instance import Network
from ..model.progress import tell
from ..model.script import Script
from ..proof.certificate import Certificate
from .families import Family, Piece, Span, node_names
from .properties import Predicate, Property
from .shrinking import locally_minimal
from .workers import in_order

DEFAULT_INSTANCES = 10_000_000
_DRAWS = 500
_MOST_NODES = {"listed": 8, "drawn": 100}
_LOCAL = "locally minimal: no single deletion, merger or smaller number keeps the property"


@dataclass(frozen=True, repr=False)
class Search:
    """What a search or a shrinking found."""

    verdict: str  # certified: found. refuted: the class holds none. undecided: neither.
    reason: str  # in what sense the find is small, or how far the search went
    examined: int
    instance: Network | None = None
    certificate: Certificate | None = None
    _property: Property | None = None

    def __bool__(self) -> bool:
        return self.verdict == "certified"

    def report(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        report = {"verdict": self.verdict, "reason": self.reason, "examined": self.examined}
        return report | ({"instance": instance_json(self.instance)} if self.instance else {})

    def save(self, path: FilePath) -> None:
        """Write the find as a case file, and beside it its log, with the extension .jsonl."""
        if self.instance is None or self.certificate is None or self._property is None:
            raise InputError("nothing was found, so there is nothing to save")
        proof, rule = self.certificate, self._property.objective_rule
        expect: dict[str, Any] = {"verdict": proof.verdict, "walk": proof.walk}
        expect["steps"] = [[str(step.length), step.face_dim, step.end_dim] for step in proof.steps]
        name = re.sub(
            r"[^a-z0-9.]+", "-", os.path.splitext(os.path.basename(path))[0].lower()
        ).strip("-.")
        claim = {"id": name or "find", "statement": self.instance.note["title"]}
        claim |= {"command": "objective", "rule": rule} if rule else {"command": "run"}
        proof.save(log_beside(path))
        write_text(
            path, json_text(instance_json(self.instance) | {"claims": [claim | {"expect": expect}]})
        )

    def __repr__(self) -> str:
        if self.instance is None:
            return f"{self.verdict}: {self.reason}"
        return f"found: {self.instance}\n{self.reason}\n\n{self.certificate!r}"


def log_beside(path: FilePath) -> str:
    """Where the log of a case file goes."""
    stem, suffix = os.path.splitext(os.fspath(path))
    return f"{stem if suffix != '.jsonl' else stem + suffix}.jsonl"


def _found(network: Network, wanted: Property, reason: str, examined: int) -> Search:
    note = {
        "title": f"A run of {wanted.algorithm} with the property {os.path.basename(str(wanted))}",
        "remark": reason,
    }
    network = replace(
        network, note=note, script=replace(network.script, algorithm=wanted.algorithm)
    )
    return Search("certified", reason, examined, network, wanted.proof(network), wanted)


def shrink(instance: Any, wanted: str | Predicate, algorithm: str | None = None) -> Search:
    """Simplify an instance for as long as the algorithm's default run keeps the property.

    >>> arcs = [{"tail": u, "head": v, "capacity": c} for u, v, c in ["sa9", "ab4", "bt7"]]
    >>> network = {"type": "max-flow", "source": "s", "sink": "t", "arcs": arcs}
    >>> shrink(network, "no-objective", "preflow-push").instance
    max-flow network with 3 nodes and 1 arc
    """
    network = load(instance)
    if not isinstance(network, Network):
        raise InputError("only a network can be shrunk")
    name = choose_algorithm(network, algorithm or network.script.algorithm)
    own = network.script.algorithm in (None, name)
    network = replace(network, script=Script(name, network.script.select if own else None))
    asked = Property(wanted, name)
    if not asked.holds(network):
        raise InputError(f"the run of {name} with its default choices lacks the property {asked}")
    return _found(locally_minimal(network, asked.holds), asked, _LOCAL, 0)


def _span(name: str, value: Any, least: int | None, usual: int) -> Span:
    """A pair of ends, or the upper end alone."""
    entry = Entry(value, (name,))
    ends = entry.numbers(2) if isinstance(value, list | tuple) else [usual, entry.number()]
    if not isinstance(ends[0], int) or not isinstance(ends[1], int) or ends[0] > ends[1]:
        entry.fail(f"{ends[0]} to {ends[1]} is no range of whole numbers")
    if least is not None and ends[0] < least:
        entry.fail(f"the range must start at {least} or above")
    return ends[0], ends[1]


def _examine(
    family: Family, wanted: Property, seed: int, task: list[Piece] | range
) -> tuple[int, Network | None]:
    """How many instances it took to the first find, or to the task's end."""
    networks: Iterable[Network | None]
    if isinstance(task, range):
        networks = (family.drawn(seed, index) for index in task)
    else:
        networks = (network for piece in task for network in family.listed(piece))
    count = 0
    for count, network in enumerate(filter(None, networks), 1):
        if wanted.holds(network):
            return count, replace(network)  # without its cached polyhedron, to travel light
    return count, None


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
    kind = ALGORITHMS[Entry(algorithm, ("algorithm",)).choice(ALGORITHMS)].problems[0]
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
        Entry(value or 0, (name,)).count()
    family = Family(kind, *spans, _span("cost", cost, None, 0), supply, parallel, labelled)
    way, asked = "listed" if random is None else "drawn", Property(wanted, algorithm)
    if family.nodes[1] > _MOST_NODES[way] or family.arcs[1] > 1000:
        raise InputError(
            "a sweep lists up to 8 nodes, or with --random draws up to 100, and 1,000 arcs"
        )
    tasks: Iterable[list[Piece] | range] = family.batches()
    if random is not None:
        tasks = (range(first, min(first + _DRAWS, random)) for first in range(0, random, _DRAWS))
    question = f"{asked} of {algorithm} in {family!r}, {way} {random} from {seed}"
    (done, examined), find = _resume(state, question), None
    results = in_order(
        partial(_examine, family, asked, seed), islice(tasks, done, None), workers, scheduler
    )
    with closing(results):
        for count, find in results:
            done, examined = done + 1, examined + count
            if find:
                break
            tell(f"{examined:,} instances examined")
            if state is not None:
                write_text(
                    state, json.dumps({"search": question, "tasks": done, "examined": examined})
                )
            if examined > budget:
                return Search(
                    "undecided",
                    f"none among the first {examined:,} instances; raise --budget",
                    examined,
                )
    result = _result(family, asked, find, examined, random is None)
    if state is not None:
        with suppress(FileNotFoundError):
            os.unlink(state)
    return result


def _resume(state: FilePath | None, question: str) -> tuple[int, int]:
    if state is None or not os.path.exists(state):
        return 0, 0
    members = read_json(state).fields("search tasks examined")
    if members["search"].name() != question:
        members["search"].fail(
            "this is the state of another search; remove the file, or name another"
        )
    return members["tasks"].count(), members["examined"].count()


def _result(
    family: Family, wanted: Property, find: Network | None, examined: int, listed: bool
) -> Search:
    copies = "under every numbering" if family.labelled else "up to isomorphism, one numbering each"
    swept = f"{family} ({copies}; default choices; by exhaustive search, not by a log)"
    if find is None and listed:
        return Search("refuted", f"none among all {examined:,} {swept}", examined)
    if find is None:
        return Search(
            "undecided", f"none among {examined:,} random {family}; raise --random", examined
        )
    small = locally_minimal(find, wanted.holds)
    small = replace(small, nodes=node_names(len(small.nodes), small.terminals))
    smallest = f"; it has no more nodes, and then arcs, than any find among the {swept}" * listed
    return _found(small, wanted, _LOCAL + smallest, examined)
