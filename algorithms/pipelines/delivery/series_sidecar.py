"""The sidecar and validation table of a series that several runs have made."""

from __future__ import annotations

import csv
import heapq
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ...base.language import tr
from ...base.monitor import checkpoint, warn, warning_entries
from ...io.csv_writing import csv_line
from ...io.raster_dates import full_time
from ...io.sidecar import sidecar_path
from ...validation.scores import score
from ...validation.weather_scores import pooled_wet_dry
from .earlier import warn_of_missing

Entry = Mapping[str, Any]
_MEANS = ("mae", "bias", "brier", "msse", "coverage_95")
_ROOT_MEAN_SQUARES = ("rmse", "rmse_of_mean", "rmse_of_background")


def earlier_document(output: str) -> Entry:
    """The series' sidecar, or an empty one."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        document = json.loads(Path(sidecar_path(output)).read_text(encoding="utf-8"))
        if all(entry["name"] and "n" in entry["validation"] for entry in document["bands"]):
            return document
    warn_of_missing(sidecar_path(output))
    return {}


def joined_document(old: Entry, new: Entry, names: Sequence[str]) -> dict[str, Any]:
    """`new` with an entry for each of these dates, and the scores of them all."""
    entries = {full_time(entry["name"]): entry for entry in (*old.get("bands", ()), *new["bands"])}
    bands = [{**entries.get(full_time(name), _blank_entry()), "name": name} for name in names]
    document = {**new, "bands": bands}
    if old:
        _warn_if_another_map(old, new)
        for key in ("validation", "map_validation"):
            if new.get(key):
                document[key] = pooled([band[key] for band in bands if band.get(key)], new[key])
        if "trend" in new:
            document["trend"] = {**new["trend"], **_pooled_trend(bands)}
    return document


def _blank_entry() -> Entry:
    scores = {"scheme": "none", **score(np.empty(0), np.empty(0))}
    blank = {"name": "", "stations": 0, "filled": 0, "parameters": {}, "tuned": [], "validation": scores}
    return {**blank, **warning_entries([]), "notes": []}


def _warn_if_another_map(old: Entry, new: Entry) -> None:
    before, now = (
        f"{each.get('algorithm')}, {each.get('inputs', {}).get('FIELD', '—')}" for each in (old, new)
    )
    if before != now:
        warn(
            "series_differs",
            tr(
                "The series was last made with another algorithm or field ({old}) than these dates ({new}).",
                old=before,
                new=now,
            ),
        )


def pooled(scores: Sequence[Entry], like: Entry) -> dict[str, Any]:
    """The scores of all the bands' stations together, from those of each band. `like` gives the keys."""
    scored = [each for each in scores if each.get("n")]
    if not scored:
        return dict(like)
    total = {**like, "n": sum(each["n"] for each in scored)}
    if not like.get("n"):
        total["scheme"] = scored[-1]["scheme"]
    if "n_unpredicted" in like:
        total["n_unpredicted"] = sum(each.get("n_unpredicted", 0) for each in scores)
    for key in like.keys() & {*_MEANS, *_ROOT_MEAN_SQUARES}:
        total[key] = _mean([(each.get(key), each["n"]) for each in scored], 1 if key in _MEANS else 2)
    if "wet_dry" in like:
        total["wet_dry"] = pooled_wet_dry([each["wet_dry"] for each in scored if "wet_dry" in each])
    if "direction" in like:
        directions = [{"scheme": "", **each["direction"]} for each in scored if "direction" in each]
        total["direction"] = {key: pooled(directions, like["direction"])[key] for key in like["direction"]}
    if "r2" in like:
        spread = sum(each["n"] * _variance(each) for each in scored)
        total["r2"] = 1 - total["n"] * total["rmse"] ** 2 / spread if spread else None
    return total


def _variance(scores: Entry) -> float:
    """Of a band's readings about their own mean."""
    if scores["r2"] is None:
        return 0.0
    return scores["rmse"] ** 2 / (1 - scores["r2"]) if scores["r2"] < 1 else scores["rmse_of_mean"] ** 2


def _mean(pairs: Sequence[tuple[float | None, int]], power: int) -> float | None:
    """The mean (power 1) or root mean square (2) of (value, weight) pairs."""
    known = [(value**power, weight) for value, weight in pairs if value is not None and weight]
    if not known:
        return None
    values, weights = zip(*known)
    return float(np.average(values, weights=weights)) ** (1 / power)


def _pooled_trend(bands: Sequence[Entry]) -> dict[str, float | None]:
    compared = [band for band in bands if band.get("trend", {}).get("rmse_without") is not None]
    return {
        key: _mean([(band["trend"][key], band["validation"]["n"]) for band in compared], 2)
        for key in ("rmse_with", "rmse_without")
    }


def join_tables(old: Path, new: Path, joined: Path, names: Sequence[str], replaced: Sequence[str]) -> None:
    """Write the validation rows of both in time order, a row at a time, less the old ones of `replaced`."""
    name_of = {full_time(name): name for name in names}
    kept = name_of.keys() - set(replaced)
    with (
        new.open(encoding="utf-8", newline="") as file,
        joined.open("w", encoding="utf-8", newline="") as out,
    ):
        rows = csv.DictReader(file)
        columns = list(rows.fieldnames or ())
        out.write(csv_line(columns))
        earlier = (row for row in _earlier_rows(old) if full_time(row["band"]) in kept)
        for row in heapq.merge(earlier, rows, key=lambda row: full_time(row["band"])):
            checkpoint()
            row["band"] = name_of[full_time(row["band"])]
            out.write(csv_line([row.get(column) or "" for column in columns]))


def _earlier_rows(path: Path) -> Iterator[dict[str, str]]:
    with (
        suppress(FileNotFoundError, UnicodeError, csv.Error),
        path.open(encoding="utf-8-sig", newline="") as file,
    ):
        rows = csv.DictReader(file, restval="")
        if "band" in (rows.fieldnames or ()):
            yield from rows
            return
    warn_of_missing(str(path))
