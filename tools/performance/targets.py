"""Ordinary jobs by `auto`, each against the most time that it may take."""

import itertools
import tempfile
from pathlib import Path
from typing import Iterable

from measure import BENCHMARKS, BIRKHOFF, cost_of, duration, figure, table

TWO_PERIODIC = "horizontal\n1/2 1\n1/2 1\nvertical\n1/2 1/2\n1 1\n"
STAIRS = ",".join(str(part) for part in range(100, 0, -1))

# Each job, with its limit in units.
JOBS = [
    ("sample dyck 500000", 1.0),
    ("sample motzkin 1000000", 1),
    ("sample trinomial 1000000 0", 1),
    ("sample paths 500000 500000", 1),
    ("sample permutation 1000000", 1),
    ("sample permutation 1000000 --q 9999/10000", 2),
    ("sample aztec 2000", 1),
    ("sample aztec 1000 --periodic two-periodic.txt", 1),
    ("sample box 500 500 500", 1),
    ("sample box 500 500 500 --q 499/500", 1),
    ("sample chains 60 60 60", 0.5),
    ("sample rectangle 1000 1000", 1),
    ("sample box 200 200 200 --rank 10000", 1),
    ("count box 200 200 200 --rank 200", 1),
    ("sample matching grid-100.txt", 1),
    ("sample matching diamond-100.txt", 3),
    ("sample independent grid-20.txt --fugacity 10", 5),
    ("list matching c60.txt", 1),
    ("info aztec 1000", 2),
    ("info region diamond-1000.txt", 2),
    ("info asm 1000", 2),
    ("sample poset cube-32.txt", 1),
    ("sample chains 20 20 20 20", 0.5),
    ("sample tableaux 100 --shape STAIRS", 3),
    ("sample tableaux 100 --shape STAIRS --inner 40,30,20,10", 3),
    ("sample box 100 100 100 --inner 40,30,20,10", 3),
    *((f"sample box 100 100 100 --symmetry {name}", 3)
      for name in ("spp", "cspp", "tspp", "tcpp", "sscpp", "cstcpp", "tsscpp")),
    *((f"sample box 100 100 100 --symmetry {name}", 10) for name in ("scpp", "csscpp")),
    *((f"sample asm 100 --symmetry {name}", 3) for name in ("ht", "ds", "das")),
    *((f"sample asm 101 --symmetry {name}", 3) for name in ("vs", "vhs", "ts")),
]
OPTIONS = {"sample": "--format jsonl --seed 1", "list": "--format jsonl", "count": "", "info": ""}


def edge_list(edges: Iterable[tuple[tuple[int, int], tuple[int, int]]]) -> str:
    return "".join(f"{a}_{b} {c}_{d}\n" for (a, b), (c, d) in edges)


def grid(side: int, radius: int | None = None) -> str:
    """A square grid, or its points within a diamond about the centre."""
    points = {(r, c) for r in range(side) for c in range(side)
              if radius is None or abs(2 * r + 1 - side) + abs(2 * c + 1 - side) <= 2 * radius}
    return edge_list(((r, c), other) for r, c in sorted(points)
                     for other in ((r, c + 1), (r + 1, c)) if other in points)


def cube(side: int) -> str:
    """The covers of a product of three chains."""
    return "".join(f"{i}_{j}_{k} {a}_{b}_{c}\n"
                   for i, j, k in itertools.product(range(side), repeat=3)
                   for a, b, c in ((i + 1, j, k), (i, j + 1, k), (i, j, k + 1))
                   if max(a, b, c) < side)


def diamond_picture(order: int) -> str:
    halves = [*range(1, order + 1), *range(order, 0, -1)]
    return "".join(("X" * 2 * half).center(2 * order, ".") + "\n" for half in halves)


def buckyball() -> str:
    """The truncated icosahedron has a vertex for each end of each edge of the icosahedron."""
    golden = (1 + 5**0.5) / 2
    corners = [(0, a, b, 0, a)[k:k + 3]
               for a in (1, -1) for b in (golden, -golden) for k in range(3)]
    ends = [(u, v) for (u, p), (v, q) in itertools.permutations(enumerate(corners), 2)
            if sum((x - y)**2 for x, y in zip(p, q)) < 5]
    return edge_list((e, f) for e, f in itertools.combinations(ends, 2)
                     if e == f[::-1] or (e[0] == f[0] and (e[1], f[1]) in ends))


def measure_targets() -> str:
    samples = 12
    unit = cost_of(f"{BENCHMARKS}yardstick hexagon 32 {samples}").cpu_seconds / samples
    inputs = {"two-periodic.txt": TWO_PERIODIC, "grid-100.txt": grid(100), "grid-20.txt": grid(20),
              "diamond-100.txt": grid(200, radius=100), "c60.txt": buckyball(),
              "cube-32.txt": cube(32), "diamond-1000.txt": diamond_picture(1000)}
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, text in inputs.items():
            Path(folder, name).write_text(text)
        for job, limit in JOBS:
            words = [str(Path(folder, word)) if word in inputs else word
                     for word in job.replace("STAIRS", STAIRS).split()]
            cost = cost_of(f"{BIRKHOFF} {' '.join(words)} --threads 1 {OPTIONS[words[0]]}")
            units = cost.cpu_seconds / unit
            rows.append([f"`{job}`", duration(cost.cpu_seconds), f"{figure(cost.mebibytes)} MiB",
                         f"{units:.2f}" + (", **missed**" if units > limit else ""), f"{limit:g}"])
    return (f"One unit was {duration(unit)}.\n\n"
            + table(["job", "time", "peak memory", "units", "at most"], rows))
