"""The Python API on arrays in a plane: `isofield.fit`."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..algorithms.base.errors import InputError
from ..algorithms.base.grid import Grid
from ..algorithms.base.language import tr
from ..algorithms.base.memory import require_memory
from ..algorithms.base.monitor import Monitor, monitored, warn
from ..algorithms.base.samples import Estimate, Samples, Sites, Tile
from ..algorithms.catalog import METHODS, find, reading, shared
from ..algorithms.catalog.call import check_options
from ..algorithms.catalog.spec import Kind, Options
from ..algorithms.methods.fitting import fit_surface
from ..algorithms.methods.rendering import predict_chunked, render_tiled
from ..algorithms.methods.surface import Surface
from ..algorithms.points.duplicates import merge_duplicates
from ..algorithms.points.missing import without_codes

_SHARED = (*shared.WRAPPING, reading.MISSING_VALUES, reading.DUPLICATES, shared.SEED, shared.THREADS)


class Prediction(NamedTuple):
    """NaN where the method has no value. `std_error` is None unless asked for, of a method that has one."""

    values: np.ndarray
    std_error: np.ndarray | None


class FittedSurface:
    """A fitted method. `parameters` holds those used, by id, and `warnings` any reasons to doubt it."""

    def __init__(
        self, surface: Surface, sample_of_row: np.ndarray, threads: int | None, warnings: list[str]
    ) -> None:
        self._surface, self._sample_of_row, self._threads = surface, sample_of_row, threads
        self.parameters = dict(surface.summary.parameters)
        self.warnings = warnings

    def predict(
        self, x: ArrayLike, y: ArrayLike, std_error: bool = False, covariates: ArrayLike | None = None
    ) -> Prediction:
        """The exact formula at these points, in their shape."""
        try:
            east, north = np.broadcast_arrays(_numbers(x, "x"), _numbers(y, "y"))
        except ValueError:
            raise InputError(tr("x and y must be numbers of the same shape.")) from None
        extra = self._covariates(covariates, east.shape)
        sites = Sites(
            np.column_stack([east.ravel(), north.ravel()]),
            None if extra is None else extra.reshape(east.size, extra.shape[-1]),
        )
        with monitored(Monitor(self._threads)):
            estimate = predict_chunked(self._surface, sites, std_error)
        return _public(estimate.map(lambda part: part.reshape(east.shape)), std_error)

    def render(self, grid: Grid, std_error: bool = False, covariates: ArrayLike | None = None) -> Prediction:
        """Every cell, row 0 north, within 1e-4 of the data's range of `predict`."""
        if grid.width * grid.height > 1e8:
            cure = tr("Use larger cells, or let isofield.interpolate write the map tile by tile.")
            require_memory(8 * (1 + std_error) * grid.width * grid.height, cure)
        with monitored(Monitor(self._threads)):
            tile = Tile(grid, self._covariates(covariates, grid.shape))
            return _public(render_tiled(self._surface, tile, std_error), std_error)

    def leave_one_out(self) -> Prediction:
        """Each point, in the order given, from all the others. Points at one place are left out together."""
        with monitored(Monitor(self._threads)):
            estimate = self._surface.leave_one_out(np.arange(len(self._surface.samples)))
        return _public(estimate.map(lambda part: np.append(part, np.nan)[self._sample_of_row]), True)

    def _covariates(self, given: ArrayLike | None, shape: tuple[int, ...]) -> np.ndarray | None:
        own = self._surface.samples.covariates
        count = 0 if own is None else own.shape[1]
        covariates = None if given is None else _per_point(given, shape, "covariates")
        if count != (0 if covariates is None else covariates.shape[-1]):
            raise InputError(
                tr("Give as many covariates here as the surface was fitted with: {count}.", count=count)
            )
        return covariates


