"""Files that are easy to misread, through the command: the count, and what it says of the file.

In a text, / ends a line. The counts are small enough to find by hand.
"""

import os
import random
import struct
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

BIRKHOFF = os.path.abspath(sys.argv.pop(1))

DRESSING = "/socks,shoes/trousers,shoes"
LADDER = "0 1 2/1 3/2 3 4/3 5/4 5/5"
PORTS = ("<graphml><key id='w' for='port' attr.name='weight'><default>7</default></key>"
         "<graph edgedefault='undirected'><node id='a'/><node id='b'/>"
         "<edge source='a' target='b'/></graph></graphml>").encode()

# The model and its options, the text, the count, and words of a note.
COUNTS = [
    ("region", "1  1  1/1  1  1", 3, ""),
    ("region", "1.0 1.0 1.0/1.0 1.0 1.0", 3, ""),
    ("region", "1.0,1.0,1.0/1.0,1.0,1.0", 3, ""),
    ("region", "# name: A/# type: matrix/# rows: 2/# columns: 3/ 1 1 1/ 1 1 1//", 3, ""),
    ("region", ("   1.0000000e+00" * 3 + "/") * 2, 3, ""),
    ("region", (" ".join(["1.000000000000000000e+00"] * 3) + "/") * 2, 3, ""),
    ("region", "■■■■/■■■■", 5, ""),
    ("region", ".../.../..X", 0, "use --cell ."),
    ("region --cell .", ".../.../..X", 4, ""),
    ("region", "E5 S5 W5 N5/(2,2) E S W N", 196, ""),
    ("lozenges", "E3 NE3 NW3 W3 SW3 SE3", 980, ""),
    # Ciucu, Eisenkölbl, Krattenthaler and Zare's cored hexagon.
    ("lozenges", "E3 NE5 NW3 W5 SW3 SE5/(0,3) NE2 W2 SE2", 13608, ""),
    ("heights", "0 <= a <= 5/a <= b + 1/a < b/b = c/c = 2", 2, ""),
    ("heights", "0 <= a <= b <= c <= 4", 35, ""),
    ("heights", "4 ≥ c > b > a ≥ −0  # strictly", 10, ""),
    ("heights", "1 <= a <= b <= 2; a < c <= 3", 5, ""),  # flagged tableaux
    ("heights", "/".join(f"|x[{i}] - x[{i + 1}]| <= 1" for i in range(6)) + "/x[0] = x[6] = 0",
     141, ""),  # the central trinomial coefficient
    ("heights", "/".join(f"3 >= ({i}, 0) >= ({i}, 1) >= ({i}, 2) >= 0/"
                         f"(0, {i}) >= (1, {i}) >= (2, {i})" for i in range(3)), 980, ""),
    ("heights", '-1 <= "a-b" - 3 + -1 < 1.0,,/abs(c - "a-b" + 5) < 2e0/,,', 6, ""),
    ("heights", "0 <= a <= 9/a <= 3/1 <= a/-a <= -2", 2, ""),
    ("heights", "0 <= x-1 <= 5/0 <= x-2 <= 5", 5, "f:1: the - after 'x' is read as minus"),
    ("heights", "0 <= a < b < c <= 1", 0, ""),
    ("heights --q 2", "5 <= a = b - 3 <= 7", 1 + 2 + 4, ""),
    ("heights --rank 2", "-1 <= a <= b <= 1", 2, ""),
    ("poset", "x,y/1,2/1,3", 5, "use --no-header"),
    ("poset --no-header", "x,y/1,2/1,3", 15, ""),
    ("poset", '"V1","V2"' + DRESSING, 5, "header"),
    ("poset", "0,1" + DRESSING, 5, "header"),
    ("poset", "parent,child" + DRESSING, 5, "'parent' is below"),
    ("poset", "garment,over" + DRESSING, 15, "use --header"),
    ("poset --header", "garment,over" + DRESSING, 5, ""),
    # One ideal of rank 1 if C is the least, and two if it is the greatest.
    ("poset --rank 1", "Task,Predecessor/C,A/C,B", 2, "'Predecessor' is below"),
    ("poset --rank 1 --reverse", "Task,Predecessor/C,A/C,B", 1, "'Task' is below"),
    ("poset", '{"from":["a","c"],"to":["b","d"]}', 9, "columns"),
    ("poset", "socks,Shoes/trousers,shoes", 9, "'Shoes' and 'shoes'"),
    ("poset", "Source,Target,Weight/a,b,1.0/b,c,1.0", 4, "not used"),
    ("poset", "digraph { a -> b [weight=0]; a -> c [weight=8] }", 5, "not used"),
    ("matching", "6 7/1 2/2 3/4 5/5 6/1 4/2 5/3 6", 3, "number of vertices"),
    ("matching", "1: 2 3 4/2: 1 3 4/3: 1 2 4/4: 1 2 3", 3, ""),
    ("matching", "1 2 3 4/2 1 3 4/3 1 2 4/4 1 2 3", 3, "adjacency"),
    ("matching", "/Graph 1, order 4./  0 : 1 2 3;/  1 : 0 2 3;/  2 : 0 1 3;/  3 : 0 1 2;", 3, ""),
    ("matching", ">>writegraph3d planar <</1 1 1 1 2 3 4/2 1.0 -1.0 -1.0 1 3 4/"
                 "3 -1.0 1.0 -1.0 1 2 4/4 -1.0 -1.0 1.0 1 2 3/0", 3, ""),
    ("matching", LADDER, 8, "use --input-format adjacency"),
    ("matching --input-format adjacency", LADDER, 3, ""),
    ("matching", "[(0, 1, None), (0, 3, None), (1, 2, None), (2, 3, None)]", 2, ""),
    ("matching", PORTS, 1, ""),
]


