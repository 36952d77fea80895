"""Surfaces and samples from plain arrays and parameters by id, as the door would make them."""

import numpy as np

from isofield.algorithms.base.layers import Layers
from isofield.algorithms.base.samples import Geometry, Samples, Sites
from isofield.algorithms.catalog import METHODS
from isofield.algorithms.catalog.specs import ModelSpec, own_keywords, pick
from isofield.algorithms.methods.fitting import fit_surface


def model_of(name, options):
    defaults = {parameter.id: parameter.default for parameter in METHODS[name].parameters}
    values = {**defaults, **options}
    return pick(ModelSpec, values, keywords=own_keywords(values))


def fit_method(name, samples, options=None):
    return fit_surface(METHODS[name], samples, model_of(name, options or {}))


def samples_at(points, values, covariates=None):
    """In a plane, or with three columns on the globe."""
    points = np.ascontiguousarray(points, dtype=float)
    geometry = Geometry.GLOBE if points.shape[1] == 3 else Geometry.PLANE
    return Samples(
        points, np.asarray(values, dtype=float), Layers.of_covariates(covariates), geometry=geometry
    )


def sites_at(points, covariates):
    return Sites(points, Layers.of_covariates(covariates))
