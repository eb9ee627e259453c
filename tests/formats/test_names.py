"""Polyhedra whose variables and rows have names."""

import json
import re
from xml.etree import ElementTree

import pytest
from support.documents import Page, compiled
from support.places import needs

import exactpf
from exactpf import InputError
from exactpf.formats.json_output import instance_json

B, D = [[-1, 0], [0, -1], [1, 0], [1, 1]], [0, 0, 3, 4]
ROWS = ["lower wheat", "lower rye", "quota", "land"]
ODD = [r"\input{x} $a_b & 50%", "<script>\x1b[2J\n`|\"'"]
ODD_ROWS = ["a b", "a_b", "</td>\x07\x9b", r"\end{document}"]


def farm(names=("wheat", "rye"), row_names=ROWS, **more):
    given = {"B": B, "d": D, "maximize": [3, 2]} | more
    return exactpf.polyhedron(**given, names=names, row_names=row_names)


def test_names_reach_the_report_and_survive_the_log(tmp_path):
    proof = exactpf.certify(farm(), [{}, {"wheat": 3}, {"rye": 1, "wheat": 3}])
    assert proof.report()["point"] == {"wheat": "3", "rye": "1"}
    assert [step.blocked_by for step in proof.steps] == ["quota", "land"]
    assert str(proof.point) == "wheat = 3, rye = 1" and str(proof.steps[1].circuit) == "rye"
    proof.save(tmp_path / "log")
    assert exactpf.check(tmp_path / "log", farm(), rank=True).instance == farm()
    for other in (farm(("rye", "wheat")), farm(None), farm(row_names=None)):
        assert "another instance" in exactpf.check(tmp_path / "log", other).reason


def test_json_keeps_names_and_needs_version_2_only_for_them():
    for named in (farm(ODD, None), farm(None, ODD_ROWS)):
        assert instance_json(named)["version"] == 2
        assert exactpf.load(instance_json(named)) == named
    assert instance_json(farm(None, None))["version"] == 1


@pytest.mark.parametrize(
    ("field", "names", "cause"),
    [
        ("names", ["a"], "1 name for 2 variables"),
        ("names", [], "0 names for 2 variables"),
        ("names", ["a", "a"], "two variables are named 'a'"),
        ("names", [1, "1"], "two variables are named '1'"),
        ("names", ["a", ""], "not empty"),
        ("names", ["a", None], "expected a name"),
        ("names", "ab", "expected a list"),
        ("row_names", list("abca"), "two rows are named 'a'"),
    ],
)
def test_bad_names_are_refused_with_their_line(tmp_path, field, names, cause):
    data = instance_json(farm(None, None))
    (tmp_path / "a.json").write_text(f'{json.dumps(data)[:-1]},\n"{field}": {json.dumps(names)}}}')
    with pytest.raises(InputError, match=f"a.json: line 2: {field}.*{cause}"):
        exactpf.load(tmp_path / "a.json")


def test_labels_are_names_only_when_asked():
    pandas, sympy = pytest.importorskip("pandas"), pytest.importorskip("sympy")
    frame = pandas.DataFrame(B, columns=["wheat", "rye"], index=ROWS)
    assert farm(None, None, B=frame).variables == ["x1", "x2"]
    assert farm(frame.columns, frame.index, B=frame) == farm()
    assert farm(B=frame[["rye", "wheat"]]) == farm()
    assert farm(sympy.symbols("wheat rye")) == farm(sympy.Matrix(["wheat", "rye"])) == farm()
    with pytest.raises(InputError, match="do not match"):
        farm(("rye", "oats"), B=frame)
    with pytest.raises(InputError, match="'land' would be named 'lower wheat'"):
        farm(B=frame[::-1])
    assert exactpf.vertex(farm(), pandas.Series({"rye": 1, "wheat": 3}))
    assert exactpf.vertex(farm(("1", "2")), pandas.Series([3, 1]))


@pytest.mark.parametrize("name", ["points", "rows", "objective", "minimize", "x2", "1"])
def test_a_variable_may_be_called_like_a_field(name):
    named = farm((name, "rye"))
    assert exactpf.vertex(named, {name: 3}) and not exactpf.vertex(named, {name: 2})
    assert exactpf.augment(named, "steepest", objective={name: -1}).point[name] == 3


