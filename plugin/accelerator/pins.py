"""The only wheels that are ever installed. scripts/wheels.py writes their list."""

from __future__ import annotations

import csv
import hashlib
import platform
import sys
from dataclasses import dataclass

from ..requirements import installed_version, version_numbers
from ..resources import RESOURCES

_PROCESSORS = {"amd64": "x86_64", "aarch64": "arm64"}


@dataclass(frozen=True)
class Wheel:
    file: str
    size: int
    sha256: str

    @property
    def package(self) -> str:
        return self.file.split("-")[0]

    @property
    def release(self) -> str:
        """Such as "numba 0.68.1"."""
        return " ".join(self.file.split("-")[:2])

    def is_content(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == self.sha256


@dataclass(frozen=True)
class Build:
    """What decides which wheels suit a QGIS."""

    python: str
    system: str
    numpy: str

    def wheels(self) -> list[Wheel]:
        """numba and llvmlite, or nothing unless both suit."""
        with (RESOURCES / "accelerator.csv").open(newline="", encoding="utf-8") as file:
            pins = list(csv.DictReader(file))
        rows = [row for row in pins if (row["python"], row["system"]) == (self.python, self.system)]
        if not all(self._has_numpy(row["numpy_from"], row["numpy_below"]) for row in rows):
            return []
        return [Wheel(row["file"], int(row["size"]), row["sha256"]) for row in rows]

    def _has_numpy(self, oldest: str, too_new: str) -> bool:
        own = version_numbers(self.numpy)
        return version_numbers(oldest) <= own and (not too_new or own < version_numbers(too_new))


def this_build() -> Build:
    processor = platform.machine().lower()
    # An x86 QGIS also runs on Windows for Arm, which reports the true processor.
    if "AMD64" in sys.version:
        processor = "amd64"
    return Build(
        f"{sys.version_info.major}.{sys.version_info.minor}",
        f"{sys.platform}-{_PROCESSORS.get(processor, processor)}",
        installed_version("numpy"),
    )


def megabytes(wheels: list[Wheel]) -> int:
    return round(sum(wheel.size for wheel in wheels) / 1e6)
