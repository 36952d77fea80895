"""What sets Cressman, Barnes and Fast Barnes apart, and the passes that they all run."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import ClassVar

import numpy as np

from ...base.monitor import checkpoint
from .passes import BarnesPass, CressmanPass, FastBarnesPass, Pass
from .stations import StationIndex
from .weights import BOXES, DISC, GAUSSIAN, RIM, Residuals, Weight

# Koch's κ = 5.052 (2Δn/π)², as σ for a station spacing Δn of 1.
_KOCH_SIGMA = (5.052 / 2) ** 0.5 * 2 / math.pi
# Further than this many σ, a Gaussian weight is below 1e-12.
_GAUSSIAN_RADIUS = 7.5
_NODES_PER_SIGMA = 3.5


@dataclass(frozen=True)
class Plan:
    """The first pass's length (R or σ), the factor (SHRINK or GAMMA), the number of passes, and ε."""

    length: float
    factor: float
    passes: int
    damping: float = 0.0


class Scheme(ABC):
    pass_type: ClassVar[type[Pass]]
    length_id: ClassVar[str]
    factor_id: ClassVar[str]
    # The factors that tuning tries. The first is reported when there is one pass.
    factors: ClassVar[tuple[float, ...]]
    # Damped passes do best when they narrow as slowly as this.
    gentle_factor: ClassVar[float]
    # The length that suits a station spacing of 1, where tuning starts.
    start: ClassVar[float]
    # A place needs this many stations within `coverage` lengths.
    fewest: int = 1

    @property
    @abstractmethod
    def coverage(self) -> float:
        """How many first-pass lengths from a station the map goes."""

    @abstractmethod
    def length(self, plan: Plan, index: int) -> float:
        """R or σ of a pass, counted from 0."""

    @abstractmethod
    def _weight(self, length: float, first: bool) -> Weight: ...

    @abstractmethod
    def pair_radius(self, stations: StationIndex) -> float:
        """Within how many lengths every pair of stations has to be visited; 0 if a lattice spares that."""

    def describe(self, length: float) -> dict[str, float]:
        """A pass's length, for the sidecar."""
        return {self.length_id.lower(): length}

    def weight(self, plan: Plan, index: int, stations: StationIndex) -> Weight:
        # Beyond these lengths nothing changes any more, and arithmetic would overflow.
        length = min(max(self.length(plan, index), 1e-13 * stations.extent, 1e-100), 1e100)
        return self._weight(length, index == 0)._replace(damping=float(plan.damping))

    def run(
        self, plan: Plan, stations: StationIndex, residuals: np.ndarray
    ) -> Iterator[tuple[Pass, np.ndarray]]:
        """Each pass, with the change that it makes at the stations."""
        for index in range(plan.passes):
            checkpoint()
            step = self._pass(self.weight(plan, index, stations), stations, residuals, rough=False)
            # The last pass's change is only reported.
            change = step.at(stations.points, rough=index == plan.passes - 1)
            yield step, change
            residuals = residuals - change

    def corrections(
        self, plan: Plan, stations: StationIndex, residuals: np.ndarray, places: np.ndarray
    ) -> Iterator[np.ndarray]:
        """Each pass's rough correction at `places`, with no work done on a pass before it is asked for."""
        for index in range(plan.passes):
            checkpoint()
            step = self._pass(self.weight(plan, index, stations), stations, residuals, rough=True)
            yield step.at(places, rough=True)
            if index + 1 < plan.passes:
                residuals = residuals - step.at(stations.points, rough=True)

    def _pass(self, weight: Weight, stations: StationIndex, residuals: np.ndarray, rough: bool) -> Pass:
        masses = self.pass_type.masses(weight, stations, rough)
        return self.pass_type(weight, stations, Residuals(residuals, masses))


@dataclass(frozen=True)
class Cressman(Scheme):
    fewest: int = 1

    pass_type = CressmanPass
    length_id = "RADIUS"
    factor_id = "SHRINK"
    factors = (0.6, 0.45, 0.7)
    gentle_factor = 0.75
    start = 2.5 * _KOCH_SIGMA

    @property
    def coverage(self) -> float:
        return 1 - RIM

    def length(self, plan: Plan, index: int) -> float:
        return plan.length * plan.factor**index

    def _weight(self, length: float, first: bool) -> Weight:
        return Weight(DISC, length, length)

    def pair_radius(self, stations: StationIndex) -> float:
        return 1.0


class Barnes(Scheme):
    pass_type: ClassVar[type[Pass]] = BarnesPass
    length_id = "SIGMA"
    factor_id = "GAMMA"
    factors = (0.3, 0.2, 0.5)
    gentle_factor = 0.6
    start = _KOCH_SIGMA

    @property
    def coverage(self) -> float:
        return 3.5 * (1 + RIM)

    def length(self, plan: Plan, index: int) -> float:
        return plan.length * plan.factor ** (index / 2)

    def _weight(self, length: float, first: bool) -> Weight:
        return Weight(GAUSSIAN, length, _GAUSSIAN_RADIUS * length)

    def pair_radius(self, stations: StationIndex) -> float:
        return _GAUSSIAN_RADIUS if stations.on_globe else 0.0

    def describe(self, length: float) -> dict[str, float]:
        return {"sigma": length, "kappa": 2 * length * length}


@dataclass(frozen=True)
class FastBarnes(Barnes):
    convolutions: int

    pass_type = FastBarnesPass

    @property
    def coverage(self) -> float:
        # Fewer than four boxes may end short of 3.5 σ.
        blur = (len(box_profile(self.convolutions)) // 2 + 1) / _NODES_PER_SIGMA
        return min(super().coverage, blur)

    def _weight(self, length: float, first: bool) -> Weight:
        step = length / _NODES_PER_SIGMA
        profile = box_profile(self.convolutions)
        weight = Weight(BOXES, step, (len(profile) // 2 + 3) * math.sqrt(2) * step, profile)
        # Without the fade, a later pass would drop to 0 in one step at the square edge of a station's blur.
        return weight if first else weight._replace(fade=1e-3)


@cache
def box_profile(convolutions: int) -> np.ndarray:
    """A box blur applied n times, on the nodes, scaled like a Gaussian whose peak is 1.

    Its end nodes take the fraction that makes the variance σ², counting the 1/6 step² of bilinear spreading
    and the 1/3 of reading.
    """
    variance = (_NODES_PER_SIGMA**2 - 1 / 6 - 1 / 3) / convolutions
    half = int((math.sqrt(1 + 12 * variance) - 1) / 2)
    end = (2 * half + 1) * (variance - half * (half + 1) / 3) / (2 * ((half + 1) ** 2 - variance))
    box = np.array([end, *[1.0] * (2 * half + 1), end])
    profile = np.array([_NODES_PER_SIGMA * math.sqrt(2 * math.pi)])
    for _ in range(convolutions):
        profile = np.convolve(profile, box / box.sum())
    return profile
