"""One whole call, for QGIS and Python alike: the pipeline, then styles and report, then one commit."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import inform, stage
from ..algorithms.base.outcome import Layer, Outcome
from ..algorithms.base.sources import Polygons, Raster, Table
from ..algorithms.catalog.call import Call
from ..algorithms.catalog.spec import OUTPUT_KINDS, Kind, load
from ..algorithms.files.staging import Staging
from ..algorithms.files.tables import check_table_path
from ..algorithms.raster.opening import files_behind
from .styles import qml

_INPUT_KINDS = (Kind.TABLE, Kind.POLYGONS, Kind.RASTER, Kind.RASTERS)


def execute(call: Call) -> Outcome:
    """Run the call under the current monitor. Its files appear together or not at all."""
    with Staging(_input_files(call)) as staging:
        paths = _reserve_outputs(call, staging)
        write_report = _report_writer() if "REPORT" in paths else None
        with stage(0, 0.9 if write_report else 1):
            outcome = load(call.algorithm.pipeline)(call, staging)
        layers = {name: layer for name, layer in outcome.layers.items() if name in paths}
        outcome = replace(outcome, results={**paths, **outcome.results}, layers=layers)
        for parameter in call.algorithm.parameters:
            if parameter.kind is Kind.RASTER_OUTPUT and parameter.id in layers:
                _write_style(Path(paths[parameter.id]).with_suffix(".qml"), layers[parameter.id], staging)
        if write_report:
            write_report(call, outcome, staging)
        staging.commit()
    return outcome


def _report_writer() -> Callable[[Call, Outcome, Staging], None]:
    """Loaded before the work, so that a missing matplotlib costs no time."""
    try:
        import matplotlib.figure  # noqa: F401
    except ImportError:
        raise InputError(
            tr("REPORT needs the package matplotlib. Install it, or leave REPORT empty.")
        ) from None
    from .report import write_report

    return write_report


def _write_style(path: Path, layer: Layer, staging: Staging) -> None:
    """stations.tif and stations.shp share the name stations.qml, and the user's own style stays."""
    if path.is_file() and b"<renderer-v2" in path.read_bytes():
        inform(tr("{path} is the style of a vector layer, so the map's is not written.", path=path))
    else:
        staging.path_for(path).write_text(qml(layer) or "", encoding="utf-8")


def _input_files(call: Call) -> Iterator[str]:
    for parameter in call.algorithm.parameters:
        value = call.options[parameter.id]
        if parameter.kind in _INPUT_KINDS:
            for source in value if isinstance(value, tuple) else (value,):
                path = source.path if isinstance(source, (Table, Polygons, Raster)) else source
                if isinstance(path, str):
                    yield path
                if isinstance(source, Raster):
                    yield from files_behind(source)


def _reserve_outputs(call: Call, staging: Staging) -> dict[str, str]:
    """The outputs' final paths by id. A path that can't be written is refused before the work, not after."""
    paths: dict[str, str] = {}
    owners: dict[Path, str] = {}
    for parameter in call.algorithm.parameters:
        path = call.options[parameter.id]
        if parameter.kind not in OUTPUT_KINDS or not path:
            continue
        if parameter.kind is Kind.TABLE_OUTPUT:
            check_table_path(path)
        owner = owners.setdefault(staging.path_for(path), parameter.id)
        if owner != parameter.id:
            raise InputError(
                tr(
                    "{first} and {second} are the same file. Give each its own.",
                    first=owner,
                    second=parameter.id,
                )
            )
        paths[parameter.id] = path
    return paths
