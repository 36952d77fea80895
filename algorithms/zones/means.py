"""Each zone's mean of a surface, with its 95% interval."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.samples import Z_95
from ..methods.auto.transforms import is_amount
from ..methods.rendering import predict_chunked
from ..methods.surface import Surface
from ..numerics.regions import Regions
from ..raster.tiles import BandStatistics
from .errors import ZoneErrors
from .nodes import Nodes

# Places predicted in the whole run. A long series gathers the cells into patches to keep within it.
_PLACES = 3_000_000
_FEWEST_PATCHES = 12
# Methods without a standard error are quicker, and their maps have steps and peaks that need more places.
_MORE_IF_ROUGH = 8


class BandMeans(NamedTuple):
    columns: dict[str, np.ndarray]
    # The area of each zone where the surface has a value.
    covered: np.ndarray
    cells: BandStatistics


class ZoneMeans:
    """The zones' geometry, made ready once for every date."""

    def __init__(
        self,
        cells: Nodes,
        dates: int,
        is_rough: bool,
        bounds: tuple[float, float],
        barriers: Regions | None = None,
    ) -> None:
        places = _PLACES * (_MORE_IF_ROUGH if is_rough else 1) / dates
        patches = max(int(places / cells.zone_count), _FEWEST_PATCHES)
        # The middle of a patch could lie across a barrier from some of its cells.
        fewer = cells.gathered if barriers is None else cells.thinned
        self._nodes = cells if dates == 1 or len(cells) <= places else fewer(patches)
        self._errors = ZoneErrors(cells, dates, barriers)
        self._bounds = bounds

    def of(self, surface: Surface, kriging: Surface | None, date: str) -> BandMeans:
        """`kriging` lends its errors. Any other surface errs by those, and by how far it lies from it."""
        nodes = self._nodes
        sites = nodes.sites_on(date)
        values = predict_chunked(surface, sites).values
        known = np.isfinite(values)
        mean = nodes.means(values)
        variance = np.full(len(mean), np.nan) if kriging is None else self._errors.variances(kriging, date)
        if kriging is not None and kriging is not surface:
            variance += (mean - nodes.means(predict_chunked(kriging, sites).values)) ** 2
        error = np.where(np.isnan(mean), np.nan, np.sqrt(variance))
        low, high = self._bounds
        floor = np.where(mean >= 0, max(low, 0.0), low) if is_amount(surface.samples) else low
        columns = {
            "mean": mean,
            "std_error": error,
            "lower": np.maximum(mean - Z_95 * error, floor),
            "upper": np.minimum(mean + Z_95 * error, high),
        }
        ends = (float(values[known].min()), float(values[known].max())) if known.any() else (None, None)
        cells = BandStatistics(int(known.sum()), len(values), 0, *ends)
        return BandMeans(columns, nodes.sums(nodes.areas * known), cells)
