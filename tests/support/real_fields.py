"""Real snapshots of many kinds, as Samples, and slips to plant in them."""

import numpy as np
import pandas as pd

from isofield.algorithms.base.layers import Layers
from isofield.algorithms.base.samples import Samples
from support.data import DATA, SAMPLE, external

# Name: the readings, their stations, the value's and the time's field.
SERIES = {
    "colorado tmax": ("colorado_monthly.csv", "colorado_stations.csv", "tmax", "month"),
    "colorado ppt": ("colorado_monthly.csv", "colorado_stations.csv", "ppt", "month"),
    "croatia": ("croatia_temp/daily.csv", "croatia_temp/stations.csv", "temp", "date"),
    "ecuador": ("ecuador_tmax_daily.csv", "ecuador_stations.csv", "tmax", "date"),
    "pm10": ("de_pm10_daily.csv", "de_pm10_stations.csv", "pm10", "date"),
    "catalonia": ("catalonia_rain/daily.csv", "catalonia_rain/stations.csv", "prcp", "date"),
    "valparaiso": ("valparaiso_rain/daily.csv", "valparaiso_rain/stations.csv", "prcp", "date"),
}
SNAPSHOTS = {
    "colorado_stations.csv": ("tmax_mam", "tmin_mam", "elev"),
    "meuse.csv": ("cadmium", "copper", "lead", "zinc", "om", "elev"),
    "qff_218.csv": ("qff",),
    "sic97_test.csv": ("value",),
    "wolfcamp/heads.csv": ("head",),
    "aral/aral.csv": ("chl",),
    "longlake/depths.csv": ("depth",),
    "radolan_rain/gauges.csv": ("prcp",),
    "norway_temp/nordic_tmean_2020-01-01.csv": ("temp",),
}


def table(name):
    own = [folder / name for folder in (SAMPLE, DATA) if (folder / name).exists()]
    return pd.read_csv(own[0] if own else external(name))


def samples_of(rows, field, heights=False):
    axes = ["x", "y"] if "x" in rows else ["lon", "lat"]
    rows = rows.dropna(subset=[field, *["elev"] * heights]).drop_duplicates(axes)
    points = rows[axes].to_numpy(float)
    if "x" not in rows:
        points = points * [np.cos(np.radians(rows.lat.mean())), 1] * 111e3
    layers = Layers.of_covariates(rows[["elev"]].to_numpy(float) if heights else None)
    return Samples(points, rows[field].to_numpy(float), layers)


def dates_of(name):
    """Each date's rows, and the field of the values."""
    readings, stations, field, time = SERIES[name]
    return dict(list(table(readings).merge(table(stations), on="station").groupby(time))), field


def real_fields(dates=12):
    """(name, samples) of every snapshot, and of some dates of every series, with and without heights."""
    for name, fields in SNAPSHOTS.items():
        yield from ((f"{name} {field}", samples_of(table(name), field)) for field in fields)
    for name in SERIES:
        by_date, field = dates_of(name)
        for number, rows in enumerate(list(by_date.values())[:: max(len(by_date) // dates | 1, 1)]):
            yield name, samples_of(rows, field, heights="elev" in rows and number % 2 == 1)


def with_slips(samples, random):
    """The samples with one to three slips, and {row: kind}. A slip of a value near 0 changes nothing."""
    values = samples.values.copy()
    sizeable = np.flatnonzero(np.abs(values) >= np.quantile(np.abs(values), 0.25))
    sizeable = sizeable[values[sizeable] != 0]
    rows = random.choice(sizeable, min(random.integers(1, 4), len(sizeable)), replace=False)
    kinds = random.choice(["decimal", "code", "sign"], len(rows))
    code = random.choice([-99.0, -888.0, 8888.0, 32700.0, -7777.0])
    for row, kind in zip(rows, kinds):
        values[row] = {"decimal": 10 * values[row], "code": code, "sign": -values[row]}[kind]
    return samples.with_values(values), dict(zip(rows, kinds))
