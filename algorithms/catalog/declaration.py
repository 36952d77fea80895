"""The form of a declaration. One entry yields an algorithm's dialog, checks, help, docs and tests.

Texts are English here, and are translated where they are shown.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from importlib import import_module
from typing import Any

# Parameters' values by id, as they come in at the door. What is absent or None was left empty.
Values = Mapping[str, Any]


class Kind(Enum):
    """A parameter's type, with the value that the core gets."""

    TABLE = auto()  # a path, a `Table`, or a (Geo)DataFrame
    POLYGONS = auto()  # a path, `Polygons`, a GeoDataFrame or a shapely geometry
    LINES = auto()  # lines or polygons: what TABLE takes, or shapely geometries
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


INPUT_KINDS = (Kind.TABLE, Kind.POLYGONS, Kind.LINES, Kind.RASTER, Kind.RASTERS)
OUTPUT_KINDS = (Kind.RASTER_OUTPUT, Kind.TABLE_OUTPUT, Kind.FILE_OUTPUT)


class Space(Enum):
    """What a method needs of its coordinates."""

    DISTANCES = auto()  # only distances, so chords of the globe will do
    PLANE = auto()
    LATTICE = auto()  # the input's own coordinates, in which its lines are straight


class Handles(Enum):
    """How much a method does itself of what wrappers do for the others."""

    NOTHING = auto()
    COVARIATES = auto()  # it takes the covariates; transforms and LAPSE_RATE still wrap it
    RANKS = auto()  # it takes covariates, and works on ranks or indicators, which no transform changes


class Around(Enum):
    """How a method's influence goes round barriers."""

    UNFOLDED = auto()  # in more axes, which hold a barrier's sides apart
    PATHS = auto()  # by the lengths of the shortest paths
    ITSELF = auto()  # it takes the samples' region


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
class DeclaredResult:
    """A value that models can use, other than the paths of the output parameters."""

    id: str
    kind: Kind  # NUMBER, TEXT or FILE_OUTPUT
    label: str


@dataclass(frozen=True)
class Group:
    id: str
    title: str
    # Its place in the toolbox, from 1.
    number: int


@dataclass(frozen=True)
class Method:
    """What the pipeline must know of an interpolation method."""

    # "module:function" below `algorithms`, of `fit(samples, *, its own parameters) -> Surface`.
    fit: str
    parameters: tuple[Parameter, ...] = ()
    space: Space = Space.PLANE
    handles: Handles = Handles.NOTHING
    has_std_error: bool = False
    # Whether it keeps to a line between its points, which then may lie close without outvoting the rest.
    follows_lines: bool = False
    # Whether it is for one kind of variable only, such as rain.
    is_job: bool = False
    # Whether it never maps an amount below 0.
    keeps_sign: bool = False
    # The keyword that makes it the textbook's scheme, which corrects a background by differences.
    classical_with: str = ""
    # None if it takes no barriers.
    around: Around | None = None
    # The method that it is built on. Its `fit` then takes, after the samples, a function that fits that one.
    inner: Method | None = None

    @property
    def is_general(self) -> bool:
        """Whether it predicts a value from scattered points with nothing set."""
        needs_input = any(own.required for own in self.parameters)
        return self.space is not Space.LATTICE and not needs_input and not self.is_job


@dataclass(frozen=True)
class Algorithm:
    id: str
    title: str
    group: Group
    # A few sentences on what it does, and one line on when to use it.
    summary: str
    use: str
    parameters: tuple[Parameter, ...]
    results: tuple[DeclaredResult, ...]
    # "module:function" below `algorithms`, of `pipeline(call, staging, *, its own parameters) -> Findings`.
    pipeline: str
    # Likewise, of `sections(outcome)`, which yields the algorithm's own part of any REPORT.
    report: str = ""
    formula: str = ""
    references: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    method: Method | None = None
    # Settles checked values that depend on each other, such as which of two outputs is made.
    settle: Callable[[Values], Values] = dict


def load(entry: str) -> Callable[..., Any]:
    """The function that a declaration names. Only now do the numerical packages load."""
    module, name = entry.split(":")
    return getattr(import_module(f"...{module}", __name__), name)
