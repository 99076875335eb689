"""Counts of a wide poset, beside a model counter that is given the same poset as clauses."""

import random
import tempfile
from pathlib import Path

from measure import BIRKHOFF, Cost, cost_of, duration, figure, table

ORDER = 7


def covers(shuffled: bool) -> list[tuple[int, int]]:
    """Those of the Boolean lattice, with its elements numbered from 1."""
    names = list(range(1, 2**ORDER + 1))
    if shuffled:
        random.Random(1).shuffle(names)
    return sorted((names[subset], names[subset | 1 << k])
                  for subset in range(2**ORDER) for k in range(ORDER) if not subset >> k & 1)


def clauses(relations: list[tuple[int, int]]) -> str:
    """In DIMACS: an ideal that has an element has those below it."""
    return f"p cnf {2**ORDER} {len(relations)}\n" + "".join(f"{a} -{b} 0\n" for a, b in relations)


def describe(cost: Cost) -> str:
    return f"{duration(cost.cpu_seconds)}, {figure(cost.mebibytes)} MiB"


def measure_counting(counter: str) -> str:
    def ours(model: str) -> Cost:
        return cost_of(f"{BIRKHOFF} count {model} --method recursive --threads 1")

    rows = []
    with tempfile.TemporaryDirectory() as folder:
        poset, formula = Path(folder, "poset.txt"), Path(folder, "poset.cnf")
        poset.write_text("".join(f"e{a} e{b}\n" for a, b in covers(shuffled=True)))
        for name, model, shuffled in [(f"`boolean {ORDER}`", f"boolean {ORDER}", False),
                                      ("the same, as a shuffled file", f"poset {poset}", True)]:
            formula.write_text(clauses(covers(shuffled)))
            own, theirs = ours(model), cost_of(f"{counter} {formula}")
            rows.append([name, describe(own), describe(theirs),
                         f"{theirs.cpu_seconds / own.cpu_seconds:.1f}"])
    for law in ["--q 9/10", "--by-rank"]:
        model = f"boolean {ORDER} {law}"
        rows.append([f"`{model}`", describe(ours(model)), "", ""])
    return table(["count", "Birkhoff", "model counter", "ratio of times"], rows)
