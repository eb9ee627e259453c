"""The last section of a story: the data of the instance or the family."""

from ..checker.core.forms import terms_of
from ..model.instance import Network, Polyhedron
from ..report.checked_log import CheckedLog
from ..report.family_log import FamilyLog
from . import family_notation as written
from . import notation
from .facts import own_objective
from .outline import Section
from .pieces import Line, Name, Piece, joined, say

INSTANCE_ROWS = 64  # a larger instance is only named


def instance_section(log: CheckedLog) -> Section:
    """A polyhedron's rows, or a network's supplies and arcs."""
    instance, section = log.instance, Section("The instance")
    section.add("instance", [repr(instance)])
    if isinstance(instance, Polyhedron):
        section.lines += own_objective(log)
        if len(instance.rows) <= INSTANCE_ROWS:
            for k, row in enumerate(instance.space.rows):
                section.add("" if k else "rows", notation.constraint(log.space, row))
        return section
    _add_network(section, instance)
    return section


def family_section(log: CheckedLog, family: FamilyLog) -> Section:
    """The same, in the parameters."""
    template, data, section = family.family.template, log.header["instance"], Section("The family")
    section.add("instance", [repr(log.instance)])
    if isinstance(template, Network):
        _add_network(section, template)
        return section
    if data["objective"] or terms_of(template.constant):
        line: Line = [written.linear(family, log.space, data["objective"])]
        if terms_of(template.constant):
            line += say(" plus {}", written.form(template.constant))
        section.add(template.sense, line)
    if len(data["rows"]) <= INSTANCE_ROWS:
        for k, (name, (normal, sign, limit)) in enumerate(
            zip(template.space.rows, data["rows"], strict=True)
        ):
            left = written.linear(family, log.space, normal)
            row = notation.relation(left, sign, written.form(family.read(limit)))
            section.add("" if k else "rows", say("{}: {}", Name(name), row))
    return section


def _add_network(section: Section, network: Network) -> None:
    """Its numbers may be forms."""
    if network.terminals:
        source, sink = (Name(network.nodes[node]) for node in network.terminals)
        section.add("terminals", say("source {}, sink {}", source, sink))
    if len(network.arcs) > INSTANCE_ROWS:
        return
    amounts = zip(network.nodes, network.supply, strict=True)
    supplies = [say("{} at {}", written.form(b), Name(node)) for node, b in amounts if terms_of(b)]
    if supplies and network.type == "min-cost":
        section.add("supplies", joined(", ", supplies))
    worth = "cost" if network.sense == "minimize" else "profit"
    section.table = [["tail", "head", "lower", "capacity", worth]]
    for arc in network.arcs:
        ends = Name(network.nodes[arc.tail]), Name(network.nodes[arc.head])
        capacity: Piece = "none" if arc.capacity is None else written.form(arc.capacity)
        section.table.append([*ends, written.form(arc.lower), capacity, written.form(arc.cost)])
    if network.terminals:  # costs play no part in a maximum flow
        section.table = [row[:-1] for row in section.table]
