"""Finds stations whose coordinates are probably mistyped, and the slip that would explain each."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
from scipy.spatial import KDTree

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, warn
from ..crs.projection import geocentric, is_geographic, is_on_earth
from ..tables.cells import listed
from .readings import Readings

_FEWEST_STATIONS = 4
_FEWEST_FOR_STRAYS = 5
_FEWEST_FOR_TWO_STRAYS = 7
_LARGEST_SHARE = 0.1
# How many times further from the middle than every other station a stray lies.
_JUMP = 4.0
# No land is nearer to 0°, 0°.
_OPEN_SEA_DEGREES = 4.0
_SAMPLE = 2000
_NAMED = 10

Embedding = Callable[[np.ndarray, np.ndarray], np.ndarray]


@contextmanager
def naming_strays(x: np.ndarray, y: np.ndarray, readings: Readings) -> Iterator[None]:
    """Name the strays among these places: in a warning, or in any refusal of the enclosed work."""
    found = find_position_outliers(x, y, readings.crs)
    names = (name for place, slip in found.items() for name in _named(readings, x[place], y[place], slip))
    strays = listed(names, _NAMED)
    try:
        yield
    except InputError as error:
        if not found:
            raise
        raise InputError(f"{error} {tr('Far from all the others: {stations}.', stations=strays)}") from None
    if found:
        warn(
            "stray_stations",
            tr(
                "Stray stations, far from all the others: {stations}. They are used, and they stretch the "
                "map. Check their coordinates for a missing digit, a wrong sign or swapped axes.",
                stations=strays,
            ),
        )


def _named(readings: Readings, x: float, y: float, slip: str) -> Iterator[str]:
    """Each station at this place, with its first row."""
    here = np.flatnonzero(np.isclose(readings.x, x, rtol=1e-12) & np.isclose(readings.y, y, rtol=1e-12))
    for entry in here[np.sort(np.unique(readings.station[here], return_index=True)[1])]:
        row = readings.table.row_numbers[readings.row[entry]]
        name = readings.station_names[readings.station[entry]] if readings.station[entry] >= 0 else ""
        where = tr("row {row}", row=row) + (f": {slip}" if slip else "")
        yield where if name in ("", str(row), f"row {row}") else f"{name} ({where})"


def find_position_outliers(x: np.ndarray, y: np.ndarray, crs: str | None) -> dict[int, str]:
    """By index, the places that can't be right, each with its likely slip in words or "".

    A slip is believed where a place is cut off from the network, and undoing the slip puts it inside. Without
    one, a place must lie several times further out than all the others.
    """
    in_degrees = is_geographic(crs)
    embed: Embedding = geocentric if in_degrees else lambda x, y: np.column_stack([x, y])
    placed = np.flatnonzero(np.isfinite(x) & np.isfinite(y))
    x, y = x[placed], y[placed]
    if len(x) < 3:
        return {}
    nowhere = _at_null_island(x, y, crs)
    slips = dict.fromkeys(np.flatnonzero(nowhere).tolist(), tr("at 0, 0"))
    with np.errstate(over="ignore", invalid="ignore"):
        points = np.clip(embed(x, y), -1e100, 1e100)
        rest = ~nowhere & np.isfinite(points).all(axis=1)
        if rest.sum() >= _FEWEST_STATIONS:
            slips.update(_explained(x, y, points, rest, embed, in_degrees))
        rest[list(slips)] = False
        slips.update(dict.fromkeys(np.flatnonzero(rest)[_strays(points[rest])].tolist(), ""))
    return {int(placed[index]): slip for index, slip in slips.items()}


def _at_null_island(x: np.ndarray, y: np.ndarray, crs: str | None) -> np.ndarray:
    """Where 0, 0 stands for a missing position, and is neither a lattice's node nor a site's own origin."""
    at_zero = (x == 0) & (y == 0)
    if at_zero.all() or not at_zero.any() or not is_on_earth(crs):
        return np.zeros_like(at_zero)
    others = np.column_stack([x[~at_zero], y[~at_zero]])
    if (others == 0).any(axis=0).all():
        return np.zeros_like(at_zero)
    gap = np.linalg.norm(others, axis=1).min()
    if is_geographic(crs):
        return at_zero & (gap > _OPEN_SEA_DEGREES)
    return at_zero & (gap > np.ptp(others, axis=0).max() * min(4 / len(others) ** 0.5, 1))


def _strays(points: np.ndarray) -> np.ndarray:
    """Indices, furthest first, of the few points that lie several times further out than all the others."""
    if len(points) < _FEWEST_FOR_STRAYS:
        return np.empty(0, dtype=int)
    distances = np.linalg.norm(points - np.median(points, axis=0), axis=1)
    most = max(2 if len(points) >= _FEWEST_FOR_TWO_STRAYS else 1, int(_LARGEST_SHARE * len(points)))
    order = np.argsort(-distances)[: most + 1]
    outer = distances[order]
    jumps = np.flatnonzero((outer[:-1] > _JUMP * outer[1:]) & (outer[1:] > 0))
    return order[: jumps[-1] + 1 if len(jumps) else 0]


def _explained(
    x: np.ndarray, y: np.ndarray, points: np.ndarray, usable: np.ndarray, embed: Embedding, in_degrees: bool
) -> dict[int, str]:
    """The places that are cut off from the network, and that a slip would put among its stations."""
    sample = np.flatnonzero(usable)[:: usable.sum() // _SAMPLE + 1]
    body, centre, radius = _network(points[sample])
    if radius == 0 or body.sum() < 3:
        return {}
    tree = KDTree(points[sample[body]])
    spacing = np.quantile(tree.query(tree.data, 2)[0][:, 1], 0.9)
    checkpoint()
    far = np.flatnonzero(usable & (np.linalg.norm(points - centre, axis=1) > 1.5 * radius))
    gaps = tree.query(points[far])[0]
    far, gaps = far[gaps > max(radius, 3 * spacing)], gaps[gaps > max(radius, 3 * spacing)]
    slips: dict[int, str] = {}
    for words, *mended in _mendings(x[far], y[far], x[sample[body]], y[sample[body]], in_degrees):
        landed = np.nan_to_num(embed(*mended), nan=1e100)
        misses = tree.query(landed)[0] if len(far) else gaps
        for index in far[(misses <= max(2 * spacing, radius / 4)) & (misses < gaps / 3)].tolist():
            slips.setdefault(index, words)
    return dict(sorted(slips.items()))


def _network(points: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Which points hang together with the nearer half, their middle, and the radius that holds most."""
    centre = np.median(points, axis=0)
    body = np.zeros(len(points), dtype=bool)
    body[np.argsort(np.linalg.norm(points - centre, axis=1))[: len(points) // 2 + 1]] = True
    while True:
        centre = points[body].mean(axis=0)
        radius = float(np.quantile(np.linalg.norm(points[body] - centre, axis=1), 0.95))
        grown = KDTree(points[body]).query(points)[0] <= 1.5 * radius
        if grown.sum() == body.sum():
            return body, centre, radius
        body = grown


def _mendings(
    x: np.ndarray, y: np.ndarray, good_x: np.ndarray, good_y: np.ndarray, in_degrees: bool
) -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
    """Each slip in words, and the coordinates with it undone."""
    # Around an origin, any far point has a mirror image or a tenth among the others.
    off_x, off_y = (bool(np.abs(np.median(axis)) > np.ptp(axis) / 2) for axis in (good_x, good_y))
    if in_degrees or off_x or off_y:
        for signs in ((-1, 1), (1, -1), (-1, -1)):
            yield tr("wrong sign"), signs[0] * x, signs[1] * y
        yield tr("axes swapped"), y, x
    for factor in 10.0 ** np.array([-1, 1, -2, 2, -3, 3, -4, -5, -6]):
        for in_x, in_y in ((True, False), (False, True), (True, True)):
            if (off_x or not in_x) and (off_y or not in_y):
                yield tr("decimal mark or digit lost"), x * factor**in_x, y * factor**in_y
