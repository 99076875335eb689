"""Fills the weights and the regions of a Spec from Python's containers or from files."""

import json
import os
import re
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np

from birkhoff._arguments import existing, signed
from birkhoff._errors import InputError, warn
from birkhoff._files import HowToRead, read_file, read_text
from birkhoff._records import Label, Spec
from birkhoff._tables import column_names, entries_of, is_missing, is_row, rows_of

FREE_CELL = 31  # Region::kFree
BOUNDARY_WORD = re.compile(r" *(\([-\d, ]*\) *)?[NESW][NESW\d ]*")


def _spread(entries: list[tuple[Any, Any]], places: Mapping[Any, int], size: int,
            what: str) -> list[Any]:
    """The values by place, with 1 for what is not listed."""
    values: dict[int, Any] = {}
    for key, value in entries:
        if key not in places:
            raise InputError(f"there is no {what} {key!r}")
        if isinstance(value, Mapping):
            value = value.get("weight")  # the attributes of a node or an edge
        if value is None:
            continue
        if places[key] in values and values[places[key]] != value:
            raise InputError(f"the {what} {key!r} is listed twice, with different values")
        values[places[key]] = value
    return [values.get(place, 1) for place in range(size)]


def _by_vertex(table: Any, labels: Sequence[Label], what: str) -> list[Any]:
    places = {label: v for v, label in enumerate(labels)}
    return _spread(entries_of(table, what, 1), places, len(labels), "label")


def _whole(number: Any, what: str) -> int:
    """A table with one float or one gap in it holds all its integers as floats."""
    return signed(int(number) if isinstance(number, float) and number.is_integer() else number,
                  what, 32)


def with_vertex_weights(spec: Spec, labels: Sequence[Label], weights: Any) -> Spec:
    return _with(spec, "--weights", weights, lambda: spec._replace(
        vertex_weights=_by_vertex(weights, labels, "weights")))


def with_edge_weights(spec: Spec, labels: Sequence[Label], weights: Any) -> Spec:
    def from_table() -> Spec:
        entries = entries_of(weights, "weights", 2)
        if isinstance(weights, Mapping) or any(isinstance(key, tuple) for key, _ in entries):
            places = {(labels[a], labels[b]): e
                      for e, (u, v) in enumerate(spec.edges) for a, b in ((u, v), (v, u))}
            values = _spread(entries, places, len(spec.edges), "edge")
        else:
            values = [value for _, value in entries]
            if len(values) not in (0, len(spec.edges)):
                raise InputError(f"there are {len(values)} weights for {len(spec.edges)} edges")
        return spec._replace(edge_weights=values if entries else ())

    plain = spec if weights is None else spec._replace(edge_weights=())
    return _with(plain, "--weights", weights, from_table)


def with_degrees(spec: Spec, labels: Sequence[Label], degrees: Any) -> Spec:
    def from_table() -> Spec:
        if not hasattr(degrees, "__len__") or getattr(degrees, "ndim", 1) == 0:
            return spec._replace(degrees=[signed(degrees, "a degree", 32)] * len(labels))
        return spec._replace(degrees=[_whole(degree, "a degree")
                                      for degree in _by_vertex(degrees, labels, "degree")])

    return _with(spec, "--degrees", degrees, from_table)


def with_periodic(spec: Spec, tables: Any) -> Spec:
    def from_tables() -> Spec:
        pair = rows_of(tables, "periodic")
        if isinstance(tables, Mapping):
            pair = [tables.get("horizontal"), tables.get("vertical")]
        both = np.array([np.array(table, dtype=object).tolist() for table in pair], dtype=object)
        if both.ndim != 3 or len(both) != 2:
            raise InputError("periodic needs two tables of one size: horizontal and vertical")
        return spec._replace(periodic=(both.shape[1], both.shape[2], list(both[0].flat),
                                       list(both[1].flat)))

    return _with(spec, "--periodic", tables, from_tables)


def _with(spec: Spec, option: str, source: Any, from_python: Callable[[], Spec]) -> Spec:
    if source is None:
        return spec
    if isinstance(source, (str, os.PathLike)):
        return read_file(spec, None, {option: existing(source)})
    return from_python()


def _field(value: Any) -> str:
    if is_row(value) or isinstance(value, Mapping):
        raise InputError("a region is a file, a picture, a table of 0 and 1, or pairs (row, col)")
    return "" if is_missing(value) else str(value)


