"""The heights that contours allow: between two of them the ground stays between their levels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import distance_transform_edt
from scipy.spatial import cKDTree

from ...base.lines import LineKind, Lines
from ...numerics.net import Crossings, Net
from ...numerics.walls import segments_of

# Far from any contour the ground keeps this share of the interval clear of their levels, or it would form a
# terrace. It is half as much so many steps from one.
_CLEARANCE, _HALF_CLEARANCE_STEPS = 0.1, 4.0
_LEAKY_SHARE = 0.2


class Bands(NamedTuple):
    """At each node: the limits, infinite where there is none, and how far to keep from them."""

    low: np.ndarray
    high: np.ndarray
    clearance: np.ndarray


def contour_bands(net: Net, places: np.ndarray, values: np.ndarray, lines: Lines) -> Bands | None:
    """From the pieces into which the contours cut the net. Other readings in a piece widen its limits."""
    contours = lines.of_kind(LineKind.LEVEL)
    # With a trend taken off them, lines are no longer level.
    if not len(contours) or np.ptp(values[contours], axis=1).any():
        return None
    fences = _fences(places, contours)
    walls = np.empty((0, 2, 2)) if net.walls is None else net.walls.segments
    cut = net.cut_by(np.concatenate([places[contours], fences, walls]))
    piece = cut.pieces()
    node, opposite, segment = _borders(net.crossings(places[contours]))
    here, there, level = piece[node], piece[opposite], values[contours[segment, 0]]
    low, high = _limits(piece.max() + 1, here, level)

    alone = np.setdiff1d(np.arange(len(values)), contours)
    nodes, weights = cut.anchors(places[alone], np.ones(len(net), bool))
    least, most = _limits(len(low), piece[nodes[weights > 0]], values[alone][np.nonzero(weights)[0]])

    # Within one level lies a summit if the ground across that level is lower, and else a hollow.
    rise = np.sign(np.bincount(here, 1 * (low[there] < level) - (high[there] > level), len(low)))
    # Readings within one level tell its side better than the ground across it does.
    rise = np.where(least <= most, 1 * (most > high) - (least < low), rise)
    single, interval = low == high, _interval(values[contours[:, 0]])
    low, high = (
        low - np.where(single & (rise <= 0), interval, 0),
        high + np.where(single & (rise >= 0), interval, 0),
    )
    # A piece on both sides of its contours isn't enclosed by them, and neither is the net's rim.
    free = (low > high) | (np.bincount(here, (here == there) - _LEAKY_SHARE, len(low)) > 0)
    free[piece[0]] = True
    clear = np.where(free | np.isinf(high - low) | (single & (rise == 0)), 0.0, _CLEARANCE * (high - low))
    low = np.where(free | (least < low), -np.inf, low)
    high = np.where(free | (most > high), np.inf, high)

    far = np.ones(len(net), bool)
    far[node] = False
    steps = distance_transform_edt(far.reshape(net.shape)).ravel()
    return Bands(low[piece], high[piece], clear[piece] * steps / (steps + _HALF_CLEARANCE_STEPS))


def _limits(count: int, pieces: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, pieces, values)
    np.maximum.at(high, pieces, values)
    return low, high


def _borders(crossings: Crossings) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Both ends of each link that is cut: the node, the other one, and the first segment on the way to it."""
    first, second, segment, share = crossings
    node, opposite = np.append(first, second), np.append(second, first)
    order = np.lexsort((np.append(share, 1 - share), opposite, node))
    nearest = order[(np.diff(node[order], prepend=-1) != 0) | (np.diff(opposite[order], prepend=-1) != 0)]
    return node[nearest], opposite[nearest], np.tile(segment, 2)[nearest]


def _interval(levels: np.ndarray) -> float:
    """The usual step between levels. Fewer than three don't show one."""
    levels = np.unique(levels)
    return float(np.median(np.diff(levels))) if len(levels) > 2 else np.inf


def _fences(places: np.ndarray, contours: np.ndarray) -> np.ndarray:
    """Segments that close the bands where contours stop: at the sheet's edge, or for a label."""
    ends = places[np.bincount(contours.ravel(), minlength=len(places)) == 1]
    if len(ends) < 2:
        return np.empty((0, 2, 2))
    nearest = cKDTree(ends).query(ends, min(3, len(ends)))[1][:, 1:]
    fences = np.stack(np.broadcast_arrays(ends[:, None], ends[nearest]), axis=2).reshape(-1, 2, 2)
    # Just within the hull, since contours seldom end exactly on it.
    rim = shapely.convex_hull(shapely.linestrings(places)).buffer(-0.5).exterior
    return np.concatenate([fences, segments_of(rim)])
