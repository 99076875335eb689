"""Converts between the library's flat objects and the values that Python callers see."""

import io
import itertools
import json
import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from birkhoff._records import ITEM, MATRIX, PAIRS, SEQUENCE, WORD, Label, Shape
from birkhoff._tables import column_names, is_frame, is_missing, is_row, rows_of


def _plain(value: Any) -> Any:
    """What JSON lacks: NumPy's and Sage's arrays and numbers, and sets."""
    if hasattr(value, "__array__"):
        return np.asarray(value).tolist()
    if hasattr(value, "__index__"):
        return operator.index(value)
    return list(rows_of(value, "an object"))


def _depth(value: Any) -> int:
    """Of the nesting, down the first entries. A string is an entry."""
    if isinstance(value, np.ndarray) and value.dtype != object:
        return value.ndim
    return 1 + _depth(next(iter(rows_of(value, "a sample")), None)) if is_row(value) else 0


class Codec:
    def __init__(self, shape: Shape, label_of: Mapping[str, Label]) -> None:
        self.shape = shape
        self.label_of = label_of
        self._labels = [label_of[name] for name in shape.labels]
        self._name_of = {label: name for name, label in label_of.items()}
        self._json = json.JSONEncoder(default=_plain, separators=(",", ":")).encode

    def decode(self, entries: bytearray, ends: bytearray) -> Any:
        """An array if the objects are integers in one layout, and otherwise a list."""
        shape = self.shape
        flat = np.frombuffer(entries, np.int32)
        stops = np.frombuffer(ends, np.int64)
        width = int(stops[0]) if len(stops) else 0
        if shape.kind == MATRIX and not shape.row_lengths:
            return flat.reshape(len(stops), shape.rows, shape.cols)
        if shape.kind == SEQUENCE and shape.labelled:
            rows = flat.reshape(len(stops), width).tolist()
            return [dict(zip(self._labels, row)) for row in rows]
        if shape.kind == SEQUENCE:
            return flat.reshape(len(stops), width)
        if shape.kind == PAIRS and not shape.labelled:
            return flat.reshape(len(stops), width // (2 * shape.arity), 2, shape.arity)
        bounds = [0, *stops.tolist()]
        return [self._value(flat[a:b].tolist()) for a, b in zip(bounds, bounds[1:])]

    def _value(self, entries: list[int]) -> Any:
        shape = self.shape
        if shape.kind == MATRIX:
            rest = iter(entries)
            return [list(itertools.islice(rest, length)) for length in shape.row_lengths]
        if shape.kind == WORD:
            return "".join([shape.alphabet[letter] for letter in entries])
        items: Sequence[Any] = [self._labels[i] for i in entries] if shape.labelled else entries
        if shape.kind == ITEM:
            return items[0]
        group = 2 if shape.kind == PAIRS else shape.arity
        return list(zip(*[iter(items)] * group)) if group else items

    def is_one(self, value: Any) -> bool:
        """Whether this is one object rather than many. For the shapes that have views."""
        if is_frame(value):
            return self.shape.kind == MATRIX and value.shape == (self.shape.rows, self.shape.cols)
        depth = {WORD: 0, MATRIX: 2}.get(self.shape.kind, 3)
        return not isinstance(value, Iterator) and _depth(value) <= depth

    def file_of(self, samples: Any) -> bytes:
        """Many objects as a file that the library reads: NumPy's, which is quick, or jsonl."""
        axes = {SEQUENCE: 2, MATRIX: 3, PAIRS: 4}.get(self.shape.kind)
        if (isinstance(samples, np.ndarray) and samples.dtype.kind in "iu" and samples.size > 0
                and samples.ndim == axes and not self.shape.labelled):
            file = io.BytesIO()
            np.save(file, np.ascontiguousarray(samples))
            return file.getvalue()
        return "".join(map(self.encode, self.objects_in(samples))).encode()

    def objects_in(self, samples: Any) -> Iterable[Any]:
        """A frame has an object in each row: in one field, or spread over them."""
        if isinstance(samples, Mapping):
            raise TypeError("the samples must be a sequence of objects, not a dictionary")
        if isinstance(samples, np.ndarray) and samples.ndim > 0:
            return samples  # as lists they would take far more memory
        if self.shape.kind == SEQUENCE and self.shape.labelled and is_frame(samples) and (
                set(samples.columns) == set(self._labels)):
            return (dict(zip(samples.columns, row)) for row in rows_of(samples, "the samples"))
        if "value" in column_names(samples):
            samples = samples["value"]
        rows = rows_of(samples, "the samples")
        return map(self._in_row, rows) if is_frame(samples) else rows

    def _in_row(self, row: tuple[Any, ...]) -> Any:
        shape = self.shape
        if len(row) == 1 and (shape.kind in (WORD, ITEM) or isinstance(row[0], Mapping) or (
                is_row(row[0]) and not (isinstance(row[0], tuple) and row[0] in self._name_of))):
            return row[0]
        fields = [field for field in row if not is_missing(field)]
        if shape.row_lengths and len(fields) == sum(shape.row_lengths) and not any(
                map(is_row, fields)):
            return self._value(fields)
        if shape.kind == MATRIX and not shape.row_lengths and (
                len(fields) == shape.rows * shape.cols):
            return np.reshape(fields, (shape.rows, shape.cols))
        return "".join(fields) if shape.kind == WORD else fields

    def encode(self, value: Any) -> str:
        """A line of jsonl, which the library's reader checks and puts in canonical form."""
        if self.shape.kind == ITEM:
            value = self._name(value)
        elif self.shape.labelled and self.shape.kind == SEQUENCE:
            if hasattr(value, "items"):
                value = {self._name(label): number for label, number in value.items()}
        elif self.shape.labelled and self.shape.kind == PAIRS:
            value = [[self._name(end) for end in pair] for pair in rows_of(value, "a sample")]
        elif self.shape.labelled:
            value = [self._name(label) for label in (
                value if isinstance(value, str) else rows_of(value, "a sample"))]
        elif isinstance(value, Mapping):
            raise TypeError("an object cannot be a dictionary")
        return f'{{"value":{self._json(value)}}}\n'

    def _name(self, label: Label) -> str:
        if label in self._name_of:
            return self._name_of[label]
        name = repr(label)
        while name in self.label_of:  # it must not pass for a label that prints alike
            name += "?"
        return name
