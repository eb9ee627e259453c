"""argparse made strict: no option twice, no loose numbers, and errors in our own words."""

import argparse
from typing import Any, NoReturn

from ..model.errors import InputError


class _Once(argparse.Action):
    """Stores a value, and refuses a second. An option that may repeat takes action="append"."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        given = vars(namespace).setdefault("options_given", set())
        if option_string and self.dest in given:
            parser.error(f"{option_string} is repeated, and takes one value; give it once")
        given.add(self.dest)
        setattr(namespace, self.dest, values)


class Setting(argparse.Action):
    """Collects NAME=VALUE pairs, each name once."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        name, _, value = (part.strip() for part in str(values).partition("="))
        settings = getattr(namespace, self.dest) or {}
        if not name or not value:
            parser.error(f"{option_string} takes NAME=VALUE, such as u=3, not {values!r}")
        if name in settings:
            parser.error(f"{option_string} gives {name!r} twice; give it once")
        setattr(namespace, self.dest, settings | {name: value})


class Parser(argparse.ArgumentParser):
    """Takes each option once, and raises bad usage as an InputError."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.register("action", None, _Once)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see '{self.prog} --help'")


def whole_number(text: str) -> int:
    """ASCII digits only, where int() would take a sign or an underscore too."""
    if not (text.isascii() and text.isdigit() and len(text) < 30):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number")
    return int(text)


def whole_range(text: str) -> int | tuple[int, int]:
    """LOW..HIGH, or HIGH alone."""
    try:
        low, dots, high = text.partition("..")
        return (int(low), int(high)) if dots else int(low)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a range like 3 or 2..5") from None
