"""Which colours suit a variable. A wrong guess changes only the look of a map."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ..base.outcome import OutputStyle
from ..base.rounding import round_numbers
from ..tables.columns import name_words, names_rain

_ANOMALY = re.compile(r"anom\w*|departures?")
_TEMPERATURE = re.compile(
    r"temp|temperatur\w*|t(?:emp)?(?:min|max|mean|avg|med|air|moy)|t[nxg]|tas(?:min|max)?|sst|dewpoint"
)
_DEGREES = re.compile(r"(?i:(?:[°º˚]|deg(?:rees?)?)[ _.]?[CFK]|℃|℉|celsius|fahrenheit|kelvin)|[CFK]")
_RAIN_RATE = re.compile(r"mm ?(?:/ ?(?:h|hr|d|day|día)|[hd]-1)")
_CENTRED = ("anomaly", "wetness")
_MOST_BREAKS, _FEWEST_BREAKS = 8, 5
# Values are skewed if half of them lie in this share of the map's range, and so would look alike.
_CROWDED = 0.15
# The least rain that a gauge reports, in millimetres.
_TRACE = 0.1


def ramp_for(name: str, units: str | None, algorithm: str = "") -> str:
    """By the words of the variable's name, the job that maps it, or its units."""
    words = name_words(name)
    is_rain = algorithm == "precipitation" or _RAIN_RATE.fullmatch(units or "")
    if any(map(_ANOMALY.fullmatch, words)):
        return "wetness" if is_rain or names_rain(name) else "anomaly"
    if is_rain:
        return "rain"
    if algorithm == "temperature" or _DEGREES.fullmatch(units or ""):
        return "temperature"
    if names_rain(name):
        return "rain"
    return "temperature" if any(map(_TEMPERATURE.fullmatch, words)) else "values"


def polygon_ramp(name: str, units: str | None) -> str:
    """Their classes are not centred on 0, so they get no ramp that has a middle."""
    ramp = ramp_for(name, units)
    return "values" if ramp in _CENTRED else ramp


def coloured(look: OutputStyle, ramp: str, readings: np.ndarray | None = None) -> OutputStyle:
    """The style of a raster of values in this ramp, centred or in classes where that suits them."""
    low, high = look.low, look.high
    if low is None or high is None or not np.isfinite(high - low):
        return look
    if ramp in _CENTRED:
        # Of one sign throughout, they may be percentages of the normal.
        if low > 0 and high > 50:
            return look
        reach = max(-low, high)
        return replace(look, style=ramp, low=-reach, high=reach)
    if ramp == "rain" and readings is not None and (readings < 0).any():
        ramp = "values"
    breaks: list[float] = []
    if ramp == "rain" and low <= max(_TRACE, high / 50):
        breaks = _rain_breaks(high)
    elif ramp != "temperature" and readings is not None:
        breaks = _skewed_breaks(readings, low, high)
    return replace(look, style=ramp, levels=(-np.inf, *breaks, np.inf) if breaks else ())


def spanning(look: OutputStyle, low: float | None, high: float | None, units: str | None) -> OutputStyle:
    """The same look for a series that has grown."""
    look = replace(look, low=low, high=high, units=look.units or units or None)
    return coloured(look, look.style) if look.style in ("rain", *_CENTRED) else look


def _rain_breaks(high: float) -> list[float]:
    if high <= 0:
        return [_TRACE]
    # So small a range is in inches or metres, where a tenth is no trace.
    least = _TRACE if high > 5 else high / 200
    breaks = round_numbers(least, high)[-_MOST_BREAKS:]
    return [_TRACE, *breaks] if high > 5 else breaks


def _skewed_breaks(readings: np.ndarray, low: float, high: float) -> list[float]:
    """Round breaks that grow by like factors, or none if an even scale will do."""
    positive = readings[readings > 0]
    if not len(positive) or readings.min() < 0 or np.median(readings) - low >= _CROWDED * (high - low):
        return []
    least = max(low, float(np.quantile(positive, 0.05)))
    if least >= high:
        return []
    for digits in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
        breaks = round_numbers(least, high, digits)
        if len(breaks) <= _MOST_BREAKS + 1:
            break
    return breaks if len(breaks) >= _FEWEST_BREAKS else []
