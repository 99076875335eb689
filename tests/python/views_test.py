"""Heights, paths and particles meet their definitions, and are the same wherever they come out."""

import collections
import contextlib
import itertools
import json
import os
import pickle
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas as pd

import birkhoff as bk

BIRKHOFF = os.path.abspath(sys.argv.pop(1))
VIEWS = ("heights", "paths", "particles")
RING = ["XXXXX", "XXXXX", "XX.XX", "XXXXX", "XXXXX"]
CORED = "E3 NE5 NW3 W5 SW3 SE5\n(0,3) NE2 W2 SE2\n"


def run(words):
    return subprocess.run([BIRKHOFF, *words.split()], capture_output=True)


def command(words):
    done = run(words)
    assert done.returncode == 0, (words, done.stderr)
    return done.stdout


def frozen(rows):
    """As nested tuples, with None for NaN."""
    if isinstance(rows, (list, np.ndarray)):
        return tuple(map(frozen, rows))
    return None if rows is None or rows != rows else int(rows)


def steps_of(path):
    return {tuple(step) for step in np.diff(path, axis=0).tolist()}


def setUpModule():
    folder = unittest.enterModuleContext(tempfile.TemporaryDirectory())
    unittest.enterModuleContext(contextlib.chdir(folder))


class DefinitionsTest(unittest.TestCase):
    def assert_disjoint(self, paths, steps):
        points = [tuple(point) for path in paths for point in path.tolist()]
        self.assertEqual(len(points), len(set(points)))
        self.assertLessEqual(set().union(*map(steps_of, paths)), steps)

    def assert_distinct(self, views, count):
        self.assertEqual(len(set(frozen(views))), count)

    def assert_interlaced(self, rows):
        """For rows that increase."""
        self.assertEqual([len(row) for row in rows], list(range(1, len(rows) + 1)))
        for short, long in zip(rows, rows[1:]):
            self.assertTrue((long[:-1] <= short).all() and (short <= long[1:]).all())

    def test_a_diamond_is_n_schroeder_paths_with_the_top_one_first(self):
        self.assert_distinct(bk.Aztec(3).list(view="paths"), 2**6)
        for n in (1, 2, 3, 4, 100, 101):
            paths = bk.Aztec(n).sample(seed=1, view="paths")
            self.assert_disjoint(paths, {(0, 2), (1, 1), (-1, 1)})
            self.assertEqual([(*path[0], *path[-1]) for path in paths],
                             [(n + i, i, n + i, 2 * n - i) for i in range(n)])

    def test_the_paths_of_a_region_with_a_hole_give_back_its_dominoes(self):
        ring = bk.Region(RING)
        tilings = ring.list()
        self.assert_distinct(ring.paths(tilings), 196)
        for tiling, paths in zip(tilings, ring.paths(tilings)):
            self.assert_disjoint(paths, {(0, 2), (1, 1), (-1, 1)})
            crossed = {tuple(sorted([(r, c), (s, d - 1)])) for path in paths
                       for (r, c), (s, d) in itertools.pairwise(path.tolist())}
            north = {((r, c), (s, d)) for (r, c), (s, d) in frozen(tiling)
                     if r == s and (r + c) % 2 == 0}
            self.assertEqual(crossed | north, set(frozen(tiling)))

    def test_a_diamond_has_the_same_paths_and_particles_as_a_region(self):
        for n in (3, 4):
            cells = [[int(abs(2 * r + 1 - 2 * n) + abs(2 * c + 1 - 2 * n) <= 2 * n)
                      for c in range(2 * n)] for r in range(2 * n)]
            tilings = bk.Aztec(n).sample(5, seed=1)
            for view in VIEWS:
                self.assertEqual(frozen(getattr(bk.Region(cells), view)(tilings)),
                                 frozen(getattr(bk.Aztec(n), view)(tilings)))

    def test_a_diamonds_particles_are_monotone_triangles_counted_by_2_to_their_ones(self):
        """Elkies, Kuperberg, Larsen and Propp."""
        matrices = bk.Asm(4).list()
        self.assertEqual(collections.Counter(frozen(bk.Aztec(4).list(view="particles"))),
                         {frozen(triangle): 2**(matrix == 1).sum()
                          for matrix, triangle in zip(matrices, bk.Asm(4).particles(matrices))})

    def test_thurstons_heights_step_by_1_round_a_domino_and_3_across(self):
        for model in (bk.Aztec(7), bk.Rectangle(6, 9)):
            tiling = model.sample(seed=2)
            heights = model.heights(tiling)
            down, along = np.abs(np.diff(heights, axis=0)), np.abs(np.diff(heights, axis=1))
            for (r, c), (s, d) in tiling:
                self.assertEqual(down[r, d] if r == s else along[s, c], 3)
            self.assertEqual((down == 3).sum() + (along == 3).sum(), len(tiling))
            self.assertEqual(set(frozen(down.ravel())) - {None}, {1, 3})

    def test_a_box_is_a_gelfand_tsetlin_pattern_and_a_path_for_each_row(self):
        box = bk.Box(2, 3, 2)
        for view in VIEWS:
            self.assert_distinct(box.list(view=view), 50)
        for a, b, c in (2, 3, 2), (60, 40, 50):
            box = bk.Box(a, b, c)
            parts = box.sample(seed=1)
            pattern, paths = box.particles(parts), box.paths(parts)
            self.assert_interlaced([row[::-1] for row in pattern])
            self.assertEqual(pattern[-1].tolist(), [c] * a + [0] * b)
            self.assertEqual(sum(row.sum() for row in pattern), parts.sum() + c * a * (a + 1) // 2)
            self.assert_disjoint(paths, {(0, 1), (1, 1)})
            self.assertEqual([(*path[0], *path[-1]) for path in paths],
                             [(i, 0, i + c, b + c) for i in range(a)])
            np.testing.assert_array_equal(box.heights(parts), parts)

    def test_lozenge_paths_end_on_a_hole_and_the_particles_are_the_other_sides(self):
        cored = bk.Lozenges(CORED)
        for tiling in cored.sample(20, seed=1):
            paths = cored.paths(tiling)
            self.assert_disjoint(paths, {(0, 1), (-1, 1)})
            self.assertEqual([tuple(path[0]) for path in paths],
                             [(0, 0), (1, 0), (2, 0), (-2, 5), (-1, 5)])
            self.assertEqual({path[-1, 1] for path in paths}, {8})
            bases = {(n, j) for n, j, kind in tiling.reshape(-1, 3).tolist() if kind == 1}
            others = bases - {tuple(point) for path in paths for point in path.tolist()}
            self.assertEqual(frozen(cored.particles(tiling)), tuple(
                tuple(sorted(n for n, j in others if j == line))
                for line in sorted({j for _, j in others}, reverse=True)))
        hexagon = bk.Lozenges("E2 NE2 NW2 W2 SW2 SE2\n")
        for view in VIEWS:
            self.assert_distinct(hexagon.list(view=view), 20)

    def test_a_matrix_is_a_monotone_triangle_and_osculating_paths(self):
        for view in VIEWS:
            self.assert_distinct(bk.Asm(4).list(view=view), 42)
        for n in (1, 5, 30):
            model = bk.Asm(n)
            matrix = model.sample(seed=3)
            self.assert_interlaced(model.particles(matrix))
            self.assertEqual(frozen(model.particles(matrix)),
                             frozen([np.flatnonzero(row) + 1 for row in matrix.cumsum(0)]))
            np.testing.assert_array_equal(model.heights(matrix),
                                          np.pad(matrix.cumsum(0).cumsum(1), (1, 0)))
            turns, edges = np.zeros_like(matrix), []
            for i, path in enumerate(model.paths(matrix)):
                self.assertEqual((*path[0], *path[-1]), (i, 0, n - 1, n - 1 - i))
                self.assertLessEqual(steps_of(path), {(0, 1), (1, 0)})
                down = np.diff([i, *path[:, 0], n])
                turns[tuple(path.T)] += np.diff(down)
                edges += itertools.pairwise(frozen(path))
            np.testing.assert_array_equal(turns, matrix)
            self.assertEqual(len(edges), len(set(edges)))

    def test_a_word_is_one_path(self):
        self.assertEqual(frozen(bk.Dyck(2).paths("UUDD")),
                         (((0, 0), (1, 1), (2, 2), (3, 1), (4, 0)),))
        self.assertEqual(frozen(bk.Paths(1, 1).paths(["NE"])), ((((0, 0), (0, 1), (1, 1)),),))
        self.assertEqual(frozen(bk.Motzkin(3).heights("UFD")), ((0, 1, 1, 0),))

    def test_empty_objects_and_batches(self):
        for model in bk.Aztec(0), bk.Asm(0), bk.Box(0, 0, 0), bk.Rectangle(0, 5):
            self.assertEqual(model.paths(model.sample(seed=1)), [])
            self.assertEqual(model.particles(model.sample(2, seed=1)), [[], []])
            self.assertEqual(len(model.heights(model.sample(3, seed=1))), 3)
        self.assertEqual(bk.Aztec(2).paths(bk.Aztec(2).sample(0, seed=1)), [])
        self.assertEqual(bk.Rectangle(3, 3).list(view="paths"), [])


class InterfaceTest(unittest.TestCase):
    def test_every_way_to_a_view_agrees(self):
        Path("cored.txt").write_text(CORED)
        for words, model in [("aztec 3", bk.Aztec(3)), ("asm 4", bk.Asm(4)),
                             ("box 2 3 4", bk.Box(2, 3, 4)),
                             ("lozenges cored.txt", bk.Lozenges("cored.txt"))]:
            samples = model.sample(4, seed=1)
            command(f"sample {words} -n 4 --seed 1 -o saved.txt")
            for view in VIEWS:
                with self.subTest(words=words, view=view):
                    self.check_ways(words, model, samples, view)

    def check_ways(self, words, model, samples, view):
        expected = frozen(model.sample(4, seed=1, view=view))
        see = getattr(model, view)
        for given in samples, samples.tolist(), iter(samples), list(samples), "saved.txt":
            self.assertEqual(frozen(see(given)), expected)
        self.assertEqual(frozen(see(samples[2].tolist())), expected[2])

        draw = f"sample {words} -n 4 --seed 1 --view {view}"
        convert = f"render {words} --samples saved.txt --view {view}"
        lines = command(f"{draw} --format jsonl")
        self.assertEqual(command(f"{convert} --format jsonl"), lines)
        records = list(map(json.loads, lines.splitlines()))
        self.assertEqual(list(records[0]), ["index", "rank", view])
        self.assertEqual(frozen([record[view] for record in records]), expected)

        text = command(f"{draw} --format text").decode()
        self.assertEqual(expected, tuple(
            tuple(tuple(None if word == "." else frozen(json.loads(word))
                        for word in line.replace("(", "[").replace(")", "]").split())
                  for line in block.splitlines()) for block in text.split("\n\n")[:-1]))

        command(f"{convert} -o views.npy")
        self.assertEqual(command(f"{draw} --format npy"), Path("views.npy").read_bytes())
        for padded, rows in zip(frozen(np.load("views.npy")), expected, strict=True):
            for long, row in zip(padded, rows, strict=True):
                self.assertEqual(long[:len(row)], row)
                self.assertLessEqual(set(long[len(row):]), {None, (None, None)})

        picture = pickle.loads(pickle.dumps(model.picture(samples[2], view=view)))
        self.assertEqual(command(f"{convert} --index 2"), picture.svg().encode())
        self.assertNotEqual(model.picture(samples[2]).svg(), picture.svg())

    def test_dominoes_may_come_in_any_order(self):
        tilings = bk.Aztec(4).sample(3, seed=1)
        self.assertEqual(frozen(bk.Aztec(4).paths(tilings[:, ::-1, ::-1])),
                         frozen(bk.Aztec(4).paths(tilings)))

    def test_a_frame_is_a_matrix_or_has_one_in_each_row_and_short_rows_get_a_note(self):
        box = bk.Box(2, 2, 2)
        self.assertEqual(box.heights(pd.DataFrame([[2, 1], [1, 0]])).shape, (2, 2))
        self.assertEqual(box.heights(pd.DataFrame([[2, 1, 1, 0]] * 3)).shape, (3, 2, 2))
        with self.assertWarns(bk.InputNote):
            self.assertEqual(frozen(box.heights([[2, 1], [1]])), ((2, 1), (1, 0)))

    def test_symmetric_and_conditioned_objects_have_the_views_of_plain_ones(self):
        for model, plain in [(bk.Box(4, 4, 4, symmetry="tspp"), bk.Box(4, 4, 4)),
                             (bk.Asm(5, symmetry="vs"), bk.Asm(5)),
                             (bk.Aztec(3, forbid="[0,2] [0,3]"), bk.Aztec(3))]:
            for view in VIEWS:
                self.assertEqual(frozen(model.sample(3, seed=1, view=view)),
                                 frozen(getattr(plain, view)(model.sample(3, seed=1))))

    def test_the_heights_are_those_of_stats(self):
        for model in bk.Aztec(3), bk.Region(["..XX", "..XX"]), bk.Lozenges(CORED):
            np.testing.assert_allclose(model.heights(model.sample(9, seed=1)).mean(0),
                                       model.stats(9, seed=1).array("heights")[0])

    def test_saved_samples_have_the_statistics_of_their_run(self):
        for words in "aztec 3", "permutation 5", "boolean 3", "box 3 3 3 --rank 5":
            command(f"sample {words} -n 50 --seed 1 -o saved.txt")
            command(f"stats {words} --samples saved.txt -o saved.json")
            table = command(f"stats {words} -n 50 --seed 1 --format csv")
            self.assertEqual(command(f"stats {words} --samples saved.txt --format csv"), table)
            self.assertEqual(command("merge saved.json --format csv"), table)
        self.assertIn(b"50 saved samples", command("merge saved.json"))
        for model in bk.Asm(4), bk.Poset([(1, 2), (1, 3)]):
            self.assertEqual(model.stats(samples=model.sample(30, seed=1)).csv(),
                             model.stats(30, seed=1).csv())

    def test_what_cannot_be_done_is_refused(self):
        Path("bad.txt").write_text("[[1,0],[0,1]]\n[[1,1],[0,0]]\n")
        Path("none.txt").write_text("")
        for words, status, message in [
            ("sample boolean 2 --view paths", 2, "have no paths"),
            ("list permutation 3 --view heights", 2, "have no heights"),
            ("sample dyck 2 --view particles", 2, "have no particles"),
            ("sample asm 2 --view height", 2, "the views are"),
            ("sample box 1 1000000 1 --view particles", 3, "the particles"),
            ("render asm 2 --samples bad.txt --view paths --format text", 2, "bad.txt:2: not an"),
            ("stats asm 2 --samples bad.txt", 2, "bad.txt:2: not an object"),
            ("stats asm 2 --rank 1 --samples bad.txt", 2, "bad.txt:1: .* rank is not 1"),
            ("stats asm 2 --samples none.txt", 2, "no sample"),
            ("stats asm 2 --samples bad.txt -n 1", 2, "takes no -n"),
            ("sample asm 2 --rotate 45", 2, "is for pictures"),
            ("sample asm 2 --size 8cm -o a.pdf", 2, "--size needs"),
            ("sample rectangle 2 200 --size x1000 -o a.png", 2, "a side has at most"),
            ("stats asm 2 --exact --palette ff0000 -o a.png", 2, "needs 2 colours"),
        ]:
            done = run(words)
            self.assertEqual(done.returncode, status, words)
            self.assertRegex(done.stderr.decode(), message)
        with self.assertRaisesRegex(bk.InputError, "samples:2: not an object"):
            bk.Asm(2).heights(np.array([[[1, 0], [0, 1]], [[1, 1], [0, 0]]]))

    def test_a_figure_is_the_commands_and_an_array(self):
        diamond = bk.Aztec(4)
        picture = diamond.picture(diamond.sample(seed=1), size=(300, 200), rotate=-45,
                                  palette=["#f00", "#0f0", "#00f", "#123456"])
        words = "--size 300x200 --rotate -45 --palette f00,0f0,00f,123456"
        self.assertEqual(picture.pdf(), command(f"sample aztec 4 --seed 1 {words} --format pdf"))
        pixels = np.asarray(picture)
        self.assertEqual((pixels.shape, pixels.dtype), ((200, 300, 3), np.uint8))
        self.assertIn([0x12, 0x34, 0x56], pixels.reshape(-1, 3).tolist())
        self.assertEqual(diamond.stats(exact=True).picture(labels=False, size=400).svg().encode(),
                         command("stats aztec 4 --exact --no-labels --size 400 --format svg"))

    def test_a_caption_abridges_a_long_weight(self):
        for q, shown in (0.9672161004820059, "0.967216\u2026;"), (0.967, "0.967;"), ("2/3", "2/3;"):
            self.assertIn("q = " + shown, bk.Asm(2, q=q).stats(exact=True).picture().svg())


if __name__ == "__main__":
    unittest.main()
