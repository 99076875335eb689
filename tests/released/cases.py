"""What is pinned of a release. Paths are relative to this folder."""

import hashlib
import inspect
import json
import re
import subprocess
from pathlib import Path

HERE = Path(__file__).parent

# One small model of each family, with its Python class.
SMALL = {
    "box": ("box 3 4 2", lambda b: b.Box(3, 4, 2)),
    "poset": ("poset inputs/poset.txt", lambda b: b.Poset([(1, "two"), ((3, 4), "two")])),
    "lattice": ("lattice inputs/lattice.txt", lambda b: b.Lattice([(1, 2), (2, 4)])),
    "chains": ("chains 2 3 2 2", lambda b: b.Chains(2, 3, 2, 2, q="2/3")),
    "boolean": ("boolean 4", lambda b: b.Boolean(4, rank=7)),
    "asm": ("asm 5", lambda b: b.Asm(5)),
    "aztec": ("aztec 4", lambda b: b.Aztec(4, periodic=([[1, 2]], [[3, 1]]))),
    "rectangle": ("rectangle 4 5", lambda b: b.Rectangle(4, 5)),
    "region": ("region inputs/region.txt", lambda b: b.Region(["XXX", "X.X", "XXX"])),
    "lozenges": ("lozenges inputs/triangles.json",
                 lambda b: b.Lozenges(HERE / "inputs/triangles.json")),
    "matching": ("matching inputs/grid.txt",
                 lambda b: b.Matching([(0, 1, 2), (1, 2), (2, 3), (3, 0)])),
    "independent": ("independent inputs/grid.txt",
                    lambda b: b.Independent([("a", "b"), ("b", "c")], fugacity=3)),
    "paths": ("paths 5 4", lambda b: b.Paths(3, 3, lower="ENENEN")),
    "dyck": ("dyck 6", lambda b: b.Dyck(6)),
    "motzkin": ("motzkin 9", lambda b: b.Motzkin(9)),
    "trinomial": ("trinomial 8 -2", lambda b: b.Trinomial(8, -2)),
    "permutation": ("permutation 6", lambda b: b.Permutation(6)),
}
WORDS = [words for words, _ in SMALL.values()]

OTHER_LAWS = [
    "poset inputs/poset.txt --weights inputs/poset-weights.txt",
    "aztec 5 --periodic inputs/periodic.txt",
    "rectangle 6 6 --periodic inputs/periodic.txt --q 3/2",
    "region inputs/region.txt --periodic inputs/periodic.txt",
    "matching inputs/grid.txt --weights inputs/grid-weights.txt",
    "matching inputs/grid.txt --degree 2",
    "matching inputs/prism.txt",
    "independent inputs/grid.txt --fugacity 5/2",
    "paths 4 4 --lower EENNEENN --upper NNENENEE",
]

# Large enough for the vector sweeps and for nested dissection.
LARGE = {
    "cftp": ["box 32 32 32", "box 20 9 31 --q 19/20", "asm 40", "asm 25 --q 11/10", "aztec 20",
             "aztec 12 --periodic inputs/periodic.txt", "rectangle 24 17", "boolean 7",
             "chains 6 6 6", "paths 30 20", "dyck 30", "permutation 40"],
    "recursive": ["box 6 6 6", "asm 10", "rectangle 10 12", "boolean 5", "dyck 200"],
    "kasteleyn": ["box 10 10 10", "aztec 14", "rectangle 20 15 --q 9/10"],
}


def commands():
    """The commands whose output never changes. Those that the release refuses are not pinned."""
    models = [words + law for words in WORDS for law in ("", " --q 2/3", " --rank 3")] + OTHER_LAWS
    draw = "sample {} --seed 7 --first 510 -n 4 --format jsonl --method {}"
    for model in models:
        for method in ("auto", "cftp", "recursive", "kasteleyn", "kasteleyn --exact-arithmetic"):
            yield draw.format(model, method)
        yield f"count {model}"
    for method, large in LARGE.items():
        yield from (draw.format(model, method) for model in large)
    for model in WORDS:
        yield f"sample {model} --seed 7 -n 3 --method cftp"
        yield f"count {model} --by-rank"
        yield f"stats {model} --seed 7 -n 50 --method cftp --format csv"


JSON_COMMANDS = [f"info {model} --json" for model in WORDS] + [
    "sample box 2 2 2 --seed 1 --format jsonl",
    "list dyck 1 --format jsonl",
    "count box 2 2 2 --json",
    "count box 2 2 2 --by-rank --json",
    "stats aztec 2 -n 10 --seed 1 --json",
    "stats aztec 2 --exact --json",
    "stats aztec 2 --exact --table ranks --json",
    "merge stored/box-0.json stored/box-1.json --json",
    "verify box 2 2 2 --seed 1 -n 1000 --json",
    "audit box 3 4 2 --samples stored/box.jsonl --json",
    "compare box 2 2 2 -n 5 --seed 1 --json",
]


def run(birkhoff, command):
    return subprocess.run([birkhoff, *command.split()], cwd=HERE, capture_output=True)


def digest(output):
    return hashlib.sha256(output).hexdigest()[:16]


def fields(output):
    """The paths of all members of a JSON value, each with the type of what it holds."""
    def walk(path, value):
        if isinstance(value, dict):
            return {f for name, item in value.items() for f in walk(f"{path}.{name}", item)}
        if isinstance(value, list):
            return {f"{path}: list"} | {f for item in value for f in walk(path + "[]", item)}
        if value is None:
            return set()
        return {f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"}

    return walk("", json.loads(output))


def flags(birkhoff):
    """Each command with each of its options."""
    listed = run(birkhoff, "--help").stdout.decode().split("Commands:\n")[1].split("\n\n")[0]
    found = {}
    for name in re.findall(r"^  (\w+)", listed, re.M):
        text = run(birkhoff, f"{name} --help").stdout.decode()
        rows = re.findall(r"^  (-[-\w]+(?:, -[-\w]+)?)", text, re.M)
        found[name] = sorted(flag for row in rows for flag in row.split(", "))
    return found


def signatures(module):
    """The parameters of each public function. A keyword-only one starts with a star."""
    found = {}
    for name in module.__all__:
        found[name] = []
        for member, function in inspect.getmembers(getattr(module, name), inspect.isfunction):
            inherited = name != "Model" and hasattr(module.Model, member) and member != "__init__"
            hidden = member == "__init__" and name in ("Model", "Picture", "Report", "Statistics")
            if inherited or hidden or (member.startswith("_") and member != "__init__"):
                continue
            found[f"{name}.{member}"] = [
                "*" * (p.kind == p.KEYWORD_ONLY) + p.name
                + ("" if p.default is p.empty else f"={p.default!r}")
                for p in inspect.signature(function).parameters.values()]
    return found


def behaviour(model):
    """What a model that was pickled must still do."""
    return [repr(model), str(model.count()), json.dumps(
        model.sample(3, seed=1, method="cftp"), default=lambda array: array.tolist())]
