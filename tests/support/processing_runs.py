"""Layers, runs and results, for the tests that have QGIS in their own process."""

import json
from pathlib import Path

import numpy as np
from qgis import processing
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingFeedback, QgsVectorLayer

from support.data import SAMPLE, wavy

STATIONS = str(SAMPLE / "colorado_stations.csv")
DEM = str(SAMPLE / "colorado_dem.tif")
BOUNDARY = str(SAMPLE / "colorado_boundary.geojson")
UTM = "EPSG:32613"
WEST, SOUTH = 500_000, 4_300_000
# Twenty by twenty cells over `station_rows`.
GRID = {"EXTENT": f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000} [{UTM}]", "CELL_SIZE": 50}


class Log(QgsProcessingFeedback):
    """Feedback that keeps what it is told."""

    def __init__(self):
        super().__init__()
        self.warnings, self.steps = [], []
        self.progressChanged.connect(self.steps.append)

    def pushWarning(self, text):
        self.warnings.append(text)
        super().pushWarning(text)


def station_rows(count=30):
    """(x, y, value) in UTM."""
    x, y, values = wavy(count)
    return list(zip((x + WEST).tolist(), (y + SOUTH).tolist(), values.tolist()))


def memory_layer(definition, rows, name="stations"):
    """A layer of (WKT or None, attributes...) rows."""
    layer = QgsVectorLayer(definition, name, "memory")
    features = []
    for wkt, *attributes in rows:
        features.append(QgsFeature(layer.fields()))
        features[-1].setAttributes(attributes)
        if wkt:
            features[-1].setGeometry(QgsGeometry.fromWkt(wkt))
    assert layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return layer


def point_layer(rows=None, crs=UTM):
    rows = [(f"POINT ({x} {y})", value) for x, y, value in rows or station_rows()]
    return memory_layer(f"Point?crs={crs}&field=value:double", rows)


def saved(layer, path):
    """The layer as a file, opened again."""
    processing.run("native:savefeatures", {"INPUT": layer, "OUTPUT": str(path)})
    return QgsVectorLayer(str(path), Path(path).stem)


def run(algorithm="barnes", feedback=None, context=None, **parameters):
    return processing.run(f"isofield:{algorithm}", parameters, feedback=feedback, context=context)


def small_map(source, **parameters):
    """The results of a quick analysis of `station_rows`, or of something like them."""
    return run(**{"INPUT": source, "FIELD": "value", "SIGMA": 150, "PASSES": 1, **GRID, **parameters})


def cells(results, output="OUTPUT"):
    import rasterio  # Not before: a stock QGIS loads this module too.

    with rasterio.open(results[output]) as raster:
        return raster.read(1)


def sidecar(results):
    return json.loads(Path(results["SIDECAR"]).read_text(encoding="utf-8"))


def barnes_by_hand(rows):
    """What `small_map` should give: the mean of the values, weighted by exp(−d² / 2σ²)."""
    x, y, values = np.array(rows).T
    steps = np.arange(25, 1000, 50)
    east, north = np.meshgrid(WEST + steps, SOUTH + steps[::-1])
    weights = np.exp(-((east[..., None] - x) ** 2 + (north[..., None] - y) ** 2) / (2 * 150**2))
    return weights @ values / weights.sum(axis=-1)


def assert_map_of(results, rows):
    np.testing.assert_allclose(cells(results), barnes_by_hand(rows), atol=1e-3)
