"""What the words around the rows of an .ine file say, and where lrs and cdd take them otherwise."""

import re
from collections import defaultdict
from dataclasses import dataclass
from difflib import get_close_matches

from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError, located
from .cells import whole_number
from .ine_words import Statement, Word, statements

SENSES = {
    "minimize": "minimize",
    "minimise": "minimize",
    "maximize": "maximize",
    "maximise": "maximize",
}
_LINEARITY = ("linearity", "equality", "partial_enum", "partial_enumeration")
_POINTS = ("v-representation", "hull", "voronoi", "vertex_listing")
_PROJECTS = "asks for a projection, which exactpf does not make; read the program's output instead"
_REFUSED = {
    "project": _PROJECTS,
    "eliminate": _PROJECTS,
    "extract": _PROJECTS,
    "preprojection": _PROJECTS,
    "strict_inequality": "makes rows strict, but exactpf's polyhedra are closed",
}
_ALL_ROWS = "every row is kept, and circuits depend on them; read redund's output to drop rows"
_NO_START = "the walk does not start from that basis; give its start as a point"
_NOT_APPLIED = {
    "redund": _ALL_ROWS,
    "redund_list": _ALL_ROWS,
    "minrep": _ALL_ROWS,
    "startingcobasis": _NO_START,
    "restart": _NO_START,
    "bound": "the objective is not bounded by it; write the bound as a row if you mean that",
}
# These steer a program's method or its output, and leave the problem as it is.
_HARMLESS = frozenset(
    {
        *("h-representation", "allbases", "cache", "checkpoint", "countonly", "debug", "digits"),
        *("dualperturb", "estimates", "geometric", "incidence", "lponly", "lponly_b", "lponly_d"),
        *("lponly_r", "lponly_rd", "maxcobases", "maxdepth", "maxincidence", "maxoutput"),
        *("mindepth", "printcobasis", "printslack", "seed", "testlin", "threads", "triangulation"),
        *("truncate", "verbose", "volume", "adjacency", "input_adjacency", "input_incidence"),
        *("lexmin", "lexmax", "minindex", "maxindex", "mincutoff", "maxcutoff", "mixcutoff"),
        *("random", "lineshelling", "nondegenerate", "dynout_off", "stdout_off", "logfile_on"),
        *("logfile_off", "criss-cross", "dual-simplex", "facet_listing", "tope_listing"),
        *("find_interior", "verify_input", "zero_tolerance", "round_output_off", "output_digits"),
        *("initbasis_at_bottom", "postanalysis", "row_decomposition", "show_tableau"),
    }
)
_BEARING = (*_LINEARITY, *SENSES, "nonnegative", *_POINTS, *_REFUSED)
_KNOWN = _HARMLESS | {*_BEARING, *_NOT_APPLIED}
_SYNONYMS = ("equations", "equalities", "linear", "max", "min", "objective")
_AS_ROWS = "write x >= 0 as rows to settle it"


@dataclass
class Options:
    """What the options add to the rows."""

    equations: set[int] | None = None  # row numbers, from 1
    nonnegative: Word | None = None
    objective: Statement | None = None
    stated_h: int = 0  # the line of the last 'H-representation' before the rows


