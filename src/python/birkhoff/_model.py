"""What every family can do."""

import builtins
import functools
import itertools
import os
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, Generic, TypeVar, overload

from birkhoff import _core
from birkhoff._arguments import (Path, Weight, existing, flag, job, natural, real, seed_or_fresh,
                                 signed, text)
from birkhoff._conditions import Tiles, with_conditions
from birkhoff._errors import InputError, warn
from birkhoff._objects import Codec
from birkhoff._picture import Picture
from birkhoff._records import PAIRS, Label, Shape, Spec, Summary
from birkhoff._report import Report
from birkhoff._statistics import Statistics

One = TypeVar("One")
Many = TypeVar("Many")

AUDIT_BATCH = 256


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
                               "rank")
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

    def sample(self, n: int | None = None, *, seed: int | None = None, first: int = 0,
               method: str = "auto", exact_arithmetic: bool = False, threads: int | None = None,
               memory: int | None = None, timeout: float | None = None) -> Any:
        """The samples `first` to `first + n - 1` of the seed, or just one if there is no `n`.

        They are exact and independent, and the same as the command's. The method is "cftp",
        "recursive", "direct" or "kasteleyn"; `exact_arithmetic` runs the last in rationals.
        """
        samples = self._codec.decode(*self._problem.sample(
            natural(first, "first"), 1 if n is None else natural(n, "n"), seed_or_fresh(seed),
            text(method, "method"), flag(exact_arithmetic, "exact_arithmetic"),
            job(threads, memory, timeout)))
        return samples[0] if n is None else samples

    def list(self, *, threads: int | None = None, memory: int | None = None,
             timeout: float | None = None) -> Many:
        """Every object once, in no promised order."""
        objects: Many = self._codec.decode(*self._problem.objects(job(threads, memory, timeout)))
        return objects

    def rank(self, value: object) -> int | None:
        """An object's rank, or None where there is no lattice. Raises InputError if invalid."""
        return self._problem.rank(self._codec.encode(value), job())

    def picture(self, value: object) -> Picture:
        """A picture of an object. Raises InputError if it is invalid."""
        line = self._codec.encode(value)
        self._problem.rank(line, job())
        return Picture(functools.partial(self._render, line))

    def _render(self, line: str, format: str) -> bytes:
        return self._problem.render(line, format, job())

    def stats(self, n: int | None = None, *, exact: bool = False, seed: int | None = None,
              first: int = 0, method: str = "auto", exact_arithmetic: bool = False,
              threads: int | None = None, memory: int | None = None,
              timeout: float | None = None) -> Statistics:
        """Statistics of `n` samples, which are not kept; or `exact` tiles and mean heights."""
        limits = job(threads, memory, timeout)
        method = text(method, "method")
        exact_arithmetic = flag(exact_arithmetic, "exact_arithmetic")
        if exact and (n, seed, first, exact_arithmetic) == (None, None, 0, False):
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
        if not shape.labelled:
            return self._problem.tile_names()
        if shape.kind == PAIRS:
            return [(self._labels[min(edge)], self._labels[max(edge)]) for edge in self._spec.edges]
        return [self._codec.label_of[name] for name in self._problem.tile_names()]

    def _table(self, summary: Summary, table: str, format: str) -> bytes:
        return self._problem.table(summary, text(table, "table"), format, job())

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
