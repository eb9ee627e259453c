"""The program as a process: reports, exit codes, and endings that leave nothing behind."""

import json
import os
import pty
import resource
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest
from support.instances import network
from support.logs import sample_path
from support.places import CASES, FIGURE_4, ROOT

import exactpf
from exactpf.checker.core.cycle_rank import CycleRank

PROGRAM = [sys.executable, "-m", "exactpf"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}


def start(*words, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.Popen([*PROGRAM, *map(str, words)], env=ENVIRONMENT, text=True, **options)


@pytest.fixture
def endless(tmp_path):
    """A file whose circuits outlast any test."""
    exactpf.save(
        network([(u, v, 1) for u in range(13) for v in range(u)], {}), tmp_path / "k13.json"
    )
    return [tmp_path / "k13.json", "--budget", 10**15]


def test_the_report_has_the_fields_of_the_interface(cli, tmp_path):
    (tmp_path / "a.min").write_text("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 3\n")
    report = cli("run", "a.min", "--json", "-o", "log").json
    step = {
        "circuit": {"x[1,2]": 1, "s+[2]": -1, "s-[1]": -1},
        "kind": "path",
        "length": "1",
        "face_dim": 1,
        "end_dim": 0,
    }
    wanted = {
        "verdict": "certified",
        "outcome": "optimal",
        "value": "3",
        "walk": "edge",
        "point": {"x[1,2]": "1"},
    }
    assert report.items() >= wanted.items() and report["steps"][0].items() >= step.items()
    assert cli("check", "log", "--json").json == report == exactpf.run(tmp_path / "a.min").report()


def test_the_summary_says_when_there_is_no_objective():
    square = {"B": [[1, 0], [-1, 0], [0, 1], [0, -1]], "d": [1, 0, 1, 0]}
    assert "no objective" in str(exactpf.run(exactpf.polyhedron(**square)))
    assert "no objective" not in str(exactpf.run(exactpf.polyhedron(**square, minimize=[1, 1])))


def test_without_an_output_no_file_is_left(cli, tmp_path):
    assert cli("run", FIGURE_4).code == 0 and not list(tmp_path.iterdir())


def test_a_long_run_fits_on_a_screen(cli, tmp_path):
    exactpf.save([[(i * j) % 17 for j in range(40)] for i in range(40)], tmp_path / "a.json")
    lines = cli("run", "a.json").out.splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 100 and lines[-1].startswith("40 ")


@pytest.mark.parametrize(
    ("name", "code"), [("hall", 0), ("unbounded", 0), ("short", 1), ("unfinished", 3)]
)
def test_check_show_and_export_end_as_the_log_says(cli, name, code):
    for words in (["check"], ["show"], ["export", "-o", "a.md"]):
        assert cli(*words, sample_path(name)).code == code


def test_a_rejected_log_is_reported_and_never_exported(cli, tmp_path):
    (tmp_path / "log").write_text(
        sample_path("min-cost").read_text().replace('"value":"5"', '"value":"4"')
    )
    report = cli("check", "log", "--json").json
    assert (report["verdict"], report["line"]) == ("rejected", 4) and "value" not in report
    for words in (["show"], ["export", "-o", "a.html"], ["objective", "--rule", "any", "-o", "b"]):
        ended = cli(*words, "log")
        assert ended.code == 1 and ended.out.startswith("rejected: line 4")
    assert [path.name for path in tmp_path.iterdir()] == ["log"]


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ('"cost": 4', '"cost": 5', "entry 4 of arcs"),
        ('"9": -1', '"9": -2', "supply"),
        ('"min-cost"', '"min-cost"', None),
    ],
)
def test_a_log_is_tied_to_the_data_of_a_file(cli, tmp_path, old, new, place):
    cli("run", FIGURE_4, "-o", "log")
    (tmp_path / "other.json").write_text(
        FIGURE_4.read_text().replace(old, new, 1).replace("\n", "\r\n")
    )
    ended = cli("check", "log", "--instance", "other.json")
    assert (ended.code, (place or "about the instance given") in ended.out) == (
        int(bool(place)),
        True,
    )


def test_flint_confirms_ranks_and_catches_a_checker_that_errs(cli, monkeypatch):
    cli("run", FIGURE_4, "-o", "log")
    assert "FLINT confirms all 13 ranks" in cli("check", "log", "--rank").out
    assert cli("check", "log", "--rank", "--budget", 20).code == 3
    monkeypatch.setattr(CycleRank, "step", lambda *_: 1)
    assert "edge walk" in cli("run", FIGURE_4, "-o", "wrong").out
    ended = cli("check", "wrong", "--rank")
    assert ended.code == 1 and "FLINT finds the dimension 2 for step 4" in ended.out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "required"),
        (["run", "missing.min"], "missing.min: cannot read"),
        (["run", "."], "cannot read"),
        (["run", FIGURE_4, "--algorithm", "dinic"], "invalid choice"),
        (["run", FIGURE_4, "-o", "no/such/log"], "folder does not exist"),
        (["run", sample_path("cut")], "pass it to 'exactpf check'"),
        (["vertex", FIGURE_4, "{"], "not valid JSON"),
        (["replicate", FIGURE_4, "--big-m", "M + 1"], "not a number"),
        (["replicate", CASES / "figure-10.json", "--big-m", "4"], "exactpf objective"),
        (["circuits", FIGURE_4, "--face", "lemma-9"], "a face is"),
        (["export", sample_path("cut"), "-o", "a.pdf"], "must end in"),
        (["show", sample_path("cut"), "--step", "7"], "no step 7"),
        (["paper", "lemma-9"], "no claim is called"),
        (["search", "--property", "small"], "is not one of"),
    ],
)
def test_bad_usage_is_one_message_and_exit_2(cli, tmp_path, words, message):
    ended = cli(*words)
    assert (ended.code, ended.out, ended.err.count("\n")) == (2, "", 1) and message in ended.err
    assert not list(tmp_path.iterdir())


