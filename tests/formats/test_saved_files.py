"""Files as people save them: the clean file's instance, or a message that names the cause."""

from decimal import Decimal
from fractions import Fraction

import flint
import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support.instances import cost_matrices, max_flow_networks, min_cost_networks, polyhedra

import exactpf

# The text, the options that read it, and its optimal value.
CLEAN = {
    "n.min": (
        "c Zoë\np min 3 3\nn 1 2\nn 3 -2\na 1 2 0 1.5 1\na 2 3 0 inf 1\na 1 3 0 -1 5\n",
        {},
        Fraction(11, 2),
    ),
    "n.max": ("p max 3 2\nn 1 s\nn 3 t\na 1 2 2.5\na 2 3 7\n", {}, Fraction(5, 2)),
    "n.asn": ("p asn 4 3\nn 1\nn 2\na 1 3 1\na 1 4 0.5\na 2 3 4\n", {}, Fraction(9, 2)),
    "plain.csv": ("4,1.5,3\n2,x,5\n3,2,2.25\n", {}, Fraction(23, 4)),
    "named.csv": (",paint,cook\nZoë,1.5,2\nJosé,3,inf\n", {}, 5),
    "orlib.txt": ("3\n4 1.5 3 2\n0 5 3 2 2\n", {}, Fraction(11, 2)),
    "arcs.csv": (
        "from,to,capacity,cost\n1,2,2.5,1\n2,3,4,2\n",
        {"source": 1, "sink": 3},
        Fraction(5, 2),
    ),
    "p.ine": (
        "H-representation\nbegin\n3 3 real\n0 1 0\n0 0 1\n2.5 -1 -1\nend\nmaximize 1 1 2\n",
        {},
        6,
    ),
    "m.mat": ("1 3\n1 2.5 -3\n", {}, 0),
}
SAVED = {
    "clean": lambda text: text.encode(),
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "title": lambda text: f"Data for the spring term\n{text}".encode(),
    "upper case": lambda text: text.upper().encode(),
    "tabs": lambda text: text.replace("," if "," in text else " ", "\t").encode(),
    "semicolons": lambda text: (
        text.replace("," if "," in text else " ", ";").replace(".", ",").encode()
    ),
}


@pytest.mark.filterwarnings("ignore:.*ask for a maximum flow")
@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("name", CLEAN)
def test_each_way_of_saving_gives_the_clean_result(tmp_path, name, form):
    text, options, value = CLEAN[name]
    (tmp_path / name).write_bytes(SAVED[form](text))
    instance = exactpf.load(tmp_path / name, **options)
    assert exactpf.run(instance).value == value
    if name == "named.csv":
        assert instance.nodes[0].title() == "Zoë"
    if name == "m.mat":
        assert instance.rows[0].normal == (1, Fraction(5, 2), -3)


ARCS = {"supply": {"Ulm": 1, "Bonn": -1}}


