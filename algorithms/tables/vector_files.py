"""Opens a layer or a sheet through GDAL, from a source as QGIS writes it: `path|layername=x|subset=y`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import warn_of
from ..base.redaction import source_name
from ..base.sources import other_layers
from .cells import listed
from .plain_paths import plain_path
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


def read_features(path: str, settings: dict[str, str], kind: str, **opening: str) -> pd.DataFrame:
    """The layer that `settings` name, or else one of this `kind` of geometry, such as "Point"."""
    import pyogrio

    name = source_name(path)
    chosen = {"where": settings["subset"]} if settings.get("subset") else {}
    try:
        with plain_path(path) as plain:
            layer = _choose_layer(plain, name, settings.get("layername"), settings.get("layerid"), kind)
            return pyogrio.read_dataframe(
                plain, layer=layer, **chosen, **{**_declared_encoding(Path(path)), **opening}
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
        wanted = _default_layer(path, name, kinds, kind)
    elif wanted is None:
        wanted = {str(position): layer for position, layer in enumerate(names)}.get(number or "")
    folded = (wanted or "").casefold()
    # An exact match goes before one that differs in case.
    for layer in sorted(names, key=lambda layer: layer != wanted):
        if layer.casefold() == folded:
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


def _default_layer(path: str, name: str, kinds: dict[str, str | None], kind: str) -> str:
    """The first layer with features of this kind of geometry, or the first sheet with several columns."""
    import pyogrio

    names = list(kinds)
    # KML says of no layer what it holds.
    likely = [layer for layer in names if kind in (kinds[layer] or "") or kinds[layer] == "Unknown"] or names
    if len(likely) > 1:
        about = {layer: pyogrio.read_info(path, layer, force_feature_count=True) for layer in likely}
        least_fields = 2 if path.lower().endswith(SPREADSHEETS) else 0
        likely = [
            layer
            for layer in likely
            if about[layer]["features"] and len(about[layer]["fields"]) >= least_fields
        ] or likely
    warn_of(other_layers(name, likely))
    return likely[0]
