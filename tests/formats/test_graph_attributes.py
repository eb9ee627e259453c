"""No attribute of a networkx graph that bears on the answer is passed over in silence."""

import networkx as nx
import pytest

import exactpf
from exactpf import InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("error::exactpf.InputWarning")


def triangle(cost="weight", demand="demand", kind=nx.DiGraph):
    graph = kind([("a", "c", {cost: 9}), ("a", "b", {cost: 1}), ("b", "c", {cost: 2})])
    graph.add_nodes_from([("a", {demand: -2}), ("c", {demand: 2})])
    return graph


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("name", ["cost", "Cost", "Weight", "length", "unitCost", "cost_per_unit"])
def test_a_cost_must_be_named(name, kind):
    graph = triangle(name, kind=kind)
    with pytest.raises(InputError, match=f"weight='{name}'"):
        exactpf.load(graph)
    assert exactpf.run(exactpf.load(graph, weight=name)).value == 6


@pytest.mark.parametrize(
    ("name", "role", "value"),
    [
        ("cap", "capacity", 12),
        ("ub", "capacity", 12),
        ("min_capacity", "lower", 6),
        ("lb", "lower", 6),
    ],
)
def test_a_bound_on_one_edge_must_be_named(name, role, value):
    graph = triangle()
    graph.edges["a", "b"][name] = 1
    with pytest.raises(InputError, match=f"{role}='{name}'"):
        exactpf.load(graph)
    assert exactpf.run(exactpf.load(graph, **{role: name})).value == value


@pytest.mark.parametrize("name", ["supply", "b", "Demand", "net_supply"])
def test_a_supply_must_be_named_with_its_sign(name):
    graph = nx.DiGraph([("a", "b", {"weight": 3})])
    graph.add_nodes_from([("a", {name: 2}), ("b", {name: -2})])
    with pytest.raises(InputError, match="if sources are positive"):
        exactpf.load(graph)
    supply = dict(graph.nodes(data=name, default=0))
    assert exactpf.run(exactpf.load(graph, supply=supply)).value == 6


def test_a_named_demand():
    assert exactpf.run(exactpf.load(triangle(demand="b"), demand="b")).value == 6
    with pytest.warns(InputWarning, match="positive at sinks"):
        exactpf.load(triangle(demand="supply"), demand="supply")


def test_nodes_have_no_capacity():
    graph = nx.DiGraph([("s", "m", {"capacity": 5}), ("m", "t", {"capacity": 5})])
    graph.nodes["m"]["capacity"] = 2
    with pytest.raises(InputError, match="nodes have no capacity"):
        exactpf.load(graph, source="s", sink="t")


def test_options_that_cannot_apply_are_refused():
    with pytest.raises(InputError, match="no edge has the attribute 'cots'"):
        exactpf.load(triangle(), weight="cots")
    with pytest.raises(InputError, match="keep one"):
        exactpf.load(triangle(), supply={"a": 1, "c": -1})
    with pytest.raises(InputError, match="only a graph"):
        exactpf.load([[1]], weight="cost")


def test_decoration_is_ignored():
    graph = triangle()
    graph.edges["a", "b"].update(color="red", label=3, cost_label="1 euro", font_weight=700)
    graph.nodes["b"].update(pos=(0, 1), size=4)
    graph.graph["name"] = "roads"
    assert exactpf.load(graph) == exactpf.load(triangle())


def test_a_second_cost_is_doubted_until_one_is_named():
    graph = triangle()
    nx.set_edge_attributes(graph, 7, "length")
    with pytest.warns(InputWarning, match="not from 'length'"):
        assert exactpf.run(graph).value == 6
    assert exactpf.run(exactpf.load(graph, weight="weight")).value == 6
    assert exactpf.run(exactpf.load(graph, weight="length")).value == 14


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda graph: graph.edges["a", "b"].clear(), "only 2 of 3"),
        (lambda graph: graph.graph.update(capacity=1), "graph's attribute"),
        (lambda graph: graph.graph.update(source="a"), "pass source and sink"),
        (lambda graph: graph.graph.update(edge_default={"capacity": 1}), "edge_default"),
    ],
)
def test_doubtful_graphs(change, message):
    graph = triangle()
    change(graph)
    with pytest.warns(InputWarning, match=message):
        assert len(exactpf.load(graph).warnings) == 1


@pytest.mark.parametrize("name", ["time", "Kosten"])
def test_a_number_that_may_be_the_cost_is_doubted(name):
    with pytest.warns(InputWarning, match=f"weight='{name}'"):
        exactpf.load(triangle(name))


def test_costs_do_not_stop_a_maximum_flow():
    graph = nx.DiGraph([("s", "t", {"capacity": 5, "weight": 2})])
    with pytest.warns(InputWarning, match="has no cost"):
        assert exactpf.run(exactpf.load(graph, source="s", sink="t")).value == 5
