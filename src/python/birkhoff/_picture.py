"""Pictures that show in notebooks."""

import os
import pathlib
from collections.abc import Callable

from birkhoff._arguments import Path
from birkhoff._errors import LimitError

LARGEST_INLINE_SVG = 1 << 20


class Picture:
    """An object or a heat map. It shows itself as the last value of a notebook's cell."""

    def __init__(self, render: Callable[[str], bytes]) -> None:
        self._render = render

    def svg(self) -> str:
        return self._render("svg").decode()

    def png(self) -> bytes:
        return self._render("png")

    def dot(self) -> str:
        """For Graphviz; only graphs and posets have this."""
        return self._render("dot").decode()

    def save(self, path: Path) -> None:
        """Writes the format that the ending names: .svg, .png or .dot."""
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
