"""Other libraries' objects, each read by the adapter for its type.

An adapter is imported when the first object of its library arrives, so the user's program
has always imported that library already.
"""

from collections.abc import Callable
from functools import cache
from importlib import import_module

_VALUE_ADAPTERS = {
    "numpy": "numpy_arrays",
    "pandas": "pandas_tables",
    "scipy.sparse": "scipy_sparse",
    "sympy": "sympy_values",
    "flint": "flint_values",
}
_LIBRARIES = (*_VALUE_ADAPTERS, "networkx")


def library_of(kind: type) -> str | None:
    """The library that defines this class, or the nearest class that it derives from."""
    for base in kind.__mro__:
        for library in _LIBRARIES:
            if f"{base.__module__}.".startswith(f"{library}."):
                return library
    return None


@cache
def _adapter(kind: type) -> Callable[[object], object] | None:
    name = _VALUE_ADAPTERS.get(library_of(kind) or "")
    return import_module(f"{__name__}.{name}").plain if name else None


def plain(value: object) -> object:
    """The value as one of Python's own, one level deep. An unknown type is left as it is."""
    kind: type = type(value)
    adapter = _adapter(kind)
    return adapter(value) if adapter else value
