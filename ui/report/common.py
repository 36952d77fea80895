"""The sections that several reports share."""

from __future__ import annotations

import json
import shlex
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from ...algorithms.base.language import tr
from ...algorithms.points.observations import reason_text
from . import charts
from .html import Html, bullets, code, heading, paragraph, picture, table

Document = Mapping[str, Any]

_WORST = 10


def verdict(document: Document) -> Iterator[Html]:
    if document["warnings"]:
        yield heading(tr("Warnings"))
        yield bullets(document["warnings"], "warning")
    else:
        yield paragraph(tr("The run raised no warnings."))
    if document["notes"]:
        yield bullets(document["notes"])


def scores(validation: Document, tested: pd.DataFrame) -> Iterator[Html]:
    """The scores in words, and the pictures behind them."""
    yield heading(tr("How far to trust it"))
    tested = tested.dropna(subset="predicted")
    if tested.empty:
        yield paragraph(tr("Nothing was validated, so there is no score."))
        return
    yield paragraph(
        tr(
            "{n:,} readings were held out ({scheme}) and predicted from the rest. The typical error is "
            "{rmse:.3g}, against {rmse_of_mean:.3g} for the mean alone.",
            **validation,
        )
    )
    meanings = {
        "rmse": ("RMSE", tr("The typical error, with large ones counting more.")),
        "mae": ("MAE", tr("The mean size of an error.")),
        "bias": (tr("Bias"), tr("Above 0, predictions are too high on average.")),
        "r2": ("R²", tr("1 is perfect, and 0 is no better than the mean.")),
        "brier": (tr("Brier score"), tr("0 is perfect, and 0.25 is the toss of a coin.")),
        "msse": ("MSSE", tr("Near 1 when the standard errors are honest; above 1 when they are too small.")),
        "coverage_95": (tr("Coverage"), tr("The share of readings inside their 95% interval.")),
        "n_unpredicted": (tr("Not predicted"), tr("Readings that the method couldn't reach from the rest.")),
    }
    rows = [
        (name, validation[key], meaning) for key, (name, meaning) in meanings.items() if key in validation
    ]
    yield table((tr("Score"), tr("Value"), tr("Meaning")), rows)
    yield picture(
        charts.agreement(tested), tr("Observed against predicted, and a histogram of the residuals")
    )


def worst_readings(tested: pd.DataFrame) -> Iterator[Html]:
    worst = tested.loc[tested["residual"].abs().dropna().nlargest(_WORST).index]
    if worst.empty:
        return
    yield heading(tr("The worst stations"))
    yield paragraph(
        tr("A large residual is a faulty reading, a wrong position, or a place unlike its neighbours.")
    )
    header = tr("Station"), tr("Band"), tr("Observed"), tr("Predicted"), tr("Residual")
    yield table(
        header, worst[["station", "band", "observed", "predicted", "residual"]].itertuples(index=False)
    )


def row_account(document: Document) -> Iterator[Html]:
    rows = document["rows"]
    first = {reason: ", ".join(map(str, numbers)) for reason, numbers in rows.get("first_rows", {}).items()}
    lines = [
        (tr("Read"), rows["read"], ""),
        (tr("Used"), rows["used"], ""),
        (tr("Merged with another at the same place"), rows["merged"], first.get("merged", "")),
        *(
            (tr("Dropped: {reason}", reason=reason_text(reason)), count, first.get(reason, ""))
            for reason, count in rows["dropped"].items()
        ),
    ]
    yield heading(tr("What became of each row"))
    yield table(("", tr("Rows"), tr("First row numbers")), lines)


def repeat_command(document: Document) -> Iterator[Html]:
    words = ["qgis_process", "run", document["algorithm"], "--"]
    for name, given in document["inputs"].items():
        for value in given if isinstance(given, list) else [given]:
            words.append(f"{name}={value if isinstance(value, str) else json.dumps(value)}")
    yield heading(tr("To repeat the run"))
    yield code(shlex.join(words))
    yield paragraph(tr("Or, in any shell, from its sidecar:"))
    yield code(f"qgis_process run {document['algorithm']} - < NAME.cv.json")
