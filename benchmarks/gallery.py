"""`make gallery`: every method on the same stations, for docs/guide/choosing.md."""

from __future__ import annotations

import logging
import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from matplotlib.figure import Figure

from ..algorithms.api.runs import interpolate
from ..algorithms.catalog import ALGORITHMS, METHODS
from ..algorithms.catalog.declaration import Space
from .pages import ROOT, SAMPLE, print_table, replace_section

_STATIONS, _DEM, _FIELD = SAMPLE / "colorado_stations.csv", SAMPLE / "colorado_dem.tif", "tmean_mam"
_AREA: dict[str, Any] = {"mask": SAMPLE / "colorado_boundary.geojson", "target_crs": "EPSG:32613"}
_TERRAIN: dict[str, Any] = {"covariates": _DEM, "covariate_fields": "elev"}
_THRESHOLD = 7.0
_COLUMNS = 5


def main() -> None:
    logging.disable(logging.WARNING)
    methods = {name: method for name, method in METHODS.items() if not method.is_job}
    panel_rows = math.ceil((len(methods) + 1) / _COLUMNS)
    figure = Figure((12, 1.95 * panel_rows + 0.5), layout="constrained")
    panels = figure.subplots(panel_rows, _COLUMNS).ravel()
    for axes in panels:
        axes.set_axis_off()
    rows = []
    with tempfile.TemporaryDirectory() as name:
        output, lattice = Path(name) / "map.tif", _lattice(Path(name))
        for axes, (method, declared) in zip(panels, methods.items()):
            source: dict[str, Any] = {"input": _STATIONS, "field": _FIELD}
            probability = any(parameter.required for parameter in declared.parameters)
            source.update({"threshold": _THRESHOLD} if probability else {})
            on_lattice = declared.space is Space.LATTICE
            result = interpolate(
                method=method,
                output=output,
                cell_size=3000,
                **_AREA,
                **({"input_raster": lattice} if on_lattice else source),
            )
            score = "lattice" if on_lattice else _score(result["RMSE"], probability)
            _draw(axes, output, f"{method}: {score}", probability)
            terrain = ""
            if declared.is_general and any(own.id == "COVARIATES" for own in ALGORITHMS[method].parameters):
                terrain = f"{interpolate(method=method, **source, **_TERRAIN)['RMSE']:.2f}"
            rows.append((f"`{method}`", "" if on_lattice else score, terrain, ALGORITHMS[method].use))
        best = interpolate(_STATIONS, _FIELD, "auto", output=output, cell_size=3000, **_AREA, **_TERRAIN)
        image = _draw(panels[len(methods)], output, f"auto with the DEM: {best['RMSE']:.2f}", False)
    figure.colorbar(
        image,
        ax=panels,
        location="bottom",
        shrink=0.35,
        aspect=40,
        pad=0.01,
        label="Spring mean temperature (°C)",
    )
    (ROOT / "docs" / "images").mkdir(exist_ok=True)
    figure.savefig(ROOT / "docs" / "images" / "methods.png", dpi=90, metadata={"Software": None})
    replace_section(
        "guide/choosing.md",
        "methods",
        print_table(("Method", "RMSE (°C)", "With height", "Use it for"), rows),
    )


def _score(rmse: float, probability: bool) -> str:
    return f"Brier {rmse**2:.3f}" if probability else f"{rmse:.2f}"


def _lattice(folder: Path) -> Path:
    """The lattice methods need a lattice: the stations kriged to 70 km cells."""
    extent = (70_000, 4_020_000, 840_000, 4_620_000)
    options: dict[str, Any] = {"target_crs": _AREA["target_crs"], "extent": extent, "cell_size": 70_000}
    return Path(
        interpolate(_STATIONS, _FIELD, "ordinarykriging", output=folder / "coarse.tif", **options)["OUTPUT"]
    )


def _draw(axes: Any, path: Path, title: str, probability: bool) -> Any:
    with rasterio.open(path) as raster:
        cells = np.squeeze(raster.read())
    axes.set_title(title, fontsize=10)
    return (
        axes.imshow(cells, "cividis", vmin=0, vmax=1) if probability else axes.imshow(cells, vmin=-4, vmax=13)
    )


if __name__ == "__main__":
    main()
