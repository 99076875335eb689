"""The exceptions of src/base/error.h, and the warning that stands for the command's notes."""

import warnings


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


def warn(notes: list[str]) -> None:
    for note in notes:
        warnings.warn(note, InputNote, stacklevel=2)
