"""Dates and times as people write them."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, inform, note, warn
from ..base.sources import Table
from .cells import as_text, distinct, means_missing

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
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
_IDLE_WORDS = frozenset(
    "de del of the le at a las t st nd rd th er o m mon tue tues wed thu thur thurs fri sat sun monday tuesday "
    "wednesday thursday friday saturday sunday lun mie jue vie sab dom lunes martes miercoles jueves viernes "
    "sabado domingo mer jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche".split()
)
_CLOCK = re.compile(
    r"""(?:(?<![\d:])(?P<hour>\d\d?)(?:[:h](?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?|h|(?=\s*[ap]\.?\s?m\b))
    |(?:(?<=\d{8}[t\s_])|(?<=\d{4}-\d\d-\d\d[t\s_]))(?P<packed>\d\d(?:\d\d){0,2})(?=z|[+-]|$))
    \s*(?:(?P<half>[ap])\.?\s?m\.?)?
    \s*(?P<zone>(?:z|utc|gmt)?\s*(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?)$""",
    re.VERBOSE,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?Z?)?")
_ORDERS = {"dayfirst": "dmy", "monthfirst": "mdy", "yearfirst": "ymd"}
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_NEVER = np.datetime64("NaT", "s")


class _Written(NamedTuple):
    """A time as its cell gives it: the date under each order in which it can be read, and the clock."""

    dates: dict[str, datetime]
    clock: timedelta = timedelta()
    offset: timedelta | None = None


def read_times(table: Table, name: str, order: str | None = None) -> tuple[np.ndarray, np.ndarray]:
    """Each row's index into the sorted distinct times, or -1, and those as datetime64[s]."""
    codes, cells = distinct(table.columns[name])
    moments = _iso_moments(cells)
    if moments is None:
        moments = _written_moments(cells, name, order)
    unread = [
        index for index in np.flatnonzero(np.isnat(moments)) if not means_missing(as_text(cells[index]))
    ]
    if np.isnat(moments).all() and len(codes):
        raise InputError(
            tr(
                "The field {field} holds no dates that can be read, but text such as “{text}”. For TIME_FIELD, "
                "choose a field with dates such as 2020-03-31 or 31/03/2020 14:00.",
                field=name,
                text=as_text(cells[unread[0]]) if unread else "",
            )
        )
    if unread:
        warn(
            tr(
                "Rows are left out because {field} holds text that is not a date, such as “{text}” in row {row}.",
                field=name,
                text=as_text(cells[unread[0]]),
                row=table.row_numbers[np.argmax(codes == unread[0])],
            )
        )
    times = np.unique(moments[~np.isnat(moments)])
    index = np.where(np.isnat(moments), -1, np.searchsorted(times, moments))
    return np.append(index, -1)[codes], times


def time_names(times: np.ndarray) -> tuple[str, ...]:
    """ISO dates, or date-times where any has a time of day."""
    days = times.astype("datetime64[D]")
    return tuple(np.datetime_as_string(days if (days == times).all() else times).tolist())


def _iso_moments(cells: np.ndarray) -> np.ndarray | None:
    """The quick way for a column of plain ISO times, all in UTC or all without a zone."""
    if not all(isinstance(cell, str) and _ISO.fullmatch(cell) for cell in cells):
        return None
    if len({cell[-1] == "Z" for cell in cells}) > 1:
        return None
    try:
        return np.array([cell.rstrip("Z") for cell in cells], dtype="datetime64[s]")
    except ValueError:
        return None


def _written_moments(cells: np.ndarray, name: str, order: str | None) -> np.ndarray:
    dates: dict[str, dict[str, datetime]] = {}
    written = []
    for cell in cells:
        checkpoint()
        written.append(_read_cell(cell, dates))
    chosen = _ORDERS.get(order or "") or _settle_order(cells, written, name)
    offsets = {entry.offset for entry in written if entry.dates}
    if None in offsets and len(offsets) > 1:
        warn(
            tr(
                "Some times in {field} have an offset from UTC and some don't. Those are taken as UTC.",
                field=name,
            )
        )
    elif any(offsets):
        note(tr("The times in {field} are converted to UTC.", field=name))
    moments = np.full(len(cells), _NEVER)
    for index, entry in enumerate(written):
        if day := entry.dates.get(chosen) or entry.dates.get(""):
            shift = entry.clock - (entry.offset or timedelta())
            moments[index] = np.datetime64(day, "s") + round(shift.total_seconds() + day.microsecond / 1e6)
    return moments


def _settle_order(cells: np.ndarray, written: list[_Written], name: str) -> str:
    """The one order in which the most dates can be read."""
    open_dates = [
        (cell, entry.dates) for cell, entry in zip(cells, written) if entry.dates and "" not in entry.dates
    ]
    counts = {order: sum(order in dates for _, dates in open_dates) for order in _ORDERS.values()}
    best = [order for order, count in counts.items() if count == max(counts.values())]
    # A two-digit year comes first only where nothing else fits.
    best = [order for order in best if order != "ymd"] or best
    for cell, dates in open_dates:
        if len({dates.get(order) for order in best}) > 1 or best[0] not in dates:
            raise InputError(
                tr(
                    "The order of day and month in {field} is ambiguous, as in “{text}”. Set DATE_ORDER to "
                    "dayfirst, monthfirst or yearfirst.",
                    field=name,
                    text=as_text(cell),
                )
            )
    if open_dates:
        cell, dates = open_dates[0]
        inform(
            tr("In {field}, “{text}” is read as {date}.", field=name, text=cell, date=dates[best[0]].date())
        )
    return best[0]


def _read_cell(cell: Any, known: dict[str, dict[str, datetime]]) -> _Written:
    """`known` keeps the dates read so far, which the hours of a day share."""
    if isinstance(cell, np.datetime64):
        cell = cell.astype("datetime64[us]").item()
    if isinstance(cell, datetime):
        return _Written({"": datetime.combine(cell.date(), cell.time())}, offset=cell.utcoffset())
    if isinstance(cell, date):
        return _Written({"": datetime(cell.year, cell.month, cell.day)})
    text = as_text(cell).lower()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text.replace("–", "-").replace("−", "-"))
        text = text.encode("ascii", "ignore").decode()
    if re.fullmatch(r"\d+(?:[.,]\d+)?", text) and (number := _read_number(text)):
        return number
    clock = _CLOCK.search(text)
    day = text[: clock.start()] if clock else text
    if day not in known:
        known[day] = _read_date(day)
    return _with_clock(known[day], clock) if clock else _Written(known[day])


def _with_clock(dates: dict[str, datetime], clock: re.Match) -> _Written:
    packed = clock["packed"]
    texts = (packed[:2], packed[2:4], packed[4:]) if packed else clock.group("hour", "minute", "second")
    hour, minute, second = (float((text or "0").replace(",", ".")) for text in texts)
    if clock["half"] and hour <= 12:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    elapsed = timedelta(hours=hour, minutes=minute, seconds=second)
    if minute >= 60 or second >= 61 or elapsed > timedelta(days=1):
        return _Written({})
    offset = timedelta(hours=int(clock["hours"] or 0), minutes=int(clock["minutes"] or 0))
    return _Written(dates, elapsed, (-offset if clock["sign"] == "-" else offset) if clock["zone"] else None)


def _read_number(text: str) -> _Written | None:
    """A spreadsheet's day number, yyyymmdd with hours, minutes and seconds, or seconds since 1970."""
    whole = re.split("[.,]", text)[0]
    if len(whole) == 5:
        return _Written({"": _SPREADSHEET_EPOCH}, timedelta(days=float(text.replace(",", "."))))
    if whole != text or len(text) < 9:
        return None
    if len(text) in (10, 12, 14) and "18" <= text[:2] <= "21":
        day = _read_cell(f"{text[:8]}t{text[8:]}", {})
        if day.dates or len(text) > 10:
            return day
    if len(text) in (9, 10, 13):
        seconds = int(text) / (1000 if len(text) == 13 else 1)
        return _Written({"": datetime(1970, 1, 1)}, timedelta(seconds=seconds), timedelta())
    return None


def _read_date(text: str) -> dict[str, datetime]:
    """The date under each order that can read it; under "" where the text leaves no choice."""
    words = [word for word in re.findall(r"[a-z]+", text) if word not in _IDLE_WORDS]
    numbers = re.findall(r"\d+", text)
    if words:
        # "mar" is also Tuesday, before the month.
        if any(word not in _MONTH_NUMBERS for word in words) or words[:-1] not in ([], ["mar"]):
            return {}
        return _with_month_name(_MONTH_NUMBERS[words[-1]], numbers)
    sizes = [len(number) for number in numbers]
    if sizes == [8]:
        digits = numbers[0]
        if "1700" <= digits[:4] <= "2200" and (found := _valid({"": (digits[:4], digits[4:6], digits[6:])})):
            return found
        numbers, sizes = [digits[:2], digits[2:4], digits[4:]], [2, 2, 4]
    if sizes in ([4], [6]):
        return _valid({"": (numbers[0][:4], numbers[0][4:] or "1", "1")})
    if len(sizes) == 2 and sorted(sizes) in ([1, 4], [2, 4]):
        month, year = sorted(numbers, key=len)
        return _valid({"": (year, month, "1")})
    if len(sizes) != 3:
        return {}
    first, second, third = numbers
    if sizes[0] == 4:
        return _valid({"": (first, second, third)})
    return _valid(
        {"dmy": (third, second, first), "mdy": (third, first, second), "ymd": (first, second, third)}
    )


def _with_month_name(month: int, numbers: list[str]) -> dict[str, datetime]:
    if len(numbers) == 1 and len(numbers[0]) in (2, 4):
        return _valid({"": (numbers[0], str(month), "1")})
    if len(numbers) != 2:
        return {}
    day, year = sorted(numbers, key=len)
    if len(year) == 4:
        return _valid({"": (year, str(month), day)})
    forward, backward = (numbers[1], str(month), numbers[0]), (numbers[0], str(month), numbers[1])
    return _valid({"dmy": forward, "mdy": forward, "ymd": backward})


def _valid(candidates: dict[str, tuple[str, str, str]]) -> dict[str, datetime]:
    """The real dates among these years, months and days. Two digits mean 1950 to 2049."""
    dates = {}
    for order, (year, month, day) in candidates.items():
        century = 0 if len(year) == 4 else 1900 if int(year) >= 50 else 2000
        if len(year) in (2, 4) and len(month) <= 2 and len(day) <= 2:
            with suppress(ValueError):
                dates[order] = datetime(century + int(year), int(month), int(day))
    return dates
