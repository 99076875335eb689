"""Fills the fields of a Spec from Python's containers or from files."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from birkhoff import _core
from birkhoff._arguments import Path, existing, natural, signed
from birkhoff._errors import InputError, warn
from birkhoff._records import Family, Label, Spec

FREE_CELL = 31  # Region::kFree


def load(spec: Spec, path: Path | None, options: Mapping[str, str | bytes | None],
         text: str | None = None) -> Spec:
    """The spec with what its FILE, or a text that goes by that name, and the options give."""
    name = None if path is None else existing(path) if text is None else os.fsencode(path)
    given = {option: value for option, value in options.items() if value is not None}
    fields, notes = _core.load(spec, name, text, given)
    warn(notes)
    return Spec._make(fields)


def _vertices_and_edges(source: Any, directed: bool,
                        weighted: bool) -> tuple[Iterable[Label], Iterable[Any]]:
    """Knows Sage and networkx by their methods, so that neither has to be installed."""
    if hasattr(source, "cover_relations"):
        return source, source.cover_relations()
    if hasattr(source, "is_directed"):
        if directed and not source.is_directed():
            raise InputError("an undirected graph does not say which end of an edge is lower")
        if hasattr(source, "edge_iterator"):
            return (source.vertex_iterator(),
                    source.edge_iterator(labels=weighted and source.weighted()))
        return source.nodes, source.edges(data="weight" if weighted else False)
    if isinstance(source, Mapping):
        return source, [(u, v, ends[v]) if isinstance(ends, Mapping) else (u, v)
                        for u, ends in source.items() for v in ends]
    if isinstance(source, np.ndarray):
        if source.shape[1:] != (2,):
            raise InputError("an array must have one pair in each row")
        return (), source.tolist()
    return (), source


def _names(labels: Iterable[Label]) -> list[str]:
    """Distinct texts, for pictures and messages, of labels that may print alike."""
    names: dict[str, None] = {}
    for number, label in enumerate(labels):
        name = (str(label) or repr(label)).encode(errors="backslashreplace").decode()
        while name in names:
            name += f"#{number}"
        names[name] = None
    return list(names)


def with_graph(spec: Spec, source: Any, more: Iterable[Label], format: str | None,
               index: int | None) -> tuple[Spec, list[Label]]:
    """Also returns the labels by vertex. They are numbered as they first appear, as in a file."""
    directed, weighted_edges, _ = Family._make(_core.FAMILIES[spec.family])
    more = list(more)
    if isinstance(source, (str, os.PathLike)):
        if more:
            raise InputError("a file lists its own elements and vertices")
        picked = None if index is None else str(natural(index, "the index"))
        spec = load(spec, source, {"--input-format": format, "--graph": picked})
        return spec, list(spec.labels)
    if format is not None or index is not None:
        raise InputError("format and index apply only to a file")

    vertices, pairs = _vertices_and_edges(source, directed, weighted_edges)
    numbers: dict[Label, int] = {}
    for label in (*vertices, *more):
        numbers.setdefault(label, len(numbers))
    edges: dict[tuple[int, int], object] = {}
    for pair in pairs:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) not in (2, 3):
            raise InputError(f"{pair!r} is not a pair")
        a, b, weight = (*pair, None)[:3]
        if isinstance(weight, Mapping):
            weight = weight.get("weight")
        u, v = numbers.setdefault(a, len(numbers)), numbers.setdefault(b, len(numbers))
        if directed and u == v:
            continue  # every element is at most itself
        edge = (v, u) if not directed and (v, u) in edges else (u, v)
        if edges.setdefault(edge, weight) != weight:
            raise InputError(f"the edge {(a, b)!r} is listed twice, with different weights")
    weights = [1 if weight is None else weight for weight in edges.values()]
    weighted = any(weight is not None for weight in edges.values())
    return spec._replace(labels=_names(numbers), edges=list(edges),
                         edge_weights=weights if weighted else ()), list(numbers)


def _spread(table: Mapping[Any, Any], places: Mapping[Any, int], size: int,
            what: str) -> list[Any]:
    """The table's values by place, with 1 for what it does not list."""
    values: dict[int, Any] = {}
    for key, value in table.items():
        if key not in places:
            raise InputError(f"there is no {what} {key!r}")
        if values.setdefault(places[key], value) != value:
            raise InputError(f"the {what} {key!r} is listed twice, with different values")
    return [values.get(place, 1) for place in range(size)]


def _by_vertex(table: Mapping[Label, Any], labels: Sequence[Label]) -> list[Any]:
    return _spread(table, {label: v for v, label in enumerate(labels)}, len(labels), "label")


def with_vertex_weights(spec: Spec, labels: Sequence[Label], weights: Any) -> Spec:
    return _with(spec, "--weights", weights, lambda: spec._replace(
        vertex_weights=_by_vertex(weights, labels)))


def with_edge_weights(spec: Spec, labels: Sequence[Label], weights: Any) -> Spec:
    def from_table() -> Spec:
        places = {(labels[a], labels[b]): e
                  for e, (u, v) in enumerate(spec.edges) for a, b in ((u, v), (v, u))}
        values = _spread(weights, places, len(spec.edges), "edge")
        return spec._replace(edge_weights=values if weights else ())

    plain = spec if weights is None else spec._replace(edge_weights=())
    return _with(plain, "--weights", weights, from_table)


def with_degrees(spec: Spec, labels: Sequence[Label], degrees: Any) -> Spec:
    def from_table() -> Spec:
        table = degrees if hasattr(degrees, "items") else dict.fromkeys(labels, degrees)
        return spec._replace(degrees=[signed(d, "a degree", 32) for d in _by_vertex(table, labels)])

    return _with(spec, "--degrees", degrees, from_table)


def with_periodic(spec: Spec, tables: Any) -> Spec:
    def from_tables() -> Spec:
        pair = tables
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
        return load(spec, None, {option: existing(source)})
    return from_python()


def with_region(spec: Spec, source: Any, format: str | None) -> Spec:
    if isinstance(source, str) and "\n" in source:
        return load(spec, "picture", {"--input-format": format}, text=source)
    if isinstance(source, (str, os.PathLike)):
        return load(spec, source, {"--input-format": format})
    rows = list(source)
    if rows and all(isinstance(row, str) for row in rows):
        return load(spec, "picture", {"--input-format": format}, text="\n".join(rows))
    cells = np.asarray(rows)
    if cells.ndim != 2 or not np.isin(cells, (0, 1)).all():
        raise InputError("a region is a file, a picture, or a table of 0 and 1")
    return spec._replace(region=(cells.shape[0], cells.shape[1],
                                 np.where(cells, FREE_CELL, 0).ravel().tolist()))


def with_triangles(spec: Spec, source: Any, format: str | None) -> Spec:
    if isinstance(source, (str, os.PathLike)):
        return load(spec, source, {"--input-format": format})
    triangles = {tuple(signed(x, "a coordinate", 32) for x in triangle) for triangle in source}
    if any(len(triangle) != 3 for triangle in triangles):
        raise InputError("a triangle is (n, j, type)")
    return spec._replace(triangles=sorted(triangles))
