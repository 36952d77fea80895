"""The pipeline of `variogram`: stations → a fitted and validated model → the sample variogram beside it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn_of
from ..base.outcome import OutputStyle
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.declaration import Space
from ..catalog.specs import VariogramSpec
from ..io.staging import Staging
from ..methods.fitting import fit_surface
from ..methods.surface import left_empty
from ..methods.wrappers.transform import transformed
from ..validation.validate import validate
from ..variogram.drift import DEGREES, detrended, make_drift
from ..variogram.given import reported_variogram
from ..variogram.model import PARAMETERS
from ..variogram.plot import draw_variogram
from ..variogram.sample import SampleVariogram, default_cutoff, describe, sample_variogram
from .ending import Findings, OutputTable
from .layers import covariate_names
from .stations import load_stations

_MOST_DIRECTIONS = 18
_MOST_LAGS = 1000


def make_variogram(
    call: Call,
    staging: Staging,
    *,
    variogram: VariogramSpec = VariogramSpec(),
    drift: str = "none",
    cutoff: float | None = None,
    lag: float | None = None,
    directions: str | None = None,
) -> Findings:
    """Tables: "variogram" (direction, np, dist, gamma)."""
    bearings = parse_directions(directions)
    with stage(0, 0.2):
        stations = load_stations(call, Space.DISTANCES)
    band = stations.observations.bands[0]
    samples = stations.samples(band)
    with stage(0.2, 0.5):
        sample = _sample(_residuals(samples, call.model.transform, drift), bearings, cutoff, lag)
    with stage(0.5, 0.9):
        kriging = replace(call.model, keywords={"variogram": variogram, "drift": drift})
        surface = fit_surface(METHODS["universalkriging"], samples, kriging)
        scores = validate(surface).scores()
    summary = surface.summary
    model = reported_variogram(summary.parameters, samples.on_globe)
    warn_of(summary.warnings)
    inform(", ".join(f"{name}={value}" for name, value in model.parameters.items() if value is not None))
    entry = {
        "name": band.name,
        "stations": len(samples),
        "parameters": {**model.parameters, "CUTOFF": sample.cutoff, "LAG": sample.lag},
        "tuned": [
            *(name for name in summary.tuned if name in PARAMETERS),
            *left_empty(CUTOFF=cutoff, LAG=lag),
        ],
        "validation": scores,
        "variogram": describe(model, sample),
    }
    if "trend" in summary.details:
        entry["trend"] = {**summary.details["trend"], "covariates": covariate_names(call.layers)}
    table = pd.DataFrame(
        {"direction": sample.direction, "np": sample.pairs, "dist": sample.dist, "gamma": sample.gamma}
    )
    if call.output.plot:
        _save_plot(staging.path_for(call.output.plot), describe(model, sample))
    title = tr("{name}: variogram", name=stations.observations.value_name)
    return Findings(
        stations.observations.rows,
        content={"distances": stations.working.description, "bands": [entry]},
        # A model can't pass on an empty number, so SMOOTHNESS has one even where it means nothing.
        results={**{name: getattr(model, name.lower()) for name in PARAMETERS}, "RMSE": scores["rmse"]},
        styles={"OUTPUT": OutputStyle(title, "plain")},
        outputs={"OUTPUT": OutputTable(table)},
        tables={"variogram": table},
    )


def parse_directions(text: str | None) -> tuple[float, ...]:
    """Compass bearings, from a list of them or from their number."""
    try:
        numbers = [float(word) for word in re.findall(r"[^\s,;°]+", text or "1")]
    except ValueError:
        numbers = []
    if len(numbers) == 1 and numbers[0] in range(_MOST_DIRECTIONS + 1):
        return tuple(180 * step / numbers[0] for step in range(int(numbers[0])))
    bearings = tuple(sorted({number % 180 for number in numbers}))
    if 1 < len(bearings) <= _MOST_DIRECTIONS and all(abs(number) <= 360 for number in numbers):
        return bearings
    raise InputError(
        tr(
            "DIRECTIONS is “{text}”, but must be a number of directions up to {limit}, or a list of "
            "different bearings such as 0 45 90 135.",
            text=text,
            limit=_MOST_DIRECTIONS,
        )
    )


def _residuals(samples: Samples, transform: str, drift: str) -> Samples:
    """What the least-squares drift leaves of the transformed values."""
    if transform != "none":
        samples = samples.with_values(transformed(samples.values, transform))
    return samples.with_values(detrended(samples, make_drift(samples, DEGREES[drift])))


def _sample(
    samples: Samples, directions: tuple[float, ...], cutoff: float | None, lag: float | None
) -> SampleVariogram:
    cutoff = cutoff or default_cutoff(samples.points)
    if lag and cutoff / lag > _MOST_LAGS:
        raise InputError(
            tr(
                "LAG cuts the {cutoff:.6g} m of CUTOFF into more than {limit} bins. It is in metres; make it "
                "larger, or leave it empty.",
                cutoff=cutoff,
                limit=_MOST_LAGS,
            )
        )
    if samples.on_globe and len(directions) > 1:
        raise InputError(
            tr("These stations span too much of the globe for directions to hold. Leave DIRECTIONS empty.")
        )
    sample = sample_variogram(samples.points, samples.values, cutoff, lag, directions)
    if len(sample.pairs) == 0:
        raise InputError(
            tr(
                "No two stations are within {cutoff:.6g} m of each other. Give a larger CUTOFF.",
                cutoff=cutoff,
            )
        )
    if sample.share < 1:
        note(tr("The table rests on a sample of {share:.2g}% of the pairs.", share=100 * sample.share))
    return sample


def _save_plot(path: Path, description: Mapping[str, Any]) -> None:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError(tr("PLOT needs the package matplotlib. Install it, or leave PLOT empty.")) from None
    figure = Figure((8, 4.8), layout="constrained")
    draw_variogram(figure.subplots(), description)
    figure.savefig(path, dpi=150)
