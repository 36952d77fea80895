"""Imports go one way, and the declarations are whole."""

import ast
import subprocess
import sys

import pytest

from isofield.algorithms.catalog import ALGORITHMS
from isofield.algorithms.catalog.spec import OUTPUT_KINDS, load
from support.data import ROOT

# A package may import those before it.
LAYERS = (
    "algorithms.base",
    "algorithms.catalog",
    "algorithms.numerics",
    "algorithms.points",
    "algorithms.methods",
    "algorithms.files",
    "algorithms.raster",
    "algorithms.validation",
    "algorithms.series",
    "algorithms.siting",
    "algorithms.mapping",
    "algorithms.tools",
    "algorithms.run",
    "ui",
    "plugin",
)
SOURCES = [path for top in ("algorithms", "ui", "plugin") for path in sorted((ROOT / top).rglob("*.py"))]


def layer(module):
    return next((rank for rank, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}.")), -1)


def imports(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            yield from (".".join(filter(None, [*base, node.module, alias.name])) for alias in node.names)


def test_imports_go_one_way():
    wrong = []
    for path in SOURCES:
        own = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for name in imports(path):
            banned = (
                "isofield",
                "PyQt5",
                "PyQt6",
                "matplotlib.pyplot",
                *("qgis",) * own.startswith("algorithms"),
            )
            if layer(name) > layer(own) or name.startswith(banned):
                wrong.append(f"{own} imports {name}")
    assert not wrong


def test_the_catalog_needs_only_the_standard_library(tmp_path):
    (tmp_path / "isofield").symlink_to(ROOT)
    script = "import isofield.algorithms.catalog.call as call; print(call.__name__)"
    done = subprocess.run(
        [sys.executable, "-S", "-E", "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.strip() == "isofield.algorithms.catalog.call", done.stderr


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_declaration_is_whole(name):
    algorithm = ALGORITHMS[name]
    outputs = [parameter for parameter in algorithm.parameters if parameter.kind in OUTPUT_KINDS]
    for entries in (algorithm.parameters, [*outputs, *algorithm.results]):
        assert len({entry.id for entry in entries}) == len(entries)
    assert all(parameter.label and parameter.help for parameter in algorithm.parameters)
    assert all(choice == choice.lower() for parameter in algorithm.parameters for choice in parameter.choices)
    assert all((algorithm.summary, algorithm.use, algorithm.tags))
    assert callable(load(algorithm.pipeline))
    assert algorithm.method is None or (algorithm.formula and algorithm.references)
