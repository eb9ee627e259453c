"""Skeletons, complete lists and distances, against brute force, lrs and 4ti2."""

import csv
import random
import subprocess
from fractions import Fraction
from math import inf

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.graphs import Walks
from support.instances import (
    confirmed,
    min_cost_networks,
    network,
    polyhedra,
    reference,
    tiny_networks,
)
from support.logs import findings
from support.places import HEXAGON, SHARED, log_lines, needs, needs_shared
from support.reference import coprime, dot

import exactpf
from exactpf.checker.core.budget import Budget
from exactpf.checker.graphs.circuit_search import CircuitSearch
from exactpf.geometry.circuit_routes import list_circuits
from exactpf.model.instance import sparse
from exactpf.proof.distances.circuit_bounds import CircuitSurvey
from exactpf.proof.distances.short_walks import ShortWalks

POLYTOPES = SHARED.parent / "polytopes"
KINDS = ("circuit", "edge")
LOPSIDED = exactpf.polyhedron(
    B=[[-1, 0], [0, -1], [1, 0], [0, 1], [-1, 2], [-2, 1]], d=[0, 0, 6, 6, 7, 2], minimize=[1, 3]
)


def random_rows(seed):
    """Small entries make it degenerate. It holds (1, ..., 1); for odd seeds it may be unbounded."""
    chance = random.Random(seed)
    width = chance.randint(3, 5)
    B = [[-int(i == j) for j in range(width)] for i in range(width)]
    B += [[chance.randint(-1, 1) for _ in range(width)] for _ in range(chance.randint(2, 6))]
    B += [[1] * width] * (seed % 2 == 0)
    return B, [0] * width + [sum(row) + chance.randint(0, 1) for row in B[width:]]


def by_lrs(B, d):
    """The vertices, and the directions of the rays."""
    rows = [" ".join(map(str, [b, *(-a for a in row)])) for row, b in zip(B, d, strict=True)]
    text = "\n".join(["p", "begin", f"{len(B)} {len(B[0]) + 1} rational", *rows, "end", ""])
    out = subprocess.run(["lrs"], input=text, text=True, capture_output=True, check=True).stdout
    lines = out.rsplit("begin", 1)[1].split("\nend")[0].splitlines()
    found = [tuple(map(Fraction, line.split())) for line in lines if line and line[0] != "*"]
    return {v[1:] for v in found if v[0]}, {coprime(v[1:]) for v in found if not v[0]}


@needs("lrs")
@pytest.mark.parametrize("seed", range(40))
def test_skeletons_agree_with_lrs(seed):
    B, d = random_rows(seed)
    instance, (vertices, rays) = exactpf.polyhedron(B=B, d=d), by_lrs(B, d)
    model, proof = reference(instance), exactpf.skeleton(instance)
    lines = log_lines(proof)[1:-1]
    points = [model.vector(line["point"]) for line in lines]
    assert proof.verdict == "certified" and sorted(points) == sorted(vertices)
    assert {model.vector(ray) for line in lines for ray in line["rays"]} == rays
    active = [set(model.active(point)) for point in points]
    for own, line in zip(active, lines, strict=True):
        assert sorted(line["edges"]) == [
            k for k, other in enumerate(active, 1) if model.nullity(own & other) == 1
        ]


def test_the_random_rows_are_degenerate_and_unbounded():
    degenerate = unbounded = 0
    for B, d in map(random_rows, range(10)):
        lines = log_lines(exactpf.skeleton(exactpf.polyhedron(B=B, d=d)))[1:-1]
        degenerate += any(len(line["edges"] + line["rays"]) > len(B[0]) for line in lines)
        unbounded += any(line["rays"] for line in lines)
    assert degenerate >= 3 and unbounded >= 3


