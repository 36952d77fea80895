"""The frame in which the parts of vectors are interpolated. It never depends on the map's projection."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .projection import LONLAT, compact_centre, is_on_earth, transform, wrap
from .working import WorkingCrs

# Stations lie round a pole if they are all beyond this latitude, and span this many degrees of longitude.
_POLAR_LATITUDE, _POLAR_SPAN = 55.0, 90.0


@dataclass(frozen=True)
class Compass:
    """True east and north, except round a pole, where one straight flow has every true bearing."""

    working: WorkingCrs | None = None
    # 1 round the north pole and -1 round the south pole. The frame is then a polar stereographic grid's.
    pole: int = 0

    @staticmethod
    def of(working: WorkingCrs, points: np.ndarray) -> Compass:
        if not is_on_earth(working.target_crs):
            return Compass()
        lon, lat = _degrees(working, points)
        is_polar = (lat > _POLAR_LATITUDE).all() or (lat < -_POLAR_LATITUDE).all()
        if is_polar and np.ptp(wrap(lon, compact_centre(lon, 360.0), 360.0)) > _POLAR_SPAN:
            return Compass(working, int(np.sign(lat[0])))
        return Compass()

    def turn_at(self, points: np.ndarray) -> np.ndarray:
        """The degrees that make a true bearing at these working points one of the frame."""
        if self.working is None:
            return np.zeros(len(points))
        return -self.pole * _degrees(self.working, points)[0]


def _degrees(working: WorkingCrs, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return transform(*working.from_working(points), working.target_crs, LONLAT)
