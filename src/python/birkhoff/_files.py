"""Calls the readers of the command, on a file or on a text."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from birkhoff import _core
from birkhoff._arguments import Path, existing, flag, natural, text
from birkhoff._errors import warn
from birkhoff._records import Spec

Options: TypeAlias = Mapping[str, str | bytes]


@dataclass(frozen=True)
class HowToRead:
    format: str | None = None
    index: int | None = None
    header: bool | None = None
    reverse: bool = False
    cell: str | None = None
    cell_size: int | None = None

    def options(self) -> Options:
        """As on the command line."""
        options = {}
        if self.format is not None:
            options["--input-format"] = text(self.format, "format")
        if self.index is not None:
            options["--graph"] = str(natural(self.index, "the index"))
        if self.header is not None:
            options["--header" if flag(self.header, "header") else "--no-header"] = ""
        if flag(self.reverse, "reverse"):
            options["--reverse"] = ""
        if self.cell is not None:
            options["--cell"] = text(self.cell, "cell")
        if self.cell_size is not None:
            options["--cell-size"] = str(natural(self.cell_size, "cell_size"))
        return options


def read_text(spec: Spec, name: str, contents: str, options: Options) -> tuple[Spec, list[str]]:
    """The spec with what the text gives, and the notes on it."""
    fields, notes = _core.load(spec, os.fsencode(name), text(contents, name), dict(options))
    return Spec._make(fields), notes


def read_file(spec: Spec, path: Path | None, options: Options) -> Spec:
    """The spec with what its FILE and the options give."""
    fields, notes = _core.load(spec, None if path is None else existing(path), None, dict(options))
    warn(notes)
    return Spec._make(fields)
