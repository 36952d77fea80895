"""The pipeline of `simulation`: one fit, as for a map, and then a band for each realisation or quantile."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.monitor import note, stage, warn
from ..base.outcome import OutputStyle
from ..catalog.call import Call
from ..catalog.specs import VariogramSpec
from ..catalog.uncertainty import GAUSSIAN_MODEL
from ..catalog.values import numbers_in
from ..io.staging import Staging
from ..methods.surface import Surface
from ..raster.tiles import BandStatistics
from ..simulation.maps import ExceedanceMap, QuantileMap, realisation
from ..simulation.model import GaussianModel
from .colouring import coloured, ramp_for
from .ending import Findings
from .mapping import outputs
from .mapping.bands import BandFitter
from .mapping.input_checks import check_inputs
from .mapping.raster_writing import BandJob, RasterFiles, write_rasters
from .mapping.run import MapRun, map_findings, map_grid
from .stations import load_stations


class _Raster(NamedTuple):
    """One output, whose bands are made only as they are written."""

    title: str
    style: str
    bands: int
    jobs: Iterable[BandJob]


def simulate(
    call: Call,
    staging: Staging,
    *,
    realisations: int = 20,
    quantiles: str = "0.05 0.5 0.95",
    threshold: float | None = None,
    variogram: VariogramSpec = VariogramSpec(),
    neighbours: int | None = None,
) -> Findings:
    """Simulate the readings' field. Tables: "validation", of the realisations' mean."""
    shares = _shares(quantiles)
    _check_threshold(call, threshold)
    outputs.check_outputs(call, staging)
    with stage(0, 0.05):
        stations = load_stations(call, GAUSSIAN_MODEL.space)
    check_inputs(stations, call)
    target = (
        map_grid(call, stations, realisations if call.output.output else len(shares))
        if call.output.rasters
        else None
    )
    with stage(0.05, 0.15):
        model = replace(call.model, keywords={"variogram": variogram, "neighbours": neighbours})
        fitter = BandFitter(GAUSSIAN_MODEL, stations, model, call.validation)
        ((fit, surface),) = fitter
    rasters = _rasters(call, present(surface), fit.band.units, realisations, shares, threshold)
    cells: dict[str, BandStatistics] = {}
    styles = {}
    marks = np.cumsum([0, *(raster.bands for raster in rasters.values())]).tolist()
    for (name, raster), start, end in zip(rasters.items(), marks, marks[1:]):
        path = staging.path_for(call.destinations[name])
        files = RasterFiles(path, bands=raster.bands, tags=outputs.raster_tags(call, fit))
        with stage(0.15, 0.95), stage(start / marks[-1], end / marks[-1]):
            written = write_rasters(present(target), raster.jobs, files, call.output.scheduler)
        # Every band has the same cells, and all are drawn on one scale.
        cells[name] = replace(
            sum(written, BandStatistics()), valid=written[0].valid, inside=written[0].inside
        )
        title = f"{stations.observations.value_name} · {raster.title}"
        styles[name] = OutputStyle(title, raster.style, cells[name].minimum, cells[name].maximum)
        if raster.style == "values":
            ramp = ramp_for(stations.observations.value_name, fit.band.units)
            styles[name] = coloured(replace(styles[name], units=fit.band.units), ramp, fit.band.values)
    of_values = cells.get("OUTPUT") or cells.get("OUTPUT_QUANTILES")
    findings = map_findings(MapRun(call, stations, target, None, fitter, [fit]), [of_values])
    content = {**findings.content, "realisations": realisations, "quantiles": shares}
    return replace(findings, content=content, styles={**findings.styles, **styles})


def _rasters(
    call: Call, surface: Surface, units: str | None, count: int, shares: list[float], threshold: float | None
) -> dict[str, _Raster]:
    """Those that were asked for, by output id."""
    model = (surface.samples, surface.summary, GaussianModel.of(surface))
    drawn = (
        BandJob(f"realisation {number}", realisation(surface, call.validation.seed, number), units=units)
        for number in range(1, count + 1)
    )
    quantiles = [BandJob(f"quantile {share:g}", QuantileMap(*model, share), units=units) for share in shares]
    rasters = {
        "OUTPUT": _Raster(tr("Realisations"), "values", count, drawn),
        "OUTPUT_QUANTILES": _Raster(tr("Quantiles"), "values", len(shares), quantiles),
    }
    if threshold is not None:
        name = f"P(> {threshold:g})"
        chance = BandJob(name, ExceedanceMap(*model, threshold))
        rasters["OUTPUT_PROBABILITY"] = _Raster(name, "probability", 1, [chance])
        note_threshold_beyond(surface.samples.values, threshold)
    return {name: raster for name, raster in rasters.items() if name in call.destinations}


def note_threshold_beyond(values: np.ndarray, threshold: float) -> None:
    if not values.min() <= threshold < values.max():
        note(
            tr(
                "All the readings lie on one side of THRESHOLD. Only a trend on covariates takes a "
                "simulated value beyond them, so the chance of crossing it may be understated."
            )
        )


def _shares(quantiles: str) -> list[float]:
    """QUANTILES as numbers. A list such as 5 50 95 can only be in percent."""
    numbers = numbers_in(quantiles)
    if numbers and min(numbers) >= 1 and max(numbers) > 1:
        numbers = [number / 100 for number in numbers]
    if not numbers or not all(0 < number < 1 for number in numbers):
        raise InputError(
            tr(
                "QUANTILES is “{text}”, but must be shares between 0 and 1, such as 0.05 0.5 0.95.",
                text=quantiles,
            )
        )
    return numbers


def _check_threshold(call: Call, threshold: float | None) -> None:
    if threshold is None and call.output.output_probability:
        raise InputError(tr("OUTPUT_PROBABILITY is the chance of exceeding THRESHOLD. Give that too."))
    if threshold is not None and not call.output.output_probability:
        warn("threshold_unused", tr("THRESHOLD was given without OUTPUT_PROBABILITY, so it is not used."))
