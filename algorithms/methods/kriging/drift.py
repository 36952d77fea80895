"""The terms of the mean: a constant, a polynomial in the coordinates, and the covariates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import combinations_with_replacement

import numpy as np

from ...base.samples import Samples, Sites

DEGREES = {"none": 0, "linear": 1, "quadratic": 2}
# A term is dropped when the earlier ones leave less than this of it, in standard deviations.
_DEPENDENT = 1e-6


@dataclass(frozen=True, eq=False)
class Drift:
    """Standardised terms that the stations can tell apart: the constant, covariates, then monomials."""

    # Simple kriging's known mean, which leaves no terms.
    mean: float | None
    # Of the coordinates and then the covariates.
    centre: np.ndarray
    scale: np.ndarray
    axes: int
    # Each term is the product of these standardised columns.
    products: tuple[tuple[int, ...], ...]
    dropped: tuple[tuple[int, ...], ...] = ()

    def __len__(self) -> int:
        return len(self.products)

    def is_covariate(self, product: tuple[int, ...]) -> bool:
        return bool(product) and product[0] >= self.axes

    def terms(self, sites: Sites, block_size: float = 0.0) -> np.ndarray:
        """(terms, sites) values, or their means over blocks. Covariates are taken at the centre."""
        terms = np.ones((len(self), len(sites)))
        for term, product in zip(terms, self.products):
            for column in product:
                term *= (_column(sites, column) - self.centre[column]) / self.scale[column]
            if len(product) == 2 and product[0] == product[1]:
                term += (block_size / self.scale[product[0]]) ** 2 / 12
        return terms

    def slopes(self, coefficients: np.ndarray) -> list[float]:
        """The change for one unit of each covariate; 0 for one that was dropped."""
        known = dict(zip(self.products, coefficients))
        return [float(known.get((i,), 0.0) / self.scale[i]) for i in range(self.axes, len(self.scale))]


def make_drift(samples: Samples, degree: int = 0, mean: float | None = None) -> Drift:
    """The drift on all of the samples' covariates and a polynomial of `degree`, or else a known `mean`."""
    sites, axes = samples.sites(), samples.points.shape[1]
    columns = (
        samples.points if samples.covariates is None else np.hstack([samples.points, samples.covariates])
    )
    centre, scale = columns.mean(axis=0), columns.std(axis=0)
    # One scale for all axes, so that stations on a line have no spread across it.
    scale[:axes] = scale[:axes].max()
    scale[scale <= 1e-12 * np.abs(centre)] = np.inf
    if mean is not None:
        return Drift(mean, centre, scale, axes, ())
    products: list[tuple[int, ...]] = [(), *((column,) for column in range(axes, len(scale)))]
    for power in range(1, degree + 1):
        products += combinations_with_replacement(range(axes), power)
    whole = Drift(None, centre, scale, axes, tuple(products))
    kept: dict[tuple[int, ...], np.ndarray] = {}
    for product, term in zip(products, whole.terms(sites)):
        for earlier in kept.values():
            term -= (term @ earlier) * earlier
        if term @ term > _DEPENDENT**2 * len(term):
            kept[product] = term / np.linalg.norm(term)
    return replace(whole, products=tuple(kept), dropped=tuple(p for p in products if p not in kept))


def detrended(samples: Samples, drift: Drift) -> np.ndarray:
    """The values less their known mean or least-squares drift."""
    if drift.mean is not None:
        return samples.values - drift.mean
    terms, centred = drift.terms(samples.sites()), samples.values - samples.values.mean()
    return centred - least_squares(terms, centred) @ terms


def least_squares(terms: np.ndarray, values: np.ndarray) -> np.ndarray:
    return np.linalg.lstsq(terms.T, values, rcond=None)[0] if len(terms) else np.empty(0)


def _column(sites: Sites, column: int) -> np.ndarray:
    axes = sites.points.shape[1]
    if column < axes:
        return sites.points[:, column]
    return np.full(len(sites), np.nan) if sites.covariates is None else sites.covariates[:, column - axes]
