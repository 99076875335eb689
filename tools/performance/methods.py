"""`birkhoff compare` over families and sizes."""

import json
import math
import statistics
from typing import Any

from matplotlib import pyplot  # type: ignore[import]

from measure import BIRKHOFF, output_of

METHODS = ("cftp", "recursive", "kasteleyn", "direct")
BUDGET = 2  # seconds for each method
FAMILIES = {
    "box N N N": (2, 4, 6, 8, 16, 32, 64),
    "asm N": (4, 8, 12, 25, 50, 100),
    "aztec N": (2, 5, 10, 20, 40, 80),
    "rectangle N N": (4, 8, 16, 32, 64),
    "boolean N": (3, 4, 5, 6, 7, 8),
    "dyck N": (5, 20, 80, 320),
    "motzkin N": (10, 40, 160, 640),
    "box N N N --rank V": (3, 5, 8, 12),
}


def compare(family: str, size: int) -> tuple[str, dict[str, Any]]:
    model = family.replace("N", str(size)).replace("V", str(size**3 // 8))
    report = output_of(f"{BIRKHOFF} compare {model} --budget {BUDGET} --seed 1 --json")
    return model, {trial["method"]: trial for trial in json.loads(report)["methods"]}


def measure_methods() -> str:
    picture, grid = pyplot.subplots(2, 4, figsize=(12, 6), sharey=True, layout="constrained")
    slowdowns = []
    for axes, (family, sizes) in zip(grid.flat, FAMILIES.items()):
        results = [compare(family, size) for size in sizes]
        for model, trials in results:
            best = min(trials[method]["batch_seconds"] or math.inf for method in METHODS)
            slowdowns.append(((trials["auto"]["batch_seconds"] or math.inf) / best, model))
        for method, marker in zip(METHODS, "os^D"):
            times = [trials[method]["batch_seconds"] or math.nan for _, trials in results]
            axes.loglog(sizes, times, marker=marker, label=method)
        axes.set(title=family.replace("V", "N³/8"), xlabel="N")
        axes.set_xticks(sizes, [str(size) for size in sizes])
        axes.set_xticks([], minor=True)
        axes.grid(alpha=0.3)
    picture.supylabel("seconds for 100 samples, with set-up")
    grid[0, 0].legend()
    picture.savefig("docs/images/methods.png", dpi=90, metadata={"Software": None})
    median = statistics.median(ratio for ratio, _ in slowdowns)
    worst, model = max(slowdowns)
    return (f"Over these {len(slowdowns)} jobs, `auto` took a median of {median:.1f} times the "
            f"best method's time.\nIts worst was {worst:.1f} times, on `{model}`.\n")
