"""Tile probabilities, heights and ranks."""

import functools
import io
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from birkhoff._picture import Palette, Picture, Size, figure
from birkhoff._records import Summary


class Estimate(NamedTuple):
    """An exact value has the standard error 0; what is not known is NaN."""

    value: float
    standard_error: float


class Statistics:
    """The result of `Model.stats`. A table is "tiles", "heights", "variances" or "ranks"."""

    def __init__(self, summary: Summary, tiles: list[Any],
                 write: Callable[..., bytes]) -> None:
        self.source = summary.source
        # The probability of each label, edge, or tile as the command names it.
        self.tiles = {tile: Estimate(*pair) for tile, pair in zip(tiles, summary.tiles)}
        self.ranks = {rank: Estimate(*pair) for rank, pair in summary.ranks.items()}
        self.mean_rank = Estimate(*summary.mean_rank)
        self.rank_variance = Estimate(*summary.rank_variance)
        self._write = write

    def array(self, table: str = "tiles") -> NDArray[np.float64]:
        """The values in a[0] and their standard errors in a[1], on the model's grid if any."""
        array: NDArray[np.float64] = np.load(io.BytesIO(self._write(table, "npy")))
        return array

    def text(self, table: str = "tiles") -> str:
        return self._write(table, "text").decode()

    def csv(self, table: str = "tiles") -> str:
        return self._write(table, "csv").decode()

    def picture(self, table: str = "tiles", *, size: Size = None, palette: Palette = None,
                rotate: float = 0, labels: bool = True) -> Picture:
        """A heat map. The options are those of `Model.picture`."""
        return Picture(functools.partial(self._write, table,
                                         look=figure(size, palette, rotate, labels)))

    def __repr__(self) -> str:
        return f"<Statistics: {self.source}>"