@needs("4ti2-circuits")
@pytest.mark.parametrize("seed", range(20))
def test_the_checker_accepts_just_the_whole_list_of_4ti2(seed, tmp_path):
    """With B = (-I; C), the vectors Bg are the kernel of (C, I), and they start with -g."""
    B, d = random_rows(seed)
    width, height = len(B[0]), len(B) - len(B[0])
    rows = [[*row, *(int(i == k) for i in range(height))] for k, row in enumerate(B[width:])]
    lines = [[height, len(B)], *rows]
    (tmp_path / "m.mat").write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    subprocess.run(["4ti2-circuits", "-q", "m"], check=True, cwd=tmp_path, capture_output=True)
    model = reference(exactpf.polyhedron(B=B, d=d))
    body = [
        {"circuit": model.named(coprime(list(map(int, line.split()))[:width]))}
        for line in (tmp_path / "m.cir").read_text().splitlines()[1:]
    ]
    header = {"format": "exactpf-log", "version": 2, "instance": model.instance}
    header["claim"] = {"type": "circuits", "complete": True}
    assert findings([header, *body, {"end": len(body)}]).verdict == "certified"
    assert findings([header, *body[1:], {"end": len(body) - 1}]).verdict == "rejected"


@settings(max_examples=40)
@given(polyhedra(), st.booleans())
def test_skeletons_of_polyhedra_and_their_faces(instance, on_a_face):
    model = reference(instance)
    face = list(model.B)[-1:] * on_a_face
    if model.vertices(face) or not model.vertices():
        confirmed(exactpf.skeleton(instance, face=face, other_steps=True))
    else:
        with pytest.raises(exactpf.InputError, match="the face is empty"):
            exactpf.skeleton(instance, face=face)


@settings(max_examples=15)
@given(tiny_networks, st.sampled_from(["flows", "lemma-2"]))
def test_faces_of_networks(instance, face):
    model = reference(instance)
    if model.vertices(model.face(face)):
        confirmed(exactpf.skeleton(instance, face=face, other_steps=True))
        confirmed(exactpf.distance(instance, face=face).proof)
    else:
        with pytest.raises(exactpf.InputError, match="the face is empty"):
            exactpf.distance(instance, face=face)


def test_the_birkhoff_polytope_lacks_the_vertex_of_lemma_1():
    costs = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
    report, found = (ask(costs, face="flows") for ask in (exactpf.skeleton, exactpf.distance))
    assert (report.report()["vertex_count"], report.report()["edge_count"]) == (6, 15)
    assert (found.circuit, found.edge) == (1, 1)


@pytest.mark.parametrize("ask", [exactpf.skeleton, exactpf.distance])
def test_an_empty_face(ask):
    too_narrow = network([("a", "b", 1, 0)], {"a": 2, "b": -2})
    for instance, face in ((too_narrow, "flows"), (LOPSIDED, ["row 1", "row 3"])):
        with pytest.raises(exactpf.InputError, match="the face is empty, so it has no vertex"):
            ask(instance, face=face)


@settings(max_examples=25)
@given(polyhedra(most=2, bounded=True))
def test_polygons(instance):
    walks, table = Walks(reference(instance)), []
    for start in sorted(walks.vertices):
        for end in sorted(walks.vertices):
            found = exactpf.distance(instance, start, end)
            table.append([walks.fewest(kind, start, {end}) for kind in KINDS])
            assert [found.circuit, found.edge] == table[-1]
            assert len(found.circuit_walk.steps) == found.circuit
            assert tuple(found.circuit_walk.point.to_list()) == end
    diameters = exactpf.distance(instance)
    assert [diameters.circuit, diameters.edge] == list(map(max, zip(*table, strict=True)))
    assert len(confirmed(diameters.circuit_walk).steps) == diameters.circuit
    assert (diameters.edge_walk.walk, len(diameters.edge_walk.steps)) == ("edge", diameters.edge)


@settings(max_examples=40)
@given(polyhedra())
def test_diameters(instance):
    assume(reference(instance).vertices())
    confirmed(exactpf.distance(instance).proof)


@settings(max_examples=15)
@given(polyhedra(bounded=True))
def test_monotone_distances(instance):
    model = reference(instance)
    assume(any(model.cost))
    walks = Walks(model, cost=model.cost)
    *better, worst = sorted(walks.vertices, key=lambda vertex: (dot(model.cost, vertex), vertex))
    confirmed(exactpf.distance(instance, monotone=True).proof)
    confirmed(exactpf.distance(instance, worst, monotone=True).proof)
    for end in (v for v in better if dot(model.cost, v) < dot(model.cost, worst)):
        found = exactpf.distance(instance, worst, end, monotone=True, budget=3000)
        confirmed(found.proof, found.verdict)
        assert set(found.edge_bounds) == {
            None if (steps := walks.fewest("edge", worst, {end})) == inf else steps
        }


