"""One whole call, for QGIS and Python alike: the pipeline, then styles and report, then one commit."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import current, inform, stage
from ..base.outcome import Outcome, OutputStyle
from ..base.sources import Polygons, Raster, Table
from ..catalog.call import Call
from ..catalog.declaration import Kind, load
from ..io.raster_reading import files_behind
from ..io.staging import Staging
from ..io.table_writing import check_table_path
from ..pipelines.delivery.deliver import Delivery
from ..pipelines.ending import Findings, conclude
from ..presentation.styles import qml


def execute(call: Call) -> Outcome:
    """Run the call under the current monitor. Its files appear together or not at all."""
    with Staging(_input_files(call)) as staging:
        _reserve_outputs(call, staging)
        write_report = _report_writer() if call.output.report else None
        delivery = Delivery(call, staging)
        with stage(0, 0.7 if delivery.is_needed else 1):
            outcome = _run(delivery.call_for_pipeline(), staging, write_report)
        with stage(0.7 if delivery.is_needed else 1, 1):
            outcome = delivery.finish(outcome)
        for name in outcome.staged_rasters:
            if not (name == "OUTPUT_ERROR" and call.output.error_is_inside):
                _write_style(Path(call.destinations[name]).with_suffix(".qml"), outcome.styles[name], staging)
        for name, look in outcome.styles.items():
            if look.style in ("isolines", "isobands", "zones", "arrows"):
                _write_vector_style(Path(call.destinations[name]).with_suffix(".qml"), look, staging)
        if call.output.strict:
            _refuse_warnings()
        staging.commit(in_place=call.output.append)
    return outcome


def _run(call: Call, staging: Staging, write_report: Callable[[Call, Outcome, Path], None] | None) -> Outcome:
    with stage(0, 0.9 if write_report else 1):
        with stage(0, 0.95):
            findings = _findings(call, staging)
        outcome = conclude(call, staging, findings)
    if write_report:
        write_report(call, outcome, staging.path_for(call.destinations["REPORT"]))
    return outcome


def _findings(call: Call, staging: Staging) -> Findings:
    pipeline = load(call.algorithm.pipeline)
    if not call.output.isolines:
        return pipeline(call, staging, **call.keywords)
    from ..pipelines.isolines import check_map_isolines, with_map_isolines

    check_map_isolines(call)
    with stage(0, 0.8):
        findings = pipeline(call, staging, **call.keywords)
    with stage(0.8, 1):
        return with_map_isolines(call, staging, findings)


def _refuse_warnings() -> None:
    doubts = current().doubts
    if doubts:
        listing = " ".join(f"[{doubt.code}] {doubt}" for doubt in doubts)
        raise InputError(
            tr("STRICT is set and there are warnings, so nothing is written. {warnings}", warnings=listing)
        )


def _report_writer() -> Callable[[Call, Outcome, Path], None]:
    """Loaded before the work, so that a missing matplotlib costs no time."""
    try:
        import matplotlib.figure  # noqa: F401
    except ImportError:
        raise InputError(
            tr("REPORT needs the package matplotlib. Install it, or leave REPORT empty.")
        ) from None
    from ..presentation.report import write_report

    return write_report


def _write_style(path: Path, layer: OutputStyle, staging: Staging) -> None:
    """stations.tif and stations.shp share the name stations.qml, and the user's own style stays."""
    if path.is_file() and b"<renderer-v2" in path.read_bytes():
        inform(tr("{path} is the style of a vector layer, so the map's is not written.", path=path))
    else:
        staging.path_for(path).write_text(qml(layer) or "", encoding="utf-8")
    for other in layer.others:
        _write_style(path.with_suffix(f".band{other.band}.qml"), other, staging)


def _write_vector_style(path: Path, layer: OutputStyle, staging: Staging) -> None:
    """Unless a raster or another output has the same name."""
    staged = staging.path_for(path)
    if not staged.exists() and not any(path.with_suffix(end).exists() for end in (".tif", ".tiff", ".nc")):
        staged.write_text(qml(layer) or "", encoding="utf-8")


def _input_files(call: Call) -> Iterator[str]:
    for source in call.sources:
        path = source.path if isinstance(source, (Table, Polygons, Raster)) else source
        if isinstance(path, str):
            yield path
        if isinstance(source, Raster):
            yield from files_behind(source)


def _reserve_outputs(call: Call, staging: Staging) -> None:
    """A path that can't be written is refused before the work, not after."""
    owners: dict[Path, str] = {}
    for parameter in call.algorithm.parameters:
        path = call.destinations.get(parameter.id)
        if path is None or (parameter.id == "OUTPUT_ERROR" and call.output.error_is_inside):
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
