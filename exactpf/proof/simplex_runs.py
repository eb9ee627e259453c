"""Certified runs of the Simplex method on a general polyhedron."""

from ..algorithms.textbook_simplex import Cycling, TextbookSimplex
from ..checker.core.algebra import Vector
from ..checker.core.position import Position
from ..checker.core.syntax import Json
from ..checker.side_claims.runs.textbook import PIVOT_RULES
from ..formats.document import PlacedValue
from ..formats.log_values import circuit_json, dual_json
from ..formats.points import read_point
from ..formats.sources import VectorSource
from ..geometry.bases import independent_active_rows
from ..geometry.circuit_routes import require_pointed
from ..geometry.linear_program import LinearProgram
from ..geometry.programs import program_of
from ..model.instance import Polyhedron
from ..model.progress import show_progress
from ..model.steps import Step
from .certificate import Certificate
from .conclusions import conclusion, emptiness
from .faults import refute_start
from .step_proofs import walk_claim, write_steps
from .writer import WalkWriter


def simplex_run(
    polyhedron: Polyhedron, start: VectorSource, pivot: str | None, budget: int, proved: bool
) -> Certificate:
    """From a given vertex or from one that the rows alone decide; by a textbook rule or fast."""
    space = polyhedron.space
    rule = None if pivot is None else PlacedValue(pivot, ("pivot",)).choice(PIVOT_RULES)
    if start is None:
        program = program_of(space, {})
        if farkas := program.make_feasible():
            return emptiness(polyhedron, farkas, budget)
        require_pointed(space)
        program.reach_vertex()
        point = program.point()
    else:
        require_pointed(space)
        point = read_point(space, start)
        if (refutation := refute_start(polyhedron, point, [], budget)) is not None:
            return refutation
        basis = _first_basis(polyhedron, point)
        program = program_of(space, {}, [space.dual_names.index(name) for name in basis])
    if rule:
        return _textbook(polyhedron, point, rule, budget, proved)
    return _fast(_writer(polyhedron, point, {}, proved), program, budget)


def _first_basis(polyhedron: Polyhedron, vertex: Vector) -> list[str]:
    return independent_active_rows(Position(polyhedron.space, vertex), bounds_first=True)


def _writer(polyhedron: Polyhedron, start: Vector, stated: Json, proved: bool) -> WalkWriter:
    claim = walk_claim(polyhedron, start, None)
    if proved:
        return WalkWriter(polyhedron, start, claim | {"algorithm": {"name": "simplex", **stated}})
    return WalkWriter(polyhedron, start, claim, algorithm="simplex")


def _fast(writer: WalkWriter, program: LinearProgram, budget: int) -> Certificate:
    program.set_cost(writer.space.problem.cost)
    circuits = (edge.vector() for edge, _ in program.improve())
    ray, _ = write_steps(writer, (Step(g, writer.position.room(g)) for g in circuits))
    return writer.finish(budget, **conclusion(writer.position, ray, program.dual()))


def _textbook(
    polyhedron: Polyhedron, start: Vector, rule: str, budget: int, proved: bool
) -> Certificate:
    space, basis = polyhedron.space, _first_basis(polyhedron, start)
    writer = _writer(polyhedron, start, {"pivot": rule, "basis": basis}, proved)
    method, pivots = TextbookSimplex(space, basis, rule), list[Json]()
    try:
        for pivot in method.pivots():
            if pivot.held is None:
                return writer.finish(budget, **conclusion(writer.position, pivot.circuit))
            pivots.append(
                {
                    "dual": dual_json(space, pivot.dual),
                    "release": space.dual_names[pivot.released],
                    "circuit": circuit_json(space, pivot.circuit),
                    "hold": space.dual_names[pivot.held],
                }
            )
            if pivot.moves:
                length = writer.position.room(pivot.circuit) or 0
                writer.step(pivot.circuit, length, **({"pivots": pivots} if proved else {}))
                pivots = []
            else:
                show_progress(f"step {writer.count + 1:,}, pivot {len(pivots):,}")
    except Cycling as cycle:
        why = f"the rule cycles, with the same basis every {cycle} pivots; --pivot bland cannot"
        return writer.cut_off(budget, why)
    return writer.finish(budget, **conclusion(writer.position, None, method.dual()))
