"""The two promises: programs keep working, and stored data keeps opening.

The pins and the stored files come from commit 4b49f18, by record.py. They may grow, never change.
"""

import json
import os
import pickle
import sys
import unittest

import birkhoff
import cases

BIRKHOFF = os.path.abspath(sys.argv.pop(1))


def pinned(name):
    return json.loads((cases.HERE / name).read_text())


def output(command):
    done = cases.run(BIRKHOFF, command)
    assert done.returncode in (0, 4), (command, done.stderr)
    return done.stdout


def stored(name):
    return pickle.loads((cases.HERE / "stored" / name).read_bytes())


class ProgramsTest(unittest.TestCase):
    def test_samples_counts_and_merged_statistics_keep_their_bytes(self):
        for command, digest in pinned("outputs.json").items():
            with self.subTest(command):
                self.assertEqual(cases.digest(output(command)), digest)

    def test_json_keeps_its_fields(self):
        for command, fields in pinned("fields.json").items():
            with self.subTest(command):
                self.assertLessEqual(set(fields), cases.fields(output(command)))

    def test_commands_keep_their_flags(self):
        now = cases.flags(BIRKHOFF)
        for command, flags in pinned("flags.json").items():
            self.assertLessEqual(set(flags), set(now[command]), command)

    def test_python_keeps_its_names_and_arguments(self):
        now = cases.signatures(birkhoff)
        for name, parameters in pinned("signatures.json").items():
            with self.subTest(name):
                positional = [p for p in parameters if not p.startswith("*")]
                self.assertEqual(now[name][:len(positional)], positional)
                self.assertLessEqual(set(parameters), set(now[name]))
                self.assertTrue(all("=" in p for p in set(now[name]) - set(parameters)))


class StoredDataTest(unittest.TestCase):
    def test_sample_files_open(self):
        for family, (words, _) in cases.SMALL.items():
            for ending in ("jsonl", "txt"):
                with self.subTest(family=family, ending=ending):
                    path = f"stored/{family}.{ending}"
                    self.assertEqual(
                        output(f"render {words} --samples {path} --index 1"),
                        output(f"sample {words} --seed 3 --first 1 --method cftp --format svg"))
                    self.assertEqual(cases.run(BIRKHOFF, f"audit {words} --samples {path}")
                                     .returncode, 4)

    def test_pickled_models_open(self):
        pins = pinned("pickles.json")
        for family, model in stored("models.pickle").items():
            self.assertEqual(cases.behaviour(model), pins[family])

    def test_pickled_results_open(self):
        pins, results = pinned("pickles.json"), stored("results.pickle")
        self.assertEqual(repr(results["report"]), pins["report"])
        self.assertTrue(results["report"].passed)
        self.assertIn("iframe", results["report"]._repr_html_())
        self.assertEqual(results["exact"].csv("heights"), pins["exact"])
        self.assertEqual(results["statistics"].csv(), pins["statistics"])
        self.assertEqual(results["statistics"].array().shape, (2, 2, 4, 4))
        self.assertEqual(results["picture"].svg(), birkhoff.Aztec(2).picture(pins["picture"]).svg())
        self.assertEqual(results["heat map"].svg(), results["statistics"].picture("heights").svg())


if __name__ == "__main__":
    unittest.main()
