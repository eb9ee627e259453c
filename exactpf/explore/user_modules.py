"""The user's own modules, as opposed to installed ones, and importing them as they stand."""

import os
import site
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType

PACKAGE_FOLDER = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


@cache
def is_users_file(path: str) -> bool:
    """Whether code from this place belongs neither to Python, nor to a library, nor to exactpf."""
    if path.startswith("<"):
        return not path.startswith("<frozen")
    folders = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    installed = tuple(os.path.realpath(folder) + os.sep for folder in [*folders, PACKAGE_FOLDER])
    return not os.path.realpath(path).startswith(installed)


def is_users_spec(spec: ModuleSpec | None) -> bool:
    """Whether this is a Python source file of the user's, or a folder of them."""
    if spec is None:
        return False
    if spec.origin is None:
        return any(map(is_users_file, spec.submodule_search_locations or ()))
    return spec.origin.endswith(".py") and is_users_file(spec.origin)


class _SourceLoader(SourceFileLoader):
    """Cached bytecode misses an edit that keeps a file's size and falls in the same second."""

    def get_code(self, fullname: str) -> CodeType:
        return self.source_to_code(self.get_data(self.path), self.path)


class _SourceFinder:
    def __init__(self) -> None:
        self.found: list[str] = []

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None or not is_users_spec(spec):
            return None
        spec.loader = _SourceLoader(name, spec.origin)
        self.found.append(name)
        return spec


def _forget(name: str) -> None:
    module = sys.modules.pop(name, None)
    parent, _, child = name.rpartition(".")
    if module is not None and getattr(sys.modules.get(parent), child, None) is module:
        delattr(sys.modules[parent], child)


@contextmanager
def passing_imports() -> Iterator[None]:
    """The user's modules that the block imports come from their source, and go when it ends."""
    finder = _SourceFinder()
    PathFinder.invalidate_caches()
    sys.meta_path.insert(sys.meta_path.index(PathFinder), finder)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
        for name in finder.found:
            _forget(name)


@contextmanager
def fresh_imports() -> Iterator[None]:
    """As ``passing_imports``, with the user's modules that are loaded already set aside."""
    aside = {
        name: module
        for name, module in sys.modules.copy().items()
        if name not in ("__main__", "__mp_main__")
        and type(module) is ModuleType
        and is_users_spec(module.__spec__)
    }
    for name in aside:
        del sys.modules[name]
    try:
        with passing_imports():
            yield
    finally:
        sys.modules.update(aside)
