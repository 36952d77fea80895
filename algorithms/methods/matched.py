"""Validation at the distances at which a map predicts, after Milà and others (2022).

Leave-one-out tests a method as far from the data as a station is from its neighbours. In towns or along
tracks that is far closer than the map's cells are. So stations are also left out in holes as wide as the
cells' own gaps, and each trial is weighted by the cells that it stands for: those nearby that are as far
from a station as it was.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ..base.monitor import checkpoint
from ..base.samples import Estimate, Geometry, Samples
from ..numerics.hull import hull_places
from ..numerics.neighbours import Neighbours, sample_rows
from ..numerics.parallel import parallel_map
from .contours import contour_levels, level_splits
from .surface import Split, Surface

# The constants below were tuned on DEMs and radar rain, sampled at random, in towns, along tracks and
# densely on one half.
PLACES = 1000
# Holes are needed once the places are this many times as far from a station as stations are from each other.
_UNEVEN = 1.6
_SINGLES = 1000
_MOST_HOLES = 200
_TESTS_PER_HOLE = 5
# A hole's radius over its place's distance. Its rim then stands for the places on the way in.
_HOLE_SIZE = 1.25
# The centres of two holes in one split are at least this many times the sum of their radii apart.
_HOLE_SPACING = 1.6
_FEWEST_LEFT = 8
# Each split is a new fit, so there are fewer where the stations are many: 10, and 2 at this many stations.
_MOST_SPLITS, _FEWEST_SPLITS = 10, 2
_STATIONS_FOR_FEWEST_SPLITS = 100_000
# A place is matched with so many trials. In that, e times the distance counts as much as this share of the
# map's width.
_MATCHES = 6
_WIDTH_PER_LOG_DISTANCE = 1.0
# Squared errors are taken to grow in proportion to the distance, but only this far from a trial's own.
_LEAST_FACTOR, _MOST_FACTOR = 0.5, 3.0
_STATIONS_SHARE = 1 / 3


class _Hole(NamedTuple):
    centre: np.ndarray
    radius: float


@dataclass(frozen=True, eq=False)
class MatchedTrials:
    """Stations left out singly and in splits, and the places that they are to stand for.

    Attributes
    ----------
    points : (n, axes) ndarray
        Of all the samples.
    places, place_distances : ndarray
        Cells of the map, and how far each is from its nearest station.
    singles : ndarray
        The rows that are left out one at a time.
    splits : tuple of Split
        Each tests some of the stations that it leaves out. Empty where the network is even.
    distances : ndarray
        For each of `rows`, how far its nearest remaining station is.
    whole_lines : bool
        Whether the samples are contour vertices, so that the splits leave out whole levels.
    """

    points: np.ndarray
    places: np.ndarray
    place_distances: np.ndarray
    singles: np.ndarray
    splits: tuple[Split, ...]
    distances: np.ndarray
    whole_lines: bool = False

    @property
    def rows(self) -> np.ndarray:
        """The tested sample of each trial: the singles, and then each split's."""
        return np.concatenate([self.singles, *(split.test for split in self.splits)])

    def of_splits(self, surface: Surface) -> Estimate:
        """The estimates of the trials that follow the singles."""
        if not self.splits:
            return Estimate(np.empty(0))
        return Estimate.join(parallel_map(surface.leave_out, self.splits))

    def estimate(self, surface: Surface) -> Estimate:
        """The estimate of every trial."""
        return Estimate.join([left_out_singly(surface, self.singles), self.of_splits(surface)])

    @property
    def is_even(self) -> bool:
        """Whether leave-one-out alone tests the map at its own distances."""
        return not self.splits

    def for_places(self, kept: np.ndarray) -> MatchedTrials:
        return replace(self, places=self.places[kept], place_distances=self.place_distances[kept])

    def without_idle(self) -> MatchedTrials:
        """Only the trials that stand for some place, which are quicker to run."""
        return self._only(self.weights() > 0)

    def fewer(self, count: int) -> MatchedTrials:
        """With only so many tests in the splits: those that stand for the most error."""
        alone = len(self.singles)
        if len(self.distances) - alone <= count:
            return self
        kept = np.ones(len(self.distances), bool)
        if self.whole_lines:  # Nothing else tests these, so the sample must be a fair one.
            kept[:] = np.isin(np.arange(len(kept)), sample_rows(len(kept), count))
        else:
            kept[alone + np.argsort((self.weights() * self.distances)[alone:], kind="stable")[:-count]] = (
                False
            )
        return self._only(kept)

    def with_first_splits(self, count: int) -> MatchedTrials:
        """Fewer fits, for a search that repeats them. The first splits hold the widest holes."""
        fewer = replace(self, splits=self.splits[:count])
        return replace(fewer, distances=self.distances[: len(fewer.rows)])

    def only_nearest(self) -> MatchedTrials:
        """Without the holes."""
        return self if self.whole_lines else self.with_first_splits(0)

    def _only(self, kept: np.ndarray) -> MatchedTrials:
        ends = np.cumsum([len(self.singles), *(len(split.test) for split in self.splits)])
        of_singles, *of_splits = np.split(kept, ends[:-1])
        splits = tuple(
            Split(split.train, split.test[own]) for split, own in zip(self.splits, of_splits) if own.any()
        )
        return replace(self, singles=self.singles[of_singles], splits=splits, distances=self.distances[kept])

    def weights(self, usable: np.ndarray | None = None) -> np.ndarray:
        """Σ weight · error² is the mean squared error to expect in the places. Only `usable` trials count."""
        weights = np.zeros(len(self.distances))
        trials = np.arange(len(weights)) if usable is None else np.flatnonzero(usable)
        if not len(trials) or not len(self.places):
            return weights
        # A place on a station has no distance to take the log of.
        wanted = np.maximum(self.place_distances, self.distances[trials].min())
        width = np.linalg.norm(np.ptp(self.places, axis=0)) or 1.0
        unit = _WIDTH_PER_LOG_DISTANCE * width
        of_trials = np.column_stack([self.points[self.rows[trials]] / unit, np.log(self.distances[trials])])
        of_places = np.column_stack([self.places / unit, np.log(wanted)])
        nearest = _tree(of_trials).query(of_places, min(_MATCHES, len(trials)))[1]
        matches = trials[nearest.reshape(len(wanted), -1)]
        factors = np.clip(
            self.place_distances[:, None] / self.distances[matches], _LEAST_FACTOR, _MOST_FACTOR
        )
        return np.bincount(matches.ravel(), factors.ravel(), len(weights)) / matches.size

    @property
    def share_beyond(self) -> float:
        """The share of the places that are so far from the stations that no trial speaks for them."""
        return float(np.mean(self.place_distances > _MOST_FACTOR * self.distances.max(initial=0)))


