"""The pipeline of `compare`."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn
from ..base.outcome import Layer, Outcome
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.shared import SCORES
from ..catalog.spec import Handles, Options, Space
from ..files.sidecar import sidecar_document, write_sidecar
from ..files.staging import Staging
from ..files.tables import write_table
from ..mapping.stations import Stations, load_stations
from ..mapping.tuning import trial_dates
from ..methods.surface import Split
from ..points.readings import Band
from ..validation.comparison import Entry, enter, rank
from ..validation.folds import block_folds, random_folds
from ..validation.scores import mean_of_other_folds, residuals

# Past the first, half as many folds are enough; past the second, one of them is.
_MANY, _VERY_MANY = 500, 5000
_WHOLE_NUMBERS = ("rank", "n", "worse_than_winner", "beats_mean")


def compare_methods(call: Call, staging: Staging) -> Outcome:
    """Rank the methods. Tables: "ranking", as in OUTPUT, and "validation", the winner's NAME.cv.csv."""
    options = call.options
    with stage(0, 0.05):
        stations = load_stations(options, Space.DISTANCES)
    quantity = "direction" if options["TRANSFORM"] == "direction" else "value"
    scheme, folds, tested = _deal(stations, options, quantity)
    names = list(dict.fromkeys(options["METHODS"] or _suitable(call, stations)))
    entries = {}
    for number, name in enumerate(names):
        inform(tr("Trying {method}.", method=name))
        with stage(0.05 + 0.95 * number / len(names), 0.05 + 0.95 * (number + 1) / len(names)):
            entries[name] = _entry(name, stations, folds, options)
    observed = tested["observed"].to_numpy()
    rows = rank(
        entries, observed, tested.pop("baseline").to_numpy(), tested.pop("place").to_numpy(), quantity
    )
    winner = rows[0]
    _tell(rows, len(tested))

    tested.insert(5, "predicted", entries[winner["method"]].predicted)
    tested.insert(6, "residual", residuals(observed, tested["predicted"].to_numpy(), quantity))
    scores = {key: winner[key] for key in ("n", "rmse", "mae", "bias", "r2", "rmse_of_mean")}
    validation = {"scheme": scheme, "n_unpredicted": len(tested) - winner["n"], **scores}
    value_name = stations.observations.value_name
    # Each fold tunes its own parameters, so none belong to the whole.
    bands = [{"name": value_name, "parameters": {}, "tuned": [], "validation": validation}]
    document = sidecar_document(
        call,
        stations.observations.rows,
        winner=winner["method"],
        validation=validation,
        bands=bands,
        ranking=rows,
    )
    ranking = pd.DataFrame(rows).astype(dict.fromkeys(_WHOLE_NUMBERS, "Int64"))
    results = {
        "WINNER": winner["method"],
        **{result.id: winner[result.id.lower()] for result in SCORES},
        "SIDECAR": None,
    }
    if options["OUTPUT"]:
        write_table(staging, options["OUTPUT"], ranking)
        results["SIDECAR"] = write_sidecar(staging, options["OUTPUT"], document, tested)
    layer = Layer(tr("{name}: methods compared", name=value_name), "plain")
    return Outcome(results, document, {"OUTPUT": layer}, {"ranking": ranking, "validation": tested})


def _suitable(call: Call, stations: Stations) -> list[str]:
    """The methods that can take these stations and options."""
    offered = next(parameter.choices for parameter in call.algorithm.parameters if parameter.id == "METHODS")
    on_values = call.options["TRANSFORM"] == "direction" or call.options["LAPSE_RATE"] is not None
    return [
        name
        for name in offered
        if not (stations.frame.on_globe and METHODS[name].space is Space.PLANE)
        and not (on_values and METHODS[name].handles is Handles.RANKS)
    ]


def _entry(name: str, stations: Stations, folds: list[tuple[Samples, Split]], options: Options) -> Entry:
    if METHODS[name].space is Space.PLANE and stations.frame.on_globe:
        nothing = np.full(sum(len(split.test) for _, split in folds), np.nan)
        return Entry(nothing, 0.0, tr("It needs a plane, and the stations span too much of the globe."))
    return enter(METHODS[name], folds, options)


def _deal(
    stations: Stations, options: Options, quantity: str
) -> tuple[str, list[tuple[Samples, Split]], pd.DataFrame]:
    """The scheme's name, the folds, and a row for each of their test samples."""
    observations = stations.observations
    x, y = stations.frame.to_target(observations.x, observations.y, observations.crs)
    folds, pieces = [], []
    for band in _bands(stations):
        measured = np.flatnonzero(~band.filled)
        samples = stations.samples(band).take(measured)
        scheme, splits = _splits(samples, options)
        fold = np.zeros(len(samples), np.int64)
        for number, split in enumerate(splits, 1):
            fold[split.test] = number
        place = band.place[measured]
        columns = {
            "band": band.name,
            "station": stations.names(band)[measured],
            "x": x[place],
            "y": y[place],
            "observed": samples.values,
            "fold": fold,
            "baseline": mean_of_other_folds(samples.values, fold, quantity),
            "place": place,
        }
        pieces.append(pd.DataFrame(columns).iloc[np.concatenate([split.test for split in splits])])
        folds += [(samples, split) for split in splits]
    return scheme, folds, pd.concat(pieces, ignore_index=True)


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


def _splits(samples: Samples, options: Options) -> tuple[str, list[Split]]:
    scheme, count = options["VALIDATION"], len(samples)
    folds = count if scheme == "loo" else options["FOLDS"] or (10 if count <= _MANY else 5)
    if scheme == "loo" and count > _VERY_MANY:
        raise InputError(
            tr(
                "Tuning every method again for each of {count:,} stations would take days. Use "
                "VALIDATION=kfold.",
                count=count,
            )
        )
    if scheme == "block":
        return scheme, block_folds(samples.points, folds)
    splits = random_folds(count, folds, options["SEED"])
    if scheme == "auto" and count > _VERY_MANY:
        return "holdout", splits[:1]
    return "loo" if scheme == "loo" else "kfold", splits


def _tell(rows: list[dict], tested: int) -> None:
    winner = rows[0]
    for row in rows:
        if row["reason"]:
            warn(tr("{method} is not ranked. {reason}", **row))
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
    note(tr("{method} has the lowest RMSE, {rmse:.4g}.", **winner))
    if peers:
        note(tr("Its lead over these is within the noise: {methods}.", methods=", ".join(peers)))
    if not any(row.get("beats_mean") for row in rows):
        warn(
            tr("No method is convincingly better than the mean. Any map of these values may show only noise.")
        )
