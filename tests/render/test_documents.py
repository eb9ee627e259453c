"""What people read: the terminal, Markdown, LaTeX, HTML and the notebook."""

import os
import re
import shutil
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from support.documents import Page, compiled
from support.instances import network
from support.logs import DROP, SAMPLE_NAMES, as_bytes, edited, sample_path
from support.places import CASES, FIGURE_4, needs

import exactpf
from exactpf.proof.certificate import log_of
from exactpf.render.drawing.pictures import draw
from exactpf.render.drawing.scene import Label, text_size
from exactpf.render.story import tell_story

NAMES = ["<script>", "a_b & 50%", r"\input{x}", "[bold]", "Zoë"]
FIGURES = [CASES / f"figure-{k}.json" for k in (4, 6, 8, 10)]


@pytest.fixture(scope="module")
def odd():
    arcs = [(u, v, 2, 1) for u, v in pairwise(NAMES)] + [
        (*NAMES[:2], 1, 0),
        (NAMES[4], "\x1b[2J中$^~#|`", 1, 1),
    ]
    title = r"</title><script>document.title='x'</script> \end{document} {{ 7*7 }}"
    return exactpf.replicate(network(arcs, {NAMES[0]: 2, NAMES[4]: -2}, title=title))


def test_show_explains_a_step(cli):
    cli("run", FIGURE_4, "-o", "log")
    text = " ".join(cli("show", "log", "--step", 4).out.split())
    for part in (
        "x[4,6] + x[6,8] + x[8,12] - s+[12] - s-[4]",
        "(H, -e_j, -e_i)",
        "x[8,12] <= 1",
        "rank 35",
        "5 > 7 > 6 > 8 > 5",
    ):
        assert part in text
    assert "Step 3" not in text and "Step 3" in cli("show", "log").out
    assert "the first 2 of 4" in cli("show", "log", "--steps", 2).out


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_every_kind_of_log_can_be_read(tmp_path, name):
    proof = exactpf.check(sample_path(name), rank=True)
    for suffix in ("md", "html", "tex"):
        proof.export(tmp_path / f"a.{suffix}")
        assert proof.verdict in (tmp_path / f"a.{suffix}").read_text()
    assert proof.verdict in proof.show() and proof.verdict in proof._repr_html_()


def checked(tmp_path, name, edits):
    (tmp_path / "log").write_bytes(as_bytes(edited(name, edits)))
    return exactpf.check(tmp_path / "log")


def test_a_rules_face_is_named_wherever_the_rule_is(tmp_path):
    proof = checked(tmp_path, "mean-cycle", {"end.problem": DROP})
    assert repr(proof).count("within the face of feasible flows") == 2
    assert " ".join(proof.show().split()).count("within the face of feasible flows") == 4


def test_a_farkas_sum_is_described_by_the_terms_that_count(tmp_path):
    edits = {"claim.objective.rule": "dantzig", "2.terms": {"rivals": []}}
    assert checked(tmp_path, "farkas-opposite", edits).reason.endswith("steps 1 and 3 are opposite")
    assert "step 1 and the end" in exactpf.check(sample_path("farkas-complete")).reason


@pytest.mark.parametrize(
    "note",
    [
        7,
        {"title": [], "layout": 3},
        {"layout": {"a": ["1e999", 0], "b": [0, 0], "c": [1, 1]}},
        {"layout": dict.fromkeys("abc", (0, 0))},
    ],
)
def test_any_note_is_harmless(tmp_path, note):
    checked(tmp_path, "min-cost", {"0.note": note}).export(tmp_path / "a.svg")
    assert "dummy" in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())


def test_names_stay_text_in_the_terminal_markdown_and_html(odd, tmp_path):
    shown = " ".join(odd.show().split())
    assert all(name in shown for name in NAMES) and "\x1b" not in odd.show() + repr(odd)
    odd.export(tmp_path / "a.md")
    prose = re.sub(r"\\.|`[^`\n]*`", "", (tmp_path / "a.md").read_text())
    assert not re.search(r"<|\[|\x1b", prose)
    odd.export(tmp_path / "a.html")
    for text, scripts in (((tmp_path / "a.html").read_text(), 1), (odd._repr_html_(), 0)):
        page = Page(text)
        assert page.tags.count("script") == scripts and "svg" in page.tags
        assert all(name in page.text for name in NAMES) and not {"src", "href"} & page.attributes


