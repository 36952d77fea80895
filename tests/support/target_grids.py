"""Small rasters, and surfaces whose right map is known, for the tests of grids and writing."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import rasterio
from rasterio.transform import Affine

from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.base.samples import Estimate
from isofield.algorithms.base.sources import Raster
from isofield.algorithms.catalog.declaration import Space
from isofield.algorithms.catalog.specs import GridSpec, OutputSpec, declared_layers, pick
from isofield.algorithms.crs.working import choose_working_crs
from isofield.algorithms.methods.surface import Summary, Surface
from isofield.algorithms.pipelines.mapping.raster_writing import BandJob, RasterFiles, write_rasters
from isofield.algorithms.raster.layout import matched_crs, plan_grid
from isofield.algorithms.raster.limits import MapFiles
from isofield.algorithms.raster.target_grid import make_target_grid
from support.fitting import samples_at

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
    return Formula(samples_at(points, np.zeros(len(points))), Summary(), function)


def ones(sites):
    return np.ones(len(sites))


def ripples(sites):
    return np.sin(sites.points[:, 0] / 7) + np.cos(sites.points[:, 1] / 11)


def first_covariate(sites):
    return sites.layers.covariates[:, 0]


def heard(function, *arguments, **keywords):
    """The result of a call, and its warnings as one text."""
    with monitored(Monitor(threads=2, listener=lambda level, text: None)) as monitor:
        return function(*arguments, **keywords), "\n".join(monitor.warnings)


def working_crs_for(x, y, crs, space=Space.DISTANCES, **options):
    spec = pick(GridSpec, options)
    spec = replace(spec, target_crs=matched_crs(spec))
    return choose_working_crs(np.asarray(x, float), np.asarray(y, float), crs, spec, space)


def grid_for(x, y, crs, bands=1, **options):
    x, y = np.asarray(x, float), np.asarray(y, float)
    files = MapFiles(bands, pick(OutputSpec, options).rasters)
    return plan_grid(working_crs_for(x, y, crs, **options), x, y, crs, pick(GridSpec, options), files)


def target_grid_for(x, y, crs, space=Space.DISTANCES, **options):
    x, y = np.asarray(x, float), np.asarray(y, float)
    working = working_crs_for(x, y, crs, space, **options)
    return make_target_grid(working, (x, y, crs), pick(GridSpec, options), declared_layers(options))


def plain_target_grid(width, height):
    """Cells of 1, centred on whole numbers from the origin."""
    return target_grid_for([0, width - 1], [0, height - 1], None, CELL_SIZE=1.0)


def draw(path, target, *surfaces, **keywords):
    """The (bands, height, width) cells of a map of these surfaces."""
    jobs = (BandJob(str(number), surface) for number, surface in enumerate(surfaces))
    write_rasters(target, jobs, RasterFiles(path, bands=len(surfaces)), **keywords)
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
