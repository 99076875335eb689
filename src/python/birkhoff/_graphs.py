"""Graphs and posets from Python's containers, and from those of networkx, pandas, SciPy and Sage.

Each becomes a list of vertices and a list of edges. One that is a table, and so has several
readings, goes to the command's reader as JSON, so that it obeys the same rule as a file.
"""

import json
import os
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from numbers import Number
from typing import Any, NamedTuple

import numpy as np

from birkhoff import _core
from birkhoff._errors import InputError, warn
from birkhoff._files import HowToRead, read_file, read_text
from birkhoff._records import Family, Label, Spec
from birkhoff._tables import column_names, is_frame, is_missing, is_row, rows_of

MAX_COLUMNS = 100
JSON_KEYS = {"edges", "links", "relations", "covers", "data"}  # which the reader would obey
UNDIRECTED = "an undirected graph does not say which end of an edge is lower"


class Parts(NamedTuple):
    vertices: Iterable[Label]
    edges: Iterable[Any]  # (u, v), or (u, v, weight or attributes)
    at_both_ends: bool = False  # so (v, u) after (u, v) is no slip


class Names:
    """Distinct texts, for pictures and messages, of labels that may print alike."""

    def __init__(self) -> None:
        self.name_of: dict[Label, str] = {}
        self.label_of: dict[str, Label] = {}

    def __call__(self, label: Label) -> str:
        if label not in self.name_of:
            name = (str(label) or repr(label)).encode(errors="backslashreplace").decode()
            while name in self.label_of:
                name += f"#{len(self.name_of)}"
            self.name_of[label], self.label_of[name] = name, label
        return self.name_of[label]

    def json(self, value: Any) -> str:
        """A list has a line for each row in it, so that a message can say which row it means."""
        if isinstance(value, dict):
            return "{" + ",".join(f"{self.json(k)}:{self.json(v)}" for k, v in value.items()) + "}"
        if isinstance(value, list):
            comma = ",\n" if value and isinstance(value[0], list) else ","
            return "[" + comma.join(map(self.json, value)) + "]"
        if is_missing(value):
            return "null"
        name = self(value)
        return name if _is_number(value) and "#" not in name else json.dumps(name)


def _is_number(value: object) -> bool:
    return isinstance(value, (Number, np.bool_))


