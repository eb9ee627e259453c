"""The step that an algorithm cannot take, beside the witness against it."""

from ..checker.core.algebra import Vector, primitive
from ..checker.core.network import NetworkSpace, as_network
from ..checker.core.position import Position
from ..checker.core.space import Space
from ..checker.core.syntax import Json
from ..formats.log_values import vector_from
from ..geometry.supports import circuit_within
from ..report.checked_log import CheckedLog
from . import notation
from .outline import Fact, Frame
from .pieces import Line, Name, Route, say
from .run_story import RunStory

RUN_FAULTS = ("illegal", "shorter", "wide", "lower", "no-labels")
_NO_LABELS = (
    "the checker kept the labels of all runs that make the earlier steps, and tried all relabels "
    "here; none makes the arc admissible"
)


def run_fault(log: CheckedLog, point: Vector, fault: Json) -> tuple[list[Fact], Frame]:
    """The words and the picture for one of RUN_FAULTS."""
    space, step = log.space, log.vector(fault["direction"])
    frame = Frame(point, step or None)
    if not step or not space.is_circuit(circuit := primitive(step)):
        return [], frame  # the start is at fault, and the direction may be anything
    facts: list[Fact] = [("disputed", [notation.route(space, circuit)])]
    witness, duals = None, None
    if fault["type"] == "shorter":
        witness = vector_from(space, fault["better"])
        facts.append(("witness", say("{}, which is feasible", notation.route(space, witness))))
        if log.claim["algorithm"]["name"] == "hungarian":
            duals = RunStory(log).first_duals
    elif fault["type"] == "wide":
        witness = _second_circuit(space, point, circuit)
        if witness:
            words = "{} is a second circuit, which moves only what is free or what the step moves"
            facts.append(("witness", say(words, notation.route(space, witness))))
    elif fault["type"] == "lower":
        line, witness = _lower_neighbour(as_network(space, "a push"), point, circuit, fault["node"])
        facts.append(("witness", line))
        duals = RunStory(log).first_duals
    elif fault["type"] == "no-labels":
        facts.append(("search", [_NO_LABELS]))
    if fault["type"] in ("lower", "no-labels"):
        facts.append(("scope", ["this refutes Algorithm 4 itself, without global relabelling"]))
    return facts, frame._replace(witness=witness, duals=duals)


def legal_dispute(log: CheckedLog, point: Vector, fault: Json) -> tuple[list[Fact], Frame]:
    """Why the algorithm may take the step that a pivot rule does not."""
    run = RunStory(log)
    for line in log.body():
        run.skip(line)
    circuit = primitive(log.vector(fault["direction"]))
    facts, duals = run.step(point, circuit, log.last["legal"])
    witness = log.vector(fault["better"]) if "better" in fault else None
    facts.insert(0, ("disputed", [notation.route(log.space, circuit)]))
    return facts, Frame(point, circuit, witness=witness, duals=duals)


def _second_circuit(space: Space, point: Vector, circuit: Vector) -> Vector | None:
    """Another circuit on the levels that are free or that this one moves."""
    moved = space.levels(circuit)
    return circuit_within(space, {*Position(space, point).free(), *moved} - {min(moved)})


def _lower_neighbour(
    space: NetworkSpace, point: Vector, push: Vector, name: str
) -> tuple[Line, Vector]:
    tail, head = space.tour(push)
    arc: Vector = next(
        {j: sign}
        for j in range(space.arc_count)
        for sign, bound in ((1, space.upper[j]), (-1, space.lower[j]))
        if space.ends(j, sign) == (tail, space.node_index[name]) and point.get(j, 0) != bound
    )
    words = "{} is open, and {} still has its first label, which is below that of {}"
    return say(words, Route((space.nodes[tail], name)), Name(name), Name(space.nodes[head])), arc
