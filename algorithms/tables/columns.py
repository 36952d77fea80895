"""Finds a table's columns by the names that people give them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import warn
from ..base.sources import Table
from .cells import listed

# Usual names, the likeliest first, as `bare_name` leaves them.
LONGITUDES = (
    *("lon", "longitude", "longitud", "long", "lng", "longitudes", "lons", "decimallongitude"),
    *("longitudine", "langengrad", "geolaenge", "долгота", "経度", "经度", "經度"),
)
LATITUDES = (
    *("lat", "latitude", "latitud", "latitudes", "lats", "decimallatitude"),
    *("latitudine", "breitengrad", "geobreite", "широта", "緯度", "纬度"),
)
EASTINGS = ("x", "easting", "eastings", "east", "este", "est", "utme", "abscisa", "rechtswert")
NORTHINGS = ("y", "northing", "northings", "north", "norte", "nord", "utmn", "ordenada", "hochwert")
GEOMETRIES = ("wkt", "geometry", "geom", "thegeom", "wktgeom", "geometria", "geometrie")
CRS_FIELDS = ("crs", "epsg", "epsgcode", "codigoepsg", "codeepsg", "crsepsg", "srid", "srs")
STATION_IDS = (
    *("stationid", "idstation", "stationcode", "codestation", "idestacion", "codigoestacion", "codestacion"),
    *("station", "estacion", "stid", "stn", "staid", "siteid", "site", "indicativo", "numposte", "poste"),
    *("stationname", "nombreestacion", "gauge", "sensor", "sensorid", "wmo", "icao"),
)
# These often name something other than a station.
LOOSE_IDS = (
    *("id", "code", "codigo", "cod", "name", "nombre", "nom", "stationsid", "sitename", "sitecode"),
    *("wellid", "well", "boreholeid", "borehole", "holeid", "pozo", "sondeo", "forage", "locationid"),
    *("sampleid", "sampleno", "samplename", "sample", "idmuestra", "muestra", "echantillon"),
)
CLOCKS = ("time", "hour", "hora", "heure", "hr")
DATES = ("datetime", "timestamp", "fechahora", "dateheure", "date", "fecha")
DAYS = ("day", "dia", "jour")
MONTHS = ("month", "mes", "mois")
YEARS = ("year", "ano", "anio", "annee")
TIMES = CLOCKS + DATES + DAYS + MONTHS + YEARS

_DIRECTION = re.compile(r"dir(?!ect(?!ion))|azimut|bearing|aspect|rumbo|^(?:wd|dd|dv|drct)\d*$")
_RAIN = re.compile(
    r"(?:rain|precip|prcp|lluvi|plu[iv]|chuva|piogg|nieder|neersl|snowf).*|(?:ppt?|prec|rr)\d*"
)
_UNIT = re.compile(r"[(（].*?[)）]|\[.*?\]")
_QUALIFIERS = (
    *("coord", "coords", "coordinate", "coordenada", "coordonnee", "point", "pos", "utm", "wgs84", "wgs"),
    *("84", "dd", "dms", "d", "g", "deg", "degrees", "dec", "decimal", "grados", "degres", "m", "de", "la"),
    "utc",
)
_WORD_STARTS = re.compile(r"(?<=[a-z])(?=[A-Z\d])|(?i:(?<=lat|lon)(?=d(?:d|e[cg])))")


def simple_name(name: str) -> str:
    """The name without case, accents, spaces or punctuation."""
    return "".join(name_words(name))


def bare_name(name: str) -> str:
    """The simple name without units and qualifiers: "Coord. X (m)" is "x"."""
    words = name_words(
        re.sub(r"(?i)^(?:coord|utm)(?=[xy]$)|(?<=^[xy])(?:coord|utm|loc|location)$", "", _UNIT.sub(" ", name))
    )
    if words in (["utm", "e"], ["utm", "n"]):
        return "".join(words)
    return "".join(word for word in words if word not in _QUALIFIERS)


def degree_axis(name: str) -> str:
    """The axis, x or y, of a name that speaks of longitude or latitude, such as "GPS Latitude"; or none."""
    bare = bare_name(name)
    words = {bare} if bare in LONGITUDES + LATITUDES else set(name_words(_WORD_STARTS.sub(" ", name)))
    # A lone letter after a short name may mean south or west, but also a station or an origin.
    if words & {"km", "ft"} or (words & {"lon", "lat"} and words & {"s", "o"}):
        return ""
    axes = [axis for axis, usual in (("x", LONGITUDES), ("y", LATITUDES)) if words.intersection(usual)]
    return axes[0] if len(axes) == 1 else ""


def names_a_direction(name: str) -> bool:
    return _DIRECTION.search(simple_name(name)) is not None


def names_rain(name: str) -> bool:
    return any(_RAIN.fullmatch(word) for word in name_words(name))


def name_words(name: str) -> list[str]:
    """The words of a name, without case or accents."""
    letters = unicodedata.normalize("NFKD", name.replace("º", "")).casefold()
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def matching_names(names: Collection[str], wanted: str) -> list[str]:
    """The names that answer to `wanted`, by the strictest comparison that finds any."""
    if wanted in names:
        return [wanted]
    folded = wanted.strip().casefold()
    simple = simple_name(wanted)
    return (
        [name for name in names if name.strip().casefold() == folded]
        or [name for name in names if simple and simple_name(name) == simple]
        or [name for name in names if simple and simple_name(_UNIT.sub("", name)) == simple]
    )


def find_column(table: Table, name: str) -> str | None:
    """The one column that answers to `name`, whatever its case, accents, spaces and unit."""
    return _only_match(tuple(table.columns), name)


# Each field of a wide table asks for the same few names.
@lru_cache(64)
def _only_match(names: tuple[str, ...], wanted: str) -> str | None:
    found = matching_names(names, wanted)
    return found[0] if len(found) == 1 else None


def require_column(table: Table, name: str, parameter: str) -> str:
    """The column that the user named in `parameter`."""
    found = matching_names(table.columns, name)
    if len(found) == 1:
        warn_of_namesake(table, found[0])
        return found[0]
    if found:
        raise InputError(
            tr(
                "{parameter} is “{name}”, which could be any of these fields of {table}: {fields}. "
                "Give the exact name.",
                parameter=parameter,
                name=name,
                table=table.name,
                fields=listed(found),
            )
        )
    raise InputError(
        tr(
            "{parameter} is “{name}”, but {table} has no such field. Its fields are: {fields}.",
            parameter=parameter,
            name=name,
            table=table.name,
            fields=listed(table.columns, 40),
        )
        + encoding_hint(table)
    )


def encoding_hint(table: Table) -> str:
    """A sentence for the end of a refusal that lists the fields, if their names may be garbled."""
    if table.encoding_guessed and not "".join(table.columns).isascii():
        return " " + tr("If these names look garbled, set ENCODING, for example to cp1251 or shift_jis.")
    return ""


def warn_of_namesake(table: Table, name: str) -> None:
    """Warn if a column that is used shares its name with another that holds something else."""
    other = table.namesakes.get(name, "")
    if other in table.columns and not pd.Series(table.columns[name]).equals(pd.Series(table.columns[other])):
        warn(
            "column_twice",
            tr(
                "{table} has more than one field called {field}, and the first was read. For the second, "
                "give the name {other}; or rename them.",
                table=table.name,
                field=name,
                other=other,
            ),
        )


def usual_columns(names: Iterable[str], usual: Sequence[str]) -> list[str]:
    """Those of `names` that are among the `usual` ones, the likeliest first."""
    bare = {name: bare_name(name) for name in names}
    return sorted((name for name in bare if bare[name] in usual), key=lambda name: usual.index(bare[name]))
