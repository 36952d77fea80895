"""A parameter's value, from whatever form a user gave to the one form that the core gets, and back."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable, Iterable
from typing import Any

from ..base.errors import InputError
from ..base.language import tr
from ..base.sources import Extent, Polygons, Raster, Table
from .declaration import Kind, Parameter

_EXTENT_TEXT = re.compile(r"\s*([^\[\]]+?)\s*(?:\[(.*)\])?\s*", re.DOTALL)
RASTER_ENDINGS = ("tif", "tiff", "nc")
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def is_empty(value: Any) -> bool:
    return value is None or (isinstance(value, (str, list, tuple)) and len(value) == 0)


def checked_value(parameter: Parameter, value: Any) -> Any:
    """The value in the form that its `Kind` describes."""
    if not is_empty(value):
        return _CONVERTERS.get(parameter.kind, _source)(parameter, value)
    if parameter.required:
        raise InputError(tr("{name} ({label}) is needed.", name=parameter.id, label=tr(parameter.label)))
    return parameter.default


def as_json(value: Any) -> Any:
    """A checked value as `qgis_process` would take it. Data held in memory can only be named."""
    if isinstance(value, (str, int, float)):
        return value
    if isinstance(value, tuple):
        return [as_json(item) for item in value]
    if isinstance(value, Extent):
        corners = f"{value.west!r},{value.east!r},{value.south!r},{value.north!r}"
        return f"{corners} [{value.crs}]" if value.crs else corners
    if isinstance(value, (Raster, Table, Polygons)) and value.path:
        return value.path
    return f"<{type(value).__name__}>"


def numbers_in(text: str) -> list[float]:
    """A list such as "1 2.5", "1,2.5", "1, 2.5" or "1; 2,5". Empty unless all are finite numbers."""
    words = re.split(r",?[\s;]+", text.strip())
    try:
        numbers = [
            float(word.replace(",", ".")) for word in (words if words[1:] else text.split(",")) if word
        ]
    except ValueError:
        return []
    return numbers if all(map(math.isfinite, numbers)) else []


def _refusal(parameter: Parameter, value: Any, expected: str) -> InputError:
    return InputError(
        tr(
            "{name} is “{value}”, but must be {expected}.",
            name=parameter.id,
            value=" ".join(str(value).split())[:200],
            expected=expected,
        )
    )


def _source(parameter: Parameter, value: Any) -> Any:
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def _path(parameter: Parameter, value: Any) -> str:
    if not isinstance(value, (str, os.PathLike)):
        raise _refusal(parameter, value, tr("the path of a file"))
    return os.path.expanduser(os.fspath(value))


def _output(parameter: Parameter, value: Any) -> str:
    path = os.path.abspath(_path(parameter, value))
    endings = RASTER_ENDINGS if parameter.kind is Kind.RASTER_OUTPUT else parameter.choices
    if endings and os.path.splitext(path)[1][1:].lower() not in endings:
        raise _refusal(parameter, value, tr("a file that ends in .{ending}", ending=endings[0]))
    return path


def _raster(parameter: Parameter, value: Any) -> Raster:
    return value if isinstance(value, Raster) else Raster(_path(parameter, value))


def _text(parameter: Parameter, value: Any) -> str:
    return " ".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)


def _crs(parameter: Parameter, value: Any) -> str:
    if isinstance(value, int):
        return f"EPSG:{value}"
    return value.to_wkt() if hasattr(value, "to_wkt") else str(value)


def _number(parameter: Parameter, value: Any) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise _refusal(parameter, value, tr("a number"))
    if parameter.positive and number <= 0:
        raise _refusal(parameter, value, tr("above 0"))
    if parameter.minimum is not None and number < parameter.minimum:
        raise _refusal(parameter, value, tr("at least {limit:g}", limit=parameter.minimum))
    if parameter.maximum is not None and number > parameter.maximum:
        raise _refusal(parameter, value, tr("at most {limit:g}", limit=parameter.maximum))
    return number


def _integer(parameter: Parameter, value: Any) -> int:
    number = _number(parameter, value)
    if not number.is_integer():
        raise _refusal(parameter, value, tr("a whole number"))
    return int(number)


def _boolean(parameter: Parameter, value: Any) -> bool:
    if str(value).lower() not in _TRUTHS:
        raise _refusal(parameter, value, tr("true or false"))
    return _TRUTHS[str(value).lower()]


def _choice(parameter: Parameter, value: Any) -> str:
    choice = str(value).strip().lower()
    if choice not in parameter.choices:
        raise _refusal(parameter, value, tr("one of: {choices}", choices=", ".join(parameter.choices)))
    return choice


def _extent(parameter: Parameter, value: Any) -> Extent:
    """QGIS's text "west,east,south,north [CRS]", or Python's bounds (west, south, east, north)."""
    extent = value
    try:
        if isinstance(value, str) and (match := _EXTENT_TEXT.fullmatch(value)):
            west, east, south, north = map(float, match[1].split(","))
            extent = Extent(west, south, east, north, match[2] or None)
        elif not isinstance(value, Extent):
            west, south, east, north = map(float, value)
            extent = Extent(west, south, east, north)
        # West may exceed east: that is how an extent in degrees crosses the antimeridian.
        width, height = extent.east - extent.west, extent.north - extent.south
        if math.isfinite(width + height) and width != 0 and height > 0:
            return extent
    except (TypeError, ValueError):
        pass
    expected = tr(
        "an area, as the text “west,east,south,north [CRS]” or the tuple (west, south, east, north)"
    )
    raise _refusal(parameter, as_json(value) if isinstance(value, Extent) else value, expected)


def _several(convert: Callable[[Parameter, Any], Any], separators: str) -> Callable[[Parameter, Any], tuple]:
    def convert_all(parameter: Parameter, value: Any) -> tuple:
        if isinstance(value, str):
            value = [item for item in re.split(separators, value) if item.strip()]
        return tuple(convert(parameter, item) for item in (value if isinstance(value, Iterable) else [value]))

    return convert_all


_CONVERTERS: dict[Kind, Callable[[Parameter, Any], Any]] = {
    Kind.RASTER: _raster,
    Kind.RASTERS: _several(_raster, "\n"),
    Kind.FIELD: _text,
    Kind.FIELDS: _several(_text, ";"),
    Kind.CRS: _crs,
    Kind.EXTENT: _extent,
    Kind.NUMBER: _number,
    Kind.INTEGER: _integer,
    Kind.BOOLEAN: _boolean,
    Kind.CHOICE: _choice,
    Kind.CHOICES: _several(_choice, "[;, ]"),
    Kind.TEXT: _text,
    Kind.RASTER_OUTPUT: _output,
    Kind.TABLE_OUTPUT: _output,
    Kind.FILE_OUTPUT: _output,
}
