"""Headers, footers, fixed widths, code pages, date systems and flags."""

import pandas as pd
import pytest

from isofield import InputError
from isofield.algorithms.tables.opening import open_table
from support.data import CASES
from support.tables import codes, observed, points, workbook, written

BODY = "name,lon,lat,v\nA,1,40,3\nB,2,42,8\nC,6,41,4\n"


def test_statistics_below_a_table_are_counted():
    result, said = observed(CASES / "footer_rows.csv", "temp")
    assert (result.rows["used"], result.rows["dropped"], said.warnings) == (213, {"summary_row": 3}, [])


@pytest.mark.parametrize(
    ("footer", "summaries"),
    [
        ("Max,6,42,8\n", 1),
        ("Max,3,43,5\n", 0),
        ("Mean of all stations,3,41,5\n", 1),
        ("Mean Creek,3,43,5\n", 0),
        ("\nMínimo,1,40,3\nMedia,3,41,5\nSD,2.6,1,2.6\nn,3,3,3\nSource: a survey\n", 4),
    ],
)
def test_a_station_may_be_called_max(tmp_path, footer, summaries):
    result, _ = observed(written(tmp_path, BODY + footer))
    assert result.rows["dropped"].get("summary_row", 0) == summaries
    assert result.rows["used"] == (3 if summaries else 4)


def test_statistics_in_any_language_or_column():
    table = pd.read_csv(CASES / "footer_rows.csv")
    assert observed(table.iloc[:, ::-1], "temp")[0].rows["used"] == 213
    table.loc[213:, "station"] = ["Keskiarvo", "Pienin", "Suurin"]
    assert observed(table, "temp")[0].rows["used"] == 213
    assert observed(table[:213].assign(station="Total"), "temp")[0].rows["used"] == 213


def test_a_field_that_comes_twice():
    result, said = observed(CASES / "column_twice.csv", "temp")
    assert (-109.1, 36.9, 19.66) in points(result)
    assert codes(said) == ["column_twice"]
    result, said = observed(CASES / "column_twice.csv", "temp_2")
    assert (-109.1, 36.9, 4.66) in points(result)
    assert not said.warnings


def test_a_first_station_is_no_header():
    result, _ = observed(CASES / "no_header_with_names.csv", "field_4", x_field="field_2", y_field="field_3")
    assert result.rows["used"] == 6
    assert "Alder" in result.station_names


@pytest.mark.parametrize(
    "header", ["town,1990,2000", "town,1,2", "period,101,307", "town,2020-01-01,2020-02-01"]
)
def test_names_may_be_numbers(tmp_path, header):
    assert list(open_table(written(tmp_path, f"{header}\nA,1.5,2\nB,3,4.5\n")).columns) == header.split(",")


def test_the_rows_of_a_logger_below_its_names(tmp_path):
    rows = [["lon", "lat", "v"], ["degrees_west", "degrees_north", "[mm]"], [None, None, "Tot"], [3.5, 40, 2]]
    text = "\n".join(",".join(str(cell or "") for cell in row) for row in rows)
    for path in (written(tmp_path, text), workbook(tmp_path / "a.xlsx", sheet=rows)):
        result, _ = observed(path)
        assert (points(result), result.units, result.rows["read"]) == ([(-3.5, 40, 2)], "mm", 1)


def test_fixed_widths():
    result, said = observed(CASES / "fixed_width.txt", "height")
    assert (10.1, 52.6, 35) in points(result)
    assert (result.rows["read"], result.rows["used"], said.warnings) == (5, 5, [])
    assert open_table(CASES / "fixed_width.txt").row_numbers.tolist() == [3, 4, 5, 6, 7]


FIXED = {
    "blanks": """A title
name              lon     lat   other     v
Bad Au           7.40   50.30           1.5
Neu Sankt Veit  10.10   52.60     7.0   2.5
Deich            8.60   53.40     8.0
""",
    "names that are out of line": """id lon lat v name state
-- --- --- - ---- -----
001     7.40   50.30   1.5 Bad Au           Hessen
002    10.10   52.60   2.5 Bad Ems          Bayern
""",
    "names of several words": """Station name    lon (deg)   lat (deg)     v
Au                   7.40       50.30   1.5
Neu Sankt Veit      10.10       52.60   2.5
""",
}


