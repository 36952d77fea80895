"""Writes a run's rasters again, as NetCDF or with the earlier dates of their series."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import stage
from ...base.outcome import OutputStyle
from ...catalog.call import Call
from ...io.band_stack import BandStack, StoredRaster, write_series_geotiff
from ...io.netcdf import NetcdfVariable, is_netcdf, variable_name, write_netcdf
from ...io.raster_dates import full_time
from ...io.sidecar import SOFTWARE
from ...io.staging import Staging
from ...stations.marks import NORMAL_OF
from ..colouring import spanning


def stack_on(names: Sequence[str], new: StoredRaster, old: StoredRaster | None) -> BandStack:
    """For each date this run's band, else the earlier one. Without dates, the bands as they are."""
    if not names:
        return BandStack(new, [(new, band) for band in range(len(new.headers))])
    rasters = [old, new] if old else [new]
    origins = {time: (raster, band) for raster in rasters for band, time in enumerate(raster.times)}
    if old and not new.units:
        new = replace(new, headers=tuple(replace(header, units=old.units) for header in new.headers))
    return BandStack(new, [origins.get(full_time(name)) for name in names])


def write_files(
    call: Call,
    staging: Staging,
    stacks: Mapping[str, BandStack],
    styles: Mapping[str, OutputStyle],
) -> dict[str, OutputStyle]:
    """Stage each output's stack, with the dates of its style. Gives the styles of the files as written."""
    paths = call.destinations
    written = dict(styles)
    own_files = [name for name in stacks if name != "OUTPUT_ERROR" or paths[name] != paths.get("OUTPUT")]
    for number, name in enumerate(own_files):
        path, times = staging.path_for(paths[name]), styles[name].times
        with stage(number / len(own_files), (number + 1) / len(own_files)):
            if is_netcdf(path):
                inside = [name, *(["OUTPUT_ERROR"] if name == "OUTPUT" and "OUTPUT_ERROR" in stacks else [])]
                firsts = _write_variables(call, path, {each: stacks[each] for each in inside}, styles)
                for each in inside:
                    if paths[each] == paths[name]:
                        written[each] = replace(styles[each], variable=firsts[each], others=())
            else:
                write_series_geotiff(path, stacks[name], times)
    for name, stack in stacks.items():
        if call.output.append and stack.span:
            low, high = stack.span
            written[name] = spanning(written[name], low, high, stack.like.units)
    return written


def _write_variables(
    call: Call, path: Path, stacks: Mapping[str, BandStack], styles: Mapping[str, OutputStyle]
) -> dict[str, str]:
    """One NetCDF file of these outputs. Gives the name of each one's first variable."""
    groups: dict[str, list[NetcdfVariable]] = {}
    taken: list[str] = []
    for name, stack in stacks.items():
        if stack.like.dtype != "float32":
            raise InputError(tr("A map of classes keeps its names and colours only as a GeoTIFF (.tif)."))
        groups[name] = []
        for band, (subject, part) in enumerate(_parts(call, stack, styles[name]), 1):
            taken.append(
                variable_name(subject + name.removeprefix("OUTPUT").removesuffix("_RASTER").lower(), taken)
            )
            groups[name].append(
                NetcdfVariable(taken[-1], _attributes(subject, part, styles[name], band), part)
            )
    if len(groups) > 1:
        groups["OUTPUT"] = [
            replace(value, attributes={**value.attributes, "ancillary_variables": error.name})
            for value, error in zip(*groups.values())
        ]
    first = styles[next(iter(stacks))]
    attributes = {
        "title": first.title,
        "source": SOFTWARE,
        "history": f"{SOFTWARE}: isofield:{call.algorithm.id}",
        "algorithm": f"isofield:{call.algorithm.id}",
    }
    write_netcdf(path, [variable for group in groups.values() for variable in group], first.times, attributes)
    return {name: group[0].name for name, group in groups.items()}


def _parts(call: Call, stack: BandStack, style: OutputStyle) -> list[tuple[str, BandStack]]:
    """What each variable is of: a series is one, and without dates each band is its own."""
    if style.times:
        return [(call.reading.field or stack.like.headers[0].tags.get("VARIABLE", "value"), stack)]
    return [
        (header.description, BandStack(replace(stack.like, headers=(header,)), [origin]))
        for header, origin in zip(stack.like.headers, stack.bands)
    ]


def _attributes(subject: str, stack: BandStack, style: OutputStyle, band: int) -> dict[str, str]:
    style = next((other for other in style.others if other.band == band), style)
    title = style.title if subject in style.title or style.times else f"{subject} ({style.title})"
    return {
        # The unit has an attribute of its own, which an appended run inherits.
        "long_name": title.replace(f" ({stack.like.units})", ""),
        "units": "1" if style.style == "probability" else stack.like.units,
        NORMAL_OF: stack.like.headers[0].tags.get(NORMAL_OF.upper(), ""),
    }
