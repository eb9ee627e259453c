"""Pictures hold all their ink, and their marks mean what their legends say."""

import cmath
import re

import pytest
from support.instances import network
from support.logs import SAMPLE_NAMES, sample_path
from support.places import FIGURE_4

import exactpf
from exactpf.proof.certificate import log_of
from exactpf.render.drawing.board import Curve
from exactpf.render.drawing.pictures import draw
from exactpf.render.drawing.scene import RISING, WITNESS, Label, Path
from exactpf.render.story import tell_story
from exactpf.render.web_page import key_scene


def scenes(proof):
    log = log_of(proof)
    return [scene for scene in draw(log, tell_story(log).pages) if scene]


def paths(scene):
    return [shape for shape in scene.shapes if isinstance(shape, Path)]


def test_no_line_leaves_its_picture():
    drawn = 0
    for name in SAMPLE_NAMES:
        for scene in scenes(exactpf.check(sample_path(name))):
            drawn += 1
            low, high = scene.corners
            for path in paths(scene):
                for p in Curve(*path.places).samples(10) if path.curved else path.places:
                    assert low.real <= p.real <= high.real and low.imag <= p.imag <= high.imag, name
    assert drawn > 100


@pytest.mark.parametrize("tips", ["st", "sa", "sb", "at"])
def test_the_slack_arcs_of_a_diamond_have_no_kink(tips):
    arcs = [("s", "a", 3), ("s", "b", 2), ("a", "b", 1), ("a", "t", 2), ("b", "t", 3)]
    diamond = network(arcs, {tips[0]: 2, tips[1]: -2})
    curves = [
        path for scene in scenes(exactpf.run(diamond)) for path in paths(scene) if path.curved
    ]
    assert len(curves) > 2 * len(arcs)
    for path in curves:
        a, b, c, d = path.places
        assert ((c - b) / (d - a)).real > -0.05  # the middle does not double back


def test_a_refuted_step_is_thick_and_its_witness_green():
    scene = key_scene(log_of(exactpf.check(sample_path("not-best"))))
    bold = {shape.text for shape in scene.shapes if isinstance(shape, Label) and shape.bold}
    assert "0 (1, 2)" in bold and "0 (1, 1)" not in bold  # the step takes the dearer arc
    assert [path.pen for path in paths(scene)].count(WITNESS) == 3

    scene = key_scene(log_of(exactpf.check(sample_path("support"))))
    angles = {p.pen: cmath.phase(p.places[0] - p.places[1]) for p in paths(scene)}
    assert angles[RISING] == pytest.approx(cmath.phase(-3 + 1j))  # (3, 1), with y downward
    assert angles[WITNESS] == pytest.approx(cmath.phase(-1 + 1j))
    assert "a direction, and no length" in scene.caption


def test_a_matrix_of_profits_is_not_said_to_hold_costs():
    for name, word in (("maximised", "profits"), ("run-hungarian", "costs")):
        assert f"Cells hold {word}" in scenes(exactpf.check(sample_path(name)))[0].caption


def test_an_svg_shows_the_chosen_step(cli, tmp_path):
    cli("run", FIGURE_4, "-o", "log")
    for step in range(5):
        assert cli("export", "log", "-o", "a.svg", "--step", step).code == 0
        full_unit_arcs = re.findall(r">1 \(1, \d+\)<", (tmp_path / "a.svg").read_text())
        assert len(full_unit_arcs) == 2 * step
        exactpf.export(tmp_path / "log", tmp_path / "c.svg", step=step)
        assert (tmp_path / "c.svg").read_text() == (tmp_path / "a.svg").read_text()
    for log, output, step, words in (
        ("log", "b.svg", 5, "there is no step 5"),
        ("log", "b.html", 1, "NAME.svg"),
        (sample_path("named"), "b.svg", 1, "step 1 of this log has no picture"),
        (sample_path("family-edge-walk"), "b.svg", 1, "has no picture"),
    ):
        ended = cli("export", log, "-o", output, "--step", step)
        assert ended.code == 2 and words in ended.err and not (tmp_path / output).exists()
