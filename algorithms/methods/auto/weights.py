"""The candidates' weights: stacking (Breiman 1996), drawn towards equal shares."""

from __future__ import annotations

import numpy as np

_PULL = 10.0
_MOST_MEMBERS, _LEAST_WEIGHT = 8, 0.02


def weigh(errors: np.ndarray) -> np.ndarray:
    """Weights ≥ 0 that sum to 1, for (candidates, stations) leave-one-out errors. Few are above 0."""
    kept, weights = np.arange(len(errors)), np.zeros(len(errors))
    products = errors @ errors.T
    least = products.diagonal().min()
    if len(errors) == 1 or not least > 0:
        weights[products.diagonal().argmin()] = 1.0
        return weights
    cost = products * (errors.shape[1] / least) + _PULL * np.eye(len(errors))
    shares = _on_simplex(cost)
    kept = np.argsort(-shares, kind="stable")[:_MOST_MEMBERS]
    kept = kept[shares[kept] >= min(_LEAST_WEIGHT, shares.max())]
    weights[kept] = _on_simplex(cost[np.ix_(kept, kept)])
    return weights


def _on_simplex(cost: np.ndarray) -> np.ndarray:
    """The w ≥ 0 with Σw = 1 of least wᵀ·cost·w: in proportion to the v ≥ 0 of least vᵀ·cost·v − 2Σv."""
    from scipy.optimize import nnls

    size = np.sqrt(cost.diagonal())
    factor = np.linalg.cholesky(cost / np.outer(size, size) + 1e-12 * np.eye(len(size)))
    shares = nnls(factor.T, np.linalg.solve(factor, size.min() / size), maxiter=100 * len(size))[0] / size
    return shares / shares.sum()
