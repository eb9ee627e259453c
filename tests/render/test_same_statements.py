"""Every format states the numbers and relations that the plain text does, in the same order."""

import html
import re

import pytest
from support.documents import Page, compiled
from support.instances import network
from support.logs import FAMILY_NAMES, SAMPLE_NAMES, sample_path
from support.places import FIGURE_4, needs
from support.told_families import PROOFS as FAMILY_PROOFS
from support.told_graphs import PROOFS as GRAPH_PROOFS
from support.told_runs import RUNS

import exactpf
from exactpf.proof.certificate import log_of
from exactpf.render.latex import latex
from exactpf.render.markdown import markdown
from exactpf.render.pieces import Route, plain
from exactpf.render.story import tell_story
from exactpf.render.web_page import web_page

SIGNS = {"−": "-", "≤": "<=", "≥": ">=", "⩽": "<=", "⩾": ">="}
TOKEN = re.compile(r"(?:- ?)?\d+(?:/\d+)?|<=|>=|[<>=→]")


def statements(text):
    """Signed numbers, relations and arrows."""
    text = " ".join("".join(SIGNS.get(char, char) for char in text).split())
    text = re.sub(r"(?<![a-z])s-", "s", text)  # the minus of a slack's name is no sign
    return [token.replace(" ", "") for token in TOKEN.findall(text)]


def told(sections, arrow):
    """The sections as text, with this sign between the nodes of a route."""
    text = ""
    for section in sections:
        rows = [[label, " ", *line] for label, line in section.lines]
        rows += [[part for cell in row for part in (cell, " ")] for row in section.table]
        for row in [[section.title], *rows]:
            for piece in row:
                text += arrow.join(piece.nodes) if isinstance(piece, Route) else plain([piece])
            text += "\n"
    return text


def proofs():
    yield from ((name, exactpf.check(sample_path(name))) for name in SAMPLE_NAMES + FAMILY_NAMES)
    # The terminal abridges the long routes in the table of Figure 6.
    yield from ((name, run) for name, run in RUNS.items() if name != "run of figure-6")
    yield from ((f"family {name}", proof) for name, proof in FAMILY_PROOFS.items())
    yield from ((f"graph {name}", proof) for name, proof in GRAPH_PROOFS.items())
    yield "figure-4", exactpf.replicate(FIGURE_4, big_m="symbolic")
    yield "signs", exactpf.run(network([("a > b", "c", 2, -1), ("a > b", "c", 1, 3)], {}))


PROOFS = dict(proofs())


@pytest.mark.parametrize("name", PROOFS)
def test_text_markdown_and_html_agree(name):
    story = tell_story(log_of(PROOFS[name]))
    wanted = statements(told(story.sections, " > "))
    assert wanted and statements(PROOFS[name].show()) == wanted
    items = re.sub(r"^- |^\|(---\|)+$|\\|`", "", markdown(story).partition("\n")[2], flags=re.M)
    assert statements(html.unescape(items)) == wanted
    page = web_page(story, [None] * len(story.pages))
    sections = re.findall(r"<section.*?</section>", page, re.S)
    text = Page(re.sub(r"</(t[dh]|d[td]|h2)>", " ", "".join(sections))).text
    assert statements(text) == statements(told(story.pages + story.opening + story.closing, " > "))


@needs("pdflatex", "pdftotext")
def test_the_pdf_agrees_and_has_arrows_in_routes_alone(tmp_path):
    stories = [tell_story(log_of(proof)) for proof in PROOFS.values()]
    parts = [latex(story, [None] * len(story.pages), fragment=True) for story in stories]
    preamble = latex(stories[0], [None] * len(stories[0].pages), False).partition("\\section*")[0]
    body = "\\pagestyle{empty}" + "\n\nNEXTLOG\n\n".join(parts)
    (tmp_path / "a.tex").write_text(preamble + body + "\\end{document}")
    texts = dict(zip(PROOFS, compiled(tmp_path / "a.tex", "-raw").split("NEXTLOG"), strict=True))
    for (name, text), story in zip(texts.items(), stories, strict=True):
        wanted = statements(f"{story.title.text}\n{told(story.sections, ' → ')}")
        assert statements(text) == wanted, name
    assert re.search(r"for\s+all\s+M\s*>\s*9/2", texts["figure-4"])


@needs("pdflatex", "pdftotext")
def test_tables_line_up_after_one_run(tmp_path):
    arcs = [("s", f"node {k}" + "w" * (k // 9), 10 ** (k // 3), k) for k in range(1, 40)]
    exactpf.run(network(arcs, {"s": 1, "node 1": -1})).export(tmp_path / "a.tex")
    first, second = (compiled(tmp_path / "a.tex", "-bbox") for _ in range(2))
    assert first.partition("<body>")[2] == second.partition("<body>")[2]
    left = {word: x for x, word in re.findall(r'xMin="(\d+)[^"]*"[^>]*>(capacity|10{13})<', first)}
    assert left["capacity"] == left[str(10**13)]