@pytest.mark.parametrize(
    ("names", "text"),
    [
        (("Wheat", "rye"), "rye,Wheat\n0,0\n0,3\n"),
        (("Wheat", "rye"), "My walk\n0,0\n3,0\n"),
        (("X1", "X2"), "X2,X1\n0,0\n0,3\n"),
        (("x2", "x1"), "x1,x2\n0,0\n0,3\n"),
        (("7", "rye"), "rye,7\n0,0\n0,3\n"),
    ],
)
def test_a_tables_header_is_read_by_name(tmp_path, names, text):
    (tmp_path / "walk.csv").write_text(text)
    proof = exactpf.certify(farm(names), tmp_path / "walk.csv")
    assert proof and proof.point.to_list() == [3, 0]


@pytest.mark.parametrize(
    ("names", "header", "cause"),
    [(("wheat", "rye"), "Rye,Wheat", "no such variable"), (("1", "2"), "2,1", "could be numbers")],
)
def test_a_doubtful_header_is_refused(tmp_path, names, header, cause):
    (tmp_path / "walk.csv").write_text(f"{header}\n0,0\n0,3\n")
    with pytest.raises(InputError, match=cause):
        exactpf.certify(farm(names), tmp_path / "walk.csv")


def test_in_a_face_a_row_goes_before_a_variable():
    def corners(instance):
        return sorted(v.to_list() for v in exactpf.skeleton(instance, face=["wheat"]).vertices)

    assert corners(farm()) == [[0, 0], [0, 4]]
    assert corners(farm(row_names=[*ROWS[:2], "wheat", "land"])) == [[3, 0], [3, 1]]


def test_a_family_keeps_its_names(tmp_path):
    family = farm(d=[0, 0, "u", 4], parameters={"u": 3})
    region = exactpf.region(family, walk={"start": {}, "steps": [{"circuit": {"wheat": 1}}]})
    assert region and region.steps[0].blocked_by == "quota" and "wheat" in region.show()
    assert exactpf.check(region, exactpf.load(instance_json(family)))


def test_names_that_look_like_mathematics_are_quoted():
    assert '3 "12" + 2 "a - b"' in repr(exactpf.run(farm(("12", "a - b"))))


@pytest.fixture(scope="module")
def odd():
    return exactpf.augment(farm(ODD, ODD_ROWS), "steepest", start=[0, 0])


def test_no_command_sends_a_names_control_characters(cli, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(instance_json(farm(ODD, ODD_ROWS))))
    for command, code in [
        ("run a.json -o log", 0),
        ("show log", 0),
        ("circuits a.json", 0),
        ("skeleton a.json -o log", 0),
        ("show log", 0),
        ("distance a.json [0,0] [3,1] --proof log", 0),
        ("show log", 0),
        ("decompose a.json [0,0] [3,1]", 0),
        ("vertex a.json [4,0] -o log", 1),
        ("show log", 1),
        ("certify a.json [[0,0],[4,0]]", 1),
        ("augment a.json --rule steepest --start [4,0]", 1),
    ]:
        ended = cli(*command.split())
        assert ended.code == code, command
        assert (ended.out + ended.err).replace("\n", "").isprintable(), command


def test_names_stay_text_in_documents(odd, tmp_path):
    for suffix in ("md", "html", "svg", "vipr"):
        odd.export(tmp_path / f"a.{suffix}")
        assert (tmp_path / f"a.{suffix}").read_text().replace("\n", "").isprintable()
    assert "<" not in re.sub(r"\\.|`[^`\n]*`", "", (tmp_path / "a.md").read_text())
    page = Page((tmp_path / "a.html").read_text())
    assert page.tags.count("script") == 1 and ODD[0] in page.text and "</td>" in page.text
    assert ODD[0] in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    lines = (tmp_path / "a.vipr").read_text().splitlines()
    assert lines[3:5] == ["VAR 2", "_input_x___a_b___50_#1"] and lines[6] == "INT 0"
    assert [line.split()[:2] for line in lines[10:12]] == [["a_b#1", "G"], ["a_b", "G"]]


@needs("pdflatex", "pdftotext")
def test_names_stay_text_in_latex(odd, tmp_path):
    odd.export(tmp_path / "a.tex")
    text = compiled(tmp_path / "a.tex")
    assert all(name in text for name in (ODD[0], ODD_ROWS[3], "<script>"))
