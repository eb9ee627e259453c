"""Labels, potentials and dual steps, in words and in pictures."""

from itertools import combinations

import pytest
from support.documents import Page
from support.logs import as_bytes, sample_path
from support.places import CASES, log_lines
from support.told_runs import COSTS, RUNS

import exactpf
from exactpf.proof.certificate import log_of
from exactpf.render.drawing.duals import COLOUR
from exactpf.render.drawing.pictures import draw
from exactpf.render.drawing.scene import WITNESS, Label, Path, text_size
from exactpf.render.pieces import plain
from exactpf.render.story import tell_story


def pages(name):
    return tell_story(log_of(RUNS[name])).pages


def said(page, label):
    return " ".join(plain(line) for key, line in page.lines if key == label)


def scenes(name):
    return draw(log_of(RUNS[name]), pages(name))


@pytest.mark.parametrize("name", RUNS)
def test_each_step_is_explained_alike_alone_and_in_the_story(name):
    log = log_of(RUNS[name])
    for k, page in enumerate(pages(name)[1 : log.findings.count + 1], 1):
        assert said(page, "legal") and tell_story(log, only=k).pages == [page]


@pytest.mark.parametrize("name", RUNS)
def test_no_dual_covers_a_label(name):
    for scene in scenes(name):
        labels = [shape for shape in scene.shapes if isinstance(shape, Label)]
        for first, second in combinations(labels, 2):
            gap = first.centre - second.centre
            need = (text_size(first.text) + text_size(second.text)) / 2
            if COLOUR in (first.colour, second.colour):
                assert abs(gap.real) >= need.real or abs(gap.imag) >= need.imag, (first, second)


def test_a_relabel_is_told_and_marked():
    start, fill, push, back = pages("returns")[:4]
    assert "d[s] = 3" in said(start, "labels") and "d[a] = 1" in said(start, "labels")
    assert "fills" in said(fill, "legal") and not said(push, "relabels")
    assert said(back, "relabels").startswith("d[a] from 1 to 4;")
    assert "gains 2 on" in said(fill, "rule") and "gains 1 on" in said(back, "rule")
    labels = [shape for shape in scenes("returns")[3].shapes if isinstance(shape, Label)]
    marks = {label.text: label.bold for label in labels if label.colour == COLOUR}
    assert marks == {"d = 3": False, "d = 4": True, "d = 0": False}


def test_a_global_relabelling_is_named_as_such(tmp_path):
    lines = log_lines(RUNS["returns"])
    lines[3]["dual"] = dict(lines[3].pop("relabels"))
    (tmp_path / "log").write_bytes(as_bytes(lines))
    (page,) = tell_story(log_of(exactpf.check(tmp_path / "log")), only=3).pages
    wanted = "a global relabelling, which the pseudocode lacks: d[a] from 1 to 4"
    assert said(page, "dual") == wanted and not said(page, "relabels")


def test_the_steepest_score_uses_powers_of_the_labels():
    rules = [said(page, "rule") for page in pages("steepest returns")[1:4]]
    assert [rule.partition(";")[0] for rule in rules] == [
        "from the weight 27 to 3 it gains 24, a steepness of 6",
        "from the weight 3 to 1 it gains 2, a steepness of 1/2",
        "from the weight 81 to 27 it gains 54, a steepness of 27/2",
    ]


def test_the_matrix_shows_the_reduced_entries():
    rows = [[cost - min(row) for cost in row] for row in COSTS]
    least = [min(column) for column in zip(*rows, strict=True)]
    wanted = [f"[{entry - low}]" for row in rows for entry, low in zip(row, least, strict=True)]
    labels = [shape for shape in scenes("hungarian")[0].shapes if isinstance(shape, Label)]
    entries = [label for label in labels if label.text.startswith("[")]
    assert [label.text for label in entries] == wanted
    assert all(label.bold == (label.text == "[0]") for label in entries)


def test_a_negative_cycle_is_named_and_has_no_potentials():
    page = pages("negative cycle")[1]
    assert "negative cycle, of cost -2" in said(page, "legal") and page.frame.duals is None


@pytest.mark.parametrize(
    ("name", "disputed", "witness"),
    [
        ("shorter", "1 > 3", "1 > 2 > 3"),
        ("lower", "a > b", "a > t"),
        ("wide", "1 > 2 > 3", "2 > 3"),
    ],
)
def test_the_witness_stands_beside_the_disputed_step(name, disputed, witness):
    page, scene = pages(name)[-1], scenes(name)[-1]
    assert said(page, "disputed") == disputed and said(page, "witness").startswith(witness)
    assert any(isinstance(shape, Path) and shape.pen == WITNESS for shape in scene.shapes)
    assert "witness" in scene.caption


def test_the_pages_lead_names_the_algorithm(tmp_path):
    exactpf.run(CASES / "figure-4.json").export(tmp_path / "a.html")
    lead = (tmp_path / "a.html").read_text().partition("<nav")[0]
    assert "sspa: every step is legal" in Page(lead).text


def test_the_simplex_on_a_network_is_not_said_to_lower_the_cost_at_every_step():
    caveat = "less forbidden slack comes before the cost"
    raises_the_cost_first = exactpf.check(sample_path("run-simplex"))
    assert caveat in " ".join(repr(raises_the_cost_first).split())
    assert "slack" not in repr(exactpf.check(sample_path("textbook")))
