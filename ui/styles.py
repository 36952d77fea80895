"""QGIS layer styles, as QML text. Nothing here needs QGIS, so the Python API can leave one beside a map."""

from __future__ import annotations

import math
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone
from xml.etree.ElementTree import Element, SubElement, tostring

from ..algorithms.base.language import tr
from ..algorithms.base.outcome import Layer

# Samples of matplotlib's viridis, magma (reversed), cividis and twilight, and ColorBrewer's RdBu.
RAMPS = {
    "values": "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725",
    "error": "#fcfdbf #fec287 #fb8761 #e55064 #b5367a #812581 #4f127b #1c1044",
    "probability": "#00224e #1a386f #434e6c #61656f #7d7c78 #9b9476 #bcae6c #dec958 #fee838",
    "direction": "#e2d9e2 #95b5c7 #6276ba #592a8f #2f1436 #741e4f #b25652 #cca389 #e2d9e2",
    "residuals": "#2166ac #67a9cf #d1e5f0 #f7f7f7 #fddbc7 #ef8a62 #b2182b",
}
FIXED_RANGES = {"probability": (0.0, 1.0), "direction": (0.0, 360.0)}
# A custom property by which the plugin knows a series of its own that has just been opened.
SERIES_MARK = "isofield/series"
# Qgis.RasterTemporalMode.FixedRangePerBand
_RANGE_PER_BAND = "3"
_FLAGGED = "coalesce(to_string(\"flag\"), '') NOT IN ('', '0')"


def qml(layer: Layer) -> str | None:
    """The style of an output, or None where QGIS's default will do."""
    root = Element("qgis", version="3.40.0")
    if layer.style == "residuals":
        _residuals(root, layer)
    elif layer.style == "flags":
        _flags(root)
    elif layer.style == "sites":
        _sites(root)
    elif layer.style == "contours":
        _contours(root)
    elif layer.style in RAMPS:
        _raster(root, layer)
    else:
        return None
    return tostring(root, encoding="unicode") + "\n"


def _add(parent: Element, tag: str, /, **attributes: object) -> Element:
    return SubElement(parent, tag, {name: str(value) for name, value in attributes.items()})


def _options(parent: Element, **values: object) -> None:
    options = _add(parent, "Option", type="Map")
    for name, value in values.items():
        _add(options, "Option", type="QString", name=name, value=value)


def _value_range(layer: Layer) -> tuple[float, float]:
    if layer.style in FIXED_RANGES:
        return FIXED_RANGES[layer.style]
    if layer.low is None or layer.high is None or not math.isfinite(layer.high - layer.low):
        return 0.0, 1.0
    # A constant map is drawn in the middle of its ramp.
    margin = 0.0 if layer.high > layer.low else max(abs(layer.low) * 1e-3, 0.5)
    return float(layer.low) - margin, float(layer.high) + margin


def _raster(root: Element, layer: Layer) -> None:
    colours = RAMPS[layer.style].split()
    low, high = _value_range(layer)
    shares = [index / (len(colours) - 1) for index in range(len(colours))]
    decimals = max(0, 2 - math.floor(math.log10(high - low)))
    renderer = _add(
        _add(root, "pipe"),
        "rasterrenderer",
        type="singlebandpseudocolor",
        band=1,
        opacity=1,
        alphaBand=-1,
        classificationMin=low,
        classificationMax=high,
    )
    shader = _add(
        _add(renderer, "rastershader"),
        "colorrampshader",
        colorRampType="INTERPOLATED",
        classificationMode=1,
        minimumValue=low,
        maximumValue=high,
        labelPrecision=decimals,
    )
    # With its source ramp, the style survives a change of limits in the layer's properties.
    stops = ":".join(f"{share};{colour}" for share, colour in zip(shares[1:-1], colours[1:-1]))
    ramp = _add(shader, "colorramp", type="gradient", name="[source]")
    _options(ramp, color1=colours[0], color2=colours[-1], stops=stops)
    for share, colour in zip(shares, colours):
        value = low + share * (high - low)
        _add(shader, "item", value=value, color=colour, alpha=255, label=f"{value:.{decimals}f}")
    legend = _add(shader, "rampLegendSettings", useContinuousLegend=1, orientation=2, direction=0)
    number_format = _add(_add(legend, "numericFormat", id="basic"), "Option", type="Map")
    _add(number_format, "Option", type="int", name="decimals", value=decimals)
    if layer.times:
        _band_times(root, layer.times)


def _band_times(root: Element, times: Sequence[str]) -> None:
    _options(_add(root, "customproperties"), **{SERIES_MARK: 1})
    starts = [_moment(text) for text in times]
    ranges = _add(_add(root, "temporal", enabled=1, mode=_RANGE_PER_BAND, fetchMode=0), "ranges")
    for band, (start, end) in enumerate(zip(starts, [*starts[1:], _end_of_series(starts)]), 1):
        begin, finish = f"{start.isoformat()}Z", f"{end.isoformat()}Z"
        # With its beginning included, QGIS 3.40 would show a band in the frame that ends there: a step early.
        _add(ranges, "range", band=band, begin=begin, end=finish, includeBeginning=0, includeEnd=0)


