"""Runs a command with QGIS and the packages of environment.yml, installing them first if need be.

    python3 scripts/environment.py qgis_process help isofield:barnes

They come from conda-forge, into a cache outside the checkout (ISOFIELD_CACHE moves it). The command sees
the checkout as the package and plugin `isofield`, and a QGIS profile of its own.
"""

from __future__ import annotations

import argparse
import hashlib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CHANNEL = "conda-forge"
CONDA_TOOLS = ("micromamba", "mamba", "conda")
RATTLER = "py-rattler"
PIP_INSTALL = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check")
# conda's packages set their variables in bash scripts.
ACTIVATION = (
    'for script in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do . "$script" &>/dev/null; done; exec "$@"'
)
# What would lead the environment's Python or libraries to another installation's files.
FOREIGN = (
    "PYTHONHOME",
    "VIRTUAL_ENV",
    "QT_PLUGIN_PATH",
    "PROJ_LIB",
    "PROJ_DATA",
    "GDAL_DATA",
    "GDAL_DRIVER_PATH",
)


def cache_folder() -> Path:
    usual = Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    default = Path(os.environ.get("XDG_CACHE_HOME") or usual) / "isofield"
    return Path(os.environ.get("ISOFIELD_CACHE") or default).resolve()


def package_specs(qgis: str | None = None) -> list[str]:
    """The dependencies in environment.yml, with another version of QGIS if one is named."""
    listing = (ROOT / "environment.yml").read_text(encoding="utf-8").partition("\ndependencies:")[2]
    specs = re.findall(r"^\s*-\s*([^\s#]+)", listing, re.MULTILINE)
    return [f"qgis={qgis}" if qgis and spec.startswith("qgis=") else spec for spec in specs]


def ensure_environment(prefix: Path, specs: Sequence[str]) -> None:
    """Install afresh unless the stamp, which is written last, lists these very packages."""
    stamp, wanted = prefix / "isofield-packages.txt", "\n".join(specs)
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing QGIS and its packages in {prefix}: about 4 GB, and a few minutes.", file=sys.stderr)
    chosen = os.environ.get("ISOFIELD_INSTALLER")
    for installer in [chosen] if chosen else [*filter(shutil.which, CONDA_TOOLS), RATTLER]:
        shutil.rmtree(prefix, ignore_errors=True)
        try:
            if installer == RATTLER:
                install_with_rattler(prefix, specs)
            else:
                options = ("--yes", "--quiet", "--override-channels", "--channel", CHANNEL)
                run_quietly(installer, "create", *options, "--prefix", prefix, *specs)
        except (OSError, subprocess.CalledProcessError) as error:
            print(f"{installer} failed: {error}", file=sys.stderr)
        else:
            stamp.write_text(wanted)
            return
    sys.exit("QGIS could not be installed. Check the network and the free disk space, or install micromamba.")


def install_with_rattler(prefix: Path, specs: Sequence[str]) -> None:
    """For a machine without a conda tool: py-rattler is conda's solver and installer as a wheel."""
    tools = prefix.parent / "rattler"
    python = pip_install_into(tools, RATTLER)
    script = ROOT / "scripts" / "rattler_install.py"
    run_quietly(python, script, prefix, CHANNEL, *specs, env={**os.environ, "PYTHONPATH": str(tools / "lib")})


def pip_install_into(tools: Path, *packages: str) -> Path:
    """Put the packages in `tools`/lib, and return the Python that installed them."""
    shutil.rmtree(tools, ignore_errors=True)
    # A Python may come with pip, or with the means to make a virtual environment that has it.
    python = Path(sys.executable)
    if subprocess.run([python, "-m", "pip", "--version"], capture_output=True).returncode:
        run_quietly(python, "-m", "venv", tools / "venv")
        python = tools / "venv" / "bin" / "python"
    run_quietly(python, *PIP_INSTALL, "--only-binary=:all:", "--target", tools / "lib", *packages)
    return python


def install_group(prefix: Path, group: str) -> None:
    """Add one of pyproject.toml's dependency groups, without letting pip replace what QGIS was built with."""
    kept = [path.name.split("-")[:2] for path in (prefix / "conda-meta").glob("*.json")]
    pins = [f"{name}=={version}" for name, version in kept if name in ("numpy", "scipy", "numba", "pyproj")]
    source = f"{ROOT / 'pyproject.toml'}:{group}"
    run_quietly(prefix / "bin" / "python", "-I", *PIP_INSTALL, "--group", source, *pins)


def link_checkout(cache: Path) -> Path:
    """A folder in which the checkout, whatever it is called, is `isofield`."""
    links = cache / "links" / hashlib.sha256(bytes(ROOT)).hexdigest()[:12]
    if not (links / "isofield").is_symlink():
        links.mkdir(parents=True, exist_ok=True)
        (links / "isofield").symlink_to(ROOT)
    return links


def variables(prefix: Path, links: Path) -> dict[str, str]:
    programs = [prefix / "bin", *prefix.glob("QGIS.app/Contents/MacOS/bin")]
    has_screen = sys.platform == "darwin" or os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY"}
    return {
        **({} if has_screen else {"QT_QPA_PLATFORM": "offscreen"}),
        **{name: value for name, value in os.environ.items() if name not in FOREIGN},
        **dict.fromkeys(("PYTHONPATH", "MYPYPATH", "QGIS_PLUGINPATH"), str(links)),
        "PATH": os.pathsep.join([*map(str, programs), os.environ.get("PATH", os.defpath)]),
        "CONDA_PREFIX": str(prefix),
        "PYTHONNOUSERSITE": "1",
        "QGIS_CUSTOM_CONFIG_PATH": str(prefix / "isofield-profile"),
    }


def activated(command: Sequence[str]) -> list[str]:
    return ["bash", "-c", ACTIVATION, "isofield", *command]


def enable_plugin(env: dict[str, str]) -> None:
    """Once for each profile. A plugin that can't be enabled says so when it is used."""
    stamp = Path(env["QGIS_CUSTOM_CONFIG_PATH"]) / "enabled"
    if not stamp.exists():
        command = activated(["qgis_process", "plugins", "enable", "isofield"])
        headless = {**env, "QT_QPA_PLATFORM": "offscreen"}
        done = subprocess.run(command, env=headless, stdin=subprocess.DEVNULL, capture_output=True)
        if done.returncode == 0:
            stamp.touch()


def run_quietly(*command: object, env: dict[str, str] | None = None) -> None:
    """Show the output only after a failure: some packages' scripts chatter while they are installed."""
    done = subprocess.run(
        list(map(str, command)),
        env=env,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    if done.returncode:
        print(done.stdout.decode(errors="replace"), file=sys.stderr)
    done.check_returncode()


def main() -> None:
    if sys.platform == "win32":
        sys.exit("This needs Linux or macOS. On Windows, install the zip in QGIS: see docs/guide/install.md.")
    import fcntl

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--qgis", help="another version of QGIS, such as 3.40, in an environment of its own")
    parser.add_argument("--group", help="also install this dependency group of pyproject.toml")
    parser.add_argument("command", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()

    cache = cache_folder()
    cache.mkdir(parents=True, exist_ok=True)
    prefix = cache / (f"qgis-{arguments.qgis}" if arguments.qgis else "qgis")
    with open(cache / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        ensure_environment(prefix, package_specs(arguments.qgis))
        if arguments.group:
            install_group(prefix, arguments.group)
        env = variables(prefix, link_checkout(cache))
        enable_plugin(env)
    if arguments.command:
        os.execvpe("bash", activated(arguments.command), env)


if __name__ == "__main__":
    main()
