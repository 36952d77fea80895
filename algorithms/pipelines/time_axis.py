"""The dates that a regular series lacks."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.language import tr
from ..base.monitor import warn
from ..series.timeline import infer_timeline
from ..tables.cells import listed
from ..tables.dates import time_names


def absent_times(times: np.ndarray) -> np.ndarray:
    """The steps without one of these sorted datetime64[s].

    Surveys now and then, one season of each year and working days are no regular series, and lack nothing.
    """
    stamps = np.arange(len(times))
    timeline = infer_timeline(times, np.zeros_like(stamps), stamps)
    if timeline.irregular or len(np.unique(timeline.step)) < len(times) or timeline.count >= 2 * len(times):
        return times[:0]
    absent = np.delete(timeline.times(), timeline.step)
    weekends = np.count_nonzero(~np.is_busday(absent.astype("datetime64[D]")))
    working_days = timeline.iso_step == "P1D" and np.is_busday(times.astype("datetime64[D]")).all()
    return times[:0] if working_days and weekends > 2 else absent


def warn_of_absent(times: Sequence[np.datetime64] | np.ndarray) -> None:
    if len(times):
        warn(
            "dates_without_rows",
            tr(
                "The series is regular, but has no rows for these dates ({count:,}): {dates}. A GeoTIFF has "
                "no band for them, and NetCDF a band of NoData.",
                count=len(times),
                dates=listed(time_names(np.asarray(times))),
            ),
        )
