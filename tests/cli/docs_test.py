"""The docs describe the program as it is: their commands run, and the reference is current."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BIRKHOFF = os.path.abspath(sys.argv.pop(1))
PAGES = [Path("README.md"), *sorted(Path("docs").glob("*.md"))]


class DocsTest(unittest.TestCase):
    def test_the_reference_is_the_programs(self):
        manual = subprocess.check_output([BIRKHOFF, "manual"], text=True)
        self.assertEqual(Path("docs/command-line.md").read_text(), manual,
                         "run: tools/run manual > docs/command-line.md")

    def test_every_command_runs(self):
        """Runs each page's sh blocks in order, in an empty folder."""
        path = os.path.dirname(BIRKHOFF) + os.pathsep + os.environ["PATH"]
        for page in PAGES:
            blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.M | re.S)
            # The scripts that build the project cannot run inside its tests.
            script = "".join(b for b in blocks if not re.search(r"^(tools/|bazel )", b, re.M))
            with self.subTest(page=page), tempfile.TemporaryDirectory() as folder:
                done = subprocess.run(["bash", "-exc", script], cwd=folder, text=True,
                                      env={**os.environ, "PATH": path}, stdin=subprocess.DEVNULL,
                                      stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
                self.assertEqual(done.returncode, 0, done.stderr)

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            text = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)
            for target in re.findall(r"\]\(([^):#]+\.(?:md|png|svg))[)#]", text):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")

    def test_the_readme_lists_every_page(self):
        for page in PAGES[1:]:
            self.assertIn(f"({page})", PAGES[0].read_text())


if __name__ == "__main__":
    unittest.main()
