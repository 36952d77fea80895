"""What the dates of a long series share: a few candidates, their kriging weights and their say in gaps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.samples import Samples
from ..kriging.surface import KrigingSurface
from ..roster import Roster
from .candidates import Candidate
from .ensemble import Ensemble
from .gaps import Gaps

_MOST_KEPT = 4
# A candidate with less than this share of the weight over all the trial dates is not worth drawing.
_LEAST_SHARE = 0.06


class Series(NamedTuple):
    candidates: Sequence[Candidate]
    gaps: Gaps | None
    roster: Roster | None

    def roster_of(self, samples: Samples) -> Roster | None:
        """None unless these samples are on it."""
        return self.roster if self.roster and self.roster.rows_of(samples) is not None else None


def for_all_dates(
    candidates: Sequence[Candidate], dates: Sequence[tuple[Sequence[Candidate], Ensemble]]
) -> list[Candidate]:
    """The first candidate, and those with most weight on these dates, each with those it could try."""
    weights, gap_weights, log_factors = np.zeros((3, len(dates), len(candidates)))
    for date, (tried, ensemble) in enumerate(dates):
        numbers = [candidates.index(candidate) for candidate in tried]
        weights[date, numbers] = ensemble.weights
        if ensemble.gap_weights is not None and ensemble.own_gap_factors is not None:
            gap_weights[date, numbers] = ensemble.gap_weights
            log_factors[date, numbers] = np.log(ensemble.own_gap_factors * ensemble.gap_factor)
    shares = (2 * weights + gap_weights).sum(axis=0)
    best = np.argsort(-shares, kind="stable")[:_MOST_KEPT]
    kept = best[shares[best] >= min(_LEAST_SHARE * shares.sum(), shares.max())]
    in_gaps = np.isin(np.arange(len(candidates)), kept) * gap_weights.sum(axis=0)
    factors = np.exp(log_factors.sum(axis=0) / max(int(gap_weights.any(axis=1).sum()), 1))
    return [
        replace(candidates[number], gap_weight=in_gaps[number], gap_factor=factors[number])
        for number in sorted({0, *kept.tolist()})
    ]


def on_roster(candidate: Candidate, roster: Roster | None) -> Candidate:
    if roster is None or candidate.variogram is None:
        return candidate
    # Only the geometry counts, and flat values raise no nugget.
    whole = candidate.surface(roster.samples.with_values(np.zeros(len(roster.samples))))
    shared = whole.shared_weights(roster, whole.samples) if isinstance(whole, KrigingSurface) else None
    return replace(candidate, shared=shared)
