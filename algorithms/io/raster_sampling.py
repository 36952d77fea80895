"""Values from the user's rasters, read by window."""

from __future__ import annotations

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.memory import require_memory
from ..base.monitor import checkpoint
from ..base.sources import Raster
from ..crs.projection import transform, wrap, x_period
from ..numerics.rows import rows_by_key
from .dataset import Dataset
from .raster_reading import crs_of, note_extra_bands, open_raster, read_band

# The most cells a side that are read at once.
_WINDOW = 1024
# In cells. Rounding must not give weight to a NoData neighbour, nor push a point off the edge.
_SNAP = 1e-6
_BYTES_PER_NODE = 200


def sample_raster(raster: Raster, x: np.ndarray, y: np.ndarray, crs: str | None) -> np.ndarray:
    """The raster's band, bilinearly between cell centres; NaN outside the raster and in its NoData cells.

    Beside NoData and in the outer half cell, the neighbours that have values share the weight. A raster of
    classes gives the cell that a point lies in.
    """
    with open_raster(raster) as dataset:
        own_crs = crs_of(raster, dataset)
        return sample_dataset(
            dataset, *transform(x, y, crs, own_crs), x_period(own_crs), raster.band, raster.holds_classes
        )


def sample_bands(
    raster: Raster, x: np.ndarray, y: np.ndarray, crs: str | None, bands: np.ndarray
) -> np.ndarray:
    """`sample_raster` with a band for each point, or a column of bands for them all. Band -1 gives NaN."""
    with open_raster(raster) as dataset:
        own_crs = crs_of(raster, dataset)
        period = x_period(own_crs)
        x, y, bands = np.broadcast_arrays(*transform(x, y, crs, own_crs), bands)
        values = np.full(x.shape, np.nan)
        for group in rows_by_key(bands.ravel()):
            if (band := int(bands.flat[group[0]])) >= 0:
                values.flat[group] = sample_dataset(
                    dataset, x.flat[group], y.flat[group], period, band, raster.holds_classes
                )
    return values


def sample_dataset(
    dataset: Dataset, x: np.ndarray, y: np.ndarray, period: float | None, band: int = 0, nearest: bool = False
) -> np.ndarray:
    """`sample_raster` at coordinates in the dataset's own CRS, in which x repeats after `period`."""
    forward = dataset.placement
    middle = forward.c + (forward.a * dataset.width + forward.b * dataset.height) / 2
    column, row = (cell - 0.5 for cell in forward.to_cells(wrap(x.ravel(), middle, period), y.ravel()))
    inside = np.flatnonzero(
        (np.abs(column - (dataset.width - 1) / 2) <= dataset.width / 2 + _SNAP)
        & (np.abs(row - (dataset.height - 1) / 2) <= dataset.height / 2 + _SNAP)
    )
    closed = period is not None and abs(abs(forward.a) * dataset.width - period) < abs(forward.a) / 100
    column = column[inside] if closed else column[inside].clip(0, dataset.width - 1)
    row = row[inside].clip(0, dataset.height - 1)
    if nearest:
        column, row = np.floor(column + 0.5 + _SNAP) % dataset.width, np.floor(row + 0.5 + _SNAP)
    values = np.full(x.size, np.nan)
    for group in _by_window(column, row):
        checkpoint()
        values[inside[group]] = _bilinear(dataset, band, column[group], row[group], closed)
    return values.reshape(x.shape)


def _by_window(column: np.ndarray, row: np.ndarray) -> list:
    """Indices of the points, in groups that each need a bounded window."""
    if len(column) == 0:
        return []
    if max(np.ptp(column), np.ptp(row)) < _WINDOW:
        return [slice(None)]
    return rows_by_key((row // _WINDOW) * 2**24 + column // _WINDOW)


def _bilinear(dataset: Dataset, band: int, column: np.ndarray, row: np.ndarray, closed: bool) -> np.ndarray:
    left, x_fraction = _cell_and_fraction(column)
    top, y_fraction = _cell_and_fraction(row)
    first_column, first_row = int(left.min()), int(top.min())
    cells = _read_past_edges(
        dataset, band, (first_row, int(top.max()) + 2), (first_column, int(left.max()) + 2), closed
    )
    width = cells.shape[1]
    cells = cells.ravel()
    corner = (top - first_row) * width + (left - first_column)

    def blend(layer: np.ndarray) -> np.ndarray:
        upper, lower = (
            layer[at] * (1 - x_fraction) + layer[1:][at] * x_fraction for at in (corner, corner + width)
        )
        return upper * (1 - y_fraction) + lower * y_fraction

    known = np.isfinite(cells)
    if known.all():
        return blend(cells)
    own_cell = corner + (x_fraction >= 0.5) + width * (y_fraction >= 0.5)
    return blend(np.where(known, cells, 0.0)) / np.where(known[own_cell], blend(known), np.nan)


def _cell_and_fraction(position: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    cell = np.floor(position + _SNAP)
    fraction = position - cell
    fraction[fraction < _SNAP] = 0.0
    return cell.astype(np.intp), fraction


def _read_past_edges(
    dataset: Dataset, band: int, rows: tuple[int, int], columns: tuple[int, int], closed: bool
) -> np.ndarray:
    """A window up to one cell past the edge, which repeats there. A `closed` (global) raster wraps round."""
    within = (rows[0], min(rows[1], dataset.height))
    start, stop = max(columns[0], 0), min(columns[1], dataset.width)
    last = dataset.width - 1
    spans = [(start, stop)]
    if columns[0] < 0:
        spans.insert(0, (last, last + 1))
    if columns[1] > stop:
        spans.append((0, 1) if closed else (last, last + 1))
    cells = np.hstack([read_band(dataset, band, (slice(*within), slice(*span))) for span in spans])
    return np.vstack([cells, cells[-1:]]) if rows[1] > within[1] else cells


def read_lattice(raster: Raster) -> tuple[np.ndarray, np.ndarray, np.ndarray, str | None]:
    """x, y and value of each cell centre that has a value, and their CRS."""
    with open_raster(raster) as dataset:
        cure = tr("Clip INPUT_RASTER to the area that you need, or use GDAL's Warp for so large a raster.")
        require_memory(dataset.width * dataset.height * _BYTES_PER_NODE, cure)
        note_extra_bands(raster, dataset)
        cells = read_band(dataset, 0)
        place = dataset.placement
        crs = crs_of(raster, dataset)
    row, column = np.nonzero(np.isfinite(cells))
    if len(row) == 0:
        raise InputError(tr("The raster {path} holds nothing but NoData.", path=raster.path))
    x, y = place.to_map(column + 0.5, row + 0.5)
    return x, y, cells[row, column], crs
