"""Data frames of any library, as labels and an array."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..aliases import Array


@dataclass(frozen=True)
class Labelled:
    """A two-dimensional array with the labels of its columns, and of its rows if it has any."""

    values: Array
    rows: tuple[Hashable, ...] | None
    columns: tuple[Hashable, ...]


def is_data_frame(value: object) -> bool:
    """Tell whether this is a table of pandas, Polars, Arrow or their like."""
    return hasattr(type(value), "columns") and len(getattr(value, "shape", ())) == 2


def read_data_frame(frame: Any, name: str) -> Labelled:
    """Read a frame. In one without an index, a first column of text labels the rows."""
    columns = tuple(frame.column_names if hasattr(type(frame), "column_names") else frame.columns)
    if hasattr(frame, "index"):
        table = Labelled(np.asarray(frame), tuple(frame.index), columns)
    else:
        parts, rows = [np.asarray(frame[column]) for column in columns], None
        if len(parts) > 1 and all(isinstance(label, str) for label in parts[0]):
            rows, parts, columns = tuple(parts[0].tolist()), parts[1:], columns[1:]
        table = Labelled(np.column_stack(parts) if parts else np.empty((0, 0)), rows, columns)
    for labels in table.rows or (), table.columns:
        if repeated := [label for label, count in Counter(labels).items() if count > 1]:
            raise ValueError(f"{name} has the label {repeated[0]!r} twice.")
    return table


def is_missing(value: Any) -> bool:
    """Tell whether a value stands for an empty cell: None, NaN, NaT, masked or pandas' NA."""
    try:
        return value is None or value is np.ma.masked or bool(value != value)
    except TypeError:  # NA is neither true nor false
        return True
    except ValueError:  # an array
        return False