@settings(max_examples=40)
@given(st.one_of(polyhedra(), min_cost_networks(2, 2)), st.booleans(), st.data())
def test_the_search_for_short_walks_agrees_with_brute_force(instance, monotone, data):
    model, space, budget = reference(instance), instance.space, Budget(10**7)
    walks = Walks(model, cost=model.cost if monotone else None)
    assume(len(walks.vertices) >= 2)
    start, end = data.draw(st.permutations(sorted(walks.vertices)))[:2]
    cost = sparse(model.cost) if monotone else None
    search = ShortWalks(space, list_circuits(space, {}, budget), cost, budget)
    trail = search.shortest(sparse(start), [sparse(end)], 3)
    assert (len(trail) if trail else inf) == walks.fewest("circuit", start, {end}, 3)


def test_a_lower_bound_that_the_checker_cannot_afford_gives_way_to_the_next(monkeypatch):
    shortest = CircuitSearch.shortest

    def with_two_steps_only(search, start, ends, most):
        if most > 2:
            Budget(0).spend(1)
        return shortest(search, start, ends, most)

    assert exactpf.distance("klee-walkup").circuit == 4
    monkeypatch.setattr(CircuitSearch, "shortest", with_two_steps_only)
    found = exactpf.distance("klee-walkup")
    assert (found.verdict, found.circuit_bounds) == ("undecided", (3, 4))
    assert "--budget" in repr(found)


def test_a_better_vertex_that_no_monotone_walk_reaches():
    B = [[1, 0], [0, 1], [-1, 0], [0, -1]]
    square = exactpf.polyhedron(B=B, d=[1, 1, 0, 0], minimize=[2, 1])
    found = exactpf.distance(square, (1, 0), (0, 1), monotone=True)
    assert found.circuit_bounds == found.edge_bounds == (None, None)
    assert "no walk of improving maximal steps" in " ".join(confirmed(found.proof).show().split())


def test_the_circuit_distance_is_not_symmetric():
    walks, pairs = Walks(reference(LOPSIDED)), [((1, 4), (6, 0)), ((6, 0), (1, 4))]
    assert [exactpf.distance(LOPSIDED, *pair).circuit for pair in pairs] == [2, 3]
    assert [walks.fewest("circuit", start, {end}) for start, end in pairs] == [2, 3]


