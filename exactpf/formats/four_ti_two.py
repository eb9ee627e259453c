"""4ti2's matrix format: 'rows columns', then the entries."""

import os
import shutil
import tempfile
from collections.abc import Iterable
from typing import IO

from ..checker.core.algebra import Number, Vector
from ..model.doubts import doubt
from ..model.errors import InputError, located
from ..model.instance import Constraint, Polyhedron, limit_variables
from .cells import NumberReader, whole_number
from .files import read_text
from .row_layout import data_lines, nonnegativity, read_rows

# The other files of a 4ti2 project: what each gives, and the entry with which it changes nothing.
_COMPANIONS = {
    ".sign": ("signs of the variables", "2"),
    ".rel": ("relations of the rows", "="),
    ".rhs": ("right-hand side", "0"),
    ".lb": ("lower bounds", "0"),
    ".ub": ("upper bounds", "*"),
    ".cost": ("costs", "0"),
    ".lat": ("lattice", None),
}


def read_matrix(text: str, decimal: str | None, path: str) -> Polyhedron:
    """The cone {Ax = 0, x >= 0}, whose circuits are those of the matrix A."""
    words = [(number, word) for number, line in data_lines(text) for word in line]
    if len(words) < 2:
        raise InputError("a 4ti2 matrix starts with 'ROWS COLUMNS'", 1)
    with located(line=words[0][0]):
        height, width = (whole_number(word, "the matrix's size") for _, word in words[:2])
        limit_variables(width, height + width)  # with the rows x >= 0
        if len(words) - 2 != height * width:
            raise InputError(
                f"{height} x {width} entries are declared, but {len(words) - 2} follow"
            )
    numbers = NumberReader((word for _, word in words), " ", decimal)
    rows = [Constraint(row, "=", 0) for row in read_rows(words[2:], height, width, numbers)]
    rows += nonnegativity(width)
    _mention_companions(path)
    return Polyhedron(width, tuple(rows))


def _mention_companions(path: str) -> None:
    """Warn of each file beside the matrix with which 4ti2 would solve another problem."""
    project, suffix = os.path.splitext(path.removesuffix(".gz"))
    if path in ("", "-") or suffix.lower() == ".cir":
        return
    if suffix.lower() != ".mat":
        project += suffix
    for ending, (what, neutral) in _COMPANIONS.items():
        for file in (project + ending, f"{project}{ending}.gz"):
            if os.path.isfile(file) and not _holds_only(file, neutral):
                doubt(
                    f"4ti2 takes the {what} from {os.path.basename(file)}, but that file is not "
                    "used: the matrix is read as Ax = 0, x >= 0, with all circuits of A; write "
                    "an .ine file to state other constraints or an objective"
                )


def _holds_only(file: str, entry: str | None) -> bool:
    try:
        return set(read_text(file).split()[2:]) == {entry}
    except InputError:
        return False


def write_circuits(circuits: Iterable[Vector], width: int, output: IO[bytes]) -> None:
    """A .cir file. Its first line counts the rows, so they wait in a temporary file."""
    count, zeros = 0, ["0"] * width
    words: dict[Number, str] = {1: "1", -1: "-1"}
    with tempfile.TemporaryFile() as spool:
        for circuit in circuits:
            row = zeros.copy()
            for j, entry in circuit.items():
                row[j] = words.get(entry) or str(entry)
            spool.write(f"{' '.join(row)}\n".encode())
            count += 1
        output.write(f"{count} {width}\n".encode())
        spool.seek(0)
        shutil.copyfileobj(spool, output)
