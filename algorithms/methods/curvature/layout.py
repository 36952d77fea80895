"""How fine a plate's net has to be for its samples, and what TENSION comes to on it."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...base.lines import LineKind
from ...base.samples import Samples
from ...numerics.neighbours import sample_rows
from ...numerics.shortest_paths import left_normals
from ...numerics.walls import cross
from .system import PlateSetup

# Nodes in the samples' box: for each point, at least, and at most.
_NODES_PER_POINT, _FEWEST_NODES, _MOST_NODES = 30, 1_500, 420_000
# Where points crowd, so many nodes are added between neighbours, up to so many in all.
_STEPS_TO_NEIGHBOUR, _MOST_NODES_FOR_CROWDS = 2.0, 12_000
_FEWEST_NODES_WITH_WALLS = 8_000
_STEPS_ACROSS_STRIP = 3.0
_MOST_NODES_ALONG = 4000
# TENSION weighs slopes against curvatures over this share of the usual gap between readings.
_TENSION_LENGTH = 0.25
# A membrane alone would only have spikes at the readings.
_MOST_TENSION = 0.999


def plate_setup(samples: Samples, spacing: float | None) -> PlateSetup:
    """Without tension."""
    low, high = samples.points.min(axis=0), samples.points.max(axis=0)
    walls = np.empty((0, 2, 2))
    if (region := samples.barriers) is not None:
        # Beyond its box the net knows no walls, so that has to hold all that is mapped.
        bounds = np.reshape(region.wanted.bounds, (2, 2))
        low, high, walls = np.minimum(low, bounds[0]), np.maximum(high, bounds[1]), region.walls.segments
    return PlateSetup(low, high, spacing or _spacing(samples, high - low), 0.0, walls)


def with_tension(setup: PlateSetup, samples: Samples, tension: float) -> PlateSetup:
    """Measured against the gaps, and not against the nodes, it means the same on any net."""
    area, lines = _area(np.ptp(samples.points, axis=0)), samples.lines
    gap = math.sqrt(area / len(samples))
    if lines is not None:
        # One line across a square of this side, or one point in it, is as much as all the data give it.
        length, points = _lengths(samples, lines.segments).sum(), np.sum(~lines.joined)
        gap = 2 * area / (length + math.sqrt(length**2 + 4 * points * area))
    tension = min(tension, _MOST_TENSION)
    return replace(setup, tension=tension / (1 - tension) / (_TENSION_LENGTH * gap) ** 2)


def _spacing(samples: Samples, sides: np.ndarray) -> float:
    area, lines = _area(sides), samples.lines
    points = samples.points if lines is None else samples.points[~lines.joined]
    fewest = _FEWEST_NODES if samples.barriers is None else _FEWEST_NODES_WITH_WALLS
    spacing = math.sqrt(area / max(_NODES_PER_POINT * len(points), fewest))
    if 1 < len(points) < _MOST_NODES_FOR_CROWDS:
        close = np.quantile(cKDTree(points).query(points, 2)[0][:, 1], 0.25) / _STEPS_TO_NEIGHBOUR
        spacing = min(spacing, max(close, math.sqrt(area / _MOST_NODES_FOR_CROWDS)))
    if lines is not None and len(traced := lines.segments[lines.kinds != LineKind.BREAK]):
        spacing = min(spacing, np.median(_lengths(samples, traced)))
    if lines is not None and len(breaks := lines.of_kind(LineKind.BREAK)):
        spacing = min(spacing, _strip_width(samples.points[breaks]) / _STEPS_ACROSS_STRIP, sides.max() / 100)
    return float(f"{max(spacing, math.sqrt(area / _MOST_NODES), sides.max() / _MOST_NODES_ALONG):.2g}")


def _strip_width(segments: np.ndarray) -> float:
    """How far it is across the narrower strips between breaklines, such as an embankment's crest."""
    starts, runs = segments[:, 0], segments[:, 1] - segments[:, 0]
    widths = []
    for own in sample_rows(len(segments), 200):
        normal, offsets = left_normals(segments[[own]])[0], starts - segments[own].mean(axis=0)
        with np.errstate(divide="ignore", invalid="ignore"):
            distances, shares = (
                cross(offsets, runs) / cross(normal, runs),
                cross(offsets, normal) / cross(normal, runs),
            )
        met = (shares >= 0) & (shares <= 1) & (np.abs(distances) > 1e-6 * np.hypot(*runs[own]))
        widths.append(np.abs(distances[met]).min(initial=np.inf))
    return float(np.quantile(widths, 0.25, method="lower"))


def _area(sides: np.ndarray) -> float:
    """A strip counts as somewhat wide."""
    return float(sides.max() * max(sides.min(), sides.max() / 20)) or 1.0


def _lengths(samples: Samples, segments: np.ndarray) -> np.ndarray:
    return np.hypot(*np.diff(samples.points[segments], axis=1)[:, 0].T)
