"""What a pipeline hands back, for results, styles and reports."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class OutputStyle:
    """How an output should look when it is loaded."""

    title: str
    # For a raster, "classes" or a ramp such as "values", "rain" or "error"; "residuals", "flags", "fills",
    # "sites" or "plain" for points and tables; "isolines", "isobands", "zones" or "arrows".
    style: str
    low: float | None = None
    high: float | None = None
    # The ISO start of each band, for a layer that the temporal controller can play.
    times: tuple[str, ...] = ()
    # The variable to show, in a NetCDF file.
    variable: str = ""
    # For the style "classes": each one's code, name and colour.
    categories: tuple[tuple[int, str, str], ...] = ()
    # The edges of the classes that polygons, or a raster of skewed values, are coloured by.
    levels: tuple[float, ...] = ()
    # The name of the band whose shapes are drawn at first, where a layer holds those of several.
    first_band: str = ""
    # The raster's band that is drawn, from 1, and the styles of its other variables.
    band: int = 1
    others: tuple[OutputStyle, ...] = ()
    units: str | None = None
    # The ramp of polygons.
    ramp: str = "values"
    # For station records, the fields that hold a row's ISO time and its value.
    time_field: str = ""
    value_field: str = ""


@dataclass(frozen=True, eq=False)
class Outcome:
    """What one run gave."""

    # By output id: final paths, numbers and text.
    results: dict[str, Any]
    # The sidecar's content.
    document: dict[str, Any]
    # By output id.
    styles: dict[str, OutputStyle] = field(default_factory=dict)
    # Tables for the report, by name. Each pipeline's docstring lists its own.
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    # Where the rasters lie until the run is committed, by output id.
    staged_rasters: dict[str, Path] = field(default_factory=dict)
