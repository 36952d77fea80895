"""The one tree as a plugin zip, a wheel and a git URL, and the scripts that set it up."""

import ast
import os
import posixpath
import re
import runpy
import shutil
import subprocess
import sys
from configparser import ConfigParser
from importlib.util import find_spec
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest
import rasterio
import tomllib

import isofield
from isofield.algorithms.catalog import ALGORITHMS
from support.data import ROOT
from support.profiles import Profile, environment_without_checkout

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
package = runpy.run_path(str(ROOT / "scripts" / "package.py"))
environment = runpy.run_path(str(ROOT / "scripts" / "environment.py"))
HAS_MKDOCS = find_spec("mkdocs") is not None
MAKE_A_MAP = """
import pathlib, sys, isofield
home = pathlib.Path(isofield.__file__).parent
assert home.parent == pathlib.Path.cwd(), home
stations = home / "resources" / "sample" / "colorado_stations.csv"
isofield.interpolate(stations, "elev", method=sys.argv[1], cell_size=20000, output="map.tif")
assert "qgis" not in sys.modules
"""


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    path = package["write_zip"](tmp_path_factory.mktemp("dist"), with_manual=HAS_MKDOCS)
    with ZipFile(path) as archive:
        yield archive


def pip(*arguments):
    offline = (
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
        "--no-cache-dir",
        "--disable-pip-version-check",
    )
    command = [sys.executable, "-m", "pip", *arguments, *offline]
    done = subprocess.run(command, env=environment_without_checkout(), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def assert_makes_a_map(source, folder, method):
    pip("install", "--no-compile", "--target", folder, source)
    subprocess.run(
        [sys.executable, "-c", MAKE_A_MAP, method], cwd=folder, env=environment_without_checkout(), check=True
    )
    with rasterio.open(folder / "map.tif") as raster:
        assert np.nanmin(raster.read(1)) < 1400 < 2200 < np.nanmax(raster.read(1))


def test_the_zip_meets_the_plugin_repositorys_rules(archive):
    metadata = ConfigParser()
    metadata.read_string(archive.read("isofield/metadata.txt").decode())
    general, names = metadata["general"], archive.namelist()
    required = "name description about version author email tracker repository qgisMinimumVersion"
    assert all(general[key] for key in required.split())
    assert general["version"] == isofield.__version__
    assert Path(archive.filename).name == f"isofield-{isofield.__version__}.zip"
    assert Path(archive.filename).stat().st_size < 25_000_000
    assert {"isofield/LICENSE", "isofield/__init__.py", f"isofield/{general['icon']}"} <= set(names)
    assert all(name.startswith("isofield/") for name in names)
    assert not [
        name for name in names if re.search(r"/\.|__pycache__|\.(pyc|so|dll|pyd|dylib|nb[ic])$", name)
    ]


def test_the_zip_has_nothing_that_the_repositorys_scan_blocks(archive):
    for name in (name for name in archive.namelist() if name.endswith(".py")):
        for node in ast.walk(ast.parse(archive.read(name), name, feature_version=(3, 9))):
            if isinstance(node, (ast.Import, ast.ImportFrom)):
                imported = {getattr(node, "module", None), *(alias.name for alias in node.names)}
                assert not imported & {"pickle", "marshal", "shelve"}, name
            elif isinstance(node, ast.Call):
                assert getattr(node.func, "id", None) not in ("eval", "exec"), name
                assert "shell" not in [keyword.arg for keyword in node.keywords], name


@pytest.mark.skipif(not HAS_MKDOCS, reason="needs MkDocs, which `make setup` installs")
def test_the_zip_has_a_page_for_each_algorithm_and_the_manual_needs_no_network(archive):
    names = set(archive.namelist())
    assert {f"isofield/help/reference/{name}.html" for name in ALGORITHMS} <= names
    for name in (name for name in names if name.endswith(".html")):
        needed = re.findall(
            r'(?:src=|<link [^>]*href=|<a href=(?!"http))"([^"#]+)', archive.read(name).decode()
        )
        assert {posixpath.normpath(f"{name}/../{target}") for target in needed} <= names, name


def test_pyproject_lists_every_package():
    folders = {path.parent for path in package["shipped_files"]() if path.suffix == ".py"}
    assert set(PROJECT["tool"]["setuptools"]["packages"]) == {
        ".".join(("isofield", *f.parts)) for f in folders
    }


def test_the_three_lists_of_required_packages_agree():
    from isofield.plugin.requirements import OLDEST

    declared = PROJECT["project"]["dependencies"]
    for_reports = PROJECT["project"]["optional-dependencies"]["report"]
    in_qgis = {spec for spec in (*declared, *for_reports) if not spec.startswith(("numba", "rasterio"))}
    assert in_qgis == {f"{name}>={version}" for name, version in OLDEST.items()}
    # matplotlib brings contourpy.
    assert all(spec.startswith("contourpy") for spec in set(declared) - set(environment["package_specs"]()))


def test_a_wheel_holds_the_whole_plugin_and_makes_a_map(tmp_path):
    # A copy, so that the build leaves nothing in the checkout.
    source = tmp_path / "source"
    for relative in (*package["shipped_files"](), "pyproject.toml", "MANIFEST.in"):
        (source / relative).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / relative, source / relative)
    expected = {f"isofield/{path.as_posix()}" for path in package["shipped_files"]()}
    expected -= {"isofield/README.md", "isofield/LICENSE"}
    pip("wheel", "--wheel-dir", tmp_path, source)
    (wheel,) = tmp_path.glob(f"isofield-{isofield.__version__}-*.whl")
    with ZipFile(wheel) as contents:
        assert expected <= set(contents.namelist())
    assert_makes_a_map(wheel, tmp_path / "site", "nearest")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this copy is no git checkout")
@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_an_install_from_a_git_url_makes_a_map(tmp_path):
    # The wheel's test shows that kernels compile in an installed copy, and this method has none.
    assert_makes_a_map(f"git+{ROOT.as_uri()}", tmp_path, "trend")


def test_installing_replaces_an_earlier_copy_but_never_a_checkout(tmp_path):
    profile = Profile(tmp_path / "copy")
    (profile.plugins / "isofield").mkdir(parents=True)
    (profile.plugins / "isofield" / "old.py").touch()
    profile.install_zip()
    assert (profile.plugins / "isofield" / "metadata.txt").exists()
    assert not (profile.plugins / "isofield" / "old.py").exists()

    (profile.plugins / "isofield" / ".git").mkdir()
    with pytest.raises(subprocess.CalledProcessError):
        profile.install_zip()
    assert (profile.plugins / "isofield" / ".git").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="the environment is for Linux and macOS")
def test_the_environment_is_installed_once_and_again_when_its_list_changes(tmp_path, monkeypatch, capfd):
    installer, calls, prefix = tmp_path / "installer", tmp_path / "calls", tmp_path / "qgis"
    installer.write_text(f'#!/bin/sh\necho "$@" >> "{calls}"\nmkdir "{prefix}"\necho chatter >&2\n')
    os.chmod(installer, 0o755)
    monkeypatch.setenv("ISOFIELD_INSTALLER", str(installer))
    for version in (None, None, "3.40"):
        environment["ensure_environment"](prefix, environment["package_specs"](version))
    assert re.findall(r"qgis=\S+", calls.read_text()) == ["qgis=3.44", "qgis=3.40"]
    assert "chatter" not in capfd.readouterr().err
