"""A column of times: the order of day and month, offsets from UTC, and dates split over several fields."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, inform, note, warn
from ..base.sources import Table
from .cells import as_text, distinct, labels, listed, means_missing
from .columns import CLOCKS, DATES, DAYS, MONTHS, YEARS, bare_name, usual_columns
from .date_forms import SETTLED, Written, month_number, read_moment

_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?Z?)?")
_ORDERS = {"dayfirst": "dmy", "monthfirst": "mdy", "yearfirst": "ymd"}
_NOT_A_TIME = np.iinfo(np.int64).min
_SAMPLE = 50
_DAYS_OF_YEAR = ("doy", "dayofyear", "yday", "jday", "julianday", "diajuliano", "jourjulien")


def read_times(table: Table, name: str, order: str | None = None) -> tuple[np.ndarray, np.ndarray]:
    """Each row's index into the sorted distinct times, or -1, and those as datetime64[s]."""
    fields = with_coarser_fields(table, name)
    if len(fields) > 1:
        inform(tr("Times are put together from {fields}.", fields=", ".join(fields)))
    codes, cells = _joined_cells(table, fields)
    moments = _iso_moments(cells)
    if moments is None:
        moments = _written_moments(cells, name, order)
    blank = np.isnat(moments)
    unread = next(
        (index for index in np.flatnonzero(blank) if not means_missing(as_text(cells[index]))), None
    )
    if blank.all():
        raise InputError(
            tr(
                "The field {field} holds no dates that can be read (it has “{text}”). For TIME_FIELD, choose "
                "a field with dates such as 2020-03-31 or 31/03/2020 14:00, and check DATE_ORDER.",
                field=name,
                text="" if unread is None else as_text(cells[unread]),
            )
        )
    if unread is not None:
        warn(
            tr(
                "Rows are left out where {field} is not a date, such as “{text}” in row {row}.",
                field=name,
                text=as_text(cells[unread]),
                row=table.row_numbers[np.argmax(codes == unread)],
            )
        )
    times = np.unique(moments[~blank])
    return np.append(np.where(blank, -1, np.searchsorted(times, moments)), -1)[codes], times


def read_months(table: Table, name: str) -> tuple[np.ndarray, tuple[str, ...]] | None:
    """Each row's index into the months in calendar order, or -1, and their names as written.

    None unless the field holds months of no year, as a table of climate normals does.
    """
    if len(with_coarser_fields(table, name)) > 1 or holds_dates(table.columns[name]):
        return None
    codes, texts = labels(table.columns[name])
    numbered = bare_name(name) in MONTHS
    months = [int(text) if numbered and text.isdecimal() else month_number(text) for text in texts]
    names = {month: str(text) for month, text in zip(months, texts) if 1 <= month <= 12}
    others = [text for month, text in zip(months, texts) if month not in names and not means_missing(text)]
    if len(names) <= len(others):
        return None
    if others:
        warn(tr("Rows are left out where {field} is not a month: {texts}.", field=name, texts=listed(others)))
    note(tr("{field} holds months without a year, so the bands have no dates.", field=name))
    order = sorted(names)
    band = np.array([order.index(month) if month in names else -1 for month in (*months, 0)])
    return band[codes], tuple(names[month] for month in order)


def are_months(fields: list[str]) -> bool:
    """Whether each field is named after another month."""
    return len({month_number(field) for field in fields} - {0}) == len(fields)


