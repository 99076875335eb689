"""Plain data, field for field as src/python/casters.h passes it."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Spec(NamedTuple):
    """See src/spec/spec.h. A weight is anything that prints as a number."""

    family: str
    sizes: Sequence[int] = ()
    labels: Sequence[str] = ()
    edges: Sequence[tuple[int, int]] = ()
    edge_weights: Sequence[object] = ()
    degrees: Sequence[int] = ()
    region: tuple[int, int, Sequence[int]] = (0, 0, ())
    triangles: Sequence[tuple[int, ...]] = ()
    lower: str | None = None
    upper: str | None = None
    q: object = None
    vertex_weights: Sequence[object] = ()
    fugacity: object = None
    periodic: tuple[int, int, Sequence[object], Sequence[object]] | None = None
    rank: int | None = None
    shape: Sequence[int] | None = None
    inner: Sequence[int] | None = None
    symmetry: str | None = None
    require: Sequence[str] = ()
    forbid: Sequence[str] = ()
    six_vertex: Sequence[object] | None = None
    x: object = None
    bounds: Sequence[tuple[int | None, int | None]] = ()
    differences: Sequence[tuple[int, int, int]] = ()


class Family(NamedTuple):
    """From the records of src/families and the table of src/request/options.cc."""

    directed: bool
    weighted_edges: bool
    keywords: set[str]


class Shape(NamedTuple):
    """See src/spec/object.h."""

    kind: int
    rows: int
    cols: int
    arity: int
    labelled: bool
    labels: list[str]
    alphabet: str
    row_lengths: list[int]


MATRIX, SEQUENCE, SET, PAIRS, WORD, ITEM = range(6)


class Summary(NamedTuple):
    """See src/stats/summary.h. An estimate is a value and its standard error."""

    source: str
    method: str
    tiles: list[tuple[float, float]]
    heights: list[tuple[float, float]]
    variances: list[tuple[float, float]]
    ranks: dict[int, tuple[float, float]]
    mean_rank: tuple[float, float]
    rank_variance: tuple[float, float]


# The caller's own name for an element or a vertex: anything hashable.
Label = Any


class Figure(NamedTuple):
    width: int = 0
    height: int = 0
    palette: str = ""
    rotate: float = 0.0
    labels: bool = True
