"""The regular steps behind a table's time stamps, so that absent rows show as gaps."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.language import tr
from .normals import DAY, YEAR

A_DAY = np.timedelta64(1, "D")
A_MONTH = np.timedelta64(1, "M")
_ROUND_STEPS = np.array(
    [1, 2, 5, 10, 15, 20, 30]
    + [60 * minutes for minutes in (1, 2, 3, 5, 6, 10, 12, 15, 20, 30)]
    + [3600 * hours for hours in (1, 2, 3, 4, 6, 8, 12, 24)]
)
# A timetable, such as 07:00, 14:00 and 21:00, has at most this many slots, and is seen this many times.
_MOST_SLOTS = 6
_FEWEST_ROUNDS = 3
# Stands for the last day of any month, counted from 0.
_LAST_DAY = 30
_WIDEST_OFFSET = 14 * 3600


@dataclass(frozen=True, eq=False)
class Timeline:
    """The step that each of the table's distinct stamps belongs to. Several may share one."""

    step: np.ndarray
    # The usual time of the steps that have a stamp, in seconds since 1970.
    anchors: np.ndarray
    # The length of a step, or its mean.
    seconds: float
    # A calendar step; 0 for a step of fixed length.
    months: int = 0
    # Whether some stamps are not a whole number of steps from the others.
    irregular: bool = False
    # Where the steps are uneven by design: the time of every one.
    timetable: np.ndarray | None = None

    @property
    def count(self) -> int:
        return int(self.step[-1]) + 1

    def lateness(self, times: np.ndarray, steps: np.ndarray) -> np.ndarray:
        """By what fraction of a step these times come after the regular times of these steps."""
        return (times.astype(np.int64) - self.anchors[0]) / self.seconds - steps

    def times(self) -> np.ndarray:
        """datetime64[s] of every step, with or without a stamp."""
        held = np.unique(self.step)
        everyone = np.arange(self.count)
        if self.timetable is not None:
            times = self.timetable.copy()
        elif self.months:
            lead = _lead(self.anchors)
            times = _calendar((self.anchors + lead).astype("datetime64[s]"), everyone * self.months) - lead
        else:
            last = np.searchsorted(held, everyone, "right") - 1
            times = self.anchors[last] + (everyone - held[last]) * int(self.seconds)
        times[held] = self.anchors
        return times.astype("datetime64[s]")

    @property
    def iso_step(self) -> str:
        """The step as an ISO 8601 duration, such as P1M or PT5M."""
        if self.months:
            return f"P{self.months}M" if self.months % 12 else f"P{self.months // 12}Y"
        units = ((DAY, "P{}D"), (3600, "PT{}H"), (60, "PT{}M"), (1, "PT{}S"))
        # The mean of uneven steps is rounded: dekads are P10D.
        seconds = (
            round(self.seconds / DAY) * DAY
            if self.seconds > 4 * DAY and self.timetable is not None
            else round(self.seconds)
        )
        return next(form.format(int(seconds // size)) for size, form in units if seconds % size == 0)

    @property
    def step_text(self) -> str:
        """The step for a message, such as "5 minutes"."""
        iso = self.iso_step
        count = int(iso.strip("PTYMDHS"))
        words = {
            "PY": (tr("a year"), tr("{count} years", count=count)),
            "PM": (tr("a month"), tr("{count} months", count=count)),
            "PD": (tr("a day"), tr("{count} days", count=count)),
            "PTH": (tr("an hour"), tr("{count} hours", count=count)),
            "PTM": (tr("a minute"), tr("{count} minutes", count=count)),
            "PTS": (tr("a second"), tr("{count} seconds", count=count)),
        }
        return words[iso.replace(str(count), "")][count != 1]


def infer_timeline(times: np.ndarray, station: np.ndarray, stamp: np.ndarray) -> Timeline:
    """The timeline of sorted distinct `times`. Each row has a `station`, and a `stamp` among them."""
    seconds = times.astype("datetime64[s]").astype(np.int64)
    if len(seconds) < 2:
        return Timeline(np.zeros(len(seconds), np.int64), seconds, DAY)
    changes = _own_changes(seconds, station, stamp)
    interval = _usual_interval(changes)
    return (
        _by_months(seconds, interval, changes)
        or _by_timetable(seconds, interval)
        or _stamp_to_stamp(seconds, interval)
        or _snapped(seconds, interval, np.bincount(stamp, minlength=len(seconds)))
    )


def _own_changes(seconds: np.ndarray, station: np.ndarray, stamp: np.ndarray) -> np.ndarray:
    """The times from each row to the same station's next."""
    keys = np.sort(station.astype(np.int64) * len(seconds) + stamp)
    changes = np.diff(seconds[keys % len(seconds)])
    changes = changes[(np.diff(keys // len(seconds)) == 0) & (changes > 0)]
    return changes if len(changes) else np.diff(seconds)


def _usual_interval(changes: np.ndarray) -> float:
    """The shortest common one of the changes, rounded where clocks wander."""
    short = np.quantile(changes, 0.2, method="lower")
    divisor = np.gcd.reduce(changes)
    # Where most rows are absent, few changes are a single step, but all are whole steps.
    seen = np.mean(changes == divisor) > 0.05 or len(np.unique(changes)) == 2
    if seen and short <= 4 * divisor and np.mean(changes % short > 0) > 0.25 and divisor in _ROUND_STEPS:
        return float(divisor)
    single = changes[(changes >= short / 1.5) & (changes <= short * 1.5)]
    interval = float(np.quantile(single, 0.5, method="lower"))
    if np.mean(single == interval) > 0.5:
        return interval
    round_steps = np.append(_ROUND_STEPS, max(round(interval / DAY), 1) * DAY)
    nearest = round_steps[np.argmin(np.abs(np.log(round_steps / interval)))]
    return float(nearest) if abs(nearest / interval - 1) < 0.2 else interval


def _by_months(seconds: np.ndarray, interval: float, changes: np.ndarray) -> Timeline | None:
    """Steps of whole calendar months."""
    months = round(interval / (YEAR / 12))
    if not months or abs(interval - months * YEAR / 12) > 2.6 * DAY or _evenly(seconds, interval):
        return None
    month = (seconds + _lead(seconds)).astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)
    apart = np.rint(changes / (YEAR / 12)).astype(np.int64)
    if np.mean(apart % months > 0) > 0.25:
        months = int(np.gcd.reduce(apart))
    step = np.rint((month - month[0]) / months).astype(np.int64)
    return Timeline(step, seconds[np.unique(step, return_index=True)[1]], months * YEAR / 12, months)


def _by_timetable(seconds: np.ndarray, interval: float) -> Timeline | None:
    """A few uneven hours of each day, or days of each month such as dekads."""
    moments = seconds.astype("datetime64[s]")
    days = moments.astype("datetime64[D]")
    clock = (moments - days).astype(np.int64)
    if interval < 0.7 * DAY:
        starts = days
        length = DAY
        phase = clock
    elif 4 * DAY < interval < 20 * DAY and not np.ptp(clock):
        starts = days.astype("datetime64[M]")
        length = YEAR / 12
        phase = np.where(_at_month_ends(days), _LAST_DAY, (days - starts).astype(np.int64)) * int(DAY) + clock
    else:
        return None
    slots, slot, seen = np.unique(phase, return_inverse=True, return_counts=True)
    rounds = max(len(np.unique(starts)) / 2, _FEWEST_ROUNDS)
    even = not np.ptp(np.diff(slots, append=slots[0] + length))
    if (
        not 2 <= len(slots) <= _MOST_SLOTS
        or seen.min() < rounds
        or even
        or np.diff(slots).min() < 0.6 * interval
    ):
        return None
    step = (starts - starts[0]).astype(np.int64) * len(slots) + slot
    cycle, slot = np.divmod(np.arange(step[0], step[-1] + 1), len(slots))
    first, following = (
        (starts[0].astype(np.int64) + cycle + on)
        .astype(starts.dtype)
        .astype("datetime64[s]")
        .astype(np.int64)
        for on in (0, 1)
    )
    timetable = np.minimum(first + slots[slot], following - int(DAY) + slots[slot] % int(DAY))
    return Timeline(step - step[0], seconds, length / len(slots), timetable=timetable)


def _stamp_to_stamp(seconds: np.ndarray, interval: float) -> Timeline | None:
    """Steps counted from each stamp to the next, which follows summer time, as a fixed lattice would not."""
    changes = np.diff(seconds)
    if changes.min() <= interval * 0.6:
        return None
    steps = np.rint(changes / interval)
    if len(changes) > 2 and np.mean(np.abs(changes / interval - steps) > 0.15) >= 0.4:
        # Campaigns have no rhythm, so no date between them is missing.
        return Timeline(np.arange(len(seconds)), seconds, float(changes.mean()), timetable=seconds)
    step = np.append(0, np.cumsum(steps)).astype(np.int64)
    return Timeline(step, seconds, interval, irregular=bool((changes % interval).any()))


def _lead(seconds: np.ndarray) -> int:
    """The seconds to add so that each month's first local midnight, given in UTC, falls in that month."""
    later = (seconds + _WIDEST_OFFSET).astype("datetime64[s]")
    into_month = (later - later.astype("datetime64[M]")).astype(np.int64)
    return _WIDEST_OFFSET if (into_month < DAY).all() else 0


def _at_month_ends(days: np.ndarray) -> np.ndarray:
    return (days + A_DAY).astype("datetime64[M]") != days.astype("datetime64[M]")


def _evenly(seconds: np.ndarray, interval: float) -> bool:
    """Whether the stamps are a fixed number of days apart, such as 28, and drift through the months."""
    days = seconds.astype("datetime64[s]").astype("datetime64[D]")
    same_day = len(np.unique(days - days.astype("datetime64[M]"))) == 1
    return len(seconds) > 4 and not same_day and not (np.diff(seconds) % interval).any()


def _snapped(seconds: np.ndarray, interval: float, rows: np.ndarray) -> Timeline:
    """Each stamp at the nearest step of the lattice that most rows lie on or about."""
    phase = seconds % int(interval)
    phases, index = np.unique(phase, return_inverse=True)
    counts = np.bincount(index, rows)
    origin = phases[np.argmax(counts)]
    if counts.max() < 0.3 * rows.sum():
        centre = np.angle((rows * np.exp(2j * np.pi * phase / interval)).sum()) / (2 * np.pi)
        origin = int(round(centre * 12) * interval / 12)
    exact = (seconds - origin) / interval
    step = np.floor(exact + 0.5).astype(np.int64)
    return Timeline(step - step[0], origin + np.unique(step) * int(interval), interval, irregular=True)


def _calendar(anchors: np.ndarray, months_on: np.ndarray) -> np.ndarray:
    """Seconds since 1970 of the months after the first anchor's, on the anchors' usual day and hour."""
    month = anchors.astype("datetime64[M]")
    days = anchors.astype("datetime64[D]")
    day = _LAST_DAY if _at_month_ends(days).all() else int(np.median((days - month).astype(np.int64)))
    wanted = month[0] + months_on * A_MONTH
    dates = np.minimum(
        wanted.astype("datetime64[D]") + day * A_DAY, (wanted + A_MONTH).astype("datetime64[D]") - A_DAY
    )
    return dates.astype("datetime64[s]").astype(np.int64) + int(np.median((anchors - days).astype(np.int64)))
