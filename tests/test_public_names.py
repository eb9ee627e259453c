"""The package's names load late, and all of them are there."""

import subprocess
import sys

import pytest

import exactpf


def test_each_public_name_loads():
    listed = [name for names in exactpf._NAMES_IN.values() for name in names]
    assert sorted(listed) == sorted(exactpf.__all__)
    assert [getattr(exactpf, name).__name__ for name in listed] == listed
    assert set(listed) <= set(dir(exactpf))
    with pytest.raises(AttributeError, match="no attribute 'solve'"):
        _ = exactpf.solve


def test_a_run_on_a_network_loads_no_other_commands_code():
    program = (
        "import sys; from exactpf.cli.main import main; main(['run', 'figure-4']); "
        "print(*sys.modules, file=sys.stderr)"
    )
    ended = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    heavy = {"exactpf.explore", "exactpf.casebook", "flint", "sympy", "networkx", "jinja2"}
    assert "exactpf.proof.runs" in ended.stderr
    assert heavy.isdisjoint(ended.stderr.split())
