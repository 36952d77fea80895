"""The regular steps behind a table's time stamps, so that absent rows show as gaps."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .normals import DAY, YEAR

_A_DAY, _A_MONTH = np.timedelta64(1, "D"), np.timedelta64(1, "M")
_ROUND_STEPS = np.array(
    [1, 2, 5, 10, 15, 20, 30]
    + [60 * minutes for minutes in (1, 2, 3, 5, 6, 10, 12, 15, 20, 30)]
    + [3600 * hours for hours in (1, 2, 3, 4, 6, 8, 12, 24)]
)


@dataclass(frozen=True, eq=False)
class Timeline:
    """The step that each of the table's distinct stamps belongs to. Several may share one."""

    step: np.ndarray
    # Whether some stamps are not a whole number of steps from the others.
    irregular: bool
    seconds: float
    # A calendar step; 0 for a step of fixed length.
    months: int
    # The usual time of the steps that have a stamp, in seconds since 1970.
    anchors: np.ndarray

    @property
    def count(self) -> int:
        return int(self.step[-1]) + 1

    def lateness(self, times: np.ndarray, steps: np.ndarray) -> np.ndarray:
        """By what fraction of a step these times come after the regular times of these steps."""
        return (times.astype(np.int64) - self.anchors[0]) / self.seconds - steps

    def times(self) -> np.ndarray:
        """datetime64[s] of every step, with or without a stamp."""
        held, everyone = np.unique(self.step), np.arange(self.count)
        if self.months:
            times = _calendar(self.anchors.astype("datetime64[s]"), everyone * self.months)
        else:
            times = np.rint(np.interp(everyone, held, self.anchors)).astype(np.int64)
            if (self.anchors % DAY == 0).all() and self.seconds >= DAY:
                times = np.rint(times / DAY).astype(np.int64) * int(DAY)
        times[held] = self.anchors
        return times.astype("datetime64[s]")

    @property
    def iso_step(self) -> str:
        """The step as an ISO 8601 duration, such as P1M or PT5M."""
        if self.months:
            return f"P{self.months}M" if self.months % 12 else f"P{self.months // 12}Y"
        units = ((DAY, "P{}D"), (3600, "PT{}H"), (60, "PT{}M"), (1, "PT{}S"))
        return next(
            form.format(int(self.seconds // size)) for size, form in units if self.seconds % size == 0
        )


def infer_timeline(times: np.ndarray, station: np.ndarray, stamp: np.ndarray) -> Timeline:
    """The timeline of sorted distinct `times`. Each row has a `station`, and a `stamp` among them."""
    seconds = times.astype("datetime64[s]").astype(np.int64)
    if len(seconds) < 2:
        return Timeline(np.zeros(len(seconds), np.int64), False, DAY, 0, seconds)
    interval = _usual_interval(seconds, station, stamp)
    months = round(interval / (YEAR / 12))
    if months and abs(interval - months * YEAR / 12) < 2.6 * DAY and not _evenly(seconds, interval):
        month = times.astype("datetime64[M]").astype(np.int64)
        if np.median(np.diff(np.unique(month))) <= 1.5 * months:
            step = np.rint((month - month[0]) / months).astype(np.int64)
            return Timeline(
                step, False, months * YEAR / 12, months, seconds[np.unique(step, return_index=True)[1]]
            )
    changes = np.diff(seconds)
    if changes.min() > interval * 0.6:
        # Counting from stamp to stamp follows dekads and summer time, from which a fixed lattice would drift.
        step = np.append(0, np.cumsum(np.rint(changes / interval))).astype(np.int64)
        return Timeline(step, bool((changes % interval).any()), interval, 0, seconds)
    return _snapped(seconds, interval, np.bincount(stamp, minlength=len(seconds)))


def _usual_interval(seconds: np.ndarray, station: np.ndarray, stamp: np.ndarray) -> float:
    """The shortest common time between one station's rows, rounded where clocks wander."""
    keys = np.sort(station.astype(np.int64) * len(seconds) + stamp)
    changes = np.diff(seconds[keys % len(seconds)])
    changes = changes[(np.diff(keys // len(seconds)) == 0) & (changes > 0)]
    changes = changes if len(changes) else np.diff(seconds)
    short = np.quantile(changes, 0.2, method="lower")
    single = changes[(changes >= short / 1.5) & (changes <= short * 1.5)]
    interval = float(np.quantile(single, 0.5, method="lower"))
    if np.mean(single == interval) > 0.5:
        return interval
    round_steps = np.append(_ROUND_STEPS, max(round(interval / DAY), 1) * DAY)
    nearest = round_steps[np.argmin(np.abs(np.log(round_steps / interval)))]
    return float(nearest) if abs(nearest / interval - 1) < 0.2 else interval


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
    return Timeline(step - step[0], True, interval, 0, origin + np.unique(step) * int(interval))


def _calendar(anchors: np.ndarray, months_on: np.ndarray) -> np.ndarray:
    """Seconds since 1970 of the months after the first anchor's, on the anchors' usual day and hour."""
    month = anchors.astype("datetime64[M]")
    days = anchors.astype("datetime64[D]")
    at_end = ((days + _A_DAY).astype("datetime64[M]") != month).all()
    day = 31 if at_end else int(np.median((days - month).astype(np.int64)))
    wanted = month[0] + months_on * _A_MONTH
    dates = np.minimum(
        wanted.astype("datetime64[D]") + day * _A_DAY, (wanted + _A_MONTH).astype("datetime64[D]") - _A_DAY
    )
    return dates.astype("datetime64[s]").astype(np.int64) + int(np.median((anchors - days).astype(np.int64)))
