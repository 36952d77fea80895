"""Barnes analysis by the plain formula."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ...base.samples import Estimate, Samples, Sites
from ...catalog.spec import Options
from ...numerics.parallel import chunks
from ..surface import Summary, Surface


def _mean(points: np.ndarray, values: np.ndarray, sites: np.ndarray, sigma: float) -> np.ndarray:
    means = np.empty(len(sites))
    for rows in chunks(len(sites), 1 + 1_000_000 // len(points)):
        squared = cdist(sites[rows], points, "sqeuclidean")
        weights = np.exp(np.maximum((squared.min(axis=1, keepdims=True) - squared) / (2 * sigma**2), -99))
        means[rows] = weights @ values / weights.sum(axis=1)
    return means


@dataclass(frozen=True, eq=False)
class Analysis(Surface):
    passes: tuple[tuple[float, np.ndarray], ...]

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        points = self.samples.points
        values = sum(_mean(points, residuals, sites.points, sigma) for sigma, residuals in self.passes)
        return Estimate(
            np.where(cKDTree(points).query(sites.points)[0] > 3.5 * self.passes[0][0], np.nan, values)
        )

    def refit(self, samples: Samples) -> Surface:
        return fit_barnes(samples, self.summary.parameters)


def fit_barnes(samples: Samples, options: Options) -> Surface:
    points, residuals = samples.points, samples.values
    defaults = {
        "SIGMA": 2 * float(np.ptp(points, axis=0).max()) / len(points) ** 0.5 or 1.0,
        "PASSES": 2,
        "GAMMA": 0.3,
    }
    used = {name: options.get(name) or value for name, value in defaults.items()}
    passes, history = [], []
    for index in range(used["PASSES"]):
        sigma = used["SIGMA"] * used["GAMMA"] ** (index / 2)
        passes.append((sigma, residuals))
        change = _mean(points, residuals, points, sigma)
        residuals = residuals - change
        history.append(
            {
                "pass": index + 1,
                "sigma": sigma,
                "largest_change": float(abs(change).max()),
                "rms_residual": float(np.mean(residuals**2) ** 0.5),
            }
        )
    tuned = tuple(name for name in used if options.get(name) is None)
    return Analysis(samples, Summary(used, tuned, {"passes": history}), tuple(passes))
