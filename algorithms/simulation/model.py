"""The model that is simulated: values are a rising function of Gaussian scores, perhaps plus a trend."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import cast

import numpy as np

from ..base.errors import InputError
from ..base.samples import Estimate, Samples, Tile
from ..catalog.specs import VariogramSpec
from ..methods.auto.transforms import is_amount
from ..methods.kriging.anamorphosis import Anamorphosis
from ..methods.kriging.fitting import KrigingRequest
from ..methods.kriging.gaussian import NormalScores, krige_scores, normal_scores
from ..methods.kriging.nonlinear import NonlinearKriging
from ..methods.kriging.surface import KrigingSurface
from ..methods.surface import Surface
from ..methods.wrappers.bounds import Bounded
from ..methods.wrappers.trend import fit_trended
from ..methods.wrappers.wrapper import Where, Wrapper
from ..numerics.neighbours import sample_rows

_TRIAL_ROWS = 2000
# Only a trend carries on to peaks above the stations, which validation can't reward. Set on Colorado.
_TREND_ALLOWANCE = 1.25


def fit(
    samples: Samples, *, variogram: VariogramSpec = VariogramSpec(), neighbours: int | None = None
) -> Surface:
    """Multi-Gaussian kriging of declustered scores, which is the mean of the realisations.

    Covariates are a drift of the scores, which keeps amounts within the data's range. Unless it validates
    clearly worse, other values follow them in a straight line instead, as temperature does height.
    """
    fit_scores = partial(_fit_scores, request=KrigingRequest(variogram, neighbours))
    with_drift = fit_scores(samples)
    if samples.layers.covariates is None or is_amount(samples):
        return with_drift
    with suppress(InputError):  # Covariates that repeat each other, which a drift copes with.
        trended = cast(Wrapper, fit_trended(samples, fit_scores))
        if _squared_error(trended.inner) < _TREND_ALLOWANCE * _squared_error(with_drift):
            return trended
    return with_drift


def _fit_scores(samples: Samples, request: KrigingRequest) -> Surface:
    return krige_scores(samples, normal_scores(samples, None, declustered=True), request)


def _squared_error(surface: Surface) -> float:
    rows = sample_rows(len(surface.samples), _TRIAL_ROWS)
    return float(np.mean((surface.leave_one_out(rows).values - surface.samples.values[rows]) ** 2))


@dataclass(frozen=True, eq=False)
class GaussianModel:
    """The parts of a surface from `fit`: value = anamorphosis(score) + trend, within the bounds."""

    scores: KrigingSurface
    anamorphosis: Anamorphosis
    # The wrappers that add a trend, from the outside in.
    trends: tuple[Wrapper, ...]
    bounds: tuple[float, float]

    @staticmethod
    def of(surface: Surface) -> GaussianModel:
        bounds = (-np.inf, np.inf)
        trends = []
        while isinstance(surface, Wrapper):
            if isinstance(surface, Bounded):
                bounds = (surface.low, surface.high)
            else:
                trends.append(surface)
            surface = surface.inner
        core = cast(NonlinearKriging, surface)
        anamorphosis = cast(NormalScores, core.coding).anamorphosis
        return GaussianModel(core.factors[0], anamorphosis, tuple(trends), bounds)

    def kriged(self, where: Where, std_error: bool = False) -> Estimate:
        """The scores, given the stations."""
        for wrapper in self.trends:
            where = wrapper.inward(where)  # type: ignore[type-var]
        if isinstance(where, Tile):
            return self.scores.render(where, std_error)
        return self.scores.predict(where, std_error)

    def values(self, scores: np.ndarray, where: Where) -> np.ndarray:
        return np.clip(self.anamorphosis.value(scores) + self._trend(where), *self.bounds)

    def cuts(self, threshold: float, where: Where) -> np.ndarray:
        """The score above which the value exceeds the threshold, at each place."""
        low, high = self.bounds
        reachable = -np.inf if threshold < low else np.inf if threshold >= high else threshold
        return self.anamorphosis.cut(reachable - self._trend(where))

    def _trend(self, where: Where) -> np.ndarray:
        total = Estimate(np.zeros(where.grid.shape if isinstance(where, Tile) else len(where)))
        for wrapper in self.trends:
            total = wrapper.outward(total, where)
            where = wrapper.inward(where)  # type: ignore[type-var]
        return total.values
