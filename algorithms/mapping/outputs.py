"""A map's outputs: checked before the work, and described after it."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, warn
from ..base.outcome import Layer
from ..catalog import METHODS
from ..catalog.call import Call
from ..files.sidecar import SOFTWARE, sidecar_path, strict
from ..files.staging import Staging
from ..methods.surface import Surface
from ..points.readings import Observations
from ..raster.writing import BandJob, BandStatistics
from .bands import BandFit
from .covariates import require_covariate_rasters


def wants_raster(call: Call) -> bool:
    return bool(call.options["OUTPUT"] or call.options["OUTPUT_ERROR"])


def main_output(call: Call) -> str | None:
    """The output that the sidecar lies beside."""
    names = ("OUTPUT", "OUTPUT_ERROR", "PREDICTIONS", "RESIDUALS")
    return next((call.options[name] for name in names if call.options[name]), None)


def check_outputs(call: Call, staging: Staging) -> None:
    """Refuse outputs that this call can't make."""
    options, method = call.options, call.algorithm.method
    if options["PREDICTIONS"] and options["PREDICT_AT"] is None:
        raise InputError(tr("PREDICTIONS needs points to predict at. Give them in PREDICT_AT."))
    if beside := main_output(call):
        _reserve_sidecar(call, staging, beside)
        if options["PREDICT_AT"] is not None and not options["PREDICTIONS"]:
            warn(tr("PREDICT_AT was given without PREDICTIONS, so no prediction is written."))
    if options["OUTPUT_ERROR"] and method is not None and not method.has_std_error:
        raise InputError(
            tr(
                "This method has no standard error. Leave OUTPUT_ERROR empty, or use one of: {methods}.",
                methods=", ".join(name for name, other in METHODS.items() if other.has_std_error),
            )
        )
    if wants_raster(call):
        require_covariate_rasters(options)
    elif main_output(call) is None and options["PREDICT_AT"] is None:
        warn(tr("No OUTPUT was given, so the method is only scored and no map is written."))
    else:
        inform(tr("No OUTPUT was given, so no raster is made."))


def _reserve_sidecar(call: Call, staging: Staging, beside: str) -> None:
    taken = [staging.path_for(sidecar_path(beside, ending)) for ending in ("json", "csv")]
    for name in ("PREDICTIONS", "RESIDUALS"):
        if call.options[name] and staging.path_for(call.options[name]) in taken:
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
    if call.options["OUTPUT_ERROR"] and surface is not None and not surface.has_std_error:
        raise InputError(tr("With these options the method has no standard error. Leave OUTPUT_ERROR empty."))
    time = None if observations.times is None else fit.band.name
    return BandJob(fit.band.name, surface, _parameter_tags(fit), time)


def describe_layers(
    call: Call,
    observations: Observations,
    fits: Sequence[BandFit],
    cells: Sequence[Any],
    residuals: np.ndarray,
) -> dict[str, Layer]:
    """A title and a style for each output."""
    subject, threshold = observations.value_name, call.options.get("THRESHOLD")
    if threshold is not None:
        subject = f"P({subject} > {threshold:g})"
    name = f"{subject} · {tr(call.algorithm.title)}"
    quantity = next((fit.validation.quantity for fit in fits if fit.validation), "value")
    times = () if observations.times is None else tuple(map(str, observations.times))
    # Bands of different variables have no common scale, and only the first is drawn.
    drawn: list[BandStatistics] = [band for band in cells if band and band.valid][: None if times else 1]
    sizes = np.abs(residuals[np.isfinite(residuals)])
    reach = float(np.quantile(sizes, 0.95)) if len(sizes) else 0.0
    return {
        "OUTPUT": Layer(
            name,
            "values" if quantity == "value" else quantity,
            *_span([(band.minimum, band.maximum) for band in drawn]),
            times,
        ),
        "OUTPUT_ERROR": Layer(
            tr("{name}: standard error", name=name),
            "error",
            *_span([(band.error_minimum, band.error_maximum) for band in drawn]),
            times,
        ),
        "RESIDUALS": Layer(tr("{name}: residuals", name=name), "residuals", -reach, reach),
        "PREDICTIONS": Layer(tr("{name}: predictions", name=name), "plain"),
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
