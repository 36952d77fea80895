"""Tables and point layers, in the format that the file's ending names."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, note
from ..points.columns import usual_columns
from ..points.projection import LONLAT, is_geographic, parse_crs, same_crs, short_crs
from .csv_writing import write_csv
from .staging import Staging
from .workspace import write_failure

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["check_table_path", "write_csv", "write_table"]

_DRIVERS = {
    ".gpkg": "GPKG",
    ".csv": "CSV",
    ".shp": "ESRI Shapefile",
    ".geojson": "GeoJSON",
    ".json": "GeoJSON",
    ".geojsonl": "GeoJSONSeq",
    ".xlsx": "XLSX",
    ".ods": "ODS",
    ".fgb": "FlatGeobuf",
    ".gml": "GML",
    ".kml": "KML",
    ".sqlite": "SQLite",
    ".tab": "MapInfo File",
    ".dbf": "ESRI Shapefile",
}
_WITHOUT_GEOMETRY = (".csv", ".xlsx", ".ods", ".dbf")
_SHEET_ROWS = 1_048_575


def check_table_path(final: str | Path) -> None:
    """Refuse an ending that names no format for tables."""
    if Path(final).suffix.lower() not in _DRIVERS:
        raise InputError(
            tr(
                "The ending of {path} names no format for tables. Use one of: {endings}.",
                path=final,
                endings=", ".join(_DRIVERS),
            )
        )


def write_table(
    staging: Staging,
    final: str | Path,
    frame: pd.DataFrame,
    x: np.ndarray | None = None,
    y: np.ndarray | None = None,
    crs: str | None = None,
) -> None:
    """Stage `frame` as `final`: as points if `x` and `y` are given, without geometry where they are NaN."""
    check_table_path(final)
    path = staging.path_for(final)
    ending = path.suffix.lower()
    if ending in (".xlsx", ".ods") and len(frame) > _SHEET_ROWS:
        raise InputError(
            tr("{path} would have more rows than a spreadsheet holds. Use .csv or .gpkg.", path=final)
        )
    # A shapefile of the same name owns the .prj.
    has_prj = ending == ".csv" and not any(
        Path(place).with_suffix(".shp").exists() for place in (final, path)
    )
    if has_prj:
        staging.remove(Path(final).with_suffix(".prj"))
    points = None if x is None or y is None else (np.asarray(x, np.float64), np.asarray(y, np.float64))
    if points is not None and ending in _WITHOUT_GEOMETRY:
        frame, names = _with_coordinates(frame, *points, crs)
        points = None
        if crs is not None and not (names == "degrees" and same_crs(crs, LONLAT)):
            if has_prj and names != "own":
                path.with_suffix(".prj").write_text(
                    parse_crs(crs).to_wkt("WKT1_GDAL") or crs, encoding="utf-8"
                )
            else:
                frame = frame.assign(**{_unused("crs", frame): short_crs(crs)})
    if ending == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            write_csv(frame, file)
    else:
        _write_layer(path, frame, points, crs)


def _unused(name: str, frame: pd.DataFrame) -> str:
    taken = {str(column).lower() for column in frame.columns}
    while name in taken:
        name += "_"
    return name


def _with_coordinates(frame, x, y, crs):
    if {"x", "y"} <= set(frame.columns) or {"lon", "lat"} <= set(frame.columns):
        return frame, "plane"
    if is_geographic(crs):
        return frame.assign(lon=x, lat=y), "degrees"
    return frame.assign(x=x, y=y), "plane"


def _write_layer(path, frame, points, crs):
    import geopandas

    geometry = None if points is None else geopandas.points_from_xy(*points, crs=crs)
    geopandas.GeoDataFrame(frame, geometry=geometry).to_file(path, driver=_DRIVERS[path.suffix.lower()])
