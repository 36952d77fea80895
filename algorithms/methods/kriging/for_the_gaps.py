"""Chooses the variogram for the map, where the network is uneven.

The likelihood is ruled by close pairs. In towns or along tracks those favour a smooth model, which carries
each cluster's slope far into the gaps. So rougher models are tried against it at the map's own distances.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.samples import Geometry
from ...catalog.specs import VariogramSpec
from ...numerics.hull import hull_places
from ...variogram.fitting import Fit, fit_variogram
from ...variogram.likelihood import Likelihood
from ..matched import matched_trials
from .surface import KrigingSetup, krige

_FEWEST_STATIONS = 30
_PLACES = 250
# Beyond so many stations, the trials are quicker in patches.
_MOST_GLOBAL = 1500
# A rival must have less than this share of the likeliest model's mean squared error.
_MARGIN = 0.95


def best_for_gaps(
    likeliest: Fit, likelihood: Likelihood, given: VariogramSpec, setup: KrigingSetup, needs_sill: bool
) -> Fit:
    """The `likeliest` fit, unless MODEL is empty and a rougher one clearly maps the gaps better."""
    samples = likelihood.samples
    is_free = given.model is None and given.range is None and given.psill is None
    if not is_free or len(samples) < _FEWEST_STATIONS or likelihood.flat:
        return likeliest
    if samples.geometry is Geometry.PLANE_AND_AXES:
        return likeliest
    trials = matched_trials(samples, hull_places(samples.points, samples.on_globe, _PLACES))
    if trials.is_even:
        return likeliest
    trials = trials.without_idle()
    # NEIGHBOURS has no say, so that the model is the one that `variogram` shows.
    on_trial = KrigingSetup(setup.degree, setup.mean, 0 if len(samples) <= _MOST_GLOBAL else None)
    fits = [likeliest]
    for model in ("exponential",) if needs_sill else ("exponential", "power"):
        rival = fit_variogram(likelihood, replace(given, model=model), anisotropic=False)
        if rival.variogram != likeliest.variogram:
            fits.append(rival._replace(tuned=("MODEL", *rival.tuned)))
    # The surfaces are held together, so that they share one layout of patches.
    surfaces = [krige(samples, fit.variogram, on_trial) for fit in fits]
    errors = np.array([trials.estimate(surface).values for surface in surfaces]) - samples.values[trials.rows]
    usable = np.isfinite(errors).all(axis=0)
    costs = errors[:, usable] ** 2 @ trials.weights(usable)[usable]
    costs[0] *= _MARGIN
    return fits[costs.argmin()]
