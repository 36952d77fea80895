"""Classes at points, from a field, a raster or both; and rasters of classes that were given as numbers."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import note, warn
from ..base.redaction import source_name
from ..base.sources import NO_CLASS, Layer, Raster, Role
from ..crs.projection import transform
from ..io.raster_reading import crs_of, open_raster, read_band
from ..stations.readings import Positions, Readings
from ..tables.cells import listed
from ..tables.classes import is_code

_LEAST_AGREEMENT = 0.5
_WINDOW = 512
# So few whole numbers are classes. Up to so many are, if they lie in patches and don't step by one as
# heights do.
_FEW_CODES, _MOST_CODES = 12, 100


def with_classes(places: Readings | Positions, layer: Layer, sampled: np.ndarray) -> tuple[Layer, np.ndarray]:
    """The layer with its classes' names, and each place's own class or else the `sampled` one."""
    fields = [pair for pair in places.layers.only(Role.CLASSES) if pair[0].field == layer.field]
    if not fields:
        return layer, sampled
    field, own = fields[0]
    if not layer.class_numbers:
        layer = replace(layer, class_numbers=_matched(field, own, sampled))
    known, numbers = dict(layer.class_numbers), np.full(len(own), np.nan)
    for name, number in field.class_numbers:
        numbers[own == number] = known.get(name, number)
    if layer.raster is None:
        return layer, np.nan_to_num(numbers, nan=NO_CLASS) if field.class_numbers else numbers
    if isinstance(places, Readings):
        _compare(numbers, sampled, layer.name)
    return layer, np.where(np.isnan(numbers), sampled, numbers)


def _matched(field: Layer, own: np.ndarray, sampled: np.ndarray) -> tuple[tuple[str, float], ...]:
    """A raster knows no names, so each stands for the code that most of its stations lie on."""
    numbers, pairs = [], []
    for name, number in field.class_numbers:
        under = np.empty(0) if is_code(name) else sampled[(own == number) & np.isfinite(sampled)]
        codes, counts = np.unique(under, return_counts=True)
        numbers.append((name, float(codes[counts.argmax()]) if len(codes) else number))
        pairs += [f"{name} = {numbers[-1][1]:g}"] if len(codes) else []
    if pairs:
        note(
            tr(
                "Each name in “{field}” is taken as the raster's code under most of its stations: {pairs}.",
                field=field.name,
                pairs=listed(pairs, 30),
            )
        )
    return tuple(numbers)


def _compare(own: np.ndarray, sampled: np.ndarray, name: str) -> None:
    both = np.isfinite(own + sampled)
    if both.any() and (agreement := np.mean(own[both] == sampled[both])) < _LEAST_AGREEMENT:
        warn(
            "class_mismatch",
            tr(
                "“{field}” agrees with its raster at only {share:.0%} of the stations. Check that both use "
                "the same codes, and that CLASS_FIELDS are in the order of CLASS_COVARIATES.",
                field=name,
                share=agreement,
            ),
        )


def with_unknown_classes(readings: Readings) -> Readings:
    """A station without a class is kept, and counts as one of a rare class."""
    usable, values = readings.dropped == "", []
    for layer, own in readings.layers:
        if layer.role is Role.CLASSES:
            own = np.nan_to_num(own, nan=NO_CLASS)
            _tell_of_unknown(readings, layer, usable, own == NO_CLASS)
        values.append(own)
    return replace(readings, layers=Layers(readings.layers.declared, tuple(values)))


def _tell_of_unknown(readings: Readings, layer: Layer, usable: np.ndarray, unknown: np.ndarray) -> None:
    if usable.any() and unknown[usable].all():
        raise InputError(
            tr(
                "No station has a class of “{name}”. Check that its raster covers the stations and that both "
                "have the right CRS, or give the stations' own classes in CLASS_FIELDS.",
                name=layer.name,
            )
        )
    if names := readings.stations_under(unknown):
        warn(
            "station_without_class",
            tr(
                "Stations without a class of “{name}” take the mean of the classes ({count}): {names}.",
                name=layer.name,
                count=len(names),
                names=listed(names),
            ),
        )


def warn_if_classes(raster: Raster, readings: Readings) -> None:
    """A slope on codes takes forest, 3, to lie between town, 2, and water, 4."""
    placed = np.flatnonzero(np.isfinite(readings.x))
    if not len(placed):
        return
    middle = placed[[len(placed) // 2]]
    with open_raster(raster) as dataset:
        x, y = transform(readings.x[middle], readings.y[middle], readings.crs, crs_of(raster, dataset))
        centre = np.nan_to_num(dataset.placement.to_cells(x, y))[::-1, 0]
        starts = np.clip(centre - _WINDOW // 2, 0, np.maximum(np.array(dataset.shape) - _WINDOW, 0))
        rows, columns = (
            slice(int(start), min(int(start) + _WINDOW, side)) for start, side in zip(starts, dataset.shape)
        )
        cells = read_band(dataset, raster.band, (rows, columns))
    if _look_like_classes(cells):
        warn(
            "covariate_looks_like_classes",
            tr(
                "The raster {name} holds only a few whole numbers, like codes of classes, but a slope is "
                "fitted on them. If they are classes, give it in CLASS_COVARIATES instead of COVARIATES.",
                name=source_name(raster.path),
            ),
        )


def _look_like_classes(cells: np.ndarray) -> bool:
    """Two values are a mask, for which a slope is right."""
    known = cells[np.isfinite(cells)]
    if (known % 1).any() or not 3 <= (count := len(np.unique(known))) <= min(_MOST_CODES, len(known) / 4):
        return False
    steps = np.abs(np.concatenate([np.diff(cells, axis=axis).ravel() for axis in (0, 1)]))
    steps = steps[np.isfinite(steps)]
    return count <= _FEW_CODES or bool(
        (steps == 0).sum() > len(steps) / 2 and (steps > 1).sum() > (steps == 1).sum()
    )
