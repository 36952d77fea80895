"""What a map's sidecar says: the entry of each band, and the table of validated stations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import checkpoint, inform
from ..catalog.spec import Options
from ..points.frame import Frame
from ..points.projection import short_crs
from ..raster.writing import BandStatistics
from ..validation.scores import residuals, score
from ..validation.validate import pool
from .bands import BandFit
from .covariates import covariate_names
from .doubts import Remarks
from .stations import Stations

_COLUMNS = ("band", "station", "x", "y", "observed", "predicted", "residual", "fold")


def grid_entry(frame: Frame, grid: Grid | None) -> dict[str, Any] | None:
    return None if grid is None else {"crs": frame.target_crs and short_crs(frame.target_crs), **asdict(grid)}


def band_entry(
    fit: BandFit, cells: BandStatistics | None, remarks: Remarks, options: Options
) -> dict[str, Any]:
    entry = {
        "name": fit.band.name,
        "stations": len(fit.band.values),
        "filled": int(fit.band.filled.sum()),
        "parameters": fit.summary.parameters,
        "tuned": fit.summary.tuned,
        "validation": pooled_scores([fit]),
        **fit.summary.details,
    }
    if covariate_names(options) and not fit.failure:
        entry["trend"] = {
            "covariates": covariate_names(options),
            **fit.summary.details.get("trend", {}),
            "rmse_with": entry["validation"]["rmse"],  # type: ignore[index]
            "rmse_without": (fit.without_covariates or {}).get("rmse"),
        }
    if cells is not None:
        entry["cells"] = asdict(cells)
    return {**entry, "warnings": remarks[0], "notes": remarks[1]}


def pooled_scores(fits: Sequence[BandFit]) -> dict[str, Any]:
    """The scores of all these bands together."""
    validations = [fit.validation for fit in fits if fit.validation is not None]
    if not validations:
        return {"scheme": "none", **score(np.empty(0), np.empty(0))}
    scores = pool(validations).scores()
    if len(validations) > 1 and scores["n"]:
        # Against each date's own mean, or the seasons would pass for skill.
        spread = sum(validation.sum_of_squares() for validation in validations)
        scores["r2"] = 1 - scores["n"] * scores["rmse"] ** 2 / spread if spread else None
    return scores


def pooled_trend(fits: Sequence[BandFit], options: Options) -> dict[str, Any]:
    """The RMSE with and without the covariates, over the bands that have both. Empty without covariates."""
    if not covariate_names(options):
        return {}
    pairs = [(fit.validation.scores(), fit.without_covariates) for fit in fits if fit.validation]
    scored = [(first, second) for first, second in pairs if first["n"] and second and second["n"]]
    return {
        "covariates": covariate_names(options),
        "rmse_with": _pooled_rmse([pair[0] for pair in scored]),
        "rmse_without": _pooled_rmse([pair[1] for pair in scored]),
    }


def _pooled_rmse(scores: Sequence[dict[str, Any]]) -> float | None:
    squares = [band["rmse"] ** 2 for band in scores]
    return float(np.average(squares, weights=[band["n"] for band in scores])) ** 0.5 if scores else None


def validation_table(stations: Stations, fits: Sequence[BandFit], tested_only: bool = False) -> pd.DataFrame:
    """NAME.cv.csv: each band's measured stations in the input's order, placed in the map's CRS."""
    observations = stations.observations
    x, y = stations.frame.to_target(observations.x, observations.y, observations.crs)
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


def log_choices(entries: Sequence[dict[str, Any]], scores: dict[str, Any], pooled: dict[str, Any]) -> None:
    """Tell the parameters that were chosen, and the score."""
    fitted = [entry for entry in entries if entry["tuned"]]
    for entry in fitted[:1]:
        chosen = ", ".join(f"{name}={_short(entry['parameters'][name])}" for name in entry["tuned"])
        if len(entries) == 1:
            inform(tr("Chosen from the data: {chosen}.", chosen=chosen))
        else:
            inform(
                tr(
                    "Chosen for {band}: {chosen}. The sidecar has every band's.",
                    band=entry["name"],
                    chosen=chosen,
                )
            )
    trend = entries[0].get("trend", {}) if len(entries) == 1 else {}
    for name, slope in zip(trend.get("covariates", ()), trend.get("slopes", ())):
        inform(tr("The slope on {name} is {slope:.4g}.", name=name, slope=slope))
    if scores["n"]:
        inform(
            tr(
                "Validation ({scheme}, n = {n:,}): RMSE {rmse:.4g}, MAE {mae:.4g}, bias {bias:.2g}. The "
                "mean alone has an RMSE of {rmse_of_mean:.4g}.",
                **scores,
            )
        )
    if pooled.get("rmse_without") is not None:
        inform(tr("Without the covariates the RMSE is {rmse:.4g}.", rmse=pooled["rmse_without"]))


def _short(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)
