"""The picture of a variogram, for PLOT, reports and the editor."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ..base.language import tr

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_variogram(axes: Axes, description: Mapping[str, Any]) -> None:
    """Draw what `sample.describe` gives, which is a sidecar's "variogram". Larger dots hold more pairs."""
    sample = {name: np.array(column, dtype=float) for name, column in description["sample"].items()}
    sizes = 8 + 50 * sample["np"] / sample["np"].max(initial=1)
    for number, curve in enumerate(description["curves"]):
        direction, colour = curve["direction"], f"C{number}"
        own = slice(None) if direction is None else sample["direction"] == direction
        label = tr("All directions") if direction is None else f"{direction:.0f}°"
        axes.scatter(sample["dist"][own], sample["gamma"][own], sizes[own], colour, alpha=0.75, label=label)
        axes.plot(curve["dist"], curve["gamma"], color=colour)
    axes.set(xlabel=tr("Distance (m)"), ylabel=tr("Semivariance"), xlim=(0, None), ylim=(0, None))
    axes.set_title(_caption(description["model"]), fontsize="medium")
    axes.legend(frameon=False, loc="lower right")


def _caption(model: Mapping[str, Any]) -> str:
    hidden = ("MODEL", "ANGLE", "RATIO") if model["RATIO"] == 1 else ("MODEL",)
    numbers = (
        f"{name} {np.format_float_positional(value, 3, fractional=False, trim='-')}"
        for name, value in model.items()
        if name not in hidden and value is not None
    )
    return f"{model['MODEL']}: {', '.join(numbers)}"
