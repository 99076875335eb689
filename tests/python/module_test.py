"""Reports, statistics and pictures; errors, threads and signals; and the examples in the docs."""

import contextlib
import ctypes
import doctest
import io
import itertools
import os
import pickle
import platform
import re
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import numpy as np

import birkhoff as bk

BIRKHOFF = os.path.abspath(sys.argv.pop(1))
PAGE = Path("docs/python.md").read_text()
TUTORIAL = Path("docs/tutorial.md").read_text()

# Its chains take exponential time to meet.
ENDLESS = bk.Poset(itertools.product(range(60), range(60, 120)))


def command(words):
    return subprocess.check_output([BIRKHOFF, *words.split()], stderr=subprocess.DEVNULL)


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


def setUpModule():
    folder = unittest.enterModuleContext(tempfile.TemporaryDirectory())
    unittest.enterModuleContext(contextlib.chdir(folder))


class ResultsTest(unittest.TestCase):
    def test_the_docs_are_true(self):
        examples = "\n".join(re.findall(r"^```pycon\n(.*?)^```", PAGE, re.M | re.S))
        test = doctest.DocTestParser().get_doctest(examples, {}, "docs/python.md", None, 0)
        for result in doctest.DocTestRunner().run(test), doctest.testmod(bk):
            self.assertGreater(result.attempted, 0)
            self.assertEqual(result.failed, 0)

    def test_the_tutorial_finds_its_results_at_small_sizes(self):
        script = "".join(re.findall(r"^```python\n(.*?)^```", TUTORIAL, re.M | re.S))
        script, changed = re.subn(r"order, count = .*", "order, count = 60, 1000", script)
        self.assertEqual(changed, 2)
        found = {}
        os.environ.update(MPLBACKEND="agg", MPLCONFIGDIR=os.getcwd())
        with contextlib.redirect_stdout(io.StringIO()):
            exec(script, found)
        # At this order half a cell is 0.23, and the standard errors are 0.03 and 0.04.
        self.assertAlmostEqual(found["x"].mean(), -1.7711, delta=0.3)
        self.assertAlmostEqual(found["x"].var(), 0.8132, delta=0.2)
        s = found["s"]
        chances, middles = np.diff([found["f2"](point) for point in s]), (s[1:] + s[:-1]) / 2
        self.assertAlmostEqual(chances @ middles, -1.7711, delta=0.001)
        frozen, liquid, gas = found["slope"][[3, 16, 24], 30]
        self.assertEqual(frozen, 2)
        self.assertTrue(0.3 < liquid < 1.7, liquid)
        self.assertLess(gas, 0.15)  # under the uniform law it is 0.3 there
        Path("cored.txt").write_text(
            re.search(r"printf '(.*)' > cored.txt", TUTORIAL)[1].replace("\\n", "\n"))
        self.assertEqual(command("count lozenges cored.txt"), b"13608\n")

    def test_verify_is_the_commands(self):
        report = through_pickle(bk.Box(2, 2, 2).verify(2000, seed=1))
        self.assertTrue(report)
        self.assertEqual(f"{report}\n".encode(), command("verify box 2 2 2 -n 2000 --seed 1"))
        self.assertIn("srcdoc", report._repr_html_())

    def test_audit_tells_right_from_wrong(self):
        asm = bk.Asm(3)
        self.assertEqual(asm.audit(asm.sample(3000, seed=1)).verdict, "pass")
        self.assertEqual(asm.audit(bk.Asm(3, q=0.8).sample(3000, seed=1)).verdict, "fail")
        self.assertEqual(asm.audit([]).verdict, "inconclusive")
        self.assertFalse(asm.audit([]))

    def test_audit_reads_a_file_as_it_reads_values(self):
        command("sample dyck 3 -n 1000 --seed 1 -o paths.jsonl")
        dyck = bk.Dyck(3)
        self.assertEqual(dyck.audit("paths.jsonl").data, dyck.audit(dyck.sample(1000, seed=1)).data)

    def test_audit_names_the_first_invalid_sample_and_stops(self):
        for invalid in "DU", "U?", [1]:
            report = bk.Dyck(1).audit(itertools.chain(["UD"] * 999, itertools.repeat(invalid)))
            self.assertEqual(report.verdict, "fail")
            self.assertIn("samples:1000", str(report))

    def test_statistics_are_the_commands(self):
        stats = through_pickle(bk.Aztec(3).stats(50, seed=1, first=2))
        for table in "tiles", "heights", "variances", "ranks":
            words = f"stats aztec 3 -n 50 --seed 1 --first 2 --table {table} --format"
            self.assertEqual(stats.csv(table).encode(), command(f"{words} csv"))
            saved = np.load(io.BytesIO(command(f"{words} npy")))
            np.testing.assert_equal(stats.array(table), saved)
        words = "stats aztec 3 -n 50 --seed 1 --first 2 --format"
        self.assertEqual(stats.text().encode(), command(f"{words} text"))
        self.assertEqual(stats.picture().png(), command(f"{words} png"))

    def test_mean_heights_are_the_means_of_the_objects(self):
        box = bk.Box(2, 3, 2)
        np.testing.assert_allclose(box.stats(exact=True).array("heights")[0], box.list().mean(0))
        np.testing.assert_allclose(box.stats(9, seed=1).array("heights")[0],
                                   box.sample(9, seed=1).mean(0))

    def test_pictures_are_the_commands(self):
        picture = through_pickle(bk.Aztec(4).picture(bk.Aztec(4).sample(seed=1)))
        command("sample aztec 4 --seed 1 -o tiling.jsonl")
        words = "render aztec 4 --samples tiling.jsonl --format"
        self.assertEqual(picture._repr_svg_().encode(), command(f"{words} svg"))
        self.assertEqual(picture._repr_png_(), command(f"{words} png"))
        picture.save("tiling.png")
        self.assertEqual(Path("tiling.png").read_bytes(), picture.png())


