"""The exceptions of src/base/error.h, and the warning that stands for the command's notes."""

import inspect
import re
import warnings

_FLAGS = {"header": "header=True", "no-header": "header=False", "reverse": "reverse=True",
          "exact": "exact=True", "exact-arithmetic": "exact_arithmetic=True"}
_RENAMED = {"input-format": "format", "graph": "index", "degrees": "degree"}
# The word after an option is its value if it is a number or ends the clause.
_OPTION = re.compile(r"(?<![^ (])--([a-z][a-z-]*)(?![\w.'/])( \d+\b| \S+?(?=[;,] |$))?")


class Error(Exception):
    """Any failure that Birkhoff reports."""


class InputError(Error, ValueError):
    """Bad input, a method that does not apply, or nothing to sample."""


class LimitError(Error, RuntimeError):
    """A limit on size, memory, precision or time."""


class Stopped(LimitError, TimeoutError):
    """The timeout passed. Trying again with another seed would favour the quick samples."""


class InputNote(UserWarning):
    """Says which reading was taken, of an input that has more than one."""


def _as_keyword(match: re.Match[str]) -> str:
    name, value = match[1], (match[2] or "").strip()
    if name in _FLAGS:
        return _FLAGS[name] + (match[2] or "")
    number_or_placeholder = name != "cell" and re.match(r"\d|[A-Z]+$", value)
    if value and not value.startswith("'") and not number_or_placeholder:
        value = repr(value)
    return f"{_RENAMED.get(name, name.replace('-', '_'))}={value}"


def reworded(message: str) -> str:
    """With Python's keywords for the command's options: method='cftp' for --method cftp."""
    return _OPTION.sub(_as_keyword, message)


def warn(notes: list[str]) -> None:
    """In the name of the caller's line, since Python shows a warning once for each line."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for note in notes:
        warnings.warn(reworded(note), InputNote, stacklevel=level)
