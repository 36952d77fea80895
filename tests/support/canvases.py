"""Small rasters, and surfaces whose right map is known, for the tests of grids and writing."""

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import rasterio
from rasterio.transform import Affine

from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.base.samples import Estimate, Samples
from isofield.algorithms.base.sources import Raster
from isofield.algorithms.catalog.spec import Space
from isofield.algorithms.methods.surface import Summary, Surface
from isofield.algorithms.points.frame import choose_frame
from isofield.algorithms.raster.canvas import make_canvas
from isofield.algorithms.raster.layout import matched_crs, plan_grid
from isofield.algorithms.raster.writing import BandJob, write_rasters

LONLAT = "EPSG:4326"
UTM = "EPSG:32613"
COLORADO = np.array([-108.3, -102.4, -105.0]), np.array([37.4, 40.7, 39.0]), LONLAT
FIJI = np.array([177.3, 179.5, -178.6]), np.array([-18.2, -16.4, -17.5]), LONLAT


@dataclass(frozen=True, eq=False)
class Formula(Surface):
    """`function(sites)`, with a standard error of half of it."""

    function: object = None

    def predict(self, sites, std_error=False):
        result = self.function(sites)
        return result if isinstance(result, Estimate) else Estimate(result, result / 2 if std_error else None)

    def refit(self, samples):
        return self


def formula(function, points=((0.0, 0.0),)):
    points = np.asarray(points, float)
    return Formula(Samples(points, np.zeros(len(points))), Summary(), function)


def ones(sites):
    return np.ones(len(sites))


def ripples(sites):
    return np.sin(sites.points[:, 0] / 7) + np.cos(sites.points[:, 1] / 11)


def first_covariate(sites):
    return sites.covariates[:, 0]


def heard(function, *arguments, **keywords):
    """The result of a call, and its warnings as one text."""
    with monitored(Monitor(threads=2, listener=lambda level, text: None)) as monitor:
        return function(*arguments, **keywords), "\n".join(monitor.warnings)


def frame_for(x, y, crs, space=Space.DISTANCES, **options):
    options["TARGET_CRS"] = matched_crs(options)
    return choose_frame(np.asarray(x, float), np.asarray(y, float), crs, options, space)


def grid_for(x, y, crs, bands=1, **options):
    x, y = np.asarray(x, float), np.asarray(y, float)
    return plan_grid(frame_for(x, y, crs, **options), x, y, crs, options, bands)


def canvas_for(x, y, crs, space=Space.DISTANCES, **options):
    x, y = np.asarray(x, float), np.asarray(y, float)
    frame = frame_for(x, y, crs, space, **options)
    return make_canvas(frame, plan_grid(frame, x, y, crs, options), x, y, crs, options)


def plain_canvas(width, height):
    """Cells of 1, centred on whole numbers from the origin."""
    return canvas_for([0, width - 1], [0, height - 1], None, CELL_SIZE=1.0)


def draw(path, canvas, *surfaces, **keywords):
    """The (bands, height, width) cells of a map of these surfaces."""
    jobs = (BandJob(str(number), surface) for number, surface in enumerate(surfaces))
    write_rasters(canvas, jobs, len(surfaces), path, None, {}, **keywords)
    with rasterio.open(path) as written:
        return written.read()


def save_raster(path, cells, west, north, size, crs, **profile):
    place = profile.pop("transform", None) or Affine(size, 0, west, 0, -size, north)
    height, width = cells.shape
    with rasterio.open(path, "w", "GTiff", width, height, 1, crs, place, cells.dtype, **profile) as file:
        file.write(cells, 1)
    return Raster(str(path))


@dataclass
class Fatal:
    """`ripples`, but the first process to reach the middle of the map dies, leaving `witness` behind."""

    witness: Path

    def __call__(self, sites):
        if sites.points[0, 1] < 100 and not self.witness.exists():
            self.witness.touch()
            os._exit(1)
        return ripples(sites)
