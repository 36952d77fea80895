"""A map's outputs: checked before the work, and described after it."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import inform, warn
from ...base.outcome import OutputStyle
from ...catalog import METHODS
from ...catalog.call import Call
from ...io.sidecar import SOFTWARE, sidecar_path, strict
from ...io.staging import Staging
from ...methods.surface import Surface
from ...raster.tiles import BandStatistics
from ...stations.readings import Observations
from ...tables.units import with_unit
from ...validation.band_fit import BandFit
from ..colouring import coloured, ramp_for
from ..layers import require_rasters
from .raster_writing import BandJob


def check_outputs(call: Call, staging: Staging) -> None:
    """Refuse outputs that this call can't make."""
    spec = call.output
    method = call.algorithm.method
    if spec.predictions and spec.predict_at is None:
        raise InputError(tr("PREDICTIONS needs points to predict at. Give them in PREDICT_AT."))
    if spec.main:
        reserve_sidecar(call, staging, spec.main)
        if spec.predict_at is not None and not spec.predictions:
            warn(
                "predictions_not_written",
                tr("PREDICT_AT was given without PREDICTIONS, so no prediction is written."),
            )
    if spec.output_error and method is not None and not method.has_std_error:
        raise InputError(
            tr(
                "This method has no standard error. Leave OUTPUT_ERROR empty, or use one of: {methods}.",
                methods=", ".join(name for name, other in METHODS.items() if other.has_std_error),
            )
        )
    if spec.rasters or spec.arrows:
        require_rasters(call.layers)
    elif spec.main is None and spec.predict_at is None:
        warn("no_output", tr("No OUTPUT was given, so the method is only scored and no map is written."))
    else:
        inform(tr("No OUTPUT was given, so no raster is made."))


def reserve_sidecar(call: Call, staging: Staging, beside: str) -> None:
    taken = [staging.path_for(sidecar_path(beside, ending)) for ending in ("json", "csv")]
    for name in ("PREDICTIONS", "RESIDUALS"):
        if name in call.destinations and staging.path_for(call.destinations[name]) in taken:
            raise InputError(tr("{name} has the name of the map's sidecar. Give it another.", name=name))


def raster_tags(call: Call, fit: BandFit | None) -> dict[str, str]:
    """The dataset's tags, with the parameters of its band if it has just one."""
    tags = {
        "TIFFTAG_SOFTWARE": SOFTWARE,
        "ALGORITHM": f"isofield:{call.algorithm.id}",
        "METHOD": call.algorithm.id,
    }
    return {**tags, **(_parameter_tags(fit) if fit else {})}


def band_job(call: Call, observations: Observations, fit: BandFit, surface: Surface | None) -> BandJob:
    if call.output.output_error and surface is not None and not surface.traits.has_std_error:
        raise InputError(tr("With these options the method has no standard error. Leave OUTPUT_ERROR empty."))
    time = None if observations.times is None else fit.band.name
    return BandJob(fit.band.name, surface, _parameter_tags(fit), time, _map_units(fit))


def _map_units(fit: BandFit) -> str | None:
    """A probability has none."""
    return fit.band.units if fit.summary.parameters.get("THRESHOLD") is None else None


def output_styles(
    call: Call,
    observations: Observations,
    fits: Sequence[BandFit],
    cells: Sequence[Any],
    residuals: np.ndarray,
) -> dict[str, OutputStyle]:
    """A title and a style for each output."""
    quantity = next((fit.validation.quantity for fit in fits if fit.validation), "value")
    times = () if observations.times is None else tuple(map(str, observations.times))

    def title(index: int) -> str:
        band = fits[index].band
        subject = band.name if index else observations.value_name
        threshold = call.model.for_band(index).keywords.get("threshold")
        subject = with_unit(subject, band.units) if threshold is None else f"P({subject} > {threshold:g})"
        return f"{subject} · {tr(call.algorithm.title)}"

    def looks(index: int) -> tuple[OutputStyle, OutputStyle]:
        """Of the values and of their error. The dates of a series share one scale."""
        drawn: list[BandStatistics] = [
            band for band in (cells if times else [cells[index]]) if band and band.valid
        ]
        values = _span([(band.minimum, band.maximum) for band in drawn])
        errors = _span([(band.error_minimum, band.error_maximum) for band in drawn])
        band = fits[index].band
        units = band.units if quantity != "probability" else None
        look = OutputStyle(title(index), "values", *values, times, band=index + 1, units=units)
        error_title = tr("{name}: standard error", name=title(index))
        error = OutputStyle(error_title, "error", *errors, times, band=index + 1, units=units)
        if quantity != "value":
            return replace(look, style=quantity), error
        ramp = ramp_for(band.name if index else observations.value_name, units, call.algorithm.id)
        readings = np.concatenate([fit.band.values for fit in (fits if times else [fits[index]])])
        return coloured(look, ramp, readings), error

    maps, errors = zip(*map(looks, range(len(fits) if observations.has_several_variables else 1)))
    sizes = np.abs(residuals[np.isfinite(residuals)])
    largest = float(np.quantile(sizes, 0.95)) if len(sizes) else 0.0
    return {
        "OUTPUT": replace(maps[0], others=maps[1:]),
        "OUTPUT_ERROR": replace(errors[0], others=errors[1:]),
        "OUTPUT_PROBABILITY": OutputStyle(tr("{name}: chance", name=title(0)), "probability", times=times),
        "OUTPUT_DIRECTION": OutputStyle(tr("{name}: direction", name=title(0)), "direction", times=times),
        "RESIDUALS": OutputStyle(
            tr("{name}: residuals", name=title(0)), "residuals", -largest, largest, units=maps[0].units
        ),
        "PREDICTIONS": OutputStyle(tr("{name}: predictions", name=title(0)), "plain"),
    }


def _span(ranges: list[tuple[Any, Any]]) -> tuple[float | None, float | None]:
    ends = [end for pair in ranges for end in pair if end is not None]
    return min(ends, default=None), max(ends, default=None)


def _parameter_tags(fit: BandFit) -> dict[str, str]:
    parameters = strict(fit.summary.parameters)
    return {
        name: value if isinstance(value, str) else json.dumps(value)
        for name, value in parameters.items()
        if value is not None
    }
