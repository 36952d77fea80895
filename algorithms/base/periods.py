"""The time that each band of a series stands for."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime, timedelta, timezone

# The fields that date a line or polygon, for the temporal controller.
PERIOD_FIELDS = ("time_start", "time_end")


def periods(times: Sequence[str]) -> list[tuple[datetime, datetime]]:
    """From each of these ISO times to the next later one."""
    starts = [_moment(text) for text in times]
    rising = sorted(starts)
    ends = dict(zip(rising, [*rising[1:], _end_of_series(rising)]))
    return [(start, ends[start]) for start in starts]


def _moment(text: str) -> datetime:
    """An ISO year, month, date or time, in UTC as the temporal controller has it."""
    moment = datetime.fromisoformat((text + "0000-01-01"[len(text) :]).replace("Z", "+00:00"))
    return moment.astimezone(timezone.utc).replace(tzinfo=None) if moment.tzinfo else moment


def _end_of_series(starts: Sequence[datetime]) -> datetime:
    """The last band lasts as long as the one before, in calendar months if those are the steps."""
    last = starts[-1]
    if len(starts) == 1:
        return last + timedelta(days=1)
    before = starts[-2]
    if before.day == last.day == 1 and before.time() == last.time():
        year, month = divmod(2 * (12 * last.year + last.month) - (12 * before.year + before.month) - 1, 12)
        return last.replace(year=year, month=month + 1)
    return last + (last - before)
