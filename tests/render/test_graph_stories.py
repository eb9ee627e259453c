"""Skeletons, distances and lists of circuits are told in full, and no more than is proved."""

import re
from fractions import Fraction

import networkx
import pytest
from support.told_graphs import PROOFS, SQUARE

import exactpf
from exactpf.cli.main import main
from exactpf.report import second_opinion


def flat(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("skeleton", "polyhedron has exactly 15 vertices, 24 bounded edges and 12 unbounded edges"),
        ("skeleton of a face", "within the face of Lemma 4 proved the face has exactly 7 vertices"),
        ("skeleton of a face", "exactly 0 maximal circuit steps along no edge"),
        ("pair", "from the vertex (0, 0) to the vertex (6, 6) by edges the edge distance is"),
        ("pair", "edge distance is exactly 3 by circuits the circuit distance is exactly 1"),
        ("diameter", "to each other vertex by edges the edge diameter is exactly 2"),
        ("diameter of a face", "within the face of Lemma 4 from each vertex"),
        ("monotone diameter", "every step lowers x1 + x2 + x3 + x4 from each vertex"),
        ("monotone diameter", "the monotone circuit diameter is exactly 4"),
        ("several optima", "raises x1 from the vertex (0, 0) to any vertex where that is greatest"),
        ("open bounds", "undecided: the bounds are proved, but do not meet"),
        ("open bounds", "edge diameter is at least 3; no upper bound is proved"),
        ("open bounds", "circuit diameter is at least 2 and at most 6"),
        ("no edge walk", "the monotone edge distance is infinite"),
        ("all circuits", "2 distinct circuits, up to sign; there is no other"),
        ("some circuits", "1 distinct circuit; not that there is no other"),
        ("circuits of a face", "row 1 is tight proved 1 distinct circuit, up to sign; there is no"),
    ],
)
def test_summary_and_story_state_the_claim(name, words):
    assert words in flat(repr(PROOFS[name])) and words in flat(PROOFS[name].show())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("pair", "the distances 0 to 2 are all known: they number 1, 2, 2, and none"),
        ("pair", "along (1, 1) with length 6, until row 3 is tight, to (6, 6)"),
        ("diameter", "(1, 1), is no positive multiple of a circuit"),
        ("monotone diameter", "lists 50 circuits"),
        ("monotone diameter", "no walk of at most 3 improving maximal steps"),
        ("several optima", "any of the 2 optimal vertices, such as (1, 0), with the value 1"),
        ("no edge walk", "improving edges lead from the start to 2 vertices"),
        ("all circuits", "the checker counts the circuits itself"),
    ],
)
def test_the_story_gives_the_reason(name, words):
    assert words in flat(PROOFS[name].show())


def test_what_the_checker_passed_over_is_not_told():
    """This log still lists all circuits and vertices, but its claim no longer rests on them."""
    told = flat(PROOFS["open bounds"].show())
    assert "the best one in the log has 5 edges" in told and "they number 1, 2, 4, and" in told
    assert "shortest" not in told and "50" not in told.split() and "The circuits" not in told
    assert "at most" not in told.partition("By edges")[2].partition("By circuits")[0]
    assert "counts the circuits" not in PROOFS["some circuits"].show()


def test_the_told_edge_walk_is_a_shortest_path_in_the_skeleton():
    skeleton = exactpf.skeleton("todd")
    points = [tuple(vertex.to_list()) for vertex in skeleton.vertices]
    graph = networkx.DiGraph(
        sorted((points[a], points[b]), key=sum, reverse=True) for a, b in skeleton.edges
    )
    told = flat(PROOFS["monotone diameter"].show()).partition("By circuits")[0]
    found = re.findall(r"(?:take the vertex|tight, to) \((.*?)\)", told)
    path = [tuple(map(Fraction, point.split(", "))) for point in found]
    assert path in networkx.all_shortest_paths(graph, path[0], (0, 0, 0, 0)) and len(path) == 6


def test_a_large_skeleton_is_summarised():
    proof = PROOFS["large skeleton"]
    table = proof.show().partition("with so many\n")[2].partition("\n\n")[0]
    rows = [list(map(int, row.split())) for row in table.splitlines()]
    assert sum(count for *_, count in rows) == len(proof.vertices) == 512
    assert sum(edges * count for edges, _, count in rows) == 2 * len(proof.edges)
    assert sum(rays * count for _, rays, count in rows) == len(proof.rays)
    assert "vertex 1 " not in proof.show() and "vertex 512 " in proof.show(steps=512)
    assert "vertex 512 " in proof.show(512)


def test_a_skeleton_gives_its_graph():
    strip = exactpf.skeleton(exactpf.polyhedron(B=[[1, 0], [-1, 0], [0, -1]], d=[2, 0, 0]))
    assert sorted(vertex.to_list() for vertex in strip.vertices) == [[0, 0], [2, 0]]
    assert strip.edges == [(0, 1)]
    assert [(place, ray.to_list()) for place, ray in strip.rays] == [(0, [0, 1]), (1, [0, 1])]
    empty = exactpf.skeleton(exactpf.polyhedron(B=[[1], [-1]], d=[0, -1]))
    assert (empty.vertices, empty.edges, empty.rays) == ([], [], [])
    assert (PROOFS["pair"].vertices, PROOFS["pair"].edges, PROOFS["pair"].rays) == (None,) * 3


@pytest.mark.parametrize("name", [name for name in PROOFS if name != "large skeleton"])
def test_flint_confirms_the_ranks(name):
    again = exactpf.check(PROOFS[name], rank=True)
    assert again.verdict == PROOFS[name].verdict and "FLINT confirms" in repr(again)


def test_each_vertex_edge_and_ray_has_a_rank(monkeypatch):
    assert f"all {15 + 24 + 12} ranks" in repr(exactpf.check(PROOFS["skeleton"], rank=True))
    monkeypatch.setattr(second_opinion, "nullity", lambda rows, width: 0)
    square = exactpf.skeleton(exactpf.polyhedron(**SQUARE))
    assert "for the edge from vertex 1 to 2" in exactpf.check(square, rank=True).reason


@pytest.mark.parametrize("name", ["skeleton", "pair", "all circuits"])
def test_what_needs_a_walk_or_an_optimum_is_refused(name, tmp_path):
    with pytest.raises(exactpf.InputError, match="this log proves neither"):
        PROOFS[name].export(tmp_path / "a.vipr")
    with pytest.raises(exactpf.InputError, match="holds no whole circuit walk"):
        exactpf.objective(PROOFS[name], "any")


def test_a_step_that_is_not_there_is_refused():
    with pytest.raises(exactpf.InputError, match="no vertex 16; the log has 15 vertices"):
        PROOFS["skeleton"].show(16)
    with pytest.raises(exactpf.InputError, match="without --step"):
        PROOFS["pair"].show(1)


def test_a_polygons_walk_is_drawn(tmp_path):
    PROOFS["pair"].export(tmp_path / "a.svg")
    assert "(6, 6)" in (tmp_path / "a.svg").read_text()
    assert "<svg" in PROOFS["pair"]._repr_html_() and "15" in PROOFS["skeleton"]._repr_html_()


def test_the_classics_are_written_out(tmp_path):
    assert main(["paper", "classics", "-o", str(tmp_path)]) == 0
    logs = list(tmp_path.glob("*.jsonl"))
    assert logs and all(log.with_suffix(s).exists() for log in logs for s in (".md", ".html"))
    pages = flat(" ".join(page.read_text() for page in tmp_path.glob("*.html")))
    assert "the circuit diameter is exactly 4" in pages