@pytest.mark.parametrize(
    ("name", "text", "line", "cause"),
    [
        ("a.min", "p min 2 2\na 1 2 0 1 1\n", 1, "declares 2 arcs"),
        ("a.min", "p min 2 0\nn 1 1\nn 1 2\n", 3, "repeated 'n' line"),
        ("a.min", "p min 2 1\na 1 3 0 1 1\n", 2, "outside 1 to 2"),
        ("a.min", "p min 2 1\na 1 2 3 1 1\n", 2, "below the lower bound"),
        ("a.min", "p min 2 1\na 1 2 0 1\n", 2, "has 5 fields"),
        ("a.min", "p min 2 1\na 1 2 0 1 nan\n", 2, "not a number"),
        ("a.min", "p min 2 1\na 1 2 0 1 1/0\n", 2, "divides by zero"),
        ("a.min", "p min 99999999999 1\n", 1, "at most 1,000,000 nodes"),
        ("a.min", "p min 2 1\na 1 2 0 1 1e999999999\n", 2, "past the limit"),
        ("a.min", "p min 2 1\na 1 2 0 1 " + "9" * 10_001, 2, "more than 10,000 digits"),
        ("a.min", "p min 2 0\n\0", 2, "0x00 is not text"),
        ("a.max", "p max 2 0\nn 1 s\n", 1, "source or the sink is missing"),
        ("a.asn", "p asn 2 1\nn 1\na 2 1 5\n", 3, "from a node with an 'n' line"),
        ("a.csv", "1,2\n3\n", 2, "the row has 1 cells"),
        ("a.csv", "1;2;3\n4;5;6\n7\n", 3, "the row has 1 cells"),
        ("a.csv", "1,2\n3,n/a\n", 2, "'n/a' is not a number"),
        ("a.csv", "1,#REF!\n3,4\n", 1, "not a number"),
        ("a.csv", "1;1.200\n3;4\n", 1, "ambiguous"),
        ("a.csv", ",1,2\n1,5,6\n2,7,8\n", 1, "--labels"),
        ("a.csv", ",a,b\nAl,1,2\nAl,3,4\n", 3, "like another"),
        ("a.csv", ",a,b\nAl,1,2\nBo,3,4\nTotal,4,6\n", 4, "'Total'"),
        ("a.csv", ",a\nZoë,1\nJos\udce9,2\n", 3, "0xe9 is not text"),
        ("a.txt", "3\n1 2 3\n4 5 6\n7 8\n", 1, "calls for 9 costs"),
        ("arcs.csv", "from,to,price\nUlm,Bonn,1\n", 1, "'price' is not one of"),
        ("arcs.csv", "from,to,cost\nUlm,Bonn,\n", 2, "not a number"),
        ("arcs.csv", "from,to\nUlm,Bonn\nbonn,Ulm\n", 3, "nearly one name"),
        ("arcs.csv", "from,to\n", 1, "no arcs"),
        ("arcs.csv", "here,there\n1,2\n", 1, "needs a header"),
        ("a.ine", "begin\n2 2 integer\n1 1\nend\n", 2, "2 rows of 2 numbers are declared"),
        ("a.ine", "V-representation\nbegin\n1 2 integer\n1 1\nend\n", 1, "V-representation"),
        ("a.ine", "linearity 1 4\nbegin\n1 2 integer\n1 1\nend\n", 1, "outside 1 to 1"),
        ("a.mat", "2 2\n1 2 3\n", 1, "but 3 follow"),
        (
            "a.json",
            '{"type": "min-cost",\n"arcs": [\n{"tail": 1, "head": 2, "cots": 3}]}',
            3,
            "unknown field",
        ),
        ("a.json", '{"type": "min-cost",\n"arcs": [}', 2, "not valid JSON"),
        (
            "a.json",
            '{"type": "min-cost", "arcs": [],\n"supply": {"a": 1, "a": 2}}',
            2,
            "given twice",
        ),
        ("a.json", '{"version": 3}', 1, "newer format version"),
        ("a.json", "[" * 5000, 1, "nests deeper"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_bad_input_names_file_line_and_cause(tmp_path, name, text, line, cause):
    (path := tmp_path / name).write_bytes(text.encode("utf-8", "surrogateescape"))
    with pytest.raises(exactpf.InputError) as caught:
        exactpf.load(path, **(ARCS if name == "arcs.csv" else {}))
    assert str(caught.value).startswith(f"{path}: line {line}: ") and cause in str(caught.value)


def test_options_settle_what_is_ambiguous(cli, tmp_path):
    (tmp_path / "a.csv").write_text(",1,2\n1,5,6\n2,7,9\n")
    assert cli("run", "a.csv", "--labels", "both", "--json").json["value"] == "13"
    assert cli("run", "a.csv", "--labels", "none", "--json").json["value"] == "9"
    (tmp_path / "b.csv").write_text("1.200;9.000\n9.000;3\n")
    assert cli("run", "b.csv", "--decimal", "comma", "--json").json["value"] == "1203"


def test_an_arc_table_with_a_supply_table(cli, tmp_path):
    (tmp_path / "arcs.csv").write_text(
        "Tail;Head;Lower;Capacity;Cost;Remarks\nKo\u0308ln;Ulm;1;;2,5;by rail\n"
    )
    (tmp_path / "nodes.csv").write_text("node,demand\nKöln,-2\nUlm,2\n")
    report = cli("run", "arcs.csv", "--supply", "nodes.csv", "--json", "-o", "log").json
    assert (report["value"], report["point"]) == ("5", {"x[Köln,Ulm]": "2"})
    assert cli("check", "log", "--instance", "arcs.csv", "--supply", "nodes.csv").code == 0


def test_a_table_of_points_may_end_each_row_with_a_separator(tmp_path):
    (tmp_path / "walk.csv").write_text("0;0;\n0,5;0;\n")
    triangle = exactpf.polyhedron(B=[[-1, 0], [0, -1], [2, 2]], d=[0, 0, 1])
    assert exactpf.certify(triangle, tmp_path / "walk.csv").point == {"x1": Fraction(1, 2)}


def test_linearity_may_stand_before_or_after(tmp_path):
    body = "begin\n3 3 rational\n1/2 -1 -1\n0 1 0\n0 0 1\nend\n"
    (tmp_path / "a.ine").write_text(f"linearity 1 1\n{body}")
    (tmp_path / "b.ine").write_text(f"{body}linearity 1 1\n")
    expected = exactpf.polyhedron([[1, 1]], ["1/2"], [[-1, 0], [0, -1]], [0, 0])
    assert exactpf.load(tmp_path / "a.ine") == exactpf.load(tmp_path / "b.ine") == expected


def test_integers_of_5000_digits_work_from_file_to_page(cli, tmp_path):
    big = "7" * 5000
    (tmp_path / "a.min").write_text(f"p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 {big} {big}\n")
    assert cli("run", "a.min", "--json", "-o", "log").json["value"] == big
    assert cli("export", "log", "-o", "a.html").code == 0


@given(
    st.one_of(
        min_cost_networks(), max_flow_networks(), cost_matrices().map(exactpf.load), polyhedra()
    )
)
def test_json_holds_any_instance(tmp_path, instance):
    exactpf.save(instance, tmp_path / "a.json")
    assert exactpf.load(tmp_path / "a.json") == instance


@pytest.mark.parametrize(
    "costs",
    [
        [[0.1, 9], [9, 0.2]],
        [["1e-1", 9], [9, Decimal("0.2")]],
        np.array([[0.1, 9], [np.inf, 0.2]]),
        np.array([[0.1, 9], [9, 0.2]], dtype=np.float32),
        sympy.Matrix([[1, 90], [90, 2]]) / 10,
        flint.fmpq_mat([[1, 90], [90, 2]]) / 10,
        {"type": "assignment", "costs": [["1/10", None], [9, 0.2]]},
    ],
)
def test_numbers_of_any_library_are_exact(costs):
    assert exactpf.run(costs).value == Fraction(3, 10)


@pytest.mark.parametrize("cell", [float("nan"), True, "__import__('os')", 1j])
def test_what_is_no_number_is_refused(cell):
    with pytest.raises(exactpf.InputError, match="not a number"):
        exactpf.load([[cell]])


def test_networkx_graphs_keep_their_conventions():
    graph = nx.MultiDiGraph([("a", "b", {"weight": 1, "capacity": 1}), ("a", "b", {"weight": 3})])
    graph.add_nodes_from([("a", {"demand": -4}), ("b", {"demand": 4})])
    assert exactpf.run(graph).value == nx.min_cost_flow_cost(graph) == 10
    assert exactpf.run(exactpf.load(graph, source="a", sink="b")).outcome == "unbounded"
    with pytest.raises(exactpf.InputError, match="undirected"):
        exactpf.load(nx.Graph())
