"""Optimality and infeasibility as a VIPR 1.0 certificate, for a checker that we did not write."""

import re

from ..checker.claims.outcome import dual_witness
from ..checker.core.algebra import Number, Vector, combine, dot
from ..checker.core.duality import require_empty
from ..checker.core.instance import SIGNS
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Face, Space
from ..checker.core.syntax import Json
from ..model.errors import InputError
from ..model.instance import Polyhedron
from ..report.checked_log import CheckedLog
from ..report.duals import equation_multipliers

_UNFIT = re.compile(r"[^A-Za-z0-9_.,()\[\]-]")


def _sparse(vector: Vector) -> str:
    return " ".join([str(len(vector)), *(f"{j} {vector[j]}" for j in sorted(vector))])


def _program(log: CheckedLog) -> tuple[Vector, Face, int, Json]:
    """The cost to minimise, its face, the sign that users see, and the dual witness."""
    if log.family:
        raise InputError("VIPR has no parameters, and this log is about a family")
    space, found, last = log.space, log.findings, log.last
    if found.verdict != "certified" or not (
        found.outcome == "infeasible" or found.value is not None
    ):
        raise InputError("VIPR states optimality or infeasibility, and this log proves neither")
    if found.goal == "objective":
        rule = log.claim["rule"]
        face = space.face(rule.get("face", []))
        return log.rule_cost, face, SIGNS[rule["sense"]], last["stop"]["duals"][0]
    stated, problem = last.get("problem", last), space.problem
    others = tuple(key for key in ("end", "outcome", "value") if key in stated)
    dual = dual_witness(space, stated, others)
    return problem.cost, problem.face, problem.sign, dict(dual) if isinstance(dual, dict) else {}


def _constraints(
    space: Space, face: Face, reduced: list[Number], dual: Json
) -> list[tuple[str, Number]]:
    """Each constraint, with its multiplier in the sum that bounds the cost from below."""
    listed: list[tuple[str, Number]] = []
    for level, rate in enumerate(reduced):
        row, upper = _sparse(space.level_row(level)), space.upper[level]
        if level in face:
            listed.append((f"E {face[level]} {row}", rate))
            continue
        listed.append((f"G {space.lower[level]} {row}", max(rate, 0)))
        if upper is not None:
            listed.append((f"L {upper} {row}", min(rate, 0)))
    weights = equation_multipliers(space, dual)
    for equation, weight in zip(space.equations.values(), weights, strict=True):
        listed.append((f"E {equation.limit} {_sparse(equation.normal)}", -weight))
    return listed


def _word(name: str, place: int) -> str:
    """A name without spaces. One that had to change gets its place, so no two become equal."""
    word = _UNFIT.sub("_", name)
    return word if word == name else f"{word}#{place}"


def _names(log: CheckedLog, count: int) -> tuple[list[str], list[str]]:
    """Of the variables, and of so many constraints: a polyhedron's own, or else numbers."""
    instance, space = log.instance, log.space
    variables = [f"y{j + 1}" for j in range(len(space.names))]
    rows = [f"c{k}" for k in range(count)]
    if isinstance(instance, Polyhedron) and instance.names:
        variables = [_word(name, place) for place, name in enumerate(instance.names, 1)]
    if isinstance(instance, Polyhedron) and instance.row_names:
        words = {name: _word(name, place) for place, name in enumerate(instance.row_names, 1)}
        rows = [words[name] for name in (*space.bounds, *space.equations)]
    return variables, rows


def vipr(log: CheckedLog) -> str:
    """Variables are in the log's order. Inequalities come before equations."""
    space, (cost, face, sign, dual) = log.space, _program(log)
    feasible = log.findings.outcome == "optimal"
    reduced, _ = space.reduce(cost if feasible else {}, dual)
    constraints = _constraints(space, face, reduced, dual)
    bounds = len(constraints) - len(space.equations) if isinstance(space, NetworkSpace) else 0
    weights = {k: weight for k, (_, weight) in enumerate(constraints) if weight}
    variables, rows = _names(log, len(constraints))
    lines = [
        "% Written by exactpf from a checked log. An objective's constant is left out.",
        "% The program is confined to a face: the inequalities that it holds stand as equations.",
        "VER 1.0",
    ]
    lines += [f"VAR {len(space.names)}", *variables, "INT 0"]
    lines += [f"OBJ {'min' if sign > 0 else 'max'}", _sparse(combine((sign, cost)))]
    lines += [
        f"CON {len(constraints)} {bounds}",
        *(f"{name} {row}" for name, (row, _) in zip(rows, constraints, strict=True)),
    ]
    point = log.findings.point or {}
    if feasible and not cost:  # viprchk refuses to derive 0 >= 0, so only the point is stated
        lines += ["RTP range -inf inf", "SOL 1", f"best {_sparse(point)}", "DER 0"]
    elif feasible:
        value, reason = sign * dot(point, cost), _sparse(combine((sign, weights)))
        lines += [f"RTP range {value} {value}", "SOL 1", f"best {_sparse(point)}", "DER 1"]
        lines.append(f"bound {'G' if sign > 0 else 'L'} {value} OBJ {{ lin {reason} }} -1")
    else:
        least = require_empty(space, face, dual)
        lines += [
            "RTP infeas",
            "SOL 0",
            "DER 1",
            f"absurd G {least} 0 {{ lin {_sparse(weights)} }} -1",
        ]
    return "\n".join(lines) + "\n"
