"""What a map's sidecar says: the entry of each band, and the table of validated stations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from ...base.grid import Grid
from ...base.language import tr
from ...base.monitor import checkpoint, inform, warning_entries
from ...base.sources import COVARIATE_ROLES, Layer, Role
from ...crs.projection import short_crs
from ...crs.working import WorkingCrs
from ...raster.tiles import BandStatistics
from ...validation.band_fit import BandFit, pooled_rmse_pair, pooled_scores
from ...validation.diagnostics import Messages
from ...validation.scores import residuals
from ..layers import covariate_names
from ..stations import Stations

_COLUMNS = ("band", "station", "x", "y", "observed", "predicted", "residual", "fold")


def grid_entry(working: WorkingCrs, grid: Grid | None) -> dict[str, Any] | None:
    return (
        None
        if grid is None
        else {"crs": working.target_crs and short_crs(working.target_crs), **asdict(grid)}
    )


def band_entry(
    fit: BandFit, cells: BandStatistics | None, messages: Messages, layers: Sequence[Layer]
) -> dict[str, Any]:
    entry = {
        "name": fit.band.name,
        "units": fit.band.units,
        "stations": len(fit.band.values),
        "filled": int(fit.band.filled.sum()),
        "parameters": fit.summary.parameters,
        "tuned": fit.summary.tuned,
        "validation": pooled_scores([fit]),
        **fit.summary.details,
    }
    if _has_trend(layers) and not fit.failure:
        entry["trend"] = {
            "covariates": covariate_names(layers),
            **fit.summary.details.get("trend", {}),
            "rmse_with": entry["validation"]["rmse"],  # type: ignore[index]
            "rmse_without": (fit.without_covariates or {}).get("rmse"),
        }
    if fit.map_score is not None:
        entry["map_validation"] = fit.map_score.entry()
    if cells is not None:
        entry["cells"] = asdict(cells)
    return {**entry, **warning_entries(messages[0]), "notes": messages[1]}


def _has_trend(layers: Sequence[Layer]) -> bool:
    return any(layer.role in (*COVARIATE_ROLES, Role.CLASSES) for layer in layers)


def pooled_trend(fits: Sequence[BandFit], layers: Sequence[Layer]) -> dict[str, Any]:
    """The RMSE with and without the covariates, over the bands that have both. Empty without covariates."""
    if not _has_trend(layers):
        return {}
    with_covariates, without = pooled_rmse_pair(fits)
    return {"covariates": covariate_names(layers), "rmse_with": with_covariates, "rmse_without": without}


def validation_table(stations: Stations, fits: Sequence[BandFit], tested_only: bool = False) -> pd.DataFrame:
    """NAME.cv.csv: each band's measured stations in the input's order, placed in the map's CRS."""
    observations = stations.observations
    x, y = stations.working.to_target(observations.x, observations.y, observations.crs)
    pieces = []
    for fit in fits:
        band, result = fit.band, fit.validation
        measured = np.flatnonzero(~band.filled)
        blank = np.full(len(measured), np.nan)
        observed, predicted, fold = (
            (result.observed, result.predicted, result.fold)
            if result
            else (band.values[measured], blank, blank)
        )
        columns = (
            np.full(len(measured), band.name, dtype=object),
            stations.names(band)[measured],
            x[band.place[measured]],
            y[band.place[measured]],
            observed,
            predicted,
            residuals(observed, predicted, result.quantity) if result else blank,
            np.where(fold > 0, fold, np.nan),
        )
        order = np.argsort(band.row[measured], kind="stable")
        order = order[fold[order] > 0] if tested_only else order
        checkpoint()
        pieces.append([column[order] for column in columns])
    table = pd.DataFrame()
    for name, parts in zip(_COLUMNS, zip(*pieces)):
        checkpoint()
        table[name] = np.concatenate(parts)
    return table.astype({"fold": "Int64"})


def log_choices(
    entries: Sequence[dict[str, Any]], scores: dict[str, Any], pooled: dict[str, Any], subject: str = ""
) -> None:
    """Tell the parameters that were chosen, and the score. Each line starts with `subject`."""

    def tell(text: str) -> None:
        inform(subject + text)

    fitted = [entry for entry in entries if entry["tuned"]]
    for entry in fitted[:1]:
        chosen = ", ".join(f"{name}={_short(entry['parameters'][name])}" for name in entry["tuned"])
        if len(entries) == 1:
            tell(tr("Chosen from the data: {chosen}.", chosen=chosen))
        else:
            tell(
                tr(
                    "Chosen for {band}: {chosen}. The sidecar has every band's.",
                    band=entry["name"],
                    chosen=chosen,
                )
            )
    trend = entries[0].get("trend", {}) if len(entries) == 1 else {}
    for name, slope in zip(trend.get("covariates", ()), trend.get("slopes", ())):
        tell(tr("The slope on {name} is {slope:.4g}.", name=name, slope=slope))
    if entries[0]["units"] and entries[0]["parameters"].get("THRESHOLD") is None:
        tell(tr("The values and their errors are in {units}.", units=entries[0]["units"]))
    if scores["n"]:
        tell(
            tr(
                "Validation ({scheme}, n = {n:,}): RMSE {rmse:.4g}, MAE {mae:.4g}, bias {bias:.2g}. The "
                "mean alone has an RMSE of {rmse_of_mean:.4g}.",
                **scores,
            )
        )
    if scores.get("rmse_of_background") is not None:
        tell(tr("The background alone has an RMSE of {rmse_of_background:.4g}.", **scores))
    if pooled.get("rmse_without") is not None:
        tell(tr("Without the covariates the RMSE is {rmse:.4g}.", rmse=pooled["rmse_without"]))


def _short(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)
