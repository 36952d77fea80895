"""The title and the unit of what `aggregate` gives."""

from __future__ import annotations

import re

from ...base.language import tr
from ...base.monitor import warn
from ...series.aggregation.plan import AggregationPlan
from ...series.normals import DAY, YEAR

_PER_TIME = re.compile(r"\s*(?:/\s*(?:s|h|hr|hour|d|day|month)|[ .*·](?:s|h|hr|d|day)(?:\^|\*\*)?-1)$")
# By the first letter of the unit of time.
_SECONDS = {"s": 1, "h": 3600, "d": DAY, "m": YEAR / 12}


def title_of(subject: str, plan: AggregationPlan) -> str:
    request = plan.request
    statistic = {"mean": tr("mean"), "sum": tr("sum"), "minimum": tr("minimum"), "maximum": tr("maximum")}
    period = {
        "day": tr("by day"),
        "month": tr("by month"),
        "season": tr("by season"),
        "year": tr("by year"),
        "normals": tr("normals of {base}", base=plan.base),
    }
    anomaly = {
        "difference": tr("anomaly from {base}", base=plan.base),
        "percent": tr("percent of {base}", base=plan.base),
    }
    parts = (statistic[request.statistic], period[request.period], anomaly.get(request.anomaly))
    return f"{subject}: {', '.join(filter(None, parts))}"


def units_of(units: str | None, plan: AggregationPlan, step_seconds: float) -> str | None:
    """Daily values in mm/day add up to mm. Other rates add up to no unit that has a name."""
    if plan.request.anomaly == "percent":
        return "%"
    if plan.request.statistic != "sum" or not units or not (rate := _PER_TIME.search(units)):
        return units
    if _SECONDS[rate[0].strip(" /.*·")[0]] == step_seconds:
        return units[: rate.start()]
    warn(
        "sum_of_rates",
        tr(
            "The values are rates, in {units}, and their steps have another length, so their sum is no "
            "total. Take the mean, and multiply it by the period's length.",
            units=units,
        ),
    )
    return None
