"""Which algorithm applies to which instance, and on which face it walks."""

from collections.abc import Callable
from typing import NamedTuple

from ..checker.core.network import NetworkSpace
from ..model.errors import InputError
from ..model.instance import Instance, Network
from ..model.script import Script
from ..model.steps import Run
from .augmenting_path import generic_augmenting_path, shortest_augmenting_path
from .hungarian import hungarian
from .mean_cycle import minimum_mean_cycle
from .network_simplex import network_simplex
from .preflow_push import preflow_push
from .sspa import successive_shortest_path


class Algorithm(NamedTuple):
    """An algorithm, with the choices that a script may make for it."""

    run: Callable[[NetworkSpace, Script], Run]
    problems: tuple[str, ...]
    face: str | None = None
    choices: tuple[str, ...] = ()
    selections: tuple[str, ...] = ()
    ends_with_dual: bool = False  # at a feasible end without a ray, its potentials prove optimality


_ALL = ("min-cost", "max-flow", "assignment")
# The first that applies to an instance is its default.
ALGORITHMS = {
    "hungarian": Algorithm(hungarian, ("assignment",), "lemma-4", ("zeros",), ends_with_dual=True),
    "sspa": Algorithm(
        successive_shortest_path,
        ("min-cost", "assignment"),
        "lemma-2",
        ("paths", "pairs"),
        ("first", "global"),
    ),
    "sapa": Algorithm(shortest_augmenting_path, ("max-flow",), "lemma-3", ("paths",)),
    "gapa": Algorithm(generic_augmenting_path, ("max-flow",), "lemma-3", ("paths",)),
    "preflow-push": Algorithm(
        preflow_push,
        ("max-flow",),
        "lemma-5",
        ("pushes", "active", "saturate"),
        ("fifo", "plain", "highest"),
    ),
    "simplex": Algorithm(network_simplex, _ALL, ends_with_dual=True),
    "mean-cycle": Algorithm(minimum_mean_cycle, _ALL),
}


def _objection(name: str, instance: Instance) -> str | None:
    """Why the algorithm is not defined on the instance, if it is not."""
    if not isinstance(instance, Network):
        return None if name == "simplex" else "it needs a network"
    if instance.type not in ALGORITHMS[name].problems:
        return f"it solves {' and '.join(ALGORITHMS[name].problems)} problems, not {instance.type}"
    if ALGORITHMS[name].problems == ("max-flow",) and any(arc.lower for arc in instance.arcs):
        return "it starts from the zero flow, and here some arcs have other lower bounds"
    if name == "preflow-push":
        for arc, variable in zip(instance.arcs, instance.space.names, strict=False):
            if arc.capacity is None and instance.terminals[0] == arc.tail != arc.head:
                return f"it saturates the source's arcs, and {variable} has no capacity"
    return None


def choose_algorithm(instance: Instance, name: str | None) -> str:
    """The named algorithm if it applies, or the instance's default."""
    if name is None:
        return next(other for other in ALGORITHMS if not _objection(other, instance))
    if name not in ALGORITHMS:
        raise InputError(f"{name!r} is no algorithm; choose from {', '.join(ALGORITHMS)}")
    if objection := _objection(name, instance):
        default = choose_algorithm(instance, None)
        raise InputError(f"{name} is not defined here: {objection}; use {default}")
    return name


def start_run(network: Network, name: str, script: Script) -> Run:
    """The algorithm's steps under a script that fits it."""
    algorithm = ALGORITHMS[name]
    for key in ("pairs", "paths", "active", "pushes", "zeros", "saturate"):
        if getattr(script, key) and key not in algorithm.choices:
            takes = " and ".join(algorithm.choices) or "no choices"
            raise InputError(f"the script lists {key}, but {name} takes {takes}")
    if script.select not in (None, *algorithm.selections):
        raise InputError(
            f"for {name}, select may be {' or '.join(algorithm.selections) or 'left out only'}"
        )
    if script.saturate not in (None, "in-order", "lowest-label"):
        raise InputError("saturate may be in-order or lowest-label")
    return algorithm.run(network.space, script)
