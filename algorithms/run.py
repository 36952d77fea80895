"""The pipeline of every interpolation: rows → samples → fit → validate → render tiles → write."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain

from .base.monitor import advance, checkpoint, stage
from .base.outcome import Outcome
from .catalog.call import Call
from .catalog.shared import SCORES
from .files.sidecar import sidecar_document, write_sidecar
from .files.staging import Staging
from .files.tables import write_table
from .mapping import evidence, outputs
from .mapping.bands import BandFit, BandFitter
from .mapping.doubts import review
from .mapping.misuse import warn_of_misuse
from .mapping.predictions import Predictions
from .mapping.stations import Stations, load_stations
from .raster.canvas import Canvas, make_canvas
from .raster.layout import plan_grid
from .raster.mask import load_mask
from .raster.writing import BandJob, BandStatistics, write_rasters


def make_map(call: Call, staging: Staging) -> Outcome:
    """Interpolate every band. Tables: "validation", as in NAME.cv.csv, and with PREDICT_AT "predictions"."""
    options, method = call.options, call.algorithm.method
    assert method is not None
    outputs.check_outputs(call, staging)
    with stage(0, 0.1):
        stations = load_stations(options, method.space)
    warn_of_misuse(stations, options)
    canvas = _canvas(call, stations) if outputs.wants_raster(call) else None
    predictions = None if options["PREDICT_AT"] is None else Predictions(stations, options)
    with stage(0.1, 0.2):
        fitter = BandFitter(method, stations, options)
    fits: list[BandFit] = []

    def jobs() -> Iterator[BandJob]:
        for fit, surface in fitter:
            fits.append(fit)
            if predictions is not None:
                predictions.add(fit.band.name, surface)
            yield outputs.band_job(call, stations.observations, fit, surface)

    pending, count = jobs(), len(stations.observations.bands)
    with stage(0.2, 0.4 if count == 1 else 0.2):
        first = next(pending)
    with stage(0.4 if count == 1 else 0.2, 0.9):
        tags = outputs.raster_tags(call, fits[0] if count == 1 else None)
        cells = _draw(call, staging, canvas, chain([first], pending), count, tags)
    tables = (
        {} if predictions is None else {"predictions": predictions.finish(staging, options["PREDICTIONS"])}
    )
    return _conclude(call, staging, stations, canvas, fitter.tuning, fits, cells, tables)


def _canvas(call: Call, stations: Stations) -> Canvas:
    observations = stations.observations
    places = observations.x, observations.y, observations.crs
    options = call.options
    if options["MASK"] is not None:  # Grid and canvas both need it, and a union of many polygons is slow.
        options = {**options, "MASK": load_mask(options["MASK"], stations.frame, *places)}
    grid = plan_grid(stations.frame, *places, options, len(observations.bands))
    return make_canvas(stations.frame, grid, *places, options)


def _draw(
    call: Call,
    staging: Staging,
    canvas: Canvas | None,
    jobs: Iterator[BandJob],
    count: int,
    tags: dict[str, str],
) -> Sequence[BandStatistics | None]:
    if canvas is None:
        for number, _ in enumerate(jobs, 1):
            advance(number / count)
        return [None] * count
    finals = call.options["OUTPUT"], call.options["OUTPUT_ERROR"]
    path, error_path = (staging.path_for(final) if final else None for final in finals)
    return write_rasters(canvas, jobs, count, path, error_path, tags, call.options["SCHEDULER"])


def _conclude(
    call: Call,
    staging: Staging,
    stations: Stations,
    canvas: Canvas | None,
    tuning: str,
    fits: Sequence[BandFit],
    cells: Sequence[BandStatistics | None],
    tables: dict,
) -> Outcome:
    """Judge the map, and write the evidence beside it."""
    options, frame = call.options, stations.frame
    checkpoint()
    remarks = review(fits, cells, stations.observations.station_names)
    entries = [evidence.band_entry(*band, options) for band in zip(fits, cells, remarks)]
    scores = evidence.pooled_scores(fits)
    trend = evidence.pooled_trend(fits, options)
    evidence.log_choices(entries, scores, trend)
    # A raster has millions of nodes and no stations, so only the tested ones are listed.
    table = evidence.validation_table(stations, fits, tested_only=options.get("INPUT_RASTER") is not None)
    if options["RESIDUALS"]:
        write_table(
            staging,
            options["RESIDUALS"],
            table,
            table["x"].to_numpy(),
            table["y"].to_numpy(),
            frame.target_crs,
        )
    document = sidecar_document(
        call,
        stations.observations.rows,
        grid=evidence.grid_entry(frame, canvas.grid if canvas else None),
        distances=frame.description,
        tuning=tuning,
        validation=scores,
        **({"trend": trend} if trend else {}),
        bands=entries,
    )
    beside = outputs.main_output(call)
    results = {result.id: scores[result.id.lower()] for result in SCORES}
    results["SIDECAR"] = beside and write_sidecar(staging, beside, document, table)
    layers = outputs.describe_layers(call, stations.observations, fits, cells, table["residual"].to_numpy())
    return Outcome(results, document, layers, {"validation": table, **tables})
