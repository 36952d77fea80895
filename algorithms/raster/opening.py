"""Opens the user's rasters. What goes wrong with one is an `InputError` that names it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import rasterio
from rasterio.errors import RasterioError, RasterioIOError
from rasterio.io import DatasetReader

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note
from ..base.sources import Raster
from ..points.projection import defined_crs


class ReaderPool:
    """Lends each dataset to one thread at a time. Kept open, it need not decode its blocks for every tile."""

    def __init__(self, keep_open: bool = False) -> None:
        self._keep_open = keep_open
        self._idle: dict[str, list[DatasetReader]] = defaultdict(list)

    def __reduce__(self) -> tuple:
        # In another process nobody would close the datasets.
        return ReaderPool, ()

    @contextmanager
    def borrow(self, raster: Raster) -> Iterator[DatasetReader]:
        idle = self._idle[raster.path]
        try:
            with rasterio.Env():
                try:
                    dataset = idle.pop()
                except IndexError:
                    dataset = rasterio.open(raster.path)
                try:
                    yield dataset
                finally:
                    if self._keep_open:
                        idle.append(dataset)
                    else:
                        dataset.close()
        except (RasterioError, RasterioIOError) as error:  # Unrelated before rasterio 1.4.
            reason = error.__cause__ or error
            raise InputError(
                tr("The raster {path} cannot be read: {reason}", path=raster.path, reason=reason)
            ) from error

    def close(self) -> None:
        for idle in self._idle.values():
            while idle:
                idle.pop().close()


@contextmanager
def open_raster(raster: Raster) -> Iterator[DatasetReader]:
    """The open dataset, which has a band and a place on the map."""
    with ReaderPool().borrow(raster) as dataset:
        if dataset.count == 0 or dataset.transform.is_identity or dataset.transform.is_degenerate:
            raise InputError(
                tr(
                    "The raster {path} has no band with a position on the map. Georeference it, or name one "
                    "of its subdatasets.",
                    path=raster.path,
                )
            )
        yield dataset


def files_behind(raster: Raster) -> list[str]:
    """The tiles of a virtual raster. One that can't be opened is refused later, with the reason."""
    if raster.path.lower().endswith(".vrt"):
        with suppress(InputError), open_raster(raster) as dataset:
            return dataset.files
    return []


def crs_of(raster: Raster, dataset: DatasetReader) -> str | None:
    return defined_crs(raster.crs or (dataset.crs.to_wkt(version="WKT2_2019") if dataset.crs else None))


def note_extra_bands(raster: Raster, dataset: DatasetReader) -> None:
    if dataset.count > 1:
        note(
            tr(
                "Only the first of the {count} bands of {path} is used.",
                count=dataset.count,
                path=raster.path,
            )
        )
