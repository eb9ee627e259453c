"""JSON files and nested Python values, read so that each error names its place."""

import json
import os
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NoReturn

from ..checker.algebra import Number
from ..checker.syntax import MAX_DEPTH, brief
from ..model.errors import InputError, located
from ..model.numbers import exact, is_infinite
from .files import FilePath, read_text

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"?|[][{},]', re.S)


class Numeral(str):
    """A JSON number as it was written, so that it is read exactly and within the limits."""

    def __repr__(self) -> str:
        return str(self)


class _Object(dict[str, Any]):
    """A JSON object that remembers a repeated key, to report it with its place."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__()
        self.repeated: str | None = None
        for key, value in pairs:
            if key in self:
                self.repeated = key
            self[key] = value


def parse_json(text: str, file: str | None = None) -> "Entry":
    """The document in the text."""
    depth = 0
    for token in _TOKEN.finditer(text):
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))
        if depth > MAX_DEPTH:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(f"the JSON nests deeper than {MAX_DEPTH} levels", line, file)
    try:
        value = json.loads(
            text,
            object_pairs_hook=_Object,
            parse_int=Numeral,
            parse_float=Numeral,
            parse_constant=Numeral,
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"not valid JSON: {error.msg} at column {error.colno}", error.lineno, file
        ) from None
    return Entry(value, (), text, file)


def is_inline_json(text: str) -> bool:
    """Whether an argument is JSON rather than a file's name."""
    return text.lstrip()[:1] in ("{", "[") and not os.path.exists(text)


def read_json(path: FilePath) -> "Entry":
    """The document in a file."""
    with located(file=os.fspath(path)):
        return parse_json(read_text(path), os.fspath(path))


def entry_of(source: object) -> "Entry":
    """A document from inline JSON, from a file, or from a Python value."""
    if isinstance(source, Entry):
        return source
    if isinstance(source, str) and is_inline_json(source):
        return parse_json(source)
    return read_json(source) if isinstance(source, str | os.PathLike) else Entry(source)


class Entry:
    """One value in a document, with the keys that lead to it."""

    def __init__(
        self, value: Any, path: tuple[str | int, ...] = (), text: str = "", file: str | None = None
    ) -> None:
        self.value, self._path, self._text, self._file = value, path, text, file

    def _child(self, key: str | int, value: Any) -> "Entry":
        return Entry(value, (*self._path, key), self._text, self._file)

    def fail(self, cause: str) -> NoReturn:
        """Raise an error about this value."""
        place = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in self._path)
        cause = f"{place.lstrip('.')[:100]}: {cause}" if place else cause
        raise InputError(cause, self._line() if self._file else None, self._file) from None

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Errors in the block that have no place yet are about this value."""
        try:
            yield
        except InputError as error:
            if error.file:
                raise
            self.fail(error.cause)

    def _line(self) -> int:
        """Follow the path through the text, counting commas and reading keys."""
        trail: list[str | int | None] = []
        for token in _TOKEN.finditer(self._text):
            word = token[0]
            if word in ("[", "{"):
                trail.append(0 if word == "[" else None)
            elif word in ("]", "}"):
                trail.pop()
            elif word == ",":
                trail[-1] = trail[-1] + 1 if isinstance(trail[-1], int) else None
            elif trail and trail[-1] is None:
                trail[-1] = json.loads(word)
            if tuple(trail) == self._path and trail:
                start = len(self._text) - len(self._text[token.end() :].lstrip())
                return self._text.count("\n", 0, start) + 1
        return 1

    @property
    def is_mapping(self) -> bool:
        """Whether the value is an object."""
        return isinstance(self.value, Mapping)

    def items(self) -> dict[str, "Entry"]:
        """The members of an object."""
        if not self.is_mapping:
            self.fail(f"expected an object, not {brief(self.value)}")
        members = {str(key): self._child(str(key), value) for key, value in self.value.items()}
        repeated = getattr(self.value, "repeated", None)
        if repeated is not None or len(members) != len(self.value):
            self.fail(f"the key {brief(repeated)} is given twice; keep one")
        return members

    def fields(self, required: str, optional: str = "") -> dict[str, "Entry"]:
        """The members of an object with the required keys, and perhaps the optional ones."""
        members, known = self.items(), f"{required} {optional}".split()
        for key, member in members.items():
            if key not in known:
                member.fail(f"unknown field; the fields here are {', '.join(known)}")
        for key in required.split():
            if key not in members:
                self.fail(f"the field {key!r} is missing")
        return members

    def elements(self) -> list["Entry"]:
        """The elements of a list, or the rows of a NumPy, SymPy or FLINT matrix."""
        value = self.value
        if hasattr(value, "ndim") and value.ndim and not hasattr(value, "columns"):
            value = list(
                value if type(value).__name__ != "matrix" else value.A
            )  # keeps float32 short
        elif hasattr(value, "tolist"):
            value = value.tolist()
        if not isinstance(value, list | tuple | range):
            self.fail(f"expected a list, not {brief(value)}")
        return [self._child(i, element) for i, element in enumerate(value)]

    def numbers(self, length: int | None = None) -> list[Number]:
        """A list of numbers, or a matrix with one row or one column."""
        elements = self.elements()
        if elements and isinstance(elements[0].value, list) and not self._text:
            rows = [element.elements() for element in elements]
            if len(rows) == 1 or all(len(row) == 1 for row in rows):
                elements = [element for row in rows for element in row]
        if length not in (None, len(elements)):
            self.fail(f"expected {length} numbers, not {len(elements)}")
        return [element.number() for element in elements]

    def number(self) -> Number:
        """An exact number."""
        try:
            return exact(self.value)
        except InputError as error:
            self.fail(error.cause)

    def bound(self) -> Number | None:
        """A number, or None for null and 'inf'."""
        return None if is_infinite(self.value) else self.number()

    def count(self) -> int:
        """A whole number of at least 0."""
        number = self.number()
        if not isinstance(number, int) or number < 0:
            self.fail(f"expected a whole number, not {number}")
        return number

    def name(self) -> str:
        """Text, or a number that serves as a name."""
        if self.value is None or isinstance(self.value, bool | list | Mapping):
            self.fail(f"expected a name, not {brief(self.value)}")
        return str(self.value)

    def names(self) -> tuple[str, ...]:
        """A list of names."""
        return tuple(element.name() for element in self.elements())

    def choice(self, options: Collection[str]) -> str:
        """One of the given words."""
        if self.name() not in options:
            self.fail(f"{brief(self.value)} is not one of {', '.join(options)}")
        return self.name()
