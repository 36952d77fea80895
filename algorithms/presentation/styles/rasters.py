"""The styles of rasters."""

from __future__ import annotations

import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element  # nosec B405 # Nothing is parsed.

from ...base.language import tr
from ...base.outcome import OutputStyle
from ...base.periods import periods
from .colours import RAMPS, labelled, swatches, value_range
from .elements import CAPTION_MARK, SERIES_MARK, add, options

# Qgis.RasterTemporalMode.FixedRangePerBand
_RANGE_PER_BAND = "3"


def caption(layer: OutputStyle) -> str:
    """What heads the legend, where QGIS would name the band. It holds for each of a map's variables."""
    return {
        "error": tr("Standard error"),
        "probability": tr("Probability"),
        "direction": tr("Direction"),
        "classes": tr("Class"),
    }.get(layer.style, tr("Value"))


def ramped(root: Element, layer: OutputStyle) -> None:
    legend = swatches(layer)
    low, high = value_range(layer) if layer.levels else (legend[0].value, legend[-1].value)
    renderer = add(
        add(root, "pipe"),
        "rasterrenderer",
        type="singlebandpseudocolor",
        band=layer.band,
        opacity=1,
        alphaBand=-1,
        classificationMin=low,
        classificationMax=high,
    )
    shader = add(
        add(renderer, "rastershader"),
        "colorrampshader",
        colorRampType="DISCRETE" if layer.levels else "INTERPOLATED",
        classificationMode=2,
        minimumValue=low,
        maximumValue=high,
        labelPrecision=max(0, 2 - math.floor(math.log10(high - low))),
    )
    # With its source ramp, the style survives a change of limits in the layer's properties.
    first, *inner, last = RAMPS[layer.style].split()
    stops = ":".join(f"{index / (len(inner) + 1)};{colour}" for index, colour in enumerate(inner, 1))
    options(
        add(shader, "colorramp", type="gradient", name="[source]"), color1=first, color2=last, stops=stops
    )
    for value, colour, label, is_clear in legend:
        add(shader, "item", value=value, color=colour, alpha=0 if is_clear else 255, label=label)
    # A continuous legend would give only its two ends.
    add(shader, "rampLegendSettings", useContinuousLegend=0, orientation=2, suffix=labelled("", layer))
    _mark(root, layer)


def classes(root: Element, layer: OutputStyle) -> None:
    renderer = add(add(root, "pipe"), "rasterrenderer", type="paletted", band=1, opacity=1, alphaBand=-1)
    palette = add(renderer, "colorPalette")
    for code, name, colour in layer.categories:
        add(palette, "paletteEntry", value=code, label=name, color=colour, alpha=255)
    _mark(root, layer)


def _mark(root: Element, layer: OutputStyle) -> None:
    marks = {CAPTION_MARK: caption(layer), **({SERIES_MARK: 1} if layer.times else {})}
    options(add(root, "customproperties"), **marks)
    if layer.times:
        _band_times(root, layer.times)


def _band_times(root: Element, times: Sequence[str]) -> None:
    ranges = add(add(root, "temporal", enabled=1, mode=_RANGE_PER_BAND, fetchMode=0), "ranges")
    for band, (start, end) in enumerate(periods(times), 1):
        begin, finish = f"{start.isoformat()}Z", f"{end.isoformat()}Z"
        # With its beginning included, QGIS 3.40 would show a band in the frame that ends there: a step early.
        add(ranges, "range", band=band, begin=begin, end=finish, includeBeginning=0, includeEnd=0)