@pytest.mark.parametrize("form", FIXED)
def test_other_fixed_widths(tmp_path, form):
    assert points(observed(written(tmp_path, FIXED[form], "a.txt"))[0]) == [
        (7.4, 50.3, 1.5),
        (10.1, 52.6, 2.5),
    ]


def test_columns_out_of_line_are_refused(tmp_path):
    with pytest.raises(InputError, match="Row 3 .* fewer cells"):
        observed(written(tmp_path, "x  y  z  v\n1  2  3  4\n100.5 2.25 4\n"))


def test_gslib(tmp_path):
    result, _ = observed(CASES / "gslib.dat", "zinc")
    assert (result.rows["used"], points(result)[0]) == (6, (10, 10, 1.2))
    path = written(tmp_path, "Title\n3 10 10 1\nXlocation\nYlocation\nv    ppm\n1 2 3\n4 5 6\n", "a.gslib")
    result, _ = observed(path)
    assert (points(result), result.units) == ([(1, 2, 3), (4, 5, 6)], "ppm")


def test_another_code_page():
    path = CASES / "other_code_pages.csv"
    with pytest.raises(InputError, match="set ENCODING"):
        observed(path, "температура")
    result, _ = observed(path, "температура", encoding="cp1251")
    assert (37, 55, 10) in points(result)
    with pytest.raises(InputError, match="Line 1 .* not written in utf-8"):
        observed(path, encoding="UTF8")
    with pytest.raises(InputError, match="no known encoding"):
        observed(path, encoding="zip")


def test_a_workbook_that_counts_from_1904():
    result, _ = observed(CASES / "dates_1904.xlsx", "temp", time_field="date")
    assert [band.name for band in result.bands] == ["2020-03-10", "2020-03-11"]


def test_both_orders_of_dates():
    path = CASES / "mixed_date_orders.csv"
    with pytest.raises(InputError, match=r"Both orders occur.*16-01-2023” \(row 6\).*07-18-2023” \(row 14\)"):
        observed(path, "level", time_field="date")
    assert "mixed_date_orders" in codes(observed(path, "level", time_field="date", date_order="dayfirst")[1])


def test_fields_called_yyyy_mm_dd_hh(tmp_path):
    result, _ = observed(CASES / "yyyy_mm_dd_fields.csv", "temp", time_field="hh")
    assert [band.name for band in result.bands] == ["2021-06-01T06:00:00", "2021-06-02T06:00:00"]
    path = written(tmp_path, "YYYY MM DD hh mm x y v\n2021.0 06 01 6.0 05 1 2 3\n")
    assert observed(path, time_field="mm")[0].bands[0].name == "2021-06-01T06:05:00"


def test_flags_that_mean_good():
    path = CASES / "valid_flag.csv"
    with pytest.raises(InputError, match="flags are: N, V.*GOOD_FLAGS"):
        observed(path, "no2", flag_field="valid")
    result, _ = observed(path, "no2", flag_field="valid", good_flags="v")
    assert (result.rows["used"], result.rows["first_rows"]) == (7, {"flagged": [4]})
    table = pd.DataFrame({"x": range(5), "y": 0, "v": range(5), "ok": [1, 1, 0, None, 2]})
    assert codes(observed(table, flag_field="ok")[1]) == ["mostly_flagged"]
    assert observed(table, flag_field="ok", good_flags="1; blank")[0].bands[0].values.tolist() == [0, 1, 3]


@pytest.mark.parametrize("time_field", [None, "date"])
def test_ids_that_are_lists(time_field):
    table = pd.DataFrame({"id": [[1], [2, 3]], "x": [0, 1], "y": 0, "v": [4, 5], "date": "2020-01-01"})
    assert observed(table, time_field=time_field)[0].station_names.tolist() == ["[1]", "[2, 3]"]
