"""Methods on the same folds, with everything tuned again inside each, and ranked on the same stations."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtr

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import advance
from ..base.samples import Samples
from ..catalog.declaration import Method
from ..catalog.specs import ModelSpec
from ..methods.fitting import fit_surface
from ..methods.rendering import predict_chunked
from ..methods.surface import Split
from ..numerics.parallel import parallel_stream
from .contest import Contest
from .scores import residuals, score

SIGNIFICANCE = 0.05
# A method that reaches fewer stations would leave too few in common to rank the others on.
_LEAST_SHARE = 0.5


@dataclass(frozen=True, eq=False)
class Entry:
    """A method's predictions for the test samples of every fold, end to end."""

    predicted: np.ndarray
    seconds: float
    failure: str | None = None

    @property
    def share(self) -> float:
        return float(np.isfinite(self.predicted).mean())


def enter(method: Method, contests: Sequence[Contest], model: ModelSpec) -> Entry:
    """Fit from scratch on each split's training samples, and predict its test samples."""
    folds = [(contest.samples, split) for contest in contests for split in contest.splits]

    def attempt(fold: tuple[Samples, Split]) -> np.ndarray | str:
        samples, split = fold
        try:
            surface = fit_surface(method, samples.take(split.train), model)
            return predict_chunked(surface, samples.sites().take(split.test)).values
        except Exception as error:  # Whatever stops one method, the rest go on.
            return str(error) if isinstance(error, InputError) else repr(error)

    started = time.perf_counter()
    pieces = []
    failure = None
    for (_, split), result in zip(folds, parallel_stream(attempt, folds)):
        failure = result if isinstance(result, str) else failure
        pieces.append(np.full(len(split.test), np.nan) if isinstance(result, str) else result)
        advance(len(pieces) / len(folds))
    entry = Entry(np.concatenate(pieces), time.perf_counter() - started)
    if entry.share >= _LEAST_SHARE:
        return entry
    return Entry(
        entry.predicted, entry.seconds, failure or tr("It predicts fewer than half of the stations.")
    )


def rank(entries: Mapping[str, Entry], contests: Sequence[Contest], quantity: str) -> list[dict[str, Any]]:
    """A row for each method, best first, then one for the mean alone, then those that failed.

    Squared errors are compared station by station in one-sided t-tests. The winner was picked from many, so
    each p-value is multiplied by the number of comparisons (Bonferroni).
    """
    ranked = {name: entry for name, entry in entries.items() if entry.failure is None}
    if not ranked:
        reasons = " ".join(dict.fromkeys(str(entry.failure) for entry in entries.values()))
        raise InputError(tr("No method could be ranked. {reasons}", reasons=reasons))
    common = np.all([np.isfinite(entry.predicted) for entry in ranked.values()], axis=0)
    at_stations = common & np.concatenate([contest.in_folds for contest in contests])
    if not at_stations.any():
        raise InputError(tr("No station was predicted by all of the methods. List fewer in METHODS."))
    observed = np.concatenate([contest.samples.values[contest.rows] for contest in contests])
    baseline = np.concatenate([contest.baseline(quantity) for contest in contests])
    contenders = {**ranked, "mean": Entry(baseline, 0.0)}
    errors = {name: residuals(observed, entry.predicted, quantity) for name, entry in contenders.items()}
    # Among mostly zeros, a guess of 0 gains a little on the mean nearly everywhere, and seems to beat it.
    medians = [np.full(len(contest.rows), np.median(contest.samples.values)) for contest in contests]
    errors["median"] = errors["mean"] if quantity == "direction" else np.concatenate(medians) - observed
    losses = _losses(errors, contests, common)
    order = sorted(ranked, key=lambda name: losses[name].sum())
    rows = []
    for position, name in enumerate([*order, "mean"], 1):
        entry = contenders[name]
        scores = score(
            observed[at_stations], entry.predicted[at_stations], None, baseline[at_stations], quantity
        )
        ahead = max(_p_value(losses[constant] - losses[name], len(order)) for constant in ("mean", "median"))
        behind = _p_value(losses[name] - losses[order[0]], len(order))
        rows.append(
            {
                "rank": position if name in ranked else None,
                "method": name,
                "map_rmse": None if contests[0].trials is None else float(np.sqrt(losses[name].sum())),
                **{key: scores[key] for key in ("rmse", "mae", "bias", "r2", "rmse_of_mean", "n")},
                "share_predicted": entry.share,
                "seconds": entry.seconds,
                "p_value": behind,
                "worse_than_winner": int(behind < SIGNIFICANCE),
                "beats_mean": int(ahead < SIGNIFICANCE),
                "reason": "",
            }
        )
    return rows + [
        {"method": name, "share_predicted": entry.share, "seconds": entry.seconds, "reason": entry.failure}
        for name, entry in entries.items()
        if entry.failure is not None
    ]


def _losses(
    errors: Mapping[str, np.ndarray], contests: Sequence[Contest], common: np.ndarray
) -> dict[str, np.ndarray]:
    """Each method's weighted squared errors, summed by station."""
    ends = np.cumsum([len(contest.rows) for contest in contests])
    usable = np.split(common, ends[:-1])
    weights = np.concatenate([contest.weights(part) for contest, part in zip(contests, usable)]) / len(
        contests
    )
    counted = weights > 0
    place = np.concatenate([contest.place[contest.rows] for contest in contests])
    station = np.unique(place[counted], return_inverse=True)[1]
    return {name: np.bincount(station, (weights * own**2)[counted]) for name, own in errors.items()}


def _p_value(excess: np.ndarray, comparisons: int) -> float:
    """The chance of so large a mean `excess`, in any of the comparisons, if its true mean were 0."""
    if len(excess) < 2 or excess.mean() <= 0 or np.ptp(excess) == 0:
        return 1.0
    statistic = excess.mean() / excess.std(ddof=1) * np.sqrt(len(excess))
    return float(min(1.0, comparisons * stdtr(len(excess) - 1, -statistic)))
