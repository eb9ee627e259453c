"""Other libraries' numbers, matrices and tables mean what their users mean."""

import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import networkx
import pytest
import sympy

import exactpf
from exactpf import InputError, InputWarning

np = pytest.importorskip("numpy")
pd = pytest.importorskip("pandas")
sparse = pytest.importorskip("scipy.sparse")
pytestmark = pytest.mark.filterwarnings(
    "error::exactpf.InputWarning", "ignore::PendingDeprecationWarning"
)

ROWS, LIMITS = [[-1, 0], [0, -1], [1, 0], [0, 1]], [0, 0, 1, 2]
BOX = exactpf.polyhedron(B=ROWS, d=LIMITS)


@pytest.mark.parametrize("legacy", [False, "1.13"])
@pytest.mark.parametrize(
    ("matrix", "cost"),
    [
        (np.array([[2**30]], dtype="float32"), 2**30),
        (np.array([[65504]], dtype="float16"), 65504),
        (np.array([[0.1]], dtype="float16"), "0.1"),
        (np.array([[1e30]], dtype="float32"), "1e30"),
        (np.array([[1.2345678]], dtype="float32"), "1.2345678"),
        (np.array([["0.1"]], dtype="longdouble"), "0.1"),
        (np.array([[1 / 3]]), "0.3333333333333333"),
        ([[np.float64(1 / 3)]], "0.3333333333333333"),
        (np.array([[2**64 - 1]], dtype="uint64"), 2**64 - 1),
        (np.array([[Fraction(1, 3)]], dtype=object), "1/3"),
        (np.matrix([[0.1]], dtype="float32"), "0.1"),
        (np.array([(0.1,)], dtype=[("task", "f4")]), "0.1"),
        (pd.DataFrame([[0.1]], dtype="float32"), "0.1"),
        (pd.DataFrame([[0.1]], dtype="Float32"), "0.1"),
        (pd.DataFrame({"p": [2**53 + 1], "q": [math.inf]}), 2**53 + 1),
        (sparse.csr_array(np.array([[0.1]], dtype="float32")), "0.1"),
        (sympy.Matrix([[2.0**53 - 1]]), 2**53 - 1),
        (sympy.Matrix([[0.1 + 0.2, sympy.oo]]), "0.30000000000000004"),
        ([[sympy.Float("0.1234567890123456789012", 30)]], "0.1234567890123456789012"),
        ([[sympy.Float("0.1", 3)]], "0.1"),
        (flint.fmpz_mat([[7]]), 7),
        ([[Decimal("1.10"), Decimal("Infinity")]], "1.1"),
    ],
)
def test_numbers_keep_their_value(matrix, cost, legacy):
    with np.printoptions(legacy=legacy, precision=2):
        assert [arc.cost for arc in exactpf.load(matrix).arcs] == [Fraction(cost)]


