"""A script's own classes and functions are rebuilt on a worker, and are still the same code."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import exactpf
from exactpf.explore.fingerprints import fingerprint

IMPORTS = """\
import abc, collections, contextlib, enum, functools
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, Protocol, TypeVar
"""
# Each defines a class C whose instances have n == STEPS.
CLASSES = {
    "dataclass": "@dataclass\nclass C:\n  n: int = STEPS",
    "frozen": "@dataclass(frozen=True, order=True)\nclass C:\n  n: int = STEPS",
    "factory": "@dataclass\nclass C:\n  n: int = field(default_factory=lambda: STEPS)",
    "slots": "@dataclass(slots=True)\nclass C:\n  n: int = STEPS",
    "frozen slots": "@dataclass(slots=True, frozen=True)\nclass C:\n  n: int = STEPS",
    "plain slots": "class C:\n  __slots__ = ('n',)\n  def __init__(self): self.n = STEPS",
    "NamedTuple": "class C(NamedTuple):\n  n: int = STEPS",
    "namedtuple": "C = collections.namedtuple('C', 'n', defaults=[STEPS])",
    "repeated member": "class B:\n  n = STEPS\nclass C(B):\n  n = STEPS",
    "overridden member": "class B:\n  n = 9\nclass C(B):\n  n = STEPS",
    "new": "class C:\n  def __new__(cls): return collections.namedtuple('D', 'n')(STEPS)",
    "enum": "class E(enum.IntEnum):\n  A = STEPS\nclass C:\n  n = E.A",
    "abstract": "class B(abc.ABC): pass\nclass C(B):\n  n = STEPS",
    "generic": "class C(Generic[TypeVar('T')]):\n  n = STEPS",
    "protocol": "class B(Protocol):\n  def g(self): ...\nclass C(B):\n  n = STEPS",
    "decorated": "class C:\n  n = STEPS\n  @contextlib.contextmanager\n  def g(self): yield",
}
PREDICATE = "\nc = C()\ndef wanted(run): return len(run.steps) == c.n == C().n\n"
SCRIPT = """\
import json, sys, distributed, exactpf
__version__ = "1.0"
if __name__ == "__main__":
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        address, answers = cluster.scheduler_address, {}
        for name, source in json.load(sys.stdin).items():
            exec(compile(source, __file__, "exec"))
            find = exactpf.search(wanted, nodes=3, arcs=2, cost=0, scheduler=address)
            answers[name] = len(find.certificate.steps) if find else find.reason
    print(json.dumps(answers))
"""


def source(kind, steps):
    return IMPORTS + CLASSES[kind].replace("STEPS", str(steps)) + PREDICATE


def test_a_dask_worker_takes_the_classes_of_a_main_script(tmp_path):
    pytest.importorskip("distributed")
    (tmp_path / "script.py").write_text(SCRIPT)
    ended = subprocess.run(
        [sys.executable, "script.py"],
        input=json.dumps({kind: source(kind, 2) for kind in CLASSES}),
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(Path(exactpf.__file__).parent.parent)},
        capture_output=True,
        text=True,
    )
    assert ended.returncode == 0, ended.stderr
    assert json.loads(ended.stdout) == dict.fromkeys(CLASSES, 2)


@pytest.mark.parametrize("kind", CLASSES)
def test_an_edited_class_has_another_fingerprint(kind):
    def of(steps):
        names = {"__name__": "__main__"}
        exec(source(kind, steps).replace("c.n == ", ""), names)  # noqa: S102
        return fingerprint(names["wanted"])

    assert of(1) == of(1) != of(2)
