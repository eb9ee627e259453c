"""H-representations in the .ine format of cdd and lrs."""

import re

from ..checker.algebra import Number
from ..checker.syntax import brief
from ..model.errors import InputError, located
from ..model.instance import Constraint, Polyhedron, limit_variables
from .cells import NumberReader, whole_number

BEGIN = re.compile(r"^[^\S\n]*begin[;,]*[^\S\n]*$|^[^\S\n]*begin\s+[0-9*]+\s+[0-9]+\s", re.I | re.M)
_LINEARITY = ("linearity", "equality", "partial_enum")
_SENSES = {
    "minimize": "minimize",
    "minimise": "minimize",
    "maximize": "maximize",
    "maximise": "maximize",
}

Word = tuple[int, str]  # with its line


def _words(text: str) -> list[list[Word]]:
    """The words of each line that is no comment. '*****' may stand for the number of rows."""
    lines = []
    for number, line in enumerate(text.lower().replace(";", " ").split("\n"), 1):
        words = line.split()
        if words and (
            words[0][0] not in "*#%" or re.fullmatch(r"\*+ [0-9]+ [a-z]+", " ".join(words))
        ):
            lines.append([(number, word) for word in words])
    return lines


def is_ine(text: str, suffix: str) -> bool:
    """Whether a file is meant for cdd or lrs."""
    return bool(BEGIN.search(text))


def read_ine(text: str, decimal: str | None = None, path: str = "") -> Polyhedron:
    """A row 'b -A' is b - Ax >= 0, or an equation if a linearity line lists it."""
    lines = _words(text)
    begin = next((k for k, line in enumerate(lines) if line[0][1] == "begin"), None)
    if begin is None:
        raise InputError("the line 'begin' is missing")
    rest = [word for line in lines[begin:] for word in line][1:]
    end = next((k for k, (_, word) in enumerate(rest) if word == "end"), None)
    if end is None or end < 3:
        raise InputError(
            "'begin' needs 'ROWS COLUMNS TYPE', the rows, and 'end'", lines[begin][0][0]
        )
    numbers = NumberReader((word for _, word in rest[3:]), " ", decimal)
    width, rows = _rows(rest[:end], numbers)
    outside = lines[:begin] + [line for line in lines if line[0][0] > rest[end][0]]
    outside.append([word for word in rest[end + 1 :] if word[0] == rest[end][0]])
    options = _options([line for line in outside if line])
    equations = _equations(options.get("linearity"), len(rows))
    constraints = [
        Constraint(tuple(-entry for entry in row[1:]), "=" if i + 1 in equations else "<=", row[0])
        for i, row in enumerate(rows)
    ]
    if "nonnegative" in options:
        limit_variables(width - 1, width - 1)
        size = range(width - 1)
        constraints += [Constraint(tuple(-(i == j) for j in size), "<=", 0) for i in size]
    if "objective" not in options:
        return Polyhedron(width - 1, tuple(constraints))
    (line, sense), *entries = options["objective"]
    if len(entries) != width:
        raise InputError(
            f"'{sense}' needs {width} numbers: a constant, then the coefficients", line
        )
    constant, *objective = _read(entries, numbers)
    return Polyhedron(width - 1, tuple(constraints), _SENSES[sense], tuple(objective), constant)


def _read(words: list[Word], numbers: NumberReader) -> list[Number]:
    values = []
    for line, word in words:
        with located(line=line):
            values.append(numbers.number(word))
    return values


def _rows(words: list[Word], numbers: NumberReader) -> tuple[int, list[list[Number]]]:
    (line, count), (_, columns), (_, kind), *entries = words
    with located(line=line):
        width = whole_number(columns, "the number of columns")
        limit_variables(width - 1)
        if kind not in ("integer", "rational", "real"):
            raise InputError(f"the type must be integer, rational or real, not {brief(kind)}")
        height = (
            len(entries) // width if "*" in count else whole_number(count, "the number of rows")
        )
        if len(entries) != height * width:
            raise InputError(
                f"{height} rows of {width} numbers are declared, but {len(entries)} numbers follow"
            )
    values = _read(entries, numbers)
    return width, [values[i : i + width] for i in range(0, len(values), width)]


def _options(lines: list[list[Word]]) -> dict[str, list[Word]]:
    """The options that change the polyhedron or its objective, each with its numbers."""
    options: dict[str, list[Word]] = {}
    current: list[Word] = []
    for line in lines:
        number, word = line[0]
        if word == "v-representation":
            raise InputError(
                "this is a V-representation; convert it to inequalities with lrs", number
            )
        if word == "begin":
            raise InputError("the file holds a second polyhedron; keep one", number)
        if word[0] in "+-.0123456789":
            current += line
            continue
        name = "linearity" if word in _LINEARITY else "objective" if word in _SENSES else word
        if name in options and name in ("linearity", "objective"):
            raise InputError(f"the {name} is given twice; keep one", number)
        options[name] = current = list(line)
    return options


def _equations(words: list[Word] | None, height: int) -> set[int]:
    if words is None:
        return set()
    with located(line=words[0][0]):
        listed = [whole_number(word, "an entry of 'linearity'") for _, word in words[1:]]
        if not listed or listed[0] != len(listed) - 1:
            raise InputError("'linearity' needs a count, and then that many row numbers")
        if not all(1 <= row <= height for row in listed[1:]):
            raise InputError(f"'linearity' names a row outside 1 to {height}")
    return set(listed[1:])
