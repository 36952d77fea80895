"""The pipeline of `fillgaps`: rows → record → fill → hide and score → long table."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, note, stage, warn
from ..base.outcome import OutputStyle
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.declaration import Space
from ..catalog.specs import ModelSpec, ReadingSpec
from ..io.staging import Staging
from ..methods.fitting import fit_surface
from ..methods.surface import Summary, Surface
from ..series import messages
from ..series.absence import settle_absent
from ..series.filling import spatial, tabulation, temporal
from ..series.filling.combined import guess_combined
from ..series.filling.rules import Rules, fill, has_no_sign, is_percentage
from ..series.filling.trials import Cells, GapTrials, calibrated_errors, held_out_errors, run_trials
from ..series.reading import read_records
from ..series.record import Guess, Record
from ..series.time_table import StationTimeTable, make_time_table
from ..stations.observations import account
from ..tables.cells import listed
from ..validation.scores import score
from .ending import Findings, OutputTable, score_results
from .tuning import trial_dates, tune_series

# Steps from which the map method's parameters are chosen.
_TUNING_STEPS = 200
_GAP_CLASSES = ((1, 1), (2, 6), (7, 24), (25, np.inf))


def fill_gaps(
    call: Call,
    staging: Staging,
    *,
    method: str = "auto",
    max_gap: int | None = None,
    ends: str = "natural",
    absent: str = "auto",
) -> Findings:
    """Fill a record's gaps.

    Tables: "series" (station, time, value, filled, fill_method, fill_error, original, x, y; time is ISO
    text, or a field's name) and "validation", as in NAME.cv.csv.
    """
    seed = call.validation.seed
    call.model.bounds()  # A mistake in them is refused before the work.
    with stage(0, 0.15):
        time_table, zeros = settle_absent(_load(call.reading, method), absent)
    readings, record = time_table.readings, time_table.record
    kept, repeats = tabulation.kept_entries(time_table)
    rows_account = account(readings, repeats[readings.dropped[repeats] == ""])
    messages.warn_of_directions(time_table)
    messages.warn_of_faults(time_table)
    with stage(0.15, 0.2):
        guess, summary = _guesser(time_table, method, ends, seed)
    rules = _rules(time_table, call.model, method, max_gap)
    with stage(0.2, 0.4):
        result = fill(record, guess, rules)
    gaps = tabulation.open_cells(time_table, kept) & ~zeros
    filled = gaps & np.isfinite(result.values)
    with stage(0.4, 0.85):
        trials = run_trials(record, filled, partial(fill, method=guess, rules=rules), seed)

    errors = np.full(gaps.shape, np.nan)
    cells = Cells.of(record, result, filled)
    errors[filled] = calibrated_errors(trials.cells, trials.observed, cells, record.never_negative)
    names = ("persistence", "regression") if method == "auto" else (method, method)
    rows = tabulation.filled_rows(
        time_table,
        kept,
        np.where(zeros, 0.0, result.values),
        errors,
        np.where(zeros, "", np.array(names, dtype=object)[result.supported.astype(np.int8)]),
    )
    validation, scores = _validation(time_table, trials)
    left = {reason: cells & gaps for reason, cells in result.left.items()}
    counts = {
        "observed": int((~readings.filled[kept]).sum() + zeros.sum()),
        "filled": int(filled.sum()),
        "unfilled": int((gaps & ~filled).sum()),
    }
    inform(tr("Values: {observed:,} kept, {filled:,} filled, {unfilled:,} left empty.", **counts))
    messages.tell_of_fills(
        time_table, filled, filled & result.clipped, filled & ~result.supported & (result.values > 0)
    )
    messages.tell_of_left(time_table, left, rules)
    messages.tell_of_scores(scores, counts["filled"])
    outputs = {}
    name = readings.value_field or readings.table.name
    look = OutputStyle(tr("{name}: gaps filled", name=name), "fills", times=time_table.step_times)
    if call.output.output:
        table = tabulation.output_table(time_table, rows, call.reading)
        look = replace(look, time_field=table.columns[1], value_field=table.columns[2])
        place = (rows["x"].to_numpy(), rows["y"].to_numpy(), readings.crs) if time_table.working else ()
        outputs["OUTPUT"] = OutputTable(table, *place)
    else:
        warn("no_output", tr("No OUTPUT was given, so the method is only scored and no table is written."))
    content = {
        "series": time_table.description(),
        "method": method,
        "gaps": {
            **counts,
            "clipped": (filled & result.clipped).sum(),
            "unfilled_by_reason": {reason: cells.sum() for reason, cells in left.items() if cells.any()},
        },
        "validation": scores,
        "bands": [
            {"name": name, "parameters": summary.parameters, "tuned": summary.tuned, "validation": scores}
        ],
    }
    return Findings(
        rows_account,
        content,
        results={**score_results(scores), **{kind.upper(): count for kind, count in counts.items()}},
        styles={"OUTPUT": look},
        outputs=outputs,
        tables={"series": rows.drop(columns=["owner", "entry"]), "validation": validation},
    )


def _load(spec: ReadingSpec, method: str) -> StationTimeTable:
    readings = read_records(spec)
    if len(readings.band_names) < 2:
        raise InputError(
            tr(
                "Filling gaps needs readings at several times. Set TIME_FIELD, or with one column for each "
                "time, EXTRA_FIELDS."
            )
        )
    mapper = spatial.METHODS.get(method)
    time_table = make_time_table(
        readings, readings.station, spec, METHODS[mapper].space if mapper else Space.DISTANCES
    )
    time_table.require_readings()
    return time_table


def _rules(time_table: StationTimeTable, model: ModelSpec, method: str, max_gap: int | None) -> Rules:
    low, high = model.bounds()
    record = time_table.record
    if (outside := ((record.values < low) | (record.values > high)).any(axis=1)).any():
        warn(
            "readings_outside_limits",
            tr(
                "Some readings lie outside MINIMUM and MAXIMUM, at {stations}. They are kept: only "
                "checkstations flags them.",
                stations=listed(time_table.names[outside], 10),
            ),
        )
    if model.minimum is None and high > 0 and has_no_sign(record):
        low = 0.0
        inform(tr("No reading is negative, so no fill is. Set MINIMUM to allow that."))
    if model.maximum is None and low < 100 and is_percentage(record):
        high = 100.0
        inform(tr("The readings stop at 100, so the fills do. Set MAXIMUM to allow more."))
    if record.cumulative:
        note(tr("The values look like running totals, so each fill lies between the readings around it."))
    like_rain = record.intermittent and not record.cumulative
    return Rules(max_gap, low, high, like_rain and method == "auto", record.cumulative)


def _guesser(
    time_table: StationTimeTable, name: str, ends: str, seed: int
) -> tuple[Callable[[Record], Guess], Summary]:
    """The function that guesses, and its parameters."""
    if name == "auto":
        return guess_combined, Summary()
    if name in temporal.METHODS:
        parameters = {"ENDS": ends} if name == "spline" else {}
        return partial(temporal.temporal_fill, method=name, ends=ends), Summary(parameters)
    surface = _tuned_surface(time_table, name, seed)
    return partial(spatial.spatial_fill, tuned=surface), surface.summary


def _tuned_surface(time_table: StationTimeTable, name: str, seed: int) -> Surface:
    """The map method, tuned on the anomalies as it would be for a series of maps."""
    if time_table.working is None:
        raise InputError(
            tr(
                "METHOD {method} needs the stations' positions. Give STATIONS, or use METHOD auto.",
                method=name,
            )
        )
    anomalies = spatial.anomalies_by_place(time_table.record)
    steps = np.argsort(-np.isfinite(anomalies.values).sum(axis=0), kind="stable")
    steps = steps[: max(len(steps) // 2, 1)]
    dates = []
    for step in np.random.default_rng(seed).permutation(steps)[:_TUNING_STEPS]:
        place = np.flatnonzero(np.isfinite(anomalies.values[:, step]))
        dates.append(
            Samples(
                anomalies.points[place], anomalies.values[place, step], geometry=time_table.working.geometry
            )
        )
    method = METHODS[spatial.METHODS[name]]
    surface = tune_series(method, trial_dates(dates), ModelSpec())
    if surface is None and len(dates[0]) > 1:
        # Two stations, or anomalies that never differ, leave nothing to compare.
        surface = fit_surface(method, dates[0], ModelSpec())
    if surface is None:
        raise InputError(
            tr(
                "METHOD {method} needs at least two stations that report together, at different places. Use "
                "METHOD auto, or one along time such as linear.",
                method=name,
            )
        )
    return surface


def _validation(time_table: StationTimeTable, trials: GapTrials) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The table of the hidden readings, and their scores."""
    cells, readings = trials.cells, time_table.readings
    errors = held_out_errors(trials, time_table.record.never_negative)
    entry = time_table.sample[cells.station]
    table = pd.DataFrame(
        {
            "band": time_table.labels[1][cells.step],
            "station": time_table.names[cells.station],
            "x": readings.x[entry],
            "y": readings.y[entry],
            "observed": trials.observed,
            "predicted": cells.value,
            "residual": cells.value - trials.observed,
            "fold": trials.fold,
            "std_error": errors,
            "gap_length": cells.length,
        }
    )

    def scored(low: float, high: float) -> dict[str, Any]:
        rows = (cells.length >= low) & (cells.length <= high)
        return score(trials.observed[rows], cells.value[rows], errors[rows], trials.baseline[rows])

    by_length = [{"from": low, "to": high, **scored(low, high)} for low, high in _GAP_CLASSES]
    scores = {
        "scheme": "gaps",
        **scored(1, np.inf),
        "by_gap_length": [part for part in by_length if part["n"]],
    }
    return table, scores
