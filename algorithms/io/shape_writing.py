"""Lines or polygons that arrive a part at a time, so that memory needn't hold them all."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from .layer_writing import APPENDABLE, write_layer
from .table_writing import DRIVERS

_MOST_WAITING_VERTICES = 1_000_000


@dataclass(eq=False)
class ShapeWriter:
    """Call `flush` after the last part. A format that can't be added to is written only then."""

    path: Path
    crs: str | None
    # OGR's name, such as "LineString".
    geometry_type: str
    written: int = 0
    _waiting: list[tuple[pd.DataFrame, np.ndarray]] = field(default_factory=list)
    _vertices: int = 0

    @property
    def _driver(self) -> str:
        return DRIVERS[self.path.suffix.lower()]

    def add(self, rows: pd.DataFrame, shapes: np.ndarray) -> None:
        if self._vertices > _MOST_WAITING_VERTICES and self._driver in APPENDABLE and len(rows):
            self.flush()
        self._waiting.append((rows, shapes))
        self._vertices += int(shapely.get_num_coordinates(shapes).sum())

    def flush(self) -> None:
        frames, shapes = zip(*self._waiting)
        rows = pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)
        write_layer(
            self.path, self._driver, rows, np.concatenate(shapes), self.crs, self.geometry_type, self.written
        )
        self.written += len(rows)
        self._waiting.clear()
        self._vertices = 0
