"""A column of times: the order of day and month, offsets from UTC, and dates split over several fields."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, inform, note, warn
from ..base.sources import Table
from .cells import as_text, labels, listed, means_missing
from .columns import MONTHS, bare_name, name_words
from .date_fields import holds_dates, joined_cells, with_coarser_fields
from .date_forms import SETTLED, Written, month_number, read_moment
from .footer import summary_rows

_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?Z?)?")
_ORDERS = {"dayfirst": "dmy", "monthfirst": "mdy", "yearfirst": "ymd"}
_NOT_A_TIME = np.iinfo(np.int64).min


def read_times(table: Table, name: str, order: str | None = None) -> tuple[np.ndarray, np.ndarray]:
    """Each row's index into the sorted distinct times, or -1, and those as datetime64[s]."""
    fields = with_coarser_fields(table, name)
    if len(fields) > 1:
        inform(tr("Times are put together from {fields}.", fields=", ".join(fields)))
    codes, cells = joined_cells(table, fields)
    moments = _iso_moments(cells)
    if moments is None:
        moments = _written_moments(
            cells, name, order, lambda cell: table.row_numbers[np.argmax(codes == cell)]
        )
    blank = np.isnat(moments)
    texts = (index for index in np.flatnonzero(blank) if not means_missing(as_text(cells[index])))
    unread = next((index for index in texts if not summary_rows(table)[codes == index].all()), None)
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
            "date_unread",
            tr(
                "Rows are left out where {field} is not a date, such as “{text}” in row {row}.",
                field=name,
                text=as_text(cells[unread]),
                row=table.row_numbers[np.argmax(codes == unread)],
            ),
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
    months = _month_numbers(texts, name)
    names = {month: str(text) for month, text in zip(months, texts) if 1 <= month <= 12}
    others = [text for month, text in zip(months, texts) if month not in names and not means_missing(text)]
    if len(names) <= len(others):
        return None
    if others:
        warn(
            "date_unread",
            tr("Rows are left out where {field} is not a month: {texts}.", field=name, texts=listed(others)),
        )
    note(tr("{field} holds months without a year, so the bands have no dates.", field=name))
    return _month_bands(codes, months, names)


def _month_numbers(texts: np.ndarray, field: str) -> list[int]:
    """Each text's month. Digits count as one only in a field that is named like a month."""
    numbered = bare_name(field) in MONTHS
    return [int(text) if numbered and text.isdecimal() else month_number(text) for text in texts]


def _month_bands(
    codes: np.ndarray, months: list[int], names: dict[int, str]
) -> tuple[np.ndarray, tuple[str, ...]]:
    order = sorted(names)
    bands = [order.index(month) if month in names else -1 for month in months]
    # A blank cell's code is -1, which picks the last item.
    return np.array([*bands, -1])[codes], tuple(names[month] for month in order)


def are_months(fields: list[str]) -> bool:
    """Whether each field is named after another month."""
    return len({month_number(field) for field in fields} - {0}) == len(fields)


def are_several_variables(fields: Sequence[str]) -> bool:
    """False where the names differ only in a month, a year or a date, or number a long row of steps."""
    least_digits = 1 if len(fields) > 3 else 4
    stems = {
        re.sub(
            rf"\d{{{least_digits},}}|^\d+$",
            "",
            "".join(word for word in name_words(field) if not month_number(word)),
        )
        for field in fields
    }
    return len(stems) > 1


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


