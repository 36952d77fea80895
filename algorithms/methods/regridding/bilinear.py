"""Bilinear interpolation in each cell of a lattice."""

from __future__ import annotations

import numpy as np

from ...base.samples import Samples
from ..surface import Surface
from .lattice import Lattice
from .surface import Regridder, fit_lattice


def fit(samples: Samples) -> Surface:
    return fit_lattice(Bilinear(), samples)


class Bilinear(Regridder):
    smooth = False

    def evaluate(
        self, lattice: Lattice, coefficients: np.ndarray, columns: np.ndarray, rows: np.ndarray
    ) -> np.ndarray:
        from scipy.ndimage import map_coordinates

        return map_coordinates(coefficients, (rows, columns), order=1, mode="nearest")
