"""Fuzzing with atheris: ``python tests/stress/fuzz.py TARGET [-max_total_time=60]``.

The targets are instances, programs (MPS and LP), walks and logs.
Bad input may raise InputError and nothing else; a log may raise nothing at all. A find
belongs in tests/test_formats.py or tests/checker/test_wrong_syntax.py.
"""

import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

sys.path[:0] = [str(Path(__file__).resolve().parents[k]) for k in (1, 2)]
with atheris.instrument_imports(include=["exactpf"]):
    import exactpf

from support.places import CASES, SAMPLES  # noqa: E402
from support.programs import FIXED, FREE, LP  # noqa: E402
from test_formats import CLEAN  # noqa: E402

FOLDER = tempfile.TemporaryDirectory()
SUFFIXES = [".txt", ".csv", ".min", ".ine", ".mat", ".json"]
WALKS = [
    b'{"paths": [["s", "1", "t"]]}',
    b"x[s,1],x[1,t]\n0,0\n1,1\n",
    b'{"points": [{}, [1, 1]]}',
    b'{"start": {}, "steps": [{"circuit": {"x[s,1]": 1, "s+[s]": 1, "s-[1]": 1}, "length": 2}]}',
]


def saved(data, suffix=""):
    (path := Path(FOLDER.name, f"input{suffix}")).write_bytes(data)
    return path


def instances(data):
    """The first byte picks the file's extension and the options."""
    pick = data[0] if data else 0
    options = [{}, {}, {"source": "1", "sink": "3"}, {"labels": "both"}, {"decimal": "comma"}][
        pick // 6 % 5
    ]
    with suppress(exactpf.InputError):
        instance = exactpf.load(saved(data[1:], SUFFIXES[pick % 6]), **options)
        if len(instance.variables) < 60:
            proof = exactpf.run(instance)
            assert proof, proof


def programs(data):
    """The first byte picks the format, or leaves it to the content."""
    stated = [None, "mps", "fixed-mps", "free-mps", "lp"][data[0] % 5 if data else 0]
    with suppress(exactpf.InputError), warnings.catch_warnings(action="ignore"):
        instance = exactpf.load(saved(data[1:]), input_format=stated)
        if len(instance.variables) < 60:
            proof = exactpf.run(instance)
            assert proof, proof


def walks(data):
    with suppress(exactpf.InputError):
        proof = exactpf.certify(CASES / "excess-returns.json", saved(data))
        assert proof.verdict in ("certified", "refuted"), proof


def logs(data):
    proof = exactpf.check(saved(data), budget=100_000)
    assert repr(proof) and proof.report()
    if proof.verdict in ("certified", "refuted"):
        assert proof.show() and proof._repr_html_()


SEEDS = {
    "instances": [
        bytes([SUFFIXES.index(Path(name).suffix) if Path(name).suffix in SUFFIXES else 0])
        + text.encode()
        for name, (text, *_) in CLEAN.items()
    ]
    + [b"\x0d" + CLEAN["arcs.csv"][0].encode()]
    + [
        b"\x05" + (CASES / f"{name}.json").read_bytes()
        for name in ("figure-1", "figure-10", "assignment-2x2", "small-sspa")
    ],
    "programs": [
        bytes([pick]) + text.encode()
        for text, picks in ((FIXED, (0, 1, 2)), (FREE, (0, 1, 3)), (LP, (0, 4)))
        for pick in picks
    ],
    "walks": WALKS,
    "logs": [path.read_bytes() for path in sorted(SAMPLES.glob("*/*.jsonl"))],
}

if __name__ == "__main__":
    target, *flags = sys.argv[1:]
    (corpus := Path(FOLDER.name, "corpus")).mkdir()
    for number, seed in enumerate(SEEDS[target]):
        (corpus / str(number)).write_bytes(seed)
    atheris.Setup(
        [sys.argv[0], str(corpus), "-timeout=30", *flags],
        {"instances": instances, "programs": programs, "walks": walks, "logs": logs}[target],
    )
    atheris.Fuzz()
