"""The mean and variance of a Gaussian variable, given whichever others were observed.

With C the covariance of the observed ones and c their covariance with the unknown:
mean = cᵀC⁻¹x and variance = c₀ − cᵀC⁻¹c.
"""

from __future__ import annotations

import math

import numpy as np

from ..numerics.jit import jit
from ..numerics.parallel import chunks
from ..numerics.rows import distinct_rows
from ..numerics.small_systems import factorise_all

# A variable is determined by the others when they leave less than this share of its variance.
_DETERMINED = 1e-12
_ENTRIES_PER_STEP = 1 << 20


def condition_on_rows(
    covariance: np.ndarray, table: np.ndarray, limit: int, mean: np.ndarray, variance: np.ndarray
) -> None:
    """Row 0 of `table` at each step, from the first `limit` of the other rows that are not NaN then."""
    if _on_rows.preferred:
        _on_rows(covariance, table, limit, mean, variance)
        return
    for part in chunks(len(mean), 1 + _ENTRIES_PER_STEP // limit**2):
        missing = np.isnan(table[:, part])
        missing[0] = True
        rows = np.argsort(missing, axis=0, kind="stable")[:limit]
        # Row 0 fills the places for which too few were observed.
        rows[np.take_along_axis(missing, rows, 0)] = 0
        groups, owners = distinct_rows(rows.T.astype(np.int16))
        used = np.vstack([groups.T, np.zeros(len(groups), np.int16)])
        systems = factorise_all(covariance[used[:, None], groups.T] * (groups.T > 0), _DETERMINED)
        values = np.where(rows > 0, np.take_along_axis(table[:, part], rows, 0), 0.0)
        mean[part] = systems.products(values, owners)[1][0]
        explained = (systems.extra[0] ** 2 * systems.inverse).sum(axis=0)
        variance[part] = np.maximum(covariance[0, 0] - explained, 0)[owners]


def condition_in_time(
    autocovariance: np.ndarray,
    steps: np.ndarray,
    values: np.ndarray,
    per_side: int,
    mean: np.ndarray,
    variance: np.ndarray,
) -> None:
    """Every step that is not among the ascending `steps`, from up to `per_side` values on each side."""
    if _in_time.preferred:
        _in_time(autocovariance, steps, values, per_side, mean, variance)
        return
    wanted = np.setdiff1d(np.arange(len(mean)), steps)
    sides = _readings_beside.interpreted(np.diff(steps, prepend=-1, append=len(mean)) - 1, per_side)
    for part in chunks(len(wanted), 1 + _ENTRIES_PER_STEP // (2 * per_side) ** 2) if len(wanted) else ():
        gaps, owners = np.unique(np.searchsorted(steps, wanted[part]), return_inverse=True)
        low, high = np.maximum(gaps - sides[gaps], 0), np.minimum(gaps + sides[gaps], len(steps))
        readings = low + np.arange((high - low).max())[:, None]
        times = steps.take(readings, mode="clip")
        table = np.vstack(
            [autocovariance[np.abs(times[:, None] - times)], [values.take(readings, mode="clip")]]
        )
        systems = factorise_all(table * (readings < high), _DETERMINED)
        explained, means = systems.products(autocovariance[np.abs(wanted[part] - times[:, owners])], owners)
        mean[wanted[part]] = means[0]
        variance[wanted[part]] = np.maximum(autocovariance[0] - explained, 0)


@jit
def _readings_beside(gap_length: int, per_side: int) -> int:
    """Short gaps are many, and far readings add little to them."""
    return np.minimum(per_side, 6 + 4 * gap_length)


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
                matrix[row, row] = math.sqrt(rest) if rest > _DETERMINED * matrix[row, row] else 1e150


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
def _on_rows(
    covariance: np.ndarray, table: np.ndarray, limit: int, mean: np.ndarray, variance: np.ndarray
) -> None:
    used = np.zeros(limit, np.int64)
    matrix = np.empty((limit, limit))
    weights = np.empty(limit)
    size = -1
    explained = 0.0
    for step in range(table.shape[1]):
        count = 0
        same = True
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
def _in_time(
    autocovariance: np.ndarray,
    steps: np.ndarray,
    values: np.ndarray,
    per_side: int,
    mean: np.ndarray,
    variance: np.ndarray,
) -> None:
    matrix = np.empty((2 * per_side, 2 * per_side))
    weights = np.empty(2 * per_side)
    for after in range(len(steps) + 1):
        start = steps[after - 1] + 1 if after > 0 else 0
        end = steps[after] if after < len(steps) else len(mean)
        if start == end:
            continue
        side = _readings_beside(end - start, per_side)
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
