"""Which band of a layer's raster serves on which date."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note
from ..base.sources import Layer
from ..stations.marks import NORMAL_OF
from ..tables.date_forms import month_number
from .dataset import BandHeader
from .raster_dates import band_dates, date_in, full_time
from .raster_reading import open_raster

_MONTHS = "months"
# The first, middle or last day, by which files date a whole month or year.
_MONTH_STAMPS = ({1}, {14, 15, 16, 17}, {28, 29, 30, 31})
_YEAR_STAMPS = ({"01-01"}, {"06-30", "07-01", "07-02"}, {"12-31"})


def with_bands(layer: Layer) -> Layer:
    """The layer with its raster's one band chosen, or with the `dates` of them all."""
    raster, choice = layer.raster, layer.band_choice
    if raster is None or layer.dates:
        return layer
    with open_raster(raster) as dataset:
        headers = [dataset.header(band) for band in range(dataset.count)]
        dates = band_dates(dataset)
    if len(headers) > 1 and headers[-1].is_alpha:
        del headers[-1], dates[-1]
    if len(headers) == 1:
        return layer
    if choice and choice.lower() != _MONTHS:
        return replace(layer, raster=replace(raster, band=_chosen(layer, choice, headers, dates)))
    are_normals = NORMAL_OF in map(str.lower, headers[0].tags)
    if choice or (len(headers) == 12 and (are_normals or not any(dates))):
        return replace(layer, dates=_calendar_months(layer, headers, dates))
    known = [date for date in dates if date]
    if len(known) < len(dates):
        raise band_needed(layer, tr("{count} of its bands have no date", count=len(dates) - len(known)))
    [(date, times)] = Counter(known).most_common(1)
    if times > 1:
        raise band_needed(layer, tr("{count} of its bands have the date {date}", count=times, date=date))
    return replace(layer, dates=_periods(known))


def band_needed(layer: Layer, reason: str) -> InputError:
    return InputError(
        tr(
            "The raster {name} has several bands, and they can't be matched to the readings by date: "
            "{reason}. Choose one band by its number, name or date, as in RASTER_BANDS={name}=1.",
            name=raster_name(layer),
            reason=reason,
        )
    )


def raster_name(layer: Layer) -> str:
    """What RASTER_BANDS calls the layer's raster."""
    return layer.raster.name if layer.raster else layer.name


def _chosen(layer: Layer, choice: str, headers: list[BandHeader], dates: list[str | None]) -> int:
    if choice.isdecimal() and 1 <= int(choice) <= len(headers):
        return int(choice) - 1
    bands = [band for band, header in enumerate(headers) if header.description.lower() == choice.lower()]
    if not bands and (wanted := date_in(choice)):
        bands = [band for band, date in enumerate(dates) if date and date.startswith(wanted)]
    if len(bands) != 1:
        raise InputError(
            tr(
                "RASTER_BANDS asks for “{choice}”, which is not one band of {name}. Give a number from 1 to "
                "{count}, or a band's name or date.",
                choice=choice,
                name=raster_name(layer),
                count=len(headers),
            )
        )
    return bands[0]


def _calendar_months(layer: Layer, headers: list[BandHeader], dates: list[str | None]) -> tuple[str, ...]:
    """January to December, unless the bands' dates or names give another order."""
    if len(headers) != 12:
        raise band_needed(layer, tr("calendar months need twelve bands, not {count}", count=len(headers)))
    months = [
        int(date[5:7]) if date and len(date) > 4 else month_number(header.description)
        for header, date in zip(headers, dates)
    ]
    if sorted(months) != list(range(1, 13)):
        months = list(range(1, 13))
        note(tr("The twelve bands of {name} are taken as January to December.", name=raster_name(layer)))
    return tuple(f"--{month:02}" for month in months)


def _periods(dates: list[str]) -> tuple[str, ...]:
    """The dates cut to the year, month or day that each band stands for. Times within a day stay whole."""
    stamps = [full_time(date) for date in dates]
    days = np.array([stamp[:10] for stamp in stamps], "datetime64[D]")
    step = int(np.diff(np.sort(days)).min().astype(int))
    stated = max(map(len, dates))
    length = 10 if step else 19
    if stated < 10:
        length = stated
    elif step in (365, 366) and any({stamp[5:10] for stamp in stamps} <= usual for usual in _YEAR_STAMPS):
        length = 4
    elif 28 <= step <= 31 and any({int(stamp[8:10]) for stamp in stamps} <= usual for usual in _MONTH_STAMPS):
        length = 7
    return tuple(stamp[:length] for stamp in stamps)
