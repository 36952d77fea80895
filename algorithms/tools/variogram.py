"""The pipeline of `variogram`: stations → a fitted and validated model → the sample variogram beside it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn
from ..base.outcome import Layer, Outcome
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.spec import Options, Space
from ..files.sidecar import sidecar_document, write_sidecar
from ..files.staging import Staging
from ..files.tables import write_table
from ..mapping.covariates import covariate_names
from ..mapping.stations import load_stations
from ..methods.fitting import fit_surface
from ..methods.kriging.drift import DEGREES, detrended, make_drift
from ..methods.kriging.empirical import SampleVariogram, default_cutoff, describe, sample_variogram
from ..methods.kriging.estimation import complete_variogram, given_parameters
from ..methods.kriging.model import PARAMETERS
from ..methods.kriging.plot import draw_variogram
from ..methods.wrappers.transform import transformed
from ..validation.validate import validate

_MOST_DIRECTIONS = 18
_MOST_LAGS = 1000


def make_variogram(call: Call, staging: Staging) -> Outcome:
    """Layers: OUTPUT. Tables: "variogram" (direction, np, dist, gamma)."""
    options = call.options
    directions = parse_directions(options["DIRECTIONS"])
    with stage(0, 0.2):
        stations = load_stations(options, Space.DISTANCES)
    band = stations.observations.bands[0]
    samples = stations.samples(band)
    with stage(0.2, 0.5):
        sample = _sample(samples, directions, options)
    with stage(0.5, 0.9):
        surface = fit_surface(METHODS["universalkriging"], samples, options)
        scores = validate(surface, {}).scores()
    summary = surface.summary
    model = complete_variogram(given_parameters(summary.parameters, samples.on_globe))
    for text in summary.warnings:
        warn(text)
    inform(", ".join(f"{name}={value}" for name, value in model.parameters.items() if value is not None))
    entry = {
        "name": band.name,
        "stations": len(samples),
        "parameters": {**model.parameters, "CUTOFF": sample.cutoff, "LAG": sample.lag},
        "tuned": [
            *(name for name in summary.tuned if name in PARAMETERS),
            *(name for name in ("CUTOFF", "LAG") if options[name] is None),
        ],
        "validation": scores,
        "variogram": describe(model, sample),
    }
    if "trend" in summary.details:
        entry["trend"] = {**summary.details["trend"], "covariates": covariate_names(options)}
    document = sidecar_document(
        call, stations.observations.rows, distances=stations.frame.description, bands=[entry]
    )
    table = pd.DataFrame(
        {"direction": sample.direction, "np": sample.pairs, "dist": sample.dist, "gamma": sample.gamma}
    )
    if options["OUTPUT"]:
        write_table(staging, options["OUTPUT"], table)
    if options["PLOT"]:
        _save_plot(staging.path_for(options["PLOT"]), document["bands"][0]["variogram"])
    beside = options["OUTPUT"] or options["PLOT"]
    # A model can't pass on an empty number, so SMOOTHNESS has one even where it means nothing.
    results = {name: getattr(model, name.lower()) for name in PARAMETERS}
    results.update(RMSE=scores["rmse"], SIDECAR=beside and write_sidecar(staging, beside, document))
    layer = Layer(tr("{name}: variogram", name=stations.observations.value_name), "plain")
    return Outcome(results, document, {"OUTPUT": layer}, {"variogram": table})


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


def _sample(samples: Samples, directions: tuple[float, ...], options: Options) -> SampleVariogram:
    """Of what the least-squares drift leaves of the transformed values."""
    cutoff, lag = options["CUTOFF"] or default_cutoff(samples.points), options["LAG"]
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
    if options["TRANSFORM"] != "none":
        samples = samples.with_values(transformed(samples.values, options["TRANSFORM"]))
    residuals = detrended(samples, make_drift(samples, DEGREES[options["DRIFT"]]))
    sample = sample_variogram(samples.points, residuals, cutoff, lag, directions)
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
