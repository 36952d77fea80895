"""`aggregate` for a dated raster, window by window."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from ...base.errors import InputError
from ...base.grid import Grid
from ...base.language import tr
from ...base.monitor import advance, inform, stage
from ...base.outcome import OutputStyle
from ...base.sources import Raster
from ...catalog.call import Call
from ...io.dataset import Dataset, Placement
from ...io.geotiff import new_geotiff
from ...io.netcdf import is_netcdf
from ...io.overviews import add_overviews
from ...io.raster_dates import band_dates, full_time
from ...io.raster_reading import crs_of, open_raster
from ...io.sidecar import SOFTWARE
from ...io.staging import Staging
from ...series.aggregation.plan import AggregateRequest, AggregationPlan
from ...series.aggregation.tally import Tally
from ...series.timeline import Timeline, infer_timeline
from ...stations.marks import NORMAL_OF
from ..colouring import coloured, ramp_for
from ..ending import Findings
from .naming import title_of, units_of
from .windows import WindowStack, stack_windows


def aggregate_raster(call: Call, staging: Staging, raster: Raster, request: AggregateRequest) -> Findings:
    final = call.destinations["OUTPUT_RASTER"]
    path = staging.path_for(final)
    with open_raster(raster) as dataset:
        timeline, band_at = _time_axis(dataset)
        plan = AggregationPlan(request, timeline)
        tally, grid, count = Tally(plan), _grid(dataset, final), dataset.count
        header = dataset.header(0)
        subject = header.tags.get("NETCDF_VARNAME") or raster.name
        units = units_of(
            call.reading.units or header.units or header.tags.get("units"), plan, timeline.seconds
        )
        tags = {"TIFFTAG_SOFTWARE": SOFTWARE, "ALGORITHM": f"isofield:{call.algorithm.id}"}
        band_tags = {"VARIABLE": subject, "STATISTIC": request.statistic}
        band_tags |= {NORMAL_OF.upper(): plan.base} if request.period == "normals" else {}
        dates = tuple(map(str, plan.dates))
        crs = crs_of(raster, dataset)
        with (
            stage(0, 0.9),
            new_geotiff(path, grid, crs, len(dates), tags, placement=dataset.placement) as writer,
        ):
            for band, date in enumerate(dates):
                writer.describe(band, date, band_tags, date, units or "")
            parts = list(stack_windows(dataset, grid, max(map(len, plan.groups))))
            for number, window in enumerate(parts):
                stack = WindowStack(dataset, band_at, window)
                for group in range(len(plan.groups)):
                    for values in plan.values(group, stack.read, stack.shape):
                        tally.add(values)
                        writer.write(values.band, window, values.value)
                    advance((number + (group + 1) / len(plan.groups)) / len(parts))
    with stage(0.9, 1):
        add_overviews(path, grid, len(dates))
    results = {"PERIODS": len(dates), "INCOMPLETE": tally.counts["incomplete"]}
    return Findings(
        {"read": count, "used": count, "dropped": {}, "merged": 0},
        {"units": units, "periods": tally.tell()},
        results={**results, "OUTPUT": final if call.inputs.get("OUTPUT") == final else None},
        styles={
            "OUTPUT_RASTER": replace(
                _style(title_of(subject, plan), ramp_for(subject, units), request, tally, dates), units=units
            )
        },
    )


def _time_axis(dataset: Dataset) -> tuple[Timeline, np.ndarray]:
    """The regular steps behind the bands' dates, and the band of each step, or -1."""
    dates = band_dates(dataset)
    if None in dates or len(dates) < 2:
        raise InputError(
            tr(
                "Aggregating needs a raster with several bands that all have dates, and {path} has {dated} "
                "among {count}. Name the bands by their dates, as 2020-01-31, or use NetCDF with a time "
                "axis.",
                path=dataset.path,
                dated=len(dates) - dates.count(None),
                count=len(dates),
            )
        )
    times, stamp = np.unique(
        np.array([full_time(date or "") for date in dates], "datetime64[s]"), return_inverse=True
    )
    timeline = infer_timeline(times, np.zeros_like(stamp), stamp)
    [(step, bands)] = Counter(timeline.step[stamp].tolist()).most_common(1)
    if bands > 1:
        raise InputError(
            tr(
                "{path} has {count} bands for {date}, as of several levels or variables. Extract one first.",
                path=dataset.path,
                count=bands,
                date=timeline.times()[step],
            )
        )
    inform(
        tr(
            "The times run from {first} to {last}, in {count:,} steps of {step}.",
            first=dates[stamp.argmin()],
            last=dates[stamp.argmax()],
            count=timeline.count,
            step=timeline.step_text,
        )
    )
    band_at = np.full(timeline.count, -1)
    band_at[timeline.step[stamp]] = np.arange(len(dates))
    return timeline, band_at


def _grid(dataset: Dataset, final: str) -> Grid:
    """The raster's shape. A GeoTIFF keeps any placement, but NetCDF is written from this."""
    place = dataset.placement
    grid = Grid(place.c, place.f, math.hypot(place.a, place.d), dataset.width, dataset.height)
    if is_netcdf(final) and not np.allclose(Placement.of(grid), place, rtol=1e-5, atol=0):
        raise InputError(
            tr("The cells of {path} are not square with north up. Write a GeoTIFF (.tif).", path=dataset.path)
        )
    return grid


def _style(
    title: str, ramp: str, request: AggregateRequest, tally: Tally, dates: tuple[str, ...]
) -> OutputStyle:
    low, high = float(tally.low), float(tally.high)
    if request.anomaly == "none":
        return coloured(OutputStyle(title, "values", low, high, dates), ramp)
    middle = 100.0 if request.anomaly == "percent" else 0.0
    # Rain can be ten times its normal, but no less than none of it.
    reach = min(max(high - middle, middle - low), middle or math.inf)
    ramp = "wetness" if middle or request.statistic == "sum" or ramp == "rain" else "anomaly"
    return OutputStyle(title, ramp, middle - reach, middle + reach, dates)
