"""The cokriging system of some readings, in the notation of `dense`. Each variable has a mean of its own."""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas, lapack

from ...base.monitor import checkpoint
from ...numerics.parallel import chunks
from ...variogram.coregionalisation import Coregionalisation, JointReadings

# What is added to the diagonal in turn, as a share of it, until it can be factorised.
_RIDGES = 10.0 ** np.arange(-12, 1, 2)
# In standard deviations. Free means would differ from patch to patch, and show as blocks in a gap.
_MEAN_LATITUDE = 0.1
_ENTRIES_PER_CHUNK = 1 << 18


class CokrigingSystem:
    """Its results are rows of the first variable's estimate, its variance and the Lagrange term."""

    def __init__(
        self, model: Coregionalisation, readings: JointReadings, means: np.ndarray | None = None
    ) -> None:
        """A patch is given the variables' overall `means`, and its own are held near those."""
        self._model = model
        self._readings = readings
        matrix = model.among(readings)
        for ridge in _RIDGES:
            factor, failed = lapack.dpotrf(matrix + np.diag(ridge * matrix.diagonal()), lower=True)
            if not failed:
                break
        self._whitener = lapack.dtrtri(factor, lower=True)[0]
        variables = np.unique(readings.variables)
        terms, values, level = (
            self._whitener @ (readings.variables[:, None] == variables),
            readings.values,
            0.0,
        )
        if means is not None:
            latitudes = _MEAN_LATITUDE * np.sqrt(model.sills.diagonal()[variables])
            terms = np.vstack([terms, np.diag(1 / latitudes)])
            values, level = values - means[readings.variables], means[0]
        basis, triangle = np.linalg.qr(terms)
        self._basis = basis[: len(values)]
        # g, which is the same at every place.
        self._wanted = np.linalg.inv(triangle)[0]
        whitened = self._whitener @ values
        along = whitened @ self._basis
        self._mean = level + self._wanted @ along
        self._weights = (whitened - self._basis @ along) @ self._whitener

    def solve(self, places: np.ndarray, errors: bool) -> np.ndarray:
        out = np.empty((3 if errors else 1, len(places)))
        for part in chunks(len(places), 1 + _ENTRIES_PER_CHUNK // len(self._weights)):
            checkpoint()
            between = self._model.with_first(self._readings, places[part]).T
            out[0, part] = blas.dgemv(1.0, between, self._weights) + self._mean
            if errors:
                whitened = blas.dtrmm(
                    1.0, self._whitener, between, side=1, lower=True, trans_a=1, overwrite_b=True
                )
                missing = self._wanted - whitened @ self._basis
                explained = np.einsum("ij,ij->i", whitened, whitened) - (missing**2).sum(axis=1)
                out[1, part] = self._model.sills[0, 0] - explained
                out[2, part] = missing @ self._wanted
        return out

    def leave_places_out(self, rows: np.ndarray) -> np.ndarray:
        """These readings of the first variable, each without any reading at its place.

        For such a set S, the errors are (Pₛₛ)⁻¹ wₛ, and their covariance is (Pₛₛ)⁻¹.
        """
        points, variables, values = self._readings
        is_lone = np.bincount(variables)[variables] == 1
        out = np.full((3, len(rows)), np.nan)
        for i in np.flatnonzero(~is_lone[rows]):
            # A variable's only reading tells nothing but its own mean, so it may as well stay.
            together = np.flatnonzero((points == points[rows[i]]).all(axis=1) & ~is_lone)
            root = self._whitener[:, together]
            projection = root.T @ self._basis
            first = np.linalg.inv(root.T @ root - projection @ projection.T)[0]
            out[:, i] = (
                values[rows[i]] - first @ self._weights[together],
                first[0],
                first @ projection @ self._wanted,
            )
        return out
