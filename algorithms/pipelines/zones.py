"""The pipeline of `zones`: each band is fitted as for a map, and averaged over the polygons."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import advance, note, open_ended_stage, stage, warn
from ..base.outcome import OutputStyle
from ..base.periods import PERIOD_FIELDS, periods
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.declaration import Method
from ..catalog.specs import ModelSpec, ValidationSpec, VariogramSpec
from ..catalog.uncertainty import GAUSSIAN_MODEL
from ..io.staging import Staging
from ..io.table_writing import has_geometry
from ..isolines.levels import even_levels, round_interval
from ..methods.surface import Surface
from ..raster.areas import check_near_stations, mask_on_map
from ..raster.mask import Mask
from ..raster.max_distance import within_distance
from ..raster.target_grid import TargetGrid
from ..raster.tiles import BandStatistics
from ..zones.cells import zone_cells
from ..zones.means import ZoneMeans
from ..zones.nodes import Nodes
from ..zones.polygons import Zones, read_zones
from ..zones.shares import ZoneShares
from .colouring import polygon_ramp
from .ending import Findings, OutputTable
from .layers import require_rasters
from .mapping.bands import BandFitter
from .mapping.input_checks import check_inputs
from .mapping.outputs import reserve_sidecar
from .mapping.run import MapRun, map_findings, map_grid
from .simulation import note_threshold_beyond
from .stations import Stations, load_stations

# It lends its errors to the methods that have none.
_KRIGING = METHODS["universalkriging"]
# A ragged edge of a DEM or a mask costs a zone less than the rest.
_WELL_COVERED = 0.95
_MOST_VERTICES = 500_000
_MEAN_COLUMNS = ("mean", "std_error", "lower", "upper", "total")
_SHARE_COLUMNS = ("share_above", "share_lower", "share_upper")


@dataclass(frozen=True)
class _Request:
    method: Method
    variogram: VariogramSpec
    outliers: str
    threshold: float | None

    def model(self, call: Call, method: Method) -> ModelSpec:
        given = {"MODEL": ("variogram", self.variogram), "OUTLIERS": ("outliers", self.outliers)}
        return replace(
            call.model, keywords=dict(given[own.id] for own in method.parameters if own.id in given)
        )


@dataclass(eq=False)
class _SecondMethod:
    """It is not validated, and is tuned only once a band needs it."""

    stations: Stations
    method: Method
    model: ModelSpec

    @cached_property
    def _fitter(self) -> BandFitter:
        return BandFitter(self.method, self.stations, self.model, ValidationSpec("none"))

    def surface(self, band: int) -> Surface | None:
        with stage(0, 0):
            return self._fitter.fit(band)[1]


def average_zones(
    call: Call,
    staging: Staging,
    *,
    zones: Any = None,
    zone_field: str | None = None,
    method: str = "auto",
    threshold: float | None = None,
    outliers: str = "auto",
    variogram: VariogramSpec = VariogramSpec(),
) -> Findings:
    """Average every band over every zone. Tables: "validation", and "zones" as in OUTPUT."""
    request = _Request(METHODS[method], variogram, outliers, threshold)
    _check(call, staging, request)
    with stage(0, 0.05):
        stations = load_stations(call, request.method.space)
    check_inputs(stations, call)
    with stage(0.05, 0.15):
        polygons = _zones_near(stations, zones, zone_field)
        # OUTPUT is no raster here, and needs no room on the disk for one.
        target = map_grid(replace(call, output=replace(call.output, output=None)), stations)
        cells = _within_reach(zone_cells(polygons, target, call.grid), target, stations)
    with open_ended_stage(0.15, 0.25):
        fitter = BandFitter(request.method, stations, request.model(call, request.method), call.validation)
    run = MapRun(call, stations, target, None, fitter)
    with stage(0.25, 0.95):
        table, statistics = _average(run, request, polygons, cells)
    findings = map_findings(run, statistics)
    title = f"{stations.observations.value_name} · {tr('Zone means')}"
    output = _output(table, polygons, call.output.output, stations.observations.times is not None)
    units = stations.observations.units
    look = replace(
        _style(title, output), units=units, ramp=polygon_ramp(stations.observations.value_name, units)
    )
    return replace(
        findings,
        content={**findings.content, "method": method, "zones": len(polygons)},
        styles={**findings.styles, "OUTPUT": look},
        outputs={**findings.outputs, "OUTPUT": output},
        tables={**findings.tables, "zones": table},
    )


def _output(table: pd.DataFrame, zones: Zones, path: str | None, is_series: bool) -> OutputTable:
    """With each row's polygon, unless so many copies of them would swamp the file."""
    if path is None or not has_geometry(path):
        return OutputTable(table)
    shapes = np.tile(zones.shapes, len(table) // len(zones))
    is_table_allowed = Path(path).suffix.lower() not in (".shp", ".kml")
    if (
        len(table) > len(zones)
        and is_table_allowed
        and shapely.get_num_coordinates(shapes).sum() > _MOST_VERTICES
    ):
        note(tr("With so many dates, OUTPUT leaves the polygons out. Join it to ZONES by its field zone."))
        return OutputTable(table)
    if is_series:
        spans = pd.DataFrame(periods(table["band"][:: len(zones)].tolist()), columns=PERIOD_FIELDS)
        table = table.join(spans.loc[spans.index.repeat(len(zones))].reset_index(drop=True))
    return OutputTable(table, crs=zones.crs, polygons=shapes)


def _style(title: str, output: OutputTable) -> OutputStyle:
    """Dates share their colours. Of different fields only the first is drawn."""
    rows = output.rows
    bands = tuple(rows["band"].unique())
    times = bands if PERIOD_FIELDS[0] in rows else ()
    means = (rows if times else rows[rows["band"] == bands[0]])["mean"].dropna()
    if output.polygons is None or means.empty:
        return OutputStyle(title, "plain")
    low, high = float(means.min()), float(means.max())
    edges = even_levels(low, high, round_interval(np.array([high - low]))).edges
    levels = (*edges[:-1], max(edges[-1], high))
    return OutputStyle(title, "zones", times=times, levels=levels, first_band=bands[0] if bands[1:] else "")


def _takes_variogram(method: Method) -> bool:
    return any(parameter.id == "MODEL" for parameter in method.parameters)


def _check(call: Call, staging: Staging, request: _Request) -> None:
    if call.output.main:
        reserve_sidecar(call, staging, call.output.main)
    require_rasters(call.layers)
    if (call.grid.barriers is not None or call.grid.mask_is_barrier) and request.method.around is None:
        raise InputError(tr("This METHOD takes no barriers. Choose auto, a kriging, idw or nearest."))
    given = request.variogram.given()
    if given and request.method.has_std_error and not _takes_variogram(request.method):
        raise InputError(
            tr(
                "This METHOD fits its own variograms. Leave {name} empty, or choose ordinarykriging.",
                name=next(iter(given)).upper(),
            )
        )


def _zones_near(stations: Stations, source: Any, field: str | None) -> Zones:
    observations = stations.observations
    places = observations.x, observations.y, observations.crs
    zones = read_zones(source, field, stations.working, places)
    whole = Mask(shapely.box(*shapely.total_bounds(zones.shapes)), zones.crs)
    check_near_stations("ZONES", mask_on_map(whole, stations.working, "ZONES"), stations.working, *places)
    return zones


def _within_reach(cells: Nodes, target: TargetGrid, stations: Stations) -> Nodes:
    if stations.barriers is not None:
        cells = cells.take(np.flatnonzero(stations.barriers.has_stations(cells.sites.points)))
        if not len(cells):
            raise InputError(tr("Barriers cut all of ZONES off from the stations."))
    if target.max_distance is None:
        return cells
    everyone = Samples(stations.points, np.zeros(len(stations.points)), geometry=stations.working.geometry)
    near = within_distance(stations.working, everyone, cells.sites.points[None], target.max_distance)[0]
    if not near.any():
        raise InputError(
            tr("No part of ZONES is within MAX_DISTANCE of a station. Raise it: it is in metres.")
        )
    return cells.take(np.flatnonzero(near))


def _average(
    run: MapRun, request: _Request, zones: Zones, cells: Nodes
) -> tuple[pd.DataFrame, list[BandStatistics | None]]:
    """OUTPUT's rows, and the range of each band. Adds the bands' fits to `run`."""
    call = run.call
    bands = run.stations.observations.bands
    means = ZoneMeans(
        cells, len(bands), not request.method.has_std_error, call.model.bounds(), run.stations.barriers
    )
    kriging = _SecondMethod(run.stations, _KRIGING, request.model(call, _KRIGING))
    mode = "none" if call.model.background_mode == "none" else "auto"
    of_scores = replace(call.model, transform="none", background_mode=mode)
    gaussian = _SecondMethod(run.stations.unfolded(), GAUSSIAN_MODEL, of_scores)
    shares = None
    if request.threshold is not None:
        shares = ZoneShares(cells.unfolded(run.stations.barriers), request.threshold, call.validation.seed)
        note_threshold_beyond(np.concatenate([band.values for band in bands]), request.threshold)
    rows = []
    statistics: list[BandStatistics | None] = []
    covered = zones.areas
    for number, (fit, surface) in enumerate(run.fitter):
        run.fits.append(fit)
        columns = {"zone": zones.names, "band": fit.band.name, "area": zones.areas}
        band = None
        if surface is not None:
            band = means.of(
                surface, surface if surface.error_models() else kriging.surface(number), fit.band.name
            )
            columns.update(band.columns, total=band.columns["mean"] * zones.areas)
            covered = np.minimum(covered, band.covered)
            if shares is not None and (model := gaussian.surface(number)) is not None:
                columns.update(shares.of(model, fit.band.name))
        statistics.append(band.cells if band else None)
        rows.append(pd.DataFrame(columns))
        advance(len(rows) / len(bands))
    _warn_of_gaps(zones, covered)
    names = ["zone", "band", "area", *_MEAN_COLUMNS, *(() if request.threshold is None else _SHARE_COLUMNS)]
    return pd.concat(rows, ignore_index=True).reindex(columns=names), statistics


def _warn_of_gaps(zones: Zones, covered: np.ndarray) -> None:
    empty = ~(covered > 0)
    if empty.any():
        warn(
            "zones_empty",
            tr(
                "Some zones have no mean ({count}): {names}. They have no polygon, or lie outside the "
                "covariates, the map or the method's reach.",
                count=int(empty.sum()),
                names=zones.listed(empty),
            ),
        )
    partial = ~empty & (covered < _WELL_COVERED * zones.areas)
    if partial.any():
        warn(
            "zones_partly_covered",
            tr(
                "Some zones lie partly outside the covariates, the map or the method's reach ({count}): "
                "{names}. Their mean is that of the rest, and their total takes it for the whole area.",
                count=int(partial.sum()),
                names=zones.listed(partial),
            ),
        )
