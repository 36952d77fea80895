"""NAME.cv.json and NAME.cv.csv: where they go, what every one holds, and strict JSON."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ... import __version__
from ..base.monitor import current
from ..catalog.call import Call
from .csv_writing import write_csv
from .staging import Staging

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
SOFTWARE = f"isofield {__version__}"
_RASTER_ENDINGS = (".tif", ".tiff")


def sidecar_path(output: str, ending: str = "json") -> str:
    """NAME.cv.json for NAME.tif. Beside a raster of the same name, another output keeps its ending too."""
    path = Path(output)
    rasters = (path.with_suffix(other) for other in _RASTER_ENDINGS if other != path.suffix.lower())
    stem = path if any(raster.exists() for raster in rasters) else path.with_suffix("")
    return f"{stem}.cv.{ending}"


def sidecar_document(call: Call, rows: Mapping[str, Any], **content: Any) -> dict[str, Any]:
    """A sidecar with `content`, and the notes and warnings of the run so far."""
    return strict(
        {
            "format": FORMAT,
            "software": SOFTWARE,
            "algorithm": f"isofield:{call.algorithm.id}",
            "inputs": call.inputs,
            "rows": rows,
            **content,
            "notes": current().notes,
            "warnings": current().warnings,
        }
    )


def write_sidecar(
    staging: Staging, output: str, document: Mapping[str, Any], table: pd.DataFrame | None = None
) -> str:
    """Stage the sidecar of `output`, and its table if it has one. Returns the sidecar's final path."""
    if table is None:
        staging.remove(sidecar_path(output, "csv"))
    else:
        with staging.path_for(sidecar_path(output, "csv")).open("w", encoding="utf-8", newline="") as file:
            write_csv(table, file)
    text = json.dumps(document, indent=1, allow_nan=False, ensure_ascii=False)
    staging.path_for(sidecar_path(output)).write_text(text + "\n", encoding="utf-8", errors="replace")
    return sidecar_path(output)


def strict(value: Any) -> Any:
    """`value` in JSON's own types, with None for NaN and infinity."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): strict(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
