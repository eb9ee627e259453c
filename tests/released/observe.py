"""What a user sees of whichever exactpf is imported, as plain JSON data."""

import argparse
import contextlib
import inspect
import io
import json
import re
import shlex
import warnings
from collections.abc import Iterator, Mapping
from fractions import Fraction
from pathlib import Path

import exactpf
from exactpf.cli.arguments import build_parser
from exactpf.cli.main import main

PROSE = {"reason", "minimality"}  # sentences, whose words may improve
VERDICT = re.compile(r"certified|refuted|rejected|undecided")


def lay_out(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")


def _files():
    return {path.as_posix() for path in Path().rglob("*.*") if "__pycache__" not in path.parts}


def _without_prose(data):
    if isinstance(data, list):
        return [_without_prose(item) for item in data]
    if isinstance(data, dict):
        return {
            key: bool(item) if key in PROSE else _without_prose(item) for key, item in data.items()
        }
    return data


def command(line):
    """The exit code, the report or else the verdict on the screen, and the files made."""
    words, out, before = shlex.split(line), io.TextIOWrapper(io.BytesIO(), "utf-8"), _files()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
        try:
            seen = {"exit": main(words)}
        except SystemExit as end:
            seen = {"exit": end.code}
    out.flush()
    text = out.buffer.getvalue().decode()
    if "--json" in words and text:
        seen["report"] = _without_prose(json.loads(text))
    elif "4ti2" in words or "--count" in words:
        seen["numbers"] = re.findall(r"-?\d+", text)
    elif verdict := VERDICT.match(text):
        seen["verdict"] = verdict[0]
    seen["files"] = dict.fromkeys(sorted(_files() - before), True)
    return seen


def plain(value, attributes):
    """A result, by the attributes that the manual gives its class."""
    if value is None or isinstance(value, bool | int | str):
        return value
    if isinstance(value, Fraction):
        return value.numerator if value.denominator == 1 else {"fraction": str(value)}
    if isinstance(value, Path):
        return {"path": value.as_posix()}
    for name, known in attributes.items():
        if type(value) is getattr(exactpf, name):
            seen = {"class": name, "true": bool(value)}
            if isinstance(value, Mapping):
                seen["entries"] = sorted([key, str(entry)] for key, entry in value.items())
            for attribute in known:
                if not hasattr(value, attribute):
                    continue
                member = getattr(value, attribute)
                if attribute in ("report", "to_list", "as_sum"):
                    seen[attribute] = plain(member(), attributes)
                elif not inspect.ismethod(member):
                    seen[attribute] = plain(member, attributes)
            return _without_prose(seen)
    if isinstance(value, Mapping):
        return {str(key): plain(item, attributes) for key, item in value.items()}
    if isinstance(value, list | tuple | Iterator):
        return [plain(item, attributes) for item in value]
    return repr(value)


def python(source, names, attributes):
    """The value of a line of Python, or the public error that it raises."""
    try:
        with warnings.catch_warnings(action="ignore"):
            try:
                code = compile(source, "<use>", "eval")
            except SyntaxError:
                code = compile(source, "<use>", "exec")
            return {"value": plain(eval(code, names), attributes)}  # noqa: S307
    except exactpf.InputError as error:
        where = {"file": plain(error.file, {}), "line": error.line, "cause": bool(error.cause)}
        return {"raises": "InputError", "is ValueError": isinstance(error, ValueError), **where}
    except exactpf.BudgetExceeded:
        return {"raises": "BudgetExceeded"}


def play(uses, attributes):
    """Each use is `$ COMMAND` or `>>> PYTHON`. They share their names and the current folder."""
    names = {"exactpf": exactpf}
    for use in uses:
        prompt, _, text = use.partition(" ")
        yield command(text) if prompt == "$" else python(text, names, attributes)


def parameters(function):
    seen = {}
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        seen[each.name] = {"by name": each.kind is not each.POSITIONAL_ONLY}
        if each.kind is not each.KEYWORD_ONLY:
            seen[each.name]["place"] = place
        if each.default is each.empty:
            seen[each.name]["required"] = True
        else:
            seen[each.name]["default"] = repr(each.default)
    return seen


def signatures(attributes):
    """Of the exported functions, the classes that users make, and the manual's methods."""
    seen = {}
    for name in exactpf.__all__:
        thing = getattr(exactpf, name)
        seen[name] = parameters(thing) if inspect.isfunction(thing) or name == "Walk" else {}
        for attribute in attributes.get(name, ()):
            if inspect.isfunction(method := getattr(thing, attribute, None)):
                seen[f"{name}.{attribute}"] = parameters(method)
    return seen


def subparsers():
    actions = build_parser()._actions
    return next(each for each in actions if isinstance(each, argparse._SubParsersAction)).choices


def options():
    """Each command's flags, and its other arguments by their place."""
    seen = {}
    for name, parser in subparsers().items():
        seen[name], place = {}, 0
        for action in parser._actions:
            facts = {"takes a value": action.nargs != 0}
            if action.choices:
                facts["choices"] = dict.fromkeys(action.choices, True)
            if action.required and action.nargs != "*":
                facts["required"] = True
            elif action.default is not None:
                facts["default"] = action.default
            place += not action.option_strings
            for flag in action.option_strings or [f"argument {place}"]:
                seen[name][flag] = facts
    return seen
