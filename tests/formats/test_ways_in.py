"""Gzip, standard input, encodings and shipped cases; and what a command says beside its result."""

import gzip
import io
import sys
import warnings

import pytest

import exactpf
from exactpf.cli import commands
from exactpf.formats import files

FLOW = b"p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 5 3\n"


def feed(monkeypatch, data):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))


def test_instances_and_logs_may_be_gzipped(cli, tmp_path):
    (tmp_path / "a").write_bytes(gzip.compress(FLOW))
    assert cli("run", "a", "--json", "-o", "log").json["value"] == "6"
    (tmp_path / "log.gz").write_bytes(gzip.compress((tmp_path / "log").read_bytes()))
    assert cli("check", "log.gz", "--instance", "a").code == 0
    (tmp_path / "m.mat.gz").write_bytes(gzip.compress(b"1 3\n1 2 -3\n"))
    assert cli("circuits", "m.mat.gz", "--count").out == "3\n"


def test_damaged_and_oversized_gzip_is_refused(cli, tmp_path, monkeypatch):
    (tmp_path / "cut").write_bytes(gzip.compress(FLOW)[:-6])
    assert "cut: the gzip file is damaged" in cli("run", "cut").err
    (tmp_path / "a").write_bytes(gzip.compress(FLOW))
    monkeypatch.setattr(files, "MAX_UNPACKED_BYTES", 10)
    assert "more than 10 bytes" in cli("run", "a").err


def test_standard_input_serves_one_input_of_any_kind(cli, tmp_path, monkeypatch):
    feed(monkeypatch, gzip.compress(FLOW))
    assert cli("run", "-", "--json", "-o", "log").json["value"] == "6"
    feed(monkeypatch, (tmp_path / "log").read_bytes())
    assert cli("check", "-", "--json").json["value"] == "6"
    feed(monkeypatch, b"[0, 0]")
    assert cli("vertex", "figure-1", "-").code == 0
    feed(monkeypatch, b'{"paths": [[1, 5, 7, 9]]}')
    assert cli("certify", "figure-4", "-").code == 0
    assert "only once" in cli("vertex", "-", "-").err


def test_an_encoding_settles_garbled_names(cli, tmp_path):
    (tmp_path / "a.csv").write_bytes(",Москва\nИван,3\n".encode("cp1251"))
    assert "--encoding" in cli("run", "a.csv", "--json").json["warnings"][0]
    ended = cli("run", "a.csv", "--json", "--encoding", "cp1251")
    assert (ended.json["point"], ended.err) == ({"x[Иван,Москва]": "1"}, "")
    assert "no known encoding" in cli("run", "a.csv", "--encoding", "hex").err
    assert "not text in ascii" in cli("run", "a.csv", "--encoding", "ascii").err
    (tmp_path / "b.csv").write_bytes(",Größe\nO’Néill,3\n".encode("cp1252"))
    assert cli("run", "b.csv").err == ""


def test_a_file_comes_before_a_shipped_case(cli, tmp_path):
    assert len(exactpf.load("figure-4").nodes) == 12
    (tmp_path / "figure-4").write_bytes(FLOW)
    assert cli("run", "figure-4", "--json").json["value"] == "6"


@pytest.mark.parametrize(
    "words",
    ["run a --source a --source b --sink c", "run a -o x --output=y", "search --seed 0 --seed 0"],
)
def test_a_repeated_option_is_refused(cli, words):
    ended = cli(*words.split())
    assert ended.code == 2 and "is repeated" in ended.err


@pytest.mark.parametrize("action", ["ignore", "error"])
@pytest.mark.parametrize("command", ["run", "circuits", "circuits --count", "distance"])
def test_every_report_has_the_warnings_whatever_the_filters(cli, tmp_path, command, action):
    (tmp_path / "a.csv").write_text("Profit\n7,2\n")
    with warnings.catch_warnings(action=action):
        ended = cli(*command.split(), "a.csv", "--input-format", "matrix", "--json")
    assert len(ended.json["warnings"]) == ended.err.count("exactpf: warning: a.csv: line 1") == 1


@pytest.mark.parametrize("error", [KeyError, ValueError, RecursionError])
def test_a_crash_is_undecided(cli, monkeypatch, error):
    def crash(arguments):
        raise error

    monkeypatch.setitem(commands.COMMANDS, "run", crash)
    ended = cli("run", "figure-4")
    assert ended.code == 3 and "Traceback" in ended.err and "internal error" in ended.err
