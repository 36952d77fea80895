"""Scores every method for scattered points on real data, and rewrites the table in docs/notes/accuracy.md."""

from __future__ import annotations

import argparse
import logging
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from pyproj import Proj

from ..algorithms.api.arrays import Prediction, fit
from ..algorithms.base.errors import InputError
from ..algorithms.base.samples import Z_95
from ..algorithms.catalog import METHODS
from .pages import EXTERNAL, ROOT, SAMPLE, print_table, replace_section
from .zones import write_zones_table

_TRAINING_SHARE, _MOST_TRAINING = 0.7, 400
_TEST_DATA = ROOT / "tests" / "data"


class DataSet(NamedTuple):
    """Files whose rows are the points; with `stations`, a series, of which each split takes another date."""

    title: str
    files: tuple[Path, ...]
    field: str
    covariate: str | None = None
    stations: Path | None = None


_COLORADO, _MEUSE = SAMPLE / "colorado_stations.csv", _TEST_DATA / "meuse.csv"
DATA_SETS = (
    DataSet("Colorado °C", (_COLORADO,), "tmean_mam"),
    DataSet("Colorado °C, height", (_COLORADO,), "tmean_mam", "elev"),
    DataSet("Colorado rain", (SAMPLE / "colorado_monthly.csv",), "ppt", stations=_COLORADO),
    DataSet("SIC97 rain", (EXTERNAL / "sic97_train.csv", EXTERNAL / "sic97_test.csv"), "value"),
    DataSet("Meuse zinc", (_MEUSE,), "zinc"),
    DataSet("Meuse cadmium", (_MEUSE,), "cadmium"),
    DataSet("Meuse lead, river", (_MEUSE,), "lead", "dist"),
    DataSet("QFF", (EXTERNAL / "qff_3490.csv",), "qff"),
    DataSet("PM10", (EXTERNAL / "de_pm10_daily.csv",), "pm10", stations=EXTERNAL / "de_pm10_stations.csv"),
)


def scattered_methods() -> list[str]:
    """Those that predict a value with nothing set."""
    return [name for name, method in METHODS.items() if method.is_general]


def splits(data: DataSet, count: int) -> Iterator[tuple[pd.DataFrame, pd.DataFrame]]:
    """Training and test points, with x and y in metres, value, and any covariate."""
    table = pd.concat(map(pd.read_csv, data.files)).dropna(subset=data.field)
    table = table.assign(value=table[data.field])
    dates = table.columns[1]
    if data.stations:
        table = table.merge(pd.read_csv(data.stations), on="station")
    if "lon" in table:
        projection = Proj(proj="aeqd", lon_0=table.lon.mean(), lat_0=table.lat.mean())
        table["x"], table["y"] = projection(table.lon.to_numpy(), table.lat.to_numpy())
    for seed in range(count):
        random = np.random.default_rng(seed)
        rows = table[table[dates] == random.choice(sorted(set(table[dates])))] if data.stations else table
        # A repeated report on both sides of a split would be a free answer.
        rows = rows.drop_duplicates(["x", "y"])
        rows = rows.iloc[random.permutation(len(rows))]
        training = min(round(_TRAINING_SHARE * len(rows)), _MOST_TRAINING)
        yield rows[:training], rows[training:]


def predict(method: str, train: pd.DataFrame, test: pd.DataFrame, covariate: str | None) -> Prediction:
    """With the method's defaults; NaN where it has no value, or refuses the data."""
    try:
        surface = fit(train.x, train.y, train.value, method, covariates=covariate and train[covariate])
    except InputError:
        return Prediction(np.full(len(test), np.nan), None)
    return surface.predict(test.x, test.y, method == "auto", covariates=covariate and test[covariate])


def score(data: DataSet, methods: Sequence[str], count: int) -> tuple[dict[str, float], float]:
    """Each method's mean RMSE over the splits, and the share of test points within auto's 95% interval."""
    errors: dict[str, list[float]] = {method: [] for method in methods}
    covered = []
    for train, test in splits(data, count):
        nearest, truth = predict("nearest", train, test, data.covariate).values, test.value.to_numpy()
        for method in methods:
            values, std_error = predict(method, train, test, data.covariate)
            filled = np.where(np.isnan(values), nearest, values) if np.isfinite(values).any() else values
            errors[method].append(np.sqrt(np.mean((filled - truth) ** 2)))
            if method == "auto" and std_error is not None:
                covered.append(np.mean(np.abs(values - truth) <= Z_95 * std_error))
    return {method: float(np.mean(own)) for method, own in errors.items()}, float(np.mean(covered))


def table(data_sets: Sequence[DataSet], methods: Sequence[str], count: int) -> str:
    """Methods from best to worst, by the geometric mean of their RMSE over the best on each set."""
    scores = [score(data, methods, count) for data in data_sets]
    errors = pd.DataFrame([rmse for rmse, _ in scores]).T
    behind = np.expm1(np.log(errors / errors.min()).mean(axis=1, skipna=False)).sort_values()

    def cell(rmse: float, best: float) -> str:
        text = "refused" if np.isnan(rmse) else np.format_float_positional(rmse, 3, False, False).rstrip(".")
        return f"**{text}**" if rmse == best else text

    rows = [
        [f"`{method}`", *map(cell, errors.loc[method], errors.min()), "" if np.isnan(gap) else f"{gap:.1%}"]
        for method, gap in behind.items()
    ]
    shares = [share for _, share in scores]
    rows.append(["Within `auto`'s 95% interval", *(f"{share:.1%}" for share in shares), ""])
    return print_table(["Method", *(data.title for data in data_sets), "Behind the best"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--splits", type=int, default=20, help="seeded splits of each set")
    count = parser.parse_args().splits
    logging.disable(logging.WARNING)
    present = [data for data in DATA_SETS if all(path.exists() for path in data.files)]
    for data in DATA_SETS:
        if data not in present:
            print(f"Skipped {data.title}: it is not distributed. Set ISOFIELD_DATA to its folder.")
    text = table(present, scattered_methods(), count)
    replace_section("notes/accuracy.md", "accuracy", f"Mean test RMSE over {count} splits.\n\n{text}")
    write_zones_table(count)


if __name__ == "__main__":
    main()
