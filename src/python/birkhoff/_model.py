"""What every family can do."""

import builtins
import functools
import itertools
import os
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, Generic, TypeVar, overload

import numpy as np

from birkhoff import _core, _views
from birkhoff._arguments import (Path, Weight, existing, flag, job, natural, real, seed_or_fresh,
                                 signed, text)
from birkhoff._conditions import Tiles, with_conditions
from birkhoff._errors import InputError, warn
from birkhoff._objects import Codec
from birkhoff._picture import Palette, Picture, Size, figure
from birkhoff._records import PAIRS, SEQUENCE, Figure, Label, Shape, Spec, Summary
from birkhoff._report import Report
from birkhoff._statistics import Statistics

One = TypeVar("One")
Many = TypeVar("Many")

AUDIT_BATCH = 256


def _named(view: str | None) -> str | None:
    return None if view is None else text(view, "view")


class Model(Generic[One, Many]):
    """A finite set of objects with a law on it. Immutable, and safe to share between threads.

    The law is uniform unless weights are given. `q` weighs each object by q**rank, and `rank`
    keeps only the objects of one rank. `require` and `forbid` keep only those that have, and that
    lack, some tiles; the rank stays that of the model without them.

    `threads`, `memory` (bytes) and `timeout` (seconds) decide whether a result arrives, never what
    it is. A named `method` is used or refused, never swapped.
    """

    def __init__(self, spec: Spec, q: Weight | None, rank: int | None,
                 labels: Sequence[Label] = (), *, require: Tiles = (), forbid: Tiles = ()) -> None:
        spec = with_conditions(spec, labels, require, forbid)
        self.__setstate__((spec._replace(
            sizes=[signed(size, "a size") for size in spec.sizes], q=q,
            rank=None if rank is None else signed(rank, "the rank")), labels))

    def __getstate__(self) -> tuple[Spec, Sequence[Label]]:
        return self._spec, self._labels

    def __setstate__(self, state: tuple[Spec, Sequence[Label]]) -> None:
        spec, labels = state
        self._spec: Spec = spec
        self._labels: Sequence[Label] = labels
        self._problem = _core.Problem(spec, job())
        self._codec = Codec(Shape._make(self._problem.shape()), dict(zip(spec.labels, labels)))

    def __repr__(self) -> str:
        spec = self._spec
        words = [str(size) for size in spec.sizes] or ["..."]
        words += [f"{name}={getattr(spec, name)!r}"
                  for name in ("shape", "inner", "symmetry", "lower", "upper", "q", "fugacity",
                               "six_vertex", "x", "rank")
                  if getattr(spec, name) is not None]
        if spec.sizes and spec.periodic:
            words.append("periodic=...")
        words += [f"{name}={list(tiles)!r}" if len(tiles) < 4 else f"{name}=..."
                  for name, tiles in (("require", spec.require), ("forbid", spec.forbid)) if tiles]
        return f"{type(self).__name__}({', '.join(words)})"

    def info(self) -> dict[str, str]:
        """What was read, and which methods apply."""
        return dict(self._problem.describe(job()))

    def count(self, method: str = "auto", *, threads: int | None = None, memory: int | None = None,
              timeout: float | None = None) -> int | Fraction:
        """The number of objects or their total weight, by formula, recursive or kasteleyn."""
        return self._problem.count(text(method, "method"), job(threads, memory, timeout))

    def count_by_rank(self, method: str = "auto", *, threads: int | None = None,
                      memory: int | None = None,
                      timeout: float | None = None) -> builtins.list[int | Fraction]:
        """Entry k is the number of objects of rank k, or their total weight."""
        return self._problem.count_by_rank(text(method, "method"), job(threads, memory, timeout))

    @overload
    def sample(self, n: None = None, *, seed: int | None = None, first: int = 0,
               method: str = "auto", exact_arithmetic: bool = False, threads: int | None = None,
               memory: int | None = None, timeout: float | None = None) -> One: ...

    @overload
    def sample(self, n: int, *, seed: int | None = None, first: int = 0,
               method: str = "auto", exact_arithmetic: bool = False, threads: int | None = None,
               memory: int | None = None, timeout: float | None = None) -> Many: ...

    @overload
    def sample(self, n: int | None = None, *, view: str, seed: int | None = None, first: int = 0,
               method: str = "auto", exact_arithmetic: bool = False, threads: int | None = None,
               memory: int | None = None, timeout: float | None = None) -> Any: ...

    def sample(self, n: int | None = None, *, view: str | None = None, seed: int | None = None,
               first: int = 0, method: str = "auto", exact_arithmetic: bool = False,
               threads: int | None = None, memory: int | None = None,
               timeout: float | None = None) -> Any:
        """The samples `first` to `first + n - 1` of the seed, or just one if there is no `n`.

        They are exact and independent, and the same as the command's. The method is "cftp",
        "recursive", "direct" or "kasteleyn"; `exact_arithmetic` runs the last in rationals.
        With a `view`, they come as `heights`, `paths` or `particles` would give them.
        """
        samples = self._decode(view, *self._problem.sample(
            natural(first, "first"), 1 if n is None else natural(n, "n"), seed_or_fresh(seed),
            text(method, "method"), flag(exact_arithmetic, "exact_arithmetic"), _named(view),
            job(threads, memory, timeout)))
        return samples[0] if n is None else samples

    @overload
    def list(self, *, threads: int | None = None, memory: int | None = None,
             timeout: float | None = None) -> Many: ...

    @overload
    def list(self, *, view: str, threads: int | None = None, memory: int | None = None,
             timeout: float | None = None) -> Any: ...

    def list(self, *, view: str | None = None, threads: int | None = None,
             memory: int | None = None, timeout: float | None = None) -> Any:
        """Every object once, or its `view`, in no promised order."""
        return self._decode(view, *self._problem.objects(_named(view),
                                                         job(threads, memory, timeout)))

    def _decode(self, view: str | None, entries: bytearray, ends: bytearray, count: int) -> Any:
        if view is None:
            return self._codec.decode(entries, ends)
        return _views.decode(view, entries, ends, count)

    def heights(self, samples: object) -> Any:
        """An object's heights as a grid of floats, with NaN where there is no point.

        Many objects, or the path of a file of them, give an array with one more axis. Like `paths`
        and `particles`, it raises InputError if one is invalid or the family has no such view.
        """
        return self._view("heights", samples)

    def paths(self, samples: object) -> Any:
        """An object's paths, each an array of shape (points, 2); or such a list for each object."""
        return self._view("paths", samples)

    def particles(self, samples: object) -> Any:
        """The rows of an object's pattern, as a list of arrays; or such a list for each object."""
        return self._view("particles", samples)

    def _view(self, view: str, samples: Any) -> Any:
        shape = self._codec.shape
        in_file = isinstance(samples, os.PathLike) or (isinstance(samples, str)
                                                       and not shape.alphabet)
        one = not in_file and self._codec.is_one(samples)
        if one:
            samples = samples[None] if isinstance(samples, np.ndarray) else [samples]
        rows, notes = self._problem.view(view, *self._file(samples), job())
        warn(notes)
        views = self._decode(view, *rows)
        return views[0] if one else views

    def _file(self, samples: Any) -> tuple[bytes, bytes | None]:
        """A name, and the contents unless that is a path."""
        if isinstance(samples, (str, os.PathLike)):
            return existing(samples), None
        return b"samples", self._codec.file_of(samples)

    def rank(self, value: object) -> int | None:
        """An object's rank, or None where there is no lattice. Raises InputError if invalid."""
        return self._problem.rank(self._codec.encode(value), job())

    def picture(self, value: object, *, view: str | None = None, size: Size = None,
                palette: Palette = None, rotate: float = 0, labels: bool = True) -> Picture:
        """A picture of an object, or of its `view`. Raises InputError if it is invalid.

        `size` is the width in pixels, or (width, height). `palette` is "grey", "colourblind" or a
        list of colours such as "#2f6db5". `rotate` is in degrees, counterclockwise.
        """
        line = self._codec.encode(value)
        self._problem.rank(line, job())
        return Picture(functools.partial(self._render, line, view=_named(view),
                                         look=figure(size, palette, rotate, labels)))

    def _render(self, line: str, format: str, view: str | None = None,
                look: Figure = Figure()) -> bytes:
        return self._problem.render(line, view, format, look, job())

    def stats(self, n: int | None = None, *, exact: bool = False,
              samples: Iterable[object] | Path | None = None, seed: int | None = None,
              first: int = 0, method: str = "auto", exact_arithmetic: bool = False,
              threads: int | None = None, memory: int | None = None,
              timeout: float | None = None) -> Statistics:
        """Statistics of `n` new samples, which are not kept; or of given `samples`, from an
        iterable or a file; or `exact` tiles and mean heights."""
        limits = job(threads, memory, timeout)
        method = text(method, "method")
        exact_arithmetic = flag(exact_arithmetic, "exact_arithmetic")
        draws = (n, seed, first, exact_arithmetic) != (None, None, 0, False)
        if samples is not None:
            if draws or exact or method != "auto":
                raise InputError("stats of given samples takes no n, seed, method or exact")
            fields, notes = self._problem.summarise(*self._file(samples), limits)
            warn(notes)
            summary = Summary._make(fields)
        elif exact and not draws:
            summary = Summary._make(self._problem.exact_summary(method, limits))
        elif n and not exact:
            summary = Summary._make(self._problem.gather(
                natural(first, "first"), natural(n, "n"), seed_or_fresh(seed), method,
                exact_arithmetic, limits))
        else:
            raise InputError("stats needs n, for at least one sample, or exact=True and no seed")
        return Statistics(summary, self._tiles(), functools.partial(self._table, summary))

    def _tiles(self) -> builtins.list[Any]:
        shape = self._codec.shape
        if not shape.labelled or shape.kind == SEQUENCE:
            return self._problem.tile_names()
        if shape.kind == PAIRS:
            return [(self._labels[min(edge)], self._labels[max(edge)]) for edge in self._spec.edges]
        return [self._codec.label_of[name] for name in self._problem.tile_names()]

    def _table(self, summary: Summary, table: str, format: str, look: Figure = Figure()) -> bytes:
        return self._problem.table(summary, text(table, "table"), format, look, job())

    def verify(self, n: int | None = None, *, seed: int | None = None, alpha: float = 0.001,
               threads: int | None = None, memory: int | None = None,
               timeout: float | None = None) -> Report:
        """Cross-validates all methods that apply, with `n` samples of each.

        Right samplers fail with probability at most `alpha`.
        """
        return Report(*_core.verify(self._problem, seed_or_fresh(seed), real(alpha, "alpha"),
                                    None if n is None else natural(n, "n"),
                                    job(threads, memory, timeout)))

    def audit(self, samples: Iterable[object] | Path, *, alpha: float = 0.001,
              threads: int | None = None, memory: int | None = None,
              timeout: float | None = None) -> Report:
        """Tests anybody's samples, from a finite iterable or a file, against the law.

        A right sampler fails with probability at most `alpha`. The samples are not kept.
        """
        limits = job(threads, memory, timeout)
        batches: Iterable[tuple[bytes, str | None]]
        if isinstance(samples, (str, os.PathLike)):
            batches = [(existing(samples), None)]
        else:
            lines = map(self._codec.encode, self._codec.objects_in(samples))
            texts = iter(lambda: "".join(itertools.islice(lines, AUDIT_BATCH)), "")
            batches = ((b"samples", batch) for batch in texts)
        auditor = _core.Auditor(self._problem, real(alpha, "alpha"), limits)
        for done, (name, batch) in enumerate(batches):
            earlier = None if batch is None else done * AUDIT_BATCH
            valid, notes = auditor.feed(self._problem, name, batch, earlier, limits)
            warn(notes)
            if not valid:
                break
        return Report(*auditor.conclude(self._problem, limits))
