"""The pipeline of `classes`: names or codes → a kriged indicator for each → the likeliest in each cell."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn, warn_of
from ..base.outcome import OutputStyle
from ..catalog.call import Call
from ..catalog.declaration import Space
from ..io.geotiff import Category
from ..io.netcdf import is_netcdf
from ..io.staging import Staging
from ..methods.kriging.classes import fit_indicators, probabilities
from ..methods.rendering import predict_chunked
from ..methods.surface import Surface
from ..tables.cells import listed
from ..tables.classes import read_classes
from ..tables.columns import find_column, require_column
from ..tables.opening import open_table
from ..validation.classification import ClassValidation, likeliest, validate_classes
from .ending import Findings, OutputTable
from .mapping import outputs
from .mapping.class_writing import write_classes
from .mapping.predictions import Predictions
from .mapping.run import map_grid
from .mapping.sidecar_content import grid_entry
from .stations import Stations, load_stations

_MOST_CLASSES = 60
_LARGEST_CODE = 65_534
# Matplotlib's tab20, with the strong colours first. Further classes take them again, darker.
_COLOURS = [
    "1f77b4",
    "ff7f0e",
    "2ca02c",
    "d62728",
    "9467bd",
    "8c564b",
    "e377c2",
    "7f7f7f",
    "bcbd22",
    "17becf",
    "aec7e8",
    "ffbb78",
    "98df8a",
    "ff9896",
    "c5b0d5",
    "c49c94",
    "f7b6d2",
    "c7c7c7",
    "dbdb8d",
    "9edae5",
]


def map_classes(call: Call, staging: Staging) -> Findings:
    """Tables: "validation", as in NAME.cv.csv."""
    if is_netcdf(call.output.output or ""):
        raise InputError(tr("A map of classes keeps its names and colours only as a GeoTIFF (.tif)."))
    outputs.check_outputs(call, staging)
    with stage(0, 0.1):
        stations, names = _load(call)
    band = stations.observations.bands[0]
    found, classes = np.unique(band.values.astype(int), return_inverse=True)
    categories = _categories([names[number] for number in found], band.name)
    with stage(0.1, 0.25):
        indicators = fit_indicators(stations.samples(band).with_values(classes), len(categories))
    summary = indicators[0].summary
    warn_of(summary.warnings)
    with stage(0.25, 0.4):
        validation = validate_classes(indicators, classes, call.validation)
    scores = validation.scores()
    _tell(scores, categories, classes)
    target = map_grid(call, stations, len(categories)) if call.output.rasters else None
    cells = None
    if target is not None:
        paths = [
            path and staging.path_for(path) for path in (call.output.output, call.output.output_probability)
        ]
        with stage(0.4, 0.95):
            tags = outputs.raster_tags(call, None)
            cells = write_classes(
                target, indicators, categories, band.name, (paths[0] or None, paths[1] or None), tags
            )
        if not cells.any():
            raise InputError(
                tr("Every cell of the map would be NoData. Check the extent, the mask and any rasters.")
            )
    tested = _validation_table(stations, validation, categories)
    tables = {"RESIDUALS": OutputTable.at_own_xy(tested, stations.working.target_crs)}
    if call.output.predict_at is not None:
        tables["PREDICTIONS"] = _predictions(call, stations, indicators, categories)
    content = {
        "grid": grid_entry(stations.working, target.grid if target else None),
        "distances": stations.working.description,
        "classes": _class_entries(categories, validation, cells),
        "class_validation": scores,
        "indicator_variogram": summary.parameters,
    }
    styles = _styles(band.name, categories)
    return Findings(
        stations.observations.rows,
        content,
        {"ACCURACY": scores["accuracy"]},
        styles,
        tables,
        {"validation": tested},
    )


def _load(call: Call) -> tuple[Stations, list[str]]:
    """Stations whose values number their classes, and the names of those."""
    spec, field = call.reading, present(call.reading.field)
    table = open_table(spec.input, replace(spec, class_fields=(*spec.class_fields, field)))
    column = require_column(table, field, "FIELD")
    if column in (find_column(table, name) for name in (*spec.class_fields, *spec.covariate_fields)):
        raise InputError(tr("“{field}” is both FIELD and a covariate. Choose another.", field=column))
    index, names = read_classes(table, column, spec)
    numbered = replace(table, columns={**table.columns, column: np.where(index < 0, np.nan, index)})
    reading = replace(spec, input=numbered, missing_values=None, duplicates="commonest")
    return load_stations(replace(call, reading=reading), Space.DISTANCES), names


def _categories(names: Sequence[str], field: str) -> list[Category]:
    """Whole codes that a raster can hold are kept. Other classes are numbered from 1."""
    if len(names) == 1:
        raise InputError(tr("Every station has the same class, “{name}”. Check FIELD.", name=names[0]))
    if len(names) > _MOST_CLASSES:
        raise InputError(
            tr(
                "“{field}” has {count:,} different values, and a map of classes takes at most {limit}. If "
                "they are measurements, use auto. If they are classes, merge the rare ones.",
                field=field,
                count=len(names),
                limit=_MOST_CLASSES,
            )
        )
    keeps_codes = all(name.isascii() and name.isdecimal() and int(name) <= _LARGEST_CODE for name in names)
    categories = []
    for number, name in enumerate(names):
        turn, place = divmod(number, len(_COLOURS))
        colour = bytes(round(part * 0.7**turn) for part in bytes.fromhex(_COLOURS[place]))
        categories.append(Category(int(name) if keeps_codes else number + 1, name, f"#{colour.hex()}"))
    return categories


def _tell(scores: dict[str, Any], categories: Sequence[Category], classes: np.ndarray) -> None:
    if lone := [each.name for each, count in zip(categories, np.bincount(classes)) if count == 1]:
        note(
            tr("These classes have one station each; check their spelling: {names}.", names=listed(lone, 10))
        )
    if not scores["n"]:
        return
    inform(
        tr(
            "Validation ({scheme}, n = {n:,}): {accuracy:.1%} of the stations get their own class. The "
            "commonest class alone would get {accuracy_of_commonest:.1%}.",
            **scores,
        )
    )
    if scores["accuracy"] <= scores["accuracy_of_commonest"]:
        warn(
            "no_skill",
            tr(
                "The map gets no more stations right in validation than the commonest class alone does. The "
                "pattern that it shows may be noise."
            ),
        )


def _class_entries(
    categories: Sequence[Category], validation: ClassValidation, cells: np.ndarray | None
) -> list[dict[str, Any]]:
    counts, stations = validation.confusion(), np.bincount(validation.observed)

    def share_right(number: int, total: int) -> float | None:
        return counts[number, number] / total if total else None

    return [
        {
            **category._asdict(),
            "stations": stations[number],
            "cells": None if cells is None else cells[number],
            "producers_accuracy": share_right(number, counts[number].sum()),
            "users_accuracy": share_right(number, counts[:, number].sum()),
        }
        for number, category in enumerate(categories)
    ]


def _class_columns(chances: np.ndarray, categories: Sequence[Category]) -> dict[str, np.ndarray]:
    names = np.array([*(category.name for category in categories), None], dtype=object)
    return {"predicted": names[likeliest(chances)], "probability": chances.max(axis=0)}


def _validation_table(
    stations: Stations, validation: ClassValidation, categories: Sequence[Category]
) -> pd.DataFrame:
    observations = stations.observations
    band = observations.bands[0]
    x, y = stations.working.to_target(observations.x, observations.y, observations.crs)
    columns = {
        "station": stations.names(band),
        "x": x[band.place],
        "y": y[band.place],
        "observed": np.array([category.name for category in categories], dtype=object)[validation.observed],
        **_class_columns(validation.chances, categories),
        "fold": np.where(validation.fold > 0, validation.fold, np.nan),
    }
    table = pd.DataFrame(columns).astype({"fold": "Int64"})
    return table.iloc[np.argsort(band.row, kind="stable")].reset_index(drop=True)


def _predictions(
    call: Call, stations: Stations, indicators: Sequence[Surface], categories: Sequence[Category]
) -> OutputTable:
    predictions, name = Predictions(stations, call), stations.observations.bands[0].name
    sites = predictions.sites_on(name)
    chances = probabilities([predict_chunked(surface, sites, False).values for surface in indicators])
    # By code, since names may be too long for a field, or differ only in case.
    each = {f"p_{category.code}": own for category, own in zip(categories, chances)}
    predictions.add_columns(name, {**_class_columns(chances, categories), **each})
    return predictions.table()


def _styles(subject: str, categories: Sequence[Category]) -> dict[str, OutputStyle]:
    name = f"{subject} · {tr('Likeliest class')}"
    return {
        "OUTPUT": OutputStyle(name, "classes", categories=tuple(categories)),
        "OUTPUT_PROBABILITY": OutputStyle(f"{subject} · {tr('Probability')}", "probability"),
        "RESIDUALS": OutputStyle(tr("{name}: residuals", name=name), "plain"),
        "PREDICTIONS": OutputStyle(tr("{name}: predictions", name=name), "plain"),
    }
