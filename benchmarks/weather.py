"""Scores the weather maps on held-out stations, and rewrites the tables in docs/notes/weather.md."""

from __future__ import annotations

import argparse
import logging
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..algorithms.api.runs import run
from ..algorithms.base.samples import Z_95
from ..algorithms.validation.scores import residuals
from .pages import EXTERNAL, SAMPLE, print_table, replace_section

_FOLDS = 5
_WET = 0.1


class Network(NamedTuple):
    """`readings` has a row for each station and any date, with its position and height."""

    title: str
    readings: pd.DataFrame
    field: str
    crs: str
    dem: Path | None = None
    height: str = "elev"

    def held_out(self, algorithm: str, closed: bool = False, **options: Any) -> pd.DataFrame:
        """Each reading, predicted without its station's fold.

        If `closed`, two thirds of the other stations stop halfway, and only the later dates are given.
        """
        rows = self.readings.dropna(subset=self.field)
        is_series = "date" in rows
        order = np.random.default_rng(0).permutation(rows.station.unique())
        rank = rows.station.map(dict(zip(order, range(len(order)))))
        late = rows.date > sorted(rows.date.unique())[rows.date.nunique() // 2] if closed else rank >= 0
        pieces = []
        for fold in range(_FOLDS):
            test = rank % _FOLDS == fold
            train = rows[~test & ~(closed & late & (rank % 3 > 0))]
            places = rows[test].drop_duplicates("station").drop(columns=[self.field, "date"], errors="ignore")
            dates = {"time_field": "date"} if is_series else {}
            predicted = self._predict(algorithm, train, places, {**dates, **options})
            keys = ["station", "date"] if is_series else ["station"]
            wanted = predicted.columns.intersection(["predicted", "std_error", "direction"])
            pieces.append(
                rows[test & late].merge(predicted.rename(columns={"band": "date"})[[*keys, *wanted]])
            )
        table = pd.concat(pieces).dropna(subset="predicted")
        return table.assign(observed=table[self.field], error=table.predicted - table[self.field])

    def _predict(
        self, algorithm: str, train: pd.DataFrame, places: pd.DataFrame, options: dict
    ) -> pd.DataFrame:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "predictions.csv"
            shared: dict = {"source_crs": self.crs, "validation": "none", "predictions": path}
            run(algorithm, input=train, field=self.field, predict_at=places, **shared, **options)
            return pd.read_csv(path, dtype={"station": str})

    @property
    def with_height(self) -> dict[str, Any]:
        return {"covariates": [self.dem], "covariate_fields": [self.height]} if self.dem else {}

    @property
    def with_dem(self) -> dict[str, Any]:
        return {"dem": self.dem, "height_field": self.height} if self.dem else {}


def _read(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype={"station": str})


def _series(folder: str, field: str, step: int) -> pd.DataFrame:
    """Every `step`th day."""
    daily = _read(EXTERNAL / folder / "daily.csv")[["station", "date", field]]
    kept = daily[daily.date.isin(sorted(daily.date.unique())[::step])]
    return kept.merge(_read(EXTERNAL / folder / "stations.csv"))


def _rmse(table: pd.DataFrame) -> float:
    return float(np.sqrt((table.error**2).mean()))


def _beside(table: pd.DataFrame, baseline: pd.DataFrame) -> list[str]:
    within = (table.error.abs() <= Z_95 * table.std_error).mean()
    return [
        f"{_rmse(baseline):.3g}",
        f"{_rmse(table):.3g}",
        f"{_rmse(table) / _rmse(baseline):.2f}",
        f"{within:.1%}",
    ]


def temperature_rows() -> Iterator[list[str]]:
    stations, dem = _read(SAMPLE / "colorado_stations.csv"), SAMPLE / "colorado_dem.tif"
    # One station lies outside the DEM.
    stations = stations[stations.name != "BATEMAN"]
    networks = [
        Network(f"Colorado, spring {name}", stations, field, "EPSG:4326", dem)
        for name, field in (("minima", "tmin_mam"), ("means", "tmean_mam"), ("maxima", "tmax_mam"))
    ]
    days = _series("croatia_temp", "temp", 4)
    croatia = Network(
        "Croatia, every fourth day", days, "temp", "EPSG:32633", EXTERNAL / "croatia_temp/dem.tif"
    )
    for network in (*networks, croatia):
        baseline = network.held_out("auto", **network.with_height)
        yield [network.title, *_beside(network.held_out("temperature", **network.with_dem), baseline)]
    restored = croatia.held_out("temperature", closed=True, fill_gaps=True, **croatia.with_dem)
    baseline = croatia.held_out("auto", closed=True, **croatia.with_height)
    yield ["The same, two thirds closed, with `FILL_GAPS`", *_beside(restored, baseline)]


def rain_rows() -> Iterator[list[str]]:
    def row(title: str, table: pd.DataFrame, baseline: pd.DataFrame) -> list[str]:
        wet = (table.predicted >= _WET).sum() / (table.observed >= _WET).sum()
        total = table.predicted.sum() / table.observed.sum()
        return [title, *_beside(table, baseline), f"{wet:.2f}", f"{total:.2f}"]

    def daily(title: str, folder: str, step: int, height: str) -> Network:
        dem = EXTERNAL / folder / "dem.tif"
        return Network(title, _series(folder, "prcp", step), "prcp", "EPSG:4326", dem, height)

    valparaiso = daily("Valparaíso, daily", "valparaiso_rain", 1, "dem")
    for network in (daily("Catalonia, every sixth day", "catalonia_rain", 6, "elev"), valparaiso):
        baseline = network.held_out("auto", **network.with_height)
        yield row(network.title, network.held_out("precipitation", **network.with_dem), baseline)
    for name in ("chirps", "persiann"):
        background = EXTERNAL / "valparaiso_rain" / f"{name}.tif"
        table = valparaiso.held_out("precipitation", background=background, **valparaiso.with_dem)
        yield row(f"The same, with {name.upper()}", table, baseline)
    germany = Network("Germany, one hour", _read(EXTERNAL / "radolan_rain/gauges.csv"), "prcp", "EPSG:4326")
    baseline = germany.held_out("auto")
    yield row(germany.title, germany.held_out("precipitation"), baseline)
    radar = EXTERNAL / "radolan_rain/radar.tif"
    yield row("The same, with radar", germany.held_out("precipitation", background=radar), baseline)


def wind_rows() -> Iterator[list[str]]:
    hours = _read(EXTERNAL / "norway_temp/norway_2018-03-26.csv").dropna(subset="wind_dir")
    for time, readings in hours.groupby("time"):
        norway = Network(f"Norway, {time[11:16]} UTC", readings, "wind_speed", "EPSG:4326")
        table = norway.held_out("wind", direction_field="wind_dir")
        blowing = table[(table.observed >= 2) & table.wind_dir.between(0, 360)]
        turn = np.nanmean(
            np.abs(residuals(blowing.wind_dir.to_numpy(), blowing.direction.to_numpy(), "direction"))
        )
        yield [norway.title, *_beside(table, norway.held_out("auto")), f"{turn:.0f}°"]


_TABLES = {
    "temperature": (temperature_rows, ()),
    "precipitation": (rain_rows, ("Wet days over the gauges'", "Total over the gauges'")),
    "wind": (wind_rows, ("Direction off by",)),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"some of: {', '.join(_TABLES)}")
    names = parser.parse_args().tables or _TABLES
    logging.disable(logging.WARNING)
    if not (EXTERNAL / "croatia_temp").exists():
        print("Skipped the weather maps: their data are not distributed. Set ISOFIELD_DATA to their folder.")
        return
    for name in names:
        rows, more = _TABLES[name]
        header = ["Stations", "`auto`", f"`{name}`", "Ratio", "Within the 95% interval", *more]
        replace_section("notes/weather.md", name, print_table(header, rows()))


if __name__ == "__main__":
    main()
