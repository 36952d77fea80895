"""However the stations were saved, the whole run makes the clean file's map."""

import json

import numpy as np
import pandas as pd
import rasterio

import isofield
from support.data import SAMPLE
from support.tables import workbook, written


def mapped(source, output):
    isofield.interpolate(source, "tmax_mam", method="nearest", cell_size=20_000, output=output)
    with rasterio.open(output) as raster:
        return raster.read(1), json.loads(output.with_suffix(".cv.json").read_text())["rows"]


def test_a_spreadsheet_and_its_export_give_the_clean_map(tmp_path):
    clean = SAMPLE / "colorado_stations.csv"
    table = pd.read_csv(clean)[["station", "lon", "lat", "tmax_mam"]].iloc[::-1]
    table.columns = ["Estación", "Longitud ", " LATITUD", "Tmax MAM (°C)"]
    export = "Máximas;;;\n\n" + table.to_csv(sep=";", decimal=",", na_rep="s/d", index=False)
    rows = [
        ["Máximas"],
        [],
        list(table.columns),
        *table.astype(object).where(table.notna(), None).values.tolist(),
    ]
    expected, _ = mapped(clean, tmp_path / "clean.tif")
    for source in (
        written(tmp_path, export, encoding="cp1252"),
        workbook(tmp_path / "book.xlsx", Datos=rows),
    ):
        values, account = mapped(source, tmp_path / "saved.tif")
        np.testing.assert_array_equal(values, expected)
        assert (account["read"], account["used"], account["dropped"]) == (376, 213, {"missing_value": 163})
