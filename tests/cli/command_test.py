"""The command as a user meets it."""

import contextlib
import gzip
import json
import os
import pty
import re
import resource
import shlex
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

BIRKHOFF = os.path.abspath(sys.argv.pop(1))
FORTY_BELOW_FORTY = "".join(f"a{i} b{j}\n" for i in range(40) for j in range(40))
ENDLESS = "sample asm 20 -n 1000000000 --seed 1"


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)

    def birkhoff(self, line, status=0, stdin="", **options):
        done = subprocess.run([BIRKHOFF, *shlex.split(line)], input=stdin, text=True,
                              capture_output=True, timeout=200, **options)
        self.assertEqual(done.returncode, status, f"{line}: {done.stderr}")
        return done

    def shell(self, line, status):
        done = subprocess.run(f"{shlex.quote(BIRKHOFF)} {line}", shell=True, text=True,
                              capture_output=True, timeout=200)
        self.assertEqual(done.returncode, status, f"{line}: {done.stderr}")
        return done

    def values(self, line, **options):
        text = self.birkhoff(line + " --format jsonl", **options).stdout
        return [json.loads(row)["value"] for row in text.splitlines()]

    def start_writing(self, name):
        process = subprocess.Popen([BIRKHOFF, *ENDLESS.split(), "-o", name], text=True,
                                   stderr=subprocess.PIPE)
        self.addCleanup(process.kill)
        partial = Path(name + ".partial")
        while not (partial.exists() and partial.stat().st_size > 200):  # more than a header
            self.assertIsNone(process.poll())
            time.sleep(0.01)
        return process

    def assert_whole_lines(self, name):
        text = Path(name).read_text()
        self.assertTrue(text.endswith("\n"))
        indices = [json.loads(row)["index"] for row in text.splitlines()]
        self.assertEqual(indices, list(range(len(indices))))
        return len(indices)

    def test_the_main_job(self):
        done = self.birkhoff("sample box 32 32 32 -o hexagon.png")
        self.assertEqual(os.listdir(), ["hexagon.png"])
        picture = Path("hexagon.png").read_bytes()
        self.assertEqual(picture[:4], b"\x89PNG")
        seed = done.stderr.split()[-1]
        self.birkhoff(f"sample box 32 32 32 --seed {seed} -o again.png")
        self.assertEqual(Path("again.png").read_bytes(), picture)
        self.assertIn("grid", json.loads(self.birkhoff("info box 32 32 32 --json").stdout)["sweep"])

    def test_jsonl_has_index_rank_and_value(self):
        text = self.birkhoff("sample box 2 3 4 -n 2 --first 7 --seed 1 --format jsonl").stdout
        for index, row in enumerate(map(json.loads, text.splitlines()), 7):
            self.assertEqual(list(row), ["index", "rank", "value"])
            self.assertEqual(row["index"], index)
            self.assertEqual([len(parts) for parts in row["value"]], [3, 3])
            self.assertEqual(row["rank"], sum(map(sum, row["value"])))
        k4 = self.birkhoff("sample matching - --format jsonl", stdin="C~\n").stdout
        self.assertEqual(list(json.loads(k4)), ["index", "value"])

    def test_counts(self):
        for line, stdin, answer in [
            ("box 3 3 3", "", "980\n"),
            ("trinomial 3 -2", "", "3\n"),
            ("box 1 1 2 --q 1/2", "", "7/4\n"),
            ("box 1 2 2 --by-rank", "", "0 1\n1 1\n2 2\n3 1\n4 1\n"),
            ("box 3 3 3 --rank 3 --json", "", '{"count":"6"}\n'),
            ("poset -", FORTY_BELOW_FORTY, f"{2**41 - 1}\n"),
            ("region -", ".XXX\nXXXX\nXXXX\nXXX.\n", "0\n"),
            ("matching -", "C~\nA_\nA?\n", "3\n1\n0\n"),
            ("matching -", "D~{\n", "0\n"),  # K5
            ("matching - --graph 1", "A_\nC~\n", "3\n"),
            ("matching - --degree 2", "a b\nb c\nc d\nd a\n", "1\n"),
            ("matching -", "a b 2\nb c 3\nc d 5\nd a 7\n", "31\n"),
            ("independent - --fugacity 2", "a b\n", "5\n"),
            ("asm 3 --six-vertex 1,2,2", "", "968\n"),
            ("asm 2 --six-vertex 0.5,1/3,6", "", "13\n"),
            ("asm 3 --x 1/2", "", "13/2\n"),
        ]:
            self.assertEqual(self.birkhoff("count " + line, stdin=stdin).stdout, answer, line)

    def test_q_on_matrices_points_to_x(self):
        self.assertIn("--x", self.birkhoff("count asm 3 --q 2").stderr)
        for line in ["count asm 3 --x 2", "count box 1 1 1 --q 2"]:
            self.assertEqual(self.birkhoff(line).stderr, "")

    def test_a_refused_graph_keeps_its_line(self):
        done = self.birkhoff("count matching -", status=2, stdin="C~\nE~~w\nA_\n")
        self.assertEqual(done.stdout, "3\nerror\n1\n")
        self.assertIn("graph 1", done.stderr)

    def test_ideals_are_down_sets(self):
        ideals = self.values("list poset -", stdin="a b\nb c\na c\n")
        self.assertCountEqual(ideals, [[], ["a"], ["a", "b"], ["a", "b", "c"]])

    def test_bad_usage_names_the_cause(self):
        for line, cause in [
            ("frobnicate", "frobnicate"),
            ("sample", "MODEL"),
            ("sample cube 3", "cube"),
            ("sample box 3 3", "box"),
            ("sample box 3 -1 3", "-1"),
            ("sample box 3 3 3x", "3x"),
            ("sample box 3 3 3 --sead 1", "'--sead'; did you mean '--seed'?"),
            ("sample box 3 3 3 --thread=1", "did you mean '--threads'?"),
            ("sample box 3 3 3 -seed 1", "did you mean '--seed'?"),
            ("sample box 3 3 3 --wibble", "'--wibble'; see"),
            ("smaple box 3 3 3", "did you mean 'sample'?"),
            ("aztec 3", "did you mean 'sample aztec'?"),
            ("count Lozenge f", "did you mean 'lozenges'?"),
            ("count perm 3 --help", "did you mean 'permutation'?"),
            ("sample box 3 3 3 -n 1.5e0", "-n"),
            ("sample box 3 3 3 -n 1.000", "-n"),
            ("sample box 3 3 3 -n 2e19", "-n"),
            ("sample box 3 3 3 --seed 1 --seed 2", "--seed"),
            ("sample box 3 3 3 --seed -1", "--seed"),
            ("sample box 3 3 3 --threads 0", "--threads"),
            ("sample box 3 3 3 --timeout nan", "--timeout"),
            ("sample box 3 3 3 --memory lots", "--memory"),
            ("sample box 3 3 3 --q 0", "--q"),
            ("sample box 3 3 3 --q 2 --rank 1", "rank"),
            ("sample box 3 3 3 --degree 2", "--degree"),
            ("sample box 3 3 3 --fugacity 2", "fugacity"),
            ("sample box 3 3 3 --x 2", "--x"),
            ("sample asm 3 --six-vertex 1,2", "three positive numbers"),
            ("sample asm 3 --six-vertex 1,2,3,4", "three positive numbers"),
            ("sample asm 3 --six-vertex 1,0,3", "three positive numbers"),
            ("sample asm 3 --six-vertex 3,2,1 --method cftp", "C >= max(A, B)"),
            ("sample box 3 3 3 -o a.gif", "--format"),
            ("sample box 3 3 3 -n 2 -o a.png", "one sample"),
            ("sample box 3 3 3 -o missing/a.txt", "missing/a.txt"),
            ("sample asm 3 --method kasteleyn", "kasteleyn"),
            ("sample rectangle 3 3", "nothing to sample"),
            ("sample poset absent.txt", "absent.txt"),
        ]:
            done = self.birkhoff(line, status=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual((done.stdout, os.listdir()), ("", []))
        Path("p.txt").write_text("a b\nb a\n")
        self.assertRegex(self.birkhoff("info poset p.txt", 2).stderr, "p.txt: .* a < b < a")

    def test_absurd_sizes_are_refused_before_allocation(self):
        for model in ["box 1000000 1000000 1000000", "boolean 64", "chains 99999 99999 99999",
                      "asm 99999999999999999999999"]:
            done = self.birkhoff("sample " + model, 3, preexec_fn=cap(resource.RLIMIT_AS, 200))
            self.assertIn("limit", done.stderr)

    def test_an_interrupted_run_says_how_to_finish(self):
        Path("a.jsonl").write_text("precious")
        process = self.start_writing("a.jsonl")
        self.assertIn("another run", self.birkhoff("sample asm 3 -o a.jsonl", 2).stderr)
        process.send_signal(signal.SIGINT)
        message = process.communicate()[1]
        self.assertEqual(process.returncode, 3)
        self.assertEqual(Path("a.jsonl").read_text(), "precious")
        written = self.assert_whole_lines("a.jsonl.partial")

        words = shlex.split(message.splitlines()[-1])[1:]
        self.assertEqual(int(words[words.index("-n") + 1]), 10**9 - written)
        words[words.index("-n") + 1] = "2"
        self.birkhoff(shlex.join(words))
        self.assertEqual(list(Path().glob("*.jsonl")), [Path("a.jsonl")])
        subprocess.run(message.splitlines()[-2].split("and then: ")[1], shell=True, check=True)
        whole = self.birkhoff(f"sample asm 20 -n {written + 2} --seed 1 --format jsonl").stdout
        self.assertEqual(Path("a.jsonl").read_text(), whole)

    def test_stopped_arrays_and_packed_files_are_whole_and_can_be_finished(self):
        def load(name):
            with (gzip.open if ".gz" in name else open)(name, "rb") as file:
                if "npy" in name:
                    return np.load(file).tolist()
                return [json.loads(row)["value"] for row in file]

        for name, full_disk in [("a.npy", False), ("b.npy", True), ("c.npy.gz", False),
                                ("d.jsonl.gz", False), ("e.jsonl.gz", True)]:
            if full_disk:
                message = self.birkhoff(f"{ENDLESS} -o {name}", 3,
                                        preexec_fn=cap(resource.RLIMIT_FSIZE, 1 / 4)).stderr
            else:
                process = self.start_writing(name)
                process.send_signal(signal.SIGINT)
                message = process.communicate()[1]
            written = len(load(name + ".partial"))
            self.assertIn(f": {written} of", message)
            words = shlex.split(message.splitlines()[-1])[1:]
            words[words.index("-n") + 1] = "2"
            self.birkhoff(shlex.join(words))
            join = message.splitlines()[-2].split("and then: ")[1]
            subprocess.run(join.replace("python3", sys.executable), shell=True, check=True)
            self.assertEqual(load(name), self.values(f"sample asm 20 -n {written + 2} --seed 1"))

    def test_arrays_hold_the_values_and_are_read_back(self):
        Path("h.txt").write_text("E2 NE2 NW2 W2 SW2 SE2")
        for model in ["box 2 3 4", "box 0 2 2", "aztec 2", "lozenges h.txt", "permutation 4"]:
            line = f"sample {model} -n 300 --seed 1"
            for name in "s.npy", "s.jsonl", "s.txt.gz", "s.npy.gz":
                self.birkhoff(f"{line} -o {name}")
            self.assertEqual(np.load("s.npy").tolist(), self.values(line))
            self.assertEqual(gzip.decompress(Path("s.txt.gz").read_bytes()).decode(),
                             self.birkhoff(line).stdout)
            np.save("columns.npy", np.asfortranarray(np.load("s.npy").astype(">f8")))
            np.save("short.npy", np.load("s.npy").astype(np.int8))
            pictures = {self.birkhoff(f"render {model} --samples {name} --index 299 --format svg")
                        .stdout for name in os.listdir() if name != "h.txt"}
            self.assertEqual(len(pictures), 1, model)
        self.birkhoff("list asm 4 -o all.npy")
        self.assertEqual(np.load("all.npy").tolist(), self.values("list asm 4"))
        self.birkhoff("sample asm 4 -n 0 -o none.npy")
        self.assertEqual(np.load("none.npy").shape, (0, 4, 4))
        self.assertIn("jsonl", self.birkhoff("sample boolean 2 -o b.npy", 2).stderr)
        whole = Path("all.npy").read_bytes()
        for damaged, cause in [(whole[:-1], "cut short after 41"), (whole * 2, "goes on")]:
            Path("bad.npy").write_bytes(damaged)
            self.assertIn(cause, self.birkhoff("audit asm 4 --samples bad.npy", 2).stderr)

    def test_every_reader_takes_gzip(self):
        for name, text in {"g.adjlist.gz": "0 1 2\n1 3\n2 3 4\n3 5\n4 5\n5\n", "p": "a b\n",
                           "w.gz": "a 2\nb 3\n", "r.gz": "XX\nXX\n"}.items():
            Path(name).write_bytes(gzip.compress(text[:3].encode()) +
                                   gzip.compress(text[3:].encode()))
        for line, count in [("matching g.adjlist.gz", 3), ("poset p --weights w.gz", 9),
                            ("region - < r.gz", 2)]:
            self.assertEqual(self.shell("count " + line, 0).stdout, f"{count}\n")
        self.birkhoff("stats asm 3 -n 50 --seed 1 -o s.json.gz")
        self.assertEqual(self.birkhoff("merge s.json.gz").stdout,
                         self.birkhoff("stats asm 3 -n 50 --seed 1").stdout)
        self.birkhoff("sample asm 3 -n 0 -o none.gz")
        self.assertEqual(subprocess.run(["gzip", "-t", "none.gz"]).returncode, 0)

        packed = gzip.compress(b"a b\nb c\n")
        for damaged, status, cause in [
            (packed[:-1], 2, "cut short"), (packed[:-8] + bytes(8), 2, "damaged"),
            (packed + b"c d\n", 2, "damaged"), (gzip.compress(packed), 2, "twice"),
            (gzip.compress(b" " * 2**20) * 257, 3, "256 MiB when unpacked"),
        ]:
            Path("bad").write_bytes(damaged)
            self.assertIn(cause, self.birkhoff("count poset bad", status).stderr)

    def test_conditions_repeat_and_come_from_files(self):
        Path("steps.txt").write_bytes(b"U 1\r\n\r\n U 2 \r\n")
        self.assertEqual(self.values("list dyck 4 --require @steps.txt --forbid 'D 3'"),
                         ["UUUUDDDD"])
        line = "count chains 2 2 --by-rank --require [0,1] --require [1,0]"
        self.assertEqual(self.birkhoff(line).stdout, "3 1\n4 1\n")
        self.assertIn("steps.txt:3: there is no tile 'U 2'",
                      self.birkhoff("count dyck 1 --require @steps.txt", 2).stderr)
        self.birkhoff("count dyck 4 --require @steps.txt -o steps.txt", 2)
        self.birkhoff("count poset - --require @-", 2, stdin="a b\n")
        done = self.birkhoff("count dyck 4 --require 'D 1' --require 'D 2'")
        self.assertEqual(done.stdout, "0\n")
        self.assertIn("no object has 'D 1' and 'D 2'", done.stderr)
        stopped = self.birkhoff(
            ENDLESS + " --forbid 'row [0,0]' --forbid 'row [1,1]' --timeout 0.5 -o a.txt", 3)
        self.assertIn("--forbid 'row [0,0]' --forbid 'row [1,1]'", stopped.stderr)

    def test_an_output_never_replaces_an_input(self):
        files = {"p.txt": "a b\n", "w.txt": "a 2\nb 3\n", "s.svg.partial": '["a"]\n',
                 "s.json": self.birkhoff("stats asm 3 -n 5 --json").stdout}
        for name, text in files.items():
            Path(name).write_text(text)
        os.symlink("p.txt", "soft.txt")
        os.link("p.txt", "hard.txt")
        os.symlink(".", "here")
        names = sorted(os.listdir())
        for line in [
            *(f"sample poset p.txt -o {name}" for name in
              ["p.txt", "./p.txt", "here/p.txt", "soft.txt", "hard.txt", os.path.abspath("p.txt")]),
            *(f"{command} poset soft.txt -o p.txt" for command in
              ["count", "list", "compare", "stats --exact"]),
            "sample poset p.txt --weights w.txt -o w.txt",
            "sample poset - -o p.txt < p.txt",
            "count poset p.txt >> p.txt",
            "verify poset p.txt --report p.txt",
            "audit poset p.txt --samples s.svg.partial --report s.svg.partial",
            "render poset p.txt --samples s.svg.partial -o s.svg",
            "merge s.json -o s.json",
        ]:
            self.assertIn("the same file as", self.shell(line, 2).stderr)
            self.assertEqual({name: Path(name).read_text() for name in files}, files)
            self.assertEqual(sorted(os.listdir()), names)
        for _ in range(2):
            self.birkhoff("count asm 3 -o 3")

    def test_closed_descriptors_damage_no_output(self):
        for closed in ["2>&-", ">&-", "<&-", "<&- >&- 2>&-"]:
            self.shell(f"sample asm 3 -n 5 -o a.jsonl {closed}", 0)
            self.assertEqual(self.assert_whole_lines("a.jsonl"), 5)
        self.shell("verify asm 2 -n 100 --report a.html >&-", 3)
        self.shell("count asm 3 -o /dev/stdout >&-", 2)
        self.assertIn("standard input", self.shell("count poset - <&-", 2).stderr)
        self.assertEqual(os.listdir(), ["a.jsonl"])

    def test_links_are_followed_and_stay(self):
        os.mkdir("far")
        os.symlink("far/second", "first")
        os.symlink("target", "far/second")
        for size, count in [(3, "7\n"), (4, "42\n")]:
            self.birkhoff(f"count asm {size} -o first")
            self.assertEqual(Path("far/target").read_text(), count)
        os.symlink("loop", "loop")
        os.symlink("absent/target", "astray")
        self.birkhoff("count asm 3 -o loop", 2)
        self.birkhoff("count asm 3 -o astray", 2)
        self.assertTrue(all(map(os.path.islink, ["first", "far/second", "loop", "astray"])))

    def test_the_ending_names_the_format(self):
        for line, status, name, text in [
            ("count asm 3", 0, "c.json", '{"count":"7"}\n'),
            ("count asm 3", 0, "c.CSV", "count\n7\n"),
            ("count asm 3", 0, "c.log", "7\n"),
            ("count asm 2 --by-rank", 0, "c.csv", "rank,count\n0,1\n1,1\n"),
            ("count matching -", 2, "c.csv", "graph,count\n0,1\n1,error\n"),
            ("count matching - --by-rank", 2, "c.csv", "graph,rank,count\n0,0,1\n1,,error\n"),
        ]:
            self.birkhoff(f"{line} -o {name}", status, "A_\nE~~w\n")
            self.assertEqual(Path(name).read_text(), text)
        self.assertIn("names png", self.birkhoff("count asm 3 -o c.png", 2).stderr)
        for line, key in [("compare asm 2 -o", "best"),
                          ("verify asm 2 -n 100 --seed 1 --report", "verdict")]:
            self.birkhoff(line + " r.json")
            self.assertIn(key, json.loads(Path("r.json").read_text()))

    def test_ctrl_c_while_reading_is_status_3(self):
        for line in ["count poset -", "info poset -", "sample region - -o a.txt", "merge -",
                     "audit asm 3 --samples -", "render asm 3 --samples -"]:
            for input_ends in [False, True]:
                with subprocess.Popen([BIRKHOFF, *line.split()], stdin=subprocess.PIPE,
                                      stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
                    # This is more than a pipe holds, so the command has begun to read.
                    process.stdin.write(b"\n" * 300_000)
                    process.stdin.flush()
                    process.send_signal(signal.SIGINT)
                    if input_ends:
                        process.stdin.close()
                    self.assertEqual(process.wait(timeout=200), 3, line)
                    self.assertIn(b"interrupted", process.stderr.read())
                    self.assertEqual((process.stdout.read(), os.listdir()), (b"", []))

    def test_a_time_out_ends_even_a_run_that_is_blocked(self):
        with subprocess.Popen([BIRKHOFF, *"count poset - --timeout 0.1".split()],
                              stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertEqual(process.wait(timeout=200), 3)
            self.assertIn(b"time limit", process.stderr.read())

    def test_a_slow_chain_names_a_method_that_works(self):
        done = self.birkhoff("sample poset - --method cftp --timeout 0.5 -o a.jsonl", 3,
                             FORTY_BELOW_FORTY)
        self.assertIn("try --method recursive", done.stderr)
        self.assertEqual(os.listdir(), [])

    def test_a_long_batch_is_told_of_a_much_faster_method(self):
        line = "sample permutation 50 -n 100000000 --seed 1 --threads 1 --timeout 4 -o a.txt"
        self.assertIn("--method direct would draw", self.birkhoff(line, 3).stderr)

    def test_a_time_out_before_any_sample_says_how_to_go_on(self):
        for model, remark in [("boolean 13", "incomplete"),
                              ("box 150 150 150 --rank 1000000 --method cftp", "acceptance rate")]:
            message = self.birkhoff(f"sample {model} --seed 5 --timeout 1", 3).stderr
            self.assertIn(remark, message)
            self.assertIn("--seed 5", message)

    def test_a_kill_damages_nothing(self):
        Path("a.jsonl").write_text("precious")
        process = self.start_writing("a.jsonl")
        process.kill()
        process.communicate()
        self.assertEqual(Path("a.jsonl").read_text(), "precious")

    def test_a_full_disk(self):
        Path("a.jsonl").write_text("precious")
        done = self.birkhoff(ENDLESS + " -o a.jsonl", 3, preexec_fn=cap(resource.RLIMIT_FSIZE, 1))
        self.assertIn(f"{self.assert_whole_lines('a.jsonl.partial')} of", done.stderr)
        self.assertEqual(Path("a.jsonl").read_text(), "precious")
        with open("b.jsonl", "w") as redirected:
            done = subprocess.run([BIRKHOFF, *ENDLESS.split(), "--format", "jsonl"], text=True,
                                  stdout=redirected, stderr=subprocess.PIPE,
                                  preexec_fn=cap(resource.RLIMIT_FSIZE, 1))
        self.assertIn(f"--first {self.assert_whole_lines('b.jsonl')} ", done.stderr)
        self.assertIn("No space left", self.birkhoff("sample asm 3 -o /dev/full", 3).stderr)

    def test_a_closed_pipe_ends_the_run_quietly(self):
        done = subprocess.run(f"{shlex.quote(BIRKHOFF)} {ENDLESS} | head -n 1", shell=True,
                              capture_output=True, text=True, timeout=200)
        self.assertEqual((len(done.stdout.split()), done.stderr), (20, ""))

    def test_a_cap_on_memory(self):
        for line in ["sample box 1000 1000 1000 --method cftp -o a.jsonl",
                     "count box 11 11 11 --method recursive --memory 4G"]:
            done = self.birkhoff(line, 3, preexec_fn=cap(resource.RLIMIT_AS, 150))
            self.assertRegex(done.stderr, "memory|thread")
            self.assertEqual(os.listdir(), [])

    def watch(self, line, **options):
        """Starts a command with standard error on a terminal, and yields all that it has shown."""
        ours, theirs = pty.openpty()
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, **options}
        process = subprocess.Popen(
            [BIRKHOFF, *line.split()], stderr=theirs,
            **{name: theirs if value == "terminal" else value for name, value in options.items()})
        os.close(theirs)
        shown = ""
        try:
            while True:
                shown += os.read(ours, 1 << 16).decode()
                yield shown
        except OSError:  # the command has ended
            return
        finally:
            process.kill()
            process.wait()
            os.close(ours)

    def assert_shows(self, line, pattern, **options):
        shown = ""
        with contextlib.closing(self.watch(line + " --timeout 60", **options)) as screens:
            for shown in screens:
                if re.search(pattern, shown):
                    return
        self.fail(f"{line} showed {shown[-500:]!r}")

    def test_progress_has_the_method_the_samples_and_the_time_left(self):
        for command in ["sample", "stats", "verify"]:
            self.assert_shows(
                f"{command} asm 9 -n 100000000 --seed 1 --threads 1"
                + " --method cftp" * (command != "verify"),
                r"\r\d+ s: cftp: [1-9]\d* of 100000000 samples, about \d+ (s|min|h|days) left")

    def test_progress_estimates_the_first_pass_of_the_chain(self):
        self.assert_shows("sample asm 1000 --seed 1 --threads 1",
                          r"cftp: 0 of 1 samples, step \d+ of \d+, about \d+ (s|min|h) left")

    def test_progress_runs_on_while_nothing_reports(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.assert_shows("count poset -", r"\r(\d+) s: reading the input.*\r(?!\1 )\d+ s: reading",
                          stdin=reader)

    def test_progress_is_erased_before_results_and_errors(self):
        *_, shown = self.watch("sample asm 150 -n 1000000 --seed 1 --method cftp --threads 1 "
                               "--format jsonl --timeout 2", stdout="terminal")
        self.assertIn(" s: ", shown)
        self.assertIn("the time limit was reached", shown)
        # Each line of progress is followed by another, or is erased.
        self.assertNotRegex(shown, r"\033\[K\r(?!\r\d+ s: |\033\[K)")
        # And none starts in the middle of a sample.
        self.assertNotRegex(shown, r"[^\n\rK]\r\d+ s: ")

    def test_progress_spares_what_is_being_typed(self):
        *_, shown = self.watch("count poset - --timeout 0.1", stdin="terminal")
        self.assertEqual(shown.count("\r"), 1, shown)

    def test_labels_stay_text(self):
        labels = ['<b>&"', "=1+1"]
        Path("p.json").write_text(json.dumps([labels]))
        self.assertIn(labels, self.values("list poset p.json"))
        svg = ElementTree.fromstring(self.birkhoff("sample poset p.json --format svg").stdout)
        self.assertLessEqual(set(labels), {element.text for element in svg.iter()})

    def test_help_and_version(self):
        self.assertIn("birkhoff sample box 32 32 32", self.birkhoff("--help").stdout)
        self.assertIn("--timeout", self.birkhoff("sample --help").stdout)
        self.assertIn("stream version 2", self.birkhoff("--version").stdout)
        for line in ["sample lozenges --help", "help sample lozenges", "sample -h lozenges f"]:
            text = self.birkhoff(line).stdout
            self.assertRegex(text, r"(?s)sample lozenges FILE.*E3 NE3.*--seed.*--rank")
            self.assertNotIn("--periodic", text)
        self.assertIn("--periodic", self.birkhoff("count aztec --help").stdout)

    def test_whole_numbers_may_have_exponents(self):
        self.assertEqual(self.values("sample dyck 1e1 -n 2.5e2 --first 1E3 --seed 1"),
                         self.values("sample dyck 10 -n 250 --first 1000 --seed 1"))


def cap(kind, mebibytes):
    return lambda: resource.setrlimit(kind, (int(mebibytes * 2**20),) * 2)


if __name__ == "__main__":
    unittest.main()
