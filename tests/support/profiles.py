"""QGIS profiles of the tests' own, and the real programs run in them."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from support.data import ROOT


@dataclass(frozen=True)
class Profile:
    """A settings folder, and an environment in which only this profile's plugin is `isofield`."""

    folder: Path

    @property
    def plugins(self):
        return self.folder / "profiles" / "default" / "python" / "plugins"

    @property
    def environment(self):
        return {**environment_without_checkout(), "QGIS_CUSTOM_CONFIG_PATH": str(self.folder)}

    def link_checkout(self):
        """The checkout as the plugin, which shares its compiled kernels with the other tests."""
        self.plugins.mkdir(parents=True)
        (self.plugins / "isofield").symlink_to(ROOT)

    def install_zip(self):
        options = ("--install", "--no-manual", "--folder", self.folder)
        command = [sys.executable, ROOT / "scripts" / "package.py", *options]
        subprocess.run(command, env=self.environment, check=True, capture_output=True)

    def add_settings(self, text):
        """Sections of QGIS's settings file, which exists once qgis_process has run."""
        with next(self.folder.rglob("QGIS?.ini")).open("a", encoding="utf-8") as settings:
            settings.write(f"\n{text}\n")

    def qgis_process(self, *arguments, stdin="", cwd=None, **variables):
        return subprocess.run(
            ["qgis_process", *map(str, arguments)],
            input=stdin,
            cwd=cwd,
            env={**self.environment, **variables},
            capture_output=True,
            text=True,
            timeout=300,
        )

    def run(self, algorithm, cwd=None, **parameters):
        """The results of a run that must succeed."""
        pairs = [f"{name}={value}" for name, value in parameters.items()]
        done = self.qgis_process("--json", "run", f"isofield:{algorithm}", "--", *pairs, cwd=cwd)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)["results"]


def environment_without_checkout():
    """This process's variables, less the paths by which the checkout is found as `isofield`."""
    paths = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    kept = [path for path in paths if path and not Path(path, "isofield").exists()]
    return {**os.environ, "PYTHONPATH": os.pathsep.join(kept), "QGIS_PLUGINPATH": ""}
