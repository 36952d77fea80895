"""A call's values, split by the step that needs them. A field is filled by the parameter of the same name.

What no spec takes is an algorithm's own, and goes by keyword to its pipeline or to its method's `fit`.
"""

from __future__ import annotations

import dataclasses
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from itertools import zip_longest
from typing import Any, TypeVar

from ..base.errors import InputError
from ..base.language import tr
from ..base.sources import Extent, Layer, Raster, Role, covariate_role
from .declaration import Values

Spec = TypeVar("Spec")


@dataclass(frozen=True)
class ReadingSpec:
    """Where the readings are, and how their tables are read."""

    input: Any = None
    input_raster: Raster | None = None
    field: str | None = None
    extra_fields: tuple[str, ...] = ()
    x_field: str | None = None
    y_field: str | None = None
    source_crs: str | None = None
    stations: Any = None
    station_field: str | None = None
    time_field: str | None = None
    date_order: str = "auto"
    missing_values: str | None = None
    non_detects: str = "auto"
    detection_limit: float | None = None
    decimal: str = "auto"
    encoding: str | None = None
    degree_format: str = "auto"
    duplicates: str = "mean"
    flag_field: str | None = None
    good_flags: str | None = None
    units: str | None = None
    weight_field: str | None = None
    error_field: str | None = None
    fill_gaps: bool = False
    group_field: str | None = None
    covariate_fields: tuple[str, ...] = ()
    lines: Any = None
    lines_field: str | None = None
    edge_value: float | None = None
    breaklines: Any = None
    class_fields: tuple[str, ...] = ()
    # Whether the readings are compass directions, which average round the circle.
    circular: bool = False
    # For a map of probabilities, the threshold of FIELD and of each of EXTRA_FIELDS.
    cutoffs: tuple[float, ...] = ()

    @property
    def text_fields(self) -> list[str]:
        """The fields whose cells must stay as they are written."""
        return [name for name in (self.station_field, self.time_field, *self.class_fields) if name]


@dataclass(frozen=True)
class GridSpec:
    """Where the map lies, and which of its cells are wanted."""

    target_crs: str | None = None
    cell_size: float | None = None
    extent: Extent | None = None
    mask: Any = None
    match_raster: Raster | None = None
    max_distance: float | None = None
    barriers: Any = None
    mask_is_barrier: bool = False
    # A raster of readings gives the extent where nothing else does.
    input_raster: Raster | None = None

    @property
    def has_area(self) -> bool:
        return self.extent is not None or self.mask is not None or self.match_raster is not None


@dataclass(frozen=True)
class VariogramSpec:
    """The parameters of a variogram that are given. Those that are None are fitted."""

    model: str | None = None
    nugget: float | None = None
    psill: float | None = None
    range: float | None = None
    smoothness: float | None = None
    angle: float | None = None
    ratio: float | None = None

    def __post_init__(self) -> None:
        if self.model == "auto":
            object.__setattr__(self, "model", None)

    def given(self) -> dict[str, Any]:
        """By lower-case name."""
        return {name: value for name, value in vars(self).items() if value is not None}


@dataclass(frozen=True)
class ModelSpec:
    """The keywords of a method's `fit`, and what the wrappers around it do."""

    keywords: Mapping[str, Any] = dataclasses.field(default_factory=dict)
    transform: str = "none"
    background_mode: str = "auto"
    lapse_rate: float | None = None
    minimum: float | None = None
    maximum: float | None = None
    tuning: str = "auto"
    # Each band's own value of the keyword `threshold`, if there is more than one.
    cutoffs: tuple[float, ...] = ()

    @property
    def block_size(self) -> float:
        """The side of the square whose mean is estimated; 0 for a point."""
        return self.keywords.get("block_size") or 0.0

    def for_band(self, index: int) -> ModelSpec:
        if len(self.cutoffs) < 2:
            return self
        return dataclasses.replace(self, keywords={**self.keywords, "threshold": self.cutoffs[index]})

    def bounds(self) -> tuple[float, float]:
        """MINIMUM and MAXIMUM, infinite where they are empty."""
        low = -math.inf if self.minimum is None else self.minimum
        high = math.inf if self.maximum is None else self.maximum
        if low >= high:
            raise InputError(tr("MINIMUM ({low:g}) must be below MAXIMUM ({high:g}).", low=low, high=high))
        return low, high


@dataclass(frozen=True)
class ValidationSpec:
    scheme: str = dataclasses.field(default="auto", metadata={"id": "VALIDATION"})
    folds: int | None = None
    seed: int = 0


@dataclass(frozen=True)
class OutputSpec:
    """What is written, and with which threads or cluster."""

    output: str | None = None
    output_raster: str | None = None
    output_error: str | None = None
    output_quantiles: str | None = None
    output_probability: str | None = None
    output_direction: str | None = None
    arrows: str | None = None
    predict_at: Any = None
    predictions: str | None = None
    residuals: str | None = None
    output_bands: str | None = None
    isolines: str | None = None
    plot: str | None = None
    report: str | None = None
    threads: int | None = None
    scheduler: str | None = None
    append: bool = False
    strict: bool = False

    @property
    def rasters(self) -> list[str]:
        """The paths of a map's rasters."""
        paths = (
            self.output,
            self.output_raster,
            self.output_error,
            self.output_quantiles,
            self.output_probability,
            self.output_direction,
        )
        return [path for path in paths if path]

    @property
    def companion(self) -> str | None:
        """The raster of what a method gives beside its values."""
        return self.output_probability or self.output_direction

    @property
    def error_is_inside(self) -> bool:
        """Whether the map and its error are two variables of one NetCDF file, and nothing else."""
        return self.output == self.output_error and (self.output or "").lower().endswith(".nc")

    @property
    def main(self) -> str | None:
        """The output that the sidecar lies beside."""
        others = (self.output_bands, self.predictions, self.residuals, self.plot, self.arrows)
        return next(filter(None, (*self.rasters, *others)), None)