def _is_pair(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 2


class Reader:
    def __init__(self, spec: Spec, more: list[Label], how: HowToRead) -> None:
        self.spec, self.more, self.how = spec, more, how
        self.directed, self.weighted, _ = Family._make(_core.FAMILIES[spec.family])
        self.settled = how.format is not None or how.header is not None

    def parts(self, source: Any) -> Parts:
        if hasattr(source, "cover_relations"):
            return self._as_it_is(Parts(source, source.cover_relations()))
        if hasattr(source, "is_directed"):
            return self._as_it_is(self._graph(source))
        if type(source).__name__.endswith(("NodeView", "NodeDataView", "DegreeView")):
            raise TypeError("these are the nodes of a graph; give the graph or its edges")
        if isinstance(source, Mapping):
            if isinstance(source, Set):
                return self._as_it_is(self._edge_view(source))
            return self._dictionary(source)
        if hasattr(source, "tocoo"):
            return self._as_it_is(self._sparse(source.tocoo(copy=True)))
        if isinstance(source, np.ndarray) or not hasattr(source, "items") or is_frame(source):
            return self._rows(source)
        # A series holds pairs, or else each label's neighbours.
        numbered = list(source.index) == list(range(len(source)))
        pairs = all(map(_is_pair, source)) or (numbered and all(map(is_row, source)))
        return self._rows(source) if pairs else self._dictionary(dict(source.items()))

    def _as_it_is(self, parts: Parts) -> Parts:
        if self.settled:
            raise InputError("format and header apply only to a file or a table")
        return parts

    def _graph(self, graph: Any) -> Parts:
        if self.directed and not graph.is_directed():
            raise InputError(UNDIRECTED)
        if graph.is_directed() and not self.directed:
            warn(["directions of edges are ignored"])
        if hasattr(graph, "edge_iterator"):
            return Parts(graph.vertex_iterator(),
                         graph.edge_iterator(labels=self.weighted and graph.weighted()))
        return Parts(graph.nodes, graph.edges(data="weight" if self.weighted else False))

    def _edge_view(self, view: Mapping[Any, Any]) -> Parts:
        """G.edges is a set of edges and a mapping from them. In a multigraph each has a key."""
        if self.directed and any((v, u, *key) in view for u, v, *key in view if u != v):
            raise InputError(UNDIRECTED)
        if self.weighted and any("weight" in data for data in view.values()):
            warn(["read as pairs; for their weights, give the graph or edges(data=True)"])
        return Parts((), [edge[:2] for edge in view])

    def _sparse(self, matrix: Any) -> Parts:
        matrix.sum_duplicates()
        lines = ["%%MatrixMarket matrix coordinate real general",
                 f"{matrix.shape[0]} {matrix.shape[1]} {matrix.nnz}"]
        entries = zip(matrix.row, matrix.col, matrix.data * 1)  # with True as 1
        lines += [f"{u + 1} {v + 1} {x}" for u, v, x in entries]
        spec, notes = read_text(self.spec, "matrix", "\n".join(lines), {})
        warn(notes)
        return self._renamed(spec, list(range(matrix.shape[0])))

    def _dictionary(self, source: Mapping[Any, Any]) -> Parts:
        edges = source.get("edges", source.get("links"))
        if isinstance(edges, list) and all(is_row(e) or isinstance(e, Mapping) for e in edges) and (
                edges or "nodes" in source) and not any(_is_pair(e) and e in source for e in edges):
            if self.directed and source.get("directed") is False:
                raise InputError(UNDIRECTED)
            nodes = source.get("nodes", source.get("vertices", ()))
            parts = self._rows(edges)
            return Parts([*(node["id"] if isinstance(node, Mapping) else node for node in nodes),
                          *parts.vertices], parts.edges)
        if self.settled or self._may_be_columns(source):
            return self._table({key: list(rows_of(column, "a column"))
                                for key, column in source.items()}, self.how)
        if source and all(_is_pair(key) and self._may_be_weight(value)
                          for key, value in source.items()):
            warn(["the keys of the dictionary are read as edges, not as vertices"])
            return Parts((), [(*key, value) for key, value in source.items()])
        return Parts(source, [edge for u, ends in source.items()
                              for edge in self._neighbours(u, ends, source)], at_both_ends=True)

    @staticmethod
    def _may_be_columns(source: Mapping[Any, Any]) -> bool:
        return 2 <= len(source) <= MAX_COLUMNS and all(
            isinstance(key, str) and key.lower() not in JSON_KEYS
            and is_row(column) and not isinstance(column, Set)
            for key, column in source.items()) and len(set(map(len, source.values()))) == 1

    @staticmethod
    def _may_be_weight(value: object) -> bool:
        return _is_number(value) or (
            isinstance(value, Mapping) and all(isinstance(key, str) for key in value))

    @staticmethod
    def _neighbours(u: Label, ends: Any, source: Mapping[Any, Any]) -> Iterable[Any]:
        if isinstance(ends, Mapping):
            for v, data in ends.items():
                keyed = isinstance(data, Mapping) and data and all(
                    isinstance(inner, Mapping) for inner in data.values())  # as in a multigraph
                yield from ((u, v, one) for one in (data.values() if keyed else [data]))
        elif is_missing(ends):
            return
        elif isinstance(ends, (str, bytes)) or not isinstance(ends, Iterable):
            yield u, ends
        # (0, 1) is one neighbour of the point (0, 0), and two of the number 2.
        elif isinstance(ends, (tuple, frozenset)) and type(ends) is type(u) and ends and not any(
                type(v) is type(u) or v in source for v in ends):
            yield u, ends
        else:
            yield from ((u, v) for v in ends)

    def _rows(self, source: Any) -> Parts:
        names = column_names(source)
        rows = list(rows_of(source, "the edges"))
        if not rows:
            return Parts((), ())
        if names and names == list(source.index):
            matrix = self._table([list(row) for row in rows], HowToRead("matrix"))
            return Parts(names, [(names[int(u)], names[int(v)], *w) for u, v, *w in matrix.edges])
        if all(isinstance(row, Mapping) for row in rows):
            names = list({key: None for row in rows for key in row})
            rows = [[row.get(name) for name in names] for row in rows]
        if names and self.how.header is not False:
            return self._table({"columns": names, "data": [list(row) for row in rows]},
                               replace(self.how, header=True), rows)
        if isinstance(source, np.ndarray) and source.ndim == 3:
            rows = [tuple(map(tuple, row)) for row in rows]  # the ends are points
        if all(map(is_row, rows)) and (self.settled or self._may_be_more_than_edges(rows)):
            return self._table([list(row) for row in rows], self.how, rows)
        if hasattr(source, "__array__") and any(
                is_missing(end) for row in rows if is_row(row) for end in tuple(row)[:2]):
            raise InputError("an end of an edge is missing or NaN")
        return Parts((), rows)

    @staticmethod
    def _may_be_more_than_edges(rows: list[Any]) -> bool:
        """Numbers may be a matrix or neighbours. Lists of text, as from csv, may have a header."""
        if max(map(len, rows)) > 2 and all(_is_number(x) for row in rows for x in row):
            return True
        return all(isinstance(row, list) and len(row) > 1 for row in rows) and all(
            isinstance(x, str) for row in rows for x in row)

    def _table(self, table: Any, how: HowToRead, rows: Iterable[Any] = ()) -> Parts:
        names = Names()
        spec, notes = read_text(self.spec, "table.json", names.json(table), how.options())
        # The reader numbers the rows of a matrix, and cuts up a field that lists several labels.
        labels = [names.label_of[name] if name in names.label_of else
                  int(name) if name.isdecimal() else name for name in spec.labels]
        parts = self._renamed(spec, labels)
        # Rows that are taken as they stand need no word, unless there is another reading.
        width = 3 if spec.edge_weights else 2
        plain = [edge[:2] for edge in parts.edges] == [
            tuple(row)[:2] if len(row) == width else None for row in rows]
        warn([note for note in notes if not plain or ": read as " in note])
        return parts

    def _renamed(self, spec: Spec, labels: list[Label]) -> Parts:
        weights = spec.edge_weights or [None] * len(spec.edges)
        return Parts([*self.more, *labels],
                     [(labels[u], labels[v], w) for (u, v), w in zip(spec.edges, weights)])


def _edge(item: Any, directed: bool) -> tuple[Label, Label, object]:
    if not is_row(item) or len(item) not in (2, 3):
        raise InputError(f"{item!r} is not a pair")
    if isinstance(item, Set) and (directed or len(item) == 3):
        raise InputError(f"the set {item!r} has no order; give a tuple")
    a, b, weight = (*item, None)[:3]
    return a, b, weight.get("weight") if isinstance(weight, Mapping) else weight


def with_graph(spec: Spec, source: Any, more: Iterable[Label],
               how: HowToRead) -> tuple[Spec, list[Label]]:
    """Also returns the labels by vertex. They are numbered as they first appear, as in a file."""
    more = list(more if isinstance(more, str) else rows_of(more, "the further labels"))
    options = how.options()
    if isinstance(source, (str, os.PathLike)):
        if more:
            raise InputError("a file lists its own elements and vertices")
        spec = read_file(spec, source, options)
        return spec, list(spec.labels)
    if how.index is not None:
        raise InputError("index applies only to a file")

    reader = Reader(spec, more, replace(how, reverse=False))
    parts = reader.parts(source)
    numbers: dict[Label, int] = {}
    for label in (*parts.vertices, *more):
        numbers.setdefault(label, len(numbers))
    edges: dict[tuple[int, int], object] = {}
    notes: dict[str, str] = {}
    for item in parts.edges:
        a, b, weight = _edge(item, reader.directed)
        u, v = numbers.setdefault(a, len(numbers)), numbers.setdefault(b, len(numbers))
        if reader.directed and u == v:
            continue  # every element is at most itself
        if weight is not None and not reader.weighted:
            if not _is_number(weight):
                raise InputError(f"{item!r} is not a pair, nor a pair and a weight")
            notes.setdefault("weights", f"the weights of edges, such as {weight}, are not used")
            weight = None
        edge = (v, u) if not reader.directed and (v, u) in edges else (u, v)
        if edge in edges and (edge == (u, v) or not parts.at_both_ends):
            notes.setdefault("repeats", f"repeated edges, such as {(a, b)!r}, count once")
        if edges.setdefault(edge, weight) != weight:
            raise InputError(f"the edge {(a, b)!r} is listed twice, with different weights")
    warn(list(notes.values()))
    weights = [1 if weight is None else weight for weight in edges.values()]
    weighted = any(weight is not None for weight in edges.values())
    return spec._replace(labels=list(map(Names(), numbers)),
                         edges=[(v, u) if how.reverse else (u, v) for u, v in edges],
                         edge_weights=weights if weighted else ()), list(numbers)