def _picture(spec: Spec, text: str, how: HowToRead, name: str = "picture") -> Spec:
    spec, notes = read_text(spec, name, text, how.options())
    warn(notes)
    return spec


def _is_text(source: Any) -> bool:
    """Rather than a path: it has several lines, or is a boundary word that names no file."""
    return isinstance(source, str) and ("\n" in source or (
        BOUNDARY_WORD.fullmatch(source) is not None and not os.path.exists(source)))


def _with_polygons(spec: Spec, source: Mapping[Any, Any], how: HowToRead) -> Spec:
    def plain(value: Any) -> Any:
        return list(rows_of(value, "a polygon")) if hasattr(value, "__iter__") else str(value)

    words = source["polygons"]
    text = words if isinstance(words, str) else json.dumps(dict(source), default=plain)
    return _picture(spec, text, replace(how, format=how.format or "polygons"), "polygons")


def with_region(spec: Spec, source: Any, how: HowToRead) -> Spec:
    if _is_text(source):
        return _picture(spec, source, how)
    if isinstance(source, (str, os.PathLike)):
        return read_file(spec, source, how.options())
    if isinstance(source, Mapping) and "polygons" in source:
        return _with_polygons(spec, source, how)
    names = column_names(source)
    if isinstance(source, Mapping) and source and all(isinstance(key, str) for key in source):
        names, source = list(source), list(zip(*source.values(), strict=True))
    elif isinstance(source, Mapping):
        source = dict.fromkeys(cell for cell, value in source.items() if value != 0)
    rows = list(rows_of(source, "the cells"))
    if rows and all(isinstance(row, str) for row in rows):
        return _picture(spec, "\n".join(rows), how)
    if not rows or not all(map(is_row, rows)) or len(set(map(len, rows))) > 1:
        raise InputError("a region is a file, a picture, a table of 0 and 1, or pairs (row, col)")

    # Only a list of cells, or other symbols than 0 and 1, leave the reader something to decide.
    if len(names) > 2 and not {"row", "col"} <= {str(name).lower()[:3] for name in names}:
        names = []
    unordered = isinstance(source, (Set, Mapping)) or hasattr(source, "is_directed")
    if unordered and how.format is None:
        how = replace(how, format="cells")
    cells = np.array(rows, dtype=object)
    if cells.ndim == 2 and not any(map(is_missing, cells.flat)) and set(cells.flat) <= {0, 1}:
        if how.cell_size is not None:
            bits = "".join("1" if cell else "0" for cell in cells.flat)
            return _picture(spec, f"P1 {cells.shape[1]} {cells.shape[0]} {bits}", how)
        if how == HowToRead() and cells.shape[1] != 2 and not names:
            return spec._replace(region=(cells.shape[0], cells.shape[1],
                                         np.where(cells, FREE_CELL, 0).ravel().tolist()))
    if how.header is None:
        how = replace(how, header=bool(names))
    lines = [",".join(map(_field, row)) for row in ([names] if names and how.header else []) + rows]
    spec, notes = read_text(spec, "cells", "\n".join(lines), how.options())
    # The caller wrote no commas and no header, so needs no word on how those were read.
    warn([note for note in notes if "; for " in note or not ("field" in note or "header" in note)])
    return spec


def with_triangles(spec: Spec, source: Any, how: HowToRead) -> Spec:
    if _is_text(source):
        return _picture(spec, source, how, "polygons")
    if isinstance(source, Mapping) and "polygons" in source and "triangles" not in source:
        return _with_polygons(spec, source, how)
    if isinstance(source, (str, os.PathLike)):
        return read_file(spec, source, how.options())
    if how != HowToRead():
        raise InputError("format applies only to a file")
    keys = ["n", "j", "type"]
    if isinstance(source, Mapping) and "triangles" in source:
        source = source["triangles"]
    if set(keys) <= set(source if isinstance(source, Mapping) else column_names(source)):
        source = zip(*(source[key] for key in keys), strict=True)
    triangles = set()
    for row in rows_of(source, "the triangles"):
        row = [row.get(key) for key in keys] if isinstance(row, Mapping) else row
        triangles.add(tuple(_whole(x, "a coordinate") for x in rows_of(row, "a triangle")))
    if any(len(triangle) != 3 for triangle in triangles):
        raise InputError("a triangle is (n, j, type)")
    return spec._replace(triangles=sorted(triangles))
