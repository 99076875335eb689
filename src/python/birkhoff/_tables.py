"""Arrays, frames and series as plain rows. Known by their methods, so pandas is optional."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from birkhoff._errors import InputError


def is_frame(source: object) -> bool:
    return hasattr(source, "itertuples")


def is_missing(value: object) -> bool:
    """None, NaN, or the NA of pandas, which cannot even be compared."""
    is_nan = isinstance(value, (float, np.floating)) and bool(np.isnan(value))
    return value is None or is_nan or type(value).__name__ == "NAType"


def column_names(source: Any) -> list[Any]:
    """Of a frame, unless pandas has only numbered them."""
    names = list(source.columns) if is_frame(source) else []
    return [] if names == list(range(len(names))) else names


def rows_of(source: Any, what: str) -> Iterable[Any]:
    """A frame would give its columns' names, and as an array would round its labels to floats."""
    if is_frame(source):
        source = source.itertuples(index=False, name=None)
    elif hasattr(source, "__array__"):
        source = np.asarray(source).tolist()
    if isinstance(source, (str, bytes)) or not (
            hasattr(source, "__iter__") or hasattr(source, "__getitem__")):
        raise TypeError(f"{what} must be a collection, not {type(source).__name__}")
    rows: Iterable[Any] = source
    return rows


def is_row(item: object) -> bool:
    return hasattr(item, "__len__") and not isinstance(item, (str, bytes, Mapping))


def entries_of(source: Any, what: str, arity: int) -> list[tuple[Any, Any]]:
    """Keys and values, from a dictionary, a series, or rows of `arity` labels and a value."""
    if hasattr(source, "items") and not is_frame(source):
        return list(source.items())
    names = [str(name).lower() for name in column_names(source)]
    rows = list(rows_of(source, what))
    if is_frame(source) and source.shape[1] == 1:
        return [(key, value) for key, (value,) in zip(source.index, rows)]
    if not any(map(is_row, rows)):
        return list(enumerate(rows))
    place = next((i for i, name in enumerate(names) if name in ("weight", "degree")), arity)
    entries = []
    for row in rows:
        if not is_row(row) or len(row) != arity + 1:
            raise InputError(f"a row of {what} has {arity + 1} entries, and {row!r} does not")
        key = list(row)
        value = key.pop(place)
        entries.append((key[0] if arity == 1 else tuple(key), value))
    return entries
