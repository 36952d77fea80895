"""The pipeline of `isolines`, which also draws a map's ISOLINES."""

from __future__ import annotations

from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..base.errors import InputError, present
from ..base.language import tr
from ..base.monitor import advance, note, stage, warn
from ..base.outcome import OutputStyle
from ..base.periods import PERIOD_FIELDS, periods
from ..base.redaction import source_name
from ..base.sources import Raster
from ..catalog.call import Call
from ..catalog.values import numbers_in
from ..io.dataset import Dataset
from ..io.raster_dates import band_dates, full_time
from ..io.raster_reading import crs_of, open_raster
from ..io.shape_writing import ShapeWriter
from ..io.staging import Staging
from ..io.table_writing import has_geometry
from ..isolines.levels import Levels, Span, even_levels, given_levels, round_interval
from ..tables.dates import time_names
from .colouring import polygon_ramp
from .ending import Findings

_NO_ROWS = {"read": 0, "used": 0, "merged": 0, "dropped": {}}


@dataclass(frozen=True)
class _Request:
    raster: Raster
    # The ids of the outputs.
    lines: str
    fills: str = ""
    interval: float | None = None
    levels: tuple[float, ...] = ()


def draw_isolines(
    call: Call, staging: Staging, *, interval: float | None = None, levels: str | None = None
) -> Findings:
    """Trace every band of INPUT_RASTER."""
    given = tuple(numbers_in(levels or ""))
    if levels and not given:
        raise InputError(
            tr("LEVELS is “{text}”, but must be numbers separated by spaces, such as 1 5 10.", text=levels)
        )
    if given and interval:
        raise InputError(tr("Give INTERVAL or LEVELS, not both."))
    if not call.destinations:
        raise InputError(tr("Name a file in OUTPUT or OUTPUT_BANDS."))
    _check_outputs(call, "OUTPUT", "OUTPUT_BANDS")
    raster = present(call.reading.input_raster)
    request = _Request(raster, "OUTPUT", "OUTPUT_BANDS", interval, given)
    name = Path(source_name(raster.path).partition('":')[0]).stem
    styles, entry = _draw(call, staging, request, name)
    return Findings(_NO_ROWS, {"isolines": entry}, {"LINE_COUNT": entry["lines"]}, styles)


def check_map_isolines(call: Call) -> None:
    """Refuse an ISOLINES that can't be made, before the work on the map."""
    if not call.output.output:
        raise InputError(tr("ISOLINES are traced from the map. Give OUTPUT too."))
    if call.model.transform == "direction":
        raise InputError(tr("Directions have no isolines, since they jump at north. Leave ISOLINES empty."))
    _check_outputs(call, "ISOLINES")


def with_map_isolines(call: Call, staging: Staging, findings: Findings) -> Findings:
    """Stage ISOLINES from the OUTPUT that a pipeline has staged."""
    raster = Raster(str(staging.path_for(call.destinations["OUTPUT"])))
    styles, entry = _draw(call, staging, _Request(raster, "ISOLINES"), findings.styles["OUTPUT"].title)
    content = {**findings.content, "isolines": entry}
    return replace(findings, content=content, styles={**findings.styles, **styles})


def _check_outputs(call: Call, *names: str) -> None:
    if find_spec("contourpy") is None:
        raise InputError(tr("Isolines need the package contourpy, which comes with matplotlib. Install it."))
    for name in names:
        if name in call.destinations and not has_geometry(call.destinations[name]):
            raise InputError(tr("The format of {name} holds no lines or polygons. Use .gpkg.", name=name))


