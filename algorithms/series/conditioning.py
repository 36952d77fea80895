"""Kernels for the mean and variance of a Gaussian variable, given whichever others were observed.

With C the covariance of the observed ones and c their covariance with the unknown:
mean = cᵀC⁻¹x and variance = c₀ − cᵀC⁻¹c.
"""

from __future__ import annotations

import math

import numpy as np

from ..numerics.jit import jit


@jit(fast=True)
def _factor(matrix: np.ndarray, size: int) -> None:
    """Cholesky in place, in the lower triangle. A variable that the others determine gets no weight."""
    for row in range(size):
        for column in range(row + 1):
            rest = matrix[row, column]
            for inner in range(column):
                rest -= matrix[row, inner] * matrix[column, inner]
            if column < row:
                matrix[row, column] = rest / matrix[column, column]
            else:
                matrix[row, row] = math.sqrt(rest) if rest > 1e-12 * matrix[row, row] else 1e150


@jit(fast=True)
def _solve(factor: np.ndarray, vector: np.ndarray, size: int) -> float:
    """Turn c into C⁻¹c in place, and return cᵀC⁻¹c."""
    explained = 0.0
    for row in range(size):
        rest = vector[row]
        for column in range(row):
            rest -= factor[row, column] * vector[column]
        vector[row] = rest / factor[row, row]
        explained += vector[row] ** 2
    for row in range(size - 1, -1, -1):
        vector[row] /= factor[row, row]
        for column in range(row):
            vector[column] -= factor[row, column] * vector[row]
    return explained


@jit
def condition_on_rows(
    covariance: np.ndarray, table: np.ndarray, limit: int, mean: np.ndarray, variance: np.ndarray
) -> None:
    """Row 0 of `table` at each step, from the first `limit` of the other rows that are not NaN then."""
    used = np.zeros(limit, np.int64)
    matrix = np.empty((limit, limit))
    weights = np.empty(limit)
    size, explained = -1, 0.0
    for step in range(table.shape[1]):
        count, same = 0, True
        for row in range(1, len(table)):
            if count < limit and not math.isnan(table[row, step]):
                same = same and used[count] == row
                used[count] = row
                count += 1
        if not same or count != size:
            size = count
            for first in range(size):
                weights[first] = covariance[0, used[first]]
                for second in range(first + 1):
                    matrix[first, second] = covariance[used[first], used[second]]
            _factor(matrix, size)
            explained = _solve(matrix, weights, size)
        total = 0.0
        for index in range(size):
            total += weights[index] * table[used[index], step]
        mean[step] = total
        variance[step] = max(covariance[0, 0] - explained, 0.0)


@jit
def condition_in_time(
    autocovariance: np.ndarray,
    steps: np.ndarray,
    values: np.ndarray,
    reach: int,
    mean: np.ndarray,
    variance: np.ndarray,
) -> None:
    """Every step that is not among the ascending `steps`, from up to `reach` values on each side."""
    matrix = np.empty((2 * reach, 2 * reach))
    weights = np.empty(2 * reach)
    for after in range(len(steps) + 1):
        start = steps[after - 1] + 1 if after > 0 else 0
        end = steps[after] if after < len(steps) else len(mean)
        if start == end:
            continue
        # Short gaps are many, and far readings add little to them.
        side = min(reach, 6 + 4 * (end - start))
        low = max(after - side, 0)
        size = min(after + side, len(steps)) - low
        for first in range(size):
            for second in range(first + 1):
                matrix[first, second] = autocovariance[steps[low + first] - steps[low + second]]
        _factor(matrix, size)
        for step in range(start, end):
            for index in range(size):
                weights[index] = autocovariance[abs(step - steps[low + index])]
            variance[step] = max(autocovariance[0] - _solve(matrix, weights, size), 0.0)
            total = 0.0
            for index in range(size):
                total += weights[index] * values[low + index]
            mean[step] = total
