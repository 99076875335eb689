"""Measures the tables of speeds in the docs and the README, and rewrites them in place."""

import argparse
import json
import re
from pathlib import Path
from typing import Any, Callable

from counting import measure_counting
from measure import BENCHMARKS, BIRKHOFF, cost_of, duration, figure, output_of, sampling, table
from methods import measure_methods
from targets import measure_targets

PAGES = [Path("docs/performance.md"), Path("docs/cftp.md"), Path("docs/recursion.md"),
         Path("README.md")]


def measure_headline() -> str:
    rows = []
    for model, samples in [("box 32 32 32", 1000), ("asm 100", 300), ("box 300 300 300", 1),
                           ("aztec 300", 1), ("rectangle 500 500", 1), ("dyck 300", 1)]:
        chosen = json.loads(output_of(f"{BIRKHOFF} info {model} --json"))["auto"]
        auto, cftp = (duration(cost_of(sampling(model, samples, 1, method)).cpu_seconds / samples)
                      for method in ("auto", "cftp"))
        rows.append([f"`{model}`", f"{samples:,}", f"{auto} ({chosen})", cftp])
    return table(["model", "batch", "a sample by `auto`", "by `cftp`"], rows)


def measure_yardstick() -> str:
    rows = []
    for model, samples, baseline in [("box 32 32 32", 2000, "hexagon 32 12"),
                                     ("asm 100", 600, "asm 100 4"),
                                     ("aztec 40", 2000, "aztec 40 12"),
                                     ("boolean 7", 1000000, "boolean 7 10000")]:
        theirs = float(output_of(f"{BENCHMARKS}yardstick {baseline}").split()[0])
        ours = cost_of(sampling(model, samples)).cpu_seconds / samples
        rows.append([f"`{model}`", f"{samples:,}", duration(ours), duration(theirs),
                     figure(theirs / ours)])
    return table(["model", "batch", "Birkhoff", "yardstick", "ratio"], rows)


def measure_peers(peers: list[list[str]]) -> str:
    rows = []
    for name, model, method, samples, command in peers:
        theirs = float(output_of(command).split()[-1])
        ours = cost_of(sampling(model, int(samples), method=method)).cpu_seconds / int(samples)
        rows.append([name, f"`{model}`", duration(theirs),
                     f"{duration(ours)} ({method}, batch of {int(samples):,})",
                     figure(theirs / ours)])
    return table(["peer", "model", "peer's time", "Birkhoff's time", "ratio"], rows)


def benchmarks(pattern: str) -> list[dict[str, Any]]:
    report = output_of(f"{BENCHMARKS}benchmarks --benchmark_filter='{pattern}' "
                       "--benchmark_format=json")
    return [run for run in json.loads(report)["benchmarks"] if run["run_type"] == "iteration"]


def measure_sweeps() -> str:
    rows = [[run["name"].split("/")[1].replace("_", " "), figure(run["updates_a_second"] / 1e9),
             f"{run['share_of_coin_rate']:.0%}",
             f"{run['times_unweighted']:.1f}" if "weighted" in run["name"] else ""]
            for run in benchmarks("^Sweeps/")]
    return table(["grid", "10⁹ updates a second", "share of the coins' rate",
                  "cost over unweighted"], rows)


def measure_six_vertex() -> str:
    samples = 100
    uniform = cost_of(sampling("asm 100", samples, method="auto")).cpu_seconds
    rows = []
    for law, limit in [("--six-vertex 1,2,2", 20), ("--x 3", None), ("--six-vertex 5,6,7", None)]:
        seconds = cost_of(sampling(f"asm 100 {law}", samples, method="auto")).cpu_seconds
        missed = ", **missed**" if limit and seconds > limit * uniform else ""
        rows.append([f"`asm 100 {law}`", duration(seconds / samples),
                     f"{seconds / uniform:.1f}{missed}", str(limit or "")])
    return table(["model", "a sample", "cost over `asm 100`", "at most"], rows)


def measure_threads() -> str:
    rows = []
    for model, samples, method in [("box 32 32 32", 2000, "cftp"), ("boolean 7", 1000000, "cftp"),
                                   ("box 7 7 7", 100000, "recursive"),
                                   ("aztec 20", 700, "kasteleyn"), ("box 300 300 300", 1, "cftp"),
                                   ("asm 1000", 1, "cftp")]:
        rounds = [[cost_of(sampling(model, samples, threads, method)).seconds for threads in (1, 2)]
                  for _ in range(1 if samples == 1 else 3)]
        one, two = (min(times[k] for times in rounds) for k in (0, 1))
        rows.append([f"`{model}`", method, f"{samples:,}", duration(one), duration(two),
                     f"{one / two:.2f}"])
    return table(["model", "method", "batch", "one thread", "two threads", "ratio"], rows)


def measure_giants() -> str:
    rows = []
    for model in ["aztec 5000", "box 1000 1000 1000", "box 2000 2000 2000 --rank 1000000",
                  "rectangle 4096 4096", "permutation 10000000"]:
        cost = cost_of(sampling(model, 1, method="auto"))
        rows.append([f"`{model}`", duration(cost.cpu_seconds), f"{figure(cost.mebibytes)} MiB"])
    return table(["model", "time", "peak memory"], rows)


def main() -> None:
    peers: dict[str, list[list[str]]] = {"peers": [], "direct-peers": []}
    parts: dict[str, Callable[[], str]] = {
        "headline": measure_headline,
        "targets": measure_targets,
        "giants": measure_giants,
        "direct-peers": lambda: measure_peers(peers["direct-peers"]),
        "yardstick": measure_yardstick,
        "peers": lambda: measure_peers(peers["peers"]),
        "counting": lambda: measure_counting(arguments.counter),
        "sweeps": measure_sweeps,
        "six-vertex": measure_six_vertex,
        "threads": measure_threads,
        "methods": measure_methods,
    }
    parser = argparse.ArgumentParser(prog="tools/suite", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(parts), default=list(parts))
    parser.add_argument(
        "--peer", action="append", nargs=5, default=[],
        metavar=("NAME", "MODEL", "METHOD", "BATCH", "COMMAND"),
        help="a shell COMMAND whose last word of output is its seconds a sample of MODEL, "
             "to set beside a BATCH of ours by METHOD")
    parser.add_argument("--counter", metavar="COMMAND",
                        help="a model counter, which takes the path of a DIMACS file last")
    arguments = parser.parse_args()
    for peer in arguments.peer:
        peers["direct-peers" if peer[2] == "direct" else "peers"].append(peer)
    for name in arguments.only:
        if (name in peers and not peers[name]) or (name == "counting" and not arguments.counter):
            continue
        text = parts[name]()
        print(text, flush=True)
        for path in PAGES:
            page = re.sub(f"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", lambda _: f"\n{text}\n",
                          path.read_text(encoding="utf-8"), count=1, flags=re.S)
            path.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