class OptionReader:
    """Reads the options of one file, whose rows have the given shape."""

    def __init__(self, height: int, width: int, begin: Word) -> None:
        self._height, self._width, self._begin = height, width, begin
        self._options = Options()
        self._lost_line = 0  # cdd passes over the line below a linearity that follows 'end'

    def read(self, before: list[Word], after: list[Word], comments: list[Word]) -> Options:
        """The options among the words before 'begin' and after 'end'."""
        options = self._options
        options.stated_h = max((w.line for w in before if w.text == "h-representation"), default=0)
        for words, late in ((before, False), (after, True)):
            lines: dict[int, list[Statement]] = defaultdict(list)
            for statement in statements(words):
                lines[statement.word.line].append(statement)
            for line in lines.values():
                self._line(line, late)
        for comment in comments:
            self._comment(comment)
        if options.nonnegative and options.equations:
            doubt(
                "both 'nonnegative' and the equations are applied, but lrs does not support them "
                f"together; {_AS_ROWS}",
                options.nonnegative.line,
            )
        return options

    def _line(self, line: list[Statement], late: bool) -> None:
        """A line with an unknown word is prose, in which a keyword may be an ordinary word."""
        prose = any(statement.word.text not in _KNOWN for statement in line)
        for place, statement in enumerate(line):
            word, numbers = statement
            first = place == 0
            # Only the place or the form of a keyword shows that it is meant as one.
            meant = not prose or (late and (first or bool(numbers)))
            if word.text == "begin" and late and (first or numbers):
                raise InputError("the file holds a second polyhedron; keep one", word.line)
            if word.text in _POINTS:
                self._points(word, not prose or (late and first), late)
            elif word.text in _LINEARITY:
                garbled = first and word.spelling == "linearity" and _has_figures(line[1:])
                shared = not first if late else word.line == self._begin.line
                self._linearity(statement, meant or garbled, shared)
                if late and first:
                    self._lost_line = word.line + 1
            elif word.text in SENSES:
                self._objective(statement, line, late)
            elif word.text == "nonnegative":
                self._nonnegative(word, first or not prose, prose, late)
            elif word.text in _REFUSED:
                if (late and meant) or (not prose and _is_list(numbers)):
                    cause = f"'{word.text}' {_REFUSED[word.text]}, or delete the option"
                    raise InputError(cause, word.line)
            elif word.text in _NOT_APPLIED:
                if late and meant:
                    doubt(f"'{word.text}' is not applied: {_NOT_APPLIED[word.text]}", word.line)
            else:
                self._other(statement, line, late)

    def _points(self, word: Word, meant: bool, late: bool) -> None:
        settled = self._options.stated_h > word.line
        if late:
            refused = meant
        elif word.text == "v-representation":
            refused = meant or not settled
        else:  # the other words are options only after 'end'
            refused = word.text == "hull" and meant and not settled
        if refused:
            raise InputError(
                "this is a V-representation; convert it to inequalities with lrs", word.line
            )
        if word.spelling == "hull" and not late and not settled:
            doubt(
                "the rows are read as inequalities, as in cdd, but the word 'hull' makes lrs read "
                "them as points; put 'H-representation' after it, or convert points with lrs",
                word.line,
            )

    def _linearity(self, statement: Statement, meant: bool, hidden_from_cdd: bool) -> None:
        word, numbers = statement
        if not meant and not _is_list(numbers):
            if numbers:
                doubt(
                    f"'{word.text}' is read as part of a title, since no count with that many "
                    "row numbers follows it",
                    word.line,
                )
            return
        with located(line=word.line):
            listed = [whole_number(entry, "an entry of 'linearity'") for entry in _split(numbers)]
            if not _is_list(numbers):
                raise InputError("'linearity' needs a count, and then that many row numbers")
            rows = set(listed[1:])
            if not all(1 <= row <= self._height for row in rows):
                raise InputError(f"'linearity' names a row outside 1 to {self._height}")
            if self._options.equations not in (None, rows):
                raise InputError(
                    "the linearity is given twice with different rows, which lrs and cdd combine "
                    "in different ways; list all equations on one line"
                )
        self._options.equations = rows
        if len(rows) < listed[0]:
            doubt("'linearity' names a row twice; check that no equation is missing", word.line)
        if self._is_misspelt(word):
            other = f"lrs and cdd skip {brief(word.spelling)}"
        elif word.text != "linearity":
            other = f"lrs skips '{word.text}'"
        elif any("," in number.text for number in numbers):
            other = "lrs does not take commas"
        elif numbers[-1].line != word.line or hidden_from_cdd:
            other = "cdd does not read them in this layout"
        else:
            return
        doubt(
            f"the listed rows are read as equations, but {other}; write 'linearity' and its "
            "numbers on one line of their own, with spaces",
            word.line,
        )

    def _objective(self, statement: Statement, line: list[Statement], late: bool) -> None:
        word, numbers = statement
        first = statement is line[0]
        if len(numbers) != self._width:
            alone = all(other.word.text in _KNOWN for other in line)
            if (late and (first or numbers or alone)) or (alone and numbers):
                raise InputError(
                    f"'{word.text}' needs {self._width} numbers: a constant, then the coefficients",
                    word.line,
                )
            if _has_figures(line[line.index(statement) + 1 :]):
                doubt(
                    f"'{word.text}' with a formula is read as text; an objective is '{word.text}' "
                    f"and {self._width} numbers after 'end'",
                    word.line,
                )
            return
        earlier = self._options.objective
        if earlier is not None and _meaning(earlier) != _meaning(statement):
            raise InputError("the objective is given twice; keep one", word.line)
        self._options.objective = statement
        if not late:
            other = "lrs and cdd skip one before 'begin'"
        elif self._is_misspelt(word) or word.text != SENSES[word.text]:
            other = f"lrs and cdd skip {brief(word.spelling)}"
        elif not first:
            other = "cdd skips one that does not start its line"
        elif word.line == self._lost_line:
            other = "cdd skips the line below a linearity, so leave that line blank"
        else:
            return
        doubt(
            f"the objective is used, but {other}; start a line after 'end' with "
            f"'{SENSES[word.text]}'",
            word.line,
        )

    def _nonnegative(self, word: Word, meant: bool, prose: bool, late: bool) -> None:
        by_lrs = word.spelling == "nonnegative" and not late
        if meant:
            self._options.nonnegative = word
            other = "as in lrs, but cdd skips it" if by_lrs else "but lrs and cdd skip it here"
            remedy = "reword it if it is a title" if prose else _AS_ROWS
            doubt(f"'nonnegative' adds x >= 0, {other}; {remedy}", word.line)
        elif by_lrs:
            doubt(
                "'nonnegative' is read as part of a title, as in cdd, but lrs adds x >= 0; "
                "reword the title, or give the word a line of its own",
                word.line,
            )

    def _other(self, statement: Statement, line: list[Statement], late: bool) -> None:
        """Titles and remarks pass in silence; what looks like a lost row or option does not."""
        word, numbers = statement
        own = [number for number in numbers if number.line == word.line and word.text]
        stray = numbers[len(own) :]
        if word.text in _HARMLESS and len(stray) < self._width:
            return
        letters = re.sub(r"[^a-z_]", "", word.text[:40])
        keywords = _BEARING if late or numbers else ("nonnegative", "v-representation")
        near = get_close_matches(letters, keywords, 1, 0.8) or (numbers and letters in _SYNONYMS)
        alone = len(line) == 1
        unknown = bool(word.text) and word.text not in _HARMLESS
        if unknown and ((late and alone) or (near and (alone or len(numbers) > 1))):
            doubt(
                f"{brief(word.spelling)} is no option that exactpf knows, and is skipped; "
                "correct it, or start the line with '*'",
                word.line,
            )
        elif stray and (late or len(stray) >= self._width):
            doubt(
                "these numbers belong to no option, and are skipped; rows go between 'begin' and "
                "'end'",
                stray[0].line,
            )

    def _comment(self, comment: Word) -> None:
        """cdd knows no comments before 'begin', and lrs knows only those with a star."""
        early = comment.line < self._begin.line
        starred = comment.text.startswith("*")
        words = [Word(spelling, comment.line, spelling) for spelling in comment.spelling.split()]
        points = early and self._options.stated_h < comment.line
        for word, numbers in statements(words):
            is_list = word.text in _LINEARITY and _is_list(numbers)
            by_cdd = (early and is_list) or (points and word.text == "V-representation")
            by_lrs = not starred and (
                (is_list and word.text == "linearity")
                or (points and word.text in ("V-representation", "hull"))
                or (early and word.text == "nonnegative")
                or (not early and word.text in SENSES.values() and len(numbers) == self._width)
            )
            if by_cdd or by_lrs:
                who = "lrs and cdd obey" if by_cdd and by_lrs else "cdd obeys"
                doubt(
                    f"'{word.text}' is skipped as part of a comment, but "
                    f"{who if by_cdd else 'lrs obeys'} it there; delete it or uncomment it",
                    comment.line,
                )

    def _is_misspelt(self, word: Word) -> bool:
        """Capitals hide a keyword from lrs and cdd. With 'BEGIN' neither reads the file at all."""
        return word.spelling != word.text and self._begin.spelling == "begin"


def _split(numbers: list[Word]) -> list[str]:
    return [entry for number in numbers for entry in number.text.split(",") if entry]


def _is_list(numbers: list[Word]) -> bool:
    """Whether these are a count and then that many numbers."""
    entries = _split(numbers)
    return bool(entries) and entries[0].lstrip("0") == str(len(entries) - 1).lstrip("0")


def _has_figures(rest: list[Statement]) -> bool:
    """Whether the rest of a line looks like a formula or a list, and not like plain words."""
    return any(re.search(r"[0-9+=]|^-$", word.text) or len(numbers) > 1 for word, numbers in rest)


def _meaning(objective: Statement) -> list[str]:
    return [SENSES[objective.word.text], *(number.text for number in objective.numbers)]
