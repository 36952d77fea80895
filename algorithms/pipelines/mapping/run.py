"""The pipeline of every interpolation: rows → samples → fit → validate → render tiles → write."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

import pandas as pd

from ...base.errors import present
from ...base.monitor import advance, checkpoint, open_ended_stage, stage
from ...catalog.call import Call
from ...catalog.shared import MAP_RMSE
from ...io.staging import Staging
from ...methods.matched import PLACES
from ...raster.cell_sample import sample_cells
from ...raster.limits import MapFiles
from ...raster.target_grid import TargetGrid, make_target_grid
from ...raster.tiles import BandStatistics
from ...validation.band_fit import BandFit
from ...validation.diagnostics import review
from ...validation.map_review import review_map_score
from ...validation.map_score import MapPlaces
from ..ending import Findings, OutputTable, score_results
from ..stations import Stations, load_stations
from . import outputs, sidecar_content
from .arrows import Arrows
from .bands import BandFitter
from .input_checks import check_inputs
from .predictions import Predictions
from .raster_writing import BandJob, RasterFiles, write_rasters

# Of more stations, the validation table lists only those that were tested: the rest would fill the memory.
_MOST_LISTED = 2_000_000


@dataclass(eq=False)
class MapRun:
    """One map in the making. `fits` grows as the bands are fitted."""

    call: Call
    stations: Stations
    target: TargetGrid | None
    predictions: Predictions | None
    fitter: BandFitter
    fits: list[BandFit] = field(default_factory=list)
    arrows: Arrows | None = None

    def band_jobs(self) -> Iterator[BandJob]:
        """Fits each band only when the writer asks for it."""
        for fit, surface in self.fitter:
            self.fits.append(fit)
            if self.predictions is not None:
                self.predictions.add(fit.band.name, surface)
            if self.arrows is not None:
                self.arrows.add(fit.band.name, surface)
            yield outputs.band_job(self.call, self.stations.observations, fit, surface)


def make_map(call: Call, staging: Staging) -> Findings:
    """Interpolate every band. Tables: "validation", as in NAME.cv.csv."""
    method = present(call.algorithm.method)
    outputs.check_outputs(call, staging)
    with open_ended_stage(0, 0.1):
        stations = load_stations(call, method.space)
    return map_stations(call, staging, stations)


def map_stations(call: Call, staging: Staging, stations: Stations) -> Findings:
    """`make_map`, once the outputs are checked and the stations read."""
    method = present(call.algorithm.method)
    check_inputs(stations, call)
    target = map_grid(call, stations) if call.output.rasters or call.output.arrows else None
    arrows = Arrows(target, stations.observations) if target and call.output.arrows else None
    predictions = None if call.output.predict_at is None else Predictions(stations, call)
    with open_ended_stage(0.1, 0.2):
        fitter = BandFitter(method, stations, call.model, call.validation, _places(target, predictions))
    run = MapRun(call, stations, target, predictions, fitter, arrows=arrows)
    return map_findings(run, _draw(run, staging))


def map_grid(call: Call, stations: Stations, bands: int | None = None) -> TargetGrid:
    """The grid of rasters that have a band for each of the readings', or else so many `bands`."""
    observations = stations.observations
    places = observations.x, observations.y, observations.crs
    files = MapFiles(bands or len(observations.bands), call.output.rasters)
    target = make_target_grid(stations.working, places, call.grid, stations.layers, files)
    return replace(target, block_size=call.model.block_size)


def _places(target: TargetGrid | None, predictions: Predictions | None) -> MapPlaces:
    """Where the map's own error is wanted."""
    if target is not None:
        return MapPlaces(sample_cells(target, PLACES), target.max_distance)
    return MapPlaces() if predictions is None else MapPlaces(predictions.sample_points(PLACES))


def _draw(run: MapRun, staging: Staging) -> Sequence[BandStatistics | None]:
    """Fit every band, and write any rasters."""
    spec = run.call.output
    count = len(run.stations.observations.bands)
    pending = run.band_jobs()
    # The fit of a lone band is a stage of its own, and its parameters are tags of the whole file.
    drawing_starts = 0.4 if count == 1 else 0.2
    with stage(0.2, drawing_starts):
        jobs = chain([next(pending)], pending)
    with stage(drawing_starts, 0.9):
        if run.target is None or not spec.rasters:
            for number, _ in enumerate(jobs, 1):
                advance(number / count)
            return [None] * count
        files = RasterFiles(
            values=spec.output and staging.path_for(spec.output),
            errors=spec.output_error and staging.path_for(spec.output_error),
            bands=count,
            tags=outputs.raster_tags(run.call, run.fits[0] if count == 1 else None),
            companions=spec.companion and staging.path_for(spec.companion),
            companion_units="degree" if spec.output_direction else "",
        )
        return write_rasters(run.target, jobs, files, spec.scheduler)


def map_findings(run: MapRun, cells: Sequence[BandStatistics | None]) -> Findings:
    """Judge the map, and gather what the sidecar says of it."""
    call, stations, fits = run.call, run.stations, run.fits
    tables = {} if run.predictions is None else {"PREDICTIONS": run.predictions.table()}
    if run.arrows is not None:
        tables["ARROWS"] = run.arrows.table()
    checkpoint()
    messages = review(fits, cells, stations.observations, stations.samples)
    entries = [sidecar_content.band_entry(*band, call.layers) for band in zip(fits, cells, messages)]
    apart = stations.observations.has_several_variables
    scored = fits[:1] if apart else fits
    scores = sidecar_content.pooled_scores(scored)
    map_score = review_map_score(fits, scores, is_series=stations.observations.times is not None)
    trend = sidecar_content.pooled_trend(scored, call.layers)
    if apart:
        for entry in entries:
            sidecar_content.log_choices(
                [entry], entry["validation"], entry.get("trend", {}), f"{entry['name']}: "
            )
    else:
        sidecar_content.log_choices(entries, scores, trend)
    # A raster has millions of nodes and no stations, so only the tested ones are listed.
    tested_only = stations.variable.fills_cells or len(stations.points) > _MOST_LISTED
    tested = sidecar_content.validation_table(stations, fits, tested_only)
    content = {
        "grid": sidecar_content.grid_entry(stations.working, run.target.grid if run.target else None),
        "units": stations.observations.units,
        "distances": stations.working.description,
        "tuning": run.fitter.tuning,
        "map_validation": map_score.entry(),
        "validation": scores,
        **({"scored_field": fits[0].band.name} if apart else {}),
        **({"trend": trend} if trend else {}),
        "bands": entries,
    }
    residuals = tested["residual"][tested["band"] == fits[0].band.name] if apart else tested["residual"]
    styles = outputs.output_styles(call, stations.observations, fits, cells, residuals.to_numpy())
    of_cells = {MAP_RMSE.id: map_score.rmse} if MAP_RMSE in call.algorithm.results else {}
    return Findings(
        stations.observations.rows,
        content,
        results={**of_cells, **score_results(scores)},
        styles={**styles, "ARROWS": run.arrows.style()} if run.arrows else styles,
        outputs={**tables, "RESIDUALS": OutputTable.at_own_xy(tested, stations.working.target_crs)},
        tables={"validation": tested, **_outline(run)},
    )


def _outline(run: MapRun) -> dict[str, pd.DataFrame]:
    """The mask's edge, for the report's maps."""
    if run.target is None or run.target.mask is None or not run.call.output.report:
        return {}
    return {
        "outline": pd.DataFrame(run.target.mask.outline(run.target.working.target_crs), columns=["x", "y"])
    }
