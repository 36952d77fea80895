"""A QGIS that lacks packages, or has old ones."""

import re
import sys

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from isofield.plugin.bridge import Failure, run_in_thread
from isofield.plugin.requirements import installation_advice, shortfall
from support.processing_runs import BOUNDARY, Log, cells, point_layer, sidecar, small_map

pytestmark = pytest.mark.usefixtures("project")


@pytest.fixture
def claim_version(tmp_path, monkeypatch):
    def claim(name, version):
        (tmp_path / f"{name}-{version}.dist-info").mkdir()
        (tmp_path / f"{name}-{version}.dist-info" / "METADATA").write_text(
            f"Name: {name}\nVersion: {version}\n"
        )
        monkeypatch.syspath_prepend(tmp_path)

    return claim


def test_a_missing_package_is_named_with_its_cure_on_loading_and_on_running(monkeypatch):
    assert shortfall() == ""
    monkeypatch.setitem(sys.modules, "scipy", None)
    assert re.match(r".*lacks: scipy\.\n.*install.*scipy.*\nThen restart QGIS.$", shortfall())
    with pytest.raises(QgsProcessingException, match=r"lacks: scipy\.\n.*install.*scipy"):
        small_map(point_layer())


def test_only_a_run_that_uses_a_package_asks_for_it(monkeypatch, tmp_path):
    for name in ("geopandas", "pyogrio", "matplotlib"):
        monkeypatch.setitem(sys.modules, name, None)
    assert "Until then maps can be made" in shortfall()
    assert cells(small_map(point_layer(), RESIDUALS=str(tmp_path / "a.csv"), OUTPUT="TEMPORARY_OUTPUT")).any()
    with pytest.raises(QgsProcessingException, match=r"lacks: geopandas, pyogrio\."):
        small_map(point_layer(), RESIDUALS=str(tmp_path / "a.gpkg"))


def test_an_old_shapely_is_refused_for_a_mask_alone(claim_version):
    claim_version("shapely", "1.8.5")
    assert not sidecar(small_map(point_layer()))["warnings"]
    with pytest.raises(QgsProcessingException, match=r"too old: shapely 1.8.5 < 2.0"):
        small_map(point_layer(), MASK=BOUNDARY)


def test_an_old_pandas_is_named_and_the_run_goes_on_or_fails_plainly(claim_version):
    claim_version("pandas", "1.5.3")
    assert "tested with: pandas 1.5.3 < 2.1. " in sidecar(small_map(point_layer()))["warnings"][0]
    with pytest.raises(Failure, match="(?s)too old: .*no_such_method.*pandas 1.5.3 < 2.1") as failure:
        run_in_thread(lambda: sys.modules["pandas"].no_such_method(), Log())
    assert "Traceback" not in str(failure.value)


@pytest.mark.parametrize(
    ("platform", "words"),
    [
        ("win32", "OSGeo4W Setup.*python3-scipy python3-pyogrio"),
        ("darwin", "current QGIS for macOS"),
        ("linux", f"apt install python3-scipy python3-pyogrio\n.*pip install.* numpy=={np.__version__}"),
    ],
)
def test_the_advice_suits_the_platform(tmp_path, platform, words):
    assert re.search(words, installation_advice(["scipy", "pyogrio"], platform, str(tmp_path)))


def test_apt_is_not_advised_where_it_cannot_help(tmp_path, monkeypatch, claim_version):
    claim_version("shapely", "1.8.5")
    debian = installation_advice(["shapely", "pyogrio"], "linux", str(tmp_path))
    assert 'python3 -m pip install --user "shapely>=2.0" "pyogrio>=0.8" numpy==' in debian
    monkeypatch.setenv("FLATPAK_ID", "org.qgis.qgis")
    flatpak = installation_advice(["scipy"], "linux", str(tmp_path))
    assert 'flatpak run --command=pip3 org.qgis.qgis install --user "scipy>=1.10" numpy==' in flatpak
    assert "apt" not in debian + flatpak
