"""One finished tile: its cells as they are written, and their statistics."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.grid import Window
from ..methods.surface import Surface
from .target_grid import TargetGrid


@dataclass(frozen=True)
class BandStatistics:
    """Counts of cells, and ranges, which are None without a value."""

    valid: int = 0  # with a value
    inside: int = 0  # within the mask and MAX_DISTANCE
    clipped: int = 0  # changed by a bound
    minimum: float | None = None
    maximum: float | None = None
    error_minimum: float | None = None
    error_maximum: float | None = None

    def __add__(self, other: BandStatistics) -> BandStatistics:
        def extreme(choose: Callable, name: str) -> float | None:
            ends = (getattr(self, name), getattr(other, name))
            return choose((end for end in ends if end is not None), default=None)

        return BandStatistics(
            self.valid + other.valid,
            self.inside + other.inside,
            self.clipped + other.clipped,
            extreme(min, "minimum"),
            extreme(max, "maximum"),
            extreme(min, "error_minimum"),
            extreme(max, "error_maximum"),
        )


@dataclass(frozen=True, eq=False)
class TileJob:
    band: int  # from 0
    surface: Surface | None
    window: Window
    time: str | None = None  # ISO


@dataclass(frozen=True, eq=False)
class RenderedTile:
    """float32 cells with NaN for NoData; None where all are NoData."""

    band: int
    window: Window
    statistics: BandStatistics
    values: np.ndarray | None = None
    errors: np.ndarray | None = None
    companions: np.ndarray | None = None


def render_tile(target: TargetGrid, job: TileJob, std_error: bool) -> RenderedTile:
    estimate, wanted = target.render(job.surface, job.window, std_error, job.time)
    inside = int(np.count_nonzero(wanted))
    if estimate is None:
        return RenderedTile(job.band, job.window, BandStatistics(inside=inside))
    values, valid = _as_written(estimate.values, wanted)
    errors = None
    if std_error and estimate.std_error is not None:
        errors, _ = _as_written(estimate.std_error, valid)
    clipped = 0 if estimate.clipped is None else int(np.count_nonzero(estimate.clipped & valid))
    statistics = BandStatistics(
        int(np.count_nonzero(valid)), inside, clipped, *_range(values), *_range(errors)
    )
    companions = None if estimate.companion is None else _as_written(estimate.companion, valid)[0]
    return RenderedTile(job.band, job.window, statistics, values, errors, companions)


def _as_written(cells: np.ndarray, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The cells in float32, NaN where unwanted or infinite, and which have a value."""
    with np.errstate(over="ignore"):
        cells = cells.astype(np.float32, copy=False)
    valid = np.isfinite(cells) & wanted
    return (cells if valid.all() else np.where(valid, cells, np.float32(np.nan))), valid


def _range(cells: np.ndarray | None) -> tuple[float | None, float | None]:
    if cells is None or np.isnan(low := np.fmin.reduce(cells, axis=None)):
        return None, None
    return float(low), float(np.fmax.reduce(cells, axis=None))
