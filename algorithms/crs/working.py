"""Where a run measures its distances, and in which CRS it draws its map."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.monitor import warn
from ..base.samples import Geometry
from ..catalog.declaration import Space
from ..catalog.specs import GridSpec
from .checks import check_coordinates, check_target
from .planes import SCALE_TOLERANCE, centred_plane, outline_rows, scale_error, utm_zone, world_map
from .projection import (
    LONLAT,
    Pair,
    compact_centre,
    crs_name,
    geocentric,
    geodetic,
    is_geographic,
    is_on_earth,
    metres_per_unit,
    same_crs,
    short_crs,
    transform,
    unit_name,
    wrap,
    x_period,
)


@dataclass(frozen=True)
class WorkingCrs:
    """The stations' CRS, the map's, and the working space in which methods see both.

    Wherever a method takes a `crs`, None means that of the stations.
    """

    source_crs: str | None
    target_crs: str | None
    crs: str | None
    # Where distances are measured, for the log and the sidecar.
    description: str
    on_globe: bool = False
    # A lattice's working coordinates are its own, and so need not be metres.
    in_metres: bool = True
    # Where x repeats round the globe, it is kept within half a turn of these.
    target_centre: float = 0.0
    working_centre: float = 0.0

    @property
    def geometry(self) -> Geometry:
        return Geometry.GLOBE if self.on_globe else Geometry.PLANE

    def to_target(self, x: np.ndarray, y: np.ndarray, crs: str | None = None) -> Pair:
        """Coordinates on the map, which run on past the antimeridian if the stations do."""
        x, y = transform(x, y, crs or self.source_crs, self.target_crs)
        return wrap(x, self.target_centre, x_period(self.target_crs)), y

    def to_working(self, x: np.ndarray, y: np.ndarray, crs: str | None = None) -> np.ndarray:
        """(n, 2) points in the plane or (n, 3) on the globe; NaN where there is none."""
        x, y = transform(x, y, crs or self.source_crs, self.crs)
        if self.on_globe:
            points = geocentric(x, y)
        else:
            points = np.stack([wrap(x, self.working_centre, x_period(self.crs)), y], axis=-1)
            points *= self._scale
        points[~np.isfinite(points).all(axis=-1)] = np.nan
        return points

    def from_working(self, points: np.ndarray) -> Pair:
        """The map coordinates of points in the working plane."""
        if self.on_globe:
            return self.to_target(*geodetic(points), LONLAT)
        return self.to_target(points[:, 0] / self._scale, points[:, 1] / self._scale, self.crs)

    def to_metres(self, points: np.ndarray) -> np.ndarray:
        """Working points as ones whose straight distances are metres, which a lattice's may not be."""
        if self.in_metres:
            return points
        if is_on_earth(self.crs):
            return geocentric(*transform(points[..., 0], points[..., 1], self.crs, LONLAT))
        return points * metres_per_unit(self.crs)

    def working_grid(self, grid: Grid) -> Grid | None:
        """The same cells in the working plane, if they are a regular grid there."""
        if self.on_globe or not same_crs(self.target_crs, self.crs):
            return None
        ends = grid.x[[0, -1]]
        shifts = wrap(ends, self.working_centre, x_period(self.crs)) - ends
        if abs(shifts[1] - shifts[0]) > grid.cell_size:
            return None
        west, north, size = (
            self._scale * part for part in (grid.west + shifts[0], grid.north, grid.cell_size)
        )
        return Grid(west, north, size, grid.width, grid.height)

    @property
    def _scale(self) -> float:
        return metres_per_unit(self.crs) if self.in_metres else 1.0


