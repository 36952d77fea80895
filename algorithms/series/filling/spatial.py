"""Gaps filled by interpolating the other stations' anomalies with one of the map methods."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError, present
from ...base.monitor import advance, checkpoint
from ...base.samples import Sites
from ...methods.surface import Surface
from ...numerics.parallel import parallel_stream
from ...numerics.rows import distinct_rows, rows_by_key
from ..normals import normals
from ..record import Guess, Record, mean_known, station_power
from ..vicinity import keep_dry, nearest_stations

# The map method behind each choice.
METHODS = {
    "cressman": "cressman",
    "barnes": "barnes",
    "fastbarnes": "fastbarnes",
    "idw": "idw",
    "kriging": "ordinarykriging",
}


@dataclass(frozen=True, eq=False)
class Anomalies:
    """Departures from the stations' normals, (places, steps), with stations at one place averaged."""

    points: np.ndarray
    values: np.ndarray
    # Of each station: its place, or -1, and its normal at each step.
    place: np.ndarray
    normal: np.ndarray


def anomalies_by_place(record: Record) -> Anomalies:
    normal = normals(record)
    usable = record.placed & record.known.any(axis=1)
    points, index = np.unique(present(record.points)[usable], axis=0, return_inverse=True)
    place = np.full(len(usable), -1)
    place[usable] = index.ravel()
    departures = record.values - normal
    values = np.empty((len(points), departures.shape[1]))
    for number in range(len(points)):
        values[number] = mean_known(departures[place == number], axis=0, empty=np.nan)
    return Anomalies(points, values, place, normal)


def spatial_fill(record: Record, tuned: Surface) -> Guess:
    """The station's normal plus the anomaly that `tuned`, carried over to each step, gives at its place."""
    anomalies = anomalies_by_place(record)
    groups = list(_alike_steps(np.isfinite(anomalies.values)))
    completed = np.vstack([anomalies.values, np.full(anomalies.values.shape[1], np.nan)])
    answers = parallel_stream(lambda steps: _interpolate(tuned, anomalies, steps), groups)
    for done, (steps, answer) in enumerate(zip(groups, answers), 1):
        completed[:-1, steps] = answer
        advance(done / len(groups))
    values = anomalies.normal + completed[anomalies.place]
    keep_dry(record, nearest_stations(record), values)
    departures = record.values - anomalies.normal
    spread = np.sqrt(station_power(departures - mean_known(departures, axis=0)))
    return Guess(values, np.broadcast_to(spread[:, None], values.shape), np.isfinite(values))


def _alike_steps(reporting: np.ndarray) -> Iterator[np.ndarray]:
    """The steps with a gap and a reading, in groups at which the same places report."""
    steps = np.flatnonzero(reporting.any(axis=0) & ~reporting.all(axis=0))
    if len(steps):
        group = distinct_rows(np.packbits(reporting[:, steps], axis=0).T)[1]
        yield from (steps[rows] for rows in rows_by_key(group))


def _interpolate(tuned: Surface, anomalies: Anomalies, steps: np.ndarray) -> np.ndarray:
    """(places, steps) with the silent places estimated. They stay NaN where the method has no estimate."""
    block = anomalies.values[:, steps]
    heard = np.isfinite(block[:, 0])
    readings, sites = block[heard], Sites(anomalies.points[~heard])
    if len(readings) == 1:
        block[~heard] = readings
        return block
    try:
        surface = tuned.carry_over(
            replace(tuned.samples, points=anomalies.points[heard]).with_values(readings[:, 0])
        )
    except InputError:
        return block

    def predict(columns: np.ndarray) -> np.ndarray:
        answers = []
        for values in columns.T:
            checkpoint()
            answers.append(surface.with_values(np.ascontiguousarray(values)).predict(sites).values)
        return np.column_stack(answers)

    if surface.traits.linear and len(steps) > len(readings) + 1:
        # Years of hours share a few sets of stations: find each set's weights once.
        responses = predict(np.eye(len(readings), len(readings) + 1))
        block[~heard] = (responses[:, :-1] - responses[:, -1:]) @ readings + responses[:, -1:]
    else:
        block[~heard] = predict(readings)
    return block
