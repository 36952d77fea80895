"""Shorthand for the lattice methods."""

import numpy as np

import isofield
from isofield.algorithms.base.samples import Samples, Variable
from support.fitting import fit_method

LOCAL = ("bilinear", "bicubic", "bicubicspline", "lanczos")
NAMES = (*LOCAL, "tensorlagrange")


def nodes_of(columns, rows, function):
    """x, y and values of a lattice, each (rows, columns)."""
    x, y = np.meshgrid(np.array(columns, float), np.array(rows, float))
    return x, y, function(x, y)


def fit_nodes(name, columns, rows, function, **options):
    return isofield.fit(*nodes_of(columns, rows, function), method=name, **options)


def surface_of(name, x, y, values, fills_cells=False, **options):
    """The pipeline's own surface, through the nodes that are not NaN."""
    known = ~np.isnan(values)
    return fit_method(
        name,
        Samples(
            np.column_stack([x[known], y[known]]), values[known], variable=Variable(fills_cells=fills_cells)
        ),
        options,
    )


def hills(x, y):
    return np.sin(x / 3) * np.cos(y / 4) + 0.1 * x