def tuning_cost(errors: np.ndarray, weights: np.ndarray, singles: int) -> float:
    """A geometric mean of the mean squared errors of the map and of the first trials, the `singles`.

    The gaps hold most of a map's error, which alone would be blind to the detail among close stations. A
    trial without an estimate counts as 0.
    """
    squares = np.where(np.isnan(errors), 0.0, errors**2)
    of_map = weights @ squares
    of_stations = squares[:singles].mean() if singles else of_map
    return float(of_map ** (1 - _STATIONS_SHARE) * of_stations**_STATIONS_SHARE)


def left_out_singly(surface: Surface, rows: np.ndarray) -> Estimate:
    """Leave-one-out where that is quick. Else the rows are left out a few at a time, far apart as a rule."""
    if not len(rows):
        return Estimate(np.empty(0))
    count = len(surface.samples)
    if len(rows) <= max(2 * surface.quick_rows, _MOST_SPLITS):
        return surface.leave_one_out(rows)
    folds = int(np.clip(_MOST_SPLITS * len(rows) / count, 1, _MOST_SPLITS))
    order = np.random.default_rng(0).permutation(len(rows))
    splits = [Split(np.delete(np.arange(count), test), test) for test in np.array_split(rows[order], folds)]
    return Estimate.join(parallel_map(surface.leave_out, splits)).map(lambda part: part[np.argsort(order)])


def matched_trials(
    samples: Samples, places: np.ndarray | None = None, singles: np.ndarray | None = None
) -> MatchedTrials:
    """Trials for a map of these `places`, or else of the stations' hull.

    Defaults are tuned for the hull, so that a place's value doesn't depend on the extent that was asked for.
    `singles` are rows to leave out one at a time; without them, a sample is taken. An uneven network adds
    the stations nearest to the places, which are the lonely ones that a plain sample would miss.
    """
    points = samples.points[:, :3]
    if places is None and samples.geometry is Geometry.PLANE_AND_AXES:
        flat = hull_places(points[:, :2], False, PLACES)
        places = np.column_stack([flat, points[_tree(points[:, :2]).query(flat)[1], 2]])
    places = hull_places(points, samples.on_globe, PLACES) if places is None else places
    index = Neighbours(points)
    nearest, distances = (part[:, 0] for part in index.nearest(places, 1))
    if (levels := contour_levels(samples, points)) is not None:
        splits = _sparing(level_splits(levels, nearest), samples.fixed)
        none = np.empty(0, np.int64)
        return MatchedTrials(points, places, distances, none, splits, _distances(points, splits), True)
    some = sample_rows(len(points), _SINGLES)
    singles = some if singles is None else singles
    splits = ()
    if (
        len(points) >= 2 * _FEWEST_LEFT
        and distances.mean() > _UNEVEN * index.others(some, 1).distances.mean()
    ):
        singles = np.union1d(singles, nearest)
        wide = distances > index.others(nearest, 1).distances[:, 0]
        splits = _hole_splits(points, points[nearest[wide]], _HOLE_SIZE * distances[wide])
    singles, splits = singles[~samples.fixed[singles]], _sparing(splits, samples.fixed)
    spacings = index.others(singles, 1).distances.min(axis=1, initial=np.inf)
    achieved = np.concatenate([spacings, _distances(points, splits)])
    return MatchedTrials(points, places, distances, singles, splits, achieved)


