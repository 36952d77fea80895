"""Units reach the map's files."""

import pandas as pd
import pytest
import rasterio

from isofield.algorithms.base.sources import Table
from isofield.algorithms.tables.units import unit_of
from support.data import wavy
from support.maps import make_map


@pytest.mark.parametrize(
    ("name", "unit"),
    [
        ("Cd (mg/kg)", "mg/kg"),
        ("NO2 [µg/m³]", "µg/m³"),
        ("T(°C)", "°C"),
        ("wind (m s-1)", "m s-1"),
        ("Pb (mg/kg dry weight)", "mg/kg dry weight"),
        ("noise (dB(A))", "dB(A)"),
        ("temp (max)", None),
        ("rain (2020)", None),
        ("Cr (total)", None),
    ],
)
def test_a_bracket_gives_the_unit_only_if_it_holds_one(name, unit):
    assert unit_of(Table("t", {}, []), name) == unit


@pytest.mark.parametrize(("given", "expected"), [(None, ["mg/kg", "%"]), ("ppm", ["ppm", "ppm"])])
def test_each_band_has_its_unit(tmp_path, given, expected):
    x, y, values = wavy(20)
    table = pd.DataFrame({"x": x, "y": y, "Cd (mg/kg)": values, "clay [%]": 2 * values})
    made = make_map(tmp_path, table, field="Cd", extra_fields=["clay"], cell_size=100, units=given, power=2)
    with rasterio.open(made.path) as raster:
        assert list(raster.units) == expected
    assert [band["units"] for band in made.sidecar["bands"]] == expected
    assert made.sidecar["units"] == expected[0]
