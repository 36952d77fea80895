"""What became of the periods, counted as they are made, and told at the end."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import Any

import numpy as np

from ...base.language import tr
from ...base.monitor import inform, note, warn
from ...tables.cells import listed
from .plan import AggregationPlan, PeriodValues


class Tally:
    """The places are stations with these `names`, or else cells."""

    def __init__(self, plan: AggregationPlan, names: np.ndarray | None = None) -> None:
        self._plan = plan
        self._names = names
        self.counts: Counter[str] = Counter()
        self.low, self.high = np.inf, -np.inf
        self._bands: dict[str, set[int]] = defaultdict(set)
        self._stations: dict[str, set[int]] = defaultdict(set)
        self._has_negative_normal = False

    def add(self, values: PeriodValues) -> None:
        cases = {
            "given": np.isfinite(values.value),
            "incomplete": values.too_few,
            "over_gaps": values.over_gaps,
            "without_normal": values.without_normal,
        }
        for case, places in cases.items():
            if places is not None and places.any():
                self.counts[case] += int(places.sum())
                self._bands[case].add(values.band)
                self._stations[case].update(
                    np.flatnonzero(places).tolist() if self._names is not None else ()
                )
        self.low = np.fmin(self.low, np.fmin.reduce(values.value, axis=None))
        self.high = np.fmax(self.high, np.fmax.reduce(values.value, axis=None))
        self._has_negative_normal |= values.normal is not None and bool((values.normal < 0).any())

    def tell(self) -> dict[str, Any]:
        """Gives the sidecar's "periods"."""
        plan, counts = self._plan, self.counts
        inform(
            tr(
                "Periods: {count:,}, from {first} to {last}.",
                count=len(plan.dates),
                first=plan.dates[0],
                last=plan.dates[-1],
            )
        )
        if counts["incomplete"]:
            text = tr(
                "Values left empty for lack of readings: {count:,}, in {where}. Fill the gaps first, or "
                "lower MIN_COMPLETE.",
                **self._facts("incomplete"),
            )
            if counts["incomplete"] > counts["given"]:
                warn("periods_incomplete", text)
            else:
                note(text)
        if blank := sorted(set(range(len(plan.dates))).difference(*self._bands.values())):
            warn(
                "periods_without_readings",
                tr(
                    "No reading falls in these periods, which are empty: {dates}.",
                    dates=listed(plan.dates[blank]),
                ),
            )
        if counts["over_gaps"]:
            text = tr(
                "Sums that lack some of their readings, and so are too low: {count:,}, in {where}. Fill the "
                "gaps first, or leave MIN_COMPLETE empty.",
                **self._facts("over_gaps"),
            )
            warn("sum_over_gaps", text)
        if counts["without_normal"]:
            text = tr(
                "Values left empty for lack of a normal: {count:,}, in {where}. A normal needs most of the "
                "years {base}, and for a percentage must be above 0. Change BASE_START, BASE_END or "
                "MIN_COMPLETE.",
                base=plan.base,
                **self._facts("without_normal"),
            )
            if counts["without_normal"] > counts["given"]:
                warn("no_normal", text)
            else:
                note(text)
        if self._has_negative_normal and plan.request.anomaly == "percent":
            text = tr(
                "Some normals are negative, so a percentage of them means nothing. Use ANOMALY=difference."
            )
            warn("percent_of_negative", text)
        return {
            **{name: getattr(plan.request, name) for name in ("period", "statistic", "anomaly")},
            "count": len(plan.dates),
            "first": str(plan.dates[0]),
            "last": str(plan.dates[-1]),
            "base": plan.base or None,
            **{case: counts[case] for case in ("given", "incomplete", "over_gaps", "without_normal")},
        }

    def _facts(self, case: str) -> dict[str, Any]:
        where = listed(self._plan.dates[sorted(self._bands[case])])
        if self._names is not None:
            stations = listed(self._names[sorted(self._stations[case])], 10)
            where = tr("{dates} at {stations}", dates=where, stations=stations)
        return {"count": self.counts[case], "where": where}
