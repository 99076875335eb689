"""Running commands, and writing what they took."""

import resource
import shlex
import subprocess
import tempfile
import time
from typing import NamedTuple, Sequence

BIRKHOFF = "bazel-bin/birkhoff"
BENCHMARKS = "bazel-bin/tools/benchmarks/"


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # the user's and the system's; other work on the machine hardly changes it
    mebibytes: float


def output_of(command: str) -> str:
    return subprocess.check_output(command, shell=True, text=True)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost_of(command: str) -> Cost:
    """The time and peak memory of the whole process."""
    with tempfile.NamedTemporaryFile("r") as peak:
        start, cpu_start = time.perf_counter(), children_seconds()
        subprocess.run(["/usr/bin/time", "-f%M", "-o", peak.name, *shlex.split(command)],
                       check=True, stdout=subprocess.DEVNULL)
        return Cost(time.perf_counter() - start, children_seconds() - cpu_start,
                    int(peak.read()) / 1024)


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
