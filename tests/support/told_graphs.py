"""Skeletons, distances and lists of circuits that between them reach each wording."""

import tempfile
from pathlib import Path

import exactpf
from exactpf.proof.certificate import log_of

from .logs import as_bytes, with_value

SQUARE = {"B": [[1, 0], [0, 1], [-1, 0], [0, -1]], "d": [1, 1, 0, 0]}
# From (0, 0) the only edge that raises x1 leads to (3, 0), which is better than (2, 2).
KITE = exactpf.polyhedron(B=[[0, -1], [-1, 0], [2, 1], [-1, 2]], d=[0, 0, 6, 2], maximize=[1, 0])


def _checked(lines):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "log").write_bytes(as_bytes(lines))
        return exactpf.check(path)


def _restated(proof, **fields):
    """The checker's view of the same lines under a changed claim."""
    lines = log_of(proof).unchecked_lines()
    for key, value in fields.items():
        lines = with_value(lines, [0, "claim", *key.split("__")], value)
    return _checked(lines)


def _circuits(vectors, **claim):
    header = log_of(exactpf.skeleton(exactpf.polyhedron(**SQUARE))).header
    lines = [{**header, "claim": {"type": "circuits", **claim}}]
    lines += [*({"circuit": vector} for vector in vectors), {"end": len(vectors)}]
    return _checked(lines)


_TODD = exactpf.distance("todd", monotone=True).proof
PROOFS = {
    "skeleton": exactpf.skeleton("klee-walkup"),
    "skeleton of a face": exactpf.skeleton([[4, 1], [2, 3]], face="lemma-4", other_steps=True),
    "large skeleton": exactpf.skeleton("assignment-3x3"),
    "pair": exactpf.distance("figure-1", [0, 0], [6, 6]).proof,
    "diameter": exactpf.distance(exactpf.polyhedron(**SQUARE)).proof,
    "diameter of a face": exactpf.distance([[4, 1], [2, 3]], face="lemma-4").proof,
    "monotone diameter": _TODD,
    "open bounds": _restated(_TODD, edge__bounds=[3, None], circuit__bounds=[2, 6]),
    "several optima": exactpf.distance(
        exactpf.polyhedron(**SQUARE, maximize=[1, 0]), [0, 0], monotone=True
    ).proof,
    "no edge walk": exactpf.distance(KITE, [0, 0], [2, 2], monotone=True, only="edge").proof,
    "all circuits": _circuits([{"x1": 1}, {"x2": 1}], complete=True),
    "some circuits": _circuits([{"x1": 1}], complete=False),
    "circuits of a face": _circuits([{"x2": 1}], face=["row 1"], complete=True),
}