def _draw(
    call: Call, staging: Staging, request: _Request, subject: str
) -> tuple[dict[str, OutputStyle], dict[str, Any]]:
    """Stage the outputs. Gives their styles, and the sidecar's entry."""
    from ..isolines.tracing import trace

    with open_raster(request.raster) as dataset:
        crs = crs_of(request.raster, dataset)
        lines, fills = (
            ShapeWriter(staging.path_for(call.destinations[name]), crs, kind)
            if name in call.destinations
            else None
            for name, kind in ((request.lines, "LineString"), (request.fills, "MultiPolygon"))
        )
        bands = _bands(dataset)
        header = dataset.header(0)
        is_series = PERIOD_FIELDS[0] in bands
        with stage(0, 0.1):
            spans = _spans(dataset, len(bands))
        levels = _levels(request, spans, is_series)
        for number, (band, own) in enumerate(levels.items()):
            columns = bands.iloc[band].to_dict()
            with stage(0.1, 1), stage(number / len(levels), (number + 1) / len(levels)):
                of_lines, of_fills = trace(dataset, band, spans[band], own, bool(lines), bool(fills))
            if lines:
                values = np.array(own.lines)[of_lines.numbers]
                rows = pd.DataFrame({"level": values, "is_index": own.is_index(values), **columns})
                lines.add(rows, of_lines.shapes)
            if fills:
                lower, upper = np.array(own.edges)[[of_fills.numbers, of_fills.numbers + 1]]
                fills.add(pd.DataFrame({"lower": lower, "upper": upper, **columns}), of_fills.shapes)
    for writer in filter(None, (lines, fills)):
        writer.flush()

    first_band, first = next(iter(levels.items()))
    _remark(levels, spans, is_series)
    look = OutputStyle(
        tr("{name}: isolines", name=subject),
        "isolines",
        times=tuple(bands["band"]) if is_series else (),
        first_band=bands["band"][first_band] if len(bands) > 1 else "",
    )
    edges = sorted({edge for own in (levels.values() if is_series else [first]) for edge in own.edges})
    filled = replace(
        look,
        title=tr("{name}: filled bands", name=subject),
        style="isobands",
        levels=tuple(edges),
        units=header.units,
        ramp=polygon_ramp(f"{subject} {header.description}", header.units),
    )
    entry = {
        "interval": first.interval if len({own.interval for own in levels.values()}) == 1 else None,
        "levels": sorted({level for own in levels.values() for level in own.lines}),
        "lines": lines.written if lines else 0,
    }
    return {request.lines: look, request.fills: filled}, entry


def _bands(dataset: Dataset) -> pd.DataFrame:
    """The fields that the shapes of each band share: its name, and its period if all have their own date."""
    headers = [dataset.header(band) for band in range(dataset.count)]
    if len(headers) > 1 and headers[-1].is_alpha:
        del headers[-1]
    dates = [date for date in band_dates(dataset)[: len(headers)] if date]
    if len(set(map(full_time, dates))) == len(headers):
        stamps = np.array(list(map(full_time, dates)), "datetime64[s]")
        return pd.DataFrame(periods(dates), columns=PERIOD_FIELDS).assign(band=time_names(stamps))[
            ["band", *PERIOD_FIELDS]
        ]
    names = [header.description for header in headers]
    if not all(names) or len(set(names)) < len(names):
        names = [str(number + 1) for number in range(len(names))]
    return pd.DataFrame({"band": names})


def _spans(dataset: Dataset, count: int) -> dict[int, Span]:
    """The least and greatest value of each band that has any."""
    from ..isolines.tracing import span_of

    spans = {}
    for band in range(count):
        advance(band / count)
        if span := span_of(dataset, band):
            spans[band] = span
    if not spans:
        raise InputError(tr("The raster is all NoData, so it has no isolines."))
    return spans


def _levels(request: _Request, spans: dict[int, Span], is_series: bool) -> dict[int, Levels]:
    """Dates share their levels. Other bands may be of different things, and each has its own."""

    def levels_of(own: np.ndarray) -> Levels:
        low, high = float(own.min()), float(own.max())
        if request.levels:
            return given_levels(low, high, request.levels)
        return even_levels(low, high, request.interval or round_interval(np.ptp(own, axis=1)))

    if is_series:
        return dict.fromkeys(spans, levels_of(np.array(list(spans.values()))))
    return {band: levels_of(np.array([span])) for band, span in spans.items()}


def _remark(levels: dict[int, Levels], spans: dict[int, Span], is_series: bool) -> None:
    if not any(low <= line < high for band, (low, high) in spans.items() for line in levels[band].lines):
        ends = np.array(list(spans.values()))
        warn(
            "no_isolines",
            tr(
                "The values run from {low:g} to {high:g} and cross no level, so there are no isolines.",
                low=ends.min(),
                high=ends.max(),
            ),
        )
    elif len(levels) > 1 and not is_series:
        note(
            tr("The raster's bands have no dates. The layer holds the shapes of all, and shows the first's.")
        )
