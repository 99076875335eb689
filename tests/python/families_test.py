"""Every family, weight and kind of input, against the command line and known counts."""

import json
import math
import os
import pickle
import subprocess
import sys
import tempfile
import unittest
import warnings
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np

import birkhoff as bk

BIRKHOFF = os.path.abspath(sys.argv.pop(1))

FENCE = [("a", "c"), ("b", "c"), ("b", "d")]
LADDER = [("a", "b"), ("b", "c"), ("d", "e"), ("e", "f"), ("a", "d"), ("b", "e"), ("c", "f")]
DIVISORS = [(str(a), str(b)) for a, b in [(1, 2), (1, 3), (2, 4), (2, 6), (3, 6), (4, 12), (6, 12)]]
HEXAGON = [(0, 0, 2), (1, 0, 1), (1, 0, 2), (0, 1, 1), (0, 1, 2), (1, 1, 1)]
PERIODIC = ([[1, "1/2"], [0.5, 1]], np.ones((2, 2)))
DEGREES = {"b": 2, "e": 2}

FILES = {
    "fence.json": json.dumps(FENCE),
    "ladder.json": json.dumps(LADDER),
    "divisors.json": json.dumps(DIVISORS),
    "hexagon.json": json.dumps({"triangles": HEXAGON}),
    "lags.txt": "0 <= a <= 2\nb <= 3\na < b\nc = 1\n",
    "ring.txt": "XXX\nX.X\nXXX\n",
    "periodic.txt": "horizontal\n1 1/2\n1/2 1\nvertical\n1 1\n1 1\n",
    "vertices.txt": "a 3\nc 1/2\n",
    "edges.txt": "b a 5\n",
    "degrees.txt": "b 2\ne 2\n",
    "two.g6": "A_\nCr\n",
}


def models():
    """The command line's words, and the same model in Python, in one or more ways."""
    return [
        ("box 2 3 4", bk.Box(2, 3, 4)),
        ("box 0 3 4", bk.Box(0, 3, 4)),
        ("box 3 3 3 --q 0.9", bk.Box(3, 3, 3, q=0.9), bk.Box(3, 3, 3, q=Fraction(9, 10))),
        ("box 3 3 3 --rank 7", bk.Box(3, 3, np.int64(3), rank=7)),
        ("box 3 3 2 --inner 2,1", bk.Box(3, 3, 2, inner=(2, 1)),
         bk.Box(3, 3, 2, inner=np.array([2, 1, 0]))),
        ("box 4 4 4 --symmetry tspp", bk.Box(4, 4, 4, symmetry="tspp")),
        ("box 3 2 2 --symmetry scpp", bk.Box(3, 2, 2, symmetry="scpp")),
        ("asm 5 --symmetry ht", bk.Asm(5, symmetry="ht")),
        ("tableaux 4 --shape 3,1,1", bk.Tableaux(4, [3, 1, 1]), bk.Tableaux(4, (3, 1, 1, 0))),
        ("tableaux 3 --shape 3,2,2 --inner 2,2", bk.Tableaux(3, [3, 2, 2], inner=[2, 2])),
        ("poset fence.json", bk.Poset(FENCE), bk.Poset("fence.json"), bk.Poset(iter(FENCE)),
         bk.Poset(nx.DiGraph(FENCE)), bk.Poset(np.array(FENCE))),
        ("poset fence.json --weights vertices.txt", bk.Poset(FENCE, weights={"a": 3, "c": "1/2"}),
         bk.Poset(FENCE, weights=Path("vertices.txt"))),
        ("heights lags.txt", bk.Heights({"a": (0, 2), "b": (None, 3), "c": 1}, [("a", "b", -1)]),
         bk.Heights("lags.txt"), bk.Heights(FILES["lags.txt"]),
         bk.Heights([("a", 0, 2), ("b", -math.inf, 3.0), ("c", 1, 1)], iter([["a", "b", -1]]))),
        ("heights lags.txt --weights vertices.txt",
         bk.Heights("lags.txt", weights={"a": 3, "c": "1/2"})),
        ("lattice divisors.json", bk.Lattice(DIVISORS)),
        ("chains 2 2 3", bk.Chains(2, 2, 3)),
        ("chains 3", bk.Chains(3)),
        ("boolean 3", bk.Boolean(3)),
        ("asm 4", bk.Asm(4)),
        ("asm 4 --six-vertex 1,1/2,2", bk.Asm(4, six_vertex=(1, 0.5, 2)),
         bk.Asm(4, six_vertex=np.array([1, 0.5, 2]))),
        ("asm 4 --x 1/3", bk.Asm(4, x="1/3")),
        ("aztec 3", bk.Aztec(3)),
        ("aztec 0", bk.Aztec(0)),
        ("rectangle 4 4 --periodic periodic.txt", bk.Rectangle(4, 4, periodic=PERIODIC),
         bk.Rectangle(4, 4, periodic=dict(zip(["horizontal", "vertical"], PERIODIC))),
         bk.Rectangle(4, 4, periodic="periodic.txt")),
        ("region ring.txt", bk.Region("ring.txt"), bk.Region(iter(["XXX", "X.X", "XXX"])),
         bk.Region(FILES["ring.txt"]), bk.Region(np.arange(9).reshape(3, 3) != 4)),
        ("lozenges hexagon.json", bk.Lozenges(HEXAGON), bk.Lozenges("hexagon.json")),
        ("matching ladder.json", bk.Matching(LADDER), bk.Matching(LADDER + [("b", "a")])),
        ("matching ladder.json --weights edges.txt", bk.Matching(LADDER, weights={("b", "a"): 5}),
         bk.Matching([("a", "b", 5)] + LADDER[1:]), bk.Matching(LADDER, weights="edges.txt")),
        ("matching ladder.json --degrees degrees.txt", bk.Matching(LADDER, degree=DEGREES),
         bk.Matching(LADDER, degree="degrees.txt")),
        ("matching ladder.json --degree 2", bk.Matching(LADDER, degree=2)),
        ("matching two.g6 --graph 1", bk.Matching("two.g6", index=1, format="graph6")),
        ("independent ladder.json --fugacity 2", bk.Independent(LADDER, fugacity=2)),
        ("independent ladder.json --weights vertices.txt",
         bk.Independent(LADDER, weights={"a": 3, "c": 0.5})),
        ("paths 3 3 --lower EENENN --upper NENENE", bk.Paths(3, 3, lower="EENENN", upper="NENENE")),
        ("dyck 5", bk.Dyck(5)),
        ("motzkin 5", bk.Motzkin(5)),
        ("trinomial 5 -2", bk.Trinomial(5, -2)),
        ("permutation 5 --q 1/2", bk.Permutation(5, q="1/2")),
    ]


