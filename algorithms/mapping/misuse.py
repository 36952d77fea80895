"""Signs, before any fitting, that the readings call for other options than those given."""

from __future__ import annotations

import re

import numpy as np

from ..base.language import tr
from ..base.monitor import warn
from ..catalog.spec import Options
from ..points.columns import simple_name
from ..points.readings import Observations

_DIRECTION = re.compile(r"dir(?!ect(?!ion))|azimut|bearing|aspect|rumbo|^(?:wd|dd|dv|drct)\d*$")


def warn_of_misuse(observations: Observations, options: Options) -> None:
    if options.get("TRANSFORM") != "direction":
        _warn_of_directions(observations)
    if observations.times is not None:
        _warn_of_scattered_times(observations)


def _warn_of_directions(observations: Observations) -> None:
    if not _DIRECTION.search(simple_name(observations.value_name)):
        return
    bands = observations.bands if observations.times is not None else observations.bands[:1]
    values = np.concatenate([band.values for band in bands])
    if len(values) and 0 <= values.min() < 90 and 270 < values.max() <= 360:
        warn(
            tr(
                "{field} looks like compass degrees. If so, set TRANSFORM=direction: otherwise the map "
                "passes through south between 350° and 10°.",
                field=observations.value_name,
            )
        )


def _warn_of_scattered_times(observations: Observations) -> None:
    """Loggers whose clocks differ by seconds give nearly every reading a band of its own."""
    counts = [len(band.values) for band in observations.bands if len(band.values)]
    if np.median(counts) < min(3, len(observations.x) / 2):
        warn(
            tr(
                "Most of the {count:,} times have readings from only one or two places. Readings share a "
                "band only if their times are equal: round the times, for example to the hour or the day.",
                count=len(counts),
            )
        )
