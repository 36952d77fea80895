"""Readings that share a place, merged so that the order of the rows changes nothing, to the last bit."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint
from ..tables.cells import listed

# Of a double's sixteen. A reprojection or an export to text changes the rest.
_SURE_DIGITS = 13


@dataclass(frozen=True, eq=False)
class Groups:
    """Entries gathered by key, in the order of the keys."""

    order: np.ndarray  # the entries, group after group
    starts: np.ndarray  # where each group begins in `order`

    @staticmethod
    def of(keys: np.ndarray) -> Groups:
        """The groups of these whole numbers, none below 0."""
        if len(keys) and keys.max() < 2 * len(keys):
            # Keys that fill their range and don't repeat need no sorting.
            slots = np.full(keys.max() + 1, -1)
            slots[keys] = np.arange(len(keys))
            if len(order := slots[slots >= 0]) == len(keys):
                return Groups(order, np.arange(len(keys)))
        order = np.argsort(keys)
        return Groups(order, np.flatnonzero(_changes(keys[order])))

    @cached_property
    def sizes(self) -> np.ndarray:
        return np.diff(self.starts, append=len(self.order))

    def least(self, values: np.ndarray) -> np.ndarray:
        ranked = values[self.order]
        return ranked if len(ranked) == len(self.starts) else np.minimum.reduceat(ranked, self.starts)

    def members(self, group: int) -> np.ndarray:
        return np.sort(self.order[self.starts[group] :][: self.sizes[group]])

    def merge(self, values: np.ndarray, how: str = "mean", circular: bool = False) -> np.ndarray:
        """One value, or row of values, for each group. NaN is passed over. `circular` values are degrees."""
        if values.ndim == 2:
            return np.column_stack([self.merge(column, how) for column in values.T])
        merged = values[self.order[self.starts]]
        sizes = self.sizes
        if (shared := sizes > 1).any():
            members = values[self.order[np.repeat(shared, sizes)]]
            merged[shared] = _reduce(members, sizes[shared], how, circular)
        return merged


def _reduce(values: np.ndarray, sizes: np.ndarray, how: str, circular: bool) -> np.ndarray:
    group = np.repeat(np.arange(len(sizes)), sizes)
    starts = np.cumsum(sizes) - sizes
    values = values[np.lexsort((values, group))]
    counts = np.maximum(np.add.reduceat(~np.isnan(values), starts, dtype=np.int64), 1)
    low, high = values[starts], values[starts + counts - 1]
    if how in ("minimum", "maximum"):
        return low if how == "minimum" else high
    if how == "commonest":
        runs = np.flatnonzero(_changes(group, values))
        longest_first = runs[np.lexsort((-np.diff(runs, append=len(values)), group[runs]))]
        return values[longest_first[_changes(group[longest_first])]]
    if circular:
        turns = np.radians(values)
        centre = np.degrees(np.arctan2(*(np.add.reduceat(part(turns), starts) for part in (np.sin, np.cos))))
        if how == "median":
            centre += _reduce((values - centre[group] + 180) % 360 - 180, sizes, how, False)
        return np.where(low == high, low, np.round(centre, 10) % 360)
    if how == "median":
        return (values[starts + (counts - 1) // 2] + values[starts + counts // 2]) / 2
    # Summing the excess over the least keeps equal readings exactly as they are.
    return low + np.add.reduceat(np.nan_to_num(values - low[group]), starts) / counts


def distinct_places(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each point's index among the places, sorted by x and then y, and the first point of each place."""
    # A long table repeats each place in a run of rows, of which only the first need be sorted.
    starts_run = _changes(x, y)
    heads = np.flatnonzero(starts_run)
    x, y = x[heads], y[heads]
    order = np.argsort(x)
    checkpoint()
    same_x = ~_changes(x[order])
    tied = np.flatnonzero(same_x | np.roll(same_x, -1))
    # Two plain sorts take half the time of one `lexsort`.
    keys = np.cumsum(~same_x)[tied] * len(tied)
    keys[np.argsort(y[order[tied]])] += np.arange(len(tied))
    order[tied] = order[tied][np.argsort(keys)]
    checkpoint()
    is_new = _changes(x[order], y[order])
    place = np.empty(len(order), dtype=np.int64)
    place[order] = np.cumsum(is_new) - 1
    return place[np.cumsum(starts_run) - 1], heads[
        Groups(order, np.flatnonzero(is_new)).least(np.arange(len(x)))
    ]


def settled_places(x: np.ndarray, y: np.ndarray, least_size: float = 0.0) -> tuple[np.ndarray, ...]:
    """Each point's index among the places, and their x and y. Points that only round-off parts are one place.

    Round-off is judged against a typical coordinate, which one wild one can't inflate, or `least_size`.
    """
    size = max(float(np.median(np.maximum(np.abs(x), np.abs(y)))), least_size, 1e-100)
    steps = 10.0 ** (_SURE_DIGITS - np.ceil(np.log10(size)))
    checkpoint()
    with np.errstate(over="ignore"):
        place, first = distinct_places(np.rint(x * steps), np.rint(y * steps))
    if all((axis[first][place] == axis).all() for axis in (x, y)):
        return place, x[first], y[first]
    groups = Groups.of(place)
    return place, groups.least(x), groups.least(y)


def _changes(*arrays: np.ndarray) -> np.ndarray:
    """Where an entry is the first, or differs from the one before in any of the arrays."""
    changed = np.arange(len(arrays[0])) == 0
    for array in arrays:
        changed[1:] |= array[1:] != array[:-1]
    return changed


def one_longitude(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The longitudes, with the least standing for all that name one place: 180 and -180, or any at a pole."""
    at_pole = np.abs(y) == 90
    if not len(x) or (np.ptp(x) < 360 - 1e-9 and not at_pole.any()):
        return x
    place, _ = distinct_places(np.where(at_pole, 0, np.round(x % 360, 9) % 360), y)
    return Groups.of(place).least(x)[place]


def refuse_duplicates(groups: Groups, row_numbers: np.ndarray) -> None:
    """Refuse if any group has several entries."""
    if (shared := np.flatnonzero(groups.sizes > 1)).size:
        raise InputError(
            tr(
                "Rows {rows} are at one place, and DUPLICATES is refuse. Places with repeated readings: "
                "{count}. Remove the repeats, or set DUPLICATES to mean, median, minimum or maximum.",
                rows=listed(row_numbers[groups.members(shared[0])]),
                count=len(shared),
            )
        )


def merge_duplicates(
    x: np.ndarray, y: np.ndarray, values: np.ndarray, how: str | None = "mean", circular: bool = False
) -> tuple[np.ndarray, np.ndarray, np.ndarray, Groups]:
    """x, y and values with one entry to a place, sorted by x and then y. All must be finite.

    `groups.merge(array)`, on the last result, averages covariates or weights in the same way.
    """
    place, first = distinct_places(x, y)
    groups = Groups.of(place)
    if how == "refuse":
        refuse_duplicates(groups, np.arange(1, len(x) + 1))
    return x[first] + 0.0, y[first] + 0.0, groups.merge(values + 0.0, how or "mean", circular), groups
