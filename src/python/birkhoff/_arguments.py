"""Checks the values and paths that callers give, before they have to fit a C++ type."""

import logging
import operator
import os
import secrets
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import SupportsFloat, SupportsIndex, TypeAlias

from birkhoff import _core
from birkhoff._errors import InputError, LimitError

Path: TypeAlias = str | os.PathLike[str]
# Exact, and read as it prints: 0.9, "9/10" and Fraction(9, 10) are the same weight.
Weight: TypeAlias = int | float | str | Fraction

MAX_THREADS = 4096


def signed(number: SupportsIndex, what: str, bits: int = 64) -> int:
    whole = operator.index(number)
    if whole.bit_length() >= bits:
        raise LimitError(f"{what} is far beyond the limit")
    return whole


def natural(number: SupportsIndex, what: str) -> int:
    whole = operator.index(number)
    if not 0 <= whole < 2**64:
        raise InputError(f"{what} must be from 0 to 2**64 - 1")
    return whole


def partition(parts: Iterable[SupportsIndex], what: str) -> list[int]:
    if isinstance(parts, (str, bytes, Mapping, Set)) or not isinstance(parts, Iterable):
        raise TypeError(f"{what} must be a sequence of parts, not {type(parts).__name__}")
    return [signed(part, f"a part of {what}") for part in parts]


def real(number: SupportsFloat, what: str) -> float:
    if not hasattr(number, "__float__"):
        raise TypeError(f"{what} must be a number, not {type(number).__name__}")
    return float(number)


def text(value: str, what: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{what} must be a string, not {type(value).__name__}")
    return value.encode(errors="backslashreplace").decode()


def triple(weights: Iterable[Weight], what: str) -> tuple[Weight, ...]:
    if isinstance(weights, (str, bytes, Set, Mapping)) or not isinstance(weights, Iterable):
        raise TypeError(f"{what} must be a sequence of numbers, not {type(weights).__name__}")
    three = tuple(weights)
    if len(three) != 3:
        raise InputError(f"{what} needs three numbers, not {len(three)}")
    return three


def flag(value: bool | None, what: str) -> bool:
    if value not in (True, False, None):
        raise TypeError(f"{what} must be True or False, not {value!r}")
    return bool(value)


def seed_or_fresh(seed: int | None) -> int:
    if seed is None:
        seed = secrets.randbits(53)
        logging.getLogger("birkhoff").info("seed %d", seed)
    return natural(seed, "the seed")


def job(threads: int | None = None, memory: int | None = None,
        timeout: float | None = None) -> _core.Job:
    threads = None if threads is None else operator.index(threads)
    timeout = None if timeout is None else real(timeout, "the timeout")
    if threads is not None and not 1 <= threads <= MAX_THREADS:
        raise InputError(f"threads must be from 1 to {MAX_THREADS}")
    if timeout is not None and not timeout > 0:
        raise InputError("the timeout must be a positive number of seconds")
    return _core.Job(threads, None if memory is None else natural(memory, "memory"), timeout)


def existing(path: Path) -> bytes:
    """Raises the OSError that Python's own functions would for a missing file."""
    os.stat(path)
    return os.fsencode(path)
