"""What the global and the local form share: the parameters, and the handling of near-duplicate stations."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass, replace

import numpy as np

from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples
from ...numerics.neighbours import Neighbours
from ...numerics.parallel import chunks, parallel_map
from ..surface import Summary, Surface
from .basis import Basis

# A station is a twin if its nearest is within this share of the distance to its 12th nearest.
_TWIN_SHARE = 1e-3
_SURROUNDINGS = 12
# Enough for twins to act as their mean, and too little to smooth that mean noticeably.
_TWIN_SMOOTHING = 0.02
# Twins that differ by less than this share of the data's range give a note, not a warning.
_TWINS_AT_ODDS = 0.02


def twin_spacings(neighbours: Neighbours) -> np.ndarray:
    """For each twin the spacing of the stations around it, and 0 for the others."""

    def spacings(part: slice) -> np.ndarray:
        distances = neighbours.others(np.arange(part.start, part.stop), _SURROUNDINGS).distances
        return np.where(distances[:, 0] < _TWIN_SHARE * distances[:, -1], distances[:, -1] / 2, 0.0)

    if len(neighbours) == 1:
        return np.zeros(1)
    return np.concatenate(parallel_map(spacings, chunks(len(neighbours), 16384)))


def twin_smoothing(basis: Basis, spacings: np.ndarray) -> np.ndarray:
    """The least smoothing for each station. A smooth surface through twins that differ swings wildly."""
    return _TWIN_SMOOTHING * basis.change_over(spacings) * (basis.name != "linear")


@dataclass(frozen=True, eq=False)
class Setting:
    """All that a fit needs but the values. `smoothing` is in the units of the scaled kernel."""

    basis: Basis
    smoothing: float
    neighbours: Neighbours
    spacings: np.ndarray
    summary: Summary

    @property
    def diagonal(self) -> np.ndarray:
        return np.maximum(self.smoothing, twin_smoothing(self.basis, self.spacings))

    def spread(self, values: np.ndarray) -> float:
        """The values' range, kept above 0, of which tolerances are a share."""
        size = float(np.abs(values).max())
        return max(float(np.ptp(values)), size * (1e-9 if self.basis.degree >= 0 else 1)) or 1.0

    def moved_to(self, samples: Samples) -> tuple[Setting, np.ndarray | None]:
        """The setting of other samples and, if they are some of these, their rows here. Twins stay twins."""
        found = self.neighbours.nearest(samples.points, 1)
        neighbours = Neighbours(samples.points)
        rows = None if found.distances.any() else found.indices[:, 0]
        spacings = twin_spacings(neighbours) if rows is None else self.spacings[rows]
        return replace(self, neighbours=neighbours, spacings=spacings), rows

    def summarise(self, values: np.ndarray, ridges: np.ndarray) -> Summary:
        """The summary, telling of each way in which the system was regularised."""
        warnings: list[Doubt] = []
        notes: list[str] = []
        # Only smoothing beyond what the user gave is reported.
        asked = 0.0 if "SMOOTHING" in self.summary.tuned else self.smoothing
        twins = np.flatnonzero(twin_smoothing(self.basis, self.spacings) > asked)
        if len(twins):
            differences = np.abs(values[twins, None] - values[self.neighbours.others(twins, 1).indices])
            at_odds = differences.max(initial=0) > _TWINS_AT_ODDS * self.spread(values)
            text = tr(
                "{count} stations lie almost on top of another, so the system was regularised: the map "
                "passes between their values instead of through each. Merge them if they are one site.",
                count=len(twins),
            )
            if at_odds:
                warnings.append(Doubt("regularised", text))
            else:
                notes.append(text)
        if ridges.any():
            warnings.append(
                Doubt(
                    "regularised",
                    tr(
                        "The system was too ill-conditioned to solve, so it was regularised with up to "
                        "{amount:.2g} more SMOOTHING. Leave SHAPE and SMOOTHING empty, or choose another "
                        "KERNEL.",
                        amount=ridges.max() * self.basis.unit,
                    ),
                )
            )
        return self.summary.adding(warnings=warnings, notes=notes)


@dataclass(frozen=True, eq=False)
class RadialSurface(Surface):
    setting: Setting

    @abstractmethod
    def left_out_errors(self, rows: np.ndarray) -> np.ndarray:
        """Observed minus predicted, by Rippa's wᵢ / (A⁻¹)ᵢᵢ; NaN where that does not hold."""

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        values = self.samples.values[rows] - self.left_out_errors(rows)
        unsettled = ~np.isfinite(values)
        if unsettled.any():
            values[unsettled] = super().leave_one_out(rows[unsettled]).values
        return Estimate(values)
