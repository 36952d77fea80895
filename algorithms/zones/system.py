"""Kriging's weights themselves, from which errors over areas are worked out. Variances are over the sill."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from ..base.monitor import checkpoint
from ..base.samples import Samples, Sites
from ..methods.surface import ErrorModel
from ..numerics.neighbours import Neighbours
from ..variogram.covariance import CovarianceModel, covariances
from ..variogram.drift import make_drift

Places = TypeVar("Places", Samples, Sites)

# Up to so many stations make one system. Beyond, each has the nearest to its places, up to a limit.
MOST_AT_ONCE = 1500
_NEAREST, _MOST_NEARBY = 32, 800
# Keeps a smooth model without a nugget solvable.
_RIDGE = 1e-10


def shape_of(model: ErrorModel) -> ErrorModel:
    """The model without what changes from date to date, so that dates can share the work on it."""
    variogram = model.variogram
    variogram = variogram.with_sill(1.0, round(variogram.psill_ratio, 9))
    return model._replace(variogram=variogram, weight=1.0, noise=0.0)


def as_seen(model: ErrorModel, places: Places) -> Places:
    """With the layers that the model's kriging has. Everything else here takes places in that form."""
    return replace(places, layers=model.seen(places.layers))


def scaled(model: ErrorModel, sites: Sites) -> np.ndarray:
    return model.variogram.anisotropy_transform(sites.points, sites.layers.height)


class KrigingSystem:
    """The covariances of some stations, bordered by their drift, and factorised."""

    def __init__(
        self,
        model: ErrorModel,
        covariance_model: CovarianceModel,
        samples: Samples,
        noise: np.ndarray | float = 0.0,
    ) -> None:
        self._model = model
        self._covariance_model = covariance_model
        self.stations = scaled(model, samples.sites())
        self.drift = make_drift(samples, model.degree, 0.0 if model.has_known_mean else None)
        terms = self.drift.terms(samples.sites())
        among = covariances(covariance_model, self.stations, self.stations)
        among[np.diag_indices(len(samples))] += noise + _RIDGE
        self._factors = lu_factor(np.block([[among, terms.T], [terms, -np.diag(self.drift.precisions)]]))

    def explained(self, across: np.ndarray, terms: np.ndarray) -> np.ndarray:
        """By how much kriging lowers the variance of targets that have these covariances and terms."""
        right = np.vstack([across, terms])
        return np.einsum("ij,ij->j", right, self._solved(right))

    def reading_variances(self, sites: Sites) -> np.ndarray:
        across = covariances(self._covariance_model, self.stations, scaled(self._model, sites))
        return self._covariance_model.c0 - self.explained(across, self.drift.terms(sites))

    def duals(self, values: np.ndarray) -> np.ndarray:
        """For (stations, fields) values, the factors on a place's covariances and terms that krige them."""
        return self._solved(np.vstack([values, np.zeros((len(self.drift), values.shape[1]))]))

    def _solved(self, right: np.ndarray) -> np.ndarray:
        return lu_solve(self._factors, right, check_finite=False)


def neighbourhoods(index: Neighbours, points: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Compact groups of the points, as their rows and those of the stations around them."""
    nearest = index.nearest(points, _NEAREST).indices
    pending = [np.arange(len(points))]
    while pending:
        checkpoint()
        rows = pending.pop()
        stations = np.unique(nearest[rows])
        if len(stations) <= _MOST_NEARBY:
            yield rows, stations
        else:
            longest = np.ptp(points[rows], axis=0).argmax()
            pending += np.array_split(rows[np.argsort(points[rows, longest], kind="stable")], 2)
