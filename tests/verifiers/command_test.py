"""`verify` and `audit` as a user meets them, with samplers written in another language."""

import itertools
import json
import os
import random
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

BIRKHOFF = os.path.abspath(sys.argv.pop(1))
SCALE = int(os.environ.get("BIRKHOFF_TEST_SCALE", "1"))
PARTITIONS = [(a, b, c, d) for a, b, c, d in itertools.product(range(3), repeat=4)
              if a >= b >= d and a >= c >= d]


def matrices(count: int, favour: float = 1) -> str:
    """Plane partitions in a 2 x 2 x 2 box, with the empty one favoured by a factor."""
    drawn = random.Random(1).choices(PARTITIONS, [favour] + [1] * 19, k=count)
    return "".join(f"{a} {b}\n{c} {d}\n\n" for a, b, c, d in drawn)


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)

    def birkhoff(self, line: str, status: int = 0, stdin: str = "") -> str:
        done = subprocess.run([BIRKHOFF, *shlex.split(line)], input=stdin, text=True,
                              capture_output=True, check=False)
        self.assertEqual(done.returncode, status, f"{line}: {done.stdout}{done.stderr}")
        return done.stdout

    def report(self, line: str, status: int = 0, stdin: str = "") -> Any:
        return json.loads(self.birkhoff(line + " --json", status, stdin))

    def test_verify_states_its_level_its_skips_and_its_verdict(self) -> None:
        table = self.birkhoff("verify asm 4 --q 2/3 --seed 1 -n 2000 --alpha 0.01")
        self.assertIn("false-alarm level 0.01 overall", table)
        self.assertIn("samples by kasteleyn: the objects are not perfect matchings", table)
        self.assertTrue(table.splitlines()[-1].startswith("verdict: pass"))

    def test_the_status_is_the_verdict(self) -> None:
        audit = "audit box 2 2 2 --samples -"
        self.assertEqual(self.report(audit, 0, matrices(2000))["verdict"], "pass")
        self.assertEqual(self.report(audit, 4, matrices(30))["verdict"], "inconclusive")
        self.assertEqual(self.report(audit, 4, "")["verdict"], "inconclusive")
        checks = self.report(audit, 1, matrices(2000, favour=2))["checks"]
        objects = next(check for check in checks if check["name"] == "objects")
        self.assertEqual(objects["outcome"], "fail")
        self.assertEqual(objects["worst"][0]["name"], "[[0,0],[0,0]]")
        self.assertGreater(objects["detectable_bias"], 0)

    def test_an_invalid_sample_fails_with_its_line(self) -> None:
        for wrong in ["0 1\n0 0\n", "1 1 1\n"]:
            Path("parts.txt").write_text(matrices(3) + wrong)
            self.assertIn("parts.txt:10: ", self.birkhoff("audit box 2 2 2 --samples parts.txt", 1))

    def test_sets_may_come_in_any_order_with_integer_labels(self) -> None:
        Path("poset.txt").write_text("1 < 2\n1 < 3\n")
        ideals = ["[]", "[1]", "[2, 1]", '["1", 3]', "[3, 1, 2]"]
        lines = "\n".join(random.Random(1).choices(ideals, k=500))
        self.birkhoff("audit poset poset.txt --samples -", 0, lines)
        self.birkhoff("audit poset poset.txt --samples - --q 2", 1, lines)

    def test_bad_usage_is_status_2(self) -> None:
        for line in ["audit asm 3", "audit asm 3 --samples missing", "verify asm 3 --alpha 1",
                     "verify asm 3 --alpha 0", "verify asm 3 --report missing/page.html",
                     "audit poset - --samples -", "verify asm 3 --rank 5"]:
            self.assertEqual(self.birkhoff(line, 2), "")

    def test_the_page_has_plots_and_a_map_and_needs_no_other_file(self) -> None:
        self.birkhoff("sample aztec 8 --q 1.2 -n 300 --seed 1 -o tilings.jsonl")
        self.birkhoff("audit aztec 8 --samples tilings.jsonl --report page.html", 1)
        page = Path("page.html").read_text()
        self.assertIn("Residuals of the tiles", page)
        self.assertIn("Observed against expected", page)
        root = ElementTree.fromstring(page)
        self.assertGreater(sum(node.tag.endswith("svg") for node in root.iter()), 3)
        links = [value for node in root.iter() for key, value in node.items()
                 if key.endswith(("src", "href"))]
        self.assertEqual([link for link in links if not link.startswith(("#", "data:"))], [])

    def peak_kilobytes(self, samples: int) -> int:
        sample = f"sample dyck 20 --seed 1 --format jsonl -n {samples}"
        with subprocess.Popen([BIRKHOFF, *sample.split()], stdout=subprocess.PIPE) as sampler:
            # With more threads, the peak depends on how many runs happen to be waiting.
            audit = subprocess.Popen([BIRKHOFF, *"audit dyck 20 --samples - --threads 1".split()],
                                     stdin=sampler.stdout, stdout=subprocess.DEVNULL)
            _, audit.returncode, usage = os.wait4(audit.pid, 0)
        self.assertEqual(audit.returncode, 0)
        return usage.ru_maxrss

    def test_memory_does_not_grow_with_the_samples(self) -> None:
        self.assertLess(self.peak_kilobytes(600_000 * SCALE), self.peak_kilobytes(270_000) + 2000)


if __name__ == "__main__":
    unittest.main()