def command(words):
    return subprocess.check_output([BIRKHOFF, *words.split()], text=True, stderr=subprocess.DEVNULL)


def plain(value):
    return json.loads(json.dumps(value, default=np.ndarray.tolist))


def setUpModule():
    os.chdir(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    for name, text in FILES.items():
        Path(name).write_text(text)


class FamiliesTest(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings(action="ignore", category=bk.InputNote))

    def test_samples_and_counts_are_the_commands(self):
        for words, *ways in models():
            lines = command(f"sample {words} -n 12 --seed 7 --first 3 --format jsonl").splitlines()
            records = [json.loads(line) for line in lines]
            count = Fraction(command(f"count {words}"))
            for model in [*ways, pickle.loads(pickle.dumps(ways[-1]))]:
                with self.subTest(words):
                    samples = model.sample(12, seed=7, first=3)
                    self.assertEqual(plain(samples), [record["value"] for record in records])
                    self.assertEqual([model.rank(sample) for sample in samples],
                                     [record.get("rank") for record in records])
                    self.assertEqual(plain(model.sample(seed=7, first=4)), records[1]["value"])
                    self.assertEqual(len(model.sample(0, seed=7)), 0)
                    self.assertEqual(model.count(), count)

    def test_every_family_of_the_command_is_there(self):
        manual = command("manual").split("## Models")[1].split("##")[0]
        families = {line.split("`")[1].split()[0] for line in manual.splitlines() if "`" in line}
        self.assertEqual(families, {kind.__name__.lower() for kind in bk.Model.__subclasses__()})
        self.assertEqual(families, {words.split()[0] for words, *_ in models()})

    def test_every_method_is_the_commands(self):
        for method in ["cftp", "recursive", "kasteleyn", "direct"]:
            lines = command(f"sample aztec 4 -n 5 --seed 2 --method {method} --format jsonl")
            self.assertEqual(plain(bk.Aztec(4).sample(5, seed=2, method=method, threads=2)),
                             [json.loads(line)["value"] for line in lines.splitlines()])
        line = command("sample aztec 4 --seed 2 --exact-arithmetic --format jsonl")
        self.assertEqual(plain(bk.Aztec(4).sample(seed=2, exact_arithmetic=True)),
                         json.loads(line)["value"])
        for method in ["formula", "recursive", "kasteleyn"]:
            self.assertEqual(bk.Box(3, 3, 3).count(method), 980)

    def test_every_family_lists_draws_and_audits_its_objects(self):
        for words, model, *_ in models():
            with self.subTest(words):
                objects = model.list()
                self.assertIn(plain(model.sample(seed=1)), plain(objects))
                self.assertIn("<svg", model.picture(objects[-1]).svg())
                self.assertNotEqual(model.audit(model.sample(20, seed=1)).verdict, "fail")
                self.assertAlmostEqual(sum(p for p, _ in model.stats(20, seed=1).ranks.values()),
                                       0 if model.rank(objects[0]) is None else 1)

    def test_counts_are_exact(self):
        self.assertIs(type(bk.Box(3, 3, 3).count()), int)
        self.assertEqual(bk.Aztec(200).count(), 2**(200 * 201 // 2))  # over 4300 digits
        self.assertEqual(bk.Dyck(30).count(), math.comb(60, 30) // 31)
        self.assertEqual(bk.Permutation(3).count_by_rank(), [1, 2, 2, 1])
        self.assertEqual(bk.Permutation(3, q=0.1).count(), Fraction(1221, 1000))
        self.assertEqual(bk.Rectangle(3, 3).count(), 0)


class SagePoset:
    """The part of Sage's interface that the module uses."""

    def __iter__(self):
        return iter([1, 2, 3, 6, 7])

    def cover_relations(self):
        return [[1, 2], [1, 3], [2, 6], [3, 6]]


class LabelsTest(unittest.TestCase):
    def test_the_callers_own_objects_come_back(self):
        labels = [1, "1", (0, 1), frozenset([2]), object(), None, "", '<b>&"\n', "\udc80"]
        chain = bk.Poset(zip(labels, labels[1:]))
        self.assertEqual(sorted(chain.list(), key=len), [labels[:k] for k in range(10)])
        self.assertEqual(chain.rank({"1", 1}), 2)
        self.assertEqual(chain.rank(labels), 9)
        self.assertIn("&lt;b&gt;", chain.picture(labels).svg())
        self.assertEqual(list(chain.stats(exact=True).tiles), labels)

    def test_a_label_that_only_prints_alike_is_unknown(self):
        with self.assertRaisesRegex(bk.InputError, "does not exist"):
            bk.Poset([("1", "2")]).rank([1])

    def test_networkx(self):
        board = nx.grid_2d_graph(4, 4)
        self.assertEqual(bk.Matching(board).count(), 36)
        self.assertTrue(nx.is_perfect_matching(board, set(bk.Matching(board).sample(seed=1))))
        self.assertEqual(bk.Independent(nx.empty_graph(5)).count(), 32)
        with self.assertRaisesRegex(bk.InputError, "undirected"):
            bk.Poset(board)

    def test_weights_stay_with_their_edges(self):
        square = nx.cycle_graph("pqrs")
        square.edges["s", "r"]["weight"] = 3
        tiles = bk.Matching(square).stats(exact=True).tiles
        self.assertEqual({"".join(edge): tile.value for edge, tile in tiles.items()},
                         {"pq": 0.75, "rs": 0.75, "qr": 0.25, "ps": 0.25})
        self.assertEqual(bk.Matching(nx.to_dict_of_dicts(square)).count(), 4)
        self.assertEqual(bk.Matching(square, weights={}).count(), 2)

    def test_elements_in_no_relation_count(self):
        self.assertEqual(bk.Poset(SagePoset()).count(), 12)
        self.assertEqual(bk.Poset([(1, 2), (2, 2)], elements=[3]).count(), 6)
        self.assertEqual(bk.Poset({1: [2], 3: []}).count(), 6)
        self.assertEqual(bk.Poset([]).list(), [[]])

    def test_conditions_take_tiles_in_any_of_their_forms(self):
        Path("tiles.txt").write_text("[0,0] [0,1]\n")
        for tiles in ("[0,0] [0,1]", [((0, 1), (0, 0))], np.array([[[0, 0], [0, 1]]]),
                      Path("tiles.txt")):
            self.assertEqual(bk.Rectangle(2, 5, require=tiles).count(), 3)
            self.assertEqual(bk.Rectangle(2, 5, forbid=tiles).count(), 5)
        self.assertEqual(bk.Matching(LADDER, require=[("e", "b")], forbid=["a b"]).count(), 1)
        self.assertEqual(bk.Poset([((0, 1), 2), (2, "2")], require=[2], forbid=["2"]).list(),
                         [[(0, 1), 2]])
        self.assertEqual(bk.Chains(2, 2, require=[(0, 1)]).count_by_rank(), [0, 0, 1, 1, 1])
        pinned = pickle.loads(pickle.dumps(bk.Boolean(2, require=[1])))
        self.assertEqual((pinned.count(), repr(pinned)), (3, "Boolean(2, require=['1'])"))
        with self.assertRaisesRegex(bk.InputError, "no tile 7"):
            bk.Poset([(1, 2)], require=[7])

    def test_a_pickle_needs_no_file(self):
        Path("gone.txt").write_text("a b\n")
        saved = pickle.dumps(bk.Poset("gone.txt"))
        os.remove("gone.txt")
        self.assertEqual(pickle.loads(saved).count(), 3)


if __name__ == "__main__":
    unittest.main()
