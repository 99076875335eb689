"""Checks that two builds of the command draw the same samples: same_bytes.py COMMAND WORD...

The words start the second build, and may begin with an emulator. The samples are those that
tests/released pins, and for `direct`, which is younger, the same models again.
"""

import json
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PINS = Path(__file__).parents[2] / "tests/released"

# Wider than a vector, which the pinned models are not.
WIDE = ["aztec 300", "aztec 150 --q 99/100", "aztec 150 --periodic inputs/periodic.txt"]

# The sweeps that no pinned model reaches.
CHAINS = ["asm 40 --six-vertex 2,3,4", "asm 41 --symmetry ht", "boolean 12",
          "chains 6 7 8 9 --q 9/10"]


def commands() -> list[str]:
    pinned = [line for line in json.loads((PINS / "outputs.json").read_text())
              if line.startswith("sample ")]
    models = {line.partition(" --method")[0] for line in pinned}
    models |= {f"sample {model} --seed 7" for model in WIDE}
    chains = [f"sample {model} --seed 7 --method cftp" for model in CHAINS]
    return pinned + chains + [f"{model} --method direct" for model in sorted(models)]


def compare(command: str) -> str:
    """The method that drew the same bytes twice, or else "refused" or "different"."""
    def run(*words: str) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run([*words, *command.split()], cwd=PINS, capture_output=True)

    first = run(sys.argv[1])
    if first.returncode == 2:
        return "refused"
    second = run(*sys.argv[2:])
    if first.returncode != 0 or second.returncode != 0 or first.stdout != second.stdout:
        print(f"{command}: statuses {first.returncode} and {second.returncode}", file=sys.stderr)
        return "different"
    return command.partition("--method ")[2].split()[0]


def main() -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        counts = Counter(pool.map(compare, commands()))
    del counts["refused"]
    if "different" in counts or "direct" not in counts:
        raise SystemExit(f"The builds do not agree on every method: {dict(counts)}")
    print("the same bytes from", ", ".join(f"`{name}` ({n})" for name, n in sorted(counts.items())))


if __name__ == "__main__":
    main()
