"""Running commands, and writing what they took."""

import shlex
import subprocess
import tempfile
import time
from typing import NamedTuple, Sequence

BIRKHOFF = "bazel-bin/birkhoff"


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def output_of(command: str) -> str:
    return subprocess.check_output(command, shell=True, text=True)


def cost_of(command: str) -> Cost:
    """The wall time and peak memory of the whole process."""
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        subprocess.run(["/usr/bin/time", "-f%M", "-o", peak.name, *shlex.split(command)],
                       check=True, stdout=subprocess.DEVNULL)
        return Cost(time.perf_counter() - start, int(peak.read()) / 1024)


def sampling(model: str, samples: int, threads: int = 1, method: str = "cftp") -> str:
    return (f"{BIRKHOFF} sample {model} -n {samples} --threads {threads} --method {method} "
            "--format jsonl --seed 1")


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds * 1e6)} µs"


def table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [" | ".join(row) for row in [head, ["---"] * len(head), *rows]]
    return "".join(f"| {line} |\n" for line in lines)
