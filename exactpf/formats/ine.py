"""H-representations in the .ine format of cdd and lrs."""

import re

from ..checker.core.algebra import Number
from ..checker.core.syntax import brief
from ..model.errors import InputError, located
from ..model.instance import Constraint, Polyhedron, limit_variables
from .cells import NumberReader, whole_number
from .ine_options import SENSES, OptionReader
from .ine_words import Word, scan
from .row_layout import nonnegativity, read_numbers, read_rows

_BEGIN = re.compile(
    r"^[^\S\n]*begin[;,]*[^\S\n]*$"
    r"|(?<!\S)begin[\s;]+[0-9*]+[\s;]+[0-9]+[\s;]+(?:integer|rational|real)\b",
    re.I | re.M,
)
_TYPES = ("integer", "rational", "real")


def is_ine(text: str) -> bool:
    """Whether a file is meant for cdd or lrs."""
    return "beg" in text.lower() and bool(_BEGIN.search(text))  # the first test is far quicker


def read_ine(text: str, decimal: str | None, path: str) -> Polyhedron:
    """A row 'b -A' is b - Ax >= 0, or an equation if a linearity line lists it."""
    words, comments = scan(text)
    begin, end = _body(words)
    numbers = NumberReader((word.text for word in words[begin + 4 :]), " ", decimal)
    width, rows = _rows(words[begin + 1 : end], numbers)
    comments = [note for note in comments if not words[begin].line <= note.line < words[end].line]
    reader = OptionReader(len(rows), width, words[begin])
    options = reader.read(words[:begin], words[end + 1 :], comments)
    if not options.stated_h and path.lower().removesuffix(".gz").endswith(".ext"):
        raise InputError(
            "an .ext file is a V-representation; convert it to inequalities with lrs, or put "
            "'H-representation' before 'begin' if its rows are inequalities"
        )
    equations = options.equations or set()
    constraints = [
        Constraint(tuple(-entry for entry in row[1:]), "=" if i + 1 in equations else "<=", row[0])
        for i, row in enumerate(rows)
    ]
    if options.nonnegative:
        limit_variables(width - 1, width - 1)
        constraints += nonnegativity(width - 1)
    if options.objective is None:
        return Polyhedron(width - 1, tuple(constraints))
    constant, *objective = read_numbers(_with_lines(options.objective.numbers), numbers)
    sense = SENSES[options.objective.word.text]
    return Polyhedron(width - 1, tuple(constraints), sense, tuple(objective), constant)


def _body(words: list[Word]) -> tuple[int, int]:
    """The places of 'begin' and 'end'. A title may hold either word."""
    places = [k for k, word in enumerate(words) if word.text == "begin"]
    if not places:
        raise InputError("the line 'begin' is missing")
    sized = (k for k in places if k + 3 < len(words) and words[k + 3].text in _TYPES)
    begin = next((k for k in sized if words[k + 2].text.isdigit()), places[-1])
    end = next((k for k in range(begin, len(words)) if words[k].text == "end"), None)
    if end is None or end < begin + 4:
        raise InputError(
            "'begin' needs 'ROWS COLUMNS TYPE', the rows, and 'end'", words[begin].line
        )
    return begin, end


def _with_lines(words: list[Word]) -> list[tuple[int, str]]:
    return [(word.line, word.text) for word in words]


def _rows(words: list[Word], numbers: NumberReader) -> tuple[int, list[tuple[Number, ...]]]:
    count, columns, kind, *entries = words
    with located(line=count.line):
        width = whole_number(columns.text, "the number of columns")
        limit_variables(width - 1)
        if kind.text not in _TYPES:
            raise InputError(f"the type must be integer, rational or real, not {brief(kind.text)}")
        if "*" in count.text:
            height = len(entries) // width
        else:
            height = whole_number(count.text, "the number of rows")
        if len(entries) != height * width:
            raise InputError(
                f"{height} rows of {width} numbers are declared, but {len(entries)} numbers follow"
            )
    return width, read_rows(_with_lines(entries), height, width, numbers)
