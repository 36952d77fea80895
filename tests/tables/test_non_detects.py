"""Non-detects and traces are the low end of the data."""

import numpy as np
import pandas as pd
import pytest

import isofield
from isofield import InputError
from support.data import CASES
from support.tables import codes, observed, written

LAB = CASES / "lab_table.csv"


def read(cells, field="v", **options):
    result, said = observed(pd.DataFrame({"x": range(len(cells)), "y": 0, field: cells}), field, **options)
    return result.bands[0].values.tolist(), said


@pytest.mark.parametrize(
    "mark",
    ["<0.5", "< 0,5", "≤.5", "<=0.5", "0.5 U", "ND (0.5)", "ND<0.5", "<0.5 mg/l", "<5e-1", "<LQ (0,5)"],
)
def test_a_stated_limit_is_halved(mark):
    values, said = read([mark, "3"])
    assert values == [0.25, 3]
    assert not said.warnings
    assert any("half their limit" in text for text in said.notes)


@pytest.mark.parametrize(
    ("options", "values"),
    [
        ({}, [0.5, 0.2, 0.2, 0, 3]),
        ({"detection_limit": 0.1}, [0.5, 0.2, 0.05, 0, 3]),
        ({"non_detects": "half"}, [0.5, 0.2, 0.2, 0.2, 3]),
        ({"non_detects": "limit"}, [1, 0.4, 0.4, 0.4, 3]),
        ({"non_detects": "zero"}, [0, 0, 0, 0, 3]),
        ({"non_detects": "drop"}, [3]),
        ({"missing_values": "BDL T"}, [0.5, 0.2, 3]),
    ],
)
def test_the_choices(options, values):
    assert read(["<1", "<0.4", "BDL", "T", 3], **options)[0] == values


def test_clean_wells_stay_low():
    result, said = observed(CASES / "non_detects.csv", "benzene_ugl")
    assert np.count_nonzero(result.bands[0].values == 162 / 2) == 16
    assert codes(said) == ["nd_ambiguous"]
    assert "NON_DETECTS" in said.warnings[0]
    assert not observed(CASES / "non_detects.csv", "benzene_ugl", detection_limit=1)[1].warnings


def test_a_laboratory_table():
    halved = observed(LAB, "Cd_half")[0].bands[0].values
    result, said = observed(LAB, "Cd (mg/kg)")
    np.testing.assert_array_equal(result.bands[0].values, halved)
    assert (result.units, result.station_names[0], said.warnings) == ("mg/kg", "TP001", [])
    for field in ("Cd_nd", "Cd_n.d."):
        assert observed(LAB, field)[0].rows["used"] == 155
        np.testing.assert_array_equal(observed(LAB, field, detection_limit=1)[0].bands[0].values, halved)


@pytest.mark.parametrize(("field", "cells"), [("tmax", [4, 21]), ("v", [0, 21]), ("v", [18, 21])])
def test_nd_is_no_data_where_nothing_has_a_detection_limit(field, cells):
    values, said = read(["ND", *cells], field)
    assert values == cells
    assert "NON_DETECTS" in said.warnings[0]
    assert not read(["ND", *cells], field, missing_values="ND")[1].warnings


def test_marks_far_down_a_file_with_decimal_commas(tmp_path):
    rows = "".join(f"{row};0;{row + 2},5\n" for row in range(400))
    result, _ = observed(written(tmp_path, f"x;y;v\n{rows}-2;0;<1,500\n-1;0;nd\n"))
    assert result.bands[0].values[:3].tolist() == [0.75, 0.75, 2.5]


def test_marks_alone_need_a_limit():
    with pytest.raises(InputError, match="DETECTION_LIMIT"):
        read(["BDL", "BDL"])


def test_checks_take_the_same_word_on_nd(tmp_path):
    table = pd.DataFrame({"x": range(6), "y": 0, "v": ["ND", "<2", 3, 4, 5, 6]})
    options = {"input": table, "field": "v", "missing_values": "ND", "output": tmp_path / "checked.csv"}
    assert "nd_ambiguous" not in isofield.run("checkstations", **options).summary["warning_codes"]
