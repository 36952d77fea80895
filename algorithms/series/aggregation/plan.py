"""What `aggregate` makes of a record: each period's statistic, its normal, or its anomaly."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import inform, warn
from ..timeline import A_DAY, A_MONTH, Timeline
from .periods import Period, periods_of, starts_between, warn_of_straddling
from .statistics import ENOUGH, Reader, Statistic, reaches

_ISO_DATE = re.compile(r"\d{4}(?:-\d\d){0,2}")


@dataclass(frozen=True)
class AggregateRequest:
    """The algorithm's own parameters."""

    period: str
    statistic: str
    anomaly: str
    base_start: str | None
    base_end: str | None
    min_complete: float | None
    day_start: float

    @property
    def needs_normals(self) -> bool:
        return self.period == "normals" or self.anomaly != "none"


class PeriodValues(NamedTuple):
    """One band, or one date's rows: arrays with an entry for each place."""

    band: int
    value: np.ndarray
    # Of the readings, or for a normal of the years.
    n: np.ndarray
    share: np.ndarray
    # Where there are readings, but too few; and where a sum is given although it lacks some.
    too_few: np.ndarray
    over_gaps: np.ndarray
    # For an anomaly: the normal, and where a value is lost for want of one.
    normal: np.ndarray | None = None
    without_normal: np.ndarray | None = None


class AggregationPlan:
    """`groups` of `periods` can be worked out one by one. `dates` are those of the bands."""

    def __init__(self, request: AggregateRequest, timeline: Timeline) -> None:
        if request.period == "normals" and request.anomaly != "none":
            raise InputError(tr("Normals have no anomaly. Set PERIOD=month, or ANOMALY=none."))
        if timeline.count < 2:
            raise InputError(tr("Aggregating needs readings at several times. For a table, set TIME_FIELD."))
        self.request = request
        length = "month" if request.period == "normals" else request.period
        least = request.min_complete
        self._statistic = Statistic(
            request.statistic, timeline.seconds, least / 100 if least and least > 1 else least
        )
        self.periods = periods_of(timeline, length, request.day_start)
        self.dates = np.array([period.start for period in self.periods])
        self.groups = [[index] for index in range(len(self.periods))]
        # Such as "1991-2020"; empty without normals.
        self.base = ""
        if request.statistic == "sum":
            warn_of_straddling(timeline)
        if request.needs_normals:
            self._choose_base(length)
        elif request.base_start or request.base_end:
            warn("parameter_ignored", tr("BASE_START and BASE_END are ignored without ANOMALY or normals."))

    def values(self, group: int, read: Reader, shape: tuple[int, ...]) -> Iterator[PeriodValues]:
        """The bands of one group, for the places that `read` reads."""
        members = [self._plain(index, read, shape) for index in self.groups[group]]
        if not self.request.needs_normals:
            yield from members
            return
        normal = self._normal(group, [each for each in members if self._in_base[each.band]], shape)
        if self.request.period == "normals":
            yield normal
            return
        for member in members:
            anomaly = member.value - normal.value
            if self.request.anomaly == "percent":
                anomaly = 100 * member.value / np.where(normal.value > 0, normal.value, np.nan)
            lost = np.isfinite(member.value) & np.isnan(anomaly)
            yield member._replace(value=anomaly, normal=normal.value, without_normal=lost)

    def _plain(self, index: int, read: Reader, shape: tuple[int, ...]) -> PeriodValues:
        value, count, share = self._statistic.of(self.periods[index], read, shape)
        given = np.isfinite(value)
        over_gaps = given & (share < 1) & (self.request.statistic == "sum")
        return PeriodValues(index, value, count, share, ~given & (count > 0), over_gaps)

    def _normal(self, group: int, years: list[PeriodValues], shape: tuple[int, ...]) -> PeriodValues:
        total, count = np.zeros(shape), np.zeros(shape, np.int32)
        seen, over_gaps = np.zeros((2, *shape), bool)
        for year in years:
            total += np.nan_to_num(year.value)
            count += np.isfinite(year.value)
            seen |= year.n > 0
            over_gaps |= year.over_gaps
        share = np.minimum(count / max(self._years_due[group], 1), 1)
        least = self._statistic.least_share
        given = reaches(share, ENOUGH if least is None else least) & (count > 0)
        value = np.where(given, total / np.maximum(count, 1), np.nan)
        return PeriodValues(group, value, count, share, seen & ~given, over_gaps & given)

    def _choose_base(self, length: str) -> None:
        request, starts = self.request, self.dates
        # The periods that the record's ends cut short don't count against it.
        whole = [period.start for period in self.periods if _is_within_record(period)] or list(starts)
        first = _bound(request.base_start, "BASE_START", 0) if request.base_start else whole[0]
        end = _bound(request.base_end, "BASE_END", 1) if request.base_end else whole[-1] + A_DAY
        # A winter belongs to the year of its January.
        lead = A_DAY * (31 if length == "season" else 0)
        years_only = [len((text or "").strip()) == 4 for text in (request.base_start, request.base_end)]
        due = starts_between(first - lead * years_only[0], end - lead * years_only[1], length)
        self.base = "-".join(dict.fromkeys((str(first)[:4], str(end - A_DAY)[:4])))
        self._in_base = np.isin(starts, due)
        if not self._in_base.any():
            raise InputError(
                tr(
                    "No period lies between BASE_START and BASE_END. The record runs from {first} to {last}.",
                    first=starts[0],
                    last=starts[-1],
                )
            )
        alike: dict[str, list[int]] = defaultdict(list)
        if request.period == "normals":
            self.dates = (first.astype("datetime64[Y]") + np.arange(12) * A_MONTH).astype(starts.dtype)
            alike.update({_time_of_year(date): [] for date in self.dates})
        for index, start in enumerate(starts):
            if self._in_base[index] or request.period != "normals":
                alike[_time_of_year(start)].append(index)
        years = Counter(map(_time_of_year, due))
        self.groups, self._years_due = list(alike.values()), [years[key] for key in alike]
        inform(tr("The normals are those of {base}.", base=self.base))
        if (
            request.anomaly != "none"
            and 2 * self._in_base.sum() > len(starts)
            and np.median(self._years_due) < 2
        ):
            warn(
                "base_too_short",
                tr(
                    "The record has most times of year only once, so they are their own normal and show no "
                    "anomaly."
                ),
            )


def _is_within_record(period: Period) -> bool:
    return bool((period.steps >= 0).all())


def _time_of_year(start: np.datetime64) -> str:
    """What the periods with one normal share. 29 February goes with the 28th."""
    return str(start)[5:].replace("02-29", "02-28")


def _bound(text: str, parameter: str, later: int) -> np.datetime64:
    """The first day of a year, month or day, or with `later` of the next."""
    try:
        if found := _ISO_DATE.fullmatch(text.strip().partition("T")[0]):
            step = {4: np.timedelta64(1, "Y"), 7: A_MONTH}.get(len(found[0]), A_DAY)
            return (np.datetime64(found[0]) + later * step).astype("datetime64[D]")
    except ValueError:
        pass
    raise InputError(
        tr(
            "{name} is “{text}”. Give a year such as 1991, or a date such as 1991-01-01.",
            name=parameter,
            text=text,
        )
    )
