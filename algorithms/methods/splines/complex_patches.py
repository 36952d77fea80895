"""Complex Lagrange interpolants, many at once (García Galarse 2021).

With wₖ = xₖ + iyₖ, a patch is the real part of the polynomial P through (wₖ, fₖ + iδₖ). Any δ interpolates;
the correction is the δ that minimises ∫ |∇ Re P|² = ∫ |P′|² over the points' bounding box. P is linear in δ,
so that is one linear least-squares problem.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss

from ...base.monitor import checkpoint
from ...numerics.jit import jit
from ...numerics.parallel import chunks, parallel_map

_ENTRIES_PER_CHUNK = 1 << 19
_VALUES_PER_STEP = 1 << 13


class ComplexPatches(NamedTuple):
    """Each in its own coordinates, (w − centre)/scale."""

    centres: np.ndarray
    scales: np.ndarray
    # (patches, points): the nodes, and each node's value times its barycentric weight.
    nodes: np.ndarray
    terms: np.ndarray
    # (patches, 4): half the box's width and height, and the lowest and highest value that is trusted.
    limits: np.ndarray


def build_patches(
    points: np.ndarray, values: np.ndarray, members: np.ndarray, correction: str
) -> ComplexPatches:
    """One patch on each row of `members`, which indexes the points."""
    places = points[:, 0] + 1j * points[:, 1]
    parts = parallel_map(
        lambda part: _build(places[members[part]], values[members[part]], correction),
        chunks(len(members), 1 + _ENTRIES_PER_CHUNK // members.shape[1] ** 3),
    )
    return ComplexPatches(*map(np.concatenate, zip(*parts)))


def _build(places: np.ndarray, values: np.ndarray, correction: str) -> ComplexPatches:
    low, high = (end(places.real, axis=1) + 1j * end(places.imag, axis=1) for end in (np.min, np.max))
    centres = (low + high) / 2
    scales = np.where(high == low, 1.0, np.abs(high - low) / 2)
    nodes = (places - centres[:, None]) / scales[:, None]
    half = (high - low) / 2 / scales
    weights = 1 / (nodes[:, :, None] - nodes[:, None, :] + np.eye(nodes.shape[1])).prod(axis=2)
    lowest, highest = values.min(axis=1), values.max(axis=1)
    # About the middle of their range, constant values give exactly a constant.
    departures = values - (lowest + highest)[:, None] / 2
    if correction != "none":
        departures = departures + 1j * _correction(nodes, weights, half, departures, correction)
    margin = (highest - lowest) / 2
    limits = np.column_stack([half.real, half.imag, lowest - margin, highest + margin])
    return ComplexPatches(centres, scales, nodes, weights * departures, limits)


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
    effect = 1j * slopes @ basis
    target = -(slopes @ values[:, :, None])
    effect, target = (np.concatenate([part.real, part.imag], axis=1) for part in (effect, target))
    return (basis @ (np.linalg.pinv(effect, 1e-12) @ target))[:, :, 0]


def _cardinal_slopes(nodes: np.ndarray, weights: np.ndarray, at: np.ndarray) -> np.ndarray:
    """(patches, places, nodes): the derivative of λₖ Πⱼ≠ₖ (w − wⱼ), from the products before and after k."""
    gaps = at - nodes.T[:, :, None]
    before, before_slopes = _running_products(gaps)
    after, after_slopes = (part[::-1] for part in _running_products(gaps[::-1]))
    return np.moveaxis(before * after_slopes + before_slopes * after, 0, 2) * weights[:, None]


def _running_products(gaps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each k, Πⱼ<ₖ gapⱼ and its derivative."""
    products, slopes = np.ones(gaps.shape, complex), np.zeros(gaps.shape, complex)
    for k, gap in enumerate(gaps[:-1]):
        products[k + 1] = products[k] * gap
        slopes[k + 1] = slopes[k] * gap + products[k]
    return products, slopes


def evaluate_patches(
    patches: ComplexPatches, points: np.ndarray, chosen: np.ndarray, clamped: bool
) -> np.ndarray:
    """Patch `chosen[i, j]` at point i.

    A `clamped` patch is constant beyond its box's edge and stays within its limits, so it cannot diverge.
    """
    if _evaluate_each.preferred:
        return _evaluate_each(patches, points, chosen, clamped)
    values = np.empty(chosen.shape)
    for part in chunks(len(points), 1 + _VALUES_PER_STEP // chosen.shape[1]):
        checkpoint()
        x, y = points[part, :1], points[part, 1:2]
        values[part] = _patch_value.interpreted(*patches, chosen[part], x + 1j * y, clamped)
    return values


@jit
def _evaluate_each(
    patches: ComplexPatches, points: np.ndarray, chosen: np.ndarray, clamped: bool
) -> np.ndarray:
    centres, scales, nodes, terms, limits = patches
    values = np.empty(chosen.shape)
    for point in range(chosen.shape[0]):
        place = complex(points[point, 0], points[point, 1])
        for rank in range(chosen.shape[1]):
            values[point, rank] = _patch_value(
                centres, scales, nodes, terms, limits, chosen[point, rank], place, clamped
            )
    return values


@jit(inline=True)
def _patch_value(
    centres: np.ndarray,
    scales: np.ndarray,
    nodes: np.ndarray,
    terms: np.ndarray,
    limits: np.ndarray,
    patch: Any,
    place: Any,
    clamped: bool,
) -> Any:
    """The first barycentric form, Σ λₖ vₖ Πⱼ≠ₖ (w − wⱼ)."""
    offset = place - centres[patch]
    x, y = offset.real / scales[patch], offset.imag / scales[patch]
    lowest, highest = limits[patch, 2], limits[patch, 3]
    if clamped:
        x = np.minimum(np.maximum(x, -limits[patch, 0]), limits[patch, 0])
        y = np.minimum(np.maximum(y, -limits[patch, 1]), limits[patch, 1])
    w = x + 1j * y
    total = 0j
    product = 1 + 0j
    for node in range(nodes.shape[1]):
        gap = w - nodes[patch, node]
        total = total * gap + terms[patch, node] * product
        product = product * gap
    value = total.real + (lowest + highest) / 2
    return np.minimum(np.maximum(value, lowest), highest) if clamped else value
