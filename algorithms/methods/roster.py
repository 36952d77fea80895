"""Every station of a series, and the work on their geometry that all its dates share."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from threading import Lock
from typing import Any, TypeVar

import numpy as np

from ..base.grid import cell_centres
from ..base.layers import Layers
from ..base.memory import usable_memory
from ..base.samples import Samples, Sites, Tile
from ..base.sources import Role

Kept = TypeVar("Kept")

_MOST_STATIONS = 800
_MOST_BYTES, _SHARE_OF_MEMORY = 1_200_000_000, 0.3
# Fewer places than this are quicker to solve than to look up.
_FEWEST_PLACES = 2000


class Roster:
    """It keeps what it is given until its room is used up. It travels to another process with no room."""

    def __init__(self, samples: Samples, room: int = 0) -> None:
        self.samples = samples
        self._rows = {point.tobytes(): row for row, point in enumerate(samples.points)}
        self._room = room
        self._kept: dict[Hashable, Any] = {}
        self._making: dict[Hashable, Lock] = {}
        self._lock = Lock()

    def __reduce__(self) -> tuple:
        return Roster, (self.samples,)

    @staticmethod
    def of(dates: Sequence[Samples]) -> Roster | None:
        """None where the stations are too many, or their covariates differ from date to date."""
        points, first = np.unique(np.vstack([date.points for date in dates]), axis=0, return_index=True)
        declared = dates[0].layers.declared
        if len(points) > _MOST_STATIONS or any(layer.dates for layer in declared):
            return None
        columns = zip(*(date.layers.values for date in dates))
        layers = Layers(declared, tuple(np.concatenate(column)[first] for column in columns))
        values = np.concatenate([date.values for date in dates])[first]
        samples = replace(
            dates[0], points=points, values=values, layers=layers, weights=None, groups=None, errors=None
        )
        roster = Roster(samples, min(_MOST_BYTES, int(_SHARE_OF_MEMORY * usable_memory())))
        return roster if all(roster.rows_of(date) is not None for date in dates) else None

    def rows_at(self, points: np.ndarray) -> np.ndarray:
        """-1 for a point that is no station of the roster."""
        return np.array([self._rows.get(point.tobytes(), -1) for point in points], np.int64)

    def rows_of(self, samples: Samples) -> np.ndarray | None:
        """None unless the roster has every one of them, with the same layers."""
        rows = self.rows_at(samples.points)
        if (rows < 0).any() or len(samples.layers) != len(self.samples.layers):
            return None
        pairs = zip(self.samples.layers.values, samples.layers.values)
        return rows if all(np.array_equal(own[rows], other, equal_nan=True) for own, other in pairs) else None

    def kept(self, key: Hashable, nbytes: int, make: Callable[[], Kept]) -> Kept | None:
        """What `make` gives, made once. None if there is no room for it."""
        with self._lock:
            if key not in self._making:
                if nbytes > self._room:
                    return None
                self._room -= nbytes
                self._making[key] = Lock()
        with self._making[key]:
            if key not in self._kept:
                self._kept[key] = make()
        return self._kept[key]


class Places:
    """Sites or a tile, for which a roster may keep what the next date will need again."""

    def __init__(self, where: Sites | Tile, roster: Roster | None = None) -> None:
        self.where = where
        self.shape = where.grid.shape if isinstance(where, Tile) else (len(where),)
        self.count = int(np.prod(self.shape))
        self.roster = roster if self.count >= _FEWEST_PLACES else None

    @cached_property
    def points(self) -> np.ndarray:
        return cell_centres(self.where.grid) if isinstance(self.where, Tile) else self.where.points

    def kept(self, name: Hashable, bytes_each: int, make: Callable[[], Kept]) -> Kept | None:
        if self.roster is None:
            return None
        return self.roster.kept((name, self._key), bytes_each * self.count, make)

    def kept_or_made(self, name: Hashable, bytes_each: int, make: Callable[[], Kept]) -> Kept:
        kept = self.kept(name, bytes_each, make)
        return make() if kept is None else kept

    @cached_property
    def _key(self) -> Hashable:
        layers = self.where.layers
        if isinstance(self.where, Tile):
            return self.where.grid, layers.checksum
        # Points of the user's may bring heights of their own.
        parts = (self.points, *layers.only(Role.HEIGHT).values)
        return layers.checksum, *(hash(part.tobytes()) for part in parts)
