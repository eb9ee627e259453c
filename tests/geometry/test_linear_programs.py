"""The sparse Simplex core, against brute force and on programs large enough to refactor."""

from dataclasses import replace
from random import Random

import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st
from support.instances import polyhedra, reference

import exactpf
from exactpf.checker.core.algebra import combine, dot
from exactpf.checker.core.space import Row
from exactpf.geometry import linear_program
from exactpf.geometry.factors import Factors
from exactpf.geometry.linear_program import LinearProgram
from exactpf.proof.certificate import log_of


@given(st.integers(0, 10**6))
def test_factors_solve_both_ways_as_columns_change(seed):
    chance, size = Random(seed), 6
    columns = [{k: fmpq(1)} for k in range(size)]
    factors = Factors(columns)
    for count in range(12):
        column = {i: fmpq(chance.choice([-2, -1, 1, 3])) for i in chance.sample(range(size), 3)}
        matrix = fmpq_mat([[other.get(i, 0) for other in columns] for i in range(size)])
        right = fmpq_mat(size, 1, [column.get(i, 0) for i in range(size)])
        for found, square in (
            (factors.combination(column), matrix),
            (factors.with_products(column), matrix.transpose()),
        ):
            assert found == {k: v for k, v in enumerate(square.solve(right).entries()) if v}
        k = chance.choice(sorted(factors.combination(column)))
        columns[k] = column
        factors.replace(k, column)
        factors = Factors(columns) if count % 5 == 4 else factors


@given(polyhedra(bounded=True), st.data())
def test_a_warm_start_ends_where_brute_force_does(instance, data):
    space, width = instance.space, instance.dimension
    rows = [(row, name in space.equations) for name, row in space.rows.items()]
    program = LinearProgram(width, [(row, True) for row, equal in rows if equal])
    program.set_cost(space.problem.cost)
    added = [row for row, equal in rows if not equal]
    for row in added:
        program.make_feasible()
        program.add_inequalities([row])
    vertices, farkas = reference(instance).vertices(), program.make_feasible()
    assert bool(farkas) == (not vertices)
    if farkas:
        ordered = [row for row, equal in rows if equal] + added
        assert not combine(*zip(farkas, (row.normal for row in ordered), strict=True))
        assert sum(weight * row.limit for weight, row in zip(farkas, ordered, strict=True)) < 0
        assert min(farkas[len(ordered) - len(added) :], default=0) >= 0
    for _ in range(3 if vertices else 0):
        cost = {j: data.draw(st.sampled_from([-2, -1, 1, 3])) for j in range(width)}
        program.set_cost(cost)
        program.optimise()
        assert dot(cost, program.point()) == min(dot(cost, dict(enumerate(v))) for v in vertices)


def test_a_row_can_be_switched_off_and_on():
    program = LinearProgram(1, [(Row({0: 1}, limit), False) for limit in (1, 5)])
    program.set_cost({0: -1})
    for binds, best in ((True, 1), (False, 5), (True, 1)):
        program.impose(0, binds)
        assert program.make_feasible() is None
        program.optimise()
        assert program.point() == {0: best}


@pytest.mark.parametrize("patience", [-1, 50])
def test_a_degenerate_program_ends_with_and_without_blands_rule(patience, monkeypatch):
    """The assignment polytope, as plain rows, against the Hungarian method."""
    monkeypatch.setattr(linear_program, "_PATIENCE", patience)
    chance, n = Random(1), 7
    costs = [[chance.randrange(20) for _ in range(n)] for _ in range(n)]
    cells = [(i, j) for i in range(n) for j in range(n)]
    sums = [[int(cell[side] == k) for cell in cells] for side in (0, 1) for k in range(n)]
    signs = [[-int(cell == own) for cell in cells] for own in cells]
    objective = [costs[i][j] for i, j in cells]
    instance = exactpf.polyhedron(A=sums, b=[1] * 2 * n, B=signs, d=[0] * n * n, minimize=objective)
    for proof in (exactpf.run(instance), exactpf.augment(instance, "steepest")):
        assert (proof.verdict, proof.value) == ("certified", exactpf.run(costs).value)


@given(polyhedra(bounded=True))
def test_the_start_does_not_depend_on_the_objective(instance):
    opposite = replace(instance, objective=tuple(-entry for entry in instance.objective))
    proofs = [exactpf.run(instance), exactpf.run(opposite), exactpf.augment(instance, "steepest")]
    first, *others = (log_of(proof).claim["start"] for proof in proofs)
    assert others == [first, first]
