"""Daily readings made up from the Colorado sample's months, and two catchments."""

import geopandas
import numpy as np
import pandas as pd
import shapely

from support.data import SAMPLE


def anomaly_job(folder):
    """The inputs of the example model `monthlyanomalies`, as files in the folder."""
    monthly = pd.read_csv(SAMPLE / "colorado_monthly.csv", parse_dates=["month"])
    wide = monthly.pivot(index="month", columns="station", values="tmax")["1988":"1989"].dropna(axis=1)
    daily = wide.iloc[:, ::12].reindex(pd.date_range("1988-01-01", "1989-12-31"), method="ffill")
    random = np.random.default_rng(0)
    weather = np.sin(np.arange(len(daily)) * 2 * np.pi / 7)[:, None] * 2
    daily += weather + random.normal(0, 0.5, daily.shape)
    daily = daily.mask(random.random(daily.shape) < 0.02).round(1)
    daily.rename_axis("day").melt(value_name="tmax", ignore_index=False).to_csv(folder / "daily.csv")
    halves = [shapely.box(-108.5, 37.5, -105.5, 40.5), shapely.box(-105.5, 37.5, -102.5, 40.5)]
    geopandas.GeoDataFrame({"name": ["West", "East"]}, geometry=halves, crs=4326).to_file(
        folder / "basins.gpkg"
    )
    return {
        "INPUT": str(folder / "daily.csv"),
        "FIELD": "tmax",
        "TIME_FIELD": "day",
        "STATION_FIELD": "station",
        "STATIONS": str(SAMPLE / "colorado_stations.csv"),
        "ZONES": str(folder / "basins.gpkg"),
        "ZONE_FIELD": "name",
        "CELL_SIZE": 25_000,
    }
