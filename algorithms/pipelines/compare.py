"""The pipeline of `compare`."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn
from ..base.outcome import OutputStyle
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.curvature import TERRAIN
from ..catalog.declaration import Handles, Space
from ..catalog.specs import ModelSpec, ValidationSpec
from ..io.staging import Staging
from ..methods.surface import Split
from ..stations.readings import Band
from ..validation.comparison import Entry, enter, rank
from ..validation.contest import Contest, make_contest
from ..validation.folds import block_folds, group_folds, random_folds
from ..validation.scores import residuals
from .ending import Findings, OutputTable, score_results
from .stations import Stations, load_stations
from .tuning import trial_dates

# Past the first, half as many folds are enough; past the second, one of them is.
_MANY, _VERY_MANY = 150, 5000
_WHOLE_NUMBERS = ("rank", "n", "worse_than_winner", "beats_mean")


def compare_methods(call: Call, staging: Staging, *, methods: Sequence[str] | None = None) -> Findings:
    """Rank the methods. Tables: "ranking", as in OUTPUT, and "validation", the winner's NAME.cv.csv."""
    with stage(0, 0.05):
        stations = load_stations(call, Space.DISTANCES)
    quantity = "direction" if call.model.transform == "direction" else "value"
    bands = _bands(stations)
    schemes, contests = zip(*(_contest(stations, band, call.validation) for band in bands))
    names = list(dict.fromkeys(methods or _suitable(call, stations)))
    entries = {}
    for number, name in enumerate(names):
        inform(tr("Trying {method}.", method=name))
        with stage(0.05 + 0.95 * number / len(names), 0.05 + 0.95 * (number + 1) / len(names)):
            entries[name] = _entry(name, stations, contests, call.model)
    rows = rank(entries, contests, quantity)
    winner = rows[0]
    in_folds = np.concatenate([contest.in_folds for contest in contests])
    tested = pd.concat([_tested(stations, *pair) for pair in zip(bands, contests)], ignore_index=True)
    tested.insert(5, "predicted", entries[winner["method"]].predicted[in_folds])
    tested.insert(
        6, "residual", residuals(tested["observed"].to_numpy(), tested["predicted"].to_numpy(), quantity)
    )
    _tell(rows, len(tested))
    scores = {key: winner[key] for key in ("n", "rmse", "mae", "bias", "r2", "rmse_of_mean")}
    validation = {"scheme": schemes[-1], "n_unpredicted": len(tested) - winner["n"], **scores}
    value_name = stations.observations.value_name
    # Each fold tunes its own parameters, so none belong to the whole.
    entry = {"name": value_name, "parameters": {}, "tuned": [], "validation": validation}
    ranking = pd.DataFrame(rows).astype(dict.fromkeys(_WHOLE_NUMBERS, "Int64"))
    return Findings(
        stations.observations.rows,
        content={"winner": winner["method"], "validation": validation, "bands": [entry], "ranking": rows},
        results={"WINNER": winner["method"], "MAP_RMSE": winner["map_rmse"], **score_results(winner)},
        styles={"OUTPUT": OutputStyle(tr("{name}: methods compared", name=value_name), "plain")},
        outputs={"OUTPUT": OutputTable(ranking)},
        tables={"ranking": ranking, "validation": tested},
    )


def _suitable(call: Call, stations: Stations) -> list[str]:
    """The methods that can take these stations and wrappers."""
    offered = next(parameter.choices for parameter in call.algorithm.parameters if parameter.id == "METHODS")
    on_values = call.model.transform == "direction" or call.model.lapse_rate is not None
    return [
        name
        for name in offered
        # Without lines, that is minimum curvature again.
        if name != TERRAIN.id
        and not (stations.working.on_globe and METHODS[name].space is Space.PLANE)
        and not (on_values and METHODS[name].handles is Handles.RANKS)
    ]


