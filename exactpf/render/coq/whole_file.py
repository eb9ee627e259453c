"""The whole file: what it says, the definitions, the library, and the theorem."""

import os
import re
from collections.abc import Callable
from importlib.resources import files
from textwrap import wrap
from typing import NamedTuple

from ...formats.files import FilePath
from ...formats.output_files import write_text
from ...model.doubts import doubt
from ...model.errors import InputError
from ...model.family import spelled
from ...report.checked_log import CheckedLog
from ...report.member_log import member_log
from .outcome_clauses import state_emptiness
from .point_clauses import state_circuits, state_faces, state_graph
from .polyhedra import Described, describe
from .terms import comment_text
from .theorem import Statement
from .walk_clauses import state_walk

# Each needs only those before it.
LIBRARY = (
    *("Algebra", "Cycles", "Sums", "Graphs", "Pseudoflow", "Lemma1", "Theorem21"),
    *("Tests", "Elimination", "Faces", "Walks", "Duality", "Rules"),
)
PRACTICAL_WORK = 2 * 10**7  # eliminations times the square of the variables: about a minute

_MODULES = "Bool Arith Lia Lqa Morphisms Setoid Permutation"
_CLAIMS: dict[str, Callable[[CheckedLog, Described], None]] = {
    "walk": state_walk,
    "faces": state_faces,
    "empty": state_emptiness,
    "circuits": state_circuits,
    "decomposition": state_circuits,
    "skeleton": state_graph,
    "distance": state_graph,
}
_GUIDE = """\
   To check this file, run coqc on it. Its last words must be: Closed under the global context.

   You need to read only Part 1, the definitions, and Part 3, the instance and the theorem.
   Part 2 holds the proofs, and cannot change what those two mean. Among its results are the
   paper's Lemma 1 and Theorem 2.1 for every network: Proofs.lemma_1 and Proofs.theorem_2_1."""


class CoqFile(NamedTuple):
    """An export, with what its reader should be told."""

    text: str
    left_out: list[str]  # what the log claims and the theorem does not
    work: int  # an estimate of what it takes to check, in the unit of PRACTICAL_WORK


def is_covered(log: CheckedLog) -> bool:
    """Whether the valid log has any claim that the library can state."""
    return log.family is None or log.findings.walk is not None


def library_file(name: str) -> str:
    """The source of one file of the library."""
    return (files(__package__) / "library" / f"{name}.v").read_text(encoding="utf-8")


def library_text() -> str:
    """Parts 1 and 2, which are the same in every export."""
    proofs = [
        line
        for name in LIBRARY
        for line in [*library_file(name).splitlines(), ""]
        if not line.startswith(("From ", "Import ListNotations"))
    ]
    return "\n".join(
        [
            "(** Part 1: the definitions **)\n",
            library_file("Definitions"),
            "(** Part 2: the proofs, in a module that Part 3 does not import **)\n",
            f"From Coq Require {_MODULES}.",
            "Module Proofs.",
            f"Import {_MODULES} QArith.\n",
            *proofs,
            "End Proofs.\n",
        ]
    )


def coq_file(log: CheckedLog) -> CoqFile:
    """The export of a log that the checker accepted."""
    log.require_valid()
    if not is_covered(log):
        raise InputError(
            "the Coq export has no parameters, and this log proves a claim for all their values; "
            "export it as .pyz"
        )
    statement, title = Statement(), log.text_note("title")
    if log.family:
        at = spelled(log.findings.parameters or log.family.sample)
        statement.leave_out(f"ALL ABOUT THE FAMILY: the theorem is about its member with {at}")
        log = member_log(log, log.family)
    _CLAIMS[str(log.findings.claim)](log, describe(log.instance, statement))
    parts = [
        _heading(title, statement.left_out),
        library_text(),
        "(** Part 3: the instance and the theorem **)\n",
        statement.text(),
    ]
    work = statement.eliminations * len(log.space.names) ** 2
    return CoqFile("\n".join(parts), statement.left_out, work)


def write_coq(log: CheckedLog, path: FilePath) -> list[str]:
    """Write the export, and return the claims that it leaves out."""
    name = os.path.splitext(os.path.basename(path))[0]
    text, left_out, work = coq_file(log)
    write_text(path, text)
    if not name.isidentifier():
        doubt(f"coqc refuses a file of the name {name}.v; rename it to {module_name(name)}.v")
    if work > 2 * PRACTICAL_WORK:
        doubt(
            f"this export is {(work + PRACTICAL_WORK // 2) // PRACTICAL_WORK:,} times as much work "
            "as coqc does in about a minute; a .pyz is checked much faster"
        )
    return left_out


def module_name(name: str) -> str:
    """A name that Coq takes for a file: a letter or _, and then letters, digits and _.

    >>> module_name("theorem-3.1"), module_name("4")
    ('theorem_3_1', '_4')
    """
    word = re.sub(r"[^A-Za-z0-9_]", "_", name)
    return word if re.match(r"[A-Za-z]|_.", word) else f"_{word}"


def _heading(title: str | None, left_out: list[str]) -> str:
    lines = ["(* A proof written by exactpf, for Coq 8.16 and its standard library."]
    if title:
        lines.append(f"   Title, which nothing checks: {comment_text(title)}")
    lines += ["", _GUIDE, ""]
    if left_out:
        lines.append("   Not exported, though the log claims it:")
    for words in left_out:
        lines += wrap(comment_text(words), 96, initial_indent="   - ", subsequent_indent="     ")
    return "\n".join([*lines, "*)\n"])
