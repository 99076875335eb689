"""The wheel and the archive work where they are put, on the libraries that they carry.

tools/check-packaging has pip build the wheel. tools/check-portability tries both on a bare system.
"""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import archive
import backend
import bundle

BIRKHOFF = os.path.abspath(sys.argv.pop(1))

PROGRAM = """
import birkhoff, importlib.metadata
assert importlib.metadata.version("birkhoff") == birkhoff.__version__
assert "no licence" in importlib.metadata.metadata("birkhoff")["License"]
print(birkhoff.Box(3, 3, 3).count(), birkhoff.Box(32, 32, 32).sample(n=10, seed=1).shape)
"""


class BundlesTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def assert_self_contained(self, binary, licences, from_the_system):
        loaded = re.findall(r"(lib\S+?)(?:-\w{8})?\.so\S* => (.*) \(",
                            subprocess.check_output(["ldd", binary], text=True))
        carried = {name for name, path in loaded if Path(path).is_relative_to(self.folder)}
        self.assertLessEqual({"libcairo", "libgmp", "libpixman-1"}, carried)
        self.assertLessEqual({name for name, _ in loaded} - carried, from_the_system)
        readme = (licences / "README").read_text()
        self.assertIn("Birkhoff itself has no licence", readme)
        texts = dict(re.findall(r"^(\S+) \(.*\): (.*)$", readme, re.M))
        self.assertLessEqual(carried | {"boost", "eigen3"}, set(texts))
        if "not from a Debian package" not in readme:
            for text in texts.values():
                self.assertRegex((licences / text).read_text(errors="replace"), "(?i)copyright")
            self.assertIn("LESSER GENERAL", (licences / "common-licenses/LGPL-3").read_text())

    def test_the_installed_module_runs_the_main_job(self):
        wheel = self.folder / backend.pack_wheel(Path("src/python/birkhoff/_core.so"), self.folder)
        site = self.folder / "site"
        subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index",
                        "--no-cache-dir", "--no-deps", "--target", site, wheel], check=True)
        printed = subprocess.check_output([sys.executable, "-c", PROGRAM], cwd=site, text=True)
        self.assertEqual(printed, "980 (10, 32, 32)\n")
        self.assertTrue((site / "birkhoff/py.typed").exists())
        self.assertTrue((site / "birkhoff/_core.pyi").exists())
        self.assert_self_contained(next(site.glob("birkhoff/_core*.so")),
                                   next(site.glob("*.dist-info/licenses")),
                                   {"libc", "libm", "libgcc_s", "libstdc++"})

    def test_the_archive_draws_the_hexagon_after_a_move_and_through_a_link(self):
        packed = archive.pack_archive(Path("tools/package/tree.tar"), self.folder)
        subprocess.run(["tar", "-C", self.folder, "-xf", packed], check=True)
        top = next(self.folder.glob("birkhoff-*/bin")).parent.rename(self.folder / "some where")
        link = self.folder / "link"
        link.symlink_to(top / "bin/birkhoff")
        job = "sample box 32 32 32 --seed 1 --format png".split()
        self.assertEqual(subprocess.check_output([link, *job]),
                         subprocess.check_output([BIRKHOFF, *job]))
        self.assert_self_contained(top / "bin/birkhoff", top / "licences",
                                   {"libc", "libm", "libgcc_s"})

    def test_a_prefix_gives_its_own_licence_texts_or_is_said_to_have_none(self):
        text = self.folder / "share/licenses/fmt/LICENSE.rst"
        text.parent.mkdir(parents=True)
        text.write_text("terms")
        licences = bundle.licences_of({name: self.folder / f"lib/{name}.so.1"
                                       for name in ("libfmt", "libgmp")})
        self.assertEqual(licences["fmt/LICENSE.rst"], b"terms")
        self.assertRegex(licences["README"].decode(), "libgmp .*NO TEXT")


if __name__ == "__main__":
    unittest.main()
