"""What a table says beside its coordinates about their UTM zone."""

from __future__ import annotations

import re

from ..base.language import tr
from ..base.monitor import warn
from ..base.sources import Table
from ..crs.projection import crs_name, parse_crs
from ..tables.cells import labels, listed
from ..tables.columns import usual_columns

_ZONE_FIELDS = ("zone", "zona", "huso", "fuseau")
_ZONE = re.compile(r"(\d\d?) ?[A-Za-z]?")


def warn_of_zones(table: Table, crs: str | None) -> None:
    """Warn where the CRS is one UTM zone, and a field puts some rows in that zone and others in the next."""
    for name in usual_columns(table.columns, _ZONE_FIELDS) if crs else ():
        own = re.match(r"\d+", parse_crs(crs).utm_zone or "")
        zones = {int(match[1]) for match in map(_ZONE.fullmatch, labels(table.columns[name])[1]) if match}
        if own and int(own[0]) in zones and 0 < max(abs(zone - int(own[0])) for zone in zones) <= 3:
            warn(
                "several_crs",
                tr(
                    "The field {field} names several UTM zones ({zones}), but all coordinates are read in "
                    "{crs}. If each row is in its own zone, convert them to one CRS first.",
                    field=name,
                    zones=listed(sorted(zones)),
                    crs=crs_name(crs or ""),
                ),
            )
