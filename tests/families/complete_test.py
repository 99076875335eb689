"""Every family in the table has a definition, a picture, a Python class and its row in the docs."""

import inspect
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import birkhoff

BIRKHOFF = os.path.abspath(sys.argv.pop(1))
# Each family that reads a FILE takes one of these.
FILES = ["a b\n", "XX\n", '{"triangles":[{"n":0,"j":0,"type":1},{"n":0,"j":0,"type":2}]}',
         "0 <= a < b <= 2\n"]


def run(*words):
    return subprocess.run([BIRKHOFF, *words], capture_output=True, text=True)


def usages():
    table = run("--help").stdout.split("Models:\n")[1].split("\n\n")[0]
    return [re.split(r"  +", row.strip())[0] for row in table.splitlines()]


class CompleteTest(unittest.TestCase):
    def small(self, usage):
        name, *arguments = usage.removesuffix(" ...").split()
        if arguments != ["FILE"]:
            shaped = "shape" in birkhoff._core.FAMILIES[name][2]
            return [name] + ["2"] * len(arguments) + (["--shape", "3,1"] if shaped else [])
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        path = Path(folder.name, "input")
        for text in FILES:
            path.write_text(text)
            if run("sample", name, str(path)).returncode == 0:
                return [name, str(path)]
        self.fail(f"{name} needs an example in FILES")

    def test_the_command_and_python_have_the_same_families(self):
        self.assertGreaterEqual(len(usages()), 17)
        self.assertCountEqual([usage.split()[0] for usage in usages()], birkhoff._core.FAMILIES)

    def test_each_has_a_definition_that_its_model_meets(self):
        for usage in usages():
            done = run("verify", *self.small(usage), "--seed", "1", "-n", "500")
            self.assertEqual(done.returncode, 0, usage + done.stdout + done.stderr)
            self.assertIn("brute force", done.stdout)

    def test_each_has_a_picture(self):
        for usage in usages():
            done = run("sample", *self.small(usage), "--seed", "1", "--format", "svg")
            self.assertRegex(done.stdout, "<(path|circle)", usage + done.stderr)

    def test_each_has_a_class_that_takes_just_its_options(self):
        every_keyword = set().union(*(record[2] for record in birkhoff._core.FAMILIES.values()))
        for name, (_, _, keywords) in birkhoff._core.FAMILIES.items():
            self.assertIn(name.capitalize(), birkhoff.__all__)
            parameters = inspect.signature(getattr(birkhoff, name.capitalize())).parameters
            self.assertEqual(set(parameters) & every_keyword, keywords, name)

    def test_each_has_its_rows_in_the_docs(self):
        for usage in usages():
            self.assertRegex(Path("docs/models.md").read_text(), rf"\n\|.*`{re.escape(usage)}`")
            self.assertRegex(Path("docs/python.md").read_text(),
                             rf"\n\|.*`{usage.split()[0].capitalize()}\(")


if __name__ == "__main__":
    unittest.main()