def test_an_output_never_overwrites_an_input(cli, tmp_path):
    (tmp_path / "a.json").write_text(FIGURE_4.read_text())
    (tmp_path / "walk.json").write_text('{"paths": []}')
    (tmp_path / "link").symlink_to("a.json")
    (tmp_path / "log.md").write_bytes(sample_path("cut").read_bytes())
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for words in (
        ["run", "a.json", "-o", "./a.json"],
        ["run", "a.json", "-o", "link"],
        ["circuits", "a.json", "--log", "a.json"],
        ["certify", "a.json", "walk.json", "-o", "walk.json"],
        ["export", "log.md", "-o", "log.md"],
        ["search", "--shrink", "a.json", "--property", "general-walk", "-o", "a.json"],
    ):
        assert "would overwrite an input" in cli(*words).err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_keeps_the_earlier_file(tmp_path, endless, stop):
    (tmp_path / "out").write_text("earlier")
    allow = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731 (a background job ignores it)
    with start("circuits", *endless, "-o", tmp_path / "out", preexec_fn=allow) as process:
        while (
            not any(draft.stat().st_size for draft in tmp_path.glob(".exactpf-*"))
            and process.poll() is None
        ):
            time.sleep(0.02)
        process.send_signal(stop)
        assert (process.communicate(), process.returncode) == (("", "exactpf: interrupted\n"), 130)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["k13.json", "out"]
    assert (tmp_path / "out").read_text() == "earlier"


def test_a_full_disk_keeps_the_earlier_log(tmp_path):
    (tmp_path / "log").write_text("earlier")
    process = start(
        "run",
        FIGURE_4,
        "-o",
        tmp_path / "log",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
    )
    out, err = process.communicate()
    assert (process.returncode, out, err.count("\n")) == (2, "", 1) and "cannot write" in err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("log", "earlier")]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_standard_output_is_one_message():
    with open("/dev/full", "w") as full:
        process = start("run", FIGURE_4, stdout=full)
        assert (process.communicate()[1].count("\n"), process.returncode) == (1, 2)


def test_a_closed_pipe_ends_quietly(endless):
    with start("circuits", *endless) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 141)


def test_progress_shows_on_a_terminal(endless):
    ours, theirs = pty.openpty()
    with start("circuits", *endless, "--count", stderr=theirs) as process:
        os.close(theirs)
        heard = b""
        with suppress(OSError):
            while b"units of work" not in heard:
                heard += os.read(ours, 200)
        process.kill()
    os.close(ours)
    assert b"searching" in heard


def test_run_and_check_load_no_heavy_library():
    code = (
        f"from exactpf.cli.main import main; main(['run', {str(FIGURE_4)!r}]); "
        f"import sys, json; print(json.dumps([*sys.modules]))"
    )
    out = subprocess.run(
        [sys.executable, "-c", code], env=ENVIRONMENT, capture_output=True, text=True, check=True
    ).stdout
    assert not {"sympy", "networkx", "flint", "jinja2"} & set(json.loads(out.splitlines()[-1]))


def test_conclude_says_when_the_last_point_is_not_optimal(cli):
    paths = [[1, 5, 7, 9], [2, 5, 8, 11], [3, 6, 7, 10], [4, 6, 8, 12]]

    def judged(paths, *options):
        return cli("certify", FIGURE_4, json.dumps({"paths": paths}), *options)

    early = judged(paths[:3], "--conclude")
    assert early.code == 0 and "The last point is not optimal" in early.out
    assert judged(paths[:3], "--conclude", "--json").json["outcome"] == "open"
    for ended in (judged(paths, "--conclude"), judged(paths), judged(paths[:1] * 2, "--conclude")):
        assert "is not optimal" not in ended.out


@pytest.mark.parametrize("wanted", ["general-walk", "non-vertex-end"])
def test_a_search_says_in_short_lines_all_that_it_searched(cli, wanted):
    words = ["search", "--property", wanted, "--algorithm", "preflow-push", "--workers", 1]
    words += ["--nodes", 4 if wanted == "general-walk" else 2]
    text, reason = cli(*words).out, cli(*words, "--json").json["reason"]
    assert len(reason) > 100 >= max(map(len, text.splitlines()))
    assert reason in " ".join(text.split())
