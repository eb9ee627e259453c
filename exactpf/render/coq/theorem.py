"""The theorem of an export, as it is put together."""

from typing import NamedTuple

from ...checker.core.algebra import Vector
from .terms import comment, form


class Clause(NamedTuple):
    """One part of the theorem."""

    words: str
    formula: str
    lemma: str  # a lemma of the library, with all its arguments but the test that Coq computes


class Statement:
    """Named data, the clauses that speak of it, and the log's claims that they leave out."""

    def __init__(self) -> None:
        self._data: list[str] = []
        self.clauses: list[Clause] = []
        self.left_out: list[str] = []
        self.eliminations = 0  # that Coq will make, each times the square of its numbers' length

    def remark(self, words: str) -> None:
        """Put a comment before the next definition."""
        self._data.append(comment(words))

    def define(self, name: str, words: str, term: str, sort: str | None = None) -> str:
        """Give a term a name, which is returned. A list needs its sort, since it may be empty."""
        typed = name if sort is None else f"{name} : {sort}"
        self._data += [comment(words), f"Definition {typed} := {term}.", ""]
        return name

    def define_vector(self, name: str, words: str, vector: Vector) -> str:
        """Give a point or a direction a name, which is returned."""
        return self.define(name, words, f"vec {form(vector)}")

    def claim(self, words: str, formula: str, lemma: str) -> None:
        """Add a clause."""
        self.clauses.append(Clause(words, formula, lemma))

    def expect_elimination(self, result: Vector) -> None:
        """Coq will test a vertex or a circuit, on numbers about as long as its entries."""
        bits = max((entry.numerator.bit_length() for entry in result.values()), default=0)
        self.eliminations += (1 + bits // 4) ** 2

    def leave_out(self, words: str) -> None:
        """Name a claim of the log that no clause states."""
        if words not in self.left_out:
            self.left_out.append(words)

    def text(self) -> str:
        """The definitions, the theorem and its proof."""
        parts = [f"  {comment(words)}\n  {_closed(formula)}" for words, formula, _ in self.clauses]
        theorem = "Theorem claim :\n{}.".format(" /\\\n".join(parts))
        *first, last = (
            f"{{ refine (Proofs.{clause.lemma} _). Proofs.by_computation. }}"
            for clause in self.clauses
        )
        proof = ["Proof.", *(f"  split. {step}" for step in first), f"  {last}", "Qed."]
        return "\n".join([*self._data, theorem, *proof, "", "Print Assumptions claim.", ""])


def _closed(formula: str) -> str:
    """A quantifier must not reach into the next clause."""
    return f"({formula})" if formula.startswith("forall") else formula
