"""Complex Lagrange interpolation: one polynomial through all the points, or small ones blended."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples, Sites
from ...numerics.neighbours import Nearest, Neighbours, sample_rows
from ...numerics.parallel import chunks
from ..surface import Summary, Surface, Traits, left_empty
from .complex_patches import ComplexPatches, build_patches, evaluate_patches

# A place blends the patches of this many nearest stations. The furthest sets the search radius.
_BLENDED = 12
_PATCH_SIZES = (3, 4, 5, 6, 7)
_USUAL_SIZE = 5
_LARGEST_PATCH = 20
_MOST_GLOBAL = 100
_TUNING_ROWS = 400
_CHUNK = 32_768


@dataclass(frozen=True, eq=False)
class GlobalLagrange(Surface):
    patches: ComplexPatches

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        only = np.zeros((len(sites), 1), np.int64)
        return Estimate(evaluate_patches(self.patches, sites.points, only, False)[:, 0])

    def refit(self, samples: Samples) -> Surface:
        return _refitted(samples, self.summary)


@dataclass(frozen=True, eq=False)
class LocalLagrange(Surface):
    """One patch for each station, on its nearest, blended by Franke–Little weights ((R − r)₊/(R r))²."""

    neighbours: Neighbours
    patches: ComplexPatches

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        values = np.empty(len(sites))
        for part in chunks(len(sites), _CHUNK):
            near = self.neighbours.nearest(sites.points[part], _BLENDED)
            values[part] = _blend(self.patches, sites.points[part], near)
        return Estimate(values)

    def refit(self, samples: Samples) -> Surface:
        return _refitted(samples, self.summary)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        size, correction = (self.summary.parameters[name] for name in ("NEIGHBOURS", "CORRECTION"))
        return Estimate(_left_out(self.samples, self.neighbours, rows, size, correction))

    @property
    def quick_rows(self) -> int:
        return 3000

    @property
    def traits(self) -> Traits:
        return Traits(linear=False)


def fit(samples: Samples, *, correction: str = "quadratic", neighbours: int | None = None) -> Surface:
    if neighbours == 0:
        return _fit_global(samples, correction)
    if neighbours is not None and min(neighbours, len(samples)) > _LARGEST_PATCH:
        raise InputError(
            tr(
                "A patch through more than {most} stations only oscillates. Lower NEIGHBOURS, or leave it "
                "empty.",
                most=_LARGEST_PATCH,
            )
        )
    index = Neighbours(samples.points)
    size = neighbours or _best_size(samples, index, correction)
    members = index.nearest(samples.points, size).indices
    patches = build_patches(samples.points, samples.values, members, correction)
    summary = Summary({"CORRECTION": correction, "NEIGHBOURS": size}, left_empty(NEIGHBOURS=neighbours))
    return LocalLagrange(samples, summary, index, patches)


def _refitted(samples: Samples, summary: Summary) -> Surface:
    used = summary.parameters
    return fit(samples, correction=used["CORRECTION"], neighbours=used["NEIGHBOURS"])


def _fit_global(samples: Samples, correction: str) -> Surface:
    if len(samples) > _MOST_GLOBAL:
        raise InputError(
            tr(
                "One polynomial through more than {most} points diverges beyond any use. Leave NEIGHBOURS "
                "empty for the local form.",
                most=_MOST_GLOBAL,
            )
        )
    patches = build_patches(samples.points, samples.values, np.arange(len(samples))[None], correction)
    surface = GlobalLagrange(samples, Summary({"CORRECTION": correction, "NEIGHBOURS": 0}), patches)
    low, high = samples.points.min(axis=0), samples.points.max(axis=0)
    probes = np.stack(np.meshgrid(*np.linspace(low, high, 21).T), axis=-1).reshape(-1, 2)
    drawn = surface.predict(Sites(probes)).values
    (lowest, highest) = patches.limits[0, 2:]
    if drawn.min() >= lowest and drawn.max() <= highest:
        return surface
    warning = Doubt(
        "polynomial_oscillates",
        tr("The polynomial oscillates far beyond the data. Leave NEIGHBOURS empty for the local form."),
    )
    return replace(surface, summary=surface.summary.adding(warnings=[warning]))


def _best_size(samples: Samples, neighbours: Neighbours, correction: str) -> int:
    """The usual size, unless another has a smaller leave-one-out error by more than noise."""
    rows = sample_rows(len(samples), _TUNING_ROWS)
    gaps = neighbours.others(rows, 1).distances
    # On a lattice, a node left out makes a hole unlike any that the map has, which favours small patches.
    if gaps.size == 0 or gaps.std() < 0.01 * gaps.mean():
        return _USUAL_SIZE
    errors = {
        size: np.nan_to_num(
            np.abs(_left_out(samples, neighbours, rows, size, correction) - samples.values[rows])
        )
        for size in _PATCH_SIZES
    }
    best = min(errors, key=lambda size: errors[size].mean())
    improvement = errors[_USUAL_SIZE] - errors[best]
    return best if improvement.mean() > 2 * improvement.std() / np.sqrt(len(rows)) else _USUAL_SIZE


def _left_out(
    samples: Samples, neighbours: Neighbours, rows: np.ndarray, size: int, correction: str
) -> np.ndarray:
    """Only the patches that a row's place blends are built again, each without that row."""
    predicted = np.full(len(rows), np.nan)
    for part in chunks(len(rows), _CHUNK // _BLENDED) if len(samples) > 1 and len(rows) else ():
        near = neighbours.others(rows[part], _BLENDED)
        members = neighbours.nearest(samples.points[near.indices.ravel()], size + 1).indices
        dropped = members == np.repeat(rows[part], near.indices.shape[1])[:, None]
        dropped[:, -1] |= ~dropped.any(axis=1)
        members = members[~dropped].reshape(len(members), -1)
        patches = build_patches(samples.points, samples.values, members, correction)
        own = Nearest(np.arange(len(members)).reshape(near.indices.shape), near.distances)
        predicted[part] = _blend(patches, samples.points[rows[part]], own)
    return predicted


def _blend(patches: ComplexPatches, points: np.ndarray, near: Nearest) -> np.ndarray:
    values = evaluate_patches(patches, points, near.indices, True)
    distances = np.maximum(near.distances, 1e-100)
    # Just beyond the furthest station, so that a place equally far from them all still has weights.
    search_radius = distances[:, -1:] * (1 + 1e-9) if distances.shape[1] == _BLENDED else np.inf
    weights = (1 / distances - 1 / search_radius) ** 2
    return (weights * values).sum(axis=1) / weights.sum(axis=1)
