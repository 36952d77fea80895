"""Units of measurement, as a field's name or a row below the names states them."""

from __future__ import annotations

import re

from ..base.sources import Table

_METRIC = r"(?:[pnuµμmcdhkMG]|da)?(?:m|g|[lL]|s|Pa|bar|b|W|Wh|J|S|V|T|Bq|Sv|Gy|Gal|mol|eq|Eq|Hz|Ω|[oO]hm)"
_OTHER = (
    r"(?i:(?:[°º˚]|deg(?:rees?)?)[ _.]?(?:[CFKNSEWO]|north|south|east|west)?|℃|℉|"
    r"celsius|fahrenheit|kelvin|grados|degrés|%|‰|pp[mbt]v?|"
    r"psu|[nf][tn]u|db\(?a?\)?|[cu]f[uc]|mpn|in|inch(?:es)?|ft|feet|mi|mph|kph|kts?|knots?|ha|ac|acre|bu|"
    r"lbs?|oz|psi|atm|mmhg|inhg|met(?:re|er|ro)s?|mètres?|msnm|m ?a\.?s\.?l\.?|min|hr?|d|days?|días?|month|"
    r"mes|yr|year|año|oktas?)|[CFKt]"
)
_FACTOR = rf"(?:\d+ ?)?(?:{_METRIC}|{_OTHER})(?:\^?[-−⁻]?[1-3¹²³])?"
# What may follow, as in "mg/kg dry weight", is free.
_UNIT = re.compile(rf"{_FACTOR}(?:\s?[/·*. ]\s?{_FACTOR})*(?: [^\W\d][\w .]*)?")
_BRACKETED = re.compile(r"[(\[（](.+?)[)\]）]\s*$")


def is_unit(text: str) -> bool:
    """Whether the text is a unit such as mg/kg, and not a remark such as "max" or "2020"."""
    return len(text) < 40 and any(map(_UNIT.fullmatch, (text, text.lower())))


def unit_of(table: Table, name: str) -> str | None:
    """The field's unit by the row of units, or by a name such as "Cd (mg/kg)"."""
    found = _BRACKETED.search(name)
    return table.units.get(name) or (found[1].strip() if found and is_unit(found[1].strip()) else None)


def with_unit(name: str, unit: str | None) -> str:
    """The name for a title or a legend, with its unit once."""
    if not unit:
        return name
    found = _BRACKETED.search(name)
    if found and (is_unit(found[1].strip()) or found[1] == unit):
        name = name[: found.start()].rstrip()
    return f"{name} ({unit})"
