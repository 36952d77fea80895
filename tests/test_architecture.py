"""Imports go one way, and the declarations are whole."""

import ast
import inspect
import shutil
import subprocess
import sys
from collections import Counter

import pytest

from isofield.algorithms.catalog import ALGORITHMS
from isofield.algorithms.catalog.declaration import OUTPUT_KINDS, load
from isofield.algorithms.catalog.specs import own_keywords
from support.data import ROOT

# A package may import those before it.
LAYERS = (
    "algorithms.base",
    "algorithms.catalog",
    "algorithms.numerics",
    "algorithms.plausibility",
    "algorithms.crs",
    "algorithms.tables",
    "algorithms.stations",
    "algorithms.variogram",
    "algorithms.methods",
    "algorithms.io",
    "algorithms.raster",
    "algorithms.validation",
    "algorithms.series",
    "algorithms.siting",
    "algorithms.simulation",
    "algorithms.zones",
    "algorithms.isolines",
    "algorithms.pipelines",
    "algorithms.presentation",
    "algorithms.api",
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
    shutil.copytree(ROOT / "algorithms", tmp_path / "isofield" / "algorithms")
    shutil.copy(ROOT / "__init__.py", tmp_path / "isofield")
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
    assert "REPORT" not in [output.id for output in outputs] or callable(load(algorithm.report))
    assert algorithm.method is None or (algorithm.formula and algorithm.references)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_signature_matches_its_declaration(name):
    algorithm = ALGORITHMS[name]
    function = load(algorithm.method.fit if algorithm.method else algorithm.pipeline)
    declared = own_keywords({parameter.id: parameter.default for parameter in algorithm.parameters})
    keywords = {
        keyword: None if each.default is each.empty else each.default
        for keyword, each in inspect.signature(function).parameters.items()
        if each.kind is each.KEYWORD_ONLY
    }
    inner = algorithm.method and algorithm.method.inner
    passed_on = {each.id.lower(): each.default for each in inner.parameters} if inner else {}
    assert {**keywords, **passed_on} == declared


def test_a_class_name_has_one_meaning():
    classes = (node for path in SOURCES for node in ast.parse(path.read_text(encoding="utf-8")).body)
    names = Counter(node.name for node in classes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []


@pytest.mark.parametrize(
    ("library", "homes"),
    [
        ("pyproj", ("algorithms/crs",)),
        ("numba", ("algorithms/numerics/compiler.py",)),
        ("qgis", ("ui", "plugin")),
    ],
)
def test_a_library_stays_in_its_place(library, homes):
    users = [path for path in SOURCES if any(name.split(".")[0] == library for name in imports(path))]
    assert users
    assert [path for path in users if not path.relative_to(ROOT).as_posix().startswith(homes)] == []


@pytest.mark.parametrize("binding", ["rasterio", "osgeo"])
def test_only_its_back_end_knows_a_binding_of_gdal(binding):
    users = [path.name for path in SOURCES if any(name.split(".")[0] == binding for name in imports(path))]
    assert users == [f"backend_{binding}.py"]


def test_the_raster_package_knows_no_file_format():
    formats = ("backend", "geotiff", "netcdf", "overviews")
    names = [name for path in (ROOT / "algorithms/raster").glob("*.py") for name in imports(path)]
    assert [
        name for name in names if name.startswith(tuple(f"algorithms.io.{each}" for each in formats))
    ] == []
