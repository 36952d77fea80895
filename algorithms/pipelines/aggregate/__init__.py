"""The pipeline of `aggregate`, for a table or a raster."""

from __future__ import annotations

from ...catalog.call import Call
from ...io.staging import Staging
from ...series.aggregation.plan import AggregateRequest
from ..ending import Findings
from .rasters import aggregate_raster
from .tables import aggregate_table


def aggregate(
    call: Call,
    staging: Staging,
    *,
    period: str = "month",
    statistic: str = "mean",
    anomaly: str = "none",
    base_start: str | None = None,
    base_end: str | None = None,
    min_complete: float | None = None,
    day_start: float = 0.0,
    absent: str = "auto",
) -> Findings:
    """Tables, of a table only: "series" (station, time, value)."""
    request = AggregateRequest(period, statistic, anomaly, base_start, base_end, min_complete, day_start)
    if call.reading.input_raster is not None:
        return aggregate_raster(call, staging, call.reading.input_raster, request)
    return aggregate_table(call, request, absent)
