"""Registers the checkout, whatever its folder is called, as the package `isofield`."""

import importlib.util
import os
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parent.parent

os.environ["PROJ_NETWORK"] = "OFF"
os.environ.setdefault("ISOFIELD_ACCELERATOR", "wait")
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

if os.environ.get("ISOFIELD_ACCELERATOR") == "off":
    sys.modules["numba"] = None  # So that the tests of compiled code skip.

spec = importlib.util.spec_from_file_location(
    "isofield", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["isofield"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["isofield"])

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=25,
    suppress_health_check=HealthCheck,
)
settings.load_profile("seeded")


@pytest.fixture(params=["rasterio", "osgeo"])
def binding(request, monkeypatch):
    """Runs a test with each binding of GDAL."""
    from isofield.algorithms.io import backends

    pytest.importorskip(request.param)
    monkeypatch.setattr(backends, "BINDINGS", (request.param,))
    return request.param


@pytest.fixture(params=["compiled", "plain"])
def form(request):
    """Runs a test with numba's kernels, and with only the packages of a stock QGIS."""
    from support.stock import stock_packages

    if request.param == "compiled":
        pytest.importorskip("numba")
    with stock_packages() if request.param == "plain" else nullcontext():
        yield request.param
