"""What users see of the proof that a walk is an algorithm's: witnesses, budgets and sizes."""

import json
import random

import pytest
from support.instances import network
from support.places import log_lines
from support.pseudocode import legal_prefix
from support.push_solvers import SELECTIONS, Solver, random_network

import exactpf
from exactpf.algorithms import preflow_push
from exactpf.formats.log_values import logged_instance
from exactpf.proof import runs

DETOUR = network([("1", "2", 1, 1), ("2", "3", 1, 1), ("1", "3", 1, 9)], {"1": 1, "3": -1})
FORK = network([("s", "1", 2), ("1", "2", 2), ("2", "t", 2), ("1", "t", 1)])
WITNESSES = [
    (DETOUR, "sspa", ["13"], "1 > 2 > 3 costs 2, and this path 9"),
    (DETOUR, "sspa", ["12"], "1 > 2 does not lead from an excess to a deficit"),
    (FORK, "sapa", ["s12t"], "s > 1 > t has 2 arcs, and this path 3"),
    (FORK, "gapa", ["s12"], "s > 1 > 2 does not send new flow from the source to the sink"),
    (FORK, "preflow-push", ["1t"], "the source's arc x[s,1] must be filled first"),
    (FORK, "preflow-push", ["s1", "2t"], "2 is not an active node"),
    (FORK, "preflow-push", ["s1", "12"], "1 has an open arc to t"),
    ([[1, 2], [2, 1]], "hungarian", [["r1", "c2"]], "x[r1,c1] is a zero that can still be starred"),
]


@pytest.mark.parametrize(("instance", "name", "paths", "words"), WITNESSES)
def test_witnesses_read_well(instance, name, paths, words):
    proof = exactpf.certify(instance, {"paths": [list(path) for path in paths]}, algorithm=name)
    assert (proof.verdict, proof.step) == ("refuted", len(paths))
    assert words in proof.reason


def test_a_run_starts_where_its_algorithm_does():
    walk = {"start": dict(exactpf.run(DETOUR).point), "steps": []}
    assert exactpf.certify(DETOUR, walk, algorithm="sspa").verdict == "refuted"
    assert exactpf.certify(DETOUR, walk, algorithm="simplex").verdict == "certified"


def test_the_command_names_the_algorithm_only_if_it_is_proved(cli):
    exactpf.save(DETOUR, "detour.json")
    good, bad = (json.dumps({"paths": [list(path)]}) for path in ("123", "13"))
    ended = cli("certify", "detour.json", good, "--algorithm", "sspa", "--json")
    assert (ended.code, ended.json["algorithm"]) == (0, "sspa")
    ended = cli("certify", "detour.json", bad, "--algorithm", "sspa", "--json")
    assert (ended.code, ended.json["step"], ended.json.get("algorithm")) == (1, 1, None)
    ended = cli("certify", "detour.json", bad, "--json")
    assert (ended.code, ended.json.get("algorithm")) == (0, None)


def test_a_large_run_says_how_to_ask_for_the_proof(cli, monkeypatch):
    assert runs.PROVED_ARCS >= 2000
    exactpf.save(DETOUR, "detour.json")
    monkeypatch.setattr(runs, "PROVED_ARCS", 3)
    assert cli("run", "detour.json", "--json").json["algorithm"] == "sspa"
    assert "algorithm" not in cli("run", "detour.json", "--no-prove-algorithm", "--json").json
    monkeypatch.setattr(runs, "PROVED_ARCS", 2)
    assert "algorithm" not in cli("run", "detour.json", "--json").json
    assert "--prove-algorithm" in cli("run", "detour.json").out
    assert cli("run", "detour.json", "--prove-algorithm", "--json").json["algorithm"] == "sspa"


@pytest.mark.parametrize("name", [None, "sspa", "hungarian", "simplex"])
def test_a_replication_proves_its_algorithm(name):
    proof = exactpf.replicate([[2, 1, 2], [0, 3, 6], [0, 0, 1]], name)
    assert proof.verdict == "certified"
    assert proof.algorithm == ("sspa" if name == "sspa" else "hungarian")


@pytest.mark.parametrize(
    ("instance", "name"), [(FORK, "gapa"), (FORK, "sapa"), (DETOUR, "mean-cycle")]
)
def test_so_does_one_on_other_networks(instance, name):
    assert exactpf.replicate(instance, name).algorithm == name


def trace_of(size, selection, seed):
    rng = random.Random(seed)
    instance = exactpf.load(random_network(rng, size))
    pushes = Solver(logged_instance(instance)).solve(selection, rng)
    return instance, {"steps": [{"circuit": push} for push in pushes]}


@pytest.mark.parametrize("selection", SELECTIONS)
@pytest.mark.parametrize(("size", "seed"), [(10, 0), (20, 1), (30, 0), (40, 0)])
def test_the_traces_of_plain_solvers_are_certified_with_little_work(size, seed, selection):
    proof = exactpf.certify(
        *trace_of(size, selection, seed), algorithm="preflow-push", budget=500_000
    )
    assert proof.algorithm == "preflow-push"


def test_a_search_that_runs_out_is_undecided(cli):
    instance, walk = trace_of(10, "requeue", 0)
    exactpf.save(instance, "flow.json")
    words = "certify", "flow.json", json.dumps(walk), "--algorithm", "preflow-push", "--json"
    ended = cli(*words, "--budget", 10)
    assert (ended.code, ended.json["verdict"]) == (3, "undecided")
    assert cli(*words).code == 0


def test_a_large_run_with_global_relabelling_is_certified():
    instance = exactpf.load(random_network(random.Random(3), 80))
    proof = exactpf.run(instance, "preflow-push")
    assert proof.algorithm == "preflow-push"
    assert any("dual" in line for line in log_lines(proof)[1:-1])


def test_global_relabelling_stays_within_its_definition(monkeypatch):
    monkeypatch.setattr(preflow_push, "_relabels_per_refresh", lambda space: 1)
    relabelled = 0
    for seed in range(40):
        instance = exactpf.load(random_network(random.Random(seed), 5, degree=2))
        proof = exactpf.run(instance, "preflow-push")
        pushes = [dict(step.circuit) for step in proof.steps]
        stated = logged_instance(instance)
        made = legal_prefix(stated, "preflow-push", {}, pushes, global_relabelling=True)
        assert (proof.algorithm, made) == ("preflow-push", len(pushes))
        relabelled += any("dual" in line for line in log_lines(proof)[1:-1])
    assert relabelled
