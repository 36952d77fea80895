"""From readings to clean bands, with an account of every row."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.layers import Layers
from ..base.monitor import checkpoint, inform, note, warn
from ..base.sources import Role
from ..catalog.specs import ReadingSpec
from ..crs.projection import is_geographic
from ..tables.cells import distinct, listed
from ..tables.columns import TIMES, name_words, usual_columns
from .duplicates import Groups, one_longitude, refuse_duplicates, settled_places
from .readings import Band, Observations, Readings, Repeats

_FIRST_ROWS = 5
# Repeats of one measurement differ by less than this share of the readings' usual range.
_FAR_APART = 0.5
_DEPTHS = frozenset(("depth", "profundidad", "profondeur", "profundidade", "tiefe", "horizon", "horizonte"))


def reason_text(reason: str) -> str:
    """A key of the account in the user's words."""
    return {
        "missing_value": tr("no reading"),
        "not_a_number": tr("text that is not a number"),
        "non_detect": tr("below the detection limit"),
        "no_position": tr("no position"),
        "unknown_station": tr("a station that is not in STATIONS"),
        "summary_row": tr("a total or mean below the table"),
        "no_time": tr("no date that can be read"),
        "flagged": tr("flagged"),
        "no_weight": tr("no weight above 0"),
        "no_covariate": tr("no covariate value"),
        "no_background": tr("no background value"),
        "no_raster_band": tr("a date for which a raster has no band"),
        "in_barrier": tr("inside a barrier"),
        "merged": tr("merged with another at the same place"),
    }.get(reason, reason.replace("_", " "))


def drop(readings: Readings, mask: np.ndarray, reason: str) -> Readings:
    """The readings with those under `mask` dropped. One that was dropped before keeps its first reason."""
    dropped = readings.dropped.copy()
    chosen = np.flatnonzero(mask)
    dropped[chosen[dropped[chosen] == ""]] = reason
    return replace(readings, dropped=dropped)


def account(readings: Readings, merged: np.ndarray | None = None) -> dict[str, Any]:
    """The sidecar's "rows", also logged. `merged` are the entries that went into another."""
    lost = np.flatnonzero(readings.dropped != "")
    codes, reasons = distinct(readings.dropped[lost])
    entries = {
        reason: lost[codes == code] for code, reason in sorted(enumerate(reasons), key=lambda pair: pair[1])
    }
    dropped = {reason: len(found) for reason, found in entries.items()}
    if merged is not None and len(merged):
        entries["merged"] = merged
    read, merges = len(readings.dropped), len(entries.get("merged", ()))
    used = read - len(lost) - merges
    counts = {"read": read, "used": used, "dropped": len(lost), "merged": merges}
    if read == len(readings.table.row_numbers):
        inform(tr("Rows: {read} read, {used} used, {dropped} dropped, {merged} merged.", **counts))
    else:
        inform(tr("Readings: {read} read, {used} used, {dropped} dropped, {merged} merged.", **counts))
    first_rows = {}
    for reason, found in entries.items():
        rows = np.unique(readings.table.row_numbers[readings.row[found]])
        first_rows[reason] = rows[:_FIRST_ROWS].tolist()
        facts = {"count": len(found), "reason": reason_text(reason), "rows": listed(rows)}
        if len(rows) == 1:
            inform(tr("{count}: {reason} (row {rows}).", **facts))
        else:
            inform(tr("{count}: {reason} (rows {rows}).", **facts))
    return {"read": read, "used": used, "dropped": dropped, "merged": merges, "first_rows": first_rows}


def observe(readings: Readings, spec: ReadingSpec, accounting: Callable[..., Any] = account) -> Observations:
    """The usable readings by band, with those at one place merged as DUPLICATES says."""
    usable = np.flatnonzero(readings.dropped == "")
    if not len(usable):
        raise _nothing_usable(readings)
    checkpoint()
    x, y = readings.x[usable], readings.y[usable]
    if is_geographic(readings.crs):
        place, x, y = settled_places(one_longitude(x, y), y, least_size=360)
    else:
        place, x, y = settled_places(x, y)
    checkpoint()
    groups = Groups.of(readings.band[usable].astype(np.int64) * len(x) + place)
    how = spec.duplicates
    if how == "refuse":
        refuse_duplicates(groups, readings.table.row_numbers[readings.row[usable]])
    is_long = _warn_of_long_table(readings, groups)
    checkpoint()
    leaders = groups.least(np.arange(len(usable)))
    merged = np.ones(len(usable), dtype=bool)
    merged[leaders] = False
    whole = Band(
        name="",
        place=place[leaders],
        values=groups.merge(readings.values[usable], how, circular=spec.circular),
        layers=_merged(readings.layers.take(usable), groups),
        weights=None if readings.weights is None else groups.merge(readings.weights[usable]),
        filled=~groups.least(~readings.filled[usable]),
        station=groups.least(readings.station[usable]),
        row=readings.row[usable[leaders]],
        groups=None if readings.groups is None else groups.least(readings.groups[usable]),
        errors=None if readings.errors is None else _merged_errors(readings.errors[usable], groups, how),
    )
    checkpoint()
    _tell_of_disagreement(readings, usable, groups, spec, explained=is_long)
    ends = np.searchsorted(readings.band[usable[leaders]], np.arange(len(readings.band_names) + 1))
    bands = tuple(
        whole.part(name, units, slice(start, end))
        for name, units, start, end in zip(readings.band_names, readings.band_units, ends, ends[1:])
    )
    return Observations(
        x,
        y,
        readings.crs,
        readings.station_names,
        bands,
        readings.times,
        readings.value_field or ("value" if readings.time_field else readings.band_names[0]),
        accounting(readings, usable[merged]),
        _repeats(readings, usable, groups, whole),
    )


