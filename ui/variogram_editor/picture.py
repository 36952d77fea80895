"""The variogram as an image. Drawing takes long enough to be felt, so it too is done off the main thread."""

from __future__ import annotations

from collections.abc import Mapping
from io import BytesIO
from typing import Any

from matplotlib.figure import Figure

from ...algorithms.variogram.plot import draw_variogram
from .readout import Look

_DOTS_PER_INCH = 96


def variogram_png(description: Mapping[str, Any], look: Look) -> bytes:
    """Colours are set on each part, since matplotlib's own settings are shared with every other plugin."""
    inches = look.width / _DOTS_PER_INCH, look.height / _DOTS_PER_INCH
    figure = Figure(inches)
    # Fixed margins keep the axes still while the numbers along them change.
    left, bottom, top = 0.75 / inches[0], 0.55 / inches[1], 0.3 / inches[1]
    axes = figure.add_axes((left, bottom, 0.96 - left, 1 - bottom - top))
    draw_variogram(axes, description)
    axes.set_title("")
    # Headroom keeps the dots still as well, unless the curve rises far above them.
    dots = max(description["sample"]["gamma"], default=0)
    curves = max(max(curve["gamma"]) for curve in description["curves"])
    axes.set_ylim(0, max(1.25 * dots, 1.03 * curves) or 1)
    axes.ticklabel_format(axis="y", scilimits=(-2, 4))
    axes.locator_params(axis="x", nbins=6)
    axes.tick_params(colors=look.ink)
    axes.grid(color=look.ink, alpha=0.12)
    axes.spines[["top", "right"]].set_visible(False)
    legend = axes.get_legend()
    for part in (
        *axes.spines.values(),
        axes.xaxis.label,
        axes.yaxis.label,
        *(legend.texts if legend else ()),
    ):
        part.set_color(look.ink)
    image = BytesIO()
    dpi = _DOTS_PER_INCH * look.pixel_ratio
    figure.savefig(image, format="png", dpi=dpi, transparent=True, pil_kwargs={"compress_level": 0})
    return image.getvalue()
