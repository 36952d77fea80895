"""Cell sizes: a round one by default, and none in the wrong unit or too small for the limit or the disk."""

from __future__ import annotations

import math
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..base.errors import InputError
from ..base.language import tr
from ..base.memory import format_bytes
from ..base.monitor import warn
from ..base.sources import Extent
from ..catalog.specs import GridSpec
from ..crs.projection import crs_name, is_geographic, unit_name
from ..crs.working import WorkingCrs
from .areas import sides

MAX_CELLS = 10_000_000_000
_MANY_CELLS_A_SIDE = 10_000
_MAX_SIDE = 2**31 - 1
_DEFAULT_CELLS_A_SIDE = 1000
# Smooth maps compress to about half of their four bytes a cell.
_BYTES_ON_DISK = 2


def default_cell(area: Extent) -> float:
    """A round size that gives 500 to 1000 cells along the longer side."""
    return _round_up(max(sides(area)) / _DEFAULT_CELLS_A_SIDE)


def _round_up(size: float) -> float:
    """The next of 1, 2, 2.5 and 5 times a power of ten."""
    exponent = math.floor(math.log10(size))
    return next(
        step for digits in (1, 2, 2.5, 5, 10) if (step := float(f"{digits}e{exponent}")) >= size * (1 - 1e-9)
    )


def check_cell_unit(cell: float, area: Extent, working: WorkingCrs) -> None:
    """Catch a cell size in metres on a grid in degrees, and the reverse."""
    crs, span = working.target_crs, max(sides(area))
    degrees = is_geographic(crs)
    if is_geographic(working.source_crs) and not degrees and cell < 1 and span / cell > _MANY_CELLS_A_SIDE:
        warn(
            "cell_size_unit",
            tr(
                "CELL_SIZE is {cell:g} {unit}, not degrees, which makes a very large map. For cells in "
                "degrees, set TARGET_CRS to the stations' own.",
                cell=cell,
                unit=unit_name(crs),
            ),
        )
    if cell <= span * (1 + 1e-6) and not (degrees and cell >= 10 and cell > span / 10):
        return
    message = tr(
        "CELL_SIZE is {cell:g}, but it is in the units of the map's CRS, which are {unit}, and the whole map "
        "is only {span:.4g} across. A size such as {size:g} would suit it.",
        cell=cell,
        unit=unit_name(crs),
        span=span,
        size=default_cell(area),
    )
    if degrees:
        message += " " + tr(
            "For cells in metres, choose a projected TARGET_CRS instead of {crs}.", crs=crs_name(crs or "")
        )
    if cell > 10 * span or (degrees and (cell > 90 or cell > max(span, 1))):
        raise InputError(message)
    warn("cell_size_unit", message)


class MapFiles(NamedTuple):
    """The rasters that a map will fill."""

    bands: int = 1
    paths: Sequence[str] = ()


def check_size(area: Extent, cell: float, working: WorkingCrs, spec: GridSpec, files: MapFiles) -> None:
    """Refuse a grid past the limit, or one that the disk could not hold."""
    width, height = (max(side / cell, 1.0) for side in sides(area))
    cells = width * height
    outputs = [Path(path) for path in files.paths]
    layers = files.bands * max(len(outputs), 1)
    free = min(map(_free_bytes, outputs), default=math.inf)
    # Cells that are blanked take next to no room.
    sparse = spec.mask is not None or spec.max_distance is not None
    room = free / (layers * _BYTES_ON_DISK) * (4 if sparse else 1)
    if cells > MAX_CELLS or max(width, height) > _MAX_SIDE:
        reason = tr("The limit is {limit:,} cells.", limit=MAX_CELLS)
    elif cells > max(room, _DEFAULT_CELLS_A_SIDE**2):  # For a small map, larger cells are no cure.
        reason = tr("The disk has only {free} free.", free=format_bytes(free))
    else:
        return
    comfortable = max(min(MAX_CELLS / 100, room / 4), 1)
    message = tr(
        "With cells of {cell:g} ({unit}, the unit of the map's CRS) the map would have {width:,.0f} × "
        "{height:,.0f} = {cells:.3g} cells, or {size} before compression. {reason} A CELL_SIZE of "
        "{better:g} would do, or a smaller EXTENT.",
        cell=cell,
        unit=unit_name(working.target_crs),
        width=width,
        height=height,
        cells=cells,
        size=format_bytes(4 * cells * layers),
        reason=reason,
        better=_round_up(max(sides(area)) / math.sqrt(comfortable)),
    )
    if is_geographic(working.source_crs) and not is_geographic(working.target_crs) and cell <= 5:
        message += " " + tr("For cells in degrees, set TARGET_CRS to the stations' own.")
    raise InputError(message)


def _free_bytes(path: Path) -> float:
    """The room on the disk that `path` will be on; infinite if the system doesn't tell."""
    for folder in path.absolute().parents:
        try:
            usage = shutil.disk_usage(folder)
        except OSError:
            continue
        return usage.free if usage.total else math.inf
    return math.inf
