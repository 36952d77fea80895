"""The pipeline of `fillgaps`: rows → record → fill → hide and score → long table."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import inform, stage, warn
from ..base.outcome import Layer, Outcome
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.shared import SCORES
from ..catalog.spec import Options, Space
from ..files.sidecar import sidecar_document, write_sidecar
from ..files.staging import Staging
from ..files.tables import write_table
from ..mapping.tuning import trial_dates, tune_series
from ..methods.fitting import fit_surface, read_bounds
from ..methods.surface import Summary, Surface
from ..points.marks import flagged_rows
from ..points.observations import account
from ..series import across, along, remarks, tabulation
from ..series.combined import guess_combined
from ..series.filling import Rules, fill, has_no_sign, is_percentage
from ..series.reading import read_records
from ..series.record import Guess, Record
from ..series.sheet import Sheet, make_sheet
from ..series.trials import Cells, Trials, calibrated_errors, held_out_errors, run_trials
from ..validation.scores import score

# Steps from which the map method's parameters are chosen.
_TUNING_STEPS = 200
_GAP_CLASSES = ((1, 1), (2, 6), (7, 24), (25, np.inf))


def fill_gaps(call: Call, staging: Staging) -> Outcome:
    """Fill a record's gaps. Layers: OUTPUT.

    Tables: "series" (station, time, value, filled, fill_method, fill_error, x, y; time is ISO text, or a
    field's name) and "validation", as in NAME.cv.csv.
    """
    options = call.options
    low, high = read_bounds(options)
    with stage(0, 0.15):
        sheet = _load(options)
    readings, record = sheet.readings, sheet.record
    kept, repeats = tabulation.kept_entries(sheet, flagged_rows(readings.table, options)[readings.row])
    rows_account = account(readings, repeats[readings.dropped[repeats] == ""])
    remarks.warn_of_directions(sheet)
    remarks.warn_of_faults(sheet)
    with stage(0.15, 0.2):
        method, summary = _method(sheet, options)
    rules = _rules(record, low, high, options)
    with stage(0.2, 0.4):
        result = fill(record, method, rules)
    gaps = tabulation.open_cells(sheet, kept)
    filled = gaps & np.isfinite(result.values)
    with stage(0.4, 0.85):
        trials = run_trials(record, filled, partial(fill, method=method, rules=rules), options["SEED"])

    errors = np.full(gaps.shape, np.nan)
    cells = Cells.of(record, result, filled)
    errors[filled] = calibrated_errors(trials.cells, trials.observed, cells, record.never_negative)
    names = ("persistence", "regression") if options["METHOD"] == "auto" else (options["METHOD"],) * 2
    rows = tabulation.filled_rows(
        sheet, kept, result.values, errors, np.array(names, dtype=object)[result.supported.astype(np.int8)]
    )
    validation, scores = _validation(sheet, trials)
    left = {reason: cells & gaps for reason, cells in result.left.items()}
    counts = {
        "observed": int((~readings.filled[kept]).sum()),
        "filled": int(filled.sum()),
        "unfilled": int((gaps & ~filled).sum()),
    }
    inform(tr("Values: {observed:,} kept, {filled:,} filled, {unfilled:,} left empty.", **counts))
    remarks.tell_of_fills(
        sheet, filled, filled & result.clipped, filled & ~result.supported & (result.values > 0)
    )
    remarks.tell_of_left(sheet, left, rules)
    remarks.tell_of_scores(scores, counts["filled"])
    if not options["OUTPUT"]:
        warn(tr("No OUTPUT was given, so the method is only scored and no table is written."))

    name = readings.value_field or readings.table.name
    document = sidecar_document(
        call,
        rows_account,
        series=sheet.description(),
        method=options["METHOD"],
        gaps={
            **counts,
            "clipped": (filled & result.clipped).sum(),
            "unfilled_by_reason": {reason: cells.sum() for reason, cells in left.items() if cells.any()},
        },
        validation=scores,
        bands=[
            {"name": name, "parameters": summary.parameters, "tuned": summary.tuned, "validation": scores}
        ],
    )
    results = {result.id: scores[result.id.lower()] for result in SCORES}
    results.update({name.upper(): count for name, count in counts.items()}, SIDECAR=None)
    if options["OUTPUT"]:
        with stage(0.85, 1):
            table = tabulation.output_table(sheet, rows, options["COVARIATE_FIELDS"] or ())
            place = (rows["x"].to_numpy(), rows["y"].to_numpy(), readings.crs) if sheet.frame else ()
            write_table(staging, options["OUTPUT"], table, *place)
            results["SIDECAR"] = write_sidecar(staging, options["OUTPUT"], document, validation)
    layer = Layer(tr("{name}: gaps filled", name=name), "plain")
    tables = {"series": rows.drop(columns="owner"), "validation": validation}
    return Outcome(results, document, {"OUTPUT": layer}, tables)


def _load(options: Options) -> Sheet:
    readings = read_records(options)
    if len(readings.band_names) < 2:
        raise InputError(
            tr(
                "Filling gaps needs readings at several times. Set TIME_FIELD, or with one column for each "
                "time, EXTRA_FIELDS."
            )
        )
    mapper = across.METHODS.get(options["METHOD"])
    sheet = make_sheet(
        readings, readings.station, options, METHODS[mapper].space if mapper else Space.DISTANCES
    )
    sheet.require_readings()
    return sheet


def _rules(record: Record, low: float, high: float, options: Options) -> Rules:
    if ((record.values < low) | (record.values > high)).any():
        warn(
            tr("Some readings lie outside MINIMUM and MAXIMUM. They are kept: only checkstations flags them.")
        )
    if options["MINIMUM"] is None and high > 0 and has_no_sign(record):
        low = 0.0
        inform(tr("No reading is negative, so no fill is. Set MINIMUM to allow that."))
    if options["MAXIMUM"] is None and low < 100 and is_percentage(record):
        high = 100.0
        inform(tr("The readings stop at 100, so the fills do. Set MAXIMUM to allow more."))
    return Rules(options["MAX_GAP"], low, high, record.intermittent and options["METHOD"] == "auto")


def _method(sheet: Sheet, options: Options) -> tuple[Callable[[Record], Guess], Summary]:
    """The function that guesses, and its parameters."""
    name = options["METHOD"]
    if name == "auto":
        return guess_combined, Summary()
    if name in along.METHODS:
        parameters = {"ENDS": options["ENDS"]} if name == "spline" else {}
        return partial(along.guess_along_time, method=name, ends=options["ENDS"]), Summary(parameters)
    surface = _tuned_surface(sheet, name, options["SEED"])
    return partial(across.guess_across_space, tuned=surface), surface.summary


def _tuned_surface(sheet: Sheet, name: str, seed: int) -> Surface:
    """The map method, tuned on the anomalies as it would be for a series of maps."""
    if sheet.frame is None:
        raise InputError(
            tr(
                "METHOD {method} needs the stations' positions. Give STATIONS, or use METHOD auto.",
                method=name,
            )
        )
    anomalies = across.anomalies_by_place(sheet.record)
    steps = np.argsort(-np.isfinite(anomalies.values).sum(axis=0), kind="stable")
    steps = steps[: max(len(steps) // 2, 1)]
    dates = []
    for step in np.random.default_rng(seed).permutation(steps)[:_TUNING_STEPS]:
        place = np.flatnonzero(np.isfinite(anomalies.values[:, step]))
        dates.append(Samples(anomalies.points[place], anomalies.values[place, step]))
    method = METHODS[across.METHODS[name]]
    surface = tune_series(method, trial_dates(dates), {"SEED": seed})
    if surface is None and len(dates[0]) > 1:
        # Two stations, or anomalies that never differ, leave nothing to compare.
        surface = fit_surface(method, dates[0], {"SEED": seed})
    if surface is None:
        raise InputError(
            tr(
                "METHOD {method} needs at least two stations that report together, at different places. Use "
                "METHOD auto, or one along time such as linear.",
                method=name,
            )
        )
    return surface


def _validation(sheet: Sheet, trials: Trials) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The table of the hidden readings, and their scores."""
    cells, readings = trials.cells, sheet.readings
    errors = held_out_errors(trials, sheet.record.never_negative)
    entry = sheet.sample[cells.station]
    table = pd.DataFrame(
        {
            "band": sheet.labels[1][cells.step],
            "station": sheet.names[cells.station],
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
