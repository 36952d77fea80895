"""Opens the user's rasters. What goes wrong with one is an `InputError` that names it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress

import numpy as np

from ..base.errors import InputError
from ..base.grid import Window
from ..base.language import tr
from ..base.monitor import note
from ..base.redaction import source_name
from ..base.sources import Raster
from ..crs.projection import defined_crs
from .backends import backend
from .dataset import Dataset, GdalError

# Usual NoData values that no terrain has, and the size of those of floats, such as -3.4e38 and 9.97e36.
_FILLS = (-9999.0, -32767.0, -32768.0, -99999.0, -2147483647.0, -2147483648.0)
_FLOAT_FILL = 1e30
_MOST_VARIABLES = 8


class ReaderPool:
    """Lends each dataset to one thread at a time. Kept open, it need not decode its blocks for every tile."""

    def __init__(self, keep_open: bool = False) -> None:
        self._keep_open = keep_open
        self._idle: dict[str, list[Dataset]] = defaultdict(list)

    def __reduce__(self) -> tuple:
        # In another process nobody would close the datasets.
        return ReaderPool, ()

    @contextmanager
    def borrow(self, raster: Raster) -> Iterator[Dataset]:
        if raster.held is not None:
            yield raster.held
            return
        idle = self._idle[raster.path]
        try:
            try:
                dataset = idle.pop()
            except IndexError:
                dataset = _open(raster.path)
            try:
                yield dataset
            finally:
                if self._keep_open:
                    idle.append(dataset)
                else:
                    dataset.close()
        except GdalError as error:  # Not chained: its text may hold a password.
            raise InputError(
                tr("The raster {path} cannot be read: {reason}", path=raster.path, reason=error)
            ) from None

    def close(self) -> None:
        for idle in self._idle.values():
            while idle:
                idle.pop().close()


def _open(path: str) -> Dataset:
    """Of a NetCDF file with one variable and those that describe it, such as its error: that variable."""
    dataset = backend().open_dataset(path)
    if dataset.count:
        return dataset
    sources = [source for key, source in dataset.tags("SUBDATASETS").items() if key.endswith("_NAME")]
    if len(sources) <= _MOST_VARIABLES and all(source.startswith("NETCDF:") for source in sources):
        ancillary = {name for source in sources for name in _ancillary_variables(source)}
        main = [source for source in sources if source.rpartition(":")[2] not in ancillary]
        if len(main) == 1:
            dataset.close()
            return backend().open_dataset(main[0])
    return dataset


def _ancillary_variables(source: str) -> list[str]:
    with closing(backend().open_dataset(source)) as variable:
        return variable.header(0).tags.get("ancillary_variables", "").split() if variable.count else []


@contextmanager
def open_raster(raster: Raster) -> Iterator[Dataset]:
    """The open dataset, which has a band and a place on the map."""
    with ReaderPool().borrow(raster) as dataset:
        if dataset.count == 0 and (first := dataset.tags("SUBDATASETS").get("SUBDATASET_1_NAME")):
            raise InputError(
                tr(
                    "The raster {path} has several variables. Name one, as in {example}.",
                    path=raster.path,
                    example=first,
                )
            )
        if dataset.count == 0 or not dataset.placement.is_known:
            raise InputError(
                tr(
                    "The raster {path} has no band with a position on the map. Georeference it, or name one "
                    "of its subdatasets.",
                    path=raster.path,
                )
            )
        yield dataset


def files_behind(raster: Raster) -> list[str]:
    """The tiles of a VRT, or a variable's file. One that can't be opened is refused later."""
    if raster.path.lower().endswith(".vrt") or raster.path.upper().startswith("NETCDF:"):
        with suppress(InputError), open_raster(raster) as dataset:
            return dataset.files()
    return []


def crs_of(raster: Raster, dataset: Dataset) -> str | None:
    crs = defined_crs(raster.crs or dataset.crs())
    # Most NetCDF files in degrees name no CRS.
    return "EPSG:4326" if crs is None and "degrees_east" in dataset.tags().values() else crs


def note_extra_bands(raster: Raster, dataset: Dataset) -> None:
    if dataset.count > 1:
        note(
            tr(
                "Only the first of the {count} bands of {path} is used.",
                count=dataset.count,
                path=raster.path,
            )
        )


def read_band(dataset: Dataset, band: int, window: Window | None = None) -> np.ndarray:
    """A band, counted from 0, in its real units, with NaN for NoData."""
    return read_bands(dataset, [band], window or dataset.whole)[0]


def read_bands(dataset: Dataset, bands: Sequence[int], window: Window) -> np.ndarray:
    cells = dataset.read_several(bands, window)
    _blank_fills(cells, dataset.path)
    scale, offset = np.array([dataset.scaling(band) for band in bands]).T[..., None, None]
    return cells * scale + offset if (scale != 1).any() or offset.any() else cells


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
                name=source_name(path),
            )
        )
    cells[fills] = np.nan
