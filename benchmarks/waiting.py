"""What a user waits for in QGIS: whole `qgis_process` calls, the provider's loading, and a first compile."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import pandas as pd

from .measuring import THREADS, duration, process_cost, verdict
from .pages import EXTERNAL, SAMPLE
from .workloads import in_europe, qff

HEADER = ("Call", "Time", "Target")
COMPILE_HEADER = ("Method", "The first run takes this much more", "Target")

_FIRST_SEVEN = ("cressman", "barnes", "fastbarnes", "ordinarykriging", "idw", "nearest", "delaunay")
_OTHER_KERNELS = (
    "naturalneighbour",
    "akima",
    "cloughtocher",
    "rbf",
    "leastsquaresspline",
    "lagrange",
    "auto",
)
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
    yield "A trivial algorithm", duration(trivial), ""
    loading = min(
        float(subprocess.run([sys.executable, "-c", _LOADING], capture_output=True).stdout) for _ in range(3)
    )
    yield "Loading the provider", duration(loading), verdict("0.1 s", loading < 0.1)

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
        yield (
            f"Workload 1 with `{name}`, more than the trivial one",
            duration(more),
            verdict("2 s", more <= 2),
        )

    months = {
        "INPUT": SAMPLE / "colorado_monthly.csv",
        "FIELD": "tmax",
        "TIME_FIELD": "month",
        "CELL_SIZE": 2000,
        "STATIONS": SAMPLE / "colorado_stations.csv",
        "COVARIATES": SAMPLE / "colorado_dem.tif",
    }
    seconds = min(_call(folder, "barnes", months) for _ in range(2))
    yield (
        "`barnes`, 120 months of Colorado with the DEM, at 2 km",
        duration(seconds),
        verdict("20 s", seconds < 20),
    )
    for name in _FIRST_SEVEN if qff() else ():
        seconds = min(
            _call(folder, name, {"INPUT": EXTERNAL / "qff_3490.csv", "FIELD": "qff"}) for _ in range(2)
        )
        yield f"`{name}`, QFF with defaults", duration(seconds), verdict("15 s", seconds < 15)


def first_runs(folder: Path) -> Iterator[Sequence[str]]:
    """Each from an empty cache, on the sample with defaults."""
    given = {"INPUT": SAMPLE / "colorado_stations.csv", "FIELD": "tmean_mam"}
    for name in (*_FIRST_SEVEN, *_OTHER_KERNELS):
        empty = {"NUMBA_CACHE_DIR": tempfile.mkdtemp(dir=folder)}
        more = _call(folder, name, given, empty) - _call(folder, name, given, empty)
        yield f"`{name}`", duration(more), verdict("10 s", more < 10)


def _call(folder: Path, name: str, parameters: dict, environment: dict[str, str] | None = None) -> float:
    words = [
        f"{key}={value}"
        for key, value in {**parameters, "THREADS": THREADS, "OUTPUT": folder / "map.tif"}.items()
    ]
    return process_cost(["qgis_process", "run", f"isofield:{name}", "--", *words], environment).seconds
