"""What a user waits for in QGIS: whole `qgis_process` calls, the provider's loading, and a first compile."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import shapely

from ..algorithms.api.runs import run
from ..algorithms.catalog import METHODS
from ..algorithms.numerics import accelerator, warm_up
from .measuring import THREADS, duration, process_cost
from .pages import EXTERNAL, SAMPLE
from .workloads import in_europe, qff

HEADER = ("Call", "Time")
COMPILE_HEADER = (
    "Call, on the sample",
    "The first on a computer",
    "Later ones",
    "Compiling, in the background",
)
PLAIN_HEADER = ("Method", "The sample", "QFF")

_FIRST_SEVEN = ("cressman", "barnes", "fastbarnes", "ordinarykriging", "idw", "nearest", "delaunay")
_SAMPLE = {"INPUT": SAMPLE / "colorado_stations.csv", "FIELD": "tmean_mam"}
_CROATIA = EXTERNAL / "croatia_temp"
_LOADING = """
import time
from qgis.core import QgsApplication
application = QgsApplication([], False)
application.initQgis()
from qgis.analysis import QgsNativeAlgorithms
import qgis.PyQt.QtWidgets
QgsApplication.processingRegistry().addProvider(QgsNativeAlgorithms())
started = time.perf_counter()
import isofield
isofield.classFactory(None).initProcessing()
print(time.perf_counter() - started, flush=True)
"""


def calls(folder: Path) -> Iterator[Sequence[str]]:
    command = ["qgis_process", "run", "native:raisewarning", "--", "MESSAGE=nothing"]
    trivial = min(process_cost(command).seconds for _ in range(3))
    yield "A trivial algorithm", duration(trivial)
    loading = min(
        float(subprocess.run([sys.executable, "-c", _LOADING], capture_output=True).stdout) for _ in range(3)
    )
    yield "Loading the provider", duration(loading)

    pd.DataFrame(dict(zip(("x", "y", "qff"), qff() or in_europe("uniform")))).to_csv(
        folder / "plane.csv", index=False
    )
    given = {
        "INPUT": folder / "plane.csv",
        "FIELD": "qff",
        "SIGMA": 1,
        "PASSES": 1,
        "CELL_SIZE": 1 / 32,
        "EXTENT": "-26,49,34.5,72",
    }
    for name in ("barnes", "fastbarnes"):
        more = min(_call(folder, name, given) for _ in range(4)) - trivial
        yield f"`{name}`, 3,490 points to 2400 × 1200 cells, more than the trivial one", duration(more)

    for name in _FIRST_SEVEN if qff() else ():
        seconds = min(
            _call(folder, name, {"INPUT": EXTERNAL / "qff_3490.csv", "FIELD": "qff"}) for _ in range(2)
        )
        yield f"`{name}`, QFF with defaults", duration(seconds)


def whole_jobs(folder: Path) -> Iterator[Sequence[str]]:
    """Long series, and the sample as a new user maps it."""
    errors, dem = {"OUTPUT_ERROR": folder / "error.tif"}, SAMPLE / "colorado_dem.tif"
    months = {
        "INPUT": SAMPLE / "colorado_monthly.csv",
        "FIELD": "tmax",
        "TIME_FIELD": "month",
        "CELL_SIZE": 2000,
        "STATIONS": SAMPLE / "colorado_stations.csv",
        "COVARIATES": dem,
    }
    with_report = {**_SAMPLE, "COVARIATES": dem, **errors, "REPORT": folder / "report.html"}
    jobs: list[tuple[str, str, dict]] = [
        ("barnes", "the sample", _SAMPLE),
        ("auto", "the sample", _SAMPLE),
        ("auto", "the sample with its DEM, errors and a report", with_report),
        ("compare", "the sample", {**_SAMPLE, "OUTPUT": folder / "ranking.csv"}),
        ("barnes", "120 months of Colorado with the DEM, at 2 km", months),
        ("auto", "the same, with errors", {**months, **errors}),
    ]
    if _CROATIA.exists():
        jobs += _croatian_jobs(folder)
    for name, title, parameters in jobs:
        first = _call(folder, name, parameters)
        again = (_call(folder, name, parameters) for _ in range(2 if first < 10 else 1))
        yield f"`{name}`, {title}", duration(min(first, *again))


def _croatian_jobs(folder: Path) -> list[tuple[str, str, dict]]:
    stations, dem = pd.read_csv(_CROATIA / "stations.csv"), _CROATIA / "dem.tif"
    year = {
        "INPUT": _CROATIA / "daily.csv",
        "FIELD": "temp",
        "TIME_FIELD": "date",
        "SOURCE_CRS": "EPSG:32633",
    }
    year["STATIONS"] = _CROATIA / "stations.csv"
    on_dem = {**year, "MATCH_RASTER": dem, "OUTPUT_ERROR": folder / "error.tif"}
    near = stations[["x", "y"]].sample(500, replace=True, random_state=0).to_numpy()
    centres = shapely.points(near + np.random.default_rng(0).normal(0, 5000, near.shape))
    geopandas.GeoSeries(shapely.buffer(centres, 6000), crs=32633).to_file(folder / "zones.gpkg")
    zones = {**year, "COVARIATES": dem, "ZONES": folder / "zones.gpkg", "OUTPUT": folder / "zones.csv"}
    return [
        (
            "auto",
            "366 days of 157 Croatian stations on a DEM of 490² cells, with errors",
            {**on_dem, "COVARIATES": dem},
        ),
        ("temperature", "the same", {**on_dem, "DEM": dem}),
        ("zones", "the same days on 500 catchments", zones),
    ]


def first_runs(folder: Path) -> Iterator[Sequence[str]]:
    """Each from an empty cache, with defaults."""
    for name in ("barnes", "auto"):
        cache = Path(tempfile.mkdtemp(dir=folder))
        new_computer = {"NUMBA_CACHE_DIR": str(cache), accelerator.VARIABLE: ""}
        first, started = _call(folder, name, _SAMPLE, new_computer), time.monotonic()
        while not warm_up.is_over(next(cache.rglob("warm-up-*"))):
            time.sleep(1)
        compiling = time.monotonic() - started
        later = min(_call(folder, name, _SAMPLE, new_computer) for _ in range(3))
        yield f"`{name}`", duration(first), duration(later), duration(compiling)


def without_numba(folder: Path) -> Iterator[Sequence[str]]:
    """The processor's time for a whole run with defaults, on one thread."""
    inputs = [_SAMPLE, *([{"INPUT": EXTERNAL / "qff_3490.csv", "FIELD": "qff"}] if qff() else [])]
    accelerator.switch(on=False)
    try:
        for name in (name for name, method in METHODS.items() if method.is_general):
            times = []
            for given in inputs:
                started = time.process_time()
                run(name, **given, THREADS=1, OUTPUT=folder / "map.tif")
                times.append(duration(time.process_time() - started))
            yield f"`{name}`", *times, *[""] * (2 - len(times))
    finally:
        accelerator.switch(on=True)


def _call(folder: Path, name: str, parameters: dict, environment: dict[str, str] | None = None) -> float:
    words = [
        f"{key}={value}"
        for key, value in {"OUTPUT": folder / "map.tif", **parameters, "THREADS": THREADS}.items()
    ]
    return process_cost(["qgis_process", "run", f"isofield:{name}", "--", *words], environment).seconds
