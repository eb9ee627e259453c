"""Tables are read as they were meant, or the message names a remedy that works."""

import itertools
import json

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactpf

TRANSPORT = ",Shop1,Shop2,Shop3,Supply\nA,4,6,9,20\nB,5,3,7,30\nDemand,10,25,15,\n"
PROFIT = "Profit (maximise)\n,x,y\nA,7,2\nB,3,8\n"
ENDS = "--source 1 --sink 3"


@pytest.fixture
def run(cli, tmp_path):
    def call(text, options=""):
        (tmp_path / "table").write_text(text)
        return cli("run", "table", "--json", *options.split())

    return call


@pytest.mark.parametrize(
    ("text", "options", "value"),
    [
        (TRANSPORT, "", "240"),
        (TRANSPORT.replace("15,\n", "15,50\n"), "", "240"),
        (TRANSPORT.replace("15,\n", "15,50/50\n"), "", "240"),
        (TRANSPORT.replace(",", " "), "", "240"),
        ("Supply and demand, 2024\n" + TRANSPORT.replace(",", ";"), "", "240"),
        (TRANSPORT.replace("Supply", "Capacity (t)").replace("Demand", "REQUIRED"), "", "240"),
        (TRANSPORT.replace(",Shop1,Shop2,Shop3", "Plant,1,2,3"), "", "240"),
        (TRANSPORT.replace("A,4,6,9", "A,4,6,x"), "", "250"),
        (",P,Q,R,,Supply\nA,4,6,9,,20\nB,5,3,7,,30\n,,,,,\nDemand,10,25,15,,\n", "", "240"),
        (",Supply,P,Q,R\nDemand,,10,25,15\nA,20,4,6,9\nB,30,5,3,7\n", "", "240"),
        (",A,B,Demand\nP,4,5,10\nQ,6,3,25\nR,9,7,15\nSupply,20,30,\n", "", "240"),
        ("start_node,end_node,capacity\n1,2,4\n2,3,3\n1,3,2\n", ENDS, "5"),
        ("u,v,cap\n1,2,4\n2,3,3\n1,3,2\n", ENDS, "5"),
        ("1,2,4\n2,3,3\n1,3,2\n3,4,1\n", "--input-format matrix", "4"),
        ("0,1,2\n7,2,9\n3,8,6\n5,4,1\n", "--labels columns", "6"),
        ("0,1,2\n7,2,9\n3,8,6\n5,4,1\n", "--labels none", "3"),
        ("Worker,A,B,Remarks\nAnna,7,2,checked\nBruno,3,8,\n", "", "5"),
        (",u,v\nStart,7,2\nEnd,3,8\n", "", "5"),
        (",Production,Sales\nAnn,7,2\nMax,3,8\n", "", "5"),
        (PROFIT, "--maximize", "15"),
        ('{"type": "assignment", "sense": "maximize", "costs": [[7, 2], [3, 8]]}', "", "15"),
        ("p min 2 1\nn +1 2\nn 2 -2\na +1 02 0 5 3\n", "", "6"),
    ],
)
def test_clear_input_gives_its_value_and_no_warning(run, text, options, value):
    ended = run(text, options)
    assert (ended.err, ended.json["value"]) == ("", value) and not ended.json.get("warnings")


def twins(first, second):
    arcs = [{"tail": first, "head": "t", "cost": 1}, {"tail": second, "head": "t", "cost": 5}]
    return json.dumps({"type": "min-cost", "supply": {second: 2, "t": -2}, "arcs": arcs})


