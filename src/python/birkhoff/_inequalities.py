"""Bounds and differences, from Python's containers, a text or a file."""

import math
import os
import re
from typing import Any

from birkhoff._arguments import signed
from birkhoff._errors import InputError, warn
from birkhoff._files import HowToRead, read_file, read_text
from birkhoff._graphs import Names
from birkhoff._records import Label, Spec
from birkhoff._tables import is_frame, is_missing, is_row, rows_of


def _whole(number: Any, what: str) -> int:
    """A table with a gap or an infinity in it holds all its integers as floats."""
    if hasattr(number, "is_integer") and number.is_integer():
        number = int(number)
    return signed(number, what)


def _range(label: Label, given: Any) -> tuple[int | None, int | None]:
    ends = list(given) if is_row(given) else [given, given]
    if len(ends) != 2 or isinstance(given, (range, set, frozenset)):
        raise InputError(f"the bounds of {label!r} must be (lowest, highest), not {given!r}")
    lowest, highest = (None if is_missing(end) or end == infinity else _whole(end, "a bound")
                       for end, infinity in zip(ends, (-math.inf, math.inf)))
    return lowest, highest


def _ranges(bounds: Any) -> list[tuple[Label, Any]]:
    if hasattr(bounds, "items") and not is_frame(bounds):
        return list(bounds.items())
    rows = list(rows_of(bounds, "the bounds"))
    if rows and all(is_row(row) and len(row) == 3 for row in rows):
        return [(label, ends) for label, *ends in rows]
    return list(zip(bounds.index if is_frame(bounds) else range(len(rows)), rows))


def with_inequalities(spec: Spec, bounds: Any, links: Any,
                      how: HowToRead) -> tuple[Spec, list[Label]]:
    if isinstance(bounds, str) and re.search("[<=>≤≥]", bounds) and not os.path.exists(bounds):
        spec, notes = read_text(spec, "inequalities", bounds, how.options())
        warn(notes)
    elif isinstance(bounds, (str, os.PathLike)):
        spec = read_file(spec, bounds, how.options())
    elif how != HowToRead():
        raise InputError("format applies only to a file")

    ranges: dict[Label, tuple[int | None, int | None]] = dict(zip(spec.labels, spec.bounds))
    for label, given in [] if spec.labels else _ranges(bounds):
        if label in ranges:
            raise InputError(f"the bounds of {label!r} are listed twice")
        ranges[label] = _range(label, given)
    places = {label: v for v, label in enumerate(ranges)}
    differences = list(spec.differences)
    for link in rows_of(links, "the links"):
        if not is_row(link) or len(link) != 3:
            raise InputError(f"a link is (u, v, c), for h[u] <= h[v] + c, and {link!r} is not")
        u, v, c = link
        differences.append((places.setdefault(u, len(places)), places.setdefault(v, len(places)),
                            _whole(c, "the constant of a link")))
    return spec._replace(labels=list(map(Names(), places)), differences=differences,
                         bounds=[ranges.get(label, (None, None)) for label in places]), list(places)
