"""The log with its checker in one file, and what the checker prints when it runs alone."""

import ast
import copy
import gzip
import io
import json
import os
import subprocess
import sys
import time
import tracemalloc
import zipfile

import pytest
from support.logs import as_bytes, sample, sample_path
from support.places import ROOT, SAMPLES

import exactpf
from exactpf.checker import __main__ as program
from exactpf.checker.core.findings import EXIT_CODES
from exactpf.render import archive

LOGS = sorted(SAMPLES.glob("*/*.jsonl"))


def python(*words, **options):
    command = [sys.executable, "-I", "-S", *map(str, words)]
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run(command, stderr=subprocess.PIPE, text=True, check=False, **options)


def members(path):
    with zipfile.ZipFile(path) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def repack(path, changes):
    held = members(path) | changes
    with zipfile.ZipFile(path, "w") as packed:
        for name, data in held.items():
            if data is not None:
                packed.writestr(name, data)


@pytest.fixture
def packed(tmp_path):
    def export(name, **options):
        exactpf.check(sample_path(name), **options).export(tmp_path / "a.pyz")
        return tmp_path / "a.pyz"

    return export


@pytest.mark.parametrize("path", LOGS, ids=lambda path: path.stem)
def test_the_checker_alone_agrees_with_check(path, capsys):
    proof = exactpf.check(path)
    assert program.main([str(path)]) == EXIT_CODES[proof.verdict]
    out, err = capsys.readouterr()
    lines = out.splitlines()
    assert (lines[0], err) == (proof.verdict, "") and "None" not in out
    assert any(line.startswith("instance: ") for line in lines)
    assert ("refuted claim: " in out) == (proof.verdict == "refuted")
    if proof.value is not None and "family" not in path.stem:
        assert f"value: {proof.value}" in lines


@pytest.mark.parametrize(
    ("name", "code", "text"),
    [
        ("min-cost", 0, "outcome: optimal, for the instance's problem\nvalue: 5"),
        ("dantzig", 0, "rule: Dantzig's rule"),
        ("big-m-strict", 0, "M: every M > "),
        ("big-m-rival", 0, "M: every M >= "),
        ("not-best", 1, "would not take it"),
        ("not-finished", 1, "and end where the rule does"),
        ("unfinished", 3, "cut off"),
        ("relaxed", 0, "not proved to be a circuit walk"),
        ("run-sspa", 0, "algorithm: sspa: every step is legal"),
        ("empty", 0, "has no point"),
        ("edge", 0, "0 vertices and 1 edge"),
        ("circuits", 0, "not that there is no other"),
        ("decomposition", 0, "sign-compatible"),
        ("skeleton-pyramid", 0, "exactly 5 vertices, 8 bounded edges and 0 unbounded edges"),
        ("distance-open", 3, "edge distance is at least 2; no upper bound"),
        ("family-region-cases", 0, "assumed: u >= 0"),
        ("family-rival", 1, "\nM: 1\n"),
    ],
)
def test_an_archive_of_each_kind_runs_on_bare_python(packed, name, code, text):
    ended = python(packed(name))
    assert (ended.returncode, ended.stderr) == (code, "")
    assert text in ended.stdout


def test_it_holds_the_source_and_the_log_unchanged_and_runs_unpacked(packed, tmp_path):
    path, package = packed("min-cost"), ROOT / "exactpf"
    held = members(path)
    assert list(held) == sorted(held)
    assert held.pop("log.jsonl") == sample_path("min-cost").read_bytes()
    for source in (package / "checker").rglob("*.py"):
        assert held.pop(source.relative_to(package).as_posix()) == source.read_bytes()
    assert set(held) == {"README.txt", "__main__.py", "budget.txt"}
    assert python("-m", "zipfile", "-e", path, tmp_path / "out").returncode == 0
    assert python(tmp_path / "out").stdout == python(path).stdout != ""


def test_the_bytes_depend_on_no_clock_name_or_route(packed, cli, tmp_path, monkeypatch):
    first = packed("min-cost").read_bytes()
    monkeypatch.setattr(time, "time", lambda: 2_000_000_000)
    (tmp_path / "log.gz").write_bytes(gzip.compress(sample_path("min-cost").read_bytes()))
    for source in ("log.gz", "a.pyz"):
        assert cli("export", source, "-o", "b.PYZ").code == 0
        assert (tmp_path / "b.PYZ").read_bytes() == first


