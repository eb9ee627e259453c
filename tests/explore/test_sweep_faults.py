"""Edited predicates, other versions and lost workers never give a wrong "none"."""

import importlib
import json
import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

import exactpf
from exactpf.explore import pools
from exactpf.explore.fingerprints import fingerprint

PACKAGE = Path(exactpf.__file__).parent
LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
}
SMALL = {"nodes": 3, "arcs": 2, "cost": 0}
TWO_TASKS = {"nodes": 3, "arcs": 6, "random": 501}
PREDICATES = {
    "file": "def wanted(run):\n    return len(run.steps) == {}\n",
    "value": "from sweep_aid import STEPS\ndef wanted(run):\n    return len(run.steps) == STEPS\n",
    "late": "def wanted(run):\n  import sweep_aid\n  return len(run.steps) == sweep_aid.STEPS\n",
}


@pytest.fixture
def edit(tmp_path, monkeypatch):
    """Writes a predicate that asks for so many steps. No run here has 9."""
    monkeypatch.syspath_prepend(tmp_path)

    def write(kind, steps):
        (tmp_path / "sweep_aid.py").write_text(f"STEPS = {steps}\n")
        (tmp_path / "sweep_mine.py").write_text(PREDICATES[kind].format(steps))
        return f"{tmp_path / 'sweep_mine.py'}:wanted"

    yield write
    for name in ("sweep_aid", "sweep_mine"):
        sys.modules.pop(name, None)


def local_cluster(workers, **options):
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=workers, threads_per_worker=1, **LOOPBACK, **options
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(1) as cluster, cluster.get_client() as connected:
        yield connected


def on_cluster(client, wanted, folder):
    client.run(lambda: sys.path.insert(0, str(folder)))
    return exactpf.search(wanted, scheduler=client.scheduler.address, **SMALL)


@pytest.mark.parametrize("kind", PREDICATES)
def test_a_dask_worker_takes_up_an_edit(client, edit, tmp_path, kind):
    assert on_cluster(client, edit(kind, 9), tmp_path).verdict == "refuted"
    client.run(lambda: importlib.import_module("sweep_aid").STEPS)
    assert len(on_cluster(client, edit(kind, 2), tmp_path).certificate.steps) == 2


