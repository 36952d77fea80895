"""Ordinary cokriging: the samples' variable from its own readings and those of second variables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from ...base.language import tr
from ...base.monitor import Doubt, checkpoint
from ...base.samples import Estimate, Samples, Sites
from ...numerics.blas import single_threaded_blas
from ...numerics.kdtree import in_space
from ...numerics.neighbours import Nearest, Neighbours, spaced_rows
from ...numerics.patches import Patches, Root, divide
from ...numerics.rows import rows_by_key
from ...variogram.coregionalisation import Coregionalisation, JointReadings, Measured, fit_coregionalisation
from ..surface import Summary, Surface, Traits
from .cokriging_system import CokrigingSystem

# Up to so many readings, of all the variables together, are used at once.
MOST_GLOBAL = 1200
# A patch takes so many of each variable's nearest readings. It sees across gaps by so many more, thinned to
# each of these spacings in radii of its disc.
_NEAREST, _FURTHER, _SPACINGS = 48, 20, (0.35, 1.4)
_OVERLAP = 1.35
_CELLS_FOR_MEANS = 30
_WEAK_CORRELATION = 0.2


@dataclass(frozen=True, eq=False)
class Cokriging(Surface):
    """A cell has no reading of its own, so validation leaves out all that was measured at a station."""

    model: Coregionalisation
    secondaries: tuple[Measured, ...]
    # None where all the readings are used at once.
    patches: Patches | None

    quick_rows = 3000

    @property
    def traits(self) -> Traits:
        return Traits(has_std_error=True, unbiased=True)

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        sums = np.zeros((3 if std_error else 1, len(sites)))
        for _, system, places, weights in self._systems(sites.points):
            sums[:, places] += weights * system.solve(sites.points[places], std_error)
        return _as_estimate(sums)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        sums = np.zeros((3, len(rows)))
        for members, system, places, weights in self._systems(self.samples.points[rows]):
            sums[:, places] += weights * system.leave_places_out(np.searchsorted(members, rows[places]))
        return _as_estimate(sums)

    def refit(self, samples: Samples) -> Cokriging:
        """What was measured at a station that is gone goes with it."""
        gone = self.samples.points[~_are_among(self.samples.points, samples.points)]
        kept = [~_are_among(each.points, gone) for each in self.secondaries]
        secondaries = [
            Measured(each.name, each.points[rows], each.values[rows])
            for each, rows in zip(self.secondaries, kept)
        ]
        return cokrige(samples, secondaries, self.model, self.summary)

    def with_values(self, values: np.ndarray) -> Cokriging:
        return replace(self, samples=self.samples.with_values(values))

    def __getstate__(self) -> dict:
        return {name: value for name, value in vars(self).items() if name != "_whole"}

    @cached_property
    def _readings(self) -> JointReadings:
        return JointReadings.of([_primary(self.samples), *self.secondaries])

    @cached_property
    def _whole(self) -> CokrigingSystem:
        return CokrigingSystem(self.model, self._readings)

    @cached_property
    def _means(self) -> np.ndarray:
        """Of readings thinned evenly, so that clusters don't rule them."""
        spacing = np.linalg.norm(np.ptp(self._readings.points, axis=0)) / _CELLS_FOR_MEANS
        return np.array(
            [
                each.values[spaced_rows(each.points, spacing)].mean() if len(each.values) else 0.0
                for each in (_primary(self.samples), *self.secondaries)
            ]
        )

    def _systems(
        self, points: np.ndarray
    ) -> Iterator[tuple[np.ndarray, CokrigingSystem, np.ndarray, np.ndarray]]:
        """Each system with its readings' rows, the points that it reaches, and its shares in those."""
        if self.patches is None:
            yield np.arange(len(self._readings.values)), self._whole, np.arange(len(points)), np.ones(1)
            return
        placed = in_space(points)
        owners, cells = self.patches.touching(np.hstack([placed, placed]))
        weights = self.patches.weights(placed[owners], cells)
        weights /= np.bincount(owners, weights)[owners]
        with single_threaded_blas():
            for own in rows_by_key(cells):
                checkpoint()
                cell = cells[own[0]]
                members = self.patches.members[-1 - self.patches.links[cell]]
                members = np.unique(members[members >= 0])
                yield (
                    members,
                    CokrigingSystem(self.model, self._readings.take(members), self._means),
                    owners[own],
                    weights[own],
                )


