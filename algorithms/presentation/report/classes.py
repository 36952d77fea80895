"""The report on a map of classes."""

from __future__ import annotations

from collections.abc import Iterator

from ...base.language import tr
from ...base.outcome import Outcome
from . import maps
from .html import Html, heading, paragraph, picture, table


def class_sections(outcome: Outcome) -> Iterator[Html]:
    document = outcome.document
    classes, scores = document["classes"], document["class_validation"]
    if "OUTPUT" in outcome.staged_rasters:
        yield heading(tr("The map"))
        figure = maps.raster_map(
            outcome.staged_rasters["OUTPUT"], 1, outcome.styles["OUTPUT"], outcome.tables["validation"]
        )
        yield picture(figure, tr("The map"))
    yield paragraph(document["distances"])
    yield heading(tr("How far to trust it"))
    if not scores["n"]:
        yield paragraph(tr("Nothing was validated, so there is no score."))
        return
    yield paragraph(
        tr(
            "Of {n:,} stations that were held out, {accuracy:.1%} got their own class. The commonest class "
            "alone would get {accuracy_of_commonest:.1%}. Far from the stations, expect fewer to be right.",
            **scores,
        )
    )
    titles = {
        "name": tr("Class"),
        "code": tr("Code"),
        "stations": tr("Stations"),
        "producers_accuracy": tr("Share that is found"),
        "users_accuracy": tr("Share right where it is mapped"),
    }
    yield table(list(titles.values()), ([entry[key] for key in titles] for entry in classes))
    yield heading(tr("Confusion matrix"))
    yield paragraph(tr("Each row is an observed class, and each column the class that was predicted."))
    names = [entry["name"] for entry in classes]
    yield table(["", *names], ([name, *counts] for name, counts in zip(names, scores["confusion"])))
