"""Tables and point layers, in the format that the file's ending names."""

from __future__ import annotations

import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from pyproj.exceptions import CRSError

from ..base.errors import InputError
from ..base.language import tr
from ..points.cells import listed
from ..points.columns import EASTINGS, LATITUDES, LONGITUDES, NORTHINGS, usual_columns
from ..points.projection import LONLAT, is_geographic, parse_crs, same_crs, short_crs
from .csv_writing import write_csv
from .layer_writing import unused_name, write_layer
from .staging import Staging

if TYPE_CHECKING:
    import pandas as pd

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
    # Through pyogrio, the plain KML driver puts each value under another field's name.
    ".kml": "LIBKML",
    ".sqlite": "SQLite",
    ".dbf": "ESRI Shapefile",
}
_WITHOUT_GEOMETRY = (".csv", ".xlsx", ".ods", ".dbf")
# A .prj beside a file of one of these formats is that file's.
_OTHERS_WITH_PRJ = (".shp", ".asc", ".bil", ".flt", ".sdat", ".txt", ".tsv")
_SHEET_ROWS = 1_048_575
_DEGREES, _PLANE = (LONGITUDES, LATITUDES), (EASTINGS, NORTHINGS)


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
    if Path(final).suffix.lower() not in _DRIVERS:
        raise InputError(
            tr(
                "The ending of {path} names no format for tables. Use one of: {endings}.",
                path=final,
                endings=", ".join(_DRIVERS),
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
) -> None:
    """Stage `frame` as `final`: as points if `x` and `y` are given, without geometry where they are NaN."""
    check_table_path(final)
    path = staging.path_for(final)
    ending = path.suffix.lower()
    if ending in (".xlsx", ".ods") and len(frame) > _SHEET_ROWS:
        raise InputError(
            tr("{path} would have more rows than a spreadsheet holds. Use .csv or .gpkg.", path=final)
        )
    namesakes = (Path(place).with_suffix(other) for place in (final, path) for other in _OTHERS_WITH_PRJ)
    own_prj = ending == ".csv" and not any(namesake.exists() for namesake in namesakes)
    if own_prj:
        staging.remove(Path(final).with_suffix(".prj"))
    points = None if x is None or y is None else (np.asarray(x, np.float64), np.asarray(y, np.float64))
    if points is not None and ending in _WITHOUT_GEOMETRY:
        frame, names = _with_coordinates(frame, *points, crs)
        points = None
        if crs is not None and not (names is _DEGREES and same_crs(crs, LONLAT)):
            if own_prj and names is not None:
                path.with_suffix(".prj").write_text(_prj_text(crs), encoding="utf-8")
            else:
                frame = frame.assign(**{unused_name("crs", frame.columns): short_crs(crs)})
    if ending == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            write_csv(frame, file)
    else:
        write_layer(path, _DRIVERS[ending], frame, points, crs)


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
    # The usual names are taken by other numbers, of which a .prj would tell a lie.
    return frame.assign(**{unused_name("map_x", labels): x, unused_name("map_y", labels): y}), None


def _prj_text(crs: str) -> str:
    """WKT 1, which every program reads, if it can express the CRS."""
    try:
        return parse_crs(crs).to_wkt("WKT1_GDAL") or parse_crs(crs).to_wkt()
    except CRSError:
        return parse_crs(crs).to_wkt()
