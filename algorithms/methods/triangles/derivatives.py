"""First and second derivatives at the stations, from a weighted quadratic fit around each."""

from __future__ import annotations

import math

import numpy as np

from ...numerics.jit import jit
from ...numerics.parallel import chunks, parallel_map
from .mesh import Mesh

_STATIONS_PER_STEP = 20_000
# Nobody takes on all the neighbours of a station with more than this many, which would take quadratic time.
_HUB_DEGREE = 32
# Weights are (1 + r²/h²)⁻⁴, where h² is this many times the mean square of the station's edges.
_WIDTH = 2.0
# Curvature that the neighbours determine less firmly than this is drawn towards 0.
_FIRMNESS = 0.3
_TINY = 1e-15


def estimate_derivatives(mesh: Mesh, values: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """(stations, 6) of f, fx, fy, fxx, fxy and fyy, filled in at the `wanted` stations."""
    nodes = np.empty((len(values), 6))
    starts, linked = mesh.links.indptr.astype(np.int64), mesh.links.indices.astype(np.int32, copy=False)
    wanted = wanted.astype(np.int64)
    parallel_map(
        lambda step: _fit_quadratics(mesh.points, values, starts, linked, wanted[step], nodes),
        chunks(len(wanted), _STATIONS_PER_STEP),
    )
    return nodes


@jit
def _fit_quadratics(
    points: np.ndarray,
    values: np.ndarray,
    starts: np.ndarray,
    linked: np.ndarray,
    wanted: np.ndarray,
    nodes: np.ndarray,
) -> None:
    """Fit fⱼ − f = g·d + ½ dᵀHd to the stations j within two edges, at offsets d.

    The weights level off near the station, so that a near-duplicate has no leverage, and they reach as far
    as its edges do, so that no edge carries a slope further than it was measured.
    """
    seen_by = np.zeros(len(points), np.int32)
    system, terms = np.empty((5, 6)), np.empty(6)
    for turn in range(len(wanted)):
        station = wanted[turn]
        x, y = points[station, 0], points[station, 1]
        spread = 0.0
        for link in range(starts[station], starts[station + 1]):
            spread += (points[linked[link], 0] - x) ** 2 + (points[linked[link], 1] - y) ** 2
        scale = math.sqrt((starts[station + 1] - starts[station]) / spread) if spread else 0.0
        for row in range(5):
            for column in range(6):
                system[row, column] = 0.0
        seen_by[station] = turn + 1
        for link in range(starts[station], starts[station + 1]):
            first, stop = starts[linked[link]], starts[linked[link] + 1]
            for onward in range(first - 1, stop if stop - first <= _HUB_DEGREE else first):
                other = linked[link if onward < first else onward]
                if seen_by[other] == turn + 1:
                    continue
                seen_by[other] = turn + 1
                u, v = (points[other, 0] - x) * scale, (points[other, 1] - y) * scale
                terms[0], terms[1], terms[5] = u, v, values[other] - values[station]
                # √2 makes the pull on the curvature the same whichever way the axes point.
                terms[2], terms[3], terms[4] = u * u, math.sqrt(2.0) * u * v, v * v
                weight = 1 / (1 + (u * u + v * v) / _WIDTH) ** 4
                for row in range(5):
                    for column in range(row, 6):
                        system[row, column] += weight * terms[row] * terms[column]
        _solve(system, terms)
        nodes[station, 0], nodes[station, 1], nodes[station, 2] = (
            values[station],
            terms[0] * scale,
            terms[1] * scale,
        )
        nodes[station, 3], nodes[station, 5] = 2 * terms[2] * scale**2, 2 * terms[4] * scale**2
        nodes[station, 4] = math.sqrt(2.0) * terms[3] * scale**2


@jit
def _solve(system: np.ndarray, solution: np.ndarray) -> None:
    """Solve the normal equations, given as an upper triangle. Slopes are never damped, so planes are exact."""
    floor = _TINY * (system[0, 0] + system[1, 1] + _TINY)
    for pivot in range(5):
        if pivot == 2:
            ridge = max(0.0, _FIRMNESS - _least_firmness(system))
            for row in range(2, 5):
                system[row, row] += ridge
        system[pivot, pivot] = max(system[pivot, pivot], floor)
        for row in range(pivot + 1, 5):
            for column in range(row, 6):
                system[row, column] -= system[pivot, row] / system[pivot, pivot] * system[pivot, column]
    for row in range(4, -1, -1):
        rest = system[row, 5]
        for column in range(row + 1, 5):
            rest -= system[row, column] * solution[column]
        solution[row] = rest / system[row, row]


@jit
def _least_firmness(system: np.ndarray) -> float:
    """1 / trace(S⁻¹), just under the least eigenvalue of the curvature's block S once slopes are eliminated."""
    a, b, c, d, e, f = system[2, 2], system[2, 3], system[2, 4], system[3, 3], system[3, 4], system[4, 4]
    determinant = a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d)
    minors = d * f - e * e + a * f - c * c + a * d - b * b
    return max(determinant, 0.0) / (abs(minors) + 1e-9)
