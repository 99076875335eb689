"""Writes the pins and the stored files from a build of a release: record.py COMMAND

The release's Python module must be importable. What is already pinned is never recorded again.
"""

import json
import pickle
import sys

import birkhoff
import cases

COMMAND = sys.argv[1]


def output(command):
    done = cases.run(COMMAND, command)
    assert done.returncode in (0, 4), (command, done.stderr)
    return done.stdout


def store(name, contents):
    path = cases.HERE / "stored" / name
    if not path.exists():
        path.write_bytes(contents)


def pin(name, table):
    path = cases.HERE / name
    table = {**table, **(json.loads(path.read_text()) if path.exists() else {})}
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


for family, (words, _) in cases.SMALL.items():
    for ending, form in (("jsonl", "jsonl"), ("txt", "text")):
        store(f"{family}.{ending}",
              output(f"sample {words} --seed 3 -n 2 --method cftp --format {form}"))

merged = {}
for name, words in (("box", "box 2 2 1 --q 1/2"), ("aztec", "aztec 2"), ("dyck", "dyck 2"),
                    ("poset", cases.OTHER_LAWS[0]), ("permutation", "permutation 3")):
    for shard in (0, 1):
        store(f"{name}-{shard}.json", output(f"stats {words} -n 20 --seed 5 --shard {shard}/2"))
    for form in ("json", "csv"):
        command = f"merge stored/{name}-0.json stored/{name}-1.json --format {form}"
        merged[command] = cases.digest(output(command))

models = {family: make(birkhoff) for family, (_, make) in cases.SMALL.items()}
small = birkhoff.Aztec(2)
results = {"report": small.audit(small.sample(500, seed=1)), "exact": small.stats(exact=True),
           "statistics": small.stats(100, seed=1), "picture": small.picture(small.sample(seed=1)),
           "heat map": small.stats(100, seed=1).picture("heights")}
store("models.pickle", pickle.dumps(models))
store("results.pickle", pickle.dumps(results))

runs = {command: cases.run(COMMAND, command) for command in cases.commands()}
pin("outputs.json", {**{command: cases.digest(done.stdout) for command, done in runs.items()
                        if done.returncode == 0}, **merged})
pin("fields.json", {c: sorted(cases.fields(output(c))) for c in cases.JSON_COMMANDS})
pin("flags.json", cases.flags(COMMAND))
pin("signatures.json", cases.signatures(birkhoff))
pin("pickles.json", {**{family: cases.behaviour(model) for family, model in models.items()},
                     "report": repr(results["report"]), "exact": results["exact"].csv("heights"),
                     "statistics": results["statistics"].csv(),
                     "picture": small.sample(seed=1).tolist()})