def test_a_dask_worker_runs_the_callers_function_or_none(client, edit, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    edit("file", 9)
    module = importlib.import_module("sweep_mine")
    assert on_cluster(client, module.wanted, tmp_path).verdict == "refuted"
    edit("file", 2)
    stale = on_cluster(client, module.wanted, tmp_path)
    assert stale.verdict == "undecided" and "another version of the predicate" in stale.reason
    assert on_cluster(client, importlib.reload(module).wanted, tmp_path)
    assert on_cluster(client, lambda run: len(run.steps) == 2, tmp_path)


def test_a_worker_with_other_source_is_noticed(tmp_path, monkeypatch):
    shutil.copytree(PACKAGE, tmp_path / "exactpf")
    with (tmp_path / "exactpf" / "algorithms" / "catalogue.py").open("a") as source:
        source.write("EDITED = True\n")
    monkeypatch.syspath_prepend(tmp_path)
    with local_cluster(1) as cluster:
        result = exactpf.search("general-walk", scheduler=cluster.scheduler_address, **SMALL)
    assert result.verdict == "undecided" and "another version of exactpf" in result.reason


def test_a_cluster_without_workers(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(pools, "PATIENCE_SECONDS", 2)
    with local_cluster(0) as cluster:
        words = ["--scheduler", cluster.scheduler_address, "--state", "state"]
        ended = cli("search", "--property", "general-walk", *words)
    assert ended.code == 3 and "no Dask worker turned up" in ended.out
    assert (tmp_path / "state").exists()


@pytest.mark.parametrize("lost", ["worker", "scheduler"])
def test_a_loss_in_the_middle_of_a_sweep(monkeypatch, tmp_path, lost):
    monkeypatch.setattr(pools, "PATIENCE_SECONDS", 3)
    state = tmp_path / "state"
    with local_cluster(1, processes=False, protocol="tcp") as cluster:
        part = cluster.scheduler if lost == "scheduler" else cluster.workers[0]
        monkeypatch.setattr(
            "exactpf.explore.sweeps.show_progress", lambda _: cluster.sync(part.close)
        )
        address = cluster.scheduler_address
        result = exactpf.search(
            "general-walk", "hungarian", random=10**6, scheduler=address, state=state
        )
    assert result.verdict == "undecided" and "Dask" in result.reason
    assert json.loads(state.read_text())["examined"] == result.examined > 0


@pytest.mark.parametrize(
    ("statement", "code", "message"),
    [("os._exit(1)", 3, "a worker process died"), ("sys.exit(1)", 2, "SystemExit")],
)
def test_a_predicate_that_ends_its_process(cli, tmp_path, statement, code, message):
    (tmp_path / "mine.py").write_text(f"import os, sys\ndef wanted(run):\n    {statement}\n")
    ended = cli("search", "--property", "mine.py:wanted", "--workers", 2, "--state", "state")
    assert ended.code == code and message in ended.out + ended.err
    assert code == 2 or (tmp_path / "state").exists()


def test_a_file_that_exits_when_it_is_run(cli, tmp_path):
    (tmp_path / "mine.py").write_text("raise SystemExit(1)\n")
    assert cli("search", "--property", "mine.py:wanted").code == 2


@pytest.mark.parametrize("kind", PREDICATES)
def test_a_state_file_does_not_outlive_an_edit(edit, tmp_path, kind):
    sweep = partial(exactpf.search, state=tmp_path / "state", **SMALL)
    assert sweep(edit(kind, 9), budget=0).verdict == "undecided"
    with pytest.warns(exactpf.InputWarning, match="starts again"):
        assert len(sweep(edit(kind, 2)).certificate.steps) == 2


def test_a_state_file_without_fingerprints_starts_again(tmp_path):
    question = (
        "vertex-walk of sspa in Family(type='min-cost', nodes=(2, 3), arcs=(1, 3), capacity=(1, 2),"
        " cost=(0, 1), supply=2, parallel=False, labelled=False), listed None from 0"
    )
    (tmp_path / "state").write_text(json.dumps({"search": question, "tasks": 99, "examined": 9}))
    with pytest.warns(exactpf.InputWarning, match="starts again"):
        assert exactpf.search("vertex-walk", nodes=3, arcs=3, workers=1, state=tmp_path / "state")


@pytest.mark.parametrize(
    "source",
    [
        "f = lambda run, n={}: n",
        "f = (lambda n: lambda run: n)([{}])",
        "import functools\n@functools.cache\ndef g(): return {}\nf = lambda run: g()",
        "import functools\nf = functools.partial(max, {})",
        "class C:\n  @staticmethod\n  def g(): return {}\nf = lambda run: C.g()",
        "class C:\n  def g(self, run): return self.n\nc = C()\nc.n = {{'a', {}}}\nf = c.g",
    ],
)
def test_a_fingerprint_follows_what_a_function_uses(source):
    def of(number):
        names = {"__name__": "typed"}
        exec(source.format(number), names)  # noqa: S102
        return fingerprint(names["f"])

    assert of(1) == of(1) != of(2)


@pytest.mark.parametrize(
    ("method", "cloudpickle"), [("spawn", True), ("spawn", False), ("forkserver", True)]
)
def test_a_script_needs_no_main_guard(tmp_path, method, cloudpickle):
    if cloudpickle:
        pytest.importorskip("cloudpickle")
    if method == "forkserver" and sys.platform == "win32":
        pytest.skip("Windows has no fork server")
    (tmp_path / "script.py").write_text(
        "import multiprocessing, os, sys, exactpf\n"
        f"multiprocessing.set_start_method({method!r})\n"
        f"if not {cloudpickle}: sys.modules['cloudpickle'] = None\n"
        "print('started')\n"
        "PARENT = os.getpid()\n"
        "def wanted(run):\n"
        "    if os.getpid() != PARENT: open('elsewhere', 'w').close()\n"
        "    return len(run.steps) == 2\n"
        f"print(len(exactpf.search(wanted, workers=2, **{TWO_TASKS}).certificate.steps))\n"
    )
    ended = subprocess.run(
        [sys.executable, "script.py"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(PACKAGE.parent)},
        capture_output=True,
        text=True,
    )
    assert (ended.stdout, ended.stderr) == ("started\n2\n", "")
    assert (tmp_path / "elsewhere").exists() == cloudpickle
