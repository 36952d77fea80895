"""The parts that several styles are made of."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement  # nosec B405 # Nothing is parsed.

# Custom properties by which the plugin knows a file of its own that has just been opened: a series, and the
# heading of a raster's legend.
SERIES_MARK = "isofield/series"
CAPTION_MARK = "isofield/caption"


def add(parent: Element, tag: str, /, **attributes: object) -> Element:
    return SubElement(parent, tag, {name: str(value) for name, value in attributes.items()})


def options(parent: Element, **values: object) -> None:
    options = add(parent, "Option", type="Map")
    for name, value in values.items():
        add(options, "Option", type="QString", name=name, value=value)


def single_symbol(root: Element) -> Element:
    return add(add(root, "renderer-v2", type="singleSymbol"), "symbols")


def labels(root: Element, expression: str, size: float) -> Element:
    """Black on a white halo. Gives the settings, which still need a placement."""
    root.set("labelsEnabled", "1")
    settings = add(add(root, "labeling", type="simple"), "settings")
    text = add(
        settings,
        "text-style",
        fieldName=expression,
        isExpression=1,
        fontSize=size,
        textColor="0,0,0,255",
        textOpacity=1,
    )
    add(text, "text-buffer", bufferDraw=1, bufferSize=1, bufferColor="255,255,255,255", bufferOpacity=1)
    add(settings, "rendering", drawLabels=1)
    return settings
