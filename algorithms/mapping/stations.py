"""From a call's options to projected samples, band by band."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import advance, inform
from ..base.samples import Samples
from ..base.sources import Table
from ..catalog.spec import Options, Space
from ..points.frame import Frame, choose_frame
from ..points.observations import observe
from ..points.parsing import read_readings
from ..points.readings import Band, Observations
from ..points.strays import warn_of_strays
from ..raster.layout import matched_crs
from ..raster.sampling import read_lattice, sample_raster
from .covariates import on_background, with_covariates


@dataclass(frozen=True, eq=False)
class Stations:
    """Clean observations, with what belongs to each place of theirs."""

    observations: Observations
    frame: Frame
    points: np.ndarray
    background: np.ndarray | None
    # The input's number for each row of its table.
    row_numbers: np.ndarray

    def samples(self, band: Band) -> Samples:
        background = None if self.background is None else self.background[band.place]
        return Samples(self.points[band.place], band.values, band.covariates, background, band.weights)

    def names(self, band: Band) -> np.ndarray:
        return self.observations.station_names[band.station]


def load_stations(options: Options, space: Space) -> Stations:
    """Read, clean and project the input, with the covariates and background at each station."""
    readings = with_covariates(read_readings(_with_raster_as_table(options), for_maps=True), options)
    advance(0.5)
    observations = observe(on_background(readings, options), options)
    x, y, crs = observations.x, observations.y, observations.crs
    if len(x) < 2:
        raise InputError(
            tr(
                "All the usable readings are at one place, and a map needs at least two. Check the "
                "coordinates, and any selection or filter."
            )
        )
    advance(0.8)
    frame = choose_frame(x, y, crs, {**options, "TARGET_CRS": matched_crs(options)}, space)
    inform(frame.description)
    points = frame.to_working(x, y, crs)
    if space is not Space.LATTICE:
        station, row = np.zeros((2, len(x)), dtype=np.int64)
        for band in reversed(observations.bands):
            station[band.place], row[band.place] = band.station, band.row
        warn_of_strays(points, observations.station_names[station], readings.table.row_numbers[row])
    at_places = None if options.get("BACKGROUND") is None else sample_raster(options["BACKGROUND"], x, y, crs)
    return Stations(observations, frame, points, at_places, readings.table.row_numbers)


def _with_raster_as_table(options: Options) -> Options:
    """The options with INPUT_RASTER, which lattice methods take, turned into the points at its cells."""
    raster = options.get("INPUT_RASTER")
    if (raster is None) == (options.get("INPUT") is None):
        raise InputError(tr("Give either points as INPUT or a raster as INPUT_RASTER."))
    if raster is None:
        return options
    x, y, values, crs = read_lattice(raster)
    name = Path(raster.path).stem
    table = Table(name, {name: values}, np.arange(1, len(x) + 1), np.column_stack([x, y, values]), crs)
    return {**options, "INPUT": table, "FIELD": name}
