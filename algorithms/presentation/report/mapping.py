"""The report on a map."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import pandas as pd

from ...base.language import tr
from ...base.outcome import Outcome
from ...tables.units import with_unit
from ...variogram.plot import draw_variogram
from ..help import variogram_legend
from . import charts, common, maps
from .common import Document
from .html import Html, heading, paragraph, picture, table

_DATES = 6


def map_sections(outcome: Outcome) -> Iterator[Html]:
    document = outcome.document
    tested = outcome.tables["validation"]
    bands = document["bands"]
    yield paragraph(document["distances"])
    if "scored_field" in document:
        yield heading(tr("The fields"))
        rows = [
            (band["name"], band["units"] or "", *map(band["validation"].get, ("n", "rmse", "r2")))
            for band in bands
        ]
        yield table((tr("Field"), tr("Unit"), tr("Stations"), "RMSE", "R²"), rows)
        for number, band in enumerate(bands, 1):
            yield heading(with_unit(band["name"], band["units"]), level=1)
            yield from _maps(outcome, number)
            yield from _judgement(
                outcome, band["validation"], tested[tested["band"] == band["name"]], band, [band]
            )
        return
    # Of a series, the pictures show the band with the most stations.
    number, band = max(
        enumerate(bands, 1), key=lambda item: (bool(item[1]["parameters"]), item[1]["stations"])
    )
    yield from _dates(outcome)
    yield from _maps(outcome, number)
    yield from _judgement(outcome, document["validation"], tested, band, bands)


def _dates(outcome: Outcome) -> Iterator[Html]:
    """Dates spread over a series, with those of its highest and lowest cells."""
    mapped = {
        number: band
        for number, band in enumerate(outcome.document["bands"], 1)
        if band.get("cells", {}).get("valid")
    }
    if len(mapped) < 2 or "OUTPUT" not in outcome.staged_rasters:
        return
    numbers = list(mapped)
    highest = max(numbers, key=lambda number: mapped[number]["cells"]["maximum"])
    lowest = min(numbers, key=lambda number: mapped[number]["cells"]["minimum"])
    spread = [numbers[round(step * (len(numbers) - 1) / (_DATES - 1))] for step in range(_DATES)]
    chosen = sorted(list(dict.fromkeys((highest, lowest, *spread[::2], *spread[1::2])))[:_DATES])
    title = tr("The series: {shown} of its {count:,} maps", shown=len(chosen), count=len(mapped))
    names = {number: mapped[number]["name"] for number in chosen}
    path, look = outcome.staged_rasters["OUTPUT"], outcome.styles["OUTPUT"]
    yield heading(title)
    yield picture(maps.dates_map(path, names, look, outcome.tables.get("outline")), title)


def _maps(outcome: Outcome, number: int) -> Iterator[Html]:
    bands, tested = outcome.document["bands"], outcome.tables["validation"]
    band = bands[number - 1]
    titles = {
        "OUTPUT": tr("The map"),
        "OUTPUT_ERROR": tr("Its standard error"),
        "OUTPUT_PROBABILITY": tr("Chance of rain"),
        "OUTPUT_DIRECTION": tr("Direction"),
    }
    for name, title in titles.items():
        if name in outcome.staged_rasters:
            look = next(
                (other for other in outcome.styles[name].others if other.band == number), outcome.styles[name]
            )
            yield heading(title if len(bands) == 1 else f"{title}: {band['name']}")
            threshold = band["parameters"].get("THRESHOLD")
            if look.style == "probability" and threshold is not None:
                yield paragraph(
                    tr(
                        "The probability that the value exceeds {threshold:g}. Below, a reading counts as 1 "
                        "if it does, and as 0 if not.",
                        threshold=threshold,
                    )
                )
            stations = tested[tested["band"] == band["name"]]
            path, outline = outcome.staged_rasters[name], outcome.tables.get("outline")
            yield picture(maps.raster_map(path, number, look, stations, outline), title)


def _judgement(
    outcome: Outcome, scores: Document, tested: pd.DataFrame, band: Document, bands: Sequence[Document]
) -> Iterator[Html]:
    """The scores and residuals of these bands together, and the method of the one that is shown."""
    units = None if band["parameters"].get("THRESHOLD") is not None else band["units"]
    yield from common.scores(scores, tested, units)
    predicted = tested.dropna(subset="residual")
    if not predicted.empty:
        yield paragraph(tr("Residuals of one sign that lie together show a region that the map gets wrong."))
        yield picture(
            maps.residual_map(predicted, units, outcome.tables.get("outline")), tr("A map of the residuals")
        )
    if len(bands) > 1:
        yield picture(charts.scores_by_band(bands, units), tr("The score of each band"))
    yield from common.worst_readings(tested, units)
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
    if trend.get("classes"):
        header = (tr("Covariate"), tr("Class"), tr("Stations"), tr("Departure from the mean"))
        yield table(header, (tuple(entry.values()) for entry in trend["classes"]))
    if trend.get("rmse_with") is not None and trend.get("rmse_without") is not None:
        yield paragraph(
            tr("The RMSE is {rmse_with:.3g} with the covariates, and {rmse_without:.3g} without.", **trend)
        )
    if "terrain" in band:
        yield from _terrain(band["terrain"])
    if "secondary" in band.get("coregionalisation", {}):
        titles = (tr("Second variable"), tr("Readings"), tr("Correlation"))
        yield table(titles, (tuple(entry.values()) for entry in band["coregionalisation"]["secondary"]))
    if "candidates" in band:
        yield from _blend(band["candidates"])
    if "variogram" in band:
        figure = charts.new_figure()
        draw_variogram(figure.subplots(), band["variogram"])
        yield picture(figure, tr("The variogram"))
        yield paragraph(variogram_legend())
    if len(band.get("passes", ())) > 1:
        yield picture(charts.convergence(band["passes"]), tr("How the passes converge"))


def _terrain(features: Sequence[Document]) -> Iterator[Html]:
    names = {
        "valley_height": tr("Height above the valley floor"),
        "relative_height": tr("Height above the surroundings"),
        "slope": tr("Slope of the land"),
        "relief": tr("Relief"),
        "sea": tr("Nearness to the sea"),
    }
    rows = [(names[entry["feature"]], entry["effect"]) for entry in features if entry["effect"]]
    if not rows:
        yield paragraph(tr("Beyond its height, the terrain didn't help to predict the stations."))
        return
    yield paragraph(
        tr("Beyond its height, this is how far the terrain typically moves the value at a station.")
    )
    yield table((tr("Feature of the terrain"), tr("Effect")), rows)


def _blend(candidates: Sequence[Document]) -> Iterator[Html]:
    columns = {"name": tr("Candidate"), "weight": tr("Weight"), "rmse": "RMSE"}
    if "gap_weight" in candidates[0]:
        columns["gap_weight"] = tr("Weight in the gaps")
    weighted = [entry for entry in candidates if entry["weight"] or entry.get("gap_weight")]
    yield paragraph(
        tr(
            "Of {tried} models that were tried, the map blends these. The sidecar lists them all.",
            tried=len(candidates),
        )
    )
    yield table(tuple(columns.values()), ([entry[key] for key in columns] for entry in weighted))