def read_months_of_years(table: Table, name: str, fields: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """Like `read_times`, with an index for each row and field, where rows are years and fields are months."""
    year, years = read_times(table, name)
    if (years != years.astype("datetime64[Y]")).any():
        raise InputError(
            tr(
                "FIELD and EXTRA_FIELDS are months, so TIME_FIELD must hold years, which {field} doesn't. "
                "Choose the field of years, or clear TIME_FIELD.",
                field=name,
            )
        )
    months = years.astype("datetime64[M]")[:, None] + [month_number(field) - 1 for field in fields]
    times = np.unique(months)
    band = np.where(year[:, None] < 0, -1, np.searchsorted(times, months)[year])
    return band, times.astype("datetime64[s]")


def time_names(times: np.ndarray) -> tuple[str, ...]:
    """ISO dates, or date-times where any has a time of day."""
    days = times.astype("datetime64[D]")
    return tuple(np.datetime_as_string(days if (days == times).all() else times).tolist())


def holds_dates(column: np.ndarray) -> bool:
    """Whether most of the column's first cells are dates."""
    cells = distinct(column[: 20 * _SAMPLE])[1][:_SAMPLE]
    return 2 * sum(bool(read_moment(cell).dates) for cell in cells) > len(cells)


def with_coarser_fields(table: Table, name: str) -> list[str]:
    """The field, after those that complete it where it holds only an hour, a day or a month."""
    bare = bare_name(name)
    if bare in CLOCKS:
        choices = [(DATES + DAYS,), (YEARS, MONTHS, DAYS), (YEARS, _DAYS_OF_YEAR)]
    elif bare in DAYS:
        choices = [(YEARS, MONTHS)]
    else:
        choices = [(YEARS,)] if bare in MONTHS + _DAYS_OF_YEAR else []
    # 1200 in a field of hours is noon, though it could be a year.
    hours = bare in CLOCKS and all(len(as_text(cell)) <= 4 for cell in table.columns[name][:_SAMPLE])
    if not hours and holds_dates(table.columns[name]):
        return [name]
    for choice in choices:
        fields = [next(iter(usual_columns(table.columns, usual)), "") for usual in choice]
        if all(fields) and holds_dates(table.columns[fields[0]]):
            return [*fields, name]
    return [name]


def _joined_cells(table: Table, fields: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """`distinct` of the fields' cells, written one after another."""
    codes, cells = distinct(table.columns[fields[0]])
    for field in fields[1:]:
        more_codes, more = distinct(table.columns[field])
        heads = [as_text(cell).removesuffix(" 00:00:00") for cell in cells]
        tails = [as_text(cell) for cell in more]
        if bare_name(field) in CLOCKS:
            packed = any(len(text) > 2 and text.isdigit() for text in tails)
            tails = [_as_clock(text, packed) if text.isdigit() else text for text in tails]
        elif bare_name(field) in _DAYS_OF_YEAR:
            tails = [text.zfill(3) for text in tails]
        whole = (codes >= 0) & (more_codes >= 0)
        codes[whole], pairs = distinct(codes[whole] * len(more) + more_codes[whole])
        codes[~whole] = -1
        cells = np.array(
            [f"{heads[pair // len(more)]} {tails[pair % len(more)]}" for pair in pairs], dtype=object
        )
    return codes, cells


def _as_clock(digits: str, packed: bool) -> str:
    hour, minute = divmod(int(digits), 100) if packed else (int(digits), 0)
    return f"{hour}:{minute:02}"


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
    written = []
    for cell in cells:
        checkpoint()
        written.append(read_moment(cell))
    chosen = _ORDERS.get(order or "") or _settle_order(cells, written, name)
    _warn_of_half_converted(cells, written, name)
    to_utc = _review_offsets([entry for entry in written if entry.dates], name)
    days = (entry.dates.get(chosen, entry.dates.get(SETTLED)) for entry in written)
    seconds = [
        _NOT_A_TIME if day is None else day + entry.clock - to_utc * (entry.offset or 0)
        for day, entry in zip(days, written)
    ]
    moments = np.array(seconds, dtype=np.int64).view("datetime64[s]")
    for index in np.flatnonzero(~np.isnat(moments))[:1]:
        text, read = as_text(cells[index]), time_names(moments[index : index + 1])[0]
        if not text.startswith(read[:4]) or (to_utc and written[index].offset):
            note(tr("In {field}, “{text}” is read as {date}.", field=name, text=text, date=read))
    return moments


def _review_offsets(written: list[Written], name: str) -> bool:
    """Whether the times are to be converted to UTC."""
    offsets = {entry.offset for entry in written}
    if any(offsets) and len(written) > 1 and not any(entry.clock for entry in written):
        # In UTC, the first of each month would fall in the month before.
        note(tr("Every time in {field} is a local midnight, so its date is kept as written.", field=name))
        return False
    if None in offsets and len(offsets) > 1:
        warn(tr("Only some times in {field} have an offset from UTC. The rest are taken as UTC.", field=name))
    elif any(offsets):
        note(tr("The times in {field} are converted to UTC.", field=name))
    return True


def _warn_of_half_converted(cells: np.ndarray, written: list[Written], name: str) -> None:
    """A spreadsheet that expects the other order swaps days up to 12 with the month, and leaves the rest."""
    left = [index for index, entry in enumerate(written) if entry.dates and SETTLED not in entry.dates]
    if not left or any({"dmy", "mdy"} <= written[index].dates.keys() for index in left):
        return
    days = np.array([entry.dates[SETTLED] for entry in written if SETTLED in entry.dates], "datetime64[s]")
    if len(days) > 1 and (days - days.astype("datetime64[M]") < np.timedelta64(12, "D")).all():
        warn(
            tr(
                "In {field}, the dates after the 12th are written in another way than the rest, as in "
                "“{text}”. A spreadsheet may have swapped day and month in the rest. Check them against "
                "the original file.",
                field=name,
                text=as_text(cells[left[0]]),
            )
        )


def _settle_order(cells: np.ndarray, written: list[Written], name: str) -> str:
    """The one order that reads all the dates which leave a choice."""
    unsettled = [
        (cell, entry.dates)
        for cell, entry in zip(cells, written)
        if entry.dates and SETTLED not in entry.dates
    ]
    counts = Counter(order for _, dates in unsettled for order in dates)
    if not counts:
        return SETTLED
    best = [order for order in counts if counts[order] == max(counts.values())]
    if "ymd" in best and len(best) > 1:
        # A two-digit year seldom comes first, so that is doubted only if it brings the dates closer together.
        spans = {order: np.ptp([dates[order] for _, dates in unsettled if order in dates]) for order in best}
        if spans.pop("ymd") >= min(spans.values()):
            best.remove("ymd")
    for cell, dates in unsettled:
        if best[0] not in dates or any(dates.get(order) != dates[best[0]] for order in best[1:]):
            raise InputError(
                tr(
                    "The order of day, month and year in {field} is ambiguous, as in “{text}”. Set "
                    "DATE_ORDER to dayfirst, monthfirst or yearfirst.",
                    field=name,
                    text=as_text(cell),
                )
            )
    return best[0]
