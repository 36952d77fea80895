"""Wind: its speed as a plain value, and its direction from the east and north parts of its vector.

The mean of vectors that disagree is short, so it would give too little speed between them.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...base.errors import present
from ...base.grid import cell_centres
from ...base.samples import Estimate, Samples, Sites, Tile, Variable
from ...base.sources import Role
from ...crs.compass import Compass
from ..auto import blend
from ..surface import Split, Surface, Traits
from ..wrappers.direction import bearing
from ..wrappers.wrapper import Fitter, SameWhere, Where, Wrapper


@dataclass(frozen=True, eq=False)
class Wind(Wrapper):
    """`inner` is the speed. The samples' own layer is their direction, NaN where it is calm or variable."""

    compass: Compass
    # The blends of the two parts, on the stations that have a direction. Empty if fewer than two have.
    parts: tuple[Surface, ...]

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return _wind(samples, fit_inner, self.compass, [part.refit for part in self._templates])

    def with_values(self, values: np.ndarray) -> Surface:
        return self.refit(self.samples.with_values(values))

    def carry_over(self, samples: Samples) -> Surface:
        return _wind(
            samples, self.inner.carry_over, self.compass, [part.carry_over for part in self._templates]
        )

    def for_series(self, dates: Sequence[Surface]) -> Surface:
        winds = [date for date in dates if isinstance(date, Wind)]
        parts = tuple(
            part.for_series([wind.parts[number] for wind in winds if wind.parts])
            for number, part in enumerate(self._templates)
        )
        inner = self.inner.for_series([wind.inner for wind in winds])
        return replace(self, inner=inner, parts=parts or self.parts)

    def inward(self, where: SameWhere) -> SameWhere:
        return replace(where, layers=where.layers.without(Role.OWN))

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        if isinstance(where, Tile):
            points, parts = cell_centres(where.grid), [each.render(Tile(where.grid)) for each in self.parts]
        else:
            points, parts = where.points, [each.predict(Sites(where.points)) for each in self.parts]
        direction = self._direction(points, parts).reshape(estimate.values.shape)
        return _with_direction(estimate, direction)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """A station that has no direction is not scored for one."""
        has = np.isfinite(self.observed_companion)
        tested, direction = has[rows], np.full(len(rows), np.nan)
        if tested.any():
            parts = [part.leave_one_out((np.cumsum(has) - 1)[rows[tested]]) for part in self.parts]
            direction[tested] = self._direction(self.samples.points[rows[tested]], parts)
        return _with_direction(self.inner.leave_one_out(rows), direction)

    def leave_out(self, split: Split) -> Estimate:
        """Of the speed alone."""
        return self.inner.leave_out(split)

    @property
    def traits(self) -> Traits:
        return replace(self.inner.traits, companion="direction")

    @property
    def observed_companion(self) -> np.ndarray:
        return present(self.samples.layers.own)

    @property
    def _templates(self) -> tuple[Surface, ...]:
        """Parts that didn't vary have nothing to pass on."""
        return self.parts if all(np.ptp(part.samples.values) for part in self.parts) else ()

    def _direction(self, points: np.ndarray, parts: Sequence[Estimate]) -> np.ndarray:
        if not parts:
            return np.full(len(points), np.nan)
        east, north = (part.values.ravel().astype(float) for part in parts)
        return bearing(np.degrees(np.arctan2(east, north)) - self.compass.turn_at(points))


def fit(samples: Samples, fit_inner: Fitter, *, compass: Compass = Compass()) -> Surface:
    return _wind(samples, fit_inner, compass, [])


def _wind(samples: Samples, fit_speed: Fitter, compass: Compass, fit_parts: Sequence[Fitter]) -> Wind:
    speed = fit_speed(replace(samples, layers=samples.layers.without(Role.OWN)))
    blowing = samples.take(np.isfinite(present(samples.layers.own)))
    parts: tuple[Surface, ...] = ()
    if len(blowing) > 1:
        radians = np.radians(present(blowing.layers.own) + compass.turn_at(blowing.points))
        bare = Samples(
            blowing.points, blowing.values, geometry=blowing.geometry, variable=Variable(has_true_zero=False)
        )
        fits = fit_parts or [partial(blend.fit, outliers="keep")] * 2
        parts = tuple(
            fit(bare.with_values(blowing.values * along(radians)))
            for fit, along in zip(fits, (np.sin, np.cos))
        )
    return Wind(samples, speed.summary.adding({"never_negative": True}), speed, compass, parts)


def _with_direction(speed: Estimate, direction: np.ndarray) -> Estimate:
    """A calm has none."""
    values = np.maximum(speed.values, 0)
    return replace(speed, values=values, companion=np.where(values > 0, direction, np.nan))
