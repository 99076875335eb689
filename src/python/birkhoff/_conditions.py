"""Spells the tiles of `require` and `forbid` as the command does."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from birkhoff._arguments import Path, existing, text
from birkhoff._errors import InputError
from birkhoff._files import read_file
from birkhoff._records import Label, Spec

# Tiles as `stats` gives them, or as they stand in a sample. A string is one tile, and a
# pathlib.Path is a file with one a line.
Tiles: TypeAlias = Iterable[Any] | Path


def _of_labels(tile: Any, names: Sequence[str], number_of: Mapping[Label, int]) -> str:
    """An element, a vertex, or the two ends of an edge in either order."""
    if isinstance(tile, (list, np.ndarray)):
        tile = tuple(tile)
    ends = tile if isinstance(tile, (tuple, set, frozenset)) and len(tile) == 2 else ()
    if not isinstance(tile, set) and tile in number_of:
        return names[number_of[tile]]
    if ends and all(end in number_of for end in ends):
        return " ".join(names[v] for v in sorted(number_of[end] for end in ends))
    if isinstance(tile, str):
        return text(tile, "a tile")
    raise InputError(f"there is no tile {tile!r}")


def _of_integers(tile: Any) -> str:
    """A name, a number, a point, or two cells in either order."""
    if isinstance(tile, str):
        return text(tile, "a tile")
    array = np.asarray(tile)
    if array.dtype.kind not in "iu" or array.ndim > 2:
        raise InputError(f"there is no tile {tile!r}")
    items = sorted(array.tolist()) if array.ndim == 2 else [array.tolist()]
    return " ".join(json.dumps(item, separators=(",", ":")) for item in items)


def with_conditions(spec: Spec, labels: Sequence[Label], require: Tiles, forbid: Tiles) -> Spec:
    def spelled(tiles: Tiles) -> list[str]:
        if isinstance(tiles, os.PathLike):
            options = {"--require": b"@" + existing(tiles)}
            return list(read_file(Spec(spec.family), None, options).require)
        given = [tiles] if isinstance(tiles, str) else list(tiles)
        if not (labels and given):
            return [_of_integers(tile) for tile in given]
        number_of = {label: v for v, label in enumerate(labels)}
        return [_of_labels(tile, spec.labels, number_of) for tile in given]

    return spec._replace(require=spelled(require), forbid=spelled(forbid))