def ids_of(spec: Any) -> dict[str, str]:
    """The parameter's id for each field of a spec."""
    return {each.name: each.metadata.get("id", each.name.upper()) for each in fields(spec)}


def pick(spec: type[Spec], values: Values, **derived: Any) -> Spec:
    """The spec of those of `values` that it has a field for."""
    given = {name: values[id] for name, id in ids_of(spec).items() if values.get(id) is not None}
    return spec(**given, **derived)


_SHARED = (ReadingSpec, GridSpec, ModelSpec, ValidationSpec, OutputSpec)
_SHARED_IDS = {
    "COVARIATES",
    "DEM",
    "HEIGHT_FIELD",
    "CLASS_COVARIATES",
    "BACKGROUND",
    "RASTER_BANDS",
    "EXTRA_THRESHOLDS",
    *(id for spec in _SHARED for id in ids_of(spec).values()),
}


def own_keywords(values: Values) -> dict[str, Any]:
    """The values that no shared spec takes, by lower-case name. Those of a variogram go as one."""
    of_variogram = set(ids_of(VariogramSpec).values()) if "MODEL" in values else set()
    keywords = {id.lower(): value for id, value in values.items() if id not in _SHARED_IDS | of_variogram}
    if of_variogram:
        keywords["variogram"] = pick(VariogramSpec, values)
    return keywords


def reading_spec(values: Values) -> ReadingSpec:
    spec = pick(
        ReadingSpec, values, circular=values.get("TRANSFORM") == "direction", cutoffs=thresholds(values)
    )
    heights = (values["HEIGHT_FIELD"],) if values.get("HEIGHT_FIELD") else ()
    return dataclasses.replace(spec, covariate_fields=(*heights, *spec.covariate_fields))


def thresholds(values: Values) -> tuple[float, ...]:
    """Of a map of probabilities: THRESHOLD, and then any EXTRA_THRESHOLDS."""
    first, text = values.get("THRESHOLD"), values.get("EXTRA_THRESHOLDS") or ""
    if "EXTRA_THRESHOLDS" not in values or (first is None and not text):
        return ()
    try:
        extra = [float(item.replace(",", ".")) for item in re.split(r",\s|[;\s]", text) if item]
    except ValueError:
        extra = [math.nan]
    if first is None or not all(map(math.isfinite, extra)):
        raise InputError(
            tr("EXTRA_THRESHOLDS must be numbers separated by spaces or semicolons, and needs THRESHOLD too.")
        )
    return (first, *extra)


def declared_layers(values: Values) -> tuple[Layer, ...]:
    """The covariates and the classes, each named by its field or else its raster, and then any background."""
    pairs = list(zip_longest(values.get("COVARIATES") or (), values.get("COVARIATE_FIELDS") or ()))
    dem = values.get("DEM")
    if dem is not None or values.get("HEIGHT_FIELD"):
        pairs.insert(0, (dem, values.get("HEIGHT_FIELD")))
    layers = [
        Layer(field or raster.name, covariate_role(position), raster, field)
        for position, (raster, field) in enumerate(pairs)
    ]
    if dem is not None:
        layers[0] = dataclasses.replace(layers[0], is_terrain=True)
    for raster, field in zip_longest(values.get("CLASS_COVARIATES") or (), values.get("CLASS_FIELDS") or ()):
        of_classes = raster and dataclasses.replace(raster, holds_classes=True)
        layers.append(Layer(field or raster.name, Role.CLASSES, of_classes, field))
    if (background := values.get("BACKGROUND")) is not None:
        layers.append(Layer(background.name, Role.BACKGROUND, background))
    return _with_band_choices(layers, values.get("RASTER_BANDS") or "")


def _with_band_choices(layers: list[Layer], text: str) -> tuple[Layer, ...]:
    """RASTER_BANDS is "BAND" for every raster that has several, or "NAME=BAND; NAME=BAND"."""
    entries = (entry.rpartition("=") for entry in text.split(";") if entry.strip())
    choices = {name.strip(): band.strip() for name, _, band in entries}
    names = [layer.raster.name if layer.raster else "" for layer in layers]
    for unknown in sorted(choices.keys() - {"", *names}):
        raise InputError(
            tr(
                "RASTER_BANDS names “{name}”, and the rasters are: {names}. Use a file's name without its "
                "ending.",
                name=unknown,
                names=", ".join(filter(None, names)) or "—",
            )
        )
    return tuple(
        dataclasses.replace(layer, band_choice=choices.get(name, choices.get("")))
        for layer, name in zip(layers, names)
    )
