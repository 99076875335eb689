"""Pip installs the wheel without a network. tools/check-packaging also has pip build it."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import backend

del sys.argv[1]

PROGRAM = """
import birkhoff, importlib.metadata
assert importlib.metadata.version("birkhoff") == birkhoff.__version__
print(birkhoff.Box(3, 3, 3).count(), birkhoff.Box(32, 32, 32).sample(n=10, seed=1).shape)
"""


class WheelTest(unittest.TestCase):
    def test_the_installed_module_runs_the_main_job(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        wheel = Path(folder, backend.pack_wheel(Path("src/python/birkhoff/_core.so"), folder))
        site = Path(folder, "site")
        subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index",
                        "--no-cache-dir", "--no-deps", "--target", site, wheel], check=True)
        printed = subprocess.check_output([sys.executable, "-c", PROGRAM], cwd=site, text=True)
        self.assertEqual(printed, "980 (10, 32, 32)\n")
        self.assertTrue((site / "birkhoff/py.typed").exists())
        self.assertTrue((site / "birkhoff/_core.pyi").exists())


if __name__ == "__main__":
    unittest.main()