def _moment(text: str) -> datetime:
    """An ISO year, month, date or time, in UTC as the temporal controller has it."""
    moment = datetime.fromisoformat((text + "0000-01-01"[len(text) :]).replace("Z", "+00:00"))
    return moment.astimezone(timezone.utc).replace(tzinfo=None) if moment.tzinfo else moment


def _end_of_series(starts: Sequence[datetime]) -> datetime:
    """The last band lasts as long as the one before, in calendar months if those are the steps."""
    last = starts[-1]
    if len(starts) == 1:
        return last + timedelta(days=1)
    before = starts[-2]
    if before.day == last.day == 1 and before.time() == last.time():
        year, month = divmod(2 * (12 * last.year + last.month) - (12 * before.year + before.month) - 1, 12)
        return last.replace(year=year, month=month + 1)
    return last + (last - before)


def _marker(symbols: Element, colour: str, size: float, shape: str = "circle") -> str:
    """Add a symbol, and give the name by which a class refers to it. Larger ones draw over smaller."""
    level = round(10 * size)
    name = str(len(symbols))
    symbol = _add(symbols, "symbol", type="marker", name=name, alpha=1)
    marker = SubElement(symbol, "layer", {"class": "SimpleMarker", "enabled": "1", "pass": str(level)})
    _options(marker, name=shape, color=colour, size=size, outline_color="#323232", outline_width=0.2)
    return name


def _residuals(root: Element, layer: Layer) -> None:
    """Equal classes about zero. Points without a residual are drawn too, as crosses."""
    colours = RAMPS["residuals"].split()
    limit = max(map(abs, _value_range(layer)))
    middle = len(colours) // 2
    breaks = [
        float(f"{(index + 0.5 - middle) * 2 * limit / len(colours):.2g}") for index in range(2 * middle)
    ]
    classes = [(f'"residual" <= {breaks[0]}', f"≤ {breaks[0]:g}")]
    for low, high in zip(breaks, breaks[1:]):
        classes.append((f'"residual" > {low} AND "residual" <= {high}', f"{low:g} … {high:g}"))
    classes.append((f'"residual" > {breaks[-1]}', f"> {breaks[-1]:g}"))
    rules = [
        (condition, label, colour, 1.8 + 0.6 * abs(index - middle), "circle")
        for index, ((condition, label), colour) in enumerate(zip(classes, colours))
    ]
    _rules(root, [*rules, ("ELSE", tr("Not predicted"), "#323232", 1.8, "cross2")])


def _flags(root: Element) -> None:
    passed = (f"NOT ({_FLAGGED})", tr("Passed"), "#d9d9d9", 1.6, "circle")
    _rules(root, [passed, (_FLAGGED, tr("Flagged"), "#d7191c", 3.4, "triangle")])


def _rules(root: Element, rules: Sequence[tuple[str, str, str, float, str]]) -> None:
    """A renderer from (condition, label, colour, size, shape)."""
    renderer = _add(root, "renderer-v2", type="RuleRenderer")
    parent, symbols = _add(renderer, "rules", key="root"), _add(renderer, "symbols")
    for condition, label, colour, size, shape in rules:
        symbol = _marker(symbols, colour, size, shape)
        _add(parent, "rule", key=symbol, filter=condition, label=label, symbol=symbol)


def _single_symbol(root: Element) -> Element:
    return _add(_add(root, "renderer-v2", type="singleSymbol"), "symbols")


def _sites(root: Element) -> None:
    _marker(_single_symbol(root), "#ff7f00", 4, "star")
    settings = _labels(root, "coalesce(attribute('rank'), $id)", 10)
    _add(settings, "placement", placement=0, dist=2, distUnits="MM")


def _contours(root: Element) -> None:
    symbol = _add(_single_symbol(root), "symbol", type="line", name=0, alpha=1)
    line = SubElement(symbol, "layer", {"class": "SimpleLine", "enabled": "1"})
    _options(line, line_color="#323232", line_width=0.2)
    # Along the line, and on it.
    _add(_labels(root, 'round("value", 6)', 8), "placement", placement=2, placementFlags=1)


def _labels(root: Element, expression: str, size: float) -> Element:
    """Black on a white halo. Gives the settings, which still need a placement."""
    root.set("labelsEnabled", "1")
    settings = _add(_add(root, "labeling", type="simple"), "settings")
    text = _add(
        settings,
        "text-style",
        fieldName=expression,
        isExpression=1,
        fontSize=size,
        textColor="0,0,0,255",
        textOpacity=1,
    )
    _add(text, "text-buffer", bufferDraw=1, bufferSize=1, bufferColor="255,255,255,255", bufferOpacity=1)
    _add(settings, "rendering", drawLabels=1)
    return settings
