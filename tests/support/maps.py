"""Makes small maps through the Python API, and reads them back."""

import json
from dataclasses import dataclass
from pathlib import Path

import jsonschema
import numpy as np
import pandas as pd
import rasterio
from rasterio.transform import Affine, rowcol

import isofield
from support.data import ROOT

SCHEMA = jsonschema.Draft202012Validator(json.loads((ROOT / "resources" / "sidecar.schema.json").read_text()))


@dataclass
class Map:
    path: Path
    bands: np.ndarray
    transform: object
    sidecar: dict

    @property
    def values(self):
        return self.bands[0]

    @property
    def band(self):
        return self.sidecar["bands"][0]

    @property
    def validation(self):
        return pd.read_csv(self.path.with_suffix(".cv.csv"), dtype={"station": str, "band": str})

    def at(self, x, y, band=0):
        row, column = rowcol(self.transform, x, y)
        return self.bands[band, int(row), int(column)]

    def says(self, kind, words):
        return any(words in text for text in self.sidecar[kind])


def read_sidecar(path):
    """The sidecar, once it has passed the schema and its rows add up."""

    def refuse(constant):
        raise AssertionError(f"{constant} is not strict JSON")

    sidecar = json.loads(Path(path).read_text(encoding="utf-8"), parse_constant=refuse)
    SCHEMA.validate(sidecar)
    rows = sidecar["rows"]
    assert rows["read"] == rows["used"] + sum(rows["dropped"].values()) + rows["merged"]
    return sidecar


def make_map(folder, source, method="idw", field="value", name="map", **options):
    """`source` is a path, a table, or rows of (x, y, value)."""
    if isinstance(source, list):
        source = pd.DataFrame(source, columns=["x", "y", "value"])
    result = isofield.interpolate(source, field, method=method, output=folder / f"{name}.tif", **options)
    with rasterio.open(result.output) as raster:
        return Map(Path(result.output), raster.read(), raster.transform, read_sidecar(result.sidecar))


def write_raster(path, values, west, north, cell_size, crs=None):
    height, width = values.shape
    transform = Affine(cell_size, 0, west, 0, -cell_size, north)
    with rasterio.open(
        path, "w", "GTiff", width, height, 1, crs, transform, "float64", nodata=np.nan
    ) as raster:
        raster.write(values, 1)
    return path
