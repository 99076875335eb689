"""Heights, paths and particles as the values that Python callers see."""

from typing import Any

import numpy as np

NO_HEIGHT = np.iinfo(np.int32).min


def decode(view: str, entries: bytearray, ends: bytearray, count: int) -> Any:
    """The views of `count` objects, from the library's rows. Each object has equally many."""
    flat = np.frombuffer(entries, np.int32)
    bounds = [0, *np.frombuffer(ends, np.int64).tolist()]
    rows = (len(bounds) - 1) // max(count, 1)
    if view == "heights":
        return np.where(flat == NO_HEIGHT, np.nan, flat).reshape(count, rows, bounds[rows > 0])
    shape = (-1, 2) if view == "paths" else (-1,)
    arrays = [flat[start:stop].reshape(shape) for start, stop in zip(bounds, bounds[1:])]
    return [arrays[i * rows:(i + 1) * rows] for i in range(count)]