def png(rows, depth=8, interlaced=False):
    """Grey, and black where an entry is true. Adam7 sends seven coarser grids of the pixels."""
    passes = [(0, 0, 8, 8), (0, 4, 8, 8), (4, 0, 8, 4), (0, 2, 4, 4), (2, 0, 4, 2), (0, 1, 2, 2),
              (1, 0, 2, 1)] if interlaced else [(0, 0, 1, 1)]
    lines = [row[left::across] for top, left, down, across in passes for row in rows[top::down]]
    data = b"".join(b"\0" + b"".join((b"\0" if dark else b"\xff") * (depth // 8) for dark in line)
                    for line in lines if line)
    head = struct.pack(">IIBBBBB", len(rows[0]), len(rows), depth, 0, 0, 0, interlaced)
    chunks = [b"IHDR" + head, b"IDAT" + zlib.compress(data), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = self.enterContext(tempfile.TemporaryDirectory())

    def run_on(self, words, contents, name="f"):
        if isinstance(contents, str):
            contents = contents.replace("/", "\n").encode()
        Path(self.folder, name).write_bytes(contents)
        return subprocess.run([BIRKHOFF, *words.split()], cwd=self.folder, capture_output=True,
                              text=True)

    def check(self, words, contents, count, note):
        family, _, options = words.partition(" ")
        done = self.run_on(f"count {family} f {options}", contents)
        self.assertEqual(done.stdout, f"{count}\n", done.stderr)
        self.assertIn(note, done.stderr)

    def refuses(self, words, contents, cause, name="f"):
        done = self.run_on(words, contents, name)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(cause, done.stderr)

    def test_counts(self):
        for case in COUNTS:
            with self.subTest(case):
                self.check(*case)

    def test_refusals(self):
        self.refuses("count region f", "x,x,hole/x,x,x/x,x,x", "f:1: 'hole'")
        self.refuses("count matching f.smi", "c1ccc2ccccc2c1", "SMILES", "f.smi")
        self.refuses("count matching f --reverse", "a b", "--reverse does not apply to matching")
        self.refuses("count region f --cell-size 2", "XX", "--cell-size does not apply")
        self.refuses("count poset f --header", "digraph { a }", "--header applies only to a table")

    def test_refusals_of_inequalities(self):
        for text, cause in [
            ("0 <= a <= 1/a <= b", "f: 'b' has no upper bound"),
            ("a < b < c <= 1", "'a' and 2 more have no lower bound"),
            ("a < b/b <= c + 1/c + 1 <= a", "contradictory: a <= b - 1, b <= c + 1, c <= a - 1"),
            ("0 <= a <= 9/a < a", "contradictory: a <= a - 1"),
            ("/".join(f"x{i} < x{(i + 1) % 9999}" for i in range(9999)), "9986 more, x9998 <= x0"),
            ("0 <= a <= 1/a + b <= 3", "f:2: only one variable, or the difference of two"),
            ("0 <= 2a <= 4", "'2a'"), ("0 <= a <= 1.5", "'1.5'"), ("0 <= a <= 1.000", "thousands"),
            ("0 <= a <= 1,000", "',000'"), ("0 <= a, b <= 5", "put ;"), ("a != b", "'!= b'"),
            ("0 <= (a - b) <= 1", "'(a - b)"), ("0 <= max(a,b) <= 1", "'(a,b)"),
            ("0 <= a×b <= 1", "'×b"), ("0 <= x[i+1] <= 1", "'[i+1]"), ("1 < 2", "two numbers"),
            ("1 <= |a| <= 2", "from above"), ("a b", "f:1: expected"), ("# a", "no inequalities"),
        ]:
            with self.subTest(text[:40]):
                self.refuses("count heights f", text, cause)
        self.refuses("sample heights f", "0 <= a < b <= 0", "0 <= a, a <= b - 1, b <= 0")
        far = "/".join(f"x{i + 1} = x{i} + 90000000" for i in range(9))
        for text in "0 <= a <= 1e9", "x0 = 0/" + far, "x0 = 0/" + far[:37]:
            self.assertEqual(self.run_on("count heights f", text).returncode, 3, text)

    def test_values_are_read_back_by_their_labels(self):
        Path(self.folder, "m").write_text('0 <= index < value <= 2; "x;=" = 7')
        for line in ['{"index":5,"rank":1,"value":{"index":0,"value":2,"x;=":7}}', "0 2 7",
                     '{"value": 2, "x;=": 7, "index": 0}', '{index=0, value=2, "x;="=7}',
                     "[0, 2, 7]"]:
            done = self.run_on("render heights m --samples f --format dot", line)
            self.assertRegex(done.stdout, "(?s)index = 0.*value = 2.*= = 7", line + done.stderr)
        for line, cause in [('{"index":0,"value":2}', "no value"), ("0 2", "2 values"),
                            ("index=0 index=0", "repeated"), ("a=0", "does not exist"),
                            ("2 2 7", "more than -1")]:
            self.refuses("render heights m --samples f", line, cause)
        Path(self.folder, "m").write_text("0 <= a <= 5; 0 <= b <= 5; 0 <= c <= 5")
        for table in "a,b,c/1,2,3/,,", '# note/"c";"a";"b"/3;1;2', "b\tc\ta/2\t3\t1":
            done = self.run_on("render heights m --samples f --format text", table)
            self.assertEqual(done.stdout, "{a=1, b=2, c=3}\n", done.stderr)
        self.refuses("audit heights m --samples f", "a,b,c/#REF!,2,3/1,2,3", "f:2: cannot be read")

    def test_statistics_of_variables_merge_without_their_file(self):
        text, stats = "-1 <= a < b <= 2; c = 5", "stats heights f -n 40 --seed 1 "
        whole = self.run_on(stats + "--table heights --format csv", text).stdout
        self.assertRegex(whole, "variable,mean,standard_error\na,.*\nb,.*\nc,5,0\n")
        self.run_on(stats + "--shard 0/2 -o 0.json", text)
        self.run_on(stats + "--shard 1/2 -o 1.json", text)
        merge = "merge 0.json 1.json --table heights --format "
        self.assertEqual(self.run_on(merge + "csv", "").stdout, whole)
        self.assertIn("c = 5", self.run_on(merge + "svg", "").stdout)
        self.run_on(stats + "--shard 1/2 -o 1.json", text + "; b <= a + 2")
        self.refuses(merge + "csv", "", "model")

    def test_cells_of_many_pixels(self):
        ring = [[(r // 10, c // 10) != (1, 1) for c in range(30)] for r in range(30)]
        framed = [[False] * 36] * 3 + [[False] * 4 + row + [False] * 2 for row in ring]
        for pixels in ring, framed:
            self.check("region --cell-size 10", png(pixels), 2, "")
            self.assertIn("use --cell-size 10", self.run_on("info region f", png(pixels)).stderr)

    def test_interlacing_changes_no_pixel(self):
        """The dark pixels are separate dominoes, so the one tiling shows where they all are."""
        coin = random.Random(1)
        slots = [[coin.random() < 0.5 for _ in range(7)] for _ in range(9)]
        pixels = [[r % 2 == 0 and c % 3 < 2 and slots[r // 2][c // 3] for c in range(21)]
                  for r in range(17)]
        drawn = "/".join("".join(".X"[dark] for dark in row) for row in pixels)
        expected = self.run_on("list region f", drawn).stdout
        self.assertEqual(expected.count("-"), sum(map(sum, slots)))
        for depth in 8, 16:
            for interlaced in False, True:
                done = self.run_on("list region f", png(pixels, depth, interlaced))
                self.assertEqual(done.stdout, expected, (depth, interlaced))

    def test_samples_that_cannot_be_parsed_are_no_verdict(self):
        audit = "audit asm 2 --samples f"
        self.assertEqual(self.run_on(audit, "1 0/0 1/0 1/1 0").stdout,
                         self.run_on(audit, "[[1,0],[0,1]]/[[0,1],[1,0]]").stdout)
        self.assertEqual(self.run_on(audit, "1 0/0 1/0 1/1 0").returncode, 4)
        self.assertEqual(self.run_on(audit, "1 0/0 1/1 1/1 0").returncode, 1)
        self.refuses(audit, "1 0/0 1/done in 3 s", "f:3: cannot be read")
        self.refuses(audit, "1 0/0 1/0 1", "left over")
        self.refuses(audit, "1 0/0 1//0 1", "f:4: cannot be read as a sample: rows are missing")
        self.assertEqual(self.run_on("audit box 2 2 2 --samples f", "2 1//1 2").returncode, 1)
        self.refuses(audit, '{"value":[[1,0],[0,1]]}/{"value":[[1,0],[0', "f:2: cannot be read")


if __name__ == "__main__":
    unittest.main()
