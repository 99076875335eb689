"""One class for each family. docs/models.md defines the objects and their ranks."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from birkhoff import _inputs
from birkhoff._arguments import Path, Weight, partition, text, triple
from birkhoff._conditions import Tiles
from birkhoff._files import HowToRead
from birkhoff._graphs import with_graph
from birkhoff._inequalities import with_inequalities
from birkhoff._model import Model
from birkhoff._records import Label, Spec

Array: TypeAlias = NDArray[np.int32]
Labels: TypeAlias = list[Label]
Edges: TypeAlias = list[tuple[Label, Label]]
Points: TypeAlias = list[tuple[int, ...]]
Table: TypeAlias = Iterable[Any] | ArrayLike | Path
# Pairs, a dictionary of neighbours, a table, a graph of networkx or Sage, a Sage poset, or a file.
Graph: TypeAlias = Table
# A file, or the tables (horizontal, vertical) of the weights of dominoes by top or left cell.
Periodic: TypeAlias = Table


class Box(Model[Array, Array]):
    """Plane partitions: `a` rows of `b` parts, each at most `c`.

    The parts in the partition `inner` equal `c`. `symmetry` names a class, such as "tspp".
    """

    def __init__(self, a: int, b: int, c: int, *, inner: Iterable[int] | None = None,
                 symmetry: str | None = None, q: Weight | None = None, rank: int | None = None,
                 require: Tiles = (), forbid: Tiles = ()) -> None:
        inner = None if inner is None else partition(inner, "inner")
        symmetry = None if symmetry is None else text(symmetry, "symmetry")
        super().__init__(Spec("box", (a, b, c), inner=inner, symmetry=symmetry), q, rank,
                         require=require, forbid=forbid)


class Tableaux(Model[list[list[int]], list[list[list[int]]]]):
    """Semistandard tableaux with entries 1 to `n`, as lists of rows without the `inner` cells."""

    def __init__(self, n: int, shape: Iterable[int], *, inner: Iterable[int] | None = None,
                 q: Weight | None = None, rank: int | None = None, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        inner = None if inner is None else partition(inner, "inner")
        spec = Spec("tableaux", (n,), shape=partition(shape, "shape"), inner=inner)
        super().__init__(spec, q, rank, require=require, forbid=forbid)


class Heights(Model[dict[Label, int], list[dict[Label, int]]]):
    """Integer solutions h of your own system, as dictionaries from labels to values.

    `bounds` gives each label its (lowest, highest), either of which may be None, or its one value.
    A triple (u, v, c) of `links` says h[u] <= h[v] + c. Or `bounds` is a file of inequalities, or
    their text. A label's weight is raised to its value. A tile is spelled "a >= 3".
    """

    def __init__(self, bounds: Table, links: Iterable[Any] | ArrayLike = (), *,
                 weights: Table | None = None, q: Weight | None = None, rank: int | None = None,
                 format: str | None = None, require: Tiles = (), forbid: Tiles = ()) -> None:
        spec, labels = with_inequalities(Spec("heights"), bounds, links, HowToRead(format))
        super().__init__(_inputs.with_vertex_weights(spec, labels, weights), q, rank, labels,
                         require=require, forbid=forbid)


class Poset(Model[Labels, list[Labels]]):
    """Order ideals. A pair (a, b) means a < b; `elements` names any that are in no pair."""

    def __init__(self, relations: Graph, *, elements: Iterable[Label] = (),
                 weights: Table | None = None, q: Weight | None = None, rank: int | None = None,
                 format: str | None = None, index: int | None = None, header: bool | None = None,
                 reverse: bool = False, require: Tiles = (), forbid: Tiles = ()) -> None:
        how = HowToRead(format, index, header, reverse)
        spec, labels = with_graph(Spec("poset"), relations, elements, how)
        super().__init__(_inputs.with_vertex_weights(spec, labels, weights), q, rank, labels,
                         require=require, forbid=forbid)


class Lattice(Model[Label, Labels]):
    """The elements of a distributive lattice, given by its Hasse diagram."""

    def __init__(self, covers: Graph, *, elements: Iterable[Label] = (), q: Weight | None = None,
                 rank: int | None = None, format: str | None = None, index: int | None = None,
                 header: bool | None = None, reverse: bool = False, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        how = HowToRead(format, index, header, reverse)
        spec, labels = with_graph(Spec("lattice"), covers, elements, how)
        super().__init__(spec, q, rank, labels, require=require, forbid=forbid)


class Chains(Model[Points, list[Points]]):
    """Order ideals of a product of chains, as lists of points with coordinates from 0."""

    def __init__(self, *lengths: int, q: Weight | None = None, rank: int | None = None,
                 require: Tiles = (), forbid: Tiles = ()) -> None:
        super().__init__(Spec("chains", lengths), q, rank, require=require, forbid=forbid)


class Boolean(Model[list[int], list[list[int]]]):
    """Order ideals of the subsets of an `n`-set, as lists of bit masks."""

    def __init__(self, n: int, *, q: Weight | None = None, rank: int | None = None,
                 require: Tiles = (), forbid: Tiles = ()) -> None:
        super().__init__(Spec("boolean", (n,)), q, rank, require=require, forbid=forbid)


class Asm(Model[Array, Array]):
    """Alternating sign matrices of `n` rows. `symmetry` names a class, such as "vs".

    Each -1 weighs `x`. With `six_vertex=(a, b, c)`, a nonzero entry weighs c. A zero weighs a if
    the sums to its left and above it are equal, and otherwise b.
    """

    def __init__(self, n: int, *, symmetry: str | None = None,
                 six_vertex: Iterable[Weight] | None = None, x: Weight | None = None,
                 q: Weight | None = None, rank: int | None = None, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        symmetry = None if symmetry is None else text(symmetry, "symmetry")
        abc = None if six_vertex is None else triple(six_vertex, "six_vertex")
        super().__init__(Spec("asm", (n,), symmetry=symmetry, six_vertex=abc, x=x), q, rank,
                         require=require, forbid=forbid)


class Aztec(Model[Array, Array]):
    """Domino tilings of an Aztec diamond. A domino is [[row, col], [row, col]]."""

    def __init__(self, n: int, *, periodic: Periodic | None = None, q: Weight | None = None,
                 rank: int | None = None, require: Tiles = (), forbid: Tiles = ()) -> None:
        super().__init__(_inputs.with_periodic(Spec("aztec", (n,)), periodic), q, rank,
                         require=require, forbid=forbid)


class Rectangle(Model[Array, Array]):
    """Domino tilings of a rectangle."""

    def __init__(self, rows: int, cols: int, *, periodic: Periodic | None = None,
                 q: Weight | None = None, rank: int | None = None, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        super().__init__(_inputs.with_periodic(Spec("rectangle", (rows, cols)), periodic), q, rank,
                         require=require, forbid=forbid)


class Region(Model[Array, Array]):
    """Domino tilings of a table of 0 and 1, pairs (row, col), the lines of a picture, or a file.

    Or of the inside of boundary words, such as "E4 S4 W4 N4", or of {"polygons": [corners, ...]}.
    """

    def __init__(self, cells: Table, *, periodic: Periodic | None = None, q: Weight | None = None,
                 rank: int | None = None, format: str | None = None, header: bool | None = None,
                 cell: str | None = None, cell_size: int | None = None, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        how = HowToRead(format, header=header, cell=cell, cell_size=cell_size)
        spec = _inputs.with_region(Spec("region"), cells, how)
        super().__init__(_inputs.with_periodic(spec, periodic), q, rank,
                         require=require, forbid=forbid)


class Lozenges(Model[Array, Array]):
    """Lozenge tilings of a set of triangles (n, j, type). A lozenge is a pair of them.

    Or of the inside of boundary words, such as "E3 NW3 SW3", or of {"polygons": [corners, ...]}.
    """

    def __init__(self, triangles: Table, *, q: Weight | None = None, rank: int | None = None,
                 format: str | None = None, require: Tiles = (), forbid: Tiles = ()) -> None:
        spec = _inputs.with_triangles(Spec("lozenges"), triangles, HowToRead(format))
        super().__init__(spec, q, rank, require=require, forbid=forbid)


class Matching(Model[Edges, list[Edges]]):
    """Perfect matchings of a planar graph, or its subgraphs with the given `degree`.

    Edges weigh what the graph says, as a third entry or a `weight` attribute, unless `weights`
    replaces that.
    """

    def __init__(self, graph: Graph, *, vertices: Iterable[Label] = (),
                 degree: int | Table | None = None, weights: Table | None = None,
                 q: Weight | None = None, rank: int | None = None, format: str | None = None,
                 index: int | None = None, header: bool | None = None, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        how = HowToRead(format, index, header)
        spec, labels = with_graph(Spec("matching"), graph, vertices, how)
        spec = _inputs.with_degrees(spec, labels, degree)
        super().__init__(_inputs.with_edge_weights(spec, labels, weights), q, rank, labels,
                         require=require, forbid=forbid)


class Independent(Model[Labels, list[Labels]]):
    """Independent sets of a bipartite graph. `fugacity` is one weight for every vertex."""

    def __init__(self, graph: Graph, *, vertices: Iterable[Label] = (),
                 fugacity: Weight | None = None, weights: Table | None = None,
                 q: Weight | None = None, rank: int | None = None, format: str | None = None,
                 index: int | None = None, header: bool | None = None, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        spec = Spec("independent", fugacity=fugacity)
        spec, labels = with_graph(spec, graph, vertices, HowToRead(format, index, header))
        super().__init__(_inputs.with_vertex_weights(spec, labels, weights), q, rank, labels,
                         require=require, forbid=forbid)


class Paths(Model[str, list[str]]):
    """Words of `east` E and `north` N, between the paths `lower` and `upper`."""

    def __init__(self, east: int, north: int, *, lower: str | None = None, upper: str | None = None,
                 q: Weight | None = None, rank: int | None = None, require: Tiles = (),
                 forbid: Tiles = ()) -> None:
        lower = None if lower is None else text(lower, "lower")
        upper = None if upper is None else text(upper, "upper")
        super().__init__(Spec("paths", (east, north), lower=lower, upper=upper), q, rank,
                         require=require, forbid=forbid)


class Dyck(Model[str, list[str]]):
    """Dyck paths of 2`n` steps, as words of U and D."""

    def __init__(self, n: int, *, q: Weight | None = None, rank: int | None = None,
                 require: Tiles = (), forbid: Tiles = ()) -> None:
        super().__init__(Spec("dyck", (n,)), q, rank, require=require, forbid=forbid)


class Motzkin(Model[str, list[str]]):
    """Motzkin paths of `n` steps, as words of U, F and D."""

    def __init__(self, n: int, *, q: Weight | None = None, rank: int | None = None,
                 require: Tiles = (), forbid: Tiles = ()) -> None:
        super().__init__(Spec("motzkin", (n,)), q, rank, require=require, forbid=forbid)


class Trinomial(Model[str, list[str]]):
    """Words of `n` steps U, F and D that end at height `k`."""

    def __init__(self, n: int, k: int, *, q: Weight | None = None, rank: int | None = None,
                 require: Tiles = (), forbid: Tiles = ()) -> None:
        super().__init__(Spec("trinomial", (n, k)), q, rank, require=require, forbid=forbid)


class Permutation(Model[Array, Array]):
    """Permutations of 1 to `n`, ranked by their inversions."""

    def __init__(self, n: int, *, q: Weight | None = None, rank: int | None = None,
                 require: Tiles = (), forbid: Tiles = ()) -> None:
        super().__init__(Spec("permutation", (n,)), q, rank, require=require, forbid=forbid)
