"""Opens a layer or a sheet through GDAL, from a source as QGIS writes it: `path|layername=x|subset=y`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import warn
from .cells import listed
from .row_limit import require_row_limit

SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods")


def split_source(source: str) -> tuple[str, dict[str, str]]:
    """The path, which must exist, and the settings after the bars."""
    path, *parts = [source] if os.path.exists(source) else source.split("|")
    path = os.path.expanduser(path)
    # Only GDAL can tell whether a database or one of its virtual paths is there.
    if not os.path.exists(path) and not path.startswith("/vsi") and ":" not in path[2:]:
        raise InputError(tr("The file {path} does not exist.", path=path))
    return path, {key.lower(): value for key, _, value in (part.partition("=") for part in parts)}


def file_name(path: str) -> str:
    return os.path.basename(path.rstrip("/\\"))


def read_features(path: str, settings: dict[str, str], kind: str, **opening: str) -> pd.DataFrame:
    """The layer that `settings` name, or else one of this `kind` of geometry, such as "Point"."""
    import pyogrio

    name = file_name(path)
    chosen = {"where": settings["subset"]} if settings.get("subset") else {}
    try:
        layer = _choose_layer(path, name, settings.get("layername"), settings.get("layerid"), kind)
        return pyogrio.read_dataframe(
            path, layer=layer, **chosen, **_declared_encoding(Path(path)), **opening
        )
    except InputError:
        raise
    except (RuntimeError, ValueError, OSError) as error:
        # What follows is pyogrio's advice to programmers.
        cause = str(error).partition("; It might help")[0]
        raise InputError(
            tr("{table} can't be read as a layer or table: {cause}", table=name, cause=cause)
        ) from None


def _declared_encoding(path: Path) -> dict[str, str]:
    """QGIS turns off GDAL's reading of a shapefile's .cpg, for the whole process."""
    page = path.with_suffix(".cpg") if path.suffix.lower() in (".shp", ".dbf") else None
    in_utf8 = page is not None and page.is_file() and page.read_bytes().strip().upper() in (b"UTF-8", b"UTF8")
    return {"encoding": "UTF-8"} if in_utf8 else {}


def _choose_layer(path: str, name: str, wanted: str | None, number: str | None, kind: str) -> Any:
    """The layer asked for; else the first of this kind, with a warning if there was a choice."""
    import pyogrio

    kinds = dict(pyogrio.list_layers(path).tolist())
    names = list(kinds)
    if wanted is None and number is None and names:
        likely = [layer for layer in names if kind in (kinds[layer] or "")] or names
        if path.lower().endswith(SPREADSHEETS) and len(names) > 1:
            likely = [layer for layer in names if len(pyogrio.read_info(path, layer)["fields"]) > 1] or names
        if len(likely) > 1:
            warn(
                tr(
                    "{table} holds several layers or sheets ({layers}), and {layer} was read. For another, "
                    "add |layername=NAME to the path.",
                    table=name,
                    layers=listed(likely),
                    layer=likely[0],
                )
            )
        wanted = likely[0]
    elif wanted is None:
        wanted = {str(position): layer for position, layer in enumerate(names)}.get(number or "")
    for layer in sorted(names, key=lambda layer: layer != wanted):
        if layer.casefold() == (wanted or "").casefold():
            require_row_limit(pyogrio.read_info(path, layer)["features"], name)
            return layer
    raise InputError(
        tr(
            "{table} has no layer or sheet “{layer}”. It has: {layers}.",
            table=name,
            layer=wanted or number or "",
            layers=listed(names, 20),
        )
    )
