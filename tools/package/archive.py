"""Packs the command of an installed tree with its libraries: archive.py TREE.tar FOLDER"""

import gzip
import io
import platform
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from bundle import bundle


def pack_archive(tree: Path, folder: Path) -> Path:
    with tarfile.open(tree) as installed:
        files = {entry.name: contents.read() for entry in installed
                 if entry.name.startswith(("bin/", "share/"))
                 and (contents := installed.extractfile(entry))}
    with tempfile.TemporaryDirectory() as work:
        command = Path(work, "birkhoff")
        command.write_bytes(files["bin/birkhoff"])
        command.chmod(0o755)
        version = subprocess.check_output([command, "--version"], text=True).split()[1]
        carried = bundle(command, "../lib/birkhoff")
    files["bin/birkhoff"] = carried.binary
    files |= {f"lib/birkhoff/{name}": data for name, data in carried.libraries.items()}
    files |= {f"licences/{name}": data for name, data in carried.licences.items()}

    top = f"birkhoff-{version}"
    path = folder / f"{top}-linux-{platform.machine()}.tar.gz"
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, data in sorted(files.items()):
            entry = tarfile.TarInfo(f"{top}/{name}")
            entry.size = len(data)
            entry.mode = 0o755 if name.startswith("bin/") else 0o644
            entry.mtime = 315532800  # 1980, as in a wheel, so that equal builds give equal archives
            archive.addfile(entry, io.BytesIO(data))
    partial = Path(f"{path}.partial")
    partial.write_bytes(gzip.compress(packed.getvalue(), 6, mtime=0))
    partial.replace(path)
    return path


if __name__ == "__main__":
    print(pack_archive(Path(sys.argv[1]), Path(sys.argv[2])))
