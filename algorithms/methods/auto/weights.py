"""The candidates' weights, from their leave-one-out errors.

Soft weights are steady on few stations, and stacking (Breiman 1996) finds candidates that complement each
other on many. So the soft weights come first, and stacking moves away from them as far as the errors justify.
"""

from __future__ import annotations

import numpy as np

# An error counts as its square up to this many root mean squares, and in proportion beyond.
_HUBER = 1.5
# What it costs stacking to leave the soft weights, in squared errors of one station.
_PULL = 300.0
# A poor candidate can cancel the others' errors by chance, so it takes many stations to give it weight.
_STATIONS_TO_REVIVE = 25_000
_MOST_MEMBERS = 5
# A candidate with less than this share of the greatest weight is not worth drawing.
NEGLIGIBLE = 0.03
# The few members may stray from the whole blend by this share of its mean squared error.
_CLOSE_ENOUGH = 5e-4


def weigh(errors: np.ndarray, priors: np.ndarray) -> np.ndarray:
    """Weights ≥ 0 that sum to 1, for (candidates, stations) errors. At most `_MOST_MEMBERS` are above 0."""
    totals = np.einsum("ij,ij->i", errors, errors)
    if len(errors) == 1 or not totals.min() > 0:
        return np.eye(len(errors))[totals.argmin()]
    errors = errors / np.sqrt(totals.min() / errors.shape[1])
    soft = soft_weights(errors, priors)
    # On weights that sum to 1, w − soft is a linear map of w.
    away = np.eye(len(soft)) - soft[:, None]
    stiffness = _PULL / (len(soft) * soft + errors.shape[1] / _STATIONS_TO_REVIVE)
    return _few_like(_on_simplex(errors @ errors.T + (away.T * stiffness) @ away), errors)


def soft_weights(errors: np.ndarray, priors: np.ndarray) -> np.ndarray:
    """Weights that fall steeply with each candidate's own error."""
    return _by_error(errors * _damping(_by_error(errors, priors) @ errors), priors)


def _by_error(errors: np.ndarray, priors: np.ndarray) -> np.ndarray:
    """prior · MSE^−√n: chance moves the logarithm of a mean squared error by about 1 / √n."""
    totals = np.einsum("ij,ij->i", errors, errors) + np.finfo(float).tiny
    weights = priors * (totals.min() / totals) ** np.sqrt(errors.shape[1])
    return weights / weights.sum()


def _damping(errors: np.ndarray) -> np.ndarray:
    """A factor for each station, so that the few which no candidate can predict don't decide among them."""
    limit = _HUBER * np.sqrt(np.mean(errors**2)) or 1.0
    return np.sqrt(limit / np.maximum(np.abs(errors), limit))


def _few_like(weights: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """Weights on a few candidates that predict as the whole blend does, chosen greedily."""
    gaps = errors - weights @ errors
    products = gaps @ gaps.T / errors.shape[1]
    eligible = weights >= NEGLIGIBLE * weights.max()
    chosen, few = [int(weights.argmax())], np.zeros(len(weights))
    few[chosen] = 1.0
    while len(chosen) < min(_MOST_MEMBERS, eligible.sum()) and few @ products @ few > _CLOSE_ENOUGH:
        along, left = products @ few, few @ products @ few
        # What a step towards each candidate would take off the gap.
        gains = np.maximum(left - along, 0) ** 2 / (left - 2 * along + products.diagonal() + 1e-12)
        gains[~eligible] = gains[chosen] = -1.0
        chosen.append(int(gains.argmax()))
        few[chosen] = _on_simplex(products[np.ix_(chosen, chosen)] + 1e-6 * np.eye(len(chosen)))
    few[few < NEGLIGIBLE * few.max()] = 0.0
    return few / few.sum()


def _on_simplex(cost: np.ndarray) -> np.ndarray:
    """The w ≥ 0 with Σw = 1 of least wᵀ·cost·w: in proportion to the v ≥ 0 of least vᵀ·cost·v − 2Σv."""
    from scipy.optimize import nnls

    size = np.sqrt(cost.diagonal())
    factor = np.linalg.cholesky(cost / np.outer(size, size) + 1e-12 * np.eye(len(size)))
    shares = nnls(factor.T, np.linalg.solve(factor, size.min() / size), maxiter=100 * len(size))[0] / size
    return shares / shares.sum()
