"""Digests that tell whether two processes, or two days' searches, run the same code."""

import copyreg
import dis
import hashlib
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec, resolve_name
from pathlib import Path
from types import CodeType, FunctionType, MemberDescriptorType, ModuleType

from .user_modules import PACKAGE_FOLDER, is_users_file, is_users_spec


def _source_digest() -> str:
    digest = hashlib.sha256()
    for folder, folders, names in os.walk(PACKAGE_FOLDER):
        folders.sort()
        for name in sorted(names):
            if name.endswith(".py") and name[:-3].isidentifier():
                source = Path(folder, name).read_bytes().replace(b"\r\n", b"\n")
                digest.update(b"%s %d %s" % (name.encode(), len(source), source))
    return digest.hexdigest()


# Taken on import, because a process keeps its code when the files are upgraded beneath it.
_SOURCE_DIGEST = _source_digest()


def package_fingerprint() -> str:
    """This process's exactpf: its version, and a digest of its source."""
    return f"{_version('exactpf')} ({_SOURCE_DIGEST[:16]})"


def fingerprint(value: object) -> str:
    """A digest of a value as it is in memory, with the user's code and data that it refers to."""
    digest, waiting = hashlib.sha256(), [value]
    seen: dict[int, tuple[int, object]] = {}  # holds each object, so that no id is used again
    while waiting:
        item = waiting.pop()
        if item is None or type(item) in (bool, float, complex, str, bytes):
            label = ascii(item)
        elif type(item) is int:
            label = hex(item)
        elif id(item) in seen:
            label = f"object {seen[id(item)][0]}"
        else:
            if not isinstance(item, tuple | frozenset | CodeType):  # copies may share these or not
                seen[id(item)] = len(seen), item
            parts = _parts(item)
            label = f"{type(item).__name__} of {len(parts)}"
            waiting += parts
        digest.update(f"{label}\n".encode())
    return digest.hexdigest()


def _version(module: str | None) -> str:
    """That of a module's library. A worker has another main script, and may not have loaded it."""
    library = str(module).partition(".")[0]
    if library != "__main__":
        with suppress(Exception):
            return str(import_module(library).__version__)
    return ""


def _parts(item: object) -> list[object]:
    """What an object's behaviour depends on."""
    if type(item) in (tuple, list) and isinstance(item, tuple | list):
        return list(item)
    if type(item) is dict:
        return list(item.items())
    if isinstance(item, set | frozenset):
        return sorted(item, key=_rank)
    if isinstance(item, CodeType):
        arguments = item.co_argcount, item.co_kwonlyargcount, item.co_varnames
        return [item.co_code, item.co_consts, item.co_names, item.co_exceptiontable, arguments]
    if isinstance(item, FunctionType):
        return _function_parts(item)
    if isinstance(item, ModuleType):
        if is_users_spec(item.__spec__):
            return [item.__name__, *_members(item)]
        return [item.__name__, _version(item.__name__)]
    if isinstance(item, type):
        home = getattr(sys.modules.get(item.__module__), "__spec__", None)
        if home is None or item.__module__ == "__main__" or is_users_spec(home):
            return [item.__name__, item.__bases__, *_members(item)]
        return [item.__module__, item.__qualname__, _version(item.__module__)]
    if isinstance(item, staticmethod | classmethod):
        return [item.__func__]
    if isinstance(item, property):
        return [item.fget, item.fset]
    return [type(item), *_state(item)]


def _rank(member: object) -> str:
    """An order for a set's members that is the same in every process, and follows no cycle."""
    if isinstance(member, frozenset):
        return str(sorted(map(_rank, member)))
    return repr(member)


def _members(owner: type | ModuleType) -> list[tuple[str, object]]:
    """Without what Python keeps there for itself, or what a class loses on its way to a worker."""
    return [
        (name, value)
        for name, value in sorted(vars(owner).items())
        if isinstance(value, FunctionType | staticmethod | classmethod)
        or not name.startswith(("__", "_abc_"))
        if not isinstance(value, MemberDescriptorType) and not _inherited(owner, name, value)
        if not _is_protocol_hook(value)
    ]


def _is_protocol_hook(value: object) -> bool:
    """``typing`` gives one to each class under a protocol, and a worker's copy gets another."""
    return isinstance(value, classmethod) and getattr(value.__func__, "__module__", "") == "typing"


def _inherited(owner: type | ModuleType, name: str, value: object) -> bool:
    """Whether a class only repeats a member of its bases."""
    if not isinstance(owner, type):
        return False
    for base in owner.__bases__:
        if name in vars(base):
            return vars(base)[name] is value
    return False


def _state(item: object) -> list[object]:
    """What a pickle would hold. Of an open file or a lock, that is nothing."""
    with suppress(Exception):
        reduce = copyreg.dispatch_table.get(type(item))
        recipe = reduce(item) if reduce else item.__reduce_ex__(4)
        if not isinstance(recipe, str):
            parts = [list(part) if isinstance(part, Iterator) else part for part in recipe]
            if hasattr(item, "__slots__"):
                parts[2:3] = map(_attributes, parts[2:3])
            return parts
        return [recipe, getattr(item, "__wrapped__", None)]
    return [getattr(item, "__wrapped__", None), getattr(item, "__dict__", None)]


def _attributes(state: object) -> object:
    """An object's dictionary and slots. A rebuilt class keeps its slots in the dictionary too."""
    match state:
        case (dict() | None as loose, dict() as slots):
            others = {name: value for name, value in (loose or {}).items() if name not in slots}
            return others, slots
    return state


def _is_users(function: FunctionType) -> bool:
    """Code that has travelled has lost its file's name, but its module's name for it is kept."""
    path = function.__code__.co_filename
    if path.startswith("<"):
        path = function.__globals__.get("__file__") or path
    return is_users_file(str(path))


def _function_parts(function: FunctionType) -> list[object]:
    code = function.__code__
    parts: list[object] = [function.__name__, *sorted(vars(function).items())]
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # an empty cell
            parts.append(cell.cell_contents)
    if not _is_users(function):
        if str(function.__module__).partition(".")[0] in sys.stdlib_module_names:
            return [*parts, function.__module__]
        if function.__module__ == "__main__":  # made for the user's class, under a library's script
            parts += [function.__defaults__, function.__kwdefaults__]
        return [*parts, code, _version(function.__module__)]
    parts += [code, function.__defaults__, function.__kwdefaults__]
    for block in _blocks(code):
        steps = [step for step in dis.get_instructions(block) if step.opname != "EXTENDED_ARG"]
        for k, step in enumerate(steps):
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and not step.argval.startswith("__"):
                parts.append(function.__globals__.get(step.argval))
            elif step.opname == "IMPORT_NAME":
                name = "." * steps[k - 2].argval + step.argval
                parts.append(_imported(name, steps[k - 1].argval, function))
    return parts


def _blocks(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _blocks(constant)


def _imported(name: str, members: tuple[str, ...] | None, by: FunctionType) -> ModuleType | None:
    """The user's module that a function would import when it is called."""
    with suppress(Exception):  # the call itself reports an import that fails
        name = resolve_name(name, by.__globals__.get("__package__"))
        if is_users_spec(find_spec(name.partition(".")[0])):
            return __import__(name, fromlist=members or ())
    return None
