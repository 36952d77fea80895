"""Which cells are within MAX_DISTANCE of a station."""

from __future__ import annotations

import math
import threading
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ..base.samples import Samples
from ..crs.projection import EARTH_RADIUS
from ..crs.working import WorkingCrs
from .centres import select_by_blocks

_trees: WeakKeyDictionary[Samples, Any] = WeakKeyDictionary()
_building = threading.Lock()


def within_distance(
    working: WorkingCrs, samples: Samples, centres: np.ndarray, distance: float
) -> np.ndarray:
    """Whether each of the (height, width, d) working `centres` is at most `distance` metres from a sample."""
    tree = _tree(working, samples)
    if tree.m == 3:
        # The distance is along the ground, and the tree measures chords.
        half_angle = distance / (2 * EARTH_RADIUS)
        distance = 2 * EARTH_RADIUS * math.sin(half_angle) if half_angle < math.pi / 2 else 3 * EARTH_RADIUS

    def judge_boxes(low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        radius = np.linalg.norm(high - low, axis=1) / 2
        nearest = tree.query((low + high) / 2)[0]
        return nearest + radius < distance, nearest - radius > distance

    def judge_points(points: np.ndarray) -> np.ndarray:
        return np.isfinite(tree.query(points, distance_upper_bound=distance * (1 + 1e-12))[0])

    return select_by_blocks(working.to_metres(centres), judge_boxes, judge_points)


def _tree(working: WorkingCrs, samples: Samples) -> Any:
    """The samples' k-d tree, built once for all tiles and dropped with the samples."""
    from scipy.spatial import cKDTree

    with _building:
        if samples not in _trees:
            _trees[samples] = cKDTree(working.to_metres(samples.points), balanced_tree=False)
        return _trees[samples]
