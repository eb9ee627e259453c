"""The files beside a 4ti2 matrix are mentioned whenever they would change its circuits."""

import shutil
import subprocess
import warnings

import pytest

from exactpf.formats.four_ti_two import read_matrix
from exactpf.model.doubts import gathered

MATRIX = "1 3\n1 1 -1\n"


def doubts_of(path, text=MATRIX):
    with warnings.catch_warnings(action="ignore"), gathered() as doubts:
        read_matrix(text, None, str(path))
    return doubts


@pytest.mark.parametrize("name", ["p.mat", "p.mat.gz", "p"])
@pytest.mark.parametrize("ending", ["sign", "rel", "rhs", "lb", "ub", "lat", "cost"])
def test_a_companion_is_named(tmp_path, name, ending):
    assert doubts_of(tmp_path / name) == []
    (tmp_path / f"p.{ending}").write_text("1 3\n1 1 1\n")
    (message,) = doubts_of(tmp_path / name)
    assert f"p.{ending}, but that file is not used" in message


def test_standard_input_and_circuits_have_no_companions(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("-.sign", ".sign", "p.sign"):
        (tmp_path / name).write_text("1 3\n1 1 1\n")
    assert doubts_of("-") == doubts_of("") == doubts_of("p.cir") == []


@pytest.mark.skipif(not shutil.which("4ti2-circuits"), reason="4ti2 is not installed")
@pytest.mark.parametrize(
    ("ending", "text"),
    [
        ("sign", "1 3\n1 1 1\n"),
        ("sign", "1 3\n0 2 2\n"),
        ("sign", "1 3\n2 2 2\n"),
        ("rel", "1 1\n=\n"),
    ],
)
def test_the_warning_comes_when_4ti2_finds_other_circuits(tmp_path, ending, text):
    (tmp_path / "p.mat").write_text(MATRIX)
    (tmp_path / f"p.{ending}").write_text(text)
    subprocess.run(["4ti2-circuits", "-q", "p"], cwd=tmp_path, check=True)
    count = int((tmp_path / "p.cir").read_text().split()[0])
    assert bool(doubts_of(tmp_path / "p.mat")) == (count != 3)


def test_rows_and_columns_that_look_swapped():
    assert "read as 3 rows of 2" in doubts_of("-", "3 2\n1 2 3\n4 5 6\n")[0]
