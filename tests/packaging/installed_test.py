"""The installed tree works where it is unpacked: the command, and the examples built against it."""

import json
import math
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BIRKHOFF = os.path.abspath(sys.argv.pop(1))
EXAMPLES = Path("docs/examples").absolute()
TREE = Path("tools/package/tree.tar").absolute()


class InstalledTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.prefix = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.work = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run(["tar", "-C", cls.prefix, "-xf", TREE], check=True)

    def output(self, *words, **options):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.prefix / "lib/pkgconfig")}
        return subprocess.check_output(words, cwd=self.work, env=environment, text=True, **options)

    def with_cmake(self, example):
        self.output("cmake", "-S", EXAMPLES, "-B", "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.output("cmake", "--build", "build", "--target", example)
        return self.output(f"build/{example}")

    def with_pkg_config(self, example):
        flags = self.output("pkg-config", "--cflags", "--libs", "birkhoff").split()
        self.output("g++", "-std=c++20", "-Wall", "-Werror", EXAMPLES / f"{example}.cc", *flags,
                    "-o", example)
        return self.output(f"./{example}")

    def test_the_command_runs_the_main_job(self):
        job = "sample box 32 32 32 -n 2 --seed 1 --format jsonl".split()
        samples = self.output(self.prefix / "bin/birkhoff", *job)
        self.assertEqual(len(samples.splitlines()), 2)
        self.assertEqual(samples, self.output(BIRKHOFF, *job))

    def test_the_manual_and_the_completion_are_there(self):
        self.assertIn(".TH BIRKHOFF 1", (self.prefix / "share/man/man1/birkhoff.1").read_text())
        script = '. "$0"; COMP_WORDS=(birkhoff sam) COMP_CWORD=1; _birkhoff; echo "$COMPREPLY"'
        completion = self.prefix / "share/bash-completion/completions/birkhoff"
        self.assertEqual(self.output("bash", "-c", script, completion), "sample\n")

    def test_the_models_stay_private(self):
        self.assertEqual(os.listdir(self.prefix / "include"), ["birkhoff"])
        self.assertFalse((self.prefix / "include/birkhoff/models").exists())

    def test_the_versions_agree(self):
        version = self.output("pkg-config", "--modversion", "birkhoff").strip()
        self.assertIn(version, self.output(BIRKHOFF, "--version").split())

    def test_sampling_a_poset(self):
        count, *samples, refusal = self.with_cmake("sample_poset").splitlines()
        self.assertEqual(count, "8 ideals")  # a fence of four elements: a Fibonacci number
        lines = self.output(BIRKHOFF, *"sample poset - -n 5 --seed 1 --format jsonl".split(),
                            input="socks\ntrousers\nsocks shoes\ntrousers shoes\ntrousers belt\n")
        self.assertEqual([json.loads(sample) for sample in samples],
                         [json.loads(line)["value"] for line in lines.splitlines()])
        self.assertRegex(refusal, "^refused: .*cycle")

    def test_a_chain_of_ones_own(self):
        aligned, _, samples, *_ = self.with_pkg_config("own_chain").split()
        p, n = 2 * 3**8 / (4**8 + 2**8), int(samples)
        # Four standard deviations: a false alarm has probability 0.00006.
        self.assertAlmostEqual(int(aligned), n * p, delta=4 * math.sqrt(n * p * (1 - p)))

    def test_auditing_a_sampler(self):
        self.assertEqual(self.with_pkg_config("audit_sampler").splitlines()[:2],
                         ["Fisher and Yates: pass", "The mistake: fail"])


if __name__ == "__main__":
    unittest.main()