def fit(samples: Samples, *, secondaries: Sequence[Measured]) -> Cokriging:
    model = fit_coregionalisation([_primary(samples), *secondaries])
    return cokrige(samples, secondaries, model, _summary(samples, secondaries, model))


def cokrige(
    samples: Samples, secondaries: Sequence[Measured], model: Coregionalisation, summary: Summary
) -> Cokriging:
    measured = [_primary(samples), *secondaries]
    patches = _patches(measured) if sum(len(each.values) for each in measured) > MOST_GLOBAL else None
    return Cokriging(samples, summary, model, tuple(secondaries), patches)


def _primary(samples: Samples) -> Measured:
    return Measured("", samples.points, samples.values)


def _are_among(points: np.ndarray, others: np.ndarray) -> np.ndarray:
    if not len(points) or not len(others):
        return np.zeros(len(points), bool)
    return Neighbours(others).nearest(points, 1).distances[:, 0] == 0


def _patches(measured: Sequence[Measured]) -> Patches:
    """A disc holds fewer places than a patch takes of each variable, so no reading in it is missed."""
    offsets = np.cumsum([0, *(len(each.values) for each in measured)])

    @cache
    def thinned(variable: int, spacing: float) -> tuple[np.ndarray, Neighbours]:
        points = measured[variable].points
        rows = spaced_rows(points, spacing) if spacing else np.arange(len(points))
        return offsets[variable] + rows, Neighbours(points[rows])

    def members(centres: np.ndarray, radius: float, _: Nearest) -> np.ndarray:
        columns = []
        for variable in np.flatnonzero(np.diff(offsets)):
            for spacing, count in ((0.0, _NEAREST), *((radius * each, _FURTHER) for each in _SPACINGS)):
                columns.append(np.full((len(centres), count), -1))
                if len(centres):
                    rows, index = thinned(variable, spacing)
                    found = rows[index.nearest(centres, count).indices]
                    columns[-1][:, : found.shape[1]] = found
        return np.hstack(columns)

    places = np.unique(np.vstack([each.points for each in measured]), axis=0)
    index = Neighbours(places)
    return divide(index, Root.around(index.points, places.shape[1], _OVERLAP), _NEAREST, members)


def _as_estimate(sums: np.ndarray) -> Estimate:
    if len(sums) == 1:
        return Estimate(sums[0])
    variance = np.maximum(sums[1], 0.0)
    return Estimate(sums[0], np.sqrt(variance), variance - 2 * sums[2])


def _summary(samples: Samples, secondaries: Sequence[Measured], model: Coregionalisation) -> Summary:
    deviations = np.sqrt(model.sills.diagonal())
    correlations = model.sills[0, 1:] / (deviations[0] * deviations[1:])
    entries = [
        {"name": each.name, "readings": len(each.values), "correlation": float(correlation)}
        for each, correlation in zip(secondaries, correlations)
    ]
    warnings, notes = [], []
    if np.abs(correlations).max() < _WEAK_CORRELATION:
        text = tr(
            "The second variables hardly go with FIELD (a correlation of {correlation:.2f} at most), so they "
            "add little or nothing. Use ordinarykriging or auto.",
            correlation=np.abs(correlations).max(),
        )
        warnings.append(Doubt("secondary_unrelated", text))
    if all(_are_among(each.points, samples.points).all() for each in secondaries):
        notes.append(
            tr(
                "The second variables were measured only where FIELD was, so they add little. Cokriging "
                "gains from points that have them alone."
            )
        )
    details = {"coregionalisation": {"secondary": entries, "structures": model.entries()}}
    return Summary(details=details, warnings=tuple(warnings), notes=tuple(notes))
