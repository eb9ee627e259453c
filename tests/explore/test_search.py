"""Sweeps, shrinking, resuming, and that workers change nothing."""

import json
from itertools import combinations

import networkx as nx
import pytest
from support.instances import confirmed
from support.places import CASES, FIGURE_4, log_bytes

import exactpf
from exactpf.explore.instance_classes import InstanceClass
from exactpf.explore.shrinking import _simpler

RANDOM = {"nodes": (6, 8), "arcs": (8, 14), "capacity": 3, "random": 100_000}


def as_graph(network):
    graph = nx.MultiDiGraph()
    for node, supply in enumerate(network.supply):
        graph.add_node(node, role=(supply, [node == end for end in network.terminals]))
    graph.add_edges_from((arc.tail, arc.head, {"data": arc[2:]}) for arc in network.arcs)
    return graph


def isomorphic(first, second):
    def data(edges):
        return sorted(edge["data"] for edge in edges.values())

    return nx.is_isomorphic(
        first, second, node_match=dict.__eq__, edge_match=lambda a, b: data(a) == data(b)
    )


def listed(instances):
    return [
        as_graph(network)
        for batch in instances.batches()
        for piece in batch
        for network in instances.listed(piece)
    ]


@pytest.mark.parametrize(
    ("kind", "nodes", "capacity", "supply", "parallel"),
    [
        ("min-cost", 3, 1, 1, False),
        ("min-cost", 2, 2, 0, True),
        ("max-flow", 4, 1, 0, False),
        ("assignment", 4, 1, 0, False),
    ],
)
def test_the_sweep_has_one_of_each_isomorphism_class(kind, nodes, capacity, supply, parallel):
    cost = (0, int(kind == "assignment"))
    every, classes = (
        listed(InstanceClass(kind, (2, nodes), (1, 3), (1, capacity), cost, supply, parallel, flag))
        for flag in (True, False)
    )
    assert not any(isomorphic(*pair) for pair in combinations(classes, 2))
    assert all(any(isomorphic(graph, other) for other in classes) for graph in every)
    assert len(classes) < len(every)


def test_the_count_of_connected_digraphs_is_the_known_one():
    sizes = [
        len(listed(InstanceClass("min-cost", (n, n), (1, 12), (1, 1), (0, 0), 0, False, False)))
        for n in (2, 3, 4)
    ]
    assert sizes == [2, 13, 199]


def test_a_find_is_written_as_a_case_with_its_log(cli, tmp_path):
    words = (
        "search --property general-walk --algorithm preflow-push --arcs 5 "
        "--capacity 3 --labelled -o small-preflow-push.json"
    )
    assert cli(*words.split()).code == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "small-preflow-push.json",
        "small-preflow-push.jsonl",
    ]
    assert (tmp_path / "small-preflow-push.json").read_text() == (
        CASES / "small-preflow-push.json"
    ).read_text()
    assert (
        cli(
            "check", "small-preflow-push.jsonl", "--instance", "small-preflow-push.json", "--json"
        ).json["walk"]
        == "general"
    )


def test_the_small_cases_end_at_no_vertex():
    for name, nodes in (("small-sspa", 3), ("small-sapa", 6)):
        proof = exactpf.run(CASES / f"{name}.json")
        assert (len(proof.instance.nodes), exactpf.vertex(proof.instance, proof.point).verdict) == (
            nodes,
            "refuted",
        )


@pytest.mark.parametrize(
    ("wanted", "algorithm"), [("vertex-walk", "sspa"), ("no-dantzig-objective", "preflow-push")]
)
def test_other_properties(tmp_path, wanted, algorithm):
    found = exactpf.search(wanted, algorithm, nodes=3, arcs=3, workers=1)
    confirmed(found.certificate, "certified" if wanted == "vertex-walk" else "refuted")
    assert wanted != "vertex-walk" or found.certificate.walk == "vertex"
    found.save(tmp_path / "find.json")
    assert all(exactpf.paper(tmp_path / "find.json"))


def test_no_find_is_refuted_if_exhaustive_and_undecided_if_random(cli):
    words = ["search", "--property", "general-walk", "--algorithm", "hungarian", "--json"]
    assert (cli(*words).code, cli(*words, "--random", 50).code) == (1, 3)


def test_any_number_of_workers_gives_the_same():
    finds = [
        exactpf.search("non-vertex-end", "sapa", seed=3, workers=count, **RANDOM)
        for count in (1, 3)
    ]
    assert finds[0].examined > 500 and finds[0].report() == finds[1].report()
    assert log_bytes(finds[0].certificate) == log_bytes(finds[1].certificate)


def test_a_dask_cluster_on_loopback_gives_the_same():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        remote = exactpf.search(
            "non-vertex-end", "sapa", seed=3, scheduler=cluster.scheduler_address, **RANDOM
        )
    assert (
        remote.report()
        == exactpf.search("non-vertex-end", "sapa", seed=3, workers=1, **RANDOM).report()
    )


def test_an_interrupted_search_resumes(tmp_path):
    state, calls, stop = tmp_path / "state", [0], tmp_path / "stop"
    stop.touch()

    def long_run(run):
        calls[0] += 1
        if calls[0] == 700 and stop.exists():
            stop.unlink()
            raise KeyboardInterrupt
        return len(run.steps) > 3

    with pytest.raises(KeyboardInterrupt):
        exactpf.search(long_run, nodes=3, random=5000, state=state)
    done = json.loads(state.read_text())["examined"]
    with pytest.raises(exactpf.InputError, match="another search"):
        exactpf.search(long_run, nodes=4, random=5000, state=state)
    calls[0] = 0
    resumed = exactpf.search(long_run, nodes=3, random=5000, state=state)
    assert done > 0 and calls[0] == resumed.examined - done and not state.exists()
    assert resumed.report() == exactpf.search(long_run, nodes=3, random=5000).report()


def test_a_predicate_from_a_file(cli, tmp_path):
    (tmp_path / "mine.py").write_text(
        "def two(run):\n    return len(run.steps) == 2\n\ndef broken(run):\n    return 1 // 0\n"
    )
    assert len(cli("search", "--property", "mine.py:two", "--json").json["instance"]["nodes"]) == 3
    ended = cli("search", "--property", "mine.py:broken")
    assert ended.code == 2 and "ZeroDivisionError" in ended.err


def test_shrinking_ends_at_a_local_minimum():
    def ends_inside(network):
        run = exactpf.run(network)
        return run.outcome == "optimal" and bool(run.steps) and run.steps[-1].end_dim > 0

    small = exactpf.shrink(CASES / "figure-6.json", "non-vertex-end").instance
    assert (
        len(small.nodes) < 26 and ends_inside(small) and not any(map(ends_inside, _simpler(small)))
    )
    with pytest.raises(exactpf.InputError, match="lacks the property"):
        exactpf.shrink(FIGURE_4, "general-walk", "simplex")
