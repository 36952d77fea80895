"""The gaps of an uneven network, where other candidates do best than between close stations."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.samples import Samples
from ...numerics.neighbours import Neighbours, sample_rows
from ...numerics.parallel import chunks
from ..matched import MatchedTrials

# From so many times the distance at which a gap begins, it is nothing else.
_WHOLE = 4.0
# It begins at this many times a station's offset from the centre of its neighbours, within these shares of
# their spacing. On a track the offset is next to nothing: leave-one-out says little of the land beside.
_PER_OFFSET, _EARLIEST, _LATEST = 1.5, 0.15, 1.0
# A power mean over the nearest few is nearly the least distance, but has no creases to show in a hillshade.
_NEAREST, _POWER = 6, 8
_PLACES_PER_CHUNK = 1 << 15
# Thinned stations are this share of the places' mean distance apart.
_THINNED_SPACING = 0.7


@dataclass(frozen=True, eq=False)
class Gaps:
    index: Neighbours
    # The usual distance between neighbours, and the furthest from them that leave-one-out speaks for.
    spacing: float
    reach: float

    def share(self, distances: np.ndarray) -> np.ndarray:
        """How far into a gap a place is at this distance from the stations, smoothly from 0 to 1."""
        along = np.log(np.clip(distances / self.reach, 1, _WHOLE)) / np.log(_WHOLE)
        return along**2 * (3 - 2 * along)

    def share_if_left_out(self, distances: np.ndarray) -> np.ndarray:
        """The same for stations, which as a rule lie between their neighbours."""
        return self.share(distances * (self.reach / self.spacing))

    def share_at(self, points: np.ndarray) -> np.ndarray:
        shares = np.empty(len(points), np.float32)
        for part in chunks(len(points), _PLACES_PER_CHUNK):
            distances = self.index.nearest(points[part], _NEAREST).distances
            closeness = (self.reach / np.maximum(distances, self.reach / 10)) ** _POWER
            shares[part] = self.share(self.reach * closeness.sum(axis=1) ** (-1 / _POWER))
        return shares


def find_gaps(trials: MatchedTrials) -> Gaps | None:
    """None where one set of weights serves the whole map."""
    if trials.is_even or trials.whole_lines:
        return None
    index = Neighbours(trials.points)
    rows = sample_rows(len(index), 1000)
    nearest, distances = index.others(rows, _NEAREST)
    spacing = float(distances[:, 0].mean())
    offset = np.median(np.linalg.norm(trials.points[nearest].mean(axis=1) - trials.points[rows], axis=1))
    return Gaps(index, spacing, float(np.clip(_PER_OFFSET * offset, _EARLIEST * spacing, _LATEST * spacing)))


def thinned(samples: Samples, trials: MatchedTrials) -> Samples:
    """One station in each square about as wide as the gaps. Close pairs would settle a variogram alone."""
    cells = np.floor(trials.points / (_THINNED_SPACING * trials.place_distances.mean()))
    return samples.take(np.sort(np.unique(cells, axis=0, return_index=True)[1]))
