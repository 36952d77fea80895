"""The styles of stations and sites."""

from __future__ import annotations

import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement  # nosec B405 # Nothing is parsed.

from ...base.language import tr
from ...base.outcome import OutputStyle
from ...base.rounding import round_step
from .colours import RAMPS, span_label, value_range
from .elements import add, labels, options, single_symbol

# Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions
_RANGE_BY_EXPRESSIONS = "4"
_FLAGGED = "coalesce(to_string(\"flag\"), '') NOT IN ('', '0')"
_SUSPECT = "coalesce(attribute('grade'), '') = 'suspect'"


def residuals(root: Element, layer: OutputStyle) -> None:
    """Classes about zero. Points without a residual are drawn too, as crosses."""
    colours = RAMPS["residuals"].split()
    step = round_step(max(map(abs, value_range(layer))) / 4)
    edges = [-math.inf, *(count * step for count in (-3, -2, -1, 1, 2, 3)), math.inf]
    rules = []
    for index, (colour, lower, upper) in enumerate(zip(colours, edges, edges[1:])):
        bounds = [
            f'"residual" {sign} {edge}' for sign, edge in ((">", lower), ("<=", upper)) if math.isfinite(edge)
        ]
        size = 1.8 + 0.6 * abs(index - len(colours) // 2)
        rules.append((" AND ".join(bounds), span_label(lower, upper, layer), colour, size, "circle"))
    _rules(root, [*rules, ("ELSE", tr("Not predicted"), "#323232", 1.8, "cross2")])


def flags(root: Element, layer: OutputStyle) -> None:
    passed = (f"NOT ({_FLAGGED})", tr("Passed"), "#d9d9d9", 1.6, "circle")
    suspect = (f"{_FLAGGED} AND {_SUSPECT}", tr("Suspect"), "#fdae61", 3.0, "diamond")
    wrong = (f"{_FLAGGED} AND NOT ({_SUSPECT})", tr("Wrong"), "#d7191c", 3.4, "triangle")
    _rules(root, [passed, suspect, wrong])
    _reading_times(root, layer)


def fills(root: Element, layer: OutputStyle) -> None:
    is_filled = "coalesce(to_string(attribute('filled')), '') IN ('1', 'true')"
    is_empty = f"{_quoted(layer.value_field)} IS NULL"
    observed = ("ELSE", tr("Observed"), "#d9d9d9", 1.6, "circle")
    filled = (is_filled, tr("Filled"), "#2c7bb6", 3.0, "diamond")
    _rules(root, [observed, filled, (is_empty, tr("Left empty"), "#323232", 2.2, "cross2")])
    _reading_times(root, layer)


def sites(root: Element, layer: OutputStyle) -> None:
    _marker(single_symbol(root), "#ff7f00", 4, "star")
    settings = labels(root, "coalesce(attribute('rank'), $id)", 10)
    add(settings, "placement", placement=0, dist=2, distUnits="MM")


def _reading_times(root: Element, layer: OutputStyle) -> None:
    """Each row shows in the frame that holds its time, which may be as short as a year, and is UTC unless
    it says otherwise."""
    if not layer.times:
        return
    text = f"to_string({_quoted(layer.time_field)})"
    start = (
        f"to_datetime(if(regexp_match({text}, 'T.*[Z+-]'), {text}, "
        f"{text} || substr('0000-01-01T00:00:00Z', length({text}) + 1)))"
    )
    end = f"{start} + make_interval(seconds:=1)"
    add(root, "temporal", enabled=1, mode=_RANGE_BY_EXPRESSIONS, startExpression=start, endExpression=end)


def _quoted(field: str) -> str:
    return '"' + field.replace('"', '""') + '"'


def _marker(symbols: Element, colour: str, size: float, shape: str = "circle") -> str:
    """Add a symbol, and give the name by which a class refers to it. Larger ones draw over smaller."""
    level = round(10 * size)
    name = str(len(symbols))
    symbol = add(symbols, "symbol", type="marker", name=name, alpha=1)
    marker = SubElement(symbol, "layer", {"class": "SimpleMarker", "enabled": "1", "pass": str(level)})
    options(marker, name=shape, color=colour, size=size, outline_color="#323232", outline_width=0.2)
    return name


def _rules(root: Element, rules: Sequence[tuple[str, str, str, float, str]]) -> None:
    """A renderer from (condition, label, colour, size, shape)."""
    renderer = add(root, "renderer-v2", type="RuleRenderer")
    parent = add(renderer, "rules", key="root")
    symbols = add(renderer, "symbols")
    for condition, label, colour, size, shape in rules:
        symbol = _marker(symbols, colour, size, shape)
        add(parent, "rule", key=symbol, filter=condition, label=label, symbol=symbol)
