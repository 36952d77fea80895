"""The ending that every pipeline shares: its tables, its sidecar and its results."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from ..base.outcome import Outcome, OutputStyle
from ..catalog.call import Call
from ..catalog.declaration import Kind
from ..catalog.shared import SCORES
from ..io.sidecar import sidecar_document, write_sidecar
from ..io.staging import Staging
from ..io.table_writing import write_table

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd


class OutputTable(NamedTuple):
    """A table to write, as a layer if it has positions or polygons."""

    rows: pd.DataFrame
    x: np.ndarray | None = None
    y: np.ndarray | None = None
    crs: str | None = None
    polygons: np.ndarray | None = None

    @staticmethod
    def at_own_xy(rows: pd.DataFrame, crs: str | None) -> OutputTable:
        return OutputTable(rows, rows["x"].to_numpy(), rows["y"].to_numpy(), crs)


@dataclass(frozen=True, eq=False)
class Findings:
    """What a pipeline found. It has staged any raster or picture itself, and `conclude` does the rest.

    Attributes
    ----------
    rows : dict
        The account of the input's rows.
    content : dict
        The sidecar's own keys.
    results : dict
        The numbers and texts among the algorithm's results, by id.
    styles : dict of OutputStyle
        By output id.
    outputs : dict of OutputTable
        By output id. Only those that were asked for are written.
    tables : dict of DataFrame
        For the report, by name. One called "validation" is also written, as NAME.cv.csv.
    """

    rows: Mapping[str, Any]
    content: dict[str, Any]
    results: dict[str, Any] = field(default_factory=dict)
    styles: dict[str, OutputStyle] = field(default_factory=dict)
    outputs: dict[str, OutputTable] = field(default_factory=dict)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)


def score_results(scores: Mapping[str, Any]) -> dict[str, Any]:
    """RMSE, MAE, BIAS and R2, from a sidecar's "validation"."""
    return {result.id: scores[result.id.lower()] for result in SCORES}


def conclude(call: Call, staging: Staging, findings: Findings) -> Outcome:
    """Stage the tables and then the sidecar, which so holds every message."""
    paths = call.destinations
    for name, table in findings.outputs.items():
        if name in paths:
            write_table(staging, paths[name], *table)
    document = sidecar_document(call, findings.rows, **findings.content)
    sidecar = None
    if call.output.main:
        sidecar = write_sidecar(staging, call.output.main, document, findings.tables.get("validation"))
    rasters = [each.id for each in call.algorithm.parameters if each.kind is Kind.RASTER_OUTPUT]
    return Outcome(
        results={**paths, **findings.results, "SIDECAR": sidecar},
        document=document,
        styles={name: style for name, style in findings.styles.items() if name in paths},
        tables=findings.tables,
        staged_rasters={name: staging.path_for(paths[name]) for name in rasters if name in paths},
    )
