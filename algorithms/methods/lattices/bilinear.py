"""Bilinear interpolation in each cell of a lattice."""

from __future__ import annotations

import numpy as np

from ...base.samples import Samples
from ...catalog.spec import Options
from ..surface import Surface
from .lattice import Lattice
from .surface import Scheme, fit_lattice


def fit(samples: Samples, options: Options) -> Surface:
    return fit_lattice(Bilinear(), samples, options)


class Bilinear(Scheme):
    smooth = False

    def evaluate(
        self, lattice: Lattice, coefficients: np.ndarray, columns: np.ndarray, rows: np.ndarray
    ) -> np.ndarray:
        from scipy.ndimage import map_coordinates

        return map_coordinates(coefficients, (rows, columns), order=1, mode="nearest")
