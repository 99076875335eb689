"""Pictures that show in notebooks."""

import os
import pathlib
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from birkhoff._arguments import Path, flag, real, signed, text
from birkhoff._errors import InputError, LimitError
from birkhoff._records import Figure
from birkhoff._tables import is_row

LARGEST_INLINE_SVG = 1 << 20

# The width in pixels, or the width and the height, of which one may be None.
Size: TypeAlias = int | tuple[int | None, int | None] | None
Palette: TypeAlias = str | Sequence[str] | None


def figure(size: Size, palette: Palette, rotate: float, labels: bool) -> Figure:
    sides: Any = size if is_row(size) else (size, None)
    if len(sides) != 2 or 0 in sides:
        raise InputError("size is a positive width in pixels, or (width, height)")
    width, height = (0 if side is None else signed(side, "the size", 32) for side in sides)
    colours = [] if palette is None else [palette] if isinstance(palette, str) else palette
    return Figure(width, height, ",".join(text(colour, "a colour") for colour in colours),
                  real(rotate, "rotate"), flag(labels, "labels"))


class Picture:
    """An object or a heat map. It shows itself as the last value of a notebook's cell."""

    def __init__(self, render: Callable[[str], bytes]) -> None:
        self._render = render

    def svg(self) -> str:
        return self._render("svg").decode()

    def png(self) -> bytes:
        return self._render("png")

    def pdf(self) -> bytes:
        return self._render("pdf")

    def array(self) -> NDArray[np.uint8]:
        """The pixels, of shape (height, width, 3). `imshow(picture)` takes them by itself."""
        _, sides, _, pixels = self._render("ppm").split(b"\n", 3)
        width, height = map(int, sides.split())
        return np.frombuffer(bytearray(pixels), np.uint8).reshape(height, width, 3)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.array(), dtype)

    def dot(self) -> str:
        """For Graphviz; only graphs and posets have this."""
        return self._render("dot").decode()

    def save(self, path: Path) -> None:
        """Writes the format that the ending names: .svg, .png, .pdf, .ppm or .dot."""
        contents = self._render(pathlib.Path(path).suffix[1:].lower())
        partial = pathlib.Path(os.fspath(path) + ".partial")
        partial.write_bytes(contents)
        os.replace(partial, path)

    def _repr_png_(self) -> bytes:
        return self.png()

    def _repr_svg_(self) -> str | None:
        """Notebooks prefer SVG, but a large one stalls the browser."""
        try:
            svg = self.svg()
        except LimitError:
            return None
        return svg if len(svg) <= LARGEST_INLINE_SVG else None
