"""Pipelines draw this run's dates as GeoTIFFs. What NetCDF and APPEND need is done before and after them."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import current, inform, warning_entries
from ...base.outcome import Outcome
from ...catalog.call import Call
from ...catalog.declaration import Kind
from ...io.band_stack import StoredRaster
from ...io.netcdf import is_netcdf, require_netcdf_driver, variable_source
from ...io.sidecar import sidecar_path, strict, write_document
from ...io.staging import Staging
from ...tables.dates import time_names
from ..ending import score_results
from ..time_axis import absent_times, warn_of_absent
from . import earlier, series_sidecar
from .files import stack_on, write_files


@dataclass(eq=False)
class Delivery:
    """One call's rasters, on their way from the pipeline to the commit."""

    call: Call
    staging: Staging
    # By output id, the series that APPEND adds to.
    old: dict[str, StoredRaster] = field(default_factory=dict)
    old_document: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        call = self.call
        rasters = (each.id for each in call.algorithm.parameters if each.kind is Kind.RASTER_OUTPUT)
        self._paths = {name: call.destinations[name] for name in rasters if name in call.destinations}
        self._has_netcdf = any(map(is_netcdf, self._paths.values()))
        if self._has_netcdf:
            require_netcdf_driver()
        self._versions = self._current_versions()
        if call.output.append:
            self._open_series()

    @property
    def is_needed(self) -> bool:
        return self._has_netcdf or self.call.output.append

    def call_for_pipeline(self) -> Call:
        """On the series' grid, and with a file of its own for an error that will lie inside the map's."""
        call = self.call
        if self.old:
            call = replace(call, grid=earlier.on_grid_of(next(iter(self.old.values())), call.grid))
        if call.output.error_is_inside:
            aside = str(Path(self._paths["OUTPUT"]).with_suffix(".isofield-error.tif"))
            destinations = {**call.destinations, "OUTPUT_ERROR": aside}
            call = replace(call, output=replace(call.output, output_error=aside), destinations=destinations)
        return call

    def finish(self, outcome: Outcome) -> Outcome:
        """Stage the rasters and the sidecar in their final form."""
        if not self.is_needed:
            return outcome
        drawn = {name: StoredRaster.at(path) for name, path in outcome.staged_rasters.items()}
        lead = next(iter(drawn.values()))
        if self.call.output.append:
            self._check_joining(drawn)
        names = self._dates(lead)
        stacks, styles = {}, dict(outcome.styles)
        for name, raster in drawn.items():
            dates = names if raster.times == lead.times else _names(raster.times)
            if self._goes_into_netcdf(name) or self.old or len(dates) > len(raster.times):
                moved = replace(raster, source=str(self.staging.set_aside(Path(raster.source))))
                stacks[name] = stack_on(dates, moved, self.old.get(name))
                styles[name] = replace(styles[name], times=dates)
        styles = write_files(self.call, self.staging, stacks, styles)
        document = self._sidecar(outcome.document, lead, names)
        results = {
            **outcome.results,
            **self._paths,
            **(_scores(document, outcome.results) if self.old else {}),
        }
        if self.call.output.error_is_inside:
            results["OUTPUT_ERROR"] = variable_source(self._paths["OUTPUT"], styles["OUTPUT_ERROR"].variable)
        if self.call.output.append and self._current_versions() != self._versions:
            raise InputError(tr("Another run changed the series meanwhile, so nothing is added. Run again."))
        return replace(outcome, results=results, document=document, styles=styles)

    def _open_series(self) -> None:
        if not self._paths:
            raise InputError(tr("APPEND adds dates to a raster. Name the series in OUTPUT."))
        self.old = earlier.earlier_rasters(self._paths)
        if not self.old:
            inform(tr("There is no series to add to yet, so it starts with this run."))
            return
        self.old_document = series_sidecar.earlier_document(self.call.output.main or "")
        errors = self.old_document.get("inputs", {}).get("OUTPUT_ERROR")
        if isinstance(errors, str) and os.path.exists(errors) and "OUTPUT_ERROR" not in self._paths:
            raise earlier.error_needed(errors)

    def _current_versions(self) -> list[int | None]:
        return [os.stat(path).st_mtime_ns if os.path.exists(path) else None for path in self._paths.values()]

    def _goes_into_netcdf(self, name: str) -> bool:
        holders = (name, "OUTPUT") if name == "OUTPUT_ERROR" else (name,)
        return any(is_netcdf(self._paths.get(holder, "")) for holder in holders)

    def _check_joining(self, drawn: Mapping[str, StoredRaster]) -> None:
        for name, raster in drawn.items():
            if not raster.times:
                raise InputError(tr("APPEND needs the readings' dates. Set TIME_FIELD."))
            if name in self.old:
                earlier.require_joinable(self.old[name], raster)
            elif self.old:
                earlier.warn_of_missing(self._paths[name])

    def _dates(self, lead: StoredRaster) -> tuple[str, ...]:
        """The names of the bands: this run's dates, the earlier ones, and in NetCDF any absent between."""
        if not lead.times:
            return ()
        before = np.array([time for raster in self.old.values() for time in raster.times], "datetime64[s]")
        times = np.union1d(before, np.array(lead.times, "datetime64[s]"))
        absent = absent_times(times)
        if self.call.output.append:
            # The gaps within the series were named when they arose.
            known = np.isin(np.searchsorted(np.sort(before), absent), (0, len(before)), invert=True)
            warn_of_absent(absent[~known])
        return time_names(np.union1d(times, absent) if is_netcdf(next(iter(self._paths.values()))) else times)

    def _sidecar(self, document: dict[str, Any], lead: StoredRaster, names: Sequence[str]) -> dict[str, Any]:
        output = self.call.output.main or ""
        if names and len(document.get("bands", ())) == len(lead.times):
            document = series_sidecar.joined_document(self.old_document, document, names)
        if self.old:
            before = next(iter(self.old.values())).times
            new = dict(zip(lead.times, _names(lead.times)))
            added = [name for time, name in new.items() if time not in before]
            document["appended"] = {"added": added, "replaced": [new[time] for time in new if time in before]}
            inform(
                tr(
                    "Dates added: {added}; replaced: {replaced}. The series now has {count:,}.",
                    added=len(added),
                    replaced=len(new) - len(added),
                    count=len(names),
                )
            )
            table = Path(sidecar_path(output, "csv"))
            if (staged := self.staging.path_for(table)).exists():
                series_sidecar.join_tables(table, self.staging.set_aside(staged), staged, names, lead.times)
        document = strict({**document, **warning_entries(current().doubts)})
        write_document(self.staging, output, document)
        return document


def _names(times: Sequence[str]) -> tuple[str, ...]:
    return time_names(np.array(times, "datetime64[s]"))


def _scores(document: Mapping[str, Any], results: Mapping[str, Any]) -> dict[str, Any]:
    """The results that repeat the sidecar's scores, which are now those of the whole series."""
    scores = {
        **score_results(document["validation"]),
        "MAP_RMSE": (document.get("map_validation") or {}).get("rmse"),
    }
    return {name: value for name, value in scores.items() if name in results}