def _repeats(readings: Readings, usable: np.ndarray, groups: Groups, merged: Band) -> Repeats:
    is_shared = groups.sizes > 1
    members = usable[groups.order[np.repeat(is_shared, groups.sizes)]]
    group = np.repeat(np.flatnonzero(is_shared), groups.sizes[is_shared])
    return Repeats(readings.row[members], readings.values[members], merged.row[group], merged.values[group])


def _tell_of_disagreement(
    readings: Readings, usable: np.ndarray, groups: Groups, spec: ReadingSpec, explained: bool
) -> None:
    """A note, or a warning if the readings that were averaged can't be repeats of one measurement."""
    if len(groups.starts) == len(usable):
        return
    values = readings.values[usable]
    spread = _spreads(groups, values)
    if not spread.any():
        return
    if spec.duplicates == "commonest":
        rows = listed(
            readings.table.row_numbers[readings.row[usable[groups.members(int(np.argmax(spread)))]]]
        )
        note(tr("Some places have several classes (rows {rows}). The commonest is used.", rows=rows))
        return
    shares = spread / _usual_ranges(readings, usable)[groups.least(readings.band[usable])]
    depth, at_depths = _depths_differ(readings, usable, groups)
    doubtful = (shares > _FAR_APART) | (at_depths & (spread > 0))
    worst = int(np.argmax(np.where(doubtful, shares, 0) if doubtful.any() else spread))
    rows = listed(readings.table.row_numbers[readings.row[usable[groups.members(worst)]]])
    facts = {"spread": spread[worst], "rows": rows, "how": spec.duplicates}
    if explained or spec.circular or spec.duplicates not in ("mean", "median") or not doubtful.any():
        note(
            tr(
                "Readings at one place differ by up to {spread:.4g} (rows {rows}). DUPLICATES is {how}.",
                **facts,
            )
        )
        return
    text = tr(
        "Readings at one place differ by {spread:.4g} (rows {rows}), and their {how} is mapped. Places like "
        "this: {count:,}. If they are of different depths or dates, filter the table to one, or set "
        "DUPLICATES to minimum or maximum.",
        count=doubtful.sum(),
        **facts,
    )
    warn(
        "duplicates_differ",
        text + (" " + tr("They differ in {field}.", field=depth) if at_depths[worst] else ""),
    )


def _spreads(groups: Groups, values: np.ndarray) -> np.ndarray:
    return -groups.least(-values) - groups.least(values)


def _usual_ranges(readings: Readings, usable: np.ndarray) -> np.ndarray:
    """For each band, the range of nine in ten readings. Dates share one, as a calm day has none."""
    values, band = readings.values[usable], readings.band[usable]
    count = len(readings.band_names)
    parts = [values] if readings.time_field else [values[band == index] for index in range(count)]
    ranges = [np.ptp(np.quantile(part, [0.05, 0.95])) or np.ptp(part) if len(part) else 0.0 for part in parts]
    return np.resize(np.where(ranges, ranges, np.inf), count)


def _depths_differ(readings: Readings, usable: np.ndarray, groups: Groups) -> tuple[str, np.ndarray]:
    """A field of depths other than the mapped one, and the groups whose rows differ in it."""
    for name in readings.table.columns:
        if _DEPTHS.intersection(name_words(name)) and name not in (
            readings.value_field,
            *readings.band_names,
        ):
            return name, _spreads(groups, distinct(readings.table.columns[name])[0][readings.row[usable]]) > 0
    return "", np.zeros(len(groups.starts), dtype=bool)


def _merged(layers: Layers, groups: Groups) -> Layers:
    merged = (
        groups.merge(own, "commonest" if layer.role is Role.CLASSES else "mean") for layer, own in layers
    )
    return Layers(layers.declared, tuple(merged))


def _merged_errors(errors: np.ndarray, groups: Groups, how: str) -> np.ndarray:
    """An average is surer than its readings."""
    return np.sqrt(groups.merge(errors**2) / (groups.sizes if how in ("mean", "median") else 1))


def _nothing_usable(readings: Readings) -> InputError:
    if not len(readings.dropped):
        return InputError(tr("{table} has no rows.", table=readings.table.name))
    causes = (f"{reason_text(reason)}: {count}" for reason, count in account(readings)["dropped"].items())
    return InputError(
        tr("No row of {table} can be used ({causes}).", table=readings.table.name, causes="; ".join(causes))
    )


def _warn_of_long_table(readings: Readings, groups: Groups) -> bool:
    """Whether most rows were merged, as when their times are not told apart."""
    sizes = groups.sizes
    if sizes.max() < 2:
        return False
    if readings.time_field is not None:
        if is_long := bool(np.median(sizes) >= 2):
            warn(
                "time_too_coarse",
                tr(
                    "Most places have several rows (up to {count}) for each time, which were merged. If the "
                    "hour, day or month has a field of its own, give the finest as TIME_FIELD. If the rows "
                    "are of different variables or depths, filter the table to one.",
                    count=sizes.max(),
                ),
            )
        return is_long
    dated = usual_columns(readings.table.columns, TIMES)
    varying = [name for name in dated if len(distinct(readings.table.columns[name])[1]) > 1]
    mostly_merged = 2 * sizes[sizes > 1].sum() > sizes.sum()
    if is_long := bool(mostly_merged if varying else np.median(sizes) >= 3):
        warn(
            "rows_need_time",
            tr(
                "Places have many rows (up to {count}), which were merged into one. If they are readings "
                "at different times, set TIME_FIELD to get a band for each time.",
                count=sizes.max(),
            ),
        )
    return is_long
