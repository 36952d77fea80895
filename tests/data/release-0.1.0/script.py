"""A user's script, written for Isofield 0.1.0 and run in this folder. It prints what it found as JSON."""

import json

import numpy as np
import pandas as pd

import isofield

VARIOGRAM = {"model": "exponential", "nugget": 0.2, "psill": 1.5, "range": 80_000, "angle": 0, "ratio": 1}
stations = pd.read_csv("stations.csv")

# With every parameter given.
result = isofield.interpolate(
    stations,
    "tmean_mam",
    method="idw",
    power=2,
    neighbours=8,
    target_crs="EPSG:32613",
    extent=(200_000, 4_100_000, 760_000, 4_540_000),
    cell_size=40_000,
    validation="loo",
    output="idw.tif",
)
x, y, heights = 85_000 * stations.lon, 111_000 * stations.lat, stations.elev
surface = isofield.fit(
    x, y, stations.tmean_mam, "ordinarykriging", covariates=heights, neighbours=0, **VARIOGRAM
)
values, errors = surface.predict(x[:3] + 9000, y[:3], std_error=True, covariates=heights[:3])
grid = isofield.Grid(west=-9_100_000, north=4_450_000, cell_size=100_000, width=3, height=2)
fixed = {
    "scores": [result.rmse, result.mae, result["BIAS"], result["R2"]],
    "power": result.summary["bands"][0]["parameters"]["POWER"],
    "values": values.tolist(),
    "errors": errors.tolist(),
    "cells": surface.render(grid, covariates=np.full((2, 3), 2000)).values.tolist(),
    "left_out": surface.leave_one_out().values[:5].tolist(),
    "range": surface.parameters["RANGE"],
}

# With parameters that are chosen from the data.
variogram = isofield.run("variogram", input="stations.csv", field="tmean_mam", output="fitted.csv")
ranking = isofield.run(
    "compare",
    input="stations.csv",
    field="tmean_mam",
    methods=["idw", "nearest"],
    folds=3,
    output="ranking.csv",
)
best = isofield.interpolate("stations.csv", "tmean_mam", cell_size=40_000, output="best.tif")
chosen = {
    "model": variogram["MODEL"],
    "range": variogram.range,
    "winner": ranking.winner,
    "rmse": best.rmse,
    "warnings": [*best.warnings, *surface.warnings],
}

try:
    isofield.interpolate("stations.csv", "no such field", method="idw")
except isofield.InputError as error:
    chosen["refusal"] = str(error)

print(json.dumps({"fixed": fixed, "chosen": chosen}, indent=1))
