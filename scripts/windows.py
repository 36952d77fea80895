"""Runs Windows Python under Wine, installing it and the packages first if need be.

    python3 scripts/windows.py -m pytest tests/io

It needs wine, micromamba and pip. All goes into the cache of scripts/environment.py.
"""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from environment import CHANNEL, PIP_INSTALL, cache_folder, link_checkout, run_quietly

PYTHON = "3.12"
# pip picks dependencies for the system that it runs on, so those of Windows alone are named too.
PACKAGES = (
    *("numpy", "scipy", "pandas", "geopandas", "matplotlib", "numba", "rasterio", "threadpoolctl"),
    *("pytest", "hypothesis", "openpyxl", "pip", "setuptools", "tzdata", "colorama"),
    # Later ones load a Rust library that Wine 8 can't.
    "jsonschema<4.18",
)


def variables(home: Path) -> dict[str, str]:
    return {
        "CONDA_OVERRIDE_WIN": "10",
        "WINEPREFIX": str(home / "wine"),
        "WINEDEBUG": "-all",
        # No offers to install .NET or a browser, no debugger's window, and Microsoft's own C library.
        "WINEDLLOVERRIDES": "mscoree=;mshtml=;winedbg.exe=d;ucrtbase=n,b",
        "LANG": "C.UTF-8",
        # Linux's pip can't compile the packages for it, so Python must be free to keep what it compiles.
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONPATH": "Z:" + str(link_checkout(home.parent)).replace("/", "\\"),
    }


def ensure_python(home: Path) -> None:
    """Install afresh unless the stamp, which is written last, lists these very packages."""
    stamp = home / "isofield-packages.txt"
    wanted = "\n".join((PYTHON, *PACKAGES))
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing Windows Python in {home}: about 2 GB, and a few minutes.", file=sys.stderr)
    shutil.rmtree(home, ignore_errors=True)
    prefix = home / "python"
    options = ("--yes", "--quiet", "--platform=win-64", "--override-channels", "--channel", CHANNEL)
    run_quietly("micromamba", "create", *options, "--prefix", prefix, f"python={PYTHON}")
    # With it, Wine 8 aborts in platform.platform().
    (prefix / "DLLs" / "_wmi.pyd").unlink()
    # And it lacks this function, which shutil can do without.
    (prefix / "Lib" / "sitecustomize.py").write_text("import _winapi\ndel _winapi.CopyFile2\n")
    wheels = ("--platform=win_amd64", f"--python-version={PYTHON}", "--only-binary=:all:", "--no-compile")
    run_quietly(
        sys.executable, *PIP_INSTALL, *wheels, "--target", prefix / "Lib" / "site-packages", *PACKAGES
    )
    run_quietly("wineboot", "--init")
    run_quietly("winecfg", "-v", "win10")
    stamp.write_text(wanted)


def main() -> None:
    if missing := [tool for tool in ("wine", "micromamba") if not shutil.which(tool)]:
        sys.exit(f"Install {' and '.join(missing)} first.")
    home = cache_folder() / "windows"
    os.environ.update(variables(home))
    ensure_python(home)
    command = ["wine", str(home / "python" / "python.exe"), *sys.argv[1:]]
    # Under Wine, Python can't start with a file for its output, so the output goes through a pipe.
    piped = ["bash", "-o", "pipefail", "-c", '"$@" </dev/null 2>&1 | cat', "isofield", *command]
    os.execvp("bash", piped)


if __name__ == "__main__":
    main()
