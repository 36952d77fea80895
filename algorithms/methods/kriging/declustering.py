"""Cell declustering: stations that share a cell share its weight."""

from __future__ import annotations

import numpy as np

# A cell would hold so many stations if they were spread evenly. Sparse ones then mostly have their own.
_STATIONS_IN_A_CELL = 3.0
_ORIGINS = 12


def declustering_weights(points: np.ndarray) -> np.ndarray:
    """Weights that average 1, over several origins of the cells."""
    # Between quantiles, so that one remote station doesn't put all the others into one cell.
    low, high = np.quantile(points, [0.02, 0.98], axis=0)
    shorter, longer = np.sort(high - low)[-2:]
    share = _STATIONS_IN_A_CELL / len(points)
    size = max(np.sqrt(share * shorter * longer), share * longer) or 1.0
    weights = np.zeros(len(points))
    for shift in np.arange(_ORIGINS) / _ORIGINS:
        cells = np.floor((points - low) / size + shift).astype(np.int64)
        _, cell, counts = np.unique(cells, axis=0, return_inverse=True, return_counts=True)
        weights += 1 / (counts[cell.ravel()] * len(counts))
    return weights / weights.mean()
