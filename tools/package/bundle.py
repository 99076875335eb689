"""Gathers the shared libraries that a program or a module needs, with their licence texts."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path

# The C library belongs with the system's loader, and opens libgcc_s by its name.
C_LIBRARY = {"libc", "libdl", "libgcc_s", "libm", "libmvec", "libpthread", "libresolv", "librt"}

# One header of each library whose code is compiled in.
HEADERS = ["CLI/App.hpp", "boost/version.hpp", "eigen3/Eigen/Core", "nlohmann/json.hpp",
           "pybind11/pybind11.h"]

TERMS = Path(__file__).with_name("terms.txt")


@dataclass
class Bundle:
    binary: bytes
    libraries: dict[str, bytes]
    licences: dict[str, bytes]


def output(*words: str | Path) -> str:
    return subprocess.run(words, stdout=subprocess.PIPE, text=True, check=True).stdout


def stem(library: str) -> str:
    return library.partition(".so")[0]


def fingerprint(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()[:8]


def needed_by(binary: Path, leave: Collection[str]) -> dict[str, Path]:
    """The file of each library that the loader would open, directly or not, by its soname."""
    found = {}
    for soname, path in re.findall(r"^\t([^/\s]+) => (.*?)(?: \(0x\w+\))?$", output("ldd", binary),
                                   re.MULTILINE):
        if path == "not found":
            raise SystemExit(f"{binary} needs {soname}, which is not on this machine")
        if stem(soname) not in leave:
            found[soname] = Path(path).resolve()
    return found


def patched(path: Path, names: dict[str, str], search: str, soname: str = "") -> bytes:
    """The file, asking for the libraries under their new names in the folder `search`."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copyfile(path, Path(folder, path.name))
        # One kind of change a call: some versions of patchelf damage a file when given several.
        renaming = [word for pair in names.items() for word in ("--replace-needed", *pair)]
        output("patchelf", *renaming, copy)
        output("patchelf", "--set-rpath", search, copy)
        if soname:
            output("patchelf", "--set-soname", soname, copy)
        return copy.read_bytes()


def debian_packages(files: Iterable[Path]) -> dict[Path, str]:
    """The package of each file that has one. It may know /usr/lib as /lib."""
    if not shutil.which("dpkg-query"):
        return {}
    spellings = {name: file for file in files
                 for name in (str(file), str(file).removeprefix("/usr"))}
    listing = subprocess.run(["dpkg-query", "--search", *spellings], capture_output=True, text=True)
    owners = re.findall(r"^(\S+): (/.*)$", listing.stdout, re.MULTILINE)
    return {spellings[name]: package for package, name in owners if name in spellings}


def texts_in_prefix(name: str, file: Path) -> list[Path]:
    """The licence texts that a library has installed in the prefix that holds this file."""
    word = re.sub(r"^lib|[-.\d]+$", "", name.lower())
    for prefix in file.parents:
        texts = [text for kind in ("doc", "licenses") for text in prefix.glob(f"share/{kind}/*/*")
                 if word in text.parent.name.lower() and text.is_file()
                 and text.name.lower().startswith(("copying", "copyright", "licen"))]
        if texts or (prefix / "share").is_dir():
            return sorted(texts)
    return []


def compiled_in() -> dict[str, Path]:
    own = os.environ.get("BIRKHOFF_PREFIX", "").split(":")
    prefixes = [*filter(None, own), "/usr/local", "/usr"]
    paths = [(header, Path(prefix, "include", header)) for prefix in prefixes for header in HEADERS]
    return {header.split("/")[0]: path.resolve() for header, path in paths[::-1] if path.exists()}


def licences_of(parts: dict[str, Path]) -> dict[str, bytes]:
    """The texts for these libraries, and a README that says which is whose."""
    packages = debian_packages(parts.values())
    licences: dict[str, bytes] = {}
    rows = []
    for name, file in sorted(parts.items()):
        if package := packages.get(file):
            origin = output("dpkg-query", "--show", "--showformat",
                            "Debian's source package ${source:Package} ${source:Version}", package)
            texts = [Path("/usr/share/doc", package.split(":")[0], "copyright")]
        else:
            origin, texts = "not from a Debian package", texts_in_prefix(name, file)
        found = {f"{text.parent.name}/{text.name}": text.read_bytes()
                 for text in texts if text.exists()}
        if not found:
            print(f"No licence text was found for {name}; add it before you pass this on.",
                  file=sys.stderr)
        rows.append(f"{name} ({origin}): {', '.join(found) or 'NO TEXT WAS FOUND'}\n")
        licences |= found
    # Debian's texts only refer to the commonest licences.
    for common in Path("/usr/share/common-licenses").glob("*"):
        if any(f"common-licenses/{common.name}".encode() in text for text in licences.values()):
            licences[f"common-licenses/{common.name}"] = common.read_bytes()
    licences["README"] = (
        f"{TERMS.read_text()}\nThe libraries that come with it keep their own licences, whose "
        "texts are in this folder.\nOnly their names and search paths were changed.\n\n"
        + "".join(rows)).encode()
    return licences


def bundle(binary: Path, folder: str, leave: Collection[str] = ()) -> Bundle:
    """The binary, made to find its libraries in `folder`, which is relative to its own.

    Each library gets a name of its own, so that no other copy, on a search path or already in the
    process, is taken for it. Those of the C library and those in `leave` stay the system's.
    """
    files = needed_by(binary, {*C_LIBRARY, *leave})
    names = {soname: soname.replace(".so", f"-{fingerprint(file)}.so")
             for soname, file in files.items()}
    return Bundle(
        patched(binary, names, f"$ORIGIN/{folder}"),
        {names[soname]: patched(file, names, "$ORIGIN", names[soname])
         for soname, file in files.items()},
        licences_of(compiled_in() | {stem(soname): file for soname, file in files.items()}))