def _written_moments(
    cells: np.ndarray, name: str, order: str | None, row_of: Callable[[int], int]
) -> np.ndarray:
    written = []
    for cell in cells:
        checkpoint()
        written.append(read_moment(cell))
    if mixture := _mixed_orders(cells, written, name, row_of):
        if order not in _ORDERS:
            raise InputError(mixture)
        warn("mixed_date_orders", mixture)
    chosen = _ORDERS.get(order or "") or _settle_order(cells, written, name)
    _warn_of_half_converted(cells, written, name)
    to_utc = _review_offsets([entry for entry in written if entry.dates], name)
    days = (entry.dates.get(chosen, entry.dates.get(SETTLED)) for entry in written)
    seconds = [
        _NOT_A_TIME if day is None else day + entry.clock - to_utc * (entry.offset or 0)
        for day, entry in zip(days, written)
    ]
    moments = np.array(seconds, dtype=np.int64).view("datetime64[s]")
    readable = np.flatnonzero(~np.isnat(moments))
    if len(readable):
        first = readable[0]
        converted = to_utc and bool(written[first].offset)
        _note_how_read(as_text(cells[first]), moments[first], name, converted)
    return moments


def _note_how_read(text: str, moment: np.datetime64, name: str, converted: bool) -> None:
    """Show how a time was understood, unless it starts with its year and was not `converted` to UTC."""
    read = time_names(np.array([moment]))[0]
    if converted or not text.startswith(read[:4]):
        note(tr("In {field}, “{text}” is read as {date}.", field=name, text=text, date=read))


def _review_offsets(written: list[Written], name: str) -> bool:
    """Whether the times are to be converted to UTC."""
    offsets = {entry.offset for entry in written}
    if any(offsets) and len(written) > 1 and not any(entry.clock for entry in written):
        # In UTC, the first of each month would fall in the month before.
        note(tr("Every time in {field} is a local midnight, so its date is kept as written.", field=name))
        return False
    if None in offsets and len(offsets) > 1:
        warn(
            "mixed_utc_offsets",
            tr("Only some times in {field} have an offset from UTC. The rest are taken as UTC.", field=name),
        )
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
            "day_month_swapped",
            tr(
                "In {field}, the dates after the 12th are written in another way than the rest, as in "
                "“{text}”. A spreadsheet may have swapped day and month in the rest. Check them against "
                "the original file.",
                field=name,
                text=as_text(cells[left[0]]),
            ),
        )


def _mixed_orders(cells: np.ndarray, written: list[Written], name: str, row_of: Callable[[int], int]) -> str:
    """What to say if some dates can only be day first, and others only month first."""
    unsettled = {
        index: entry.dates
        for index, entry in enumerate(written)
        if entry.dates and SETTLED not in entry.dates
    }
    day_first, month_first = (
        next((index for index, dates in unsettled.items() if one in dates and other not in dates), None)
        for one, other in (("dmy", "mdy"), ("mdy", "dmy"))
    )
    if day_first is None or month_first is None or all("ymd" in dates for dates in unsettled.values()):
        return ""
    return tr(
        "Both orders occur in {field}: the day is first in “{one}” (row {one_row}), and the month in "
        "“{other}” (row {other_row}). No DATE_ORDER reads them all rightly. Write the dates in one order, "
        "best as 2020-03-31.",
        field=name,
        one=as_text(cells[day_first]),
        one_row=row_of(day_first),
        other=as_text(cells[month_first]),
        other_row=row_of(month_first),
    )


def _settle_order(cells: np.ndarray, written: list[Written], name: str) -> str:
    """The one order that reads all the dates which leave a choice."""
    unsettled = [
        (cell, entry.dates)
        for cell, entry in zip(cells, written)
        if entry.dates and SETTLED not in entry.dates
    ]
    if not unsettled:
        return SETTLED
    best = _likeliest_orders([dates for _, dates in unsettled])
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


def _likeliest_orders(candidates: list[dict[str, int]]) -> list[str]:
    """The orders that read the most cells, given each cell's date under each order that can read it."""
    counts = Counter(order for dates in candidates for order in dates)
    best = [order for order in counts if counts[order] == max(counts.values())]
    if "ymd" in best and len(best) > 1:
        # A two-digit year seldom comes first, so that order stays only if it brings the dates closer.
        spans = {order: np.ptp([dates[order] for dates in candidates if order in dates]) for order in best}
        if spans.pop("ymd") >= min(spans.values()):
            best.remove("ymd")
    return best
