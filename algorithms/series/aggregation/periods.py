"""The calendar's periods, and which steps of a record are due in each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import warn
from ..normals import DAY, YEAR
from ..timeline import A_DAY, A_MONTH, Timeline

_MONTHS = {"month": 1, "season": 3, "year": 12}
# Dekads and the like keep to the days of the month.
_LONGEST_WITHIN_MONTH = 20 * DAY


@dataclass(frozen=True, eq=False)
class Period:
    """A day, month, season or year."""

    start: np.datetime64  # a date
    # For each reading that is due: its step in the record, or -1 beyond the record's ends, and its date.
    steps: np.ndarray
    days: np.ndarray


def periods_of(timeline: Timeline, length: str, day_start: float = 0.0) -> list[Period]:
    """Every period from that of the record's first step to that of its last."""
    _require_finer(timeline, length)
    shift = np.timedelta64(round(3600 * day_start) if timeline.seconds < DAY else 0, "s")
    times = timeline.times() - shift
    before, after = _beyond_ends(timeline, times, 31 * _MONTHS.get(length, 0) + 1)
    days = np.concatenate([before, times, after]).astype("datetime64[D]")
    steps = np.concatenate([np.full(len(before), -1), np.arange(len(times)), np.full(len(after), -1)])
    starts = _starts(days, length)
    first, last = starts[steps >= 0][[0, -1]]
    every = np.unique(_starts(np.arange(first, last + A_DAY), length))
    ends = zip(np.searchsorted(starts, every), np.searchsorted(starts, every, "right"))
    return [Period(start, steps[low:high], days[low:high]) for start, (low, high) in zip(every, ends)]


def starts_between(first: np.datetime64, end: np.datetime64, length: str) -> np.ndarray:
    """The periods that start on the date `first` or later, and before `end`."""
    days = np.arange(first, end)
    return days[_starts(days, length) == days]


def _starts(days: np.ndarray, length: str) -> np.ndarray:
    if length == "day":
        return days
    months = days.astype("datetime64[M]").astype(np.int64)
    # Seasons start in December, March, June and September.
    months -= (months + (length == "season")) % _MONTHS[length]
    return months.astype("datetime64[M]").astype("datetime64[D]")


def _require_finer(timeline: Timeline, length: str) -> None:
    seconds = DAY if length == "day" else _MONTHS[length] * YEAR / 12
    if timeline.seconds > 1.01 * seconds:
        raise InputError(
            tr(
                "The readings come in steps of {step}, which is longer than PERIOD. Choose a longer one.",
                step=timeline.step_text,
            )
        )


def warn_of_straddling(timeline: Timeline) -> None:
    """For sums: weeks don't end where months do."""
    if not timeline.months and timeline.timetable is None and DAY % timeline.seconds:
        warn(
            "steps_straddle_periods",
            tr(
                "Steps of {step} don't fit into the periods. Each counts wholly for the period of its own "
                "date, so some sums hold a step more than others.",
                step=timeline.step_text,
            ),
        )


def _beyond_ends(timeline: Timeline, times: np.ndarray, days: int) -> tuple[np.ndarray, np.ndarray]:
    """The times that would be due within at least so many days before the record, and after it."""
    ahead = np.arange(1, np.ceil(days * DAY / timeline.seconds) + 1, dtype=np.int64)
    months = times.astype("datetime64[M]")
    if timeline.months:
        span = ahead * timeline.months * A_MONTH
        before, after = months[0] - span[::-1], months[-1] + span
        return before.astype(times.dtype), after.astype(times.dtype)
    if timeline.timetable is not None and DAY < timeline.seconds < _LONGEST_WITHIN_MONTH:
        distinct, counts = np.unique(months, return_counts=True)
        usual = times[months == distinct[counts.argmax()]] - distinct[counts.argmax()]
        around = np.arange(months[0] - 12 * A_MONTH, months[-1] + 13 * A_MONTH)[:, None]
        due = np.minimum(around + usual, around + A_MONTH - A_DAY).ravel()
        margin = np.timedelta64(round(timeline.seconds / 2), "s")
        return due[due < times[0] - margin], due[due > times[-1] + margin]
    span = np.rint(ahead * timeline.seconds).astype("timedelta64[s]")
    return times[0] - span[::-1], times[-1] + span
