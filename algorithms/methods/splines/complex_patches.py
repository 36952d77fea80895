"""Complex Lagrange interpolants, many at once (García Galarse 2021).

With wₖ = xₖ + iyₖ, a patch is the real part of the polynomial P through (wₖ, fₖ + iδₖ). Any δ interpolates;
the correction is the δ that minimises ∫ |∇ Re P|² = ∫ |P′|² over the points' bounding box. P is linear in δ,
so that is one linear least-squares problem.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss

from ...numerics.jit import jit
from ...numerics.parallel import chunks, parallel_map

_ENTRIES_PER_CHUNK = 1 << 19


class Patches(NamedTuple):
    """Each in its own coordinates, (w − centre)/scale."""

    centres: np.ndarray
    scales: np.ndarray
    # (patches, points): the nodes, and each node's value times its barycentric weight.
    nodes: np.ndarray
    terms: np.ndarray
    # (patches, 4): half the box's width and height, and the lowest and highest value that is trusted.
    limits: np.ndarray


def build_patches(points: np.ndarray, values: np.ndarray, members: np.ndarray, correction: str) -> Patches:
    """One patch on each row of `members`, which indexes the points."""
    places = points[:, 0] + 1j * points[:, 1]
    parts = parallel_map(
        lambda part: _build(places[members[part]], values[members[part]], correction),
        chunks(len(members), 1 + _ENTRIES_PER_CHUNK // members.shape[1] ** 3),
    )
    return Patches(*map(np.concatenate, zip(*parts)))


def _build(places: np.ndarray, values: np.ndarray, correction: str) -> Patches:
    low, high = (end(places.real, axis=1) + 1j * end(places.imag, axis=1) for end in (np.min, np.max))
    centres, scales = (low + high) / 2, np.where(high == low, 1.0, np.abs(high - low) / 2)
    nodes, half = (places - centres[:, None]) / scales[:, None], (high - low) / 2 / scales
    weights = 1 / (nodes[:, :, None] - nodes[:, None, :] + np.eye(nodes.shape[1])).prod(axis=2)
    lowest, highest = values.min(axis=1), values.max(axis=1)
    # About the middle of their range, constant values give exactly a constant.
    departures = values - (lowest + highest)[:, None] / 2
    if correction != "none":
        departures = departures + 1j * _correction(nodes, weights, half, departures, correction)
    margin = (highest - lowest) / 2
    limits = np.column_stack([half.real, half.imag, lowest - margin, highest + margin])
    return Patches(centres, scales, nodes, weights * departures, limits)


def _correction(
    nodes: np.ndarray, weights: np.ndarray, half: np.ndarray, values: np.ndarray, correction: str
) -> np.ndarray:
    """δ, with the integral by a Gauss rule that is exact for it."""
    count = nodes.shape[1]
    along, share = leggauss(max(count - 1, 1))
    at = (half.real[:, None, None] * along + 1j * half.imag[:, None, None] * along[:, None]).reshape(
        len(half), -1
    )
    slopes = _cardinal_slopes(nodes, weights, at) * np.sqrt(np.outer(share, share)).reshape(-1, 1)
    if correction == "optimal":
        # A constant δ changes nothing, so the first is held at 0.
        basis = np.broadcast_to(np.eye(count)[:, 1:], (len(nodes), count, count - 1))
    else:
        powers = [nodes] if correction == "linear" else [nodes, nodes**2]
        basis = np.stack([part for power in powers for part in (power.real, power.imag)], axis=2)
        basis = basis - basis[:, :1]
    effect, target = 1j * slopes @ basis, -(slopes @ values[:, :, None])
    effect, target = (np.concatenate([part.real, part.imag], axis=1) for part in (effect, target))
    return (basis @ (np.linalg.pinv(effect, 1e-12) @ target))[:, :, 0]


@jit
def _cardinal_slopes(nodes: np.ndarray, weights: np.ndarray, at: np.ndarray) -> np.ndarray:
    """(patches, places, nodes): the derivative of λₖ Πⱼ≠ₖ (w − wⱼ), by the product rule."""
    slopes = np.empty((at.shape[0], at.shape[1], nodes.shape[1]), np.complex128)
    for patch in range(at.shape[0]):
        for place in range(at.shape[1]):
            for node in range(nodes.shape[1]):
                value, slope = weights[patch, node], 0j
                for other in range(nodes.shape[1]):
                    if other != node:
                        gap = at[patch, place] - nodes[patch, other]
                        value, slope = value * gap, slope * gap + value
                slopes[patch, place, node] = slope
    return slopes


@jit
def evaluate_patches(
    centres: np.ndarray,
    scales: np.ndarray,
    nodes: np.ndarray,
    terms: np.ndarray,
    limits: np.ndarray,
    points: np.ndarray,
    chosen: np.ndarray,
    tamed: bool,
) -> np.ndarray:
    """Patch `chosen[i, j]` at point i, by the first barycentric form Σ λₖ vₖ Πⱼ≠ₖ (w − wⱼ).

    A `tamed` patch is held at its box's edge, and within its limits, where it would otherwise run away.
    """
    values = np.empty(chosen.shape)
    for point in range(chosen.shape[0]):
        for rank in range(chosen.shape[1]):
            patch = chosen[point, rank]
            x = (points[point, 0] - centres[patch].real) / scales[patch]
            y = (points[point, 1] - centres[patch].imag) / scales[patch]
            wide, tall, lowest, highest = (
                limits[patch, 0],
                limits[patch, 1],
                limits[patch, 2],
                limits[patch, 3],
            )
            if tamed:
                x, y = min(max(x, -wide), wide), min(max(y, -tall), tall)
            total, product = 0j, 1 + 0j
            for node in range(nodes.shape[1]):
                gap = complex(x, y) - nodes[patch, node]
                total = total * gap + terms[patch, node] * product
                product *= gap
            value = total.real + (lowest + highest) / 2
            values[point, rank] = min(max(value, lowest), highest) if tamed else value
    return values
