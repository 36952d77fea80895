"""Values from the user's rasters, read by window."""

from __future__ import annotations

import os

import numpy as np
from rasterio.enums import MaskFlags
from rasterio.io import DatasetReader
from rasterio.windows import Window

from ..base.errors import InputError
from ..base.language import tr
from ..base.memory import require_memory
from ..base.monitor import checkpoint, note
from ..base.sources import Raster
from ..points.projection import transform, wrap, x_period
from .opening import crs_of, note_extra_bands, open_raster

# The most cells a side that are read at once.
_WINDOW = 1024
# In cells. Rounding must not give weight to a NoData neighbour, nor push a point off the edge.
_SNAP = 1e-6
_BYTES_PER_NODE = 200
# Usual NoData values that no terrain has, and the size of those of floats, such as -3.4e38 and 9.97e36.
_FILLS = (-9999.0, -32767.0, -32768.0, -99999.0, -2147483647.0, -2147483648.0)
_FLOAT_FILL = 1e30


def sample_raster(raster: Raster, x: np.ndarray, y: np.ndarray, crs: str | None) -> np.ndarray:
    """The first band, bilinearly between cell centres; NaN outside the raster and in its NoData cells.

    Beside NoData and in the outer half cell, the neighbours that have values share the weight.
    """
    with open_raster(raster) as dataset:
        own_crs = crs_of(raster, dataset)
        return sample_dataset(dataset, *transform(x, y, crs, own_crs), x_period(own_crs))


def sample_dataset(dataset: DatasetReader, x: np.ndarray, y: np.ndarray, period: float | None) -> np.ndarray:
    """`sample_raster` at coordinates in the dataset's own CRS, in which x repeats after `period`."""
    forward, back = dataset.transform, ~dataset.transform
    middle = forward.c + (forward.a * dataset.width + forward.b * dataset.height) / 2
    east, north = wrap(x.ravel(), middle, period) - forward.c, y.ravel() - forward.f
    column, row = back.a * east + back.b * north - 0.5, back.d * east + back.e * north - 0.5
    inside = np.flatnonzero(
        (np.abs(column - (dataset.width - 1) / 2) <= dataset.width / 2 + _SNAP)
        & (np.abs(row - (dataset.height - 1) / 2) <= dataset.height / 2 + _SNAP)
    )
    closed = period is not None and abs(abs(forward.a) * dataset.width - period) < abs(forward.a) / 100
    column = column[inside] if closed else column[inside].clip(0, dataset.width - 1)
    row = row[inside].clip(0, dataset.height - 1)
    values = np.full(x.size, np.nan)
    for group in _by_window(column, row):
        checkpoint()
        values[inside[group]] = _bilinear(dataset, column[group], row[group], closed)
    return values.reshape(x.shape)


def _by_window(column: np.ndarray, row: np.ndarray) -> list:
    """Indices of the points, in groups that each need a bounded window."""
    if len(column) == 0:
        return []
    if max(np.ptp(column), np.ptp(row)) < _WINDOW:
        return [slice(None)]
    key = (row // _WINDOW) * 2**24 + column // _WINDOW
    order = np.argsort(key, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(key[order])) + 1)


def _bilinear(dataset: DatasetReader, column: np.ndarray, row: np.ndarray, closed: bool) -> np.ndarray:
    (left, across), (top, down) = _cell_and_fraction(column), _cell_and_fraction(row)
    first_column, first_row = int(left.min()), int(top.min())
    cells = _read_past_edges(
        dataset, (first_row, int(top.max()) + 2), (first_column, int(left.max()) + 2), closed
    )
    width, cells = cells.shape[1], cells.ravel()
    corner = (top - first_row) * width + (left - first_column)

    def blend(layer: np.ndarray) -> np.ndarray:
        upper, lower = (layer[at] * (1 - across) + layer[1:][at] * across for at in (corner, corner + width))
        return upper * (1 - down) + lower * down

    known = np.isfinite(cells)
    if known.all():
        return blend(cells)
    own_cell = corner + (across >= 0.5) + width * (down >= 0.5)
    return blend(np.where(known, cells, 0.0)) / np.where(known[own_cell], blend(known), np.nan)


def _cell_and_fraction(position: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    cell = np.floor(position + _SNAP)
    fraction = position - cell
    fraction[fraction < _SNAP] = 0.0
    return cell.astype(np.intp), fraction


def _read_past_edges(
    dataset: DatasetReader, rows: tuple[int, int], columns: tuple[int, int], closed: bool
) -> np.ndarray:
    """A window that may reach a cell too far: the edge repeats there, or a `closed` world begins again."""
    within = (rows[0], min(rows[1], dataset.height))
    start, stop = max(columns[0], 0), min(columns[1], dataset.width)
    last = dataset.width - 1
    spans = [(last, last + 1)] * (columns[0] < 0) + [(start, stop)]
    spans += [(0, 1) if closed else (last, last + 1)] * (columns[1] > stop)
    cells = np.hstack([_read(dataset, Window.from_slices(within, span)) for span in spans])
    return np.vstack([cells, cells[-1:]]) if rows[1] > within[1] else cells


def _read(dataset: DatasetReader, window: Window | None = None) -> np.ndarray:
    """The first band in its real units, with NaN for NoData."""
    cells = dataset.read([1], window=window, out_dtype=np.float64)[0]
    if MaskFlags.all_valid not in dataset.mask_flag_enums[0]:
        cells[dataset.read_masks([1], window=window)[0] == 0] = np.nan
    _blank_fills(cells, dataset.name)
    scale, offset = dataset.scales[0], dataset.offsets[0]
    return cells if (scale, offset) == (1, 0) else cells * scale + offset


def _blank_fills(cells: np.ndarray, path: str) -> None:
    """Clipping and converting often lose a raster's NoData tag, and one -9999 would bend the whole trend."""
    if np.fmin.reduce(cells, axis=None) > max(_FILLS) and np.fmax.reduce(cells, axis=None) < _FLOAT_FILL:
        return
    fills = np.isin(cells, _FILLS) | (np.abs(cells) >= _FLOAT_FILL)
    if np.isfinite(cells[fills]).any():
        note(
            tr(
                "The raster {name} holds a code such as -9999 or -32768 that it doesn't declare. It is taken "
                "as NoData.",
                name=os.path.basename(path),
            )
        )
    cells[fills] = np.nan


def read_lattice(raster: Raster) -> tuple[np.ndarray, np.ndarray, np.ndarray, str | None]:
    """x, y and value of each cell centre that has a value, and their CRS."""
    with open_raster(raster) as dataset:
        cure = tr("Clip INPUT_RASTER to the area that you need, or use GDAL's Warp for so large a raster.")
        require_memory(dataset.width * dataset.height * _BYTES_PER_NODE, cure)
        note_extra_bands(raster, dataset)
        cells, place, crs = _read(dataset), dataset.transform, crs_of(raster, dataset)
    row, column = np.nonzero(np.isfinite(cells))
    if len(row) == 0:
        raise InputError(tr("The raster {path} holds nothing but NoData.", path=raster.path))
    x = place.c + place.a * (column + 0.5) + place.b * (row + 0.5)
    y = place.f + place.d * (column + 0.5) + place.e * (row + 0.5)
    return x, y, cells[row, column], crs
