"""One date or time as a person, a logger or a spreadsheet writes it. Times are seconds since 1970."""

from __future__ import annotations

import re
import unicodedata
from calendar import isleap
from contextlib import suppress
from datetime import date, datetime
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .cells import as_text
from .columns import simple_name

_MONTHS = (
    "january enero janvier",
    "february febrero fevrier",
    "march marzo mars",
    "april abril avril",
    "may mayo mai",
    "june junio juin",
    "july julio juillet",
    "august agosto aout",
    "september septiembre setiembre septembre",
    "october octubre octobre",
    "november noviembre novembre",
    "december diciembre decembre",
)
# Every abbreviation of three letters or more, but for "jui", which starts two French months.
_MONTH_NUMBERS = {
    name[:length]: str(number)
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
_WEEKDAYS_AND_LINKS = """
    de del of the le at a las t st nd rd th er o m
    mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday
    lun mie jue vie sab dom lunes martes miercoles jueves viernes sabado domingo
    mer jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche
"""
_IDLE_WORDS = frozenset(_WEEKDAYS_AND_LINKS.split())
# Hours east of UTC: Europe's zones, and the American ones of RFC 2822.
_ZONES = {
    "z": 0,
    "utc": 0,
    "gmt": 0,
    "wet": 0,
    "west": 1,
    "bst": 1,
    "cet": 1,
    "cest": 2,
    "eet": 2,
    "eest": 3,
    "est": -5,
    "edt": -4,
    "cst": -6,
    "cdt": -5,
    "mst": -7,
    "mdt": -6,
    "pst": -8,
    "pdt": -7,
}
_CLOCK = re.compile(
    r"""(?<![\d:+])
    (?: (?P<hour>\d\d?) (?: [:h](?P<minute>\d\d) (?::(?P<second>\d\d(?:[.,]\d+)?))? | h | (?=\s*[ap]\.?\s?m) )
      | (?: (?<=\d{8}[t\s_]) | (?<=\d{4}-\d\d-\d\d[t\s_]) ) (?P<packed>(?:\d\d){1,3})
    )
    \s* (?: (?P<half>[ap])\.?\s?m\.? | h(?:rs?|s)?\.? )?
    \s* (?P<zone>ZONES)? \s* (?: (?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)? )? $""".replace(
        "ZONES", "|".join(_ZONES)
    ),
    re.VERBOSE,
)
# Rarer forms, and how they are rewritten as "date clock".
_REWRITINGS = tuple(
    (re.compile(pattern), plain)
    for pattern, plain in (
        # A whole number that a table with blanks has saved as 20200314.0.
        (r"(\d{4}|\d{6}|\d{8})[.,]0", r"\1"),
        # XML's date with a zone.
        (r"(\d{4}-\d\d-\d\d)(?:z|[+-]\d\d:00|\+\d\d:\d\d)", r"\1"),
        (r"(\d\d?[./-]\d\d?[./-]\d{4}) (\d\d?)", r"\1 \2h"),
        (r"(\d+[./-]\d\d?[./-]\d+) (\d\d?)\.(\d\d)", r"\1 \2:\3"),
        # SAS, C's asctime, and the clock first.
        (r"(\d\d[a-z]{3}\d{4}):(.+)", r"\1 \2"),
        (r"([a-z]{3} [a-z]{3} +\d\d?) (\d\d:.+) (\d{4})", r"\1 \3 \2"),
        (r"(\d\d?:\d\d(?::\d\d)?),? (\d+[./-]\d\d?[./-]\d+)", r"\2 \1"),
    )
)
_ORDINAL = re.compile(r"(1[789]\d\d|2[01]\d\d)[ /-](\d{3})[t ]?")
_QUARTER = re.compile(r"(\d{4})[ -]?q([1-4])")
_NUMBER = re.compile(r"(\d+)([.,]\d+)?")
_DAY = 86_400
_EPOCH = date(1970, 1, 1).toordinal()
_SPREADSHEET_EPOCH = (date(1899, 12, 30).toordinal() - _EPOCH) * _DAY
# The key of a date whose text leaves no choice of order.
SETTLED = ""


class Written(NamedTuple):
    """What a cell says: its midnight under each order ("dmy", "mdy", "ymd") that can read it."""

    dates: dict[str, int]
    clock: int = 0
    offset: int | None = None


def month_number(text: str) -> int:
    """1 to 12 for the name of a month and nothing else; otherwise 0."""
    return int(_MONTH_NUMBERS.get(simple_name(text), 0))


def read_moment(cell: Any) -> Written:
    """The cell's time, with no dates if it is none."""
    if isinstance(cell, np.datetime64):
        return Written({SETTLED: int(cell.astype("datetime64[s]").astype(np.int64))})
    if isinstance(cell, datetime):
        offset = cell.utcoffset()
        clock = cell.hour * 3600 + cell.minute * 60 + cell.second + (cell.microsecond >= 500_000)
        return Written(
            {SETTLED: _midnight(cell)}, clock, None if offset is None else int(offset.total_seconds())
        )
    if isinstance(cell, date):
        return Written({SETTLED: _midnight(cell)})
    return _read_text(_without_accents(as_text(cell).lower()))


def _without_accents(text: str) -> str:
    """The text with plain letters and plain hyphens."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKD", text.replace("–", "-").replace("−", "-"))
    return "".join(letter for letter in text if not unicodedata.combining(letter))


def _read_text(text: str) -> Written:
    # The quick way: dates and times of day recur in a column, so each is read apart and cached.
    day, _, hour = text.partition("t" if text[10:11] == "t" else " ")
    if (dates := _read_date(day)) and (reading := _read_lone_clock(hour)):
        return Written(dates, *reading)
    text = next((found.expand(plain) for form, plain in _REWRITINGS if (found := form.fullmatch(text))), text)
    if (number := _NUMBER.fullmatch(text)) and len(number[1]) not in (4, 6, 8):
        return _read_number(number)
    if found := _CLOCK.search(text):
        reading = _read_clock(found)
        return Written(_read_date(text[: found.start()]), *reading) if reading else Written({})
    return Written(_read_date(text))


def _midnight(day: date) -> int:
    return (day.toordinal() - _EPOCH) * _DAY


@lru_cache(maxsize=4096)
def _read_lone_clock(text: str) -> tuple[int, int | None] | None:
    found = _CLOCK.match(text)
    return _read_clock(found) if found else None


def _read_clock(clock: re.Match) -> tuple[int, int | None] | None:
    """Seconds since midnight, up to 24:00, and the offset from UTC if there is one."""
    hour, minute, second = _clock_parts(clock)
    elapsed = round(hour * 3600 + minute * 60 + second)
    offset = int(clock["hours"] or 0) * 3600 + int(clock["minutes"] or 0) * 60
    if minute >= 60 or second >= 61 or elapsed > _DAY or offset > 14 * 3600:
        return None
    if clock["sign"]:
        return elapsed, -offset if clock["sign"] == "-" else offset
    return elapsed, _ZONES[clock["zone"]] * 3600 if clock["zone"] else None


def _clock_parts(clock: re.Match) -> tuple[float, float, float]:
    """The hour on a 24-hour clock, the minute and the second."""
    packed = clock["packed"]
    texts = (packed[:2], packed[2:4], packed[4:]) if packed else clock.group("hour", "minute", "second")
    hour, minute, second = (float((text or "0").replace(",", ".")) for text in texts)
    if clock["half"] and hour <= 12:
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    return hour, minute, second


def _read_number(number: re.Match) -> Written:
    """A spreadsheet's day number, yyyymmdd with hours, minutes and seconds, or time since 1970."""
    digits = number[1]
    value = float(number[0].replace(",", "."))
    if len(digits) == 5:
        return Written({SETTLED: _SPREADSHEET_EPOCH}, round(value * _DAY))
    if len(digits) in (10, 12, 14) and "18" <= digits[:2] <= "21":
        return read_moment(f"{digits[:8]}t{digits[8:]}")
    if len(digits) in (9, 10, 13):
        return Written({SETTLED: 0}, round(value / (1000 if len(digits) == 13 else 1)), 0)
    return Written({})


@lru_cache(maxsize=32_768)
def _read_date(text: str) -> dict[str, int]:
    words = [word for word in re.findall(r"[^\W\d_]+", text) if word not in _IDLE_WORDS]
    numbers = re.findall(r"\d+", text)
    # 2020.5 may be the middle of the year, or 2020.50; -9999 is a code.
    if re.fullmatch(r"\d{4}[.,]\d|-\d+", text) or ":" in text:
        return {}
    if found := _ORDINAL.fullmatch(text):
        return _from_ordinal(int(found[1]), int(found[2]))
    if found := _QUARTER.fullmatch(text):
        return _valid({SETTLED: (found[1], str(3 * int(found[2]) - 2), "1")})
    if not words:
        return _from_numbers(numbers)
    # Before the month, "mar" is Tuesday (martes, mardi).
    if words[-1] not in _MONTH_NUMBERS or words[:-1] not in ([], ["mar"]):
        return {}
    return _from_named_month(_MONTH_NUMBERS[words[-1]], numbers, starts_with_digit=text[0].isdigit())


def _from_named_month(month: str, numbers: list[str], starts_with_digit: bool) -> dict[str, int]:
    # Mar-20 is a month of 2020, but 20-Mar is a day of no year.
    if len(numbers) == 1 and (len(numbers[0]) == 4 or not starts_with_digit):
        return _valid({SETTLED: (numbers[0], month, "1")})
    if len(numbers) != 2:
        return {}
    day, year = sorted(numbers, key=len)
    if len(year) == 4:
        return _valid({SETTLED: (year, month, day)})
    forward = (numbers[1], month, numbers[0])
    return _valid({"dmy": forward, "mdy": forward, "ymd": (numbers[0], month, numbers[1])})


def _from_ordinal(year: int, day: int) -> dict[str, int]:
    if not 0 < day <= 365 + isleap(year):
        return {}
    return {SETTLED: _midnight(date(year, 1, 1)) + (day - 1) * _DAY}


def _from_numbers(numbers: list[str]) -> dict[str, int]:
    sizes = [len(number) for number in numbers]
    if sizes in ([4], [6], [8]):
        return _from_packed(numbers[0])
    if sorted(sizes) in ([1, 4], [2, 4]):
        month, year = sorted(numbers, key=len)
        return _valid({SETTLED: (year, month, "1")})
    if len(sizes) != 3:
        return {}
    first, second, third = numbers
    if sizes[0] == 4:
        return _valid({SETTLED: (first, second, third)})
    return _valid(
        {"dmy": (third, second, first), "mdy": (third, first, second), "ymd": (first, second, third)}
    )


def _from_packed(digits: str) -> dict[str, int]:
    """yyyy, yyyymm or yyyymmdd; failing that, eight digits with the year last."""
    earliest = "1000" if len(digits) == 4 else "1700"
    found: dict[str, int] = {}
    if earliest <= digits[:4] <= "2500":
        found = _valid({SETTLED: (digits[:4], digits[4:6] or "1", digits[6:] or "1")})
    if not found and len(digits) == 8:
        return _from_numbers([digits[:2], digits[2:4], digits[4:]])
    return found


def _valid(candidates: dict[str, tuple[str, str, str]]) -> dict[str, int]:
    """The real dates among these years, months and days. Two digits mean 1950 to 2049."""
    dates = {}
    for order, (year, month, day) in candidates.items():
        if len(year) in (2, 4) and len(month) <= 2 and len(day) <= 2:
            century = 0 if len(year) == 4 else 1900 if int(year) >= 50 else 2000
            with suppress(ValueError):
                dates[order] = _midnight(date(century + int(year), int(month), int(day)))
    return dates
