"""Station records for the tests: real ones as matrices, and simulated ones."""

import numpy as np
import pandas as pd

import isofield
from isofield.algorithms.series.normals import DAY, YEAR
from isofield.algorithms.series.record import Record
from support.data import DATA, SAMPLE, external

# Readings, stations, mask, time field, value field and seconds in a step.
SETS = {
    "tmax": ("colorado_monthly", "colorado_stations", "colorado_tmax_mask", "month", "tmax", YEAR / 12),
    "ppt": ("colorado_monthly", "colorado_stations", None, "month", "ppt", YEAR / 12),
    "pm10": ("de_pm10_daily", "de_pm10_stations", "de_pm10_mask", "date", "pm10", DAY),
    "vlinder": ("vlinder_hourly", "vlinder_stations", "vlinder_mask", "time", "temp", 3600),
    "ecuador": ("ecuador_tmax_daily", "ecuador_stations", None, "date", "tmax", DAY),
}


def path(stem):
    name = f"{stem}.csv"
    return next((folder / name for folder in (SAMPLE, DATA) if (folder / name).exists()), None) or external(
        name
    )


def real_record(name):
    """The record, the cells of its mask, and the stations' ids."""
    readings, stations, mask, time, field, step = SETS[name]
    wide = pd.read_csv(path(readings)).pivot(index="station", columns=time, values=field)
    places = pd.read_csv(path(stations)).set_index("station").loc[wide.index]
    if "lon" in places:
        places = places.assign(
            x=places.lon * 111e3 * np.cos(np.radians(places.lat.mean())), y=places.lat * 111e3
        )
    heights = places[["elev"]].to_numpy(float) if "elev" in places else None
    record = Record(
        np.ascontiguousarray(wide, dtype=float), step, places[["x", "y"]].to_numpy(float), heights
    )
    if mask:
        mask = pd.read_csv(path(mask)).pivot(index="station", columns=time, values=field)
        mask = mask.reindex_like(wide).notna().to_numpy()
    return record, mask, list(wide.index)


def outages(record, length=30, seed=0):
    """A mask with one outage in the middle of the record at every third well-kept station."""
    random = np.random.default_rng(seed)
    mask = np.zeros_like(record.known)
    for station in random.permutation(np.flatnonzero(record.known.mean(axis=1) > 0.8))[::3]:
        start = random.integers(1, mask.shape[1] - length)
        mask[station, start : start + length] = True
    return mask & record.known


def rmse(estimates, record, mask):
    return np.sqrt(np.mean((estimates - record.values)[mask] ** 2))


def weather(stations=11, steps=500, seed=0, step_seconds=3600.0):
    """Temperatures with daily and yearly cycles, a lapse rate, regional weather and local noise."""
    from scipy.signal import lfilter

    random = np.random.default_rng(seed)
    points, heights = random.uniform(0, 80e3, (stations, 2)), random.uniform(0, 2000, (stations, 1))
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    shocks = np.linalg.cholesky(np.exp(-distance / 300e3)) @ random.normal(0, 0.8, (stations, steps))
    seconds = np.arange(steps) * step_seconds
    cycles = 4 * np.sin(2 * np.pi * seconds / DAY) + 6 * np.sin(2 * np.pi * seconds / YEAR)
    values = 15 - 0.0065 * heights + cycles + lfilter([1], [1, -0.95], shocks)
    return Record((values + random.normal(0, 0.2, values.shape)).round(2), step_seconds, points, heights)


def showers(stations=12, steps=1000, seed=0):
    """Daily rain: dry on most days, skewed on the others, and alike at near gauges."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 80e3, (stations, 2))
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    wetness = np.linalg.cholesky(np.exp(-distance / 150e3)) @ random.normal(size=(stations, steps))
    return Record((9 * np.maximum(wetness - 0.6, 0) ** 1.7).round(1), DAY, points)


def long_table(record, start="2020-01-01", freq="h"):
    """The record as a user's table: station, time, value, x, y and elev."""
    stations, steps = record.values.shape
    table = pd.DataFrame(
        {
            "station": np.repeat([f"S{number:02}" for number in range(stations)], steps),
            "time": np.tile(pd.date_range(start, periods=steps, freq=freq).astype(str), stations),
            "value": record.values.ravel(),
        }
    )
    if record.points is not None:
        table[["x", "y"]] = np.repeat(record.points, steps, axis=0)
    if record.covariates is not None:
        table["elev"] = np.repeat(record.covariates, steps)
    return table


def run(algorithm, folder, table, **options):
    """The output table and the results of a run on a data frame, saved as CSV, or on a file."""
    if isinstance(table, pd.DataFrame):
        table.to_csv(folder / "input.csv", index=False)
        table = folder / "input.csv"
    options = {"field": "value", "time_field": "time", "output": folder / f"{algorithm}.csv", **options}
    result = isofield.run(algorithm, input=table, threads=1, **options)
    output = pd.read_csv(result.output, dtype={"station": str}, float_precision="round_trip")
    return output, result
