"""BACKGROUND_MODE=auto: the way of using a background that best predicts stations that were left out."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.monitor import stage
from ..base.samples import Samples
from ..catalog.declaration import Handles, Method
from ..catalog.specs import ModelSpec
from .matched import MatchedTrials, matched_trials
from .surface import Surface

# With fewer stations validation is luck, and the user's word that it is a first guess counts.
_FEWEST_TO_CHOOSE = 8
# So many dates are each one piece of evidence. Of fewer, each station is.
_DATES_ALONE = 8
_MOST_IN_HOLES = 200


def modes_to_try(method: Method, model: ModelSpec, samples: Samples) -> tuple[str, ...]:
    """The first is the plainest."""
    if samples.layers.background is None or model.background_mode != "auto":
        return (model.background_mode,)
    if method.handles is Handles.RANKS:
        return ("drift", "none")
    if len(samples) < _FEWEST_TO_CHOOSE or model.keywords.get(method.classical_with) is not None:
        return ("difference",)
    if model.transform != "none":
        return ("difference", "drift", "none")
    return ("difference", "ratio", "drift", "none")


def best_mode(
    modes: Sequence[str], fit: Callable[[str], Surface | None], dates: Sequence[Samples] = ()
) -> Surface | None:
    """The best of the surfaces that `fit` makes: on its own samples, or else carried over to these dates."""
    surfaces: dict[str, Surface] = {}
    failures = []
    for number, mode in enumerate(modes):
        try:
            with stage(number / len(modes), (number + 1) / len(modes)):
                surface = fit(mode)
        except InputError as error:
            failures.append(error)
            continue
        if surface is not None:
            surfaces[mode] = surface
    if not surfaces:
        if failures:
            raise failures[0]
        return None
    losses = (
        _on_dates(surfaces, dates) if dates else _losses(surfaces, _trials(next(iter(surfaces.values()))))
    )
    best = surfaces[_winner(losses)]
    return replace(best, summary=replace(best.summary, tuned=(*best.summary.tuned, "BACKGROUND_MODE")))


def _trials(surface: Surface) -> MatchedTrials:
    return matched_trials(surface.samples).fewer(_MOST_IN_HOLES)


def _losses(surfaces: Mapping[str, Surface], trials: MatchedTrials) -> dict[str, np.ndarray]:
    """Each station's part in the mean squared error, both at the stations and in the network's gaps."""
    errors = np.array(
        [trials.estimate(surface).values - surface.observed[trials.rows] for surface in surfaces.values()]
    )
    usable = np.isfinite(errors).all(axis=0)
    weights = np.zeros(len(usable)) if trials.is_even else trials.weights(usable)
    weights[: len(trials.singles)] += 1 / max(len(trials.singles), 1)
    station = np.unique(trials.rows[usable], return_inverse=True)[1]
    return {mode: np.bincount(station, (weights * own**2)[usable]) for mode, own in zip(surfaces, errors)}


def _on_dates(surfaces: Mapping[str, Surface], dates: Sequence[Samples]) -> dict[str, np.ndarray]:
    """A mode that can't take one of the dates is out, unless none can."""
    each_date = []
    for samples in dates:
        fitted = {}
        for mode, surface in surfaces.items():
            with suppress(InputError):
                fitted[mode] = surface.carry_over(samples)
        if fitted:
            surfaces = {mode: surfaces[mode] for mode in fitted}
            each_date.append(_losses(fitted, _trials(next(iter(fitted.values())))))
    if len(each_date) >= _DATES_ALONE:
        return {mode: np.array([date[mode].sum() for date in each_date]) for mode in surfaces}
    return {mode: np.concatenate([[], *(date[mode] for date in each_date)]) for mode in surfaces}


def _winner(losses: Mapping[str, np.ndarray]) -> str:
    """The best of several ways gains a little by chance, so it must beat none by a standard error."""
    best = min(losses, key=lambda mode: losses[mode].sum())
    gains = losses.get("none", losses[best]) - losses[best]
    if "none" in losses and gains.any() and gains.mean() < gains.std() / np.sqrt(len(gains)):
        return "none"
    return best
