"""A stack of unrelated fields, and readings that follow them exactly: 3 + 2 × the field."""

import numpy as np
import pandas as pd
import rasterio

DAYS = ["2020-01-01", "2020-01-02", "2020-01-03"]
SERIES = {
    "time_field": "date",
    "source_crs": "EPSG:32613",
    "extent": (5e5, 4e6, 5.012e5, 4.001e6),
    "cell_size": 100,
}
KRIGING = {"method": "ordinarykriging", "model": "exponential", "nugget": 0, "psill": 30, "range": 300}
FIELDS = np.random.default_rng(0).uniform(0, 10, (13, 10, 12))
ROWS, COLUMNS = np.divmod(np.random.default_rng(1).permutation(120)[:25], 12)


def truth(bands):
    return 3 + 2 * FIELDS[list(bands)]


def write_stack(path, names, cells=FIELDS):
    place = rasterio.Affine(100, 0, 5e5, 0, -100, 4.001e6)
    with rasterio.open(path, "w", "GTiff", 12, 10, len(names), "EPSG:32613", place, "float64") as raster:
        raster.write(cells[: len(names)])
        raster.descriptions = names
    return path


def readings(dates, bands=None):
    """At cell centres. Each date follows its band of `FIELDS`."""
    places = {"x": 500_050 + 100 * COLUMNS, "y": 4_000_950 - 100 * ROWS}
    fields = truth(range(len(dates)) if bands is None else bands)
    days = [
        pd.DataFrame({**places, "date": date, "value": field[ROWS, COLUMNS]})
        for date, field in zip(dates, fields)
    ]
    return pd.concat(days, ignore_index=True)
