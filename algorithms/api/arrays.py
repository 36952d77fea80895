"""The Python API on arrays in a plane: `isofield.fit`."""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..base.errors import InputError
from ..base.grid import Grid
from ..base.language import tr
from ..base.layers import Layers
from ..base.memory import require_memory
from ..base.monitor import Monitor, monitored, warn, warn_of
from ..base.samples import Estimate, Samples, Sites, Tile
from ..catalog import METHODS, find, reading, shared
from ..catalog.call import check_options
from ..catalog.declaration import Kind
from ..catalog.specs import ModelSpec, ReadingSpec, own_keywords, pick, reading_spec
from ..methods.fitting import fit_surface
from ..methods.rendering import predict_chunked, render_tiled
from ..methods.surface import Surface
from ..plausibility.verdicts import has_stragglers
from ..stations.duplicates import merge_duplicates
from ..tables.missing import without_codes
from ..validation.reading_doubts import ReadingDoubts
from .printing import describe

_ALWAYS_TESTED = 500
_SHARED = (*shared.WRAPPING, reading.MISSING_VALUES, reading.DUPLICATES, shared.SEED, shared.THREADS)


class Prediction(NamedTuple):
    """Estimates at points or in cells.

    Attributes
    ----------
    values : ndarray
        NaN where the method has no value.
    std_error : ndarray or None
        In the same shape. None unless it was asked for, of a method that has one.
    """

    values: np.ndarray
    std_error: np.ndarray | None


class FittedSurface:
    """A fitted method, as `isofield.fit` returns it.

    Attributes
    ----------
    parameters : dict
        Those that were used, given or chosen, by id.
    warnings : list of str
        Any reasons to doubt the fit.
    """

    def __init__(
        self,
        surface: Surface,
        sample_of_row: np.ndarray,
        threads: int | None,
        warnings: list[str],
        is_tested: bool,
    ) -> None:
        self._surface = surface
        self._sample_of_row = sample_of_row
        self._threads = threads
        self.parameters = dict(surface.summary.parameters)
        self._warnings = warnings
        self._is_tested = is_tested

    @cached_property
    def warnings(self) -> list[str]:
        if self._is_tested:
            return self._warnings
        with monitored(Monitor(self._threads)) as monitor:
            warn_of(_reading_doubts(self._surface.samples, self._sample_of_row).warnings())
        return [*monitor.warnings, *self._warnings]

    def __repr__(self) -> str:
        used = {name: value for name, value in self.parameters.items() if value is not None}
        return describe(f"FittedSurface of {len(self._surface.samples):,} points", used, self.warnings)

    def predict(
        self, x: ArrayLike, y: ArrayLike, std_error: bool = False, covariates: ArrayLike | None = None
    ) -> Prediction:
        """The exact formula at any points.

        Parameters
        ----------
        x, y : array_like
            Of one shape, which the result has too.
        std_error : bool
            Whether to compute the standard error.
        covariates : array_like, optional
            A value, or a row of them, for each point, if the surface was fitted with covariates.
        """
        try:
            east, north = np.broadcast_arrays(_numbers(x, "x"), _numbers(y, "y"))
        except ValueError:
            raise InputError(tr("x and y must be numbers of the same shape.")) from None
        layers = self._layers(covariates, east.shape).map(np.ravel)
        sites = Sites(np.column_stack([east.ravel(), north.ravel()]), layers)
        with monitored(Monitor(self._threads)):
            estimate = predict_chunked(self._surface, sites, std_error)
        return _public(estimate.map(lambda part: part.reshape(east.shape)), std_error)

    def render(self, grid: Grid, std_error: bool = False, covariates: ArrayLike | None = None) -> Prediction:
        """Every cell of a grid, with row 0 in the north, within 1e-4 of the data's range of `predict`.

        `std_error` and `covariates` are as for `predict`, with the covariates in the grid's shape.
        """
        if grid.width * grid.height > 1e8:
            cure = tr("Use larger cells, or let isofield.interpolate write the map tile by tile.")
            require_memory(8 * (1 + std_error) * grid.width * grid.height, cure)
        with monitored(Monitor(self._threads)):
            tile = Tile(grid, self._layers(covariates, grid.shape))
            return _public(render_tiled(self._surface, tile, std_error), std_error)

    def leave_one_out(self) -> Prediction:
        """Each point, in the order given, from all the others. Points at one place are left out together."""
        with monitored(Monitor(self._threads)):
            estimate = self._surface.leave_one_out(np.arange(len(self._surface.samples)))
        return _public(estimate.map(lambda part: np.append(part, np.nan)[self._sample_of_row]), True)

    def _layers(self, given: ArrayLike | None, shape: tuple[int, ...]) -> Layers:
        count = len(self._surface.samples.layers)
        covariates = None if given is None else _per_point(given, shape, "covariates")
        if count != (0 if covariates is None else covariates.shape[-1]):
            raise InputError(
                tr("Give as many covariates here as the surface was fitted with: {count}.", count=count)
            )
        return Layers.of_covariates(covariates)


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
    """Fit a method to points in a plane, with no files and no CRS.

    Parameters
    ----------
    x, y, values : array_like
        Of one shape. A point with a NaN, or with a code such as -9999 for its value, is left out.
    method : str
        An algorithm's id, such as "auto", "ordinarykriging", "barnes", "idw" or "rbf".
    covariates : array_like, optional
        A value, or a row of them, for each point, such as its height.
    weights : array_like, optional
        For "leastsquaresspline".
    **options
        The method's own parameters by their ids in lower case, such as `power` or `sigma`, with distances
        in the unit of `x` and `y`. Also `transform`, `minimum`, `maximum`, `lapse_rate`, `missing_values`,
        `duplicates`, `seed` and `threads`. What is left out is chosen from the data.

    Returns
    -------
    FittedSurface
        It can `predict` at points, `render` a `Grid`, and `leave_one_out`.

    Raises
    ------
    InputError
        For a mistake in the input. Its message names the cause and the cure.

    Examples
    --------
    >>> import isofield
    >>> surface = isofield.fit([0, 10, 0, 10], [0, 0, 10, 10], [1, 2, 3, 4], method="idw", power=2)
    >>> surface.predict([5], [5]).values
    array([2.5])
    >>> surface.render(isofield.Grid(west=0, north=10, cell_size=1, width=10, height=10)).values.shape
    (10, 10)
    """
    declared = METHODS[find(method, methods_only=True).id]
    # Layers and fields have no meaning for arrays.
    own = [parameter for parameter in declared.parameters if parameter.kind not in (Kind.RASTER, Kind.FIELD)]
    checked = check_options([*own, *_SHARED], options)
    if weights is not None and all(parameter.id != "WEIGHT_FIELD" for parameter in declared.parameters):
        raise InputError(tr("This method takes no weights. Leave them out, or use leastsquaresspline."))
    spec = reading_spec(checked)
    with monitored(Monitor(checked["THREADS"])) as monitor:
        rows = _rows(x, y, values, covariates, weights)
        samples, sample_of_row = _cleaned(rows.with_values(without_codes(rows.values, "values", spec)), spec)
        surface = fit_surface(declared, samples, pick(ModelSpec, checked, keywords=own_keywords(checked)))
        # Testing every reading takes longer than a quick method's whole map, so it may wait to be asked for.
        waits = len(samples) > _ALWAYS_TESTED and not (spec.circular or has_stragglers(samples.values))
        if not (spec.circular or waits):
            warn_of(_reading_doubts(samples, sample_of_row).warnings())
        warn_of(surface.summary.warnings)
    return FittedSurface(surface, sample_of_row, checked["THREADS"], monitor.warnings, is_tested=not waits)