class BehaviourTest(unittest.TestCase):
    def test_bad_input_raises_ordinary_exceptions(self):
        box = bk.Box(2, 2, 2)
        for error, words, call in [
            (ValueError, "negative", lambda: bk.Box(-1, 2, 2)),
            (TypeError, "integer", lambda: bk.Box(2.5, 2, 2)),
            (bk.LimitError, "limit", lambda: bk.Box(10**30, 2, 2)),
            (ValueError, "positive", lambda: bk.Box(2, 2, 2, q=0)),
            (ValueError, "nan", lambda: bk.Box(2, 2, 2, q=float("nan"))),
            (ValueError, "fixed rank", lambda: bk.Box(2, 2, 2, q=2, rank=1)),
            (ValueError, "cycle", lambda: bk.Poset([(1, 2), (2, 1)])),
            (ValueError, "not a pair", lambda: bk.Poset(["ab"])),
            (ValueError, "no label 3", lambda: bk.Poset([(1, 2)], weights={3: 1})),
            (ValueError, "different weights", lambda: bk.Matching([(1, 2, 1), (2, 1, 3)])),
            (ValueError, "two tables", lambda: bk.Aztec(2, periodic=([[1, 2]], [[1]]))),
            (ValueError, "neither a cell", lambda: bk.Region([[2, 1, 1]])),
            (FileNotFoundError, "missing", lambda: bk.Poset("missing.txt")),
            (ValueError, "nothing to sample", lambda: bk.Rectangle(3, 3).sample()),
            (ValueError, "unknown method", lambda: box.sample(method="magic")),
            (ValueError, "planar", lambda: bk.Asm(3).sample(method="kasteleyn")),
            (ValueError, "seed", lambda: box.sample(seed=-1)),
            (ValueError, "threads", lambda: box.sample(threads=0)),
            (ValueError, "exact", lambda: box.stats(5, exact=True)),
            (ValueError, "not an object", lambda: box.picture([[0, 1], [0, 0]])),
            (ValueError, "svg", lambda: box.picture([[0, 0], [0, 0]]).save("box.gif")),
            (bk.LimitError, "memory", lambda: box.sample(10**12, memory=10**6)),
            (bk.LimitError, "memory", lambda: bk.Permutation(20).list(memory=10**6)),
            (TimeoutError, "time limit", lambda: ENDLESS.sample(method="cftp", timeout=0.01)),
        ]:
            with self.subTest(words), self.assertRaisesRegex(error, words) as caught:
                call()
            self.assertEqual(through_pickle(caught.exception).args, caught.exception.args)

    def test_a_doubtful_reading_is_a_warning(self):
        Path("counted.txt").write_text("4\n0 1\n0 2\n")
        with self.assertWarnsRegex(bk.InputNote, "counted.txt"):
            self.assertEqual(bk.Poset("counted.txt").count(), 10)

    def test_the_hosts_rounding_mode_changes_no_count_and_stays(self):
        upward = 0x800 if platform.machine() == "x86_64" else 0x400000  # or else ARM's
        process = ctypes.CDLL(None)
        self.assertEqual(process.fesetround(upward), 0)
        self.addCleanup(process.fesetround, 0)
        self.assertEqual(bk.Rectangle(12, 12).count("kasteleyn"), 53060477521960000)
        self.assertEqual(process.fegetround(), upward)

    def test_a_fresh_seed_is_logged(self):
        with self.assertLogs("birkhoff") as log:
            path = bk.Dyck(50).sample()
        self.assertEqual(path, bk.Dyck(50).sample(seed=log.records[0].args[0]))
        self.assertNotEqual(path, bk.Dyck(50).sample())

    def test_another_thread_runs_and_can_interrupt(self):
        """The timer is Python code, so it fires only if the GIL is free."""
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
            ENDLESS.sample(seed=1, method="cftp")
        self.assertEqual(bk.Box(3, 3, 3).count(), 980)

    def test_threads_share_a_model(self):
        aztec, samples = bk.Aztec(10), {}
        threads = [threading.Thread(target=lambda i=i: samples.update(
            {i: aztec.sample(seed=1, first=i)})) for i in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        np.testing.assert_equal([samples[i] for i in range(4)], aztec.sample(4, seed=1))


if __name__ == "__main__":
    unittest.main()
