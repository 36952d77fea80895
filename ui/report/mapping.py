"""The report on a map."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ...algorithms.base.language import tr
from ...algorithms.base.outcome import Outcome
from ...algorithms.methods.kriging.plot import draw_variogram
from ..help import variogram_legend
from . import charts, common, maps
from .common import Document
from .html import Html, heading, paragraph, picture, table


def map_sections(outcome: Outcome, rasters: Mapping[str, Path]) -> Iterator[Html]:
    document, tested = outcome.document, outcome.tables["validation"]
    bands = document["bands"]
    # Of a series, the pictures show the band with the most stations.
    number, band = max(
        enumerate(bands, 1), key=lambda item: (bool(item[1]["parameters"]), item[1]["stations"])
    )
    for name, title in (("OUTPUT", tr("The map")), ("OUTPUT_ERROR", tr("Its standard error"))):
        if name in rasters:
            yield heading(title if len(bands) == 1 else f"{title}: {band['name']}")
            if outcome.layers[name].style == "probability":
                threshold = document["inputs"]["THRESHOLD"]
                yield paragraph(
                    tr(
                        "The probability that the value exceeds {threshold:g}. Below, a reading counts as 1 "
                        "if it does, and as 0 if not.",
                        threshold=threshold,
                    )
                )
            stations = tested[tested["band"] == band["name"]]
            yield picture(maps.raster_map(rasters[name], number, outcome.layers[name], stations), title)
    yield paragraph(document["distances"])
    yield from common.scores(document["validation"], tested)
    predicted = tested.dropna(subset="residual")
    if not predicted.empty:
        yield paragraph(tr("Residuals of one sign that lie together show a region that the map gets wrong."))
        yield picture(maps.residual_map(predicted), tr("A map of the residuals"))
    if len(bands) > 1:
        yield picture(charts.scores_by_band(bands), tr("The score of each band"))
    yield from common.worst_readings(tested)
    if method := list(_method(band)):
        yield heading(tr("The method") if len(bands) == 1 else f"{tr('The method')}: {band['name']}")
        yield from method


def variogram_sections(outcome: Outcome) -> Iterator[Html]:
    yield heading(tr("The variogram"))
    band = outcome.document["bands"][0]
    yield from _method(band)
    yield from common.scores(band["validation"])


def _method(band: Document) -> Iterator[Html]:
    sources = {True: tr("chosen from the data"), False: tr("given, or the default")}
    used = [
        (name, value, sources[name in band["tuned"]])
        for name, value in band["parameters"].items()
        if value is not None
    ]
    if used:
        yield table((tr("Parameter"), tr("Value"), tr("Source")), used)
    trend = band.get("trend", {})
    if trend.get("slopes"):
        yield table((tr("Covariate"), tr("Slope")), zip(trend["covariates"], trend["slopes"]))
    if trend.get("rmse_with") is not None and trend.get("rmse_without") is not None:
        yield paragraph(
            tr("The RMSE is {rmse_with:.3g} with the covariates, and {rmse_without:.3g} without.", **trend)
        )
    if "candidates" in band:
        yield from _blend(band["candidates"])
    if "variogram" in band:
        figure = charts.new_figure()
        draw_variogram(figure.subplots(), band["variogram"])
        yield picture(figure, tr("The variogram"))
        yield paragraph(variogram_legend())
    if len(band.get("passes", ())) > 1:
        yield picture(charts.convergence(band["passes"]), tr("How the passes converge"))


def _blend(candidates: Sequence[Document]) -> Iterator[Html]:
    rows = [(entry["name"], entry["weight"], entry["rmse"]) for entry in candidates if entry["weight"]]
    yield paragraph(
        tr(
            "Of {tried} models that were tried, the map blends these. The sidecar lists them all.",
            tried=len(candidates),
        )
    )
    yield table((tr("Candidate"), tr("Weight"), "RMSE"), rows)
