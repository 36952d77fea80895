"""First and second derivatives at the stations, from a weighted quadratic fit around each."""

from __future__ import annotations

import math

import numpy as np

from ...numerics.parallel import chunks, parallel_map
from .mesh import Triangulation

_STATIONS_PER_STEP = 4096
# The second ring is not sought through a station with more neighbours than this: it takes quadratic time.
_HUB_DEGREE = 32
# Weights are (1 + r²/h²)⁻⁴, where h² is this many times the square of the station's longest edge.
_WIDTH = 2.0
# Curvature that the neighbours determine less firmly than this is drawn towards 0.
_FIRMNESS = 0.2


def estimate_derivatives(mesh: Triangulation, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """(stations, 6) of f, fx, fy, fxx, fxy and fyy, filled in at the `wanted` stations."""
    nodes = np.zeros((len(values), 6))
    nodes[:, 0] = values
    degrees = np.diff(mesh.links.indptr)
    wanted = wanted[degrees[wanted] > 0]

    def fill(step: slice) -> None:
        nodes[wanted[step], 1:] = _fit_quadratics(mesh, values, degrees, wanted[step])

    if len(wanted):
        parallel_map(fill, chunks(len(wanted), _STATIONS_PER_STEP))
    return nodes


def _fit_quadratics(
    mesh: Triangulation, values: np.ndarray, degrees: np.ndarray, stations: np.ndarray
) -> np.ndarray:
    """Fit fⱼ − f = g·d + ½ dᵀHd to the stations j within two edges, at offsets d.

    The weights level off near the station, so that a near-duplicate has no leverage, and they extend as far
    as its edges do, so that no edge carries a slope much further than it was measured.
    """
    near = mesh.links[stations]
    offsets = mesh.points[near.indices] - mesh.points[stations].repeat(degrees[stations], axis=0)
    scale = 1 / np.maximum.reduceat(np.hypot(*offsets.T), near.indptr[:-1])
    onward = near.copy()
    onward.data = degrees[onward.indices] <= _HUB_DEGREE
    onward.eliminate_zeros()
    around = near + onward @ mesh.links
    owner = np.repeat(np.arange(len(stations)), np.diff(around.indptr))
    u, v, rise = (part[around.indices] - part[stations][owner] for part in (*mesh.points.T, values))
    u, v = u * scale[owner], v * scale[owner]
    # √2 makes the pull on the curvature the same whichever way the axes point.
    terms = np.array([u, v, u * u, math.sqrt(2) * u * v, v * v, rise])
    terms /= (1 + (terms[2] + terms[4]) / _WIDTH) ** 2
    system = np.empty((6, 6, len(stations)))
    for row in range(6):
        system[row, row:] = system[row:, row] = np.add.reduceat(
            terms[row] * terms[row:], around.indptr[:-1], 1
        )
    units = np.array([scale, scale, 2 * scale**2, math.sqrt(2) * scale**2, 2 * scale**2])
    return (_solve(system) * units).T


def _solve(system: np.ndarray) -> np.ndarray:
    """Gaussian elimination of (6, 6, n) normal equations. Slopes are never damped, so planes are exact."""
    floor = 1e-15 * (system[0, 0] + system[1, 1])
    for pivot in range(5):
        if pivot == 2:
            system[[2, 3, 4], [2, 3, 4]] += np.maximum(0, _FIRMNESS - _least_firmness(system[2:5, 2:5]))
        system[pivot, pivot] = np.maximum(system[pivot, pivot], floor)
        system[pivot + 1 :] -= system[pivot + 1 :, pivot, None] / system[pivot, pivot] * system[pivot]
    solution = np.zeros((5, system.shape[2]))
    for row in range(4, -1, -1):
        solution[row] = (system[row, 5] - (system[row, :5] * solution).sum(axis=0)) / system[row, row]
    return solution


def _least_firmness(block: np.ndarray) -> np.ndarray:
    """1 / trace(S⁻¹), which is just under the least eigenvalue, of symmetric (3, 3, n) matrices S."""
    (a, b, c), (_, d, e), (_, _, f) = block
    determinant = a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d)
    minors = d * f - e * e + a * f - c * c + a * d - b * b
    return np.maximum(determinant, 0) / (np.abs(minors) + 1e-9)
