"""Matches the dates of the readings to the bands of a raster that changes with the date."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Layer
from ..io.raster_dates import full_time
from ..io.stacks import raster_name
from ..tables.cells import listed


def bands_on(layer: Layer, times: Sequence[str]) -> np.ndarray:
    """The raster's band for each of the readings' ISO times, or -1. Those without one are named."""
    bands = np.array([layer.band_on(time) for time in times])
    facts = {"name": raster_name(layer), "first": min(layer.dates), "last": max(layer.dates)}
    lacking = [time for time, band in zip(times, bands) if band < 0]
    if len(lacking) == len(times):
        raise InputError(
            tr(
                "The raster {name} has bands from {first} to {last}, and none for the readings' dates: "
                "{dates}. Check both, and their time zones. Twelve bands of normals need "
                "RASTER_BANDS={name}=months.",
                dates=listed(lacking),
                **facts,
            )
        )
    if lacking:
        warn(
            "date_without_band",
            tr(
                "The raster {name} has no band for these dates ({count}), which are not mapped: {dates}.",
                name=facts["name"],
                count=len(lacking),
                dates=listed(lacking),
            ),
        )
    _compare_steps(layer, times)
    if not layer.dates[0].startswith("--"):
        note(tr("The bands of {name}, from {first} to {last}, are matched to the readings by date.", **facts))
    return bands


def _compare_steps(layer: Layer, times: Sequence[str]) -> None:
    """A month's readings would get its first day's band, and a day's that of midnight."""
    stamps = [full_time(time) for time in times]
    daily = all(stamp.endswith("T00:00:00") for stamp in stamps)
    monthly = daily and len(stamps) > 1 and all(stamp[8:10] == "01" for stamp in stamps)
    length = len(layer.dates[0])
    finer_than_months = length >= 10 and len({date[:7] for date in layer.dates}) < len(layer.dates)
    if (daily and length > 10) or (monthly and finer_than_months):
        warn(
            "bands_finer_than_dates",
            tr(
                "The raster {name} has several bands within each of the readings' days or months, and only "
                "the first is used. If the readings are sums or means, aggregate the raster likewise first.",
                name=raster_name(layer),
            ),
        )
