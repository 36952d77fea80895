"""One whole call, for QGIS and Python alike: the pipeline, then styles and report, then one commit."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import stage
from ..algorithms.base.outcome import Outcome
from ..algorithms.base.sources import Polygons, Raster, Table
from ..algorithms.catalog.call import Call
from ..algorithms.catalog.spec import OUTPUT_KINDS, Kind, load
from ..algorithms.files.staging import Staging
from ..algorithms.files.tables import check_table_path
from .styles import qml

_INPUT_KINDS = (Kind.TABLE, Kind.POLYGONS, Kind.RASTER, Kind.RASTERS)


def execute(call: Call) -> Outcome:
    """Run the call under the current monitor. Its files appear together or not at all."""
    with Staging(_input_files(call)) as staging:
        paths = _reserve_outputs(call, staging)
        with stage(0, 0.9 if "REPORT" in paths else 1):
            outcome = load(call.algorithm.pipeline)(call, staging)
        layers = {name: layer for name, layer in outcome.layers.items() if name in paths}
        outcome = replace(outcome, results={**paths, **outcome.results}, layers=layers)
        for parameter in call.algorithm.parameters:
            if parameter.kind is Kind.RASTER_OUTPUT and parameter.id in layers:
                style = str(Path(paths[parameter.id]).with_suffix(".qml"))
                staging.path_for(style).write_text(qml(layers[parameter.id]) or "", encoding="utf-8")
        if "REPORT" in paths:
            from .report import write_report

            write_report(call, outcome, staging)
        staging.commit()
    return outcome


def _input_files(call: Call) -> Iterator[str]:
    for parameter in call.algorithm.parameters:
        value = call.options[parameter.id]
        if parameter.kind in _INPUT_KINDS:
            for source in value if isinstance(value, tuple) else (value,):
                path = source.path if isinstance(source, (Table, Polygons, Raster)) else source
                if isinstance(path, str):
                    yield path.split("|")[0]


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
