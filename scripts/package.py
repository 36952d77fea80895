"""Writes the plugin's zip, and can unpack it into the user's QGIS profile."""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from configparser import ConfigParser
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

ROOT = Path(__file__).resolve().parent.parent
NAME = "isofield"
CONTENTS = ("__init__.py", "metadata.txt", "LICENSE", "README.md", "algorithms", "plugin", "ui", "resources")


def shipped_files() -> Iterator[Path]:
    """Relative to the checkout, without caches, hidden files and GDAL's statistics."""
    for entry in CONTENTS:
        for path in [ROOT / entry, *sorted((ROOT / entry).rglob("*"))]:
            relative = path.relative_to(ROOT)
            hidden = any(part.startswith(".") or part == "__pycache__" for part in relative.parts)
            if path.is_file() and not hidden and not path.name.endswith((".pyc", ".aux.xml")):
                yield relative


def write_zip(folder: Path, with_manual: bool = True) -> Path:
    version = read_settings(ROOT / "metadata.txt")["general"]["version"]
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{NAME}-{version}.zip"
    with ZipFile(path, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        for relative in shipped_files():
            archive.write(ROOT / relative, f"{NAME}/{relative.as_posix()}")
        if with_manual:
            add_manual(archive)
    return path


def add_manual(archive: ZipFile) -> None:
    """Built afresh, so that it is never older than the code. Without a network the plugin still installs."""
    with TemporaryDirectory() as folder:
        if subprocess.run([sys.executable, ROOT / "scripts" / "manual.py", folder]).returncode:
            print("The manual could not be built, so this zip lacks it. Read docs/ instead.", file=sys.stderr)
            return
        for path in sorted(Path(folder).rglob("*.*")):
            archive.write(path, f"{NAME}/help/{path.relative_to(folder).as_posix()}")


def read_settings(path: Path) -> ConfigParser:
    settings = ConfigParser(interpolation=None)
    settings.read(path, encoding="utf-8")
    return settings


def profile_folder(name: str | None) -> Path:
    """The named or default profile, of QGIS 4 where the user has that, else of QGIS 3."""
    if custom := os.environ.get("QGIS_CUSTOM_CONFIG_PATH"):
        base = Path(custom)
    else:
        places = {"win32": os.environ.get("APPDATA"), "darwin": Path.home() / "Library/Application Support"}
        data = places.get(sys.platform) or os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
        newer = Path(data, "QGIS", "QGIS4")
        base = newer if newer.is_dir() else newer.with_name("QGIS3")
    settings = read_settings(base / "profiles" / "profiles.ini")
    default = settings.get("core", "defaultProfile", fallback="default")
    return base / "profiles" / (name or default)


def install(archive: Path, profile: Path) -> Path:
    """Replace any earlier copy, so that no old module stays."""
    target = profile / "python" / "plugins" / NAME
    if target.is_symlink() or (target / ".git").exists():
        sys.exit(f"{target} is a link or a checkout, so it is left alone. Move it away to install a copy.")
    if target.exists():
        shutil.rmtree(target)
    shutil.unpack_archive(archive, target.parent)
    return target


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, default=ROOT / "dist", help="where the zip goes")
    parser.add_argument("--install", action="store_true", help="unpack it into the QGIS profile")
    parser.add_argument("--profile", help="a profile other than the default one")
    parser.add_argument("--no-manual", action="store_true", help="leave out the manual, which needs MkDocs")
    arguments = parser.parse_args()

    archive = write_zip(arguments.folder, not arguments.no_manual)
    print(f"Wrote {archive}")
    if arguments.install:
        print(f"Installed in {install(archive, profile_folder(arguments.profile))}")
        print("Restart QGIS, and tick Isofield under Plugins > Manage and Install Plugins > Installed.")
        print("For the command line alone: qgis_process plugins enable isofield")


if __name__ == "__main__":
    main()
