"""Each of several fields has its own score, threshold, style and section of the report."""

import numpy as np
import pandas as pd
import pytest

from isofield import InputError
from isofield.algorithms.tables.dates import are_several_variables
from support.data import CASES
from support.maps import make_map

LAB = pd.read_csv(CASES / "lab_table.csv")[::2]
CD, CU = "Cd (mg/kg)", "Cu (mg/kg)"
GRID = {"source_crs": "EPSG:28992", "cell_size": 200}
INDICATOR = {
    "method": "indicatorkriging",
    "model": "exponential",
    "nugget": 0.05,
    "psill": 0.2,
    "range": 900,
    **GRID,
}


def test_each_field_is_scored_styled_and_reported(tmp_path):
    both = make_map(tmp_path, LAB, field=CD, extra_fields=[CU], power=2, report=tmp_path / "map.html", **GRID)
    cd, cu = (make_map(tmp_path, LAB, field=field, name="alone", power=2, **GRID) for field in (CD, CU))
    assert both.sidecar["validation"] == cd.sidecar["validation"]
    assert both.sidecar["bands"][1]["validation"] == cu.sidecar["validation"]
    own_style = (tmp_path / "alone.qml").read_text().replace('band="1"', 'band="2"')
    assert (tmp_path / "map.band2.qml").read_text() == own_style
    _, first, second = (tmp_path / "map.html").read_text(encoding="utf-8").split("<h1>")[1:]
    for section, field, alone in ((first, CD, cd), (second, CU, cu)):
        assert section.startswith(field)
        assert f"typical error is {alone.sidecar['validation']['rmse']:.3g}" in section
        assert "RMSE (mg/kg)" in section
        assert "TP0" in section


def test_each_field_has_its_threshold(tmp_path):
    fields = {"field": CD, "extra_fields": [CU], "threshold": 1.2, **INDICATOR}
    both = make_map(tmp_path, LAB, extra_thresholds="40", **fields)
    alone = make_map(tmp_path, LAB, field=CU, threshold=40, **INDICATOR)
    np.testing.assert_array_equal(both.bands[1], alone.values)
    assert "threshold_shared" in make_map(tmp_path, LAB, **fields).sidecar["warning_codes"]
    with pytest.raises(InputError, match="one number for each"):
        make_map(tmp_path, LAB, extra_thresholds="40 50", **fields)


def test_an_indicator_uses_the_detection_limit_exactly(tmp_path):
    censored = make_map(tmp_path, LAB, field=CD, threshold=1, **INDICATOR)
    np.testing.assert_array_equal(
        censored.values, make_map(tmp_path, LAB, field="Cd_true", threshold=1, **INDICATOR).values
    )
    unknown = make_map(tmp_path, LAB, field=CD, threshold=0.8, **INDICATOR).sidecar
    assert unknown["rows"]["dropped"] == {"non_detect": LAB[CD].str.startswith("<").sum()}
    assert "limit_above_threshold" in unknown["warning_codes"]


@pytest.mark.parametrize(
    ("names", "several"),
    [
        ("Cd Cu", True),
        ("pm10 pm25", True),
        ("tmax tmin", True),
        ("rain_jan rain_feb", False),
        ("y2019 y2020", False),
        ("2020-01-01 2020-01-02", False),
        ("t1 t2 t3 t4", False),
        ("1 2", False),
    ],
)
def test_months_and_years_are_one_variable(names, several):
    assert are_several_variables(names.split()) == several
