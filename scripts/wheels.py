"""Writes resources/accelerator.csv: the wheels that `isofield:setup` accepts, with their sizes and hashes.

pip downloads every one of them, about 1 GB, into a folder that is deleted afterwards.
"""

from __future__ import annotations

import csv
import hashlib
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

PINS = Path(__file__).resolve().parent.parent / "resources" / "accelerator.csv"
# Each system, with the platforms of pip whose wheels run there.
SYSTEMS = {
    "win32-x86_64": ("win_amd64",),
    "darwin-arm64": ("macosx_12_0_arm64",),
    "darwin-x86_64": ("macosx_11_0_x86_64",),
    "linux-x86_64": ("manylinux2014_x86_64", "manylinux_2_28_x86_64"),
    "linux-arm64": ("manylinux2014_aarch64", "manylinux_2_28_aarch64"),
}
PYTHONS = ("3.9", "3.10", "3.11", "3.12", "3.13", "3.14")


def releases(python: str, system: str) -> tuple[str, ...]:
    """The newest numba that has wheels there, and its llvmlite."""
    if python == "3.9":
        return "numba==0.60.0", "llvmlite==0.43.0"
    if system == "darwin-x86_64":
        return () if python == "3.14" else ("numba==0.62.1", "llvmlite==0.45.1")
    return "numba==0.68.1", "llvmlite==0.50.0"


def download(python: str, system: str, folder: str) -> None:
    platforms = [f"--platform={name}" for name in SYSTEMS[system]]
    options = ["--quiet", "--no-deps", "--only-binary=:all:", f"--python-version={python}", *platforms]
    command = [sys.executable, "-m", "pip", "download", *options, "--dest", folder]
    subprocess.run([*command, *releases(python, system)], check=True)


def numpy_range(wheel: Path) -> tuple[str, str]:
    """The oldest numpy that the wheel takes, and the first that it doesn't."""
    with ZipFile(wheel) as archive:
        name = next(name for name in archive.namelist() if name.endswith(".dist-info/METADATA"))
        needs = " ".join(re.findall(r"^Requires-Dist: numpy.*", archive.read(name).decode(), re.MULTILINE))
    oldest = re.search(r">=([\d.]+)", needs)
    too_new = re.search(r"<([\d.]+)", needs)
    return oldest[1] if oldest else "", too_new[1] if too_new else ""


def rows(python: str, system: str) -> Iterator[tuple[object, ...]]:
    with tempfile.TemporaryDirectory() as folder:
        download(python, system, folder)
        for wheel in sorted(Path(folder).iterdir()):
            digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
            yield python, system, *numpy_range(wheel), wheel.name, wheel.stat().st_size, digest


def main() -> None:
    builds = [(python, system) for python in PYTHONS for system in SYSTEMS if releases(python, system)]
    found = [row for build in builds for row in rows(*build)]
    with PINS.open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(("python", "system", "numpy_from", "numpy_below", "file", "size", "sha256"))
        table.writerows(found)


if __name__ == "__main__":
    main()