def _sparing(splits: tuple[Split, ...], fixed: np.ndarray) -> tuple[Split, ...]:
    """The splits with the `fixed` samples always kept."""
    if not fixed.any():
        return splits
    spared = (Split(np.union1d(train, np.flatnonzero(fixed)), test[~fixed[test]]) for train, test in splits)
    return tuple(split for split in spared if len(split.test))


def single_trials(samples: Samples, singles: np.ndarray) -> MatchedTrials:
    """Leave-one-out alone, which stands for no places."""
    points = samples.points
    spacings = Neighbours(points).others(singles, 1).distances.min(axis=1, initial=np.inf)
    return MatchedTrials(points, points[:0], np.empty(0), singles, (), spacings)


def _hole_splits(points: np.ndarray, centres: np.ndarray, radii: np.ndarray) -> tuple[Split, ...]:
    count = int(
        np.clip(_FEWEST_SPLITS * _STATIONS_FOR_FEWEST_SPLITS // len(points), _FEWEST_SPLITS, _MOST_SPLITS)
    )
    tree = _tree(points)
    splits = []
    for holes in _dealt(centres, radii, count):
        checkpoint()
        left = np.ones(len(points), bool)
        tests = []
        for hole in holes:
            inside = _inside(tree, hole, room=int(left.sum()) - _FEWEST_LEFT)
            left[inside] = False
            tests.append(
                inside[np.linspace(0, len(inside) - 1, min(len(inside), _TESTS_PER_HOLE)).astype(int)]
            )
        if not left.all():
            splits.append(Split(np.flatnonzero(left), np.unique(np.concatenate(tests))))
    return tuple(splits)


def _dealt(centres: np.ndarray, radii: np.ndarray, count: int) -> list[list[_Hole]]:
    """The holes in at most `count` groups, within which they keep apart. One that fits in none is dropped."""
    # Wide holes hold most of the error, and so mostly come first.
    order = np.argsort(-radii * np.random.default_rng(0).random(len(radii)))[:_MOST_HOLES]
    centres, radii = centres[order], radii[order]
    gaps = np.linalg.norm(centres[:, None] - centres, axis=2)
    clash = gaps < _HOLE_SPACING * (radii[:, None] + radii)
    alike = (gaps < radii / 2) & (np.abs(np.log(radii[:, None] / radii)) < 0.4)
    group = np.full(len(radii), -1)
    for hole in range(len(radii)):
        free = np.setdiff1d(np.arange(count), group[clash[hole]])
        if len(free) and not (group[alike[hole]] >= 0).any():
            group[hole] = free[0]
    return [
        [_Hole(centres[hole], radii[hole]) for hole in np.flatnonzero(group == number)]
        for number in range(group.max(initial=-1) + 1)
    ]


def _inside(tree: Any, hole: _Hole, room: int) -> np.ndarray:
    """The stations in a hole from its centre outwards, but no more than there is `room` to take away."""
    rows = np.array(tree.query_ball_point(hole.centre, hole.radius, return_sorted=True), np.int64)
    order = np.argsort(np.linalg.norm(tree.data[rows] - hole.centre, axis=1), kind="stable")
    return rows[order[: max(room, 0)]]


def _distances(points: np.ndarray, splits: tuple[Split, ...]) -> np.ndarray:
    """From each split's tests to its nearest training station."""
    each = parallel_map(
        lambda split: Neighbours(points[split.train]).nearest(points[split.test], 1).distances[:, 0], splits
    )
    return np.concatenate([np.empty(0), *each])


def _tree(points: np.ndarray) -> Any:
    from scipy.spatial import cKDTree

    return cKDTree(points, balanced_tree=False)
