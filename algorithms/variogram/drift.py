"""The terms of the mean: a constant, a polynomial in the coordinates, and the covariates."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations_with_replacement

import numpy as np

from ..base.samples import Geometry, Samples, Sites
from ..base.sources import COVARIATE_ROLES

DEGREES = {"none": 0, "linear": 1, "quadratic": 2}
# A term is dropped when the earlier ones leave less than this of it, in standard deviations.
_DEPENDENT = 1e-6
# The first axes that hold a barrier's sides apart give each side a level of its own, within the stations'.
_AXES_IN_DRIFT, _FEWEST_FOR_SIDES = 2, 20
_SIDE_SHRINKAGE = 1.0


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
    # By axis, the range beyond which it counts no further.
    limits: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    # Of each covariate, as `Layer.shrinkage`.
    shrinkages: tuple[float, ...] = ()

    def __len__(self) -> int:
        return len(self.products)

    def is_covariate(self, product: tuple[int, ...]) -> bool:
        return bool(product) and product[0] >= self.axes

    @property
    def precisions(self) -> np.ndarray:
        """Of the prior on each term's coefficient, at a sill of 1. It is 0 where any value will do."""
        by_column = {
            **dict.fromkeys(self.limits, _SIDE_SHRINKAGE),
            **dict(enumerate(self.shrinkages, self.axes)),
        }
        own = (by_column.get(each[0], 0) if each else 0 for each in self.products)
        return np.fromiter(own, float)

    def terms(self, sites: Sites, block_size: float = 0.0) -> np.ndarray:
        """(terms, sites) values, or their means over blocks. The sites' covariates are such means already."""
        terms = np.ones((len(self), len(sites)))
        for term, product in zip(terms, self.products):
            for column in product:
                own = _column(sites, column)
                own = np.clip(own, *self.limits[column]) if column in self.limits else own
                term *= (own - self.centre[column]) / self.scale[column]
            if len(product) == 2 and product[0] == product[1]:
                term += (block_size / self.scale[product[0]]) ** 2 / 12
        return terms

    def slopes(self, coefficients: np.ndarray) -> list[float]:
        """The change for one unit of each covariate; 0 for one that was dropped."""
        known = dict(zip(self.products, coefficients))
        return [float(known.get((i,), 0.0) / self.scale[i]) for i in range(self.axes, len(self.scale))]


def make_drift(samples: Samples, degree: int = 0, mean: float | None = None) -> Drift:
    """The drift on all of the samples' covariates and a polynomial of `degree`, or else a known `mean`."""
    sites = samples.sites()
    axes = samples.points.shape[1]
    covariates = samples.layers.covariates
    columns = samples.points if covariates is None else np.hstack([samples.points, covariates])
    centre, scale = columns.mean(axis=0), columns.std(axis=0)
    # One scale for all axes, so that stations on a line have no spread across it.
    scale[:axes] = scale[:axes].max()
    scale[scale <= 1e-12 * np.abs(centre)] = np.inf
    if mean is not None:
        return Drift(mean, centre, scale, axes, ())
    products: list[tuple[int, ...]] = [(), *((column,) for column in range(axes, len(scale)))]
    limits = {}
    if samples.geometry is Geometry.PLANE_AND_AXES and len(samples) >= _FEWEST_FOR_SIDES:
        limits = {
            axis: (columns[:, axis].min(), columns[:, axis].max()) for axis in range(2, axes)[:_AXES_IN_DRIFT]
        }
        products += [(axis,) for axis in limits]
    for power in range(1, degree + 1):
        products += combinations_with_replacement(range(axes if samples.on_globe else min(axes, 2)), power)
    shrinkages = tuple(layer.shrinkage for layer in samples.layers.only(*COVARIATE_ROLES).declared)
    whole = Drift(None, centre, scale, axes, tuple(products), shrinkages=shrinkages, limits=limits)
    terms = whole.terms(sites)
    basis = np.empty_like(terms)
    kept: list[tuple[int, ...]] = []
    for product, term in zip(products, terms):
        earlier = basis[: len(kept)]
        for _ in range(2):  # The second time removes the round-off of the first.
            term -= (earlier @ term) @ earlier
        if (square := term @ term) > _DEPENDENT**2 * len(term):
            basis[len(kept)] = term / np.sqrt(square)
            kept.append(product)
    return replace(whole, products=tuple(kept), dropped=tuple(p for p in products if p not in kept))


def detrended(samples: Samples, drift: Drift) -> np.ndarray:
    """The values less their known mean or least-squares drift. Shrunken terms count as chance, and stay."""
    if drift.mean is not None:
        return samples.values - drift.mean
    terms, centred = (
        drift.terms(samples.sites())[drift.precisions == 0],
        samples.values - samples.values.mean(),
    )
    return centred - least_squares(terms, centred) @ terms


def least_squares(terms: np.ndarray, values: np.ndarray) -> np.ndarray:
    return np.linalg.lstsq(terms.T, values, rcond=None)[0] if len(terms) else np.empty(0)


def _column(sites: Sites, column: int) -> np.ndarray:
    axes = sites.points.shape[1]
    if column < axes:
        return sites.points[:, column]
    covariates = sites.layers.covariates
    return np.full(len(sites), np.nan) if covariates is None else covariates[:, column - axes]
