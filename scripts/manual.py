"""Builds the manual's HTML into help/, or the folder that is named, and fails on a broken link.

Any Python will do: where it lacks MkDocs, that is installed into the cache of environment.py.
"""

from __future__ import annotations

import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from environment import ROOT, cache_folder, pip_install_into


def build(folder: Path) -> None:
    env = dict(os.environ)
    if find_spec("mkdocs") is None:
        env["PYTHONPATH"] = str(_install_mkdocs())
    # Not --quiet, which would hide the warnings from the strict mode too.
    command = [sys.executable, "-m", "mkdocs", "build", "--site-dir", str(folder)]
    done = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr + done.stdout)
    for sitemap in folder.glob("sitemap.xml*"):
        sitemap.unlink()


def _install_mkdocs() -> Path:
    tools = cache_folder() / f"mkdocs-{sys.implementation.cache_tag}"
    if not (tools / "lib" / "mkdocs").exists():
        # Python 3.9 can't read TOML, nor its pip a dependency group.
        project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
        pip_install_into(tools, *re.findall(r'"(mkdocs[^"]*)"', project))
    return tools / "lib"


if __name__ == "__main__":
    build(Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT / "help")