def _entry(name: str, stations: Stations, contests: Sequence[Contest], model: ModelSpec) -> Entry:
    if METHODS[name].space is Space.PLANE and stations.working.on_globe:
        nothing = np.full(sum(len(contest.rows) for contest in contests), np.nan)
        return Entry(nothing, 0.0, tr("It needs a plane, and the stations span too much of the globe."))
    return enter(METHODS[name], contests, model)


def _contest(stations: Stations, band: Band, spec: ValidationSpec) -> tuple[str, Contest]:
    """The scheme's name, and the tests of a band's measured stations."""
    samples = stations.samples(band).take(~band.filled)
    scheme, folds = _splits(samples, spec)
    for_the_map = scheme not in ("block", "group")
    return scheme, make_contest(samples, band.place[~band.filled], folds, for_the_map)


def _tested(stations: Stations, band: Band, contest: Contest) -> pd.DataFrame:
    """A row for each station that a fold tests."""
    observations = stations.observations
    x, y = stations.working.to_target(
        observations.x[contest.place], observations.y[contest.place], observations.crs
    )
    columns = {
        "band": band.name,
        "station": stations.names(band)[~band.filled],
        "x": x,
        "y": y,
        "observed": contest.samples.values,
        "fold": contest.fold,
    }
    return pd.DataFrame(columns).iloc[contest.rows[contest.in_folds]]


def _bands(stations: Stations) -> list[Band]:
    every = stations.observations.bands
    bands = [band for band in trial_dates(every) if (~band.filled).sum() > 3]
    if not bands:
        raise InputError(tr("A comparison needs at least four measured readings that are not all the same."))
    if len(every) > 1:
        note(
            tr(
                "The methods are compared on these dates: {dates}.",
                dates=", ".join(sorted(band.name for band in bands)),
            )
        )
    return bands


def _splits(samples: Samples, spec: ValidationSpec) -> tuple[str, list[Split]]:
    scheme = spec.scheme
    count = len(samples)
    folds = count if scheme == "loo" else spec.folds or (10 if count <= _MANY else 5)
    if scheme == "loo" and count > _VERY_MANY:
        raise InputError(
            tr(
                "Tuning every method again for each of {count:,} stations would take days. Use "
                "VALIDATION=kfold.",
                count=count,
            )
        )
    if scheme == "group" or (scheme == "auto" and samples.groups is not None):
        return "group", group_folds(samples.groups, folds, spec.seed)
    if scheme == "block":
        return scheme, block_folds(samples.points, folds)
    splits = random_folds(count, folds, spec.seed)
    if scheme == "auto" and count > _VERY_MANY:
        return "holdout", splits[:1]
    return "loo" if scheme == "loo" else "kfold", splits


def _tell(rows: list[dict], tested: int) -> None:
    winner = rows[0]
    for row in rows:
        if row["reason"]:
            warn("method_not_ranked", tr("{method} is not ranked. {reason}", **row))
        elif row["map_rmse"] is not None:
            inform(f"{row['method']}: MAP_RMSE {row['map_rmse']:.4g}, RMSE {row['rmse']:.4g}")
        else:
            inform(f"{row['method']}: RMSE {row['rmse']:.4g}")
    if winner["n"] < tested:
        note(
            tr(
                "All are scored on the {common:,} of {total:,} readings that every method predicts.",
                common=winner["n"],
                total=tested,
            )
        )
    peers = [row["method"] for row in rows[1:] if row.get("rank") and not row["worse_than_winner"]]
    if winner["map_rmse"] is None:
        note(tr("{method} has the lowest RMSE, {rmse:.4g}.", **winner))
    else:
        note(tr("{method} has the lowest error to expect in a map's cells, {map_rmse:.4g}.", **winner))
    if peers:
        note(tr("Its lead over these is within the noise: {methods}.", methods=", ".join(peers)))
    if not any(row.get("beats_mean") for row in rows):
        warn(
            "no_skill",
            tr(
                "No method is convincingly better than the mean. Any map of these values may show only noise."
            ),
        )