def _reading_doubts(samples: Samples, sample_of_row: np.ndarray) -> ReadingDoubts:
    """A point is named by its index among those given."""
    used = np.flatnonzero(sample_of_row >= 0)
    row_of_sample = np.empty(len(samples), np.int64)
    row_of_sample[sample_of_row[used]] = used
    return ReadingDoubts(samples, row_of_sample, np.arange(len(samples)))


def _rows(
    x: ArrayLike, y: ArrayLike, values: ArrayLike, covariates: ArrayLike | None, weights: ArrayLike | None
) -> Samples:
    """The points as they were given, in one flat list."""
    east, north = _numbers(x, "x"), _numbers(y, "y")
    readings = _numbers(values, "values")
    if not east.shape == north.shape == readings.shape:
        raise InputError(tr("x, y and values must have the same length."))
    columns = None if covariates is None else _per_point(covariates, east.shape, "covariates")
    return Samples(
        np.column_stack([east.ravel(), north.ravel()]),
        readings.ravel(),
        Layers.of_covariates(columns).map(np.ravel),
        None if weights is None else _per_point(weights, east.shape, "weights").ravel(),
    )


def _cleaned(rows: Samples, spec: ReadingSpec) -> tuple[Samples, np.ndarray]:
    """The clean samples, and the one that each given point went into, or -1."""
    parts = [
        part for part in (rows.points, rows.values, *rows.layers.values, rows.weights) if part is not None
    ]
    usable = np.isfinite(np.column_stack(parts)).all(axis=1)
    if not usable.any():
        raise InputError(tr("There is no point with finite coordinates and a finite value."))
    if not usable.all():
        warn(
            "points_not_finite",
            tr("Points with a missing or infinite number are left out: {count}.", count=int((~usable).sum())),
        )
        rows = rows.take(usable)
    sample_of_row = np.full(len(usable), -1)
    x, y, merged, groups = merge_duplicates(
        rows.points[:, 0], rows.points[:, 1], rows.values, spec.duplicates, spec.circular
    )
    sample_of_row[np.flatnonzero(usable)[groups.order]] = np.repeat(np.arange(len(merged)), groups.sizes)
    weights = None if rows.weights is None else groups.merge(rows.weights)
    return Samples(np.column_stack([x, y]), merged, rows.layers.map(groups.merge), weights), sample_of_row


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
