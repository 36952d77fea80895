"""The area in which sites may lie."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.sources import Extent
from ..catalog.spec import Options, Space
from ..points.frame import Frame, choose_frame
from ..points.projection import same_crs
from ..raster.areas import bounding, check_near_stations, extent_on_map, mask_on_map
from ..raster.mask import Mask, load_mask, read_geometries


@dataclass(frozen=True, eq=False)
class Region:
    """What lies inside `box`, in the map's CRS, and inside all the masks."""

    frame: Frame
    box: Extent
    masks: tuple[Mask, ...]

    def inside(self, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """Those of the points, given as shares of the box, that are in the region: (n, 2) on the map."""
        box = self.box
        x, y = box.west + east * (box.east - box.west), box.south + north * (box.north - box.south)
        kept = np.isfinite(self.frame.to_working(x, y, self.frame.target_crs)).all(axis=1)
        for mask in self.masks:
            kept &= mask.contains(x, y, self.frame.target_crs)
        return np.column_stack([x[kept], y[kept]])


def region_around(frame: Frame, x: np.ndarray, y: np.ndarray, crs: str | None, options: Options) -> Region:
    """MASK within EXTENT; without either, the box of the stations at `x`, `y`."""
    boxes, masks, extent = {}, [], options["EXTENT"]
    if options["MASK"] is not None:
        masks.append(load_mask(options["MASK"], frame, x, y, crs))
        boxes["MASK"] = mask_on_map(masks[0], frame)
    if extent is not None:
        boxes["EXTENT"] = extent_on_map(extent, frame)
        if extent.crs and extent.west < extent.east and not same_crs(extent.crs, frame.target_crs):
            masks.append(Mask(shapely.box(extent.west, extent.south, extent.east, extent.north), extent.crs))
    for name, area in boxes.items():
        check_near_stations(name, area, frame, x, y, crs)
    areas = list(boxes.values()) or [bounding(*frame.to_target(x, y, crs))]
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
    return Region(frame, box, tuple(masks))


def region_alone(options: Options) -> Region:
    """The region of a new network, whose outline stands in for the stations in choosing a CRS."""
    extent = options["EXTENT"]
    if options["MASK"] is not None:
        geometries, crs = read_geometries(options["MASK"])
        x, y = shapely.get_coordinates(geometries).T
    elif extent is not None:
        x, y = np.array([extent.west, extent.east] * 2), np.repeat([extent.south, extent.north], 2)
        crs = extent.crs
    else:
        raise InputError(tr("Say where the sites may lie: give a MASK, an EXTENT, or stations as INPUT."))
    crs = crs or options["TARGET_CRS"]
    return region_around(choose_frame(x, y, crs, options, Space.DISTANCES), x, y, crs, options)
