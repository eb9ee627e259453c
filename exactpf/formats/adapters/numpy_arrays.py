"""NumPy's arrays and scalars."""

from typing import Any

import numpy

from ...model.errors import InputError
from ...model.numbers import keeps_whole, parse_number
from .values import Labelled


def plain(value: Any) -> object:
    """An array is a list, a record has its fields as labels, and a masked entry is None."""
    if value is numpy.ma.masked:
        return None
    return _plain(value) if isinstance(value, numpy.ndarray | numpy.generic) else value


def _plain(value: Any) -> object:
    if value.dtype.names and value.ndim == 0:
        return Labelled((value[name] for name in value.dtype.names), value.dtype.names)
    if value.dtype.names and value.ndim == 1:
        return Labelled(map(plain, value), map(str, range(len(value))))
    if isinstance(value, numpy.generic):
        return _scalar(value)
    if value.ndim == 0:
        return plain(value[()])
    if isinstance(value, numpy.ma.MaskedArray):
        return list(numpy.ma.array(numpy.asarray(value), mask=numpy.ma.getmaskarray(value)))
    array = numpy.asarray(value)  # the rows of a numpy.matrix would stay matrices
    if array.dtype.kind in "iu" or array.dtype == numpy.float64:
        return array.tolist()
    return list(array)  # other floats keep their width


def _scalar(value: Any) -> object:
    if isinstance(value, numpy.timedelta64):  # which NumPy counts among the integers
        raise InputError("a numpy.timedelta64 is not a number; divide it by its unit")
    if isinstance(value, numpy.integer | numpy.bool_ | numpy.str_):
        return value.item()
    if not isinstance(value, numpy.floating):
        return value
    if not numpy.isfinite(value):
        return float(value)
    if value.is_integer() and keeps_whole(int(value)):
        return int(value)
    return parse_number(numpy.format_float_scientific(value, unique=True))
