"""Times that are split over several fields, such as year, month, day and hour."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from ..base.sources import Table
from .cells import as_text, distinct
from .columns import CLOCKS, DATES, DAYS, MONTHS, YEARS, bare_name, simple_name, usual_columns
from .date_forms import read_moment

_SAMPLE = 50
# The short names mean a part of a time only beside the other parts: alone, mm may be rain and dd the wind.
_PARTS = {
    "date": (*DATES, "datum", "data", "yyyymmdd", "aaaammjj"),
    "year": (*YEARS, "yyyy", "yy", "yr", "aaaa", "an", "anno", "jahr", "год", "年"),
    "month": (*MONTHS, "mm", "mo", "mon", "mese", "monat", "месяц", "月"),
    "day": (*DAYS, "dd", "dy", "da", "jj", "giorno", "tag", "день", "日"),
    "day of year": ("doy", "dayofyear", "yday", "jday", "julianday", "diajuliano", "jourjulien"),
    "clock": (*CLOCKS, "hh", "hhmm", "ora", "stunde", "zeit", "uhrzeit", "час", "時", "时"),
    "minute": ("minute", "minuto", "min", "mi", "mn", "mm", "分"),
}
_TO_A_DAY = (("date",), ("year", "month", "day"), ("day",), ("year", "day of year"))
_COARSER = {
    "minute": tuple((*parts, "clock") for parts in _TO_A_DAY),
    "clock": _TO_A_DAY,
    "day": (("year", "month"),),
    "day of year": (("year",),),
    "month": (("year",),),
}


def holds_dates(column: np.ndarray) -> bool:
    """Whether most of the column's first cells are dates."""
    cells = distinct(column[: 20 * _SAMPLE])[1][:_SAMPLE]
    return 2 * sum(bool(read_moment(cell).dates) for cell in cells) > len(cells)


def with_coarser_fields(table: Table, name: str) -> list[str]:
    """The field, after those that complete it where it holds only a minute, an hour, a day or a month."""
    part = _part(table, name)
    # 1200 in a field of hours is noon, though it could be a year.
    hours = part == "clock" and all(len(as_text(cell)) <= 4 for cell in table.columns[name][:_SAMPLE])
    if not hours and holds_dates(table.columns[name]):
        return [name]
    for parts in _COARSER.get(part, ()):
        fields = [next(iter(_named(table, coarser)), "") for coarser in parts]
        if all(fields) and holds_dates(table.columns[fields[0]]):
            return [*fields, name]
    return [name]


def _named(table: Table, part: str) -> list[str]:
    """The fields that may hold this part, the likeliest first."""
    short = [name for name in table.columns if simple_name(name) in _PARTS[part]]
    return usual_columns(table.columns, _PARTS[part]) + short


def _part(table: Table, name: str) -> str:
    parts = [
        part for part, usual in _PARTS.items() if {bare_name(name), simple_name(name)}.intersection(usual)
    ]
    if parts == ["month", "minute"] and name != _named(table, "month")[0]:
        return "minute"
    return next(iter(parts), "")


def joined_cells(table: Table, fields: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """`distinct` of the fields' cells, written one after another."""
    codes, cells = distinct(table.columns[fields[0]])
    for field in fields[1:]:
        more_codes, more = distinct(table.columns[field])
        heads = [_whole(cell).removesuffix(" 00:00:00") + " " for cell in cells]
        tails = [_whole(cell) for cell in more]
        part = _part(table, field)
        if part == "clock":
            packed = any(len(text) > 2 and text.isdigit() for text in tails)
            tails = [_as_clock(text, packed) if text.isdigit() else text for text in tails]
        elif part == "minute":
            heads = [text.removesuffix("00 ") for text in heads]
            tails = [text.zfill(2) for text in tails]
        elif part == "day of year":
            tails = [text.zfill(3) for text in tails]
        whole = (codes >= 0) & (more_codes >= 0)
        codes[whole], pairs = distinct(codes[whole] * len(more) + more_codes[whole])
        codes[~whole] = -1
        cells = np.array([heads[pair // len(more)] + tails[pair % len(more)] for pair in pairs], dtype=object)
    return codes, cells


def _whole(cell: Any) -> str:
    """A table with blanks saves 6 as 6.0."""
    return re.sub(r"^(\d+)[.,]0$", r"\1", as_text(cell))


def _as_clock(digits: str, packed: bool) -> str:
    hour, minute = divmod(int(digits), 100) if packed else (int(digits), 0)
    return f"{hour}:{minute:02}"
