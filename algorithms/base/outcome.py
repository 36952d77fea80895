"""What a pipeline hands back, for results, styles and reports."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Layer:
    """How an output should look when it is loaded."""

    title: str
    # "values", "error", "probability" or "direction" for a raster; "residuals", "flags", "sites" or
    # "plain" for points and tables.
    style: str
    low: float | None = None
    high: float | None = None
    # The ISO start of each band, for a raster that the temporal controller can play.
    times: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Outcome:
    """The fruit of one run."""

    # By output id: final paths, numbers and text.
    results: dict[str, Any]
    # The sidecar's content.
    document: dict[str, Any]
    # By output id.
    layers: dict[str, Layer] = field(default_factory=dict)
    # Tables for the report, by name. Each pipeline's docstring lists its own.
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
