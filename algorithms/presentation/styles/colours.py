"""The ramps, and the breaks of legends: the same in QGIS and in reports."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...base.outcome import OutputStyle
from ...base.rounding import multiples, round_step

# Samples of matplotlib's viridis, magma (reversed), cividis and twilight, and of ColorBrewer's RdBu, BrBG,
# Blues and RdYlBu.
RAMPS = {
    "values": "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725",
    "error": "#fcfdbf #fec287 #fb8761 #e55064 #b5367a #812581 #4f127b #1c1044",
    "probability": "#00224e #1a386f #434e6c #61656f #7d7c78 #9b9476 #bcae6c #dec958 #fee838",
    "direction": "#e2d9e2 #95b5c7 #6276ba #592a8f #2f1436 #741e4f #b25652 #cca389 #e2d9e2",
    "residuals": "#2166ac #67a9cf #d1e5f0 #f7f7f7 #fddbc7 #ef8a62 #b2182b",
    "wetness": "#8c510a #d8b365 #f6e8c3 #f5f5f5 #c7eae5 #5ab4ac #01665e",
    "rain": "#e3eef9 #c6dbef #9ecae1 #6baed6 #4292c6 #2171b5 #08519c #08306b",
    "temperature": "#313695 #4575b4 #74add1 #abd9e9 #ffffbf #fdae61 #f46d43 #d73027 #a50026",
}
RAMPS["anomaly"] = RAMPS["residuals"]
_FIXED_BREAKS = {"probability": multiples(0, 1, 0.1), "direction": multiples(0, 360, 45)}
_USUAL_STEPS = 7
# Less rain than this is drawn clear.
_DRY = 0.1


class Swatch(NamedTuple):
    """A line of a legend: a value on a ramp, or the upper end of a class."""

    value: float
    colour: str
    label: str
    is_clear: bool = False


def swatches(layer: OutputStyle) -> list[Swatch]:
    """A raster's legend, from low to high."""
    if not layer.levels:
        values = breaks(layer)
        colours = spread(layer.style, len(values))
        return [
            Swatch(value, colour, labelled(number(value), layer)) for value, colour in zip(values, colours)
        ]
    spans = list(zip(layer.levels, layer.levels[1:]))
    has_dry = layer.style == "rain" and layer.levels[1] <= _DRY
    colours = ["#ffffff"] * has_dry + spread(layer.style, len(spans) - has_dry)
    return [
        Swatch(upper, colour, span_label(lower, upper, layer), has_dry and lower == layer.levels[0])
        for (lower, upper), colour in zip(spans, colours)
    ]


def breaks(layer: OutputStyle) -> tuple[float, ...]:
    """Round and even, and they take in all of the layer's values."""
    if layer.style in _FIXED_BREAKS:
        return _FIXED_BREAKS[layer.style]
    low, high = value_range(layer)
    return multiples(low, high, round_step((high - low) / _USUAL_STEPS))


def value_range(layer: OutputStyle) -> tuple[float, float]:
    if layer.low is None or layer.high is None or not math.isfinite(layer.high - layer.low):
        return 0.0, 1.0
    # A constant map is drawn in the middle of its ramp.
    margin = 0.0 if layer.high > layer.low else max(abs(layer.low) * 1e-3, 0.5)
    return float(layer.low) - margin, float(layer.high) + margin


def spread(ramp: str, count: int) -> list[str]:
    """So many colours, from one end of the ramp to the other."""
    return [ramp_colour(ramp, index / max(count - 1, 1)) for index in range(count)]


def ramp_colour(ramp: str, share: float) -> str:
    colours = [bytes.fromhex(colour[1:]) for colour in RAMPS[ramp].split()]
    place = share * (len(colours) - 1)
    index = min(int(place), len(colours) - 2)
    pairs = zip(colours[index], colours[index + 1])
    return "#" + bytes(round(low + (place - index) * (high - low)) for low, high in pairs).hex()


def span_label(lower: float, upper: float, layer: OutputStyle) -> str:
    if math.isinf(lower):
        return labelled(f"≤ {number(upper)}", layer)
    return labelled(
        f"> {number(lower)}" if math.isinf(upper) else f"{number(lower)} … {number(upper)}", layer
    )


def labelled(text: str, layer: OutputStyle) -> str:
    return f"{text} {layer.units}" if layer.units else text


def number(value: float) -> str:
    return f"{value:.10g}"
