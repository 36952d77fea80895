"""The candidates' weights, from their leave-one-out errors.

Soft weights are steady on few stations, and stacking (Breiman 1996) finds candidates that complement each
other on many. So the soft weights come first, and stacking moves away from them as far as the errors justify.
"""

from __future__ import annotations

import numpy as np

# An error counts as its square up to this many root mean squares, and in proportion beyond.
_HUBER, _FULLY_DAMPED = 1.5, 150
_NORMAL_KURTOSIS = 3.0
# Added to each expected variance, as a share of the mean one, so that no station counts without limit.
_LEAST_VARIANCE = 0.05
# What it costs stacking to leave the soft weights, in squared errors of one station.
_PULL = 300.0
# A poor candidate can cancel the others' errors by chance, so it takes many stations to give it weight.
_STATIONS_TO_REVIVE = 25_000
# A candidate with less than this share of the greatest weight is not worth drawing.
NEGLIGIBLE = 0.03
# The few members may stray from the whole blend by this share of its mean squared error.
_CLOSE_ENOUGH = 5e-4


def weigh(
    errors: np.ndarray, priors: np.ndarray, variances: np.ndarray | None = None, most: int = 5
) -> np.ndarray:
    """Weights ≥ 0 that sum to 1, of which `most` at most are above 0.

    `errors` are (candidates, stations), and `variances` those that the candidates expect of them.
    """
    totals = _totals(errors)
    if len(errors) == 1 or not totals.min() > 0:
        return np.eye(len(errors))[totals.argmin()]
    count = errors.shape[1]
    errors, effective_count = _steadied(errors, priors, variances)
    errors /= np.sqrt(_totals(errors).min() / count)
    soft = _by_error(errors, priors, effective_count)
    # On weights that sum to 1, w − soft is a linear map of w.
    away = np.eye(len(soft)) - soft[:, None]
    stiffness = _PULL * count / effective_count / (len(soft) * soft + count / _STATIONS_TO_REVIVE)
    return _few_like(_on_simplex(errors @ errors.T + (away.T * stiffness) @ away), errors, most)


def soft_weights(errors: np.ndarray, priors: np.ndarray) -> np.ndarray:
    """Weights that fall steeply with each candidate's own error."""
    errors, effective_count = _steadied(errors, priors, None)
    return _by_error(errors, priors, effective_count)


def _by_error(errors: np.ndarray, priors: np.ndarray, count: float) -> np.ndarray:
    """prior · MSE^−√n: chance moves the logarithm of a mean squared error by about 1 / √n."""
    totals = _totals(errors) + np.finfo(float).tiny
    weights = priors * (totals.min() / totals) ** np.sqrt(count)
    return weights / weights.sum()


def _steadied(
    errors: np.ndarray, priors: np.ndarray, variances: np.ndarray | None
) -> tuple[np.ndarray, float]:
    """The errors, scaled so that a few hard stations don't decide; and how many stations they are worth."""
    count = errors.shape[1]
    first = _by_error(errors, priors, count)
    if variances is not None and (expected := first @ variances).any():
        # Halfway to standardised errors, which are steadier but neglect the peaks that a map is judged on.
        errors = errors / (expected / expected.mean() + _LEAST_VARIANCE) ** 0.25
    sizes = np.abs(first @ errors)
    if not sizes.any():
        return errors.copy(), count
    sizes /= np.sqrt(np.mean(sizes**2))
    # Damping favours a median over a mean, so it fades as stations abound.
    limit = _HUBER * max(1.0, np.sqrt(count / _FULLY_DAMPED))
    # Long tails make a mean square as unsteady as that of fewer normal errors: n · 3 / kurtosis of them.
    # The damping above undoes part of that, so only the square root of the factor is applied.
    effective_count = count * min(1.0, np.sqrt(_NORMAL_KURTOSIS / np.mean(sizes**4)))
    return errors * np.sqrt(limit / np.maximum(sizes, limit)), effective_count


def _totals(errors: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", errors, errors)


def _few_like(weights: np.ndarray, errors: np.ndarray, most: int) -> np.ndarray:
    """Weights on a few candidates that predict as the whole blend does, chosen greedily."""
    gaps = errors - weights @ errors
    products = gaps @ gaps.T / errors.shape[1]
    eligible = weights >= NEGLIGIBLE * weights.max()
    chosen, few = [int(weights.argmax())], np.zeros(len(weights))
    few[chosen] = 1.0
    while len(chosen) < min(most, eligible.sum()) and few @ products @ few > _CLOSE_ENOUGH:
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