def choose_working_crs(
    x: np.ndarray, y: np.ndarray, crs: str | None, spec: GridSpec, space: Space
) -> WorkingCrs:
    """The working CRS for stations at `x`, `y` in `crs`, for a method that needs `space`."""
    x, y = np.asarray(x, np.float64), np.asarray(y, np.float64)
    placed = np.isfinite(x) & np.isfinite(y)
    if not placed.any():
        raise InputError(tr("No station has a position. Check INPUT, X_FIELD and Y_FIELD."))
    x, y = x[placed], y[placed]
    source, target = _source_and_target(crs, spec.target_crs)
    outline = outline_rows(wrap(x, compact_centre(x, x_period(source)), x_period(source)), y)
    # Wrapping would hide a longitude that is far out of range.
    checked = np.union1d(outline, [x.argmin(), x.argmax()])
    check_coordinates(x[checked], y[checked], source)
    # A worldwide lattice may well be mapped for one region, in a CRS that can't show the rest.
    cut_out = space is Space.LATTICE and spec.has_area
    if source and target and not same_crs(source, target) and not cut_out:
        check_target(x[outline], y[outline], source, target)
    if is_on_earth(source):
        working = _working_crs_on_earth(
            *transform(x[outline], y[outline], source, LONLAT), source, target, space
        )
    else:
        working = _local_working_crs(source, target)
    if space is Space.LATTICE:
        description = tr("The lattice is interpolated along its own rows and columns.")
        working = WorkingCrs(source, working.target_crs, source, description, in_metres=False)

    def centre_in(other: str | None) -> float:
        period = x_period(other)
        return 0.0 if period is None else compact_centre(transform(x, y, source, other)[0], period)

    return replace(
        working, target_centre=centre_in(working.target_crs), working_centre=centre_in(working.crs)
    )


def _source_and_target(crs: str | None, asked: str | None) -> tuple[str | None, str | None]:
    source = short_crs(crs) if crs else None
    target = short_crs(asked) if asked else None
    if source is not None or target is None:
        return source, target
    warn(
        "crs_assumed",
        tr(
            "The stations have no CRS, so their coordinates are taken to be in the map's, {crs}. If they "
            "are in another, set SOURCE_CRS.",
            crs=crs_name(target),
        ),
    )
    return target, target


def _local_working_crs(source: str | None, target: str | None) -> WorkingCrs:
    """That of coordinates that are not tied to the Earth."""
    target = target or source
    if is_geographic(target):
        raise InputError(tr("Degrees on another body than the Earth need a projected TARGET_CRS."))
    description = tr("Distances are measured in the stations' own plane, in {unit}.", unit=unit_name(target))
    if target is not None:
        description = tr("Distances are measured in {crs}, in metres.", crs=crs_name(target))
    return WorkingCrs(source, target, target, description)


def _working_crs_on_earth(
    lon: np.ndarray, lat: np.ndarray, source: str | None, target: str | None, space: Space
) -> WorkingCrs:
    if target is None and not is_geographic(source):
        target = source
    target = target or utm_zone(lon, lat) or centred_plane(lon, lat) or world_map(lon)
    if space is Space.LATTICE:
        return WorkingCrs(source, target, source, "")
    if not is_geographic(target) and (error := scale_error(lon, lat, target)) <= SCALE_TOLERANCE:
        description = tr(
            "Distances are measured in the map's CRS, {crs}, and are true to {error:.2%} at the stations.",
            crs=crs_name(target),
            error=error,
        )
        return WorkingCrs(source, target, target, description)
    if (plane := centred_plane(lon, lat)) is not None:
        description = tr(
            "The map's CRS, {crs}, is not true to scale here. Distances are measured in a plane centred on "
            "the stations ({plane}), and are true to {error:.2%}.",
            crs=crs_name(target),
            plane=crs_name(plane),
            error=scale_error(lon, lat, plane),
        )
        return WorkingCrs(source, target, plane, description)
    if space is Space.PLANE:
        raise InputError(
            tr(
                "This method needs a plane, and the stations are spread too widely over the globe for any "
                "plane to keep their distances within 5%. Use a method that needs only distances, such as "
                "barnes, cressman, idw, nearest or ordinarykriging, or map one region at a time. If the "
                "stations should be close together, look for one with wrong coordinates."
            )
        )
    description = tr("The stations are too widely spread for a plane. Distances are chords of the globe.")
    return WorkingCrs(source, target, LONLAT, description, on_globe=True)
