"""Refuses a cluster whose software differs from this computer's, before any work goes to it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..base.errors import InputError
from ..base.language import tr

_ALGORITHMS = __name__.rsplit(".", 2)[0]
# Surfaces travel as objects of these packages.
_PACKAGES = ("distributed", "numpy", "scipy", "shapely", "pyproj")


def check_installations(client: Any) -> None:
    """The scheduler reads each task, so it needs the same packages as the workers."""
    probe = _make_probe()
    here = probe(_ALGORITHMS, _PACKAGES)
    machines = client.run(probe, _ALGORITHMS, _PACKAGES)
    machines[client.scheduler.address] = client.run_on_scheduler(probe, _ALGORITHMS, _PACKAGES)
    for machine, there in machines.items():
        if missing := [name for name in here if here[name] and not there[name]]:
            raise InputError(
                tr(
                    "The cluster's process at {machine} lacks these Python packages: {packages}. Install "
                    "them for the scheduler and every worker, and restart the cluster.",
                    machine=machine,
                    packages=", ".join(missing),
                )
            )
        differences = [
            tr("{name} is {theirs} there and {ours} here", name=name, theirs=there[name], ours=here[name])
            for name in here
            if here[name] and there[name] != here[name]
        ]
        if differences:
            raise InputError(
                tr(
                    "The cluster's process at {machine} has other versions than this computer: "
                    "{differences}. Install the same versions everywhere, and restart the cluster.",
                    machine=machine,
                    differences="; ".join(differences),
                )
            )


def _make_probe() -> Callable[[str, tuple[str, ...]], dict[str, str | None]]:
    """A nested function travels as its code, and so runs even where Isofield is missing."""

    def probe(algorithms: str, packages: tuple[str, ...]) -> dict[str, str | None]:
        import hashlib
        import importlib
        import pathlib
        import sys

        versions: dict[str, str | None] = {"python": "{}.{}".format(*sys.version_info)}
        for name in (algorithms, *packages):
            try:
                module = importlib.import_module(name)
            except ImportError:
                versions[name.split(".")[0]] = None
                continue
            if name != algorithms:
                versions[name] = ".".join(module.__version__.split(".")[:2])
                continue
            # Two checkouts may share a version number, and still draw different maps.
            sources = pathlib.Path(module.__path__[0]).rglob("*.py")
            text = "".join(sorted(source.read_text(encoding="utf-8") for source in sources))
            versions[name.split(".")[0]] = "build " + hashlib.sha256(text.encode()).hexdigest()[:8]
        return versions

    return probe
