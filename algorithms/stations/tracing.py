"""Lines as points at even steps along them, so that their weight doesn't depend on their vertices."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

_MOST_MEETINGS = 2000


class Trace(NamedTuple):
    """Points along lines, and the pairs of them that follow each other."""

    xyz: np.ndarray
    line: np.ndarray
    segments: np.ndarray


def with_level(lines: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The lines with these values as their Z."""
    xy, line = shapely.get_coordinates(lines, return_index=True)
    return shapely.linestrings(np.column_stack([xy, values[line]]), indices=line) if len(lines) else lines


def levels_of(lines: np.ndarray) -> np.ndarray:
    """The Z of each line, or NaN where it changes along it."""
    xyz, line = shapely.get_coordinates(lines, include_z=True, return_index=True)
    first = xyz[np.searchsorted(line, np.arange(len(lines))), 2]
    return np.where(np.bincount(line, xyz[:, 2] != first[line], len(lines)) > 0, np.nan, first)


def joined(lines: np.ndarray, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Pieces of one level and key that meet end to end, as whole lines; and a piece of each.

    A line always starts at the same end, whichever way it was drawn.
    """
    levels = levels_of(lines)
    flat, sloping = np.flatnonzero(~np.isnan(levels)), np.flatnonzero(np.isnan(levels))
    if not len(flat):
        return shapely.normalize(lines), sloping
    family = np.unique(np.column_stack([keys[flat], levels[flat]]), axis=0, return_inverse=True)[1].ravel()
    order = np.argsort(family, kind="stable")
    merged = shapely.line_merge(shapely.multilinestrings(lines[flat[order]], indices=family[order]))
    whole, own_family = shapely.get_parts(merged, return_index=True)
    whole = shapely.normalize(whole)
    found, pieces = shapely.STRtree(lines[flat]).query(shapely.get_point(whole, 1), "intersects")
    kin = family[pieces] == own_family[found]
    piece = np.full(len(whole), len(flat) - 1)
    np.minimum.at(piece, found[kin], pieces[kin])
    whole = with_level(whole, levels[flat[piece]])
    return np.concatenate([whole, shapely.normalize(lines[sloping])]), np.concatenate([flat[piece], sloping])


def trace(lines: np.ndarray, spacing: float, scale: np.ndarray, keep_vertices: bool = False) -> Trace:
    """Points about `spacing` apart, or else the vertices. `scale` makes metres of x and y."""
    xyz, line = shapely.get_coordinates(lines, include_z=True, return_index=True)
    if not keep_vertices:
        xyz, line = _at_even_steps(xyz, line, shapely.is_closed(lines), spacing, scale)
    starts = np.flatnonzero(line[1:] == line[:-1])
    return Trace(xyz, line, np.column_stack([starts, starts + 1]))


def _at_even_steps(
    xyz: np.ndarray, line: np.ndarray, closed: np.ndarray, spacing: float, scale: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    first = np.searchsorted(line, np.arange(len(closed)))
    last = np.append(first[1:], len(line)) - 1
    steps = np.hypot(*(np.diff(xyz[:, :2], axis=0) * scale).T)
    steps[last[:-1]] = spacing
    along = np.append(0.0, np.cumsum(steps))
    lengths = along[last] - along[first]
    counts = np.maximum(np.rint(lengths / spacing).astype(np.int64), np.where(closed, 3, 1))
    owner = np.repeat(np.arange(len(closed)), counts + 1)
    ends = np.cumsum(counts + 1) - 1
    share = 1 - (ends[owner] - np.arange(len(owner))) / counts[owner]
    wanted = along[first][owner] + share * lengths[owner]
    points = np.column_stack([np.interp(wanted, along, axis) for axis in xyz.T])
    # Exactly, so that a ring closes and lines that meet share a point.
    points[ends - counts], points[ends] = xyz[first], xyz[last]
    return points, owner


def disagreements(lines: np.ndarray, keys: np.ndarray, tolerance: float) -> np.ndarray:
    """The (pairs, 2) lines of one key that cross or touch where their Z differ by more than `tolerance`."""
    first, second = shapely.STRtree(lines).query(lines, "intersects")
    chosen = np.flatnonzero((first < second) & (keys[first] == keys[second]))[:_MOST_MEETINGS]
    pairs = np.column_stack([first, second])[chosen]
    xy, pair = shapely.get_coordinates(shapely.intersection(*lines[pairs].T), return_index=True)
    both = lines[pairs[pair]]
    on_each = shapely.line_interpolate_point(
        both, shapely.line_locate_point(both, shapely.points(xy)[:, None])
    )
    return pairs[np.unique(pair[np.abs(np.diff(shapely.get_z(on_each))[:, 0]) > tolerance])]