def fit(
    x: ArrayLike,
    y: ArrayLike,
    values: ArrayLike,
    method: str = "auto",
    *,
    covariates: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    **options: Any,
) -> FittedSurface:
    """Fit a method to points in a plane. Options are its parameter ids in lower case.

    `covariates` has a value, or a row of them, for each point. A point with a NaN, or with a code such as
    -9999 for its value, is left out.
    """
    declared = METHODS[find(method, methods_only=True).id]
    # Layers and fields have no meaning for arrays.
    own = [parameter for parameter in declared.parameters if parameter.kind not in (Kind.RASTER, Kind.FIELD)]
    checked = check_options([*own, *_SHARED], options)
    if weights is not None and all(parameter.id != "WEIGHT_FIELD" for parameter in declared.parameters):
        raise InputError(tr("This method takes no weights. Leave them out, or use leastsquaresspline."))
    with monitored(Monitor(checked["THREADS"])) as monitor:
        samples, sample_of_row = _samples(x, y, values, covariates, weights, checked)
        surface = fit_surface(declared, samples, checked)
        for text in surface.summary.warnings:
            warn(text)
    return FittedSurface(surface, sample_of_row, checked["THREADS"], monitor.warnings)


def _samples(
    x: ArrayLike,
    y: ArrayLike,
    values: ArrayLike,
    covariates: ArrayLike | None,
    weights: ArrayLike | None,
    options: Options,
) -> tuple[Samples, np.ndarray]:
    """The clean samples, and the one that each given point went into, or -1."""
    columns = [_numbers(x, "x"), _numbers(y, "y"), _numbers(values, "values")]
    shape = columns[0].shape
    if any(column.shape != shape for column in columns):
        raise InputError(tr("x, y and values must have the same length."))
    rows = Samples(
        np.column_stack([columns[0].ravel(), columns[1].ravel()]),
        without_codes(columns[2].ravel(), "values", options),
        None
        if covariates is None
        else _per_point(covariates, shape, "covariates").reshape(columns[0].size, -1),
        weights=None if weights is None else _per_point(weights, shape, "weights").ravel(),
    )
    parts = [part for part in (rows.points, rows.values, rows.covariates, rows.weights) if part is not None]
    usable = np.isfinite(np.column_stack(parts)).all(axis=1)
    if not usable.any():
        raise InputError(tr("There is no point with finite coordinates and a finite value."))
    if not usable.all():
        warn(
            tr("Points with a missing or infinite number are left out: {count}.", count=int((~usable).sum()))
        )
        rows = rows.take(usable)
    sample_of_row = np.full(len(usable), -1)
    circular = options["TRANSFORM"] == "direction"
    x, y, merged, groups = merge_duplicates(
        rows.points[:, 0], rows.points[:, 1], rows.values, options["DUPLICATES"], circular
    )
    sample_of_row[np.flatnonzero(usable)[groups.order]] = np.repeat(np.arange(len(merged)), groups.sizes)
    extras = (None if part is None else groups.merge(part) for part in (rows.covariates, rows.weights))
    return Samples(np.column_stack([x, y]), merged, next(extras), weights=next(extras)), sample_of_row


def _numbers(given: ArrayLike, name: str) -> np.ndarray:
    try:
        return (
            np.ma.asarray(given, dtype=np.float64).filled(np.nan)
            if np.ma.isMaskedArray(given)
            else np.asarray(given, dtype=np.float64)
        )
    except (TypeError, ValueError):
        raise InputError(tr("{name} must be numbers.", name=name)) from None


def _per_point(given: ArrayLike, shape: tuple[int, ...], name: str) -> np.ndarray:
    """An array of `shape` with one more axis."""
    array = _numbers(given, name)
    if array.shape == shape:
        return array[..., None]
    if array.shape[:-1] != shape:
        raise InputError(tr("{name} must have a value, or a row of them, for each point.", name=name))
    return array


def _public(estimate: Estimate, std_error: bool) -> Prediction:
    return Prediction(estimate.values, estimate.std_error if std_error else None)
