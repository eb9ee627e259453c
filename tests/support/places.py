"""Files and programs that tests use, and skips for those that may be absent."""

import csv
import io
import json
import shutil
from pathlib import Path

import pytest

from exactpf.proof.certificate import log_of

ROOT = Path(__file__).parents[2]
CASES = ROOT / "cases"
SAMPLES = ROOT / "tests" / "samples"
SHARED = ROOT.parent / "shared" / "instances"
FIGURE_4 = CASES / "figure-4.json"
HEXAGON = CASES / "figure-1.json"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the shared instances are absent")


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"needs {', '.join(missing)}")


def shared_answers(*suffixes):
    """The rows of expected.tsv for files with these extensions."""
    if not SHARED.is_dir():
        return []
    with open(SHARED / "expected.tsv", encoding="utf-8") as stream:
        rows = csv.DictReader(stream, delimiter="\t")
        return [(row["file"], row["expected"]) for row in rows if row["file"].endswith(suffixes)]


def log_bytes(certificate):
    stream = io.BytesIO()
    log_of(certificate).copy_to(stream)
    return stream.getvalue()


def log_lines(certificate):
    return [json.loads(line) for line in log_bytes(certificate).splitlines()]
