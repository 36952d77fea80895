"""From readings to clean bands, with an account of every row."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, inform, note, warn
from ..catalog.spec import Options
from .cells import distinct, listed
from .columns import TIMES, usual_columns
from .duplicates import Groups, one_longitude, refuse_duplicates, settled_places
from .projection import is_geographic
from .readings import Band, Observations, Readings

_FIRST_ROWS = 5


def reason_text(reason: str) -> str:
    """A key of the account in the user's words."""
    return {
        "missing_value": tr("no reading"),
        "not_a_number": tr("text that is not a number"),
        "no_position": tr("no position"),
        "unknown_station": tr("a station that is not in STATIONS"),
        "summary_row": tr("a total or mean below the table"),
        "no_time": tr("no date that can be read"),
        "flagged": tr("flagged"),
        "no_weight": tr("no weight above 0"),
        "no_covariate": tr("no covariate value"),
        "no_background": tr("no background value"),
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


def observe(readings: Readings, options: Options) -> Observations:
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
    how = options.get("DUPLICATES") or "mean"
    if how == "refuse":
        refuse_duplicates(groups, readings.table.row_numbers[readings.row[usable]])
    _warn_of_long_table(readings, groups)
    checkpoint()
    leaders = groups.least(np.arange(len(usable)))
    merged = np.ones(len(usable), dtype=bool)
    merged[leaders] = False
    arrays: list = [
        place[leaders],
        groups.merge(readings.values[usable], how, circular=options.get("TRANSFORM") == "direction"),
        None if readings.covariates is None else groups.merge(readings.covariates[usable]),
        None if readings.weights is None else groups.merge(readings.weights[usable]),
        ~groups.least(~readings.filled[usable]),
        groups.least(readings.station[usable]),
        readings.row[usable[leaders]],
    ]
    checkpoint()
    _note_disagreement(readings, usable, groups, how)
    ends = np.searchsorted(readings.band[usable[leaders]], np.arange(len(readings.band_names) + 1))
    bands = tuple(
        Band(name, *[None if array is None else array[start:end] for array in arrays])  # type: ignore[arg-type]
        for name, start, end in zip(readings.band_names, ends, ends[1:])
    )
    return Observations(
        x,
        y,
        readings.crs,
        readings.station_names,
        bands,
        readings.times,
        readings.value_field or ("value" if readings.time_field else readings.band_names[0]),
        account(readings, usable[merged]),
    )


def _note_disagreement(readings: Readings, usable: np.ndarray, groups: Groups, how: str) -> None:
    if len(groups.starts) == len(usable):
        return
    values = readings.values[usable]
    spread = -groups.least(-values) - groups.least(values)
    if spread.any():
        rows = readings.row[usable[groups.members(int(np.argmax(spread)))]]
        note(
            tr(
                "Readings at one place differ by up to {spread:.4g} (rows {rows}). DUPLICATES is {how}.",
                spread=spread.max(),
                rows=listed(readings.table.row_numbers[rows]),
                how=how,
            )
        )


def _nothing_usable(readings: Readings) -> InputError:
    if not len(readings.dropped):
        return InputError(tr("{table} has no rows.", table=readings.table.name))
    causes = (f"{reason_text(reason)}: {count}" for reason, count in account(readings)["dropped"].items())
    return InputError(
        tr("No row of {table} can be used ({causes}).", table=readings.table.name, causes="; ".join(causes))
    )


def _warn_of_long_table(readings: Readings, groups: Groups) -> None:
    sizes = groups.sizes
    if sizes.max() < 2:
        return
    if readings.time_field is not None:
        if np.median(sizes) >= 2:
            warn(
                tr(
                    "Most places have several rows (up to {count}) for each time, which were merged. If the "
                    "hour, day or month has a field of its own, give the finest as TIME_FIELD. If the rows "
                    "are of different variables or depths, filter the table to one.",
                    count=sizes.max(),
                )
            )
        return
    dated = usual_columns(readings.table.columns, TIMES)
    varying = [name for name in dated if len(distinct(readings.table.columns[name])[1]) > 1]
    mostly_merged = 2 * sizes[sizes > 1].sum() > sizes.sum()
    if mostly_merged if varying else np.median(sizes) >= 3:
        warn(
            tr(
                "Places have many rows (up to {count}), which were merged into one. If they are readings "
                "at different times, set TIME_FIELD to get a band for each time.",
                count=sizes.max(),
            )
        )
