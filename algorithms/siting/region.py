"""The area in which sites may lie."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.sources import Extent
from ..catalog.declaration import Space
from ..catalog.specs import GridSpec
from ..crs.projection import same_crs
from ..crs.working import WorkingCrs, choose_working_crs
from ..raster.areas import bounding, check_near_stations, extent_on_map, mask_on_map
from ..raster.mask import Mask, load_mask, read_geometries


@dataclass(frozen=True, eq=False)
class Region:
    """What lies inside `box`, in the map's CRS, and inside all the masks."""

    working: WorkingCrs
    box: Extent
    masks: tuple[Mask, ...]

    def inside(self, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """Those of the points, given as shares of the box, that are in the region: (n, 2) on the map."""
        box = self.box
        x, y = box.west + east * (box.east - box.west), box.south + north * (box.north - box.south)
        kept = np.isfinite(self.working.to_working(x, y, self.working.target_crs)).all(axis=1)
        for mask in self.masks:
            kept &= mask.contains(x, y, self.working.target_crs)
        return np.column_stack([x[kept], y[kept]])


def region_around(
    working: WorkingCrs, x: np.ndarray, y: np.ndarray, crs: str | None, spec: GridSpec
) -> Region:
    """MASK within EXTENT; without either, the box of the stations at `x`, `y`."""
    boxes, masks, extent = {}, [], spec.extent
    if spec.mask is not None:
        masks.append(load_mask(spec.mask, working, x, y, crs))
        boxes["MASK"] = mask_on_map(masks[0], working)
    if extent is not None:
        boxes["EXTENT"] = extent_on_map(extent, working)
        if extent.crs and extent.west < extent.east and not same_crs(extent.crs, working.target_crs):
            masks.append(Mask(shapely.box(extent.west, extent.south, extent.east, extent.north), extent.crs))
    for name, area in boxes.items():
        check_near_stations(name, area, working, x, y, crs)
    areas = list(boxes.values()) or [bounding(*working.to_target(x, y, crs))]
    box = Extent(
        max(area.west for area in areas),
        max(area.south for area in areas),
        min(area.east for area in areas),
        min(area.north for area in areas),
    )
    if box.west >= box.east or box.south >= box.north:
        raise InputError(
            tr("The area for the sites is empty. Give a MASK or an EXTENT; if both, they must overlap.")
        )
    return Region(working, box, tuple(masks))


def region_alone(spec: GridSpec) -> Region:
    """The region of a new network, whose outline stands in for the stations in choosing a CRS."""
    extent = spec.extent
    if spec.mask is not None:
        geometries, crs = read_geometries(spec.mask)
        x, y = shapely.get_coordinates(geometries).T
    elif extent is not None:
        x, y = np.array([extent.west, extent.east] * 2), np.repeat([extent.south, extent.north], 2)
        crs = extent.crs
    else:
        raise InputError(tr("Say where the sites may lie: give a MASK, an EXTENT, or stations as INPUT."))
    crs = crs or spec.target_crs
    return region_around(choose_working_crs(x, y, crs, spec, Space.DISTANCES), x, y, crs, spec)
