"""A family's conditions and optimum in SymPy."""

from typing import Any, NamedTuple

from ..model.errors import InputError
from ..model.symbols import expression
from .checked_log import CheckedLog


class SymbolicResult(NamedTuple):
    """Where the claim holds, and the optimum there."""

    conditions: list[Any]
    optimum: Any  # None if no case has one; nan in the cases that have none


def symbolic_result(log: CheckedLog) -> SymbolicResult:
    """The conditions of a counterexample are its values."""
    import sympy

    family, found = log.family, log.findings
    if family is None:
        raise InputError("only a result of region or prove converts to SymPy")
    relations = [condition.to_sympy() for condition in family.conditions]
    if found.parameters is not None:
        relations = [sympy.Eq(sympy.Symbol(k), expression(v)) for k, v in found.parameters.items()]
    if found.walk:
        return SymbolicResult(relations, None if found.value is None else expression(found.value))
    places: dict[str | None, list[Any]] = {}
    for case in family.cases():
        conditions = [condition.to_sympy() for condition in family.case_conditions(case)]
        places.setdefault(case.problem.get("value"), []).append(sympy.And(*conditions))
    pieces = [
        (expression(family.read_value(value)), sympy.Or(*where))
        for value, where in places.items()
        if value is not None
    ]
    if len(places) == 1 or not pieces:
        return SymbolicResult(relations, pieces[0][0] if pieces else None)
    return SymbolicResult(relations, sympy.Piecewise(*pieces))
