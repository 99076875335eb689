"""A PEP 517 backend that has Bazel build the module. As a script, it writes a wheel to a folder."""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tomllib
import zipfile
from pathlib import Path

from bundle import TERMS, bundle

ROOT = Path(os.path.abspath(__file__)).parents[2]
SOURCES = [".bazelignore", ".bazelrc", "BUILD", "MODULE.bazel", "README.md", "WORKSPACE",
           "WORKSPACE.bzlmod", "docs", "include", "pyproject.toml", "src", "tests", "tools",
           "verifiers"]
VERSION = re.findall(r'kVersion = "(.*)"', (ROOT / "src/base/version.h").read_text())[0]
RELEASE = f"birkhoff-{VERSION}"


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = ["Metadata-Version: 2.2", f"Name: {project['name']}", f"Version: {VERSION}",
             f"Summary: {project['description']}", f"Requires-Python: {project['requires-python']}",
             f"License: {TERMS.read_text().strip()}",
             *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"])]
    return "".join(line + "\n" for line in lines).encode()


def pack_wheel(extension: Path, folder: str) -> str:
    """Packs the Python files with an extension built for this interpreter, and returns the name."""
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    files = {f"birkhoff/{path.name}": path.read_bytes()
             for path in sorted((ROOT / "src/python/birkhoff").iterdir())
             if path.suffix in (".py", ".pyi", ".typed")}
    info = f"{RELEASE}.dist-info"
    core = "birkhoff/_core" + sysconfig.get_config_var("EXT_SUFFIX")
    if shutil.which("ldd") and shutil.which("patchelf"):
        # A process must have one C++ library, and other modules may need a newer one than ours.
        carried = bundle(extension, "../birkhoff.libs", leave=["libstdc++"])
        files[core] = carried.binary
        files |= {f"birkhoff.libs/{name}": data for name, data in carried.libraries.items()}
        files |= {f"{info}/licenses/{name}": data for name, data in carried.licences.items()}
    else:
        print("Without ldd and patchelf, the wheel will carry no libraries.", file=sys.stderr)
        files[core] = extension.read_bytes()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: birkhoff\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = ""
    for name, contents in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).rstrip(b"=").decode()
        record += f"{name},sha256={digest},{len(contents)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(folder, f"{RELEASE}-{tag}.whl")
    with zipfile.ZipFile(f"{wheel}.partial", "w") as archive:
        for name, contents in files.items():
            entry = zipfile.ZipInfo(name)  # dated 1980, so that equal builds give equal wheels
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, contents, zipfile.ZIP_DEFLATED)
    os.replace(f"{wheel}.partial", wheel)
    return wheel.name


def build_and_pack(folder: str) -> str:
    subprocess.run([ROOT / "tools/run-bazel", "build", "--show_result=0", "//src/python"], cwd=ROOT,
                   env={**os.environ, "BIRKHOFF_PYTHON": sys.executable}, stdout=sys.stderr,
                   check=True)
    return pack_wheel(ROOT / "bazel-bin/src/python/birkhoff/_core.so", folder)


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    subprocess.run([ROOT / "tools/setup", "build", "bundle", "python"], check=True)
    built_before = (ROOT / "bazel-bin").exists()
    try:
        return build_and_pack(wheel_directory)
    finally:
        if not built_before:  # pip deletes its clone, but not Bazel's server and outputs
            subprocess.run(["bazel", "clean", "--expunge"], cwd=ROOT, check=False)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{RELEASE}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{RELEASE}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        info = tarfile.TarInfo(f"{RELEASE}/PKG-INFO")
        info.size = len(metadata())
        archive.addfile(info, io.BytesIO(metadata()))
    return name


if __name__ == "__main__":
    print(Path(sys.argv[1], build_and_pack(sys.argv[1])))
