"""Each gauge's long-run share of the network's rain, which a single day is too patchy to show."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import present
from ...base.samples import Estimate, Samples, Variable
from ...base.sources import Role
from ...catalog.specs import VariogramSpec
from ..kriging.fitting import KrigingRequest, fit_kriging
from ..surface import Summary, Surface
from ..wrappers.wrapper import Fitter
from .paired import Paired

_FEWEST_WET_DATES, _FEWEST_GAUGES = 12, 10
# A gauge's share is drawn towards 1 by so many typical wet dates of it.
_PRIOR_DATES = 2.0
# Below this reliability, the shares are mostly the luck of a few storms.
_LEAST_RELIABLE = 0.5


def log_shares(amounts: np.ndarray) -> np.ndarray | None:
    """For each gauge, from (gauges, dates) amounts with NaN in the gaps. None if the record can't tell them.

    They count as far as those of the odd and the even wet dates agree.
    """
    known = np.isfinite(amounts)
    amounts = np.where(known, np.maximum(amounts, 0), 0.0)
    usual = amounts.sum(axis=0) / np.maximum(known.sum(axis=0), 1)
    wet = np.argsort(usual, kind="stable")[np.count_nonzero(usual == 0) :]
    if len(wet) < _FEWEST_WET_DATES or len(amounts) < _FEWEST_GAUGES:
        return None
    prior = _PRIOR_DATES * usual[wet].mean()

    def on(dates: np.ndarray) -> np.ndarray:
        return np.log((amounts[:, dates].sum(axis=1) + prior) / (known[:, dates] @ usual[dates] + prior))

    odd, even = on(wet[::2]), on(wet[1::2])
    reliability = 1 - np.var(odd - even) / (np.var(odd + even) or np.inf) if np.ptp(odd + even) else 0.0
    return reliability * on(wet) if reliability >= _LEAST_RELIABLE else None


@dataclass(frozen=True, eq=False)
class ByShares(Paired):
    """`main` maps the readings over their gauges' shares, and `other` the shares' logarithms."""

    def rebuild(self, samples: Samples, fit_main: Fitter, fit_other: Fitter) -> Surface:
        return fit_by_shares(samples, fit_main, fit_other)

    def joined(self, main: Estimate, other: np.ndarray) -> Estimate:
        """A slope on height says nothing of peaks far above the gauges, so shares keep near theirs."""
        known = self.other.samples.values
        leeway = np.ptp(known) / 4
        share = np.exp(np.clip(other, known.min() - leeway, known.max() + leeway))
        return Estimate(main.values * share, None if main.std_error is None else main.std_error * share)


def fit_by_shares(samples: Samples, fit_amounts: Fitter, fit_shares: Fitter | None = None) -> Surface:
    logs = present(samples.layers.own)
    bare = replace(samples, layers=samples.layers.without(Role.OWN))
    amounts = fit_amounts(bare.divided(np.exp(logs)))
    of_shares = replace(bare.recoded(logs), variable=Variable(has_true_zero=False))
    shares = (fit_shares or _kriged)(of_shares)
    details = {"gauge_shares": {"lowest": float(np.exp(logs.min())), "highest": float(np.exp(logs.max()))}}
    return ByShares(samples, amounts.summary.adding(details), amounts, shares)


def _kriged(samples: Samples) -> Surface:
    """Without a summary, it keeps its variogram on every date."""
    return replace(fit_kriging(samples, KrigingRequest(VariogramSpec("exponential"))), summary=Summary())
