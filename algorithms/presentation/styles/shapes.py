"""The styles of lines, polygons and arrows, which a layer may hold for many dates."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement  # nosec B405 # Nothing is parsed.

from ...base.language import tr
from ...base.outcome import OutputStyle
from ...base.periods import PERIOD_FIELDS
from .colours import labelled, ramp_colour
from .elements import SERIES_MARK, add, labels, options, single_symbol

# Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromFields
_RANGE_PER_FEATURE = "2"
# Qgis.PropertyType.Expression
_BY_EXPRESSION = 3
# The bearing of true north at a point, in whatever CRS the project draws.
_TRUE_NORTH = (
    "try(with_variable('p', transform($geometry, @layer_crs, 'EPSG:4326'), "
    "coalesce(degrees(azimuth(transform(@p, 'EPSG:4326', @map_crs), "
    "transform(translate(@p, 0, 0.001), 'EPSG:4326', @map_crs))), 0)), 0)"
)
# In millimetres.
_SHORTEST_ARROW, _LONGEST_ARROW = 1.5, 7.0


def _line(symbols: Element, width: float) -> str:
    name = str(len(symbols))
    symbol = add(symbols, "symbol", type="line", name=name, alpha=1)
    # A pale casing shows the line on the dark end of a ramp too.
    for colour, extra in (("255,255,255,70", 0.3), ("#232323", 0.0)):
        line = SubElement(symbol, "layer", {"class": "SimpleLine", "enabled": "1"})
        options(line, line_color=colour, line_width=width + extra, joinstyle="round")
    return name


def contours(root: Element, layer: OutputStyle) -> None:
    _line(single_symbol(root), 0.3)
    _line_labels(root, 'round("value", 6)')


def _line_labels(root: Element, expression: str) -> None:
    settings = labels(root, expression, 8)
    # Along the line, and on it.
    add(settings, "placement", placement=2, placementFlags=1, repeatDistance=120, repeatDistanceUnits="MM")


def isolines(root: Element, layer: OutputStyle) -> None:
    rules, symbols = _rules_of_one_band(root, layer)
    for condition, label, width in (
        ('"is_index"', tr("Index line"), 0.6),
        ('NOT "is_index"', tr("Line"), 0.3),
    ):
        symbol = _line(symbols, width)
        add(rules, "rule", key=symbol, filter=condition, label=label, symbol=symbol)
    _line_labels(root, '"level"')


def filled(root: Element, layer: OutputStyle) -> None:
    """A colour between each pair of levels, for filled bands or for zones by their mean."""
    rules, symbols = _rules_of_one_band(root, layer)
    classes = list(zip(layer.levels, layer.levels[1:]))
    for number, (lower, upper) in enumerate(classes):
        colour = ramp_colour(layer.ramp, (number + 0.5) / len(classes))
        if layer.style == "zones":
            outline = "#ffffff"
            bounds = (f'"mean" > {lower!r}' if number else "TRUE", f'"mean" <= {upper!r}')
        else:
            # This hides the hairline between neighbours. The middle is safe from a text format's rounding.
            outline = colour
            bounds = (f'"lower" <= {(lower + upper) / 2!r}', f'"upper" >= {(lower + upper) / 2!r}')
        symbol = add(symbols, "symbol", type="fill", name=number, alpha=1)
        fill = SubElement(symbol, "layer", {"class": "SimpleFill", "enabled": "1"})
        options(fill, color=colour, outline_color=outline, outline_width=0)
        label = labelled(f"{lower:g} … {upper:g}", layer)
        add(rules, "rule", key=number, filter=" AND ".join(bounds), label=label, symbol=number)


def arrows(root: Element, layer: OutputStyle) -> None:
    """They fly with the wind, and grow with its speed."""
    rules, symbols = _rules_of_one_band(root, layer)
    symbol = add(symbols, "symbol", type="marker", name=0, alpha=1)
    marker = SubElement(symbol, "layer", {"class": "SimpleMarker", "enabled": "1"})
    options(
        marker, name="arrow", color="#232323", size=4, outline_color="255,255,255,200", outline_width=0.15
    )
    expressions = {
        "angle": f'"direction" + 180 + {_TRUE_NORTH}',
        "size": f'scale_linear("speed", 0, {layer.high or 1.0!r}, {_SHORTEST_ARROW}, {_LONGEST_ARROW})',
    }
    collection = add(add(marker, "data_defined_properties"), "Option", type="Map")
    add(collection, "Option", type="QString", name="type", value="collection")
    properties = add(collection, "Option", type="Map", name="properties")
    for name, expression in expressions.items():
        own = add(properties, "Option", type="Map", name=name)
        add(own, "Option", type="bool", name="active", value="true")
        add(own, "Option", type="QString", name="expression", value=expression)
        add(own, "Option", type="int", name="type", value=_BY_EXPRESSION)
    add(rules, "rule", key=0, label=tr("Wind"), symbol=0)


def _rules_of_one_band(root: Element, layer: OutputStyle) -> tuple[Element, Element]:
    """The parents of rules and symbols that draw the temporal controller's date, or else the first band."""
    renderer = add(root, "renderer-v2", type="RuleRenderer")
    rules = add(renderer, "rules", key="root")
    if layer.first_band:
        quoted = layer.first_band.replace("\\", "\\\\").replace("'", "''")
        condition, label = f"\"band\" = '{quoted}'", layer.first_band
        if layer.times:
            # A script may draw without the map's variables, and must still see its date.
            condition = f"@map_start_time IS NOT NULL OR @map_id IS NULL OR {condition}"
            label = tr("The slider's date, or {date}", date=label)
        rules = add(rules, "rule", key="band", filter=condition, label=label)
    if layer.times:
        options(add(root, "customproperties"), **{SERIES_MARK: 1})
        start, end = PERIOD_FIELDS
        add(root, "temporal", enabled=1, mode=_RANGE_PER_FEATURE, startField=start, endField=end, limitMode=0)
    return rules, add(renderer, "symbols")
