"""The series and data frames of pandas, with their labels."""

import math
from typing import Any

import pandas
from pandas.api.extensions import ExtensionArray

from .values import Labelled


def plain(value: Any) -> object:
    """A series is a labelled list, and a frame is a labelled list of its rows."""
    if value is pandas.NA or value is pandas.NaT:
        return math.nan
    if isinstance(value, pandas.Series):
        return Labelled(_cells(value), _labels(value.index))
    if isinstance(value, pandas.DataFrame):
        # Column by column, because a row would cast integers to its neighbours' floats.
        columns = [_cells(column) for _, column in value.items()]
        names = _labels(value.columns)
        rows = (Labelled(row, names) for row in zip(*columns, strict=True))
        axis = (str(name) for name in value.index.names if name is not None)
        return Labelled(rows, _labels(value.index), axis)
    if isinstance(value, pandas.MultiIndex):
        return value.tolist()
    if isinstance(value, pandas.Index | ExtensionArray):
        return _cells(pandas.Series(value))
    return value


def _cells(series: Any) -> list[object]:
    """Each value in its own type: iterating over a series would widen its floats."""
    array = series.array
    return [array[k] for k in range(len(array))]


def _labels(index: Any) -> tuple[str, ...]:
    """A label 2.0 is the 2 that pandas turned into a float."""
    labels = index.tolist()
    return tuple(str(int(k) if isinstance(k, float) and k.is_integer() else k) for k in labels)
