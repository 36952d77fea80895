"""TRANSFORM=direction: interpolate the east and north parts of a unit vector, and take its bearing."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples, Sites, Tile
from ..surface import Split, Surface, Traits
from .wrapper import Fitter

# The standard deviation of a bearing about which nothing is known.
_UNIFORM_SPREAD = 180 / np.sqrt(3)
# Closer to 360 than float32 tells apart, a bearing is 0.
_FULL_TURN = 360 - 5e-5
# A vector whose squared length is below this has no direction.
_CANCELLED = 1e-12


@dataclass(frozen=True, eq=False)
class Directional(Surface):
    east: Surface
    north: Surface

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._bearing(lambda part: part.predict(sites, std_error))

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._bearing(lambda part: part.render(tile, std_error))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self._bearing(lambda part: part.leave_one_out(rows))

    def leave_out(self, split: Split) -> Estimate:
        return self._bearing(lambda part: part.leave_out(split))

    def refit(self, samples: Samples) -> Surface:
        east, north = _parts(samples)
        return _joined(samples, self.east.refit(east), self.north.refit(north))

    def carry_over(self, samples: Samples) -> Surface:
        east, north = _parts(samples)
        return _joined(samples, self.east.carry_over(east), self.north.carry_over(north))

    def for_readings(self) -> Surface:
        return replace(self, east=self.east.for_readings(), north=self.north.for_readings())

    def own_splits(self) -> tuple | None:
        return self.east.own_splits()

    @property
    def quick_rows(self) -> int:
        return self.east.quick_rows

    @property
    def traits(self) -> Traits:
        return replace(self.east.traits, linear=False, unbiased=False, quantity="direction")

    def _bearing(self, estimate: Callable[[Surface], Estimate]) -> Estimate:
        east, north = (
            estimate(part).map(lambda array: array.astype(float)) for part in (self.east, self.north)
        )
        degrees = bearing(np.degrees(np.arctan2(east.values, north.values)))
        if east.std_error is None or north.std_error is None:
            return Estimate(degrees)
        across = np.hypot(north.values * east.std_error, east.values * north.std_error)
        length_squared = np.maximum(east.values**2 + north.values**2, _CANCELLED)
        error = np.minimum(np.degrees(across / length_squared), _UNIFORM_SPREAD)
        # Where opposite winds cancel, the bearing could be any.
        return Estimate(degrees, np.where(length_squared == _CANCELLED, _UNIFORM_SPREAD, error))


def bearing(degrees: np.ndarray) -> np.ndarray:
    """Any angles, from 0 up to 360."""
    degrees = degrees % 360
    return np.where(degrees > _FULL_TURN, 0.0, degrees)


def fit_directional(samples: Samples, fit_inner: Fitter) -> Surface:
    """Both parts share the parameters tuned on the one that varies more, or the bearing would be bent."""
    east, north = _parts(samples)
    if east.values.var() >= north.values.var():
        leader = fit_inner(east)
        return _joined(samples, leader, leader.carry_over(north), leader)
    leader = fit_inner(north)
    return _joined(samples, leader.carry_over(east), leader, leader)


def _parts(samples: Samples) -> tuple[Samples, Samples]:
    radians = np.radians(samples.values)
    # An error in the angle is shared by the two parts.
    errors = None if samples.errors is None else np.radians(samples.errors) / np.sqrt(2)
    samples = replace(samples, variable=replace(samples.variable, has_true_zero=False), errors=errors)
    return samples.with_values(np.sin(radians)), samples.with_values(np.cos(radians))


def _joined(samples: Samples, east: Surface, north: Surface, leader: Surface | None = None) -> Surface:
    summary = (leader or east).summary.adding(details={"transform": "direction"})
    beyond = np.flatnonzero(np.abs(samples.values) > 360)
    if len(beyond):
        warning = Doubt(
            "directions_beyond_360",
            tr(
                "Directions beyond 360° ({count}) are used as angles. If they are codes for calm or variable "
                "wind, list them in MISSING_VALUES.",
                count=len(beyond),
            ),
            beyond,
        )
        summary = summary.adding(warnings=[warning])
    return Directional(samples, summary, east, north)
