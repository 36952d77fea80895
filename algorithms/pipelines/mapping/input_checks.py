"""Signs, before any fitting, that the readings call for other parameters than those given."""

from __future__ import annotations

import numpy as np

from ...base.language import tr
from ...base.monitor import checkpoint, warn
from ...catalog.call import Call
from ...stations.duplicates import distinct_places
from ...stations.readings import Observations
from ...tables.cells import listed
from ...tables.columns import names_a_direction
from ..stations import Stations
from ..time_axis import absent_times, warn_of_absent

# Stations are twins within this share of the spacing that they would have if spread evenly.
_TWIN_SHARE = 0.005
_STRIPS, _STRIP_POINTS = 20, 10_000


def check_inputs(stations: Stations, call: Call) -> None:
    observations = stations.observations
    fullest = max(observations.bands, key=lambda band: len(band.values))
    if call.validation.scheme not in ("block", "none") and fullest.groups is None and fullest.lines is None:
        _warn_of_twins(stations.points[fullest.place], observations.station_names, fullest.station)
    if call.model.transform != "direction":
        _warn_of_directions(observations)
    if observations.times is not None:
        _warn_of_scattered_times(observations)
        if not call.output.append:  # The series may have those dates already.
            warn_of_absent(absent_times(observations.times))


def _warn_of_twins(points: np.ndarray, names: np.ndarray, station: np.ndarray) -> None:
    """A station listed twice, with coordinates rounded differently, predicts itself in validation."""
    low, high = np.quantile(points, [0.1, 0.9], axis=0)
    radius = _TWIN_SHARE * np.linalg.norm(high - low) / np.sqrt(len(points))
    if len(points) < 10 or not radius > 0:
        return
    checkpoint()
    if len(points) > _STRIPS * _STRIP_POINTS:  # They are sorted by x, so a strip keeps twins together.
        points, station = (
            np.concatenate([strip[:_STRIP_POINTS] for strip in np.array_split(whole, _STRIPS)])
            for whole in (points, station)
        )
    # On the globe, the two axes along which the stations spread most.
    squares = np.floor(points[:, np.argsort(high - low)[-2:]] / radius)
    square, firsts = distinct_places(*squares.T)
    if len(firsts) <= 0.75 * len(points):
        twins = names[station[square == np.bincount(square).argmax()]]
        warn(
            "twin_stations",
            tr(
                "Many stations lie almost on top of another, such as {twins}, so validation predicts each "
                "from its twin and the score flatters the map. If they are one site, give them the same "
                "coordinates, with TIME_FIELD if they differ in time. Otherwise use VALIDATION=block.",
                twins=listed(twins),
            ),
        )


def _warn_of_directions(observations: Observations) -> None:
    if not names_a_direction(observations.value_name):
        return
    bands = observations.bands if observations.times is not None else observations.bands[:1]
    values = np.concatenate([band.values for band in bands])
    if len(values) and 0 <= values.min() < 90 and 270 < values.max() <= 360:
        warn(
            "compass_degrees",
            tr(
                "{field} looks like compass degrees. If so, set TRANSFORM=direction: otherwise the map "
                "passes through south between 350° and 10°.",
                field=observations.value_name,
            ),
        )


def _warn_of_scattered_times(observations: Observations) -> None:
    """Loggers whose clocks differ by seconds give nearly every reading a band of its own."""
    counts = [len(band.values) for band in observations.bands if len(band.values)]
    if np.median(counts) < min(3, len(observations.x) / 2):
        warn(
            "times_not_shared",
            tr(
                "Most of the {count:,} times have readings from only one or two places. Readings share a "
                "band only if their times are equal: round the times, for example to the hour or the day.",
                count=len(counts),
            ),
        )
