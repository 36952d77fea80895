"""A table through one of OGR's drivers, with names and types that the format can hold."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, note, warn
from ..crs.projection import LONLAT, Pair, is_on_earth, short_crs, transform
from ..numerics.parallel import chunks
from ..tables.plain_paths import plain_path
from .workspace import probe_growth, write_failure

if TYPE_CHECKING:
    import pandas as pd

# The x and y of points, or an array of shapes.
Places = Union[Pair, np.ndarray]

_SHAPEFILE = "ESRI Shapefile"
_SHAPEFILE_NAME_BYTES = 10
# Formats that can be added to cheaply are written in pieces, between which Cancel is heard.
APPENDABLE = ("GPKG", "SQLite", _SHAPEFILE)
_ROWS_AT_ONCE = 20_000
_ASSUME_DEGREES = ("GeoJSON", "GeoJSONSeq", "LIBKML")
# These name a CRS only by its code.
_CODES_ONLY = ("GeoJSON", "GML")


def unused_name(name: str, taken: Iterable[Any], most_bytes: int = 255) -> str:
    """`name`, shortened and numbered if need be, that differs from the `taken` ones in more than case."""
    folded = {str(other).casefold() for other in taken}
    endings = ("", *(f"_{number}" for number in range(2, len(folded) + 2)))
    candidates = (name.encode()[: most_bytes - len(end)].decode(errors="ignore") + end for end in endings)
    return next(candidate for candidate in candidates if candidate.casefold() not in folded)


def write_layer(
    path: Path,
    driver: str,
    frame: pd.DataFrame,
    places: Places | None,
    crs: str | None,
    shape_type: str = "MultiPolygon",
    after: int = 0,
) -> None:
    """Write the table `after` so many rows, with any places as geometries, and check that it all arrived."""
    import pyogrio

    layer = _storable(frame, path, driver)
    options = _driver_options(driver, layer.columns)
    if driver == "GPKG" and len(layer) > _ROWS_AT_ONCE:
        # Adding to an indexed layer takes several times as long, and seconds between Cancel's turns.
        options["SPATIAL_INDEX"] = "NO"
    if isinstance(places, tuple):
        places, crs = _in_storable_crs(places, crs, path, driver)
        options["geometry_type"] = "Point"
    elif places is not None:
        vertices, crs = _in_storable_crs(tuple(shapely.get_coordinates(places).T), crs, path, driver)
        places = shapely.set_coordinates(places.copy(), np.column_stack(vertices))
        options.update(geometry_type=shape_type, promote_to_multi=shape_type.startswith("Multi"))
    elif path.suffix.lower() in (".shp", ".kml"):
        raise InputError(
            tr("This table has no points, which {name} needs. Use .csv or .gpkg.", name=path.name)
        )
    try:
        with warnings.catch_warnings(), plain_path(path, writing=True) as plain:
            # They speak of a missing CRS, or of dates kept as text.
            warnings.filterwarnings("ignore", module="pyogrio|geopandas")
            for rows in chunks(len(layer), _ROWS_AT_ONCE if driver in APPENDABLE else max(len(layer), 1)):
                checkpoint()
                features = _features(layer, places, crs, rows)
                pyogrio.write_dataframe(
                    features, plain, driver=driver, append=after + rows.start > 0, **options
                )
            # Some drivers say nothing of a full disk.
            _require_room_to_grow(Path(plain))
            last = after + len(layer) - 1
            whole = last < 0 or len(pyogrio.read_dataframe(plain, skip_features=last)) == 1
    except (RuntimeError, ValueError) as error:
        raise write_failure(path, error) from error
    if not whole:
        raise write_failure(path, tr("a part of it did not reach the disk"))


def _features(layer: pd.DataFrame, places: Places | None, crs: str | None, rows: slice) -> Any:
    import geopandas

    if places is None:
        return layer.iloc[rows]
    if isinstance(places, tuple):
        x, y = (axis[rows] for axis in places)
        geometry = geopandas.points_from_xy(x, y, crs=crs)
        geometry[~(np.isfinite(x) & np.isfinite(y))] = None
    else:
        geometry = geopandas.array.from_shapely(places[rows], crs)
        geometry[geometry.is_empty] = None
    name = unused_name("geometry", layer.columns)
    return geopandas.GeoDataFrame(layer.iloc[rows].assign(**{name: geometry}), geometry=name)


def _require_room_to_grow(path: Path) -> None:
    """Raise the system's own error if a file of the layer ends where the disk does."""
    for part in path.parent.iterdir():
        if part.stem == path.stem:
            probe_growth(part)


def _storable(frame: pd.DataFrame, path: Path, driver: str) -> pd.DataFrame:
    """The table with names that differ in more than case, and one type in each column."""
    import pandas as pd

    most_bytes = _SHAPEFILE_NAME_BYTES if driver == _SHAPEFILE else 255
    columns: dict[str, pd.Series] = {}
    renamed = []
    for label, column in frame.reset_index(drop=True).items():
        checkpoint()
        # LIBKML puts names into its XML as they are.
        name = re.sub(r'[&"<>]', "_", str(label)) if driver == "LIBKML" else str(label)
        name = unused_name(name or "field", columns, most_bytes)
        if name != str(label):
            renamed.append(f"{label} → {name}")
        column = column.infer_objects()
        if column.dtype == object and pd.api.types.infer_dtype(column) in (
            "mixed-integer-float",
            "integer",
            "floating",
        ):
            column = pd.to_numeric(column)
        elif column.dtype.kind in "Om" or (column.dtype.kind == "M" and driver == _SHAPEFILE):
            column = column.astype(object).map(_as_text, na_action="ignore").astype(object)
            column = column.where(column.notna(), None)
        columns[name] = column
    if renamed:
        note(
            tr(
                "To suit the format of {name}, fields were renamed: {fields}.",
                name=path.name,
                fields=", ".join(renamed),
            )
        )
    return pd.DataFrame(columns, index=range(len(frame)))


def _as_text(value: Any) -> str:
    text = value.isoformat() if hasattr(value, "isoformat") else str(value)
    # The only text that OGR stores in a spreadsheet as a formula.
    return "'" + text if text.startswith("of:=") else text


def _driver_options(driver: str, names: Iterable[str]) -> dict[str, Any]:
    """Keeps the format's own columns clear of the user's, and the rows in order."""
    if driver in ("GPKG", "SQLite"):
        return {"FID": unused_name("fid", names), "GEOMETRY_NAME": unused_name("geom", names)} | (
            {"LAUNDER": "NO"} if driver == "SQLite" else {}
        )
    return {"SPATIAL_INDEX": "NO"} if driver == "FlatGeobuf" else {}


def _in_storable_crs(points: Pair, crs: str | None, path: Path, driver: str) -> tuple[Pair, str | None]:
    if driver in _CODES_ONLY and crs is not None and short_crs(crs).startswith("EPSG:"):
        return points, short_crs(crs)
    if driver in (*_CODES_ONLY, *_ASSUME_DEGREES) and is_on_earth(crs):
        return transform(*points, crs, LONLAT), LONLAT
    if driver in _ASSUME_DEGREES:
        warn(
            "output_without_crs",
            tr(
                "The points of {name} have no CRS, and its format means degrees. Prefer .gpkg.",
                name=path.name,
            ),
        )
        return points, None
    return points, crs
