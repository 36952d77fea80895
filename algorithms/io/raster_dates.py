"""The date of each band of a raster, from its tags or its description."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from datetime import datetime, timedelta, timezone

from .dataset import BandHeader, Dataset

_CLOCK = r"(?:[T _.]?(?P<hour>\d\d)(?:[:.h]?(?P<minute>\d\d)(?:[:.]?(?P<second>\d\d)(?:\.0+)?)?)?)?"
_ZONE = r"(?:(?P<sign>[+-])(?P<zone_hours>\d\d):(?P<zone_minutes>\d\d))?"
# Year first, as in 2020-01-05T06:00, R's X2020.01.05 and Earth Engine's 20200105_precipitation.
_STAMPS = (
    re.compile(
        r"(?<!\d)(?P<year>[12]\d{3})(?P<gap>[-._/]?)(?P<month>\d\d)(?P=gap)(?P<day>\d\d)"
        rf"{_CLOCK}{_ZONE}(?!\d)"
    ),
    re.compile(r"(?<!\d)(?P<year>[12]\d{3})[-._/](?P<month>\d\d)(?![-._/]?\d)"),
    re.compile(r"^X?(?P<year>1[6-9]\d\d|2[01]\d\d)$"),
)
_CF_UNITS = re.compile(
    r"\s*(?P<unit>[a-z]+?)s? since (?P<year>\d{1,4})-(?P<month>\d\d?)(?:-(?P<day>\d\d?))?"
    r"(?:[T ]+(?P<hour>\d\d?)(?::(?P<minute>\d\d?)(?::(?P<second>\d\d?)(?:\.\d*)?)?)?)?"
    r"\s*(?:(?P<sign>[+-])(?P<zone_hours>\d\d?):?(?P<zone_minutes>\d\d)?)?",
    re.IGNORECASE,
)
_SECONDS = {"second": 1, "sec": 1, "minute": 60, "min": 60, "hour": 3600, "hr": 3600, "day": 86400}
_GREGORIAN_REFORM = datetime(1582, 10, 15)


def band_dates(dataset: Dataset) -> list[str | None]:
    """Each band's date in ISO form, as exact as the file gives it, or None. A time with a zone is in UTC."""
    tags = dataset.tags()
    return [_band_date(dataset.header(band), tags) for band in range(dataset.count)]


def _band_date(header: BandHeader, file_tags: Mapping[str, str]) -> str | None:
    for name, value in header.tags.items():
        if name.startswith("NETCDF_DIM_"):
            axis = name.removeprefix("NETCDF_DIM_")
            units, calendar = (file_tags.get(f"{axis}#{item}", "") for item in ("units", "calendar"))
            if date := _cf_date(value, units, calendar.lower()):
                return date
    if seconds := re.match(r"\s*(\d+)", header.tags.get("GRIB_VALID_TIME", "")):
        return datetime.fromtimestamp(int(seconds[1]), timezone.utc).replace(tzinfo=None).isoformat()
    return date_in(header.tags.get("TIME", "")) or date_in(header.description)


def date_in(text: str) -> str | None:
    """The year, month, day or time that a band's name holds."""
    for pattern in _STAMPS:
        if found := pattern.search(text.strip()):
            parts = found.groupdict()
            try:
                stamp = _moment(parts).isoformat()
            except ValueError:
                return None
            return stamp[
                : 19 if parts.get("hour") else 10 if "day" in parts else 7 if "month" in parts else 4
            ]
    return None


def _moment(parts: Mapping[str, str | None]) -> datetime:
    year, month, day = (int(parts.get(name) or 1) for name in ("year", "month", "day"))
    hour, minute, second, zone_hours, zone_minutes = (
        int(parts.get(name) or 0) for name in ("hour", "minute", "second", "zone_hours", "zone_minutes")
    )
    zone = timedelta(hours=zone_hours, minutes=zone_minutes) * (-1 if parts.get("sign") == "-" else 1)
    return datetime(year, month, day) + timedelta(hours=hour, minutes=minute, seconds=second) - zone


def _cf_date(value: str, units: str, calendar: str) -> str | None:
    """A value of a CF time axis. The days of a 360-day year are no real dates."""
    found = _CF_UNITS.match(units)
    if not found:
        return None
    unit = found["unit"].lower()
    try:
        origin, steps = _moment(found.groupdict()), float(value)
        if unit in ("month", "year"):
            months = 12 * origin.year + origin.month - 1 + math.floor(steps) * (12 if unit == "year" else 1)
            return f"{months // 12:04}-{months % 12 + 1:02}"[: 4 if unit == "year" else 7]
        elapsed = timedelta(seconds=round(steps * _SECONDS[unit]))
        if calendar in ("noleap", "365_day"):
            return _without_leap_days(origin, elapsed).isoformat()
        if calendar in ("", "standard", "gregorian") and origin < _GREGORIAN_REFORM:
            # Such an origin, like the year 1 of older reanalyses, is a Julian date.
            year = origin.year - (origin.month <= 2)
            elapsed += timedelta(days=year // 100 - year // 400 - 2)
        elif calendar not in ("", "standard", "gregorian", "proleptic_gregorian"):
            return None
        return (origin + elapsed).isoformat()
    except (KeyError, ValueError, OverflowError):
        return None


def _without_leap_days(origin: datetime, elapsed: timedelta) -> datetime:
    common_year = datetime(2001, 1, 1)
    years, rest = divmod(origin.replace(year=2001) - common_year + elapsed, timedelta(days=365))
    return (common_year + rest).replace(year=origin.year + years)


def full_time(date: str) -> str:
    """The start of an ISO year, month or day, to the second."""
    return date + "0000-01-01T00:00:00"[len(date) :]