class Duck:
    ndim, numerator, denominator = 2, 1, 1

    def tolist(self):
        return [[1]]

    def is_directed(self):
        return True


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (Duck(), "Duck"),
        ([[Duck()]], "Duck"),
        ({(1, 2)}, "type set"),
        ([{1, 2}], "type is set"),
        ((row for row in [[1]]), "generator"),
        (b"12", "bytes"),
        ([[1j]], "complex"),
        (np.array([[True]]), "True is not a number"),
        (np.array([[1]], dtype="timedelta64[ns]"), "timedelta64"),
        (np.array([[1]], dtype="datetime64[ns]"), "datetime64"),
        ([[flint.nmod(3, 5)]], "flint.nmod"),
        (flint.nmod_mat([[3]], 5), "flint.nmod_mat"),
        ([[flint.arb(3)]], "flint.arb"),
        ([[sympy.Symbol("oo")]], "sympy.Symbol"),
        ([[sympy.sqrt(2)]], "sympy.Pow"),
        (pd.DataFrame([[1, math.nan]]), "column '1'.*inf for a forbidden pair"),
        (pd.DataFrame({"u": [1, 2], "v": [2, 3], "cost": [5, 5]}), "ends"),
        (pd.DataFrame({"from": [1], "to": [2], "capacity": [5]}), "source"),
        ({"type": "assignment", "costs": pd.DataFrame({"wash": [1]})}, "labels would be lost"),
        (pd.DataFrame({"id": [1, 2], "p": [2, 3], "q": [5, 5]}), "set_index"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(value, message):
    with pytest.raises(InputError, match=message):
        exactpf.load(value)


@pytest.mark.parametrize(
    "costs",
    [
        sparse.csr_array([[4, 0], [1, 5]]),
        sparse.dok_array(np.array([[4, 0], [1, 5]])),
        sparse.lil_matrix([[4, 0], [1, 5]]),
        {"type": "assignment", "costs": sparse.csc_array([[4, 0], [1, 5]])},
        np.ma.masked_equal([[4, 0], [1, 5]], 0),
        np.ma.masked_equal(np.matrix([[4, 0], [1, 5]]), 0),
    ],
)
def test_absent_and_masked_costs_forbid_their_pair(costs):
    assert exactpf.load(costs) == exactpf.load([[4, "x"], [1, 5]])
    assert exactpf.run(costs).value == 9


def test_stored_zeros_and_duplicates_are_doubted():
    with pytest.warns(InputWarning, match="stored zero"):
        assert exactpf.run(sparse.coo_array(([0], ([0], [0])))).value == 0
    twice = sparse.coo_array((np.array([100, 100], dtype="int8"), ([0, 0], [0, 0])))
    with pytest.warns(InputWarning, match="added up"):
        assert exactpf.run(twice).value == 200


def test_a_frame_of_costs_keeps_its_labels():
    assert exactpf.run(pd.DataFrame([[7, 2, 9], [3, 8, 6], [5, 4, 1]])).value == 6
    frame = pd.DataFrame({"who": ["Ann", "Bo"], "wash": [4, 2], "dry": [1, 3]})
    assert exactpf.load(frame).nodes == ("Ann", "Bo", "wash", "dry")
    assert exactpf.load(frame.set_index("who")) == exactpf.load(frame)


def test_a_frame_with_margins_is_a_transportation_problem():
    cells = [[4, 6, 3], [5, 1, 2], [4, 1, math.nan]]
    frame = pd.DataFrame(cells, index=["A", "B", "Demand"], columns=["P", "Q", "Supply"])
    assert exactpf.run(frame).value == exactpf.run(frame.T).value == 3 * 4 + 5 + 1


def test_a_frame_that_looks_like_arcs_is_a_matrix_only_on_request():
    frame = pd.DataFrame([[1, 2, 5], [2, 3, 5], [1, 3, 1], [3, 4, 2]])
    with pytest.raises(InputError, match="ends of arcs"):
        exactpf.load(frame)
    assert len(exactpf.load(frame, input_format="matrix").arcs) == 12
    with pytest.warns(InputWarning, match="Total"):
        exactpf.load(pd.DataFrame([[7, 9], [8, 6]], index=["Ann", "Total"]))


def test_a_frame_of_arcs():
    arcs = pd.DataFrame({"from": [1, 2], "to": [2.0, 3.0], "capacity": [5, 7]})
    assert exactpf.run(exactpf.load(arcs, source=1, sink=3)).value == 5
    for index in ("to", "capacity"):
        indexed = arcs.set_index(index)
        assert exactpf.run(exactpf.load(indexed, source=1, sink=3)).value == 5
    with pytest.raises(InputError, match="reset_index"):
        exactpf.load(arcs.set_index(["from", "to"]), source=1, sink=3)
    table = pd.DataFrame({"node": [1, 3], "demand": [-2, 2]})
    for supply in (pd.Series({3: -2, 1: 2}), table, table.set_index("node")):
        loaded = exactpf.load(arcs.assign(km=[0.5, 1]), weight="km", supply=supply)
        assert exactpf.run(loaded).value == 3
    with pytest.warns(InputWarning, match="no capacity"):
        assert exactpf.run(exactpf.load(arcs.replace(5, math.nan), source=1, sink=3)).value == 7


def test_points_objectives_and_walks_go_by_their_labels():
    corner = pd.Series({"x2": 2, "x1": 1})
    for point in (corner, corner.to_frame(), corner.to_frame().T, pd.Series([1, 2])):
        assert exactpf.vertex(BOX, point)
    assert exactpf.augment(BOX, objective=pd.Series({"x2": -1, "x1": 1}), start=[0, 0]).value == -2
    walk = pd.DataFrame({"x2": [0, 2], "x1": [0, 0]}, index=["start", "end"])
    for points in (walk, walk.T):
        assert exactpf.certify(BOX, points).point.to_list() == [0, 2]
    with pytest.warns(InputWarning, match="labels"):
        assert exactpf.vertex(BOX, pd.Series({"p": 1, "q": 2}))
    with pytest.raises(InputError, match="twice"):
        exactpf.vertex(BOX, pd.Series([1, 2], index=["x1", "x1"]))


def test_a_labelled_flow_gets_its_slacks():
    network = exactpf.load([[4, 1], [2, 3]])
    flow = dict.fromkeys(network.variables[1:3], 1)
    assert exactpf.vertex(network, pd.Series(flow)).point == exactpf.vertex(network, flow).point


@pytest.mark.parametrize(
    ("rows", "limits"),
    [
        (np.array(ROWS), np.array([LIMITS]).T),
        (np.matrix(ROWS), np.matrix(LIMITS)),
        (sparse.csr_array(ROWS), sparse.csr_array([LIMITS]).T),
        (sympy.Matrix(ROWS), sympy.Matrix(LIMITS)),
        (pd.DataFrame(ROWS), pd.Series(LIMITS)[::-1]),
        (pd.DataFrame(ROWS, columns=["x1", "x2"])[["x2", "x1"]], pd.DataFrame({"d": LIMITS})),
        (pd.DataFrame(ROWS, index=list("pqrs")), pd.Series(LIMITS, index=list("pqrs"))[::-1]),
    ],
)
def test_polyhedra_from_any_matrix(rows, limits):
    assert exactpf.polyhedron(B=rows, d=limits) == BOX


def test_columns_line_up_by_label():
    rows = pd.DataFrame(ROWS, columns=["tea", "rum"])
    equation, goal = pd.DataFrame({"rum": [1], "tea": [2]}), pd.Series({"tea": 3, "rum": 4})
    assert exactpf.polyhedron(equation, [2], rows, LIMITS, maximize=goal) == exactpf.polyhedron(
        [[1, 2]], [2], [row[::-1] for row in ROWS], LIMITS, maximize=[4, 3]
    )
    with pytest.raises(InputError, match="do not match"):
        exactpf.polyhedron(B=rows, d=LIMITS, maximize=pd.Series({"tea": 3, "gin": 4}))


def test_an_infinite_limit_never_binds(tmp_path):
    loose = exactpf.polyhedron(B=[[1, 1], *ROWS], d=np.array([np.inf, *LIMITS]), maximize=[1, 1])
    proof = exactpf.augment(loose, start=[0, 0])
    assert proof.value == 3
    proof.export(tmp_path / "walk.html")
    assert sorted(map(str, exactpf.circuits(loose))) == sorted(map(str, exactpf.circuits(BOX)))
    assert exactpf.vertex(loose, [1, 2], face=["row 5"])
    for limit in (-math.inf, math.nan, None):
        with pytest.raises(InputError, match="not a number"):
            exactpf.polyhedron(B=[[1]], d=[limit])


def test_plain_input_imports_no_library():
    program = (
        "import sys, exactpf; exactpf.run([[0.5]]); exactpf.polyhedron(B=[[1]], d=[1]); "
        "print(*{'numpy', 'pandas', 'scipy', 'sympy', 'flint', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == ""


def test_a_doubt_about_a_graphs_supply_table_names_that_file(tmp_path):
    table = tmp_path / "supplies.csv"
    table.write_text("c,7\nnode,supply\na,1\nb,-1\n")
    graph = networkx.DiGraph([("a", "b", {"weight": 2})])
    with pytest.warns(InputWarning, match=r"supplies\.csv: line 1: the row stands above"):
        assert exactpf.load(graph, supply=table).supply == (1, -1)
