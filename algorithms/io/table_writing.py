"""Tables and point layers, in the format that the file's ending names."""

from __future__ import annotations

import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..crs.projection import LONLAT, is_geographic, prj_text, same_crs, short_crs
from ..tables.cells import listed
from ..tables.columns import EASTINGS, LATITUDES, LONGITUDES, NORTHINGS, usual_columns
from .csv_writing import write_csv
from .layer_writing import unused_name, write_layer
from .staging import Staging

if TYPE_CHECKING:
    import pandas as pd

DRIVERS = {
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
    # Through pyogrio, the plain KML driver puts each value under another field's name.
    ".kml": "LIBKML",
    ".sqlite": "SQLite",
    ".dbf": "ESRI Shapefile",
}
_WITHOUT_GEOMETRY = (".csv", ".xlsx", ".ods", ".dbf")
# A .prj beside a file of one of these formats is that file's.
_OTHERS_WITH_PRJ = (".shp", ".asc", ".bil", ".flt", ".sdat", ".txt", ".tsv")
_SHEET_ROWS = 1_048_575
_DEGREES = (LONGITUDES, LATITUDES)
_PLANE = (EASTINGS, NORTHINGS)


def check_table_path(final: str | Path) -> None:
    """Refuse an ending that names no format for tables, and a file whose other layers would be lost."""
    if len(layers := _layers_in(Path(final))) > 1:
        raise InputError(
            tr(
                "{path} holds several layers ({layers}), and an output replaces the whole file. Give it "
                "another name.",
                path=final,
                layers=listed(layers),
            )
        )
    if Path(final).suffix.lower() not in DRIVERS:
        raise InputError(
            tr(
                "The ending of {path} names no format for tables. Use one of: {endings}.",
                path=final,
                endings=", ".join(DRIVERS),
            )
        )


def _layers_in(path: Path) -> list[str]:
    """The vector and raster layers of an existing GeoPackage, without the styles that QGIS keeps there."""
    if path.suffix.lower() == ".gpkg" and path.is_file():
        # Opened as immutable, it takes no lock and gains no journal files.
        address = f"{path.absolute().as_uri()}?immutable=1"
        with suppress(sqlite3.Error), closing(sqlite3.connect(address, uri=True)) as database:
            found = database.execute(
                "SELECT table_name FROM gpkg_contents WHERE table_name != 'layer_styles'"
            )
            return [name for (name,) in found]
    return []


def write_table(
    staging: Staging,
    final: str | Path,
    frame: pd.DataFrame,
    x: np.ndarray | None = None,
    y: np.ndarray | None = None,
    crs: str | None = None,
    polygons: np.ndarray | None = None,
) -> None:
    """Stage `frame` as `final`: as points if `x` and `y` are given, without geometry where they are NaN.

    A format without geometry gets the points as columns, and leaves any `polygons` out.
    """
    check_table_path(final)
    path = staging.path_for(final)
    ending = path.suffix.lower()
    if ending in (".xlsx", ".ods") and len(frame) > _SHEET_ROWS:
        raise InputError(
            tr("{path} would have more rows than a spreadsheet holds. Use .csv or .gpkg.", path=final)
        )
    own_prj = ending == ".csv" and not _prj_is_taken(Path(final), path)
    if own_prj:
        staging.remove(Path(final).with_suffix(".prj"))
    points = None if x is None or y is None else (np.asarray(x, np.float64), np.asarray(y, np.float64))
    if points is not None and not has_geometry(final):
        frame = _with_location(frame, points, crs, path.with_suffix(".prj") if own_prj else None)
        points = None
    if ending == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            write_csv(frame, file)
    else:
        write_layer(path, DRIVERS[ending], frame, (points or polygons) if has_geometry(final) else None, crs)


def has_geometry(path: str | Path) -> bool:
    """Whether the format holds geometries."""
    return Path(path).suffix.lower() not in _WITHOUT_GEOMETRY


def _prj_is_taken(*paths: Path) -> bool:
    """Whether a .prj beside any of these files would belong to another file of the same name."""
    return any(path.with_suffix(other).exists() for path in paths for other in _OTHERS_WITH_PRJ)


def _with_location(
    frame: pd.DataFrame, points: tuple[np.ndarray, np.ndarray], crs: str | None, prj: Path | None
) -> pd.DataFrame:
    """The table with coordinate columns. Their CRS is written to `prj` if possible, or else to a column."""
    frame, names = _with_coordinates(frame, *points, crs)
    if crs is None or (names is _DEGREES and same_crs(crs, LONLAT)):
        return frame
    if prj is not None and names is not None:
        prj.write_text(prj_text(crs), encoding="utf-8")
        return frame
    return frame.assign(**{unused_name("crs", frame.columns): short_crs(crs)})


def _with_coordinates(
    frame: pd.DataFrame, x: np.ndarray, y: np.ndarray, crs: str | None
) -> tuple[pd.DataFrame, tuple | None]:
    """The table with its coordinates in columns, and the family of usual names that they have, if any."""
    import pandas as pd

    labels = {str(label): at for at, label in enumerate(frame.columns)}

    def holds(name: str, values: np.ndarray) -> bool:
        numbers = pd.to_numeric(frame.iloc[:, labels[name]], errors="coerce").to_numpy(float, na_value=np.nan)
        return bool(np.isclose(numbers, values, rtol=1e-12, atol=0)[np.isfinite(values)].all())

    found = {family: [usual_columns(labels, usual) for usual in family] for family in (_DEGREES, _PLANE)}
    for family, (xs, ys) in found.items():
        if xs and ys and holds(xs[0], x) and holds(ys[0], y):
            return frame, family
    family = _DEGREES if is_geographic(crs) else _PLANE
    if not any(found[family]):
        return frame.assign(**{family[0][0]: x, family[1][0]: y}), family
    # The usual names are taken by other numbers, which a .prj would describe wrongly.
    return frame.assign(**{unused_name("map_x", labels): x, unused_name("map_y", labels): y}), None
