"""Workbooks that count their days from 1904, as older Macs made them. GDAL counts from 1900 regardless."""

from __future__ import annotations

import re
import zipfile
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, timedelta
from typing import Any

import numpy as np

from ..base.language import tr
from ..base.monitor import note
from ..base.sources import Table
from .cells import distinct
from .columns import TIMES, usual_columns

_DAYS_EARLY = 1462
_FROM_1904 = re.compile(rb"""date1904\s*=\s*["'](?:1|true)""")
# How GDAL writes a cell that is formatted as a date.
_DAY = r"\d{4}/\d\d/\d\d"
_DAY_NUMBER = re.compile(r"\d{5}(?:\.\d+)?")


def with_true_dates(table: Table) -> Table:
    """The table that GDAL has just read, with the dates that its workbook shows."""
    typed = _dates_typed_as_text(table.path or "")
    if typed is None:
        return table
    note(tr("{table} counts its dates from 1904, and they are read so.", table=table.name))
    columns = dict(table.columns)
    for name, column in columns.items():
        if column.dtype == object:
            codes, cells = distinct(column)
            # The names may still be among the cells.
            is_time = bool(usual_columns([name, *map(str, cells[:5])], TIMES))
            columns[name] = np.array([*(_later(cell, typed, is_time) for cell in cells), None], object)[codes]
    return replace(table, columns=columns)


def _dates_typed_as_text(path: str) -> set[str] | None:
    """The texts that only look like GDAL's dates. None unless the file is a workbook of 1904."""
    if path.lower().endswith((".xlsx", ".xlsm")):
        with suppress(OSError, KeyError, zipfile.BadZipFile), zipfile.ZipFile(path) as book:
            if _FROM_1904.search(book.read("xl/workbook.xml")):
                parts = (
                    book.read(part).decode(errors="replace")
                    for part in book.namelist()
                    if part.endswith(".xml")
                )
                return {text for part in parts for text in re.findall(rf">({_DAY}[^<]*)</t>", part)}
    return None


def _later(cell: Any, typed: set[str], is_time: bool) -> Any:
    shift = timedelta(_DAYS_EARLY)
    if isinstance(cell, date):
        return cell + shift
    if isinstance(cell, str) and cell not in typed and re.match(_DAY, cell):
        return f"{datetime.strptime(cell[:10], '%Y/%m/%d') + shift:%Y/%m/%d}{cell[10:]}"
    if is_time and isinstance(cell, str) and _DAY_NUMBER.fullmatch(cell):
        return f"{int(cell[:5]) + _DAYS_EARLY}{cell[5:]}"
    return cell
