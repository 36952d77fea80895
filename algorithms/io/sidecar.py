"""NAME.cv.json and NAME.cv.csv: where they go, what every one holds, and strict JSON."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ... import __version__
from ..base.monitor import current, warning_entries
from ..base.redaction import redact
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
    if _is_of_netcdf(path):
        taken = path.suffix.lower() != ".nc"
    else:
        taken = any(raster.exists() for raster in rasters)
    return f"{path if taken else path.with_suffix('')}.cv.{ending}"


def _is_of_netcdf(path: Path) -> bool:
    """Whether NAME.cv.json belongs to NAME.nc, which may as well be another program's file."""
    if path.with_suffix(".nc").exists():
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            document = json.loads(path.with_suffix(".cv.json").read_text(encoding="utf-8"))
            return document["inputs"]["OUTPUT"].lower().endswith(".nc")
    return False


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
            **warning_entries(current().doubts),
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
    write_document(staging, output, document)
    return sidecar_path(output)


def write_document(staging: Staging, output: str, document: Mapping[str, Any]) -> None:
    text = json.dumps(redact(document), indent=1, allow_nan=False, ensure_ascii=False)
    staging.path_for(sidecar_path(output)).write_text(text + "\n", encoding="utf-8", errors="replace")


def strict(value: Any) -> Any:
    """`value` in JSON's own types, with None for NaN and infinity."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): strict(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
