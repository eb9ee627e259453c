"""JSON files and nested Python values, read so that each error names its place."""

import json
import os
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NoReturn

from ..checker.core.algebra import Number
from ..checker.core.syntax import MAX_DEPTH, brief
from ..model.doubts import doubt
from ..model.errors import InputError, located
from ..model.numbers import exact, is_infinite, type_name
from ..model.text import printable
from .adapters import plain
from .adapters.values import ABSENT, Labelled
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


def parse_json(text: str, file: str | None = None) -> "PlacedValue":
    """The document in the text."""
    depth = 0
    for token in _TOKEN.finditer(text):
        if token[0] in ("[", "{"):
            depth += 1
        elif token[0] in ("]", "}"):
            depth -= 1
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
    return PlacedValue(value, (), text, file)


def is_inline_json(text: str) -> bool:
    """Whether an argument is JSON rather than a file's name."""
    return text.lstrip()[:1] in ("{", "[") and not os.path.exists(text)


def read_json(path: FilePath) -> "PlacedValue":
    """The document in a file."""
    with located(file=os.fspath(path)):
        return parse_json(read_text(path), os.fspath(path))


def read_document(source: object) -> "PlacedValue":
    """A document from inline JSON, from a file, or from a Python value."""
    if isinstance(source, PlacedValue):
        return source
    if isinstance(source, str) and is_inline_json(source):
        return parse_json(source)
    return read_json(source) if isinstance(source, str | os.PathLike) else PlacedValue(source)


class PlacedValue:
    """One value in a document, with the keys that lead to it.

    Another library's object goes through its adapter, so ``value`` is one of Python's own.
    """

    def __init__(
        self, value: Any, path: tuple[str | int, ...] = (), text: str = "", file: str | None = None
    ) -> None:
        self._given, self._path, self._text, self._file = value, path, text, file
        try:
            self.value: Any = None if value is ABSENT else plain(value)
        except InputError as error:
            self.fail(error.cause)

    def _child(self, key: str | int, value: Any) -> "PlacedValue":
        return PlacedValue(value, (*self._path, key), self._text, self._file)

    def _placed(self, cause: str) -> str:
        place = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in self._path)
        return f"{printable(place.lstrip('.')[:100])}: {cause}" if place else cause

    def fail(self, cause: str) -> NoReturn:
        """Raise an error about this value."""
        raise InputError(
            self._placed(cause), self._line() if self._file else None, self._file
        ) from None

    def holding(self, value: object) -> "PlacedValue":
        """Another form of the value, at the same place."""
        return PlacedValue(value, self._path, self._text, self._file)

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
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
    def is_text(self) -> bool:
        """Whether the value comes from JSON text, rather than from Python."""
        return bool(self._text)

    @property
    def is_mapping(self) -> bool:
        """Whether the value is an object."""
        return isinstance(self.value, Mapping)

    def items(self) -> dict[str, "PlacedValue"]:
        """The members of an object, or the elements of a labelled list by their labels."""
        if isinstance(self.value, Labelled):
            return self.holding(
                _Object(list(zip(self.value.labels, self.value, strict=True)))
            ).items()
        if not self.is_mapping:
            self.fail(f"expected an object, not {brief(self.value)}")
        members = {str(key): self._child(str(key), value) for key, value in self.value.items()}
        repeated = getattr(self.value, "repeated", None)
        if repeated is not None or len(members) != len(self.value):
            self.fail(f"the key {brief(repeated)} is given twice; keep one")
        return members

    def fields(
        self, required: tuple[str, ...], optional: tuple[str, ...] = ()
    ) -> dict[str, "PlacedValue"]:
        """The members of an object with the required keys, and perhaps the optional ones."""
        members, known = self.items(), required + optional
        for key, member in members.items():
            if key not in known:
                member.fail(f"unknown field; the fields here are {', '.join(known)}")
        for key in required:
            if key not in members:
                self.fail(f"the field {key!r} is missing")
        return members

    def elements(self) -> list["PlacedValue"]:
        """The elements of a list, or the rows of a matrix."""
        value = self.value
        if isinstance(value, str | bytes | bytearray | Mapping) or value is None:
            self.fail(f"expected a list, not {brief(value)}")
        if not isinstance(value, Sequence):
            self.fail(f"expected a list, not {brief(value)}, whose type is {type_name(value)}")
        if isinstance(value, Labelled) and not value.is_numbered:
            cause = f"the labels {brief(list(value.labels))} are not used: entries count in order"
            doubt(self._placed(f"{cause}; a list or to_numpy() settles it"))
        return [self._child(i, element) for i, element in enumerate(value)]

    def unlabelled(self) -> "PlacedValue":
        """The value without its outer labels, where they mean nothing."""
        return self.holding(list(self.value)) if isinstance(self.value, Labelled) else self

    def flat(self) -> "PlacedValue":
        """A table with one row or one column as that row or column, with its labels."""
        rows = self.value.rows if isinstance(self.value, Labelled) else []
        if rows and len(rows[0]) == 1 and (len(rows) > 1 or not self.value.is_numbered):
            return self.holding(self.value.transposed()[0])
        return self.holding(rows[0]) if len(rows) == 1 else self

    def vector(self, length: int | None = None) -> list["PlacedValue"]:
        """The elements of a list, or of a matrix with one row or one column."""
        elements = self.flat().elements()
        if elements and isinstance(elements[0].value, list) and not self._text:
            rows = [element.elements() for element in elements]
            if len(rows) == 1 or all(len(row) == 1 for row in rows):
                elements = [element for row in rows for element in row]
        if length not in (None, len(elements)):
            self.fail(f"expected {length} numbers, not {len(elements)}")
        return elements

    def numbers(self, length: int | None = None) -> list[Number]:
        """A vector of numbers."""
        return [element.number() for element in self.vector(length)]

    def number(self) -> Number:
        """An exact number."""
        try:
            return 0 if self._given is ABSENT else exact(self.value)
        except InputError as error:
            self.fail(error.cause)

    def bound(self) -> Number | None:
        """A number, or None for null and 'inf'."""
        return None if is_infinite(self.value) and self._given is not ABSENT else self.number()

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
        return str(self._given)

    def names(self) -> tuple[str, ...]:
        """A list of names."""
        return tuple(element.name() for element in self.unlabelled().elements())

    def choice(self, options: Collection[str]) -> str:
        """One of the given words."""
        if self.name() not in options:
            self.fail(f"{brief(self.value)} is not one of {', '.join(options)}")
        return self.name()
