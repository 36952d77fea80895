"""From a call to projected samples, band by band."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass, replace

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import advance, inform, stage
from ..base.samples import Geometry, Samples, Variable
from ..base.sources import Layer, Role, Table
from ..catalog.call import Call
from ..catalog.declaration import Space
from ..catalog.specs import ReadingSpec
from ..crs.working import WorkingCrs, choose_working_crs
from ..io.raster_sampling import read_lattice
from ..numerics.regions import Regions
from ..raster.layout import matched_crs
from ..stations.parsing import read_readings
from ..stations.position_outliers import naming_strays
from ..stations.readings import Band, Observations
from ..tables.layers import require_points
from .barriers import with_barriers
from .lines import observe_with_lines
from .restoring import with_absent_restored


@dataclass(frozen=True, eq=False)
class Stations:
    """Clean observations, with what belongs to each place of theirs."""

    observations: Observations
    working: WorkingCrs
    points: np.ndarray
    # The input's number for each row of its table.
    row_numbers: np.ndarray
    variable: Variable = Variable()
    barriers: Regions | None = None

    @property
    def layers(self) -> tuple[Layer, ...]:
        """The call's layers, with their bands chosen or dated."""
        return self.observations.bands[0].layers.without(Role.OWN).declared

    def samples(self, band: Band) -> Samples:
        points = self.points[band.place]
        return Samples(
            points,
            band.values,
            band.layers,
            band.weights,
            self.working.geometry
            if self.working.geometry.allows(points.shape[1])
            else Geometry.PLANE_AND_AXES,
            self.variable,
            band.groups,
            band.lines,
            self.barriers,
            band.errors if band.errors is not None and band.errors.any() else None,
        )

    def unfolded(self) -> Stations:
        """With an axis that stands for any barriers, for a model that knows nothing of them."""
        if self.barriers is None:
            return self
        return replace(self, points=self.barriers.unfolded(self.points), barriers=None)

    def with_own(self, name: str, values_of: Callable[[Band], np.ndarray]) -> Stations:
        """With a layer that only the stations have."""
        layer = Layer(name, Role.OWN)
        bands = tuple(
            replace(band, layers=band.layers + Layers.of({layer: values_of(band)}))
            for band in self.observations.bands
        )
        return replace(self, observations=replace(self.observations, bands=bands))

    def names(self, band: Band) -> np.ndarray:
        return self.observations.station_names[band.station]


def load_stations(call: Call, space: Space) -> Stations:
    """Read, clean and project the input, with the call's layers at each station."""
    readings = read_readings(_with_raster_as_table(call.reading), for_maps=True)
    if space is Space.LATTICE:
        require_points(readings.table)
    advance(0.4)
    observations = observe_with_lines(readings, call)
    x, y, crs = observations.x, observations.y, observations.crs
    if len(x) < 2:
        raise InputError(
            tr(
                "All the usable readings are at one place, and a map needs at least two. Check the "
                "coordinates, and any selection or filter."
            )
        )
    advance(0.8)
    places = x, y
    if observations.bands[0].lines is not None:  # A far point along a line is no slip of the pen.
        places = readings.x[readings.dropped == ""], readings.y[readings.dropped == ""]
    typed = call.reading.input_raster is None and readings.table.shapes is None
    with naming_strays(*places, readings) if typed else nullcontext():
        working = choose_working_crs(x, y, crs, replace(call.grid, target_crs=matched_crs(call.grid)), space)
    inform(working.description)
    points = working.to_working(x, y, crs)
    variable = Variable(fills_cells=call.reading.input_raster is not None)
    rows = readings.table.row_numbers
    observations, points, barriers = with_barriers(observations, points, working, call, rows)
    if call.reading.fill_gaps:
        with stage(0.8, 1):
            observations = with_absent_restored(observations, points, call)
    return Stations(observations, working, points, rows, variable, barriers)


def _with_raster_as_table(spec: ReadingSpec) -> ReadingSpec:
    """The spec with INPUT_RASTER, which lattice methods take, turned into the points at its cells."""
    raster = spec.input_raster
    if (raster is None) == (spec.input is None):
        raise InputError(tr("Give either points as INPUT or a raster as INPUT_RASTER."))
    if raster is None:
        return spec
    x, y, values, crs = read_lattice(raster)
    name = raster.name
    table = Table(name, {name: values}, np.arange(1, len(x) + 1), np.column_stack([x, y, values]), crs)
    return replace(spec, input=table, field=name)
