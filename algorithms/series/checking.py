"""All the station checks, in an order in which each is spared the faults that the earlier ones found."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ..base.monitor import advance, stage
from .buddies import buddy_scores
from .disagreement import find_disagreement, polish
from .record import Record
from .robust import least_scale, symmetric
from .spikes import find_spikes
from .stuck import find_stuck

# With fewer steps than this, each is checked as a snapshot.
FEWEST_STEPS = 5
# In standard deviations. Weather's tails are heavy, so the textbook 3 would flag much that is real.
_SNAPSHOT_LIMIT = 4.5
_SERIES_LIMIT = 6.0


def is_series(record: Record) -> bool:
    return record.step_seconds > 0 and record.values.shape[1] >= FEWEST_STEPS


def find_faults(
    record: Record, sensitivity: float = 1.0, bounds: Collection[float] = ()
) -> dict[str, np.ndarray]:
    """The faulty cells by reason, for the checks that this record allows. No cell has two reasons."""
    if not is_series(record):
        if record.points is None:
            return {}
        steps = record.values.shape[1]
        scores = np.empty(record.values.shape)
        for step in range(steps):
            scores[:, step] = _snapshot_scores(
                symmetric(record.with_values(record.values[:, step : step + 1]))
            )
            advance((step + 1) / steps)
        return {"neighbours": np.abs(scores) > _SNAPSHOT_LIMIT / sensitivity}
    stuck = find_stuck(record, sensitivity, bounds)
    advance(0.1)
    spikes = find_spikes(record.without(stuck), sensitivity)
    rest = symmetric(record.without(stuck | spikes))
    with stage(0.2, 1):
        odd = find_disagreement(rest, _SERIES_LIMIT / sensitivity, least_scale(rest))
    return {"stuck": stuck, "spike": spikes, "neighbours": odd}


def odd_stations(record: Record, sensitivity: float = 1.0) -> np.ndarray:
    """The stations of a series whose usual level is far from their neighbours': a wrong unit, or a summit."""
    if record.points is None or not is_series(record):
        return np.zeros(0, np.int64)
    even = symmetric(record)
    scores = buddy_scores(polish(even)[0], record.points, record.covariates, least_scale(even))
    return np.flatnonzero(np.abs(scores) > _SERIES_LIMIT / sensitivity)


def _snapshot_scores(record: Record) -> np.ndarray:
    assert record.points is not None
    return buddy_scores(record.values[:, 0], record.points, record.covariates, least_scale(record))