def test_an_altered_log_is_rejected_and_its_claim_is_not_told(packed):
    path, lines = packed("min-cost"), copy.deepcopy(sample("min-cost"))
    lines[-1]["problem"]["value"] = "4"
    repack(path, {"log.jsonl": as_bytes(lines)})
    ended = python(path)
    assert ended.returncode == 1 and ended.stdout.startswith("rejected\n")
    assert "outcome" not in ended.stdout and "proved: nothing" in ended.stdout


def test_the_budget_is_the_exports_unless_another_is_given(packed):
    path = packed("greatest", budget=123_456)
    assert members(path)["budget.txt"] == b"123456\n"
    assert [python(path, "--budget", n).returncode for n in (1, "x", -1)] == [3, 2, 2]
    repack(path, {"budget.txt": b"1\n"})
    assert [python(path).returncode, python(path, "--budget", 123_456).returncode] == [3, 0]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"log.jsonl": None}, 2),
        ({"checker/core/rank.py": b"def ("}, 3),
        ({"checker/log.py": b"def check_log(*_): raise MemoryError"}, 3),
    ],
)
def test_a_crash_is_no_refutation(packed, changes, code):
    repack(path := packed("min-cost"), changes)
    ended = python(path)
    assert (ended.returncode, ended.stdout) == (code, "") and ended.stderr


def test_a_damaged_log_is_bad_input_on_both_routes(packed, cli):
    path = packed("min-cost")
    assert cli("check", path).code == 0
    data = bytearray(path.read_bytes())
    data[data.rindex(b"PK\x03\x04") + 100] ^= 1
    path.write_bytes(data)
    ended, checked = python(path), cli("check", path)
    assert (ended.returncode, checked.code) == (2, 2)
    assert "damaged" in ended.stderr and "damaged" in checked.err


def test_a_closed_pipe_is_no_refutation(packed):
    reading, writing = os.pipe()
    os.close(reading)
    ended = python(packed("min-cost"), stdout=writing)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (141, "")


def test_an_old_python_is_told_so(packed):
    path = packed("min-cost")
    ast.parse(members(path)["__main__.py"], feature_version=(3, 4))
    start = "import runpy, sys; sys.version_info = (3, 8); runpy.run_path(sys.argv.pop())"
    ended = python("-c", start, path)
    assert (ended.returncode, ended.stdout) == (2, "") and "3.11 or later" in ended.stderr


def test_names_are_escaped_and_notes_are_not_told(capsys):
    lines = copy.deepcopy(sample("max-flow"))
    lines[0]["note"] = {"title": "P = NP"}
    old, new = lines[0]["instance"]["source"], json.dumps("\x1b[2J\ncertified\u202e\ud800")[1:-1]
    text = as_bytes(lines).decode()
    for shape in ('"{}"', "[{},", ",{}]", "[{}]"):
        text = text.replace(shape.format(old), shape.format(new))
    assert program.run(io.BytesIO(text.encode()), 10**6) == 0
    out = capsys.readouterr().out
    assert "[2J" in out and "P = NP" not in out and "\ncertified" not in out
    assert out.replace("\n", "").isprintable()


def test_a_refused_export_leaves_the_earlier_file(packed, cli, tmp_path, monkeypatch):
    earlier = packed("min-cost").read_bytes()
    (tmp_path / "cut").write_bytes(as_bytes(sample("min-cost")[:-1]))
    assert cli("export", "cut", "-o", "a.pyz").code == 1
    with pytest.raises(exactpf.InputError, match="rejected"):
        exactpf.check("cut").export("a.pyz")
    monkeypatch.setattr(archive, "MAX_PACKED_BYTES", 1000)
    with pytest.raises(exactpf.InputError, match="2 GiB"):
        packed("empty")
    assert (tmp_path / "a.pyz").read_bytes() == earlier
    assert sorted(os.listdir(tmp_path)) == ["a.pyz", "cut"]


def test_a_large_log_is_streamed_and_may_need_the_long_header(tmp_path, monkeypatch):
    padded = sample_path("min-cost").read_bytes().replace(b"\n", b" " * 2**22 + b"\n")
    (tmp_path / "log").write_bytes(padded)
    proof = exactpf.check(tmp_path / "log")
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 2**20)
    tracemalloc.start()
    proof.export(tmp_path / "a.pyz")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(padded) // 2
    assert python(tmp_path / "a.pyz").returncode == 0