@pytest.mark.parametrize("case", FIGURES)
def test_no_labels_overlap_in_the_papers_figures(case):
    log = log_of(exactpf.run(case))
    for scene in draw(log, tell_story(log).pages):
        labels = [shape for shape in scene.shapes if isinstance(shape, Label)]
        for first, second in combinations(labels, 2):
            gap, need = (
                first.centre - second.centre,
                (text_size(first.text) + text_size(second.text)) / 2,
            )
            assert abs(gap.real) >= need.real or abs(gap.imag) >= need.imag, (first, second)


def test_large_instances_fall_back_to_the_circuits_neighbourhood(tmp_path):
    arcs = [(v, v + 1, 1, 1) for v in range(40)] + [(0, 3, 1, 1), (3, 40, 1, 1)]
    exactpf.run(network(arcs, {0: 2, 40: -2})).export(tmp_path / "a.html")
    page = Page((tmp_path / "a.html").read_text())
    assert page.tags.count("svg") == 2  # and the objective's plot
    assert "neighbourhood" in page.text and "Step 2" in page.text


@needs("pdflatex", "pdftotext")
def test_latex_compiles_and_names_stay_text(odd, tmp_path):
    odd.export(tmp_path / "a.tex")
    text = compiled(tmp_path / "a.tex")
    assert all(name in text for name in [*NAMES, r"\end{document}", "U+4E2D"])


@needs("pdflatex", "pdftotext")
def test_fragments_compile_inside_a_paper(odd, tmp_path):
    huge = exactpf.run(network([(1, 2, 10**5000, 10**3000)], {1: 1, 2: -1}))
    proofs = [
        odd,
        huge,
        *map(exactpf.run, FIGURES),
        *(exactpf.check(sample_path(name)) for name in SAMPLE_NAMES),
    ]
    for k, proof in enumerate(proofs):
        proof.export(tmp_path / f"part{k}.tex", fragment=True)
    packages = (tmp_path / "part0.tex").read_text().splitlines()[0].partition("needs ")[2]
    inputs = "".join(f"\\input{{part{k}}}\n" for k in range(len(proofs)))
    (tmp_path / "a.tex").write_text(
        f"\\documentclass{{article}}{packages}\\begin{{document}}\n{inputs}\\end{{document}}"
    )
    assert compiled(tmp_path / "a.tex").count("Verdict") == len(proofs)


@needs("chromium", "chromedriver")
def test_a_reader_steps_through_the_page(odd, tmp_path):
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    quiet = (
        "headless disable-gpu disable-quic no-first-run disable-background-networking "
        "disable-component-update disable-sync"
    )
    for flag in quiet.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    exactpf.run(FIGURE_4).export(tmp_path / "a.html")
    odd.export(tmp_path / "odd.html")
    with webdriver.Chrome(
        options, webdriver.ChromeService(shutil.which("chromedriver"))
    ) as browser:

        def find(selector):
            return browser.find_element("css selector", selector)

        def page():
            (visible,) = [
                page
                for page in browser.find_elements("css selector", ".page")
                if page.is_displayed()
            ]
            return visible

        browser.get((tmp_path / "a.html").as_uri())
        assert (
            "Start" in page().text and "dummy" in page().text and not find("#previous").is_enabled()
        )
        find("#next").click()
        assert "1 > 5 > 7 > 9" in page().text and not page().find_elements(
            "css selector", '[stroke-width="15"]'
        )
        find("body").send_keys(webdriver.Keys.ARROW_RIGHT * 3)
        assert (
            "Step 4" in page().text
            and len(page().find_elements("css selector", '[stroke-width="15"]')) == 4
        )
        find("body").send_keys(webdriver.Keys.ARROW_LEFT)
        assert find("#place").text == "Step 3"
        browser.get((tmp_path / "odd.html").as_uri())
        assert browser.title.startswith("</title><script>") and all(
            name in page().text for name in NAMES
        )
        assert not browser.get_log("browser")
