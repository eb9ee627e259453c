"""Sweeps, draws and shrinking that leave out opposite arcs."""

from collections import Counter
from itertools import combinations, product

import networkx as nx
import pytest
from support.places import CASES

import exactpf
from exactpf.explore.instance_classes import InstanceClass


def ends(network):
    return tuple(arc[:2] for arc in network.arcs)


def most_arcs_between_two_nodes(network):
    return max(Counter(map(frozenset, ends(network))).values())


def shapes(kind, n, arcs, *, parallel=False, labelled=False):
    return InstanceClass(kind, (n, n), (1, arcs), (1, 1), (0, 0), 0, parallel, labelled, False)


def listed(instances):
    pieces = (piece for batch in instances.batches() for piece in batch)
    return [network for piece in pieces for network in instances.listed(piece)]


def oriented_graphs(kind, n, arcs, most):
    """From the definition: each two nodes have no arc, or some arcs that all go one way."""
    choices = [
        [[], *([pair] * k for pair in ((u, v), (v, u)) for k in range(1, most + 1))]
        for u, v in combinations(range(n), 2)
    ]
    for choice in product(*choices):
        pairs = sorted(pair for bundle in choice for pair in bundle)
        if len(pairs) > arcs or (
            kind == "max-flow" and any(v == 0 or u == n - 1 for u, v in pairs)
        ):
            continue
        graph = nx.Graph(pairs)
        if len(graph) == n and nx.is_connected(graph):
            yield tuple(pairs)


def test_the_count_of_connected_oriented_graphs_is_the_known_one():
    assert [len(listed(shapes("min-cost", n, 10))) for n in (2, 3, 4, 5)] == [1, 5, 34, 535]


@pytest.mark.parametrize(
    ("kind", "n", "arcs", "parallel"),
    [("min-cost", 4, 6, False), ("min-cost", 3, 4, True), ("max-flow", 5, 10, False)],
)
def test_every_numbering_is_listed_once(kind, n, arcs, parallel):
    networks = listed(shapes(kind, n, arcs, parallel=parallel, labelled=True))
    expected = oriented_graphs(kind, n, arcs, arcs if parallel else 1)
    assert sorted(map(ends, networks)) == sorted(expected)


@pytest.mark.parametrize("parallel", [False, True])
@pytest.mark.parametrize(("kind", "n"), [("min-cost", 3), ("max-flow", 4), ("assignment", 4)])
def test_the_draws_reach_the_whole_class_and_nothing_else(kind, n, parallel):
    instances = shapes(kind, n, 3, parallel=parallel, labelled=True)
    drawn = filter(None, (instances.drawn(0, index) for index in range(5000)))
    assert set(map(ends, drawn)) == set(map(ends, listed(instances)))


def test_the_smallest_counterexample_is_left_out(cli):
    words = ["search", "--property", "non-vertex-end", "--nodes", 3, "--labelled", "--workers", 1]
    ended = cli(*words, "--no-opposite")
    assert ended.code == 1 and "no opposite arcs" in ended.out
    assert cli(*words).code == 0


def test_shrinking_makes_no_opposite_or_parallel_arcs():
    def cyclic(run):
        graph = nx.MultiGraph(ends(run.instance))
        return nx.number_of_edges(graph) >= max(len(graph), 1)

    sweep = {"nodes": (4, 5), "arcs": (5, 6), "random": 50}
    assert most_arcs_between_two_nodes(exactpf.search(cyclic, **sweep).instance) == 2
    drawn = exactpf.search(cyclic, opposite=False, **sweep)
    shrunk = exactpf.shrink(CASES / "figure-4.json", cyclic, opposite=False)
    for find in (drawn, shrunk):
        assert (len(find.instance.arcs), most_arcs_between_two_nodes(find.instance)) == (3, 1)
        assert "without making opposite or parallel arcs" in find.reason


def test_an_instance_to_shrink_has_no_opposite_arcs(cli):
    case = CASES / "small-sspa.json"
    ended = cli("search", "--property", "non-vertex-end", "--shrink", case, "--no-opposite")
    assert ended.code == 2 and "'1' and '2' have arcs both ways" in ended.err


def test_a_state_file_belongs_to_one_of_the_two_classes(tmp_path):
    sweep = {"state": tmp_path / "state", "budget": 0, "workers": 1}
    assert exactpf.search("non-vertex-end", opposite=False, **sweep).verdict == "undecided"
    with pytest.raises(exactpf.InputError, match="another search"):
        exactpf.search("non-vertex-end", **sweep)


@pytest.mark.parametrize(("algorithm", "size"), [("sspa", (4, 4)), ("sapa", (6, 8))])
def test_the_cases_end_at_an_optimum_with_a_free_cycle(algorithm, size):
    proof = exactpf.run(CASES / f"small-{algorithm}-no-opposite.json")
    network = proof.instance
    assert (len(network.nodes), len(network.arcs)) == size
    assert most_arcs_between_two_nodes(network) == 1 and proof.outcome == "optimal"
    free = nx.Graph()
    for arc in network.arcs:
        tail, head = network.nodes[arc.tail], network.nodes[arc.head]
        if 0 < proof.point.get(f"x[{tail},{head}]", 0) < arc.capacity:
            free.add_edge(tail, head)
    assert [len(cycle) for cycle in nx.cycle_basis(free)] == [3]


def test_the_documented_draws_give_the_case_for_sapa(cli, tmp_path):
    name = "small-sapa-no-opposite.json"
    words = ["--algorithm", "sapa", "--nodes", "6..6", "--arcs", "10..10", "--capacity", 6]
    cli(
        "search",
        "--property",
        "non-vertex-end",
        "--no-opposite",
        *words,
        "--random",
        1000,
        "-o",
        name,
    )
    assert (tmp_path / name).read_text() == (CASES / name).read_text()


def test_other_ties_let_sspa_end_inside_on_a_triangle():
    triangle = {
        "type": "min-cost",
        "supply": {"1": 2, "2": 1, "3": -3},
        "arcs": [{"tail": u, "head": v, "capacity": 3} for u, v in ("12", "13", "23")],
    }
    scripted = triangle | {"script": {"paths": [["1", "2", "3"], ["2", "1", "3"]]}}
    assert [exactpf.run(one, "sspa").steps[-1].end_dim for one in (triangle, scripted)] == [0, 1]