@pytest.mark.parametrize(
    ("instance", "points", "options"),
    [
        ([[1, 2], [3, 4]], (), {"face": "lemma-4"}),
        (LOPSIDED, (), {}),
        (LOPSIDED, ((6, 0), (1, 4)), {}),
        (LOPSIDED, ((6, 0), (1, 4)), {"only": "circuit"}),
        (LOPSIDED, ((6, 6), (0, 2)), {"monotone": True}),
        (LOPSIDED, ((6, 6),), {"monotone": True}),
        (LOPSIDED, (), {"monotone": True}),
    ],
)
def test_every_budget_gives_true_bounds(instance, points, options):
    full, verdicts = exactpf.distance(instance, *points, **options), set()
    confirmed(full.proof)
    for budget in (k * k * k // 6 for k in range(45)):
        found = exactpf.distance(instance, *points, budget=budget, **options)
        verdicts.add(found.verdict)
        assert (found.verdict == "undecided") == ("--budget" in repr(found))
        for kind in KINDS:
            if bounds := getattr(found, f"{kind}_bounds"):
                assert bounds[0] <= getattr(full, kind) <= (inf if bounds[1] is None else bounds[1])
    assert verdicts == {"undecided", "certified"}


@pytest.mark.parametrize(
    "words",
    [
        ["skeleton", "--other-steps"],
        ["distance"],
        ["distance", "--monotone", "--objective", "[1, 3]"],
    ],
)
def test_a_spent_budget_is_undecided(cli, words):
    ends = [cli(words[0], HEXAGON, *words[1:], "--budget", 2**k) for k in range(15)]
    assert {ended.code for ended in ends} == {0, 3}
    assert all("--budget" in ended.out + ended.err for ended in ends if ended.code)


def test_the_command(cli):
    logs = ["-o", "c.jsonl", "--edge-log", "e.jsonl", "--proof", "p.jsonl"]
    ended = cli("distance", HEXAGON, "[0, 0]", "[6, 6]", *logs)
    assert "circuit distance: 1\nedge distance: 3" in ended.out
    assert [cli("check", log, "--json").json["walk"] for log in logs[1:4:2]] == ["vertex", "edge"]
    assert cli("check", "p.jsonl").code == 0
    assert "the second point is no vertex" in cli("distance", HEXAGON, "[0, 0]", "[1, 1]").err


@needs_shared
@pytest.mark.parametrize(
    ("name", "expected"),
    [("cdd_sample.ine", {"circuit": 3, "edge": 3}), ("lrs_perm4.ine", {"edge": 6})],
)
def test_known_diameters(cli, name, expected):
    assert cli("distance", SHARED / name, "--json").json.items() >= expected.items()


def published_answers(*names):
    """File, question and answer, for each part of these files' rows that has a plain question."""
    if not POLYTOPES.is_dir():
        return []
    with open(POLYTOPES / "expected.tsv", encoding="utf-8") as stream:
        return [
            (row["file"], question, answer)
            for row in csv.DictReader(stream, delimiter="\t")
            if row["file"].removesuffix(".ine") in names
            for question, answer in zip(
                row["question"].split("; "), row["answer"].split("; "), strict=False
            )
            if question in QUESTIONS
        ]


def apexes(path):
    width = len(exactpf.load(path).space.names)
    return [[sign] + [0] * (width - 1) for sign in (1, -1)]


def todd(path, kind, monotone=False):
    start = [Fraction(k, 19) for k in (1, 1, 8, 8)]
    return getattr(exactpf.distance(path, start, [0] * 4, only=kind, monotone=monotone), kind)


@needs_shared
def test_santoss_spindle_needs_no_lucky_tie_in_the_steepest_rule(monkeypatch):
    monkeypatch.setattr(CircuitSurvey, "_by_rule", lambda *_: None)
    path = POLYTOPES / "spindle-48.ine"
    found = exactpf.distance(path, *apexes(path))
    assert (found.circuit, found.edge) == (2, 6)


@needs_shared
def test_a_quarter_of_the_budget_finds_the_dual_transportation_diameter(monkeypatch):
    """The checker's search takes some seconds, so the test ends before it."""
    bounds = CircuitSurvey.bounds

    def stop_at_the_bounds(*arguments, **options):
        found = bounds(*arguments, **options)
        raise StopIteration((found.low, found.high))

    monkeypatch.setattr(CircuitSurvey, "bounds", stop_at_the_bounds)
    with pytest.raises(StopIteration) as stopped:
        exactpf.distance(POLYTOPES / "dual-transport-4x4.ine", budget=5_000_000)
    assert stopped.value.value == (5, 5)


QUESTIONS = {
    "vertices": lambda path: exactpf.skeleton(path).report()["vertex_count"],
    "edges": lambda path: exactpf.skeleton(path).report()["edge_count"],
    "circuits": lambda path: len(list(exactpf.circuits(path))),
    "imbalance of Bg": exactpf.imbalance,
    "circuit diameter": lambda path: exactpf.distance(path, only="circuit").circuit,
    "edge diameter": lambda path: exactpf.distance(path, only="edge").edge,
    "edge distance from e1 to -e1": lambda path: (
        exactpf.distance(path, *apexes(path), only="edge").edge
    ),
    "from (1, 1, 8, 8)/19 to 0: circuit": lambda path: todd(path, "circuit"),
    "edge": lambda path: todd(path, "edge"),
    "monotone circuit": lambda path: todd(path, "circuit", monotone=True),
    "monotone edge distance": lambda path: todd(path, "edge", monotone=True),
}


@pytest.mark.parametrize(
    ("name", "question", "answer"),
    published_answers(
        "klee-walkup-u4",
        "todd",
        "spindle-25",
        "matching-k4",
        "transport-2x3",
        "dual-transport-3x3",
        "dual-flow-4",
    ),
)
def test_published_polyhedra(name, question, answer):
    assert QUESTIONS[question](POLYTOPES / name) == Fraction(answer)
