"""The form of a declaration. One entry yields an algorithm's dialog, checks, help, docs and tests.

Texts are English here, and are translated where they are shown.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from importlib import import_module
from typing import Any

# Checked values by upper-case id. What is absent or None was left empty.
Options = Mapping[str, Any]


class Kind(Enum):
    """A parameter's type, with the value that the core gets."""

    TABLE = auto()  # a path, a `Table`, or a (Geo)DataFrame
    POLYGONS = auto()  # a path, `Polygons`, a GeoDataFrame or a shapely geometry
    RASTER = auto()  # `Raster`
    RASTERS = auto()  # a tuple of `Raster`
    FIELD = auto()  # a name
    FIELDS = auto()  # a tuple of names
    CRS = auto()  # WKT or an authority code
    EXTENT = auto()  # `Extent`
    NUMBER = auto()
    INTEGER = auto()
    BOOLEAN = auto()
    CHOICE = auto()  # one of `choices`
    CHOICES = auto()  # a tuple of them
    TEXT = auto()
    RASTER_OUTPUT = auto()  # a path
    TABLE_OUTPUT = auto()  # a path, for points or a plain table
    FILE_OUTPUT = auto()  # a path that ends in one of `choices`


OUTPUT_KINDS = (Kind.RASTER_OUTPUT, Kind.TABLE_OUTPUT, Kind.FILE_OUTPUT)


class Space(Enum):
    """What a method needs of its coordinates."""

    DISTANCES = auto()  # only distances, so chords of the globe will do
    PLANE = auto()
    LATTICE = auto()  # the input's own coordinates, in which its lines are straight


class Handles(Enum):
    """How much a method does itself of what wrappers do for the others."""

    NOTHING = auto()
    COVARIATES = auto()  # it takes `samples.covariates`; transforms and LAPSE_RATE still wrap it
    RANKS = auto()  # it takes covariates, and works on ranks or indicators, which no transform changes


@dataclass(frozen=True)
class Parameter:
    id: str
    kind: Kind
    label: str
    help: str
    default: Any = None
    unit: str = ""
    choices: tuple[str, ...] = ()
    minimum: float | None = None
    maximum: float | None = None
    positive: bool = False
    required: bool = False
    # Shown at once, not under "Advanced". A main output is made unless the user skips it.
    main: bool = False
    # For a field, the id of its table.
    parent: str = "INPUT"


@dataclass(frozen=True)
class Result:
    """A value that models can use, other than the paths of the output parameters."""

    id: str
    kind: Kind  # NUMBER, TEXT or FILE_OUTPUT
    label: str


@dataclass(frozen=True)
class Group:
    id: str
    title: str


@dataclass(frozen=True)
class Method:
    """What the pipeline must know of an interpolation method."""

    # "module:function" below `algorithms`, of `fit(samples, options) -> Surface`.
    fit: str
    parameters: tuple[Parameter, ...] = ()
    space: Space = Space.PLANE
    handles: Handles = Handles.NOTHING
    has_std_error: bool = False

    @property
    def is_general(self) -> bool:
        """Whether it predicts a value from scattered points with nothing set."""
        return self.space is not Space.LATTICE and not any(own.required for own in self.parameters)


@dataclass(frozen=True)
class Algorithm:
    id: str
    title: str
    group: Group
    # A few sentences on what it does, and one line on when to use it.
    summary: str
    use: str
    parameters: tuple[Parameter, ...]
    results: tuple[Result, ...]
    # "module:function" below `algorithms`, of `pipeline(call, staging) -> Outcome`.
    pipeline: str
    formula: str = ""
    references: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    method: Method | None = None


def load(entry: str) -> Callable[..., Any]:
    """The function that a declaration names. Only now do the numerical packages load."""
    module, name = entry.split(":")
    return getattr(import_module(f"...{module}", __name__), name)
