"""The containers of Python and of its libraries as inputs, and errors in Python's words."""

import sys
import tempfile
import unittest
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

import birkhoff as bk

del sys.argv[1]

SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]
HEAVY = [(0, 1, 5), (1, 2, 1), (2, 3, 0.5), (3, 0, 1)]  # its matchings weigh 5/2 and 1
K4 = [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]
DRESSING = [("socks", "shoes"), ("trousers", "shoes")]
RING = np.arange(9).reshape(3, 3) != 4


class Arraylike:
    def __init__(self, values):
        self.values = np.array(values)

    def __array__(self, dtype=None, copy=None):
        return self.values


class InputsTest(unittest.TestCase):
    def read(self, family, source, note=None, **keywords):
        """The model. It must come with a note that has these words, or with none."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", bk.InputNote)
            model = family(source, **keywords)
        notes = [w for w in caught if w.category is bk.InputNote]
        said = " | ".join(str(w.message) for w in notes)
        self.assertNotIn("--", said)
        self.assertLessEqual({w.filename for w in notes}, {__file__})
        if note is None:
            self.assertEqual(said, "")
        else:
            self.assertIn(note, said)
        return model

    def check(self, family, count, sources, note=None, **keywords):
        for number, source in enumerate(sources):
            with self.subTest(number=number, source=source):
                self.assertEqual(self.read(family, source, note, **keywords).count(), count)

    def test_views_of_networkx(self):
        cycle, multi = nx.cycle_graph(4), nx.MultiGraph(SQUARE)
        self.check(bk.Matching, 2, [cycle.edges, cycle.edges(), cycle.edges(data=True), cycle.adj,
                                    cycle.edges.data("weight"), multi.edges, multi.adj, multi])
        self.check(bk.Matching, 12988816, [nx.grid_2d_graph(8, 8).edges])
        self.check(bk.Matching, 2, [dict(cycle.edges)], "keys of the dictionary")
        dressing = nx.DiGraph(DRESSING)
        for view in dressing.edges, dressing.in_edges, dressing.succ:
            self.assertEqual(self.read(bk.Poset, view, rank=1).count(), 2)

    def test_weights_in_networkx(self):
        heavy = nx.Graph()
        heavy.add_weighted_edges_from(HEAVY)
        self.check(bk.Matching, 3.5, [heavy.edges(data=True), nx.MultiGraph(heavy).adj])
        self.check(bk.Matching, 2, [heavy.edges], "for their weights")
        self.check(bk.Matching, 3.5, [{(u, v): w for u, v, w in HEAVY}], "read as edges")
        self.check(bk.Independent, 7, [heavy.edges(data=True), HEAVY[:2] + SQUARE[2:]], "not used")
        for weights in heavy.edges, heavy.edges(data="weight"), heavy.edges(data=True):
            self.check(bk.Matching, 3.5, [SQUARE], weights=weights)
        self.check(bk.Matching, 1, [SQUARE], degree=heavy.degree)

    def test_a_doubled_edge_gets_the_note_of_a_file(self):
        multi = nx.MultiGraph(SQUARE + [(1, 0)])
        self.check(bk.Matching, 2, [multi, multi.edges, multi.adj, SQUARE + [(1, 0)]],
                   "repeated edges, such as")

    def test_a_dictionary_may_hold_single_labels(self):
        self.check(bk.Poset, 3, [{"socks": "shoes"}, {"socks": "shoes", "shoes": None}, {1: 2},
                                 {(0, 0): (0, 1)}, {(0, 0): [(0, 1)]}, pd.Series({"ab": "cd"})])
        self.check(bk.Poset, 5, [{1: (2, 3)}, {1: {2, 3}}, {"a": np.array(["b", "c"])}])

    def test_tables_of_edges(self):
        records = [{"target": v, "source": u} for u, v in SQUARE]
        self.check(bk.Matching, 2, [
            pd.DataFrame(SQUARE), pd.DataFrame(SQUARE, columns=["p", "q"]), pd.Series(SQUARE),
            Arraylike(SQUARE), nx.to_pandas_edgelist(nx.cycle_graph(4)), map(frozenset, SQUARE)])
        self.check(bk.Matching, 2, [np.array(nx.grid_2d_graph(2, 2).edges)])
        self.check(bk.Poset, 4, [{"nodes": ["edges"], "edges": ["faces"]}])
        self.check(bk.Poset, 3, [[["source", "target"], ["a", "b"]]], "use header=False")
        self.check(bk.Matching, 2, [records, {"nodes": [{"id": 0}], "links": records}], "header")
        self.check(bk.Matching, 3.5, [HEAVY, np.array(HEAVY), pd.DataFrame(HEAVY),
                                      pd.DataFrame(HEAVY, columns=["source", "target", "weight"])])
        self.check(bk.Poset, 9, [{"from": ["a", "c"], "to": ["b", "d"]}], "use header=False")
        self.check(bk.Poset, 25, [{"from": ["a", "c"], "to": ["b", "d"]}], header=False)
        edge = bk.Matching(pd.DataFrame(HEAVY)).sample(seed=1)[0]
        self.assertEqual([type(end) for end in edge], [int, int])

    def test_a_frames_header_says_which_way_is_up(self):
        for columns in ({"Task": ["C", "C"], "Predecessor": ["A", "B"]},
                        {"task": ["A", "B", "C"], "depends_on": [None, np.nan, ["A", "B"]]},
                        {"target": ["C", "C"], "source": ["A", "B"]}):
            frame = pd.DataFrame(columns)
            least = self.read(bk.Poset, frame, "below", rank=1).list()
            self.assertCountEqual(least, [["A"], ["B"]])
            self.assertEqual(self.read(bk.Poset, frame, "below", rank=1, reverse=True).list(),
                             [["C"]])

    def test_matrices_and_lists_of_neighbours(self):
        named = nx.relabel_nodes(nx.complete_graph(4), dict(enumerate("wxyz")))
        matrix = nx.to_numpy_array(named)
        self.check(bk.Matching, 3, [matrix, matrix > 0, matrix.tolist(), pd.DataFrame(matrix),
                                    nx.to_pandas_adjacency(named), scipy.sparse.csr_matrix(matrix)],
                   "adjacency matrix")
        self.check(bk.Matching, 3, [K4, np.array(K4)], "neighbours")
        self.assertCountEqual(self.read(bk.Poset, [[0, 1, 1], [0, 0, 0], [0, 0, 0]], "row",
                                        rank=2).list(), [[0, 1], [0, 2]])

    def test_weights_as_series_and_frames(self):
        for weights in (pd.Series({"socks": 3}), pd.DataFrame({"w": [3]}, index=["socks"]),
                        pd.DataFrame({"weight": [3], "label": ["socks"]}), [("socks", 3)]):
            self.check(bk.Poset, 11, [DRESSING], weights=weights)
        frame = pd.DataFrame(HEAVY, columns=["u", "v", "weight"])
        for weights in frame, frame.weight, frame.set_index(["u", "v"]).weight, frame.weight.values:
            self.check(bk.Matching, 3.5, [SQUARE], weights=weights)
        self.check(bk.Matching, 1, [SQUARE], degree=pd.Series([2.0] * 4))
        self.assertEqual(bk.Rectangle(2, 2, periodic=[pd.DataFrame([[2]]), Arraylike([[1]])])
                         .count(), 5)

    def test_regions(self):
        cells = np.argwhere(RING)
        self.check(bk.Region, 2, [
            pd.DataFrame(RING), pd.DataFrame(RING * 1.0, columns=list("abc")), Arraylike(RING),
            pd.DataFrame(RING).where(RING), [list("XXX"), list("X.X"), list("XXX")], cells,
            pd.DataFrame(cells), {(0, 0), (0, 1), (1, 0), (1, 1)}, nx.grid_2d_graph(2, 2).nodes,
            dict(np.ndenumerate(RING)), {"col": [0, 1, 0, 1], "row": [0, 0, 1, 1]},
            np.ones((2, 2)), pd.DataFrame(cells, columns=["row", "col"])])
        block = [(0, 0), (0, 1), (1, 0), (1, 1)]
        self.check(bk.Region, 0, [block], "each a row and a column, use format='cells'")
        self.check(bk.Region, 2, [block], format="cells")
        self.check(bk.Region, 2, [np.kron(RING, np.ones((4, 4)))], cell_size=4)
        self.check(bk.Region, 0, [["...", "...", "..X"]], "use cell='.'")
        self.check(bk.Region, 4, [["...", "...", "..X"]], cell=".")

    def test_polygons(self):
        square, hole = [(0, 0), (0, 5), (5, 5), (5, 0)], "(2,2) E S W N"
        for polygons in ([square, hole], "E5 S5 W5 N5\n" + hole, (np.array(square), hole),
                         [[tuple(corner) for corner in np.array(square)], hole]):
            self.assertEqual(bk.Region({"polygons": polygons}).count(), 196)
        self.assertEqual(bk.Region("(1,1) E2 S3 W2 N3").count(), 3)
        self.assertEqual(bk.Lozenges("E3 NE3 NW3 W3 SW3 SE3").count(), 980)
        with self.assertRaisesRegex(bk.InputError, r"from \(0,1\) to \(1,0\) of polygon 2"):
            bk.Region({"polygons": [square, [(0, 0), (0, 1), (1, 0)]]})

    def test_bounds_and_links(self):
        links = np.array([[0, 1, -1]])
        for bounds in ([(0, 2), (None, 3)], np.array([[0, 2], [-np.inf, 3]]),
                       pd.DataFrame({"low": [0, None], "high": [2, 3]})):
            self.assertCountEqual(bk.Heights(bounds, links).list(),
                                  [{0: a, 1: b} for a in range(3) for b in range(a + 1, 4)])
        model = bk.Heights({"value": (-1, 1)}, [((0, 1), "value", 1), ("value", (0, 1), 0)],
                           weights={"value": 2})
        self.assertEqual(model.count(), 2 * (1 / 2 + 1 + 2))
        samples = model.sample(2000, seed=1)
        frame = pd.DataFrame(samples).iloc[:, ::-1]
        for form in samples, frame, np.array([list(sample.values()) for sample in samples]):
            self.assertEqual(model.audit(form).verdict, "pass")
        plain = bk.Heights("-1 <= a <= 1; a <= b <= a + 1").sample(2000, seed=1)
        self.assertEqual(model.audit(list(x.values()) for x in plain).verdict, "fail")
        self.assertAlmostEqual(model.stats(exact=True).tiles["value >= 1"].value, 4 / 7)
        self.assertEqual(bk.Heights("0 <= a < b <= 3", require="a >= 1", forbid="b >= 3").list(),
                         [{"a": 1, "b": 2}])
        with self.assertRaisesRegex(bk.InputError, "'b' has no upper bound"):
            bk.Heights({"a": 0}, [("a", "b", 0)])
        self.assertRaises(bk.InputError, bk.Heights, {"a": range(2)})

    def test_triangles(self):
        frame = pd.DataFrame({"type": [1, 2], "n": [5, 5], "j": [7, 7]})
        self.check(bk.Lozenges, 1, [frame, frame.to_dict("list"), frame.to_dict("records"),
                                    Arraylike([[5, 7, 1], [5, 7, 2]])])

    def test_samples_in_frames(self):
        for model in bk.Permutation(3), bk.Dyck(3), bk.Asm(3), bk.Poset(DRESSING):
            samples = model.sample(300, seed=1)
            flat = samples.reshape(300, -1) if isinstance(samples, np.ndarray) else samples
            column = pd.Series(list(samples))
            ways = [pd.DataFrame(flat), column, pd.DataFrame({"rank": 0, "value": column})]
            ways += [Arraylike(samples)] if isinstance(samples, np.ndarray) else []
            for way in ways:
                with self.subTest(model=model, way=type(way)):
                    self.assertEqual(model.audit(way).data, model.audit(samples).data)
        self.assertEqual(bk.Box(2, 2, 2).rank(pd.DataFrame([[2, 1], [1, 0]])), 4)

    def test_files_take_the_options_of_the_command(self):
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), "f")
        path.write_text("red green\nblue pink\n")
        self.check(bk.Poset, 9, [path], "use header=True")
        self.check(bk.Poset, 9, [path], header=False)
        self.assertEqual(self.read(bk.Poset, path, "header", header=True, reverse=True,
                                   rank=1).list(), [["pink"]])
        path.write_text("0 1 2\n1 3\n2 3 4\n3 5\n4 5\n5\n")
        self.check(bk.Matching, 8, [path], "use format='adjacency'")
        path.write_text(":An\n:An\n")
        with self.assertRaisesRegex(bk.InputError, "pick one with index=K, from 0 to 1"):
            bk.Matching(path)
        with self.assertRaisesRegex(bk.InputError, "f:1: cannot be read as a sample"):
            bk.Asm(2).audit(path)

    def test_errors_are_in_pythons_words(self):
        box, stats = bk.Box(2, 2, 2), bk.Box(1, 1, 1).stats(exact=True)
        calls = [lambda: bk.Poset(nx.path_graph(3).edges), lambda: bk.Poset([{1, 2}]),
                 lambda: bk.Matching(nx.grid_2d_graph(2, 2).nodes), lambda: box.audit([1, 2]),
                 lambda: bk.Poset(pd.DataFrame([[1, 2], [np.nan, 3]])),
                 lambda: bk.Matching(SQUARE, weights=[1, 2]), lambda: box.count("cftp")]
        for wrong in object(), 2.5j, b"\xff":
            for call in [
                bk.Poset, bk.Matching, bk.Region, bk.Lozenges, bk.Asm, box.count, box.rank,
                box.count_by_rank, box.audit, box.picture, box.stats, box.verify, stats.text,
                *(lambda x, k=k: box.sample(**{k: x}) for k in (
                    "n", "seed", "first", "method", "exact_arithmetic", "threads", "memory",
                    "timeout")),
                *(lambda x, k=k: bk.Matching(SQUARE, **{k: x}) for k in (
                    "weights", "degree", "q", "rank", "format", "index", "header")),
                lambda x: bk.Paths(1, 1, lower=x), lambda x: bk.Aztec(1, periodic=x),
                lambda x: bk.Region(RING, cell=x), lambda x: box.audit([], alpha=x),
            ]:
                calls.append(lambda call=call, wrong=wrong: call(wrong))
        for number, call in enumerate(calls):
            with self.subTest(number), self.assertRaises((bk.InputError, TypeError)) as caught:
                call()
            self.assertNotRegex(str(getattr(caught, "exception", "")), "--|incompatible|_core")
        with self.assertRaisesRegex(bk.LimitError, "try method='\\w+'"):
            bk.Rectangle(40, 40).count("recursive", memory=10**7)


if __name__ == "__main__":
    unittest.main()
