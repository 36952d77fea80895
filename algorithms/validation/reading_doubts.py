"""What a map says of the readings that their neighbours rule out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from ..base.language import tr
from ..base.monitor import Doubt
from ..base.samples import Samples, Sites
from ..methods.surface import Surface
from ..plausibility.scales import Climate
from ..plausibility.verdicts import Grade, Verdicts, judge_extremes
from ..tables.cells import listed

_NAMED = 10
# A station has a habit from so many dates on, unless it is wrong on this share of them.
_FEWEST_DATES, _OFTEN_WRONG = 10, 0.2


class ReadingDoubts:
    """The test of one band's readings. `station` is each sample's index into `names`."""

    def __init__(
        self, samples: Samples, names: np.ndarray, station: np.ndarray, climate: Climate = Climate()
    ) -> None:
        self._all_values, self._all_stations = samples.values, station
        if samples.lines is not None:
            # Points along a line vouch for each other, and a shore's 0 is no code.
            alone = ~samples.lines.joined
            samples, station = samples.take(alone), station[alone]
        self._values = samples.values
        self._names = names
        self._station = station
        self._verdicts: Verdicts = judge_extremes(samples, climate)

    @staticmethod
    def excuse_habits(dates: Sequence[ReadingDoubts]) -> None:
        """A summit is always colder than its neighbours. That it is more so on some days is no slip."""
        slips = [each._verdicts.wrong & ~each._verdicts.is_code for each in dates]
        if not any(map(np.any, slips)):
            return
        departures = [each._values - each._verdicts.estimate for each in dates]
        station = np.concatenate([each._station for each in dates])
        usual = pd.Series(np.concatenate(departures)).groupby(station).median()
        wrong = pd.Series(np.concatenate(slips)).groupby(station).agg(["size", "mean"])
        habits = usual.where((wrong["size"] >= _FEWEST_DATES) & (wrong["mean"] < _OFTEN_WRONG), 0.0)
        for each, slip, departure in zip(dates, slips, departures):
            rows = np.flatnonzero(slip)
            left = departure[rows] - habits[each._station[rows]].to_numpy()
            each._verdicts.grade[rows[np.abs(left) < np.abs(departure[rows]) / 2]] = Grade.SUSPECT

    def warnings(self) -> Iterator[Doubt]:
        is_code = self._verdicts.is_code
        for code in np.unique(self._values[is_code]):
            rows = np.flatnonzero(self._values == code)
            text = tr(
                "The value {code:.10g} lies far from all the others, and is most likely a code for no "
                "reading. It is used as a reading at {stations}. List it in MISSING_VALUES, or make it a "
                "raster's NoData value.",
                code=code,
                stations=_some(self._names[self._station[rows[:_NAMED]]].tolist(), len(rows)),
            )
            yield Doubt("likely_code", text)
        slips = self._verdicts.wrong & ~is_code
        if slips.any():
            text = tr(
                "The neighbours rule out these readings: {readings}. Look for a lost decimal mark or sign, "
                "and correct them or list them in MISSING_VALUES. They spoil the scores, and with most "
                "methods the map.",
                readings=self._listing(slips),
            )
            yield Doubt("wrong_reading", text)

    def ignored(self, rows: Sequence[int], mapped: Sequence[float]) -> Iterator[Doubt]:
        """Of the readings that the map leaves aside, as rows of all the samples, with what it has there."""
        readings = [
            tr(
                "{value:.6g} at the station {station} (the map has {mapped:.4g})",
                value=self._all_values[row],
                station=self._names[self._all_stations[row]],
                mapped=value,
            )
            for row, value in zip(rows[:_NAMED], mapped)
        ]
        if readings:
            text = tr(
                "The map ignores readings that can't be right: {readings}. If they are real, set "
                "OUTLIERS=keep.",
                readings=_some(readings, len(rows)),
            )
            yield Doubt("readings_screened", text)

    def notes(self) -> Iterator[str]:
        suspect = self._verdicts.grade == Grade.SUSPECT
        if suspect.any():
            yield tr(
                "These readings are unlike their neighbours, but may well be real: {readings}.",
                readings=self._listing(suspect),
            )

    def _listing(self, chosen: np.ndarray) -> str:
        rows = np.flatnonzero(chosen)
        worst = rows[np.argsort(-np.abs(self._verdicts.score[rows]), kind="stable")[:_NAMED]]
        return _some([self._reading(row) for row in worst], len(rows))

    def _reading(self, row: int) -> str:
        return tr(
            "{value:.6g} at the station {station} (expected {estimate:.4g})",
            value=self._values[row],
            station=self._names[self._station[row]],
            estimate=self._verdicts.estimate[row],
        )


def beside_ignored(surface: Surface) -> tuple[float, ...]:
    """The map next to each ignored reading. On the very spot, kriging would jump to the reading."""
    if not surface.summary.ignored:
        return ()
    sites = surface.samples.sites().take(np.array(surface.summary.ignored))
    step = 1e-6 * np.ptp(surface.samples.points, axis=0)
    return tuple(surface.predict(Sites(sites.points + step, sites.layers)).values.tolist())


def _some(first: Sequence[object], count: int) -> str:
    if count <= len(first):
        return listed(first, _NAMED)
    return tr("{first} and {count:,} more", first=listed(first, _NAMED), count=count - len(first))