@pytest.mark.parametrize(
    ("text", "options", "value", "warning"),
    [
        (TRANSPORT.replace("30", "40"), "", "220", "unused supply"),
        (TRANSPORT.replace("30", "20"), "", None, "allow a shortage"),
        ("Profit\n" + TRANSPORT, "", "240", "negate the costs"),
        (",P,Q,Supply\nA,4,6,20\nB,5,3,30\n", "", "7", "'Supply' is read as costs"),
        ("4,6,9,20\n5,3,7,30\n10,25,15,\n", "", "22", "demands and supplies"),
        (",P,Q,R,Have\nA,4,6,9,25\nB,5,3,7,30\nWant,10,25,15,\n", "", "22", "like margins"),
        ("Staff no,a,b\n17,7,2\n42,3,8\n", "", "5", "--labels both"),
        (",a,b\nA,1,2\nB,3,5\nmaximise,,\n", "", "5", "every pair forbidden"),
        ("id,a,b,w\ne1,1,2,4\ne2,2,3,3\ne3,1,3,2\n", "", "6", "ends of arcs"),
        ("0,1,2\n7,2,9\n3,8,6\n5,4,1\n", "", "3", "may be a header"),
        ("0,7,2,9\n1,3,8,6\n2,5,4,1\n", "", "4", "may be an index"),
        ("1,2,4\n2,3,3\n1,3,2\n", "", "6", "ends of arcs"),
        ("7,2\n3,8\n10,10\n", "", "5", "sum of the others"),
        (",a,b\nA,7,2\nB,3,8\nAverage,5,5\n", "", "5", "a summary"),
        (PROFIT, "", "5", "--maximize"),
        ("Profit,a,b\nA,7,2\nB,3,8\n", "", "5", "--maximize"),
        ("Maximise this\n2\n7 2 3 8\n", "", "5", "--maximize"),
        ("Minimise\n7,2\n3,8\n", "--maximize", "15", "drop one"),
        ("from,to,capacity,cost\n1,3,5,1\n", ENDS, "5", "ignored"),
        (twins("ULM", "Ulm"), "", "10", "'ULM' and 'Ulm'"),
        (twins("New York", "New_York "), "", "10", "two nodes"),
        (twins("Köln", "Koln"), "", "10", "two nodes"),
        (twins("01", "1"), "", "10", "two nodes"),
    ],
)
def test_doubtful_input_keeps_its_reading_and_warns(run, text, options, value, warning):
    ended = run(text, options)
    (message,) = ended.json["warnings"]
    assert ended.json.get("value") == value and warning in message
    assert ended.err == f"exactpf: warning: {message}\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("start_node,end_node,capacity\n1,2,4\n2,3,3\n1,3,2\n", "which columns"),
        ("origin,dest,miles\n10,20,4\n20,30,3\n10,30,2\n", "which columns"),
        ("here,there,capacity\n1,2,4\n2,3,3\n1,3,2\n", "which columns"),
        ("a,b,c\n1,2,4\n2,3,3\n1,3,2\n3,4,1\n", "which columns"),
        ("1 2 4\n2 3 3\n1 3 2\n3 4 1\n", "which columns"),
        ("1,1,5\n1,2,3\n2,1,4\n2,2,6\n", "which columns"),
        ("s,a,4\na,t,3\n", "which columns"),
        ("A,B,Worker\n1,2,Anna\n6,8,Bruno\n", "column 'Worker'"),
        *[
            (f",a,b\nAnn,4,{cell}\nBob,1,5\n", "x for a forbidden pair")
            for cell in ("NaN", "NA", "-", "#N/A", "M")
        ],
        ("[[4, NaN], [1, 5]]", "x for a forbidden pair"),
        (TRANSPORT.replace("9", "-"), "x for a forbidden pair"),
        (TRANSPORT.replace("15,\n", "15,60\n"), "totals are 50 and 50"),
        (TRANSPORT.replace("20", ""), "no finite supply"),
        (TRANSPORT.replace("20", "-20"), "negative supply"),
        (TRANSPORT + "Total,9,9,16,50\n", "'Total'"),
        ('{"type": "min-cost", "arcs": [], "sense": "maximize"}', "only an assignment"),
    ],
)
def test_what_cannot_be_read_names_its_remedy(run, text, cause):
    ended = run(text)
    assert ended.code == 2 and cause in ended.err


@given(st.lists(st.lists(st.integers(0, 9), min_size=3, max_size=3), min_size=2, max_size=2))
def test_transportation_agrees_with_networkx(tmp_path, costs):
    graph = nx.DiGraph()
    amounts = {"A": -20, "B": -30, 0: 10, 1: 25, 2: 15}
    graph.add_nodes_from((node, {"demand": amount}) for node, amount in amounts.items())
    for name, row in zip("AB", costs, strict=True):
        graph.add_weighted_edges_from((name, j, cost) for j, cost in enumerate(row))
    first, second = (",".join(map(str, row)) for row in costs)
    (tmp_path / "a.csv").write_text(
        TRANSPORT.replace("4,6,9", "@").replace("5,3,7", second).replace("@", first)
    )
    assert exactpf.run(tmp_path / "a.csv").value == nx.min_cost_flow_cost(graph)


@pytest.mark.parametrize("algorithm", ["hungarian", "sspa", "simplex", "mean-cycle"])
@given(st.lists(st.lists(st.integers(-9, 9), min_size=3, max_size=3), min_size=2, max_size=4))
def test_every_algorithm_finds_the_largest_total(algorithm, costs):
    rows = costs if len(costs) <= 3 else list(zip(*costs, strict=True))
    best = max(
        sum(row[j] for row, j in zip(rows, tasks, strict=True))
        for tasks in itertools.permutations(range(len(rows[0])), len(rows))
    )
    assert exactpf.run(exactpf.load(costs, maximize=True), algorithm).value == best


@pytest.mark.parametrize(
    "command",
    [
        "replicate",
        "replicate --algorithm sspa",
        "replicate --algorithm simplex",
        "replicate --algorithm mean-cycle",
        "replicate --big-m symbolic",
        "augment --rule dantzig",
        "augment --rule steepest",
        "augment --rule greatest",
        "augment --rule first",
    ],
)
def test_pivot_rules_maximise(cli, tmp_path, command):
    (tmp_path / "a.csv").write_text(PROFIT)
    report = cli(*command.split(), "a.csv", "--maximize", "--json").json
    assert (report["verdict"], report["value"]) == ("certified", "15")


def test_the_sense_survives_logs_exports_and_saving(cli, tmp_path):
    (tmp_path / "a.csv").write_text(PROFIT)
    assert cli("run", "a.csv", "--maximize", "-o", "log").code == 0
    assert cli("check", "log", "--instance", "a.csv", "--maximize").code == 0
    assert cli("check", "log", "--instance", "a.csv").code == 1
    assert cli("export", "log", "-o", "a.vipr").code == 0
    vipr = (tmp_path / "a.vipr").read_text()
    assert "OBJ max" in vipr and "RTP range 15 15" in vipr
    exactpf.save(exactpf.load("a.csv", maximize=True), "a.json")
    assert exactpf.run("a.json").value == 15


@pytest.mark.parametrize("labels", ["rows", "both"])
def test_a_table_whose_only_column_is_names_is_refused(labels, tmp_path):
    (tmp_path / "costs.txt").write_text("10.5\n.5\n7\n")
    with pytest.raises(exactpf.InputError, match=r"costs.txt: line \d: .*names but no costs"):
        exactpf.load(tmp_path / "costs.txt", labels=labels)
