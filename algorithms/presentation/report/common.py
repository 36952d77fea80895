"""The sections that several reports share."""

from __future__ import annotations

import json
import os
import re
import shlex
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from ...base.language import tr
from ...catalog.call import Call
from ...catalog.declaration import Kind
from ...stations.observations import reason_text
from ...tables.units import with_unit
from . import charts
from .html import Html, code, heading, paragraph, picture, table
from .weather import weather_scores

Document = Mapping[str, Any]

_WORST = 10


def scores(
    validation: Document, tested: pd.DataFrame | None = None, units: str | None = None
) -> Iterator[Html]:
    """The scores in words, and the pictures behind them."""
    yield heading(tr("How far to trust it"))
    if not validation["n"]:
        yield paragraph(tr("Nothing was validated, so there is no score."))
        return
    yield paragraph(
        tr(
            "{n:,} readings were held out ({scheme}) and predicted from the rest. The typical error is "
            "{rmse:.3g}, against {rmse_of_mean:.3g} for the mean alone.",
            **{**validation, "scheme": _scheme_text(validation["scheme"])},
        )
    )
    meanings = {
        "rmse": ("RMSE", tr("The typical error, with large ones counting more.")),
        "mae": ("MAE", tr("The mean size of an error.")),
        "bias": (tr("Bias"), tr("Above 0, predictions are too high on average.")),
        "r2": ("R²", tr("1 is perfect, and 0 is no better than the mean.")),
        "rmse_of_background": (tr("RMSE of the background"), tr("Its typical error before any correction.")),
        "brier": (tr("Brier score"), tr("0 is perfect, and 0.25 is the toss of a coin.")),
        "msse": ("MSSE", tr("Near 1 when the standard errors are honest; above 1 when they are too small.")),
        "coverage_95": (tr("Coverage"), tr("The share of readings inside their 95% interval.")),
        "n_unpredicted": (tr("Not predicted"), tr("Readings that the method couldn't reach from the rest.")),
    }
    rows = [
        (
            with_unit(name, units if key in ("rmse", "mae", "bias", "rmse_of_background") else None),
            validation[key],
            meaning,
        )
        for key, (name, meaning) in meanings.items()
        if key in validation
    ]
    yield table((tr("Score"), tr("Value"), tr("Meaning")), rows)
    yield from weather_scores(validation)
    if tested is not None:
        yield picture(
            charts.agreement(tested.dropna(subset="predicted"), units),
            tr("Observed against predicted, and a histogram of the residuals"),
        )


def _scheme_text(scheme: str) -> str:
    return {
        "loo": tr("one at a time"),
        "loo_sample": tr("a sample, one at a time"),
        "kfold": tr("in random folds"),
        "block": tr("a region at a time"),
        "group": tr("a group at a time"),
        "holdout": tr("as one random sample"),
        "alternate_lines": tr("every other line of the lattice"),
        "gaps": tr("in gaps like the real ones"),
        "mixed": tr("in ways that differ between bands"),
    }.get(scheme, scheme)


def worst_readings(tested: pd.DataFrame, units: str | None = None) -> Iterator[Html]:
    worst = tested.loc[tested["residual"].abs().dropna().nlargest(_WORST).index]
    if worst.empty:
        return
    yield heading(tr("The worst stations"))
    yield paragraph(
        tr("A large residual is a faulty reading, a wrong position, or a place unlike its neighbours.")
    )
    titles = {
        "station": tr("Station"),
        **({"band": tr("Date or field")} if tested["band"].nunique() > 1 else {}),
        "observed": with_unit(tr("Observed"), units),
        "predicted": with_unit(tr("Predicted"), units),
        "residual": with_unit(tr("Residual"), units),
    }
    yield columns(worst, titles)


def columns(rows: pd.DataFrame, titles: Mapping[str, str]) -> Html:
    """A table of those of the titled columns that there are."""
    names = [name for name in titles if name in rows]
    return table([titles[name] for name in names], rows[names].itertuples(index=False))


def row_account(document: Document) -> Iterator[Html]:
    rows = document["rows"]
    if not rows["read"]:
        return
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


def repeat_command(call: Call, sidecar: str | None) -> Iterator[Html]:
    command = ["qgis_process", "run", f"isofield:{call.algorithm.id}"]
    declared = {parameter.id: parameter for parameter in call.algorithm.parameters}
    pairs = [
        (name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))
        for name, given in call.inputs.items()
        if given != declared[name].default
        for value in (given if isinstance(given, list) else [given])
    ]
    yield heading(tr("To repeat the run"))
    yield code(_command_line([*command, "--", *map("=".join, pairs)]))
    if any(
        declared[name].kind in (Kind.TABLE, Kind.POLYGONS, Kind.LINES) and value.startswith("<")
        for name, value in pairs
    ):
        yield paragraph(tr("What is in angle brackets was in no file. Save it, and give its path instead."))
    elif sidecar:
        yield paragraph(tr("Or from its sidecar:"))
        yield code(f"{_command_line(command)} - < {_command_line([sidecar])}")


def _command_line(words: list[str]) -> str:
    if os.name != "nt":
        return shlex.join(words)
    # Windows' shell knows only double quotes, and needs them round its operators as well as round spaces.
    return " ".join(
        word if re.fullmatch(r"[\w:\\/.=-]+", word) else '"' + word.replace('"', '""') + '"' for word in words
    )
