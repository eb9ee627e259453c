"""Fuzzing with atheris: ``python tests/stress/fuzz.py TARGET [-max_total_time=300]``.

The targets are instances (networks, tables and families), programs (MPS, LP, .ine and 4ti2),
walks and logs. Bad input may raise InputError and nothing else; a log that can be unpacked may
raise nothing at all. A find belongs in tests/formats or tests/checker/test_wrong_syntax.py.
"""

import gzip
import io
import sys
import tempfile
import warnings
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path

import atheris

TESTS = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(TESTS.parent), str(TESTS), str(TESTS / "formats")]
# The seeds come from tests, which import most of exactpf; the rest is imported on first use.
atheris.instrument_imports(include=["exactpf"]).__enter__()

from support.places import CASES, SAMPLES  # noqa: E402
from support.programs import FIXED, FREE, LP  # noqa: E402
from test_ine_words import GOAL, SQUARE  # noqa: E402
from test_saved_files import CLEAN  # noqa: E402
from test_tables import PROFIT, TRANSPORT  # noqa: E402

import exactpf  # noqa: E402
from exactpf.checker.__main__ import run as check_alone  # noqa: E402
from exactpf.formats.decoding import GZIP_MARK  # noqa: E402
from exactpf.formats.files import ARCHIVE_START  # noqa: E402

FOLDER = tempfile.TemporaryDirectory()
BUDGET = 100_000
SUFFIXES = [".txt", ".csv", ".min", ".json"]
OPTIONS = [{}, {}, {"source": "1", "sink": "3"}, {"labels": "both"}, {"decimal": "comma"}]
FORMATS = [None, "mps", "fixed-mps", "free-mps", "lp", "ine", "4ti2"]


def saved(data, suffix=""):
    (path := Path(FOLDER.name, f"input{suffix}")).write_bytes(data)
    return path


def solve(path, **options):
    with suppress(exactpf.InputError):
        instance = exactpf.load(path, **options)
        if len(instance.variables) < 60:
            proof = exactpf.run(instance)
            assert proof, proof


def instances(data):
    """The first byte picks the file's extension and the options."""
    options, suffix = divmod(data[0] if data else 0, len(SUFFIXES))
    solve(saved(data[1:], SUFFIXES[suffix]), **OPTIONS[options % len(OPTIONS)])


def programs(data):
    """The first byte picks the format, or leaves it to the content."""
    solve(saved(data[1:]), input_format=FORMATS[data[0] % len(FORMATS) if data else 0])


def walks(data):
    with suppress(exactpf.InputError):
        proof = exactpf.certify(CASES / "excess-returns.json", saved(data))
        assert proof.verdict in ("certified", "refuted"), proof


def logs(data):
    """The checker on its own, and then through the package, with what that shows."""
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as errors:
        check_alone(io.BytesIO(data), BUDGET)
    assert not errors.getvalue(), errors.getvalue()
    allowed = [exactpf.InputError] if data.startswith((GZIP_MARK, ARCHIVE_START)) else []
    with suppress(*allowed):
        proof = exactpf.check(saved(data), budget=BUDGET)
        assert repr(proof) and proof.report()
        if proof.verdict in ("certified", "refuted"):
            assert proof.show() and proof._repr_html_()


def packed(data):
    """Gzip without compression, so that a change may leave the stream readable."""
    return gzip.compress(data, compresslevel=0, mtime=0)


def instance_seeds():
    texts = [text for text, *_ in CLEAN.values()] + [TRANSPORT, PROFIT]
    names = ["figure-1", "figure-10", "assignment-2x2", "small-sspa", "assignment-2x2-costs"]
    files = [CASES / f"{name}.json" for name in names] + sorted(SAMPLES.glob("*/*-instance.json"))
    plain = [text.encode() for text in texts] + [path.read_bytes() for path in files]
    with_terminals = bytes([2 * len(SUFFIXES)]) + CLEAN["arcs.csv"][0].encode()
    return [with_terminals, *(b"\0" + data for data in [*plain, packed(plain[0])])]


def program_seeds():
    texts = [
        (FIXED, (None, "mps", "fixed-mps")),
        (FREE, (None, "mps", "free-mps")),
        (LP, (None, "lp")),
        (CLEAN["p.ine"][0], (None, "ine")),
        (f"square\nH-representation\nlinearity 1 1\n{SQUARE}{GOAL}", (None, "ine")),
        (CLEAN["m.mat"][0], ("4ti2",)),
    ]
    plain = [
        bytes([FORMATS.index(kind)]) + text.encode() for text, kinds in texts for kind in kinds
    ]
    return [*plain, b"\0" + packed(FREE.encode())]


def walk_seeds():
    paths = b'{"paths": [["s", "1", "t"]]}'
    step = b'{"circuit": {"x[s,1]": 1, "s+[s]": 1, "s-[1]": 1}, "length": 2}'
    return [
        paths,
        packed(paths),
        b"x[s,1],x[1,t]\n0,0\n1,1\n",
        b'{"points": [{}, [1, 1]]}',
        b'{"start": {}, "steps": [%s]}' % step,
    ]


def log_seeds():
    plain = [path.read_bytes() for path in sorted(SAMPLES.glob("*/*.jsonl"))]
    return [*plain, packed(plain[0])]


TARGETS = {
    "instances": (instances, instance_seeds),
    "programs": (programs, program_seeds),
    "walks": (walks, walk_seeds),
    "logs": (logs, log_seeds),
}

if __name__ == "__main__":
    name, *flags = sys.argv[1:]
    target, seeds = TARGETS[name]
    (corpus := Path(FOLDER.name, "corpus")).mkdir()
    for number, seed in enumerate(seeds()):
        (corpus / str(number)).write_bytes(seed)
    warnings.simplefilter("ignore", exactpf.InputWarning)
    atheris.Setup([sys.argv[0], str(corpus), "-timeout=30", *flags], target)
    atheris.Fuzz()
