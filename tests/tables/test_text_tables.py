"""Text tables as people save them give the clean table's points, or a message that names the cause."""

import csv
import io
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.tables import row_limit
from isofield.algorithms.tables.opening import open_table
from support.data import DATA, ROOT, external
from support.tables import observed, points, written

CLEAN = "name,lon,lat,v\nCañar,-78.5,-2.25,10.5\nLoja,-79.125,-4,-3\nNorte,-77,1.5,1012.75\n"
POINTS = [(-79.125, -4, -3), (-78.5, -2.25, 10.5), (-77, 1.5, 1012.75)]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
FORMS = {
    "semicolons and decimal commas": EUROPEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "aligned with spaces": "# " + CLEAN.replace(",", "   ").replace("\n", "\n  "),
    "R's write.table": 'lon lat v\n"1" -78.5 -2.25 10.5\n"2" -79.125 -4 -3\n"3" -77 1.5 1012.75\n',
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "a title": "Maxima, July 2020\nSource: INAMHI\n\n" + CLEAN,
    "a padded title": "Maxima;;;\n;;;\n" + EUROPEAN + ";;;\n",
    "a title as wide as the table": "Maxima,July,2020,draft\n" + CLEAN,
    "a declared separator": "sep=;\n" + EUROPEAN,
    "blank rows": CLEAN.replace("\n", "\n\n  \n"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "trailing separators below the names": CLEAN.replace("5\n", "5,,\n"),
    "spaces and capitals": CLEAN.replace("lon,lat,v", " Longitud (°) , LAT_DD , V ").replace(",", " , "),
    "quoted decimal commas": '"' + EUROPEAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "thousands marks": EUROPEAN.replace("1012", "1.012"),
    "thousands spaces": EUROPEAN.replace("1012", "1\u202f012"),
    "a true minus sign": CLEAN.replace("-", "−"),
    "full-width digits": CLEAN.replace("10.5", "１０．５"),
    "a row of units": CLEAN.replace("v\n", "v\n,deg,deg,°C\n"),
    "repeated names": CLEAN + CLEAN.splitlines()[0],
    "a total": CLEAN + "Total,-234.625,-4.75,1020.25\n",
    "a NUL": CLEAN.replace("Loja", "Loja\0"),
    "pandas' index": ",lon,lat,v\nNorte,-78.5,-2.25,10.5\n1,-79.125,-4,-3\n2,-77,1.5,1012.75\n",
    "degrees and minutes": "x;y;v\n78°30'W;2°15'S;10,5\n79° 7' 30\" O;S 4;-3\n-77:00:00;1 30 0 N;1012,75\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_table_gives_the_clean_points(tmp_path, form):
    result, _ = observed(written(tmp_path, FORMS[form]))
    assert points(result) == POINTS
    assert result.crs == "EPSG:4326"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings(tmp_path, encoding):
    result, _ = observed(written(tmp_path, CLEAN, "año 2020.csv", encoding))
    assert points(result) == POINTS
    assert "Cañar" in result.station_names


def test_row_numbers_are_lines_of_the_file(tmp_path):
    table = open_table(written(tmp_path, 'Title\n\nx,y,remark\n1,2,"two\nlines"\n\n3,4,\n'))
    assert table.row_numbers.tolist() == [4, 7]
    assert table.columns["remark"].tolist() == ["two\nlines", None]


def test_a_table_without_names_has_numbered_fields(tmp_path):
    path = written(tmp_path, "1 2 3\n4 5 6\n", "points.xyz")
    assert points(observed(path, "field_3", x_field="field_1", y_field="field_2")[0]) == [
        (1, 2, 3),
        (4, 5, 6),
    ]


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ('x,y,v\n0.5,0,"1,234"\n1,0,"2,500"\n', 1234, 1.234),
        ("x;y;v\n0;0;1,234\n1;0;2,500\n", 1234, 1.234),
        ("x;y;v\n0,5;0;1.234\n1;0;2.500\n", 1.234, 1234),
    ],
)
def test_an_ambiguous_mark_is_refused_until_it_is_settled(tmp_path, text, point, comma):
    path = written(tmp_path, text)
    with pytest.raises(InputError, match=r"1.234” in field v, row 2, is ambiguous.*DECIMAL"):
        observed(path)
    assert observed(path, decimal="point")[0].bands[0].values[0] == point
    assert observed(path, decimal="comma")[0].bands[0].values[0] == comma


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("x;y;v\n0;0;1,234\n1;0;2,5\n", 1.234),
        ("x;y;v\n0,5;0;1,234\n1;0;2,500\n", 1.234),
        ("x;y;v\n0,5;0;1.234\n1;0;850\n", 1234),
        ('x,y,v\n0,0,"1,234"\n1,0,"1,234,567"\n', 1234),
        ("x;y;v\n0;0;1.234\n1;0;2.500\n", 1.234),
    ],
)
def test_the_table_settles_a_mark(tmp_path, text, first):
    assert observed(written(tmp_path, text))[0].bands[0].values[0] == first


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("x,y,v\n", "has no rows"),
        ("x,y,v\n1,2,3\n4,5,6\n1,2,3,5\n", "Row 4 .* more cells"),
        ("x,y,v\n" + "1,2,3\n" * 400 + "1,5,2,5,3,5\n", "Row 402 .* more cells"),
        ("x y z v\n1 2 3 4\n1 2 4\n5 6 7 NA\n", "Row 3 .* fewer cells"),
        ('x,y,v\n1,2,3\n1,"2,3\n4,5,6\n', "quotation mark"),
        ("a,b,v\n1,2,3\n", "X_FIELD and Y_FIELD .*a, b, v"),
        ("x,y,w\n1,2,3\n", "no such field.*x, y, w"),
        ("x,y,v (max),v (min)\n1,2,3,4\n", "could be any"),
        ("x,y,v,w\n1,2,dry,3\n", "holds no numbers.*x, y, w"),
        ("x,y,v\n1,2,\n3,4,NA\n", "No row .*no reading: 2"),
        ("x,y,v\nhere,there,1\n", "no position .*here"),
        ("lon,lat,v\n40,-105,1\n", "these are not degrees.*swapped"),
        ("lon,lat,v\n40 N,5 W,1\n", "other axis"),
        ("PK\x03\x04", "not a text file"),
        ("\n\x00\x00", "table.csv"),
    ],
)
def test_refusals_name_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        observed(written(tmp_path, text))


def test_a_stray_quotation_mark_that_swallows_rows_is_reported(tmp_path):
    _, said = observed(written(tmp_path, 'x,y,v,name\n1,1,1,"A\n2,2,2,B\n3,3,3,C"\n4,4,4,D\n'))
    assert "stray quotation mark" in said.warnings[0]


def test_odd_cells_far_down_a_file(tmp_path):
    rows = "".join(f"{row},0,{row}.5\n" for row in range(130_000))
    result, _ = observed(written(tmp_path, f'x,y,v\n{rows}-1,0,"2,25"\n-2,0,broken\n'))
    assert points(result)[:2] == [(-1, 0, 2.25), (0, 0, 0.5)]
    assert result.rows["first_rows"] == {"not_a_number": [130_003]}


def test_the_row_limit(tmp_path, monkeypatch):
    assert row_limit.MAX_ROWS > 10_000_000
    monkeypatch.setattr(row_limit, "MAX_ROWS", 100)
    with pytest.raises(InputError, match="more than 100 rows"):
        open_table(written(tmp_path, "x,y,v\n" + "1,2,3\n" * 500))


def test_guarded_text_reads_back(tmp_path):
    result, _ = observed(written(tmp_path, "station,x,y,'=v\n'=1+1,0,0,1\n'tis,1,0,2\n"), "=v")
    assert result.station_names.tolist() == ["'tis", "=1+1"]


def test_chimborazo():
    path = external("chimborazo_stations.csv")
    with pytest.raises(InputError, match="these are not degrees"):
        observed(path, "Altura (m)")
    result, _ = observed(path, "altura", source_crs="EPSG:32717")
    assert result.rows["used"] == 11
    assert (706262.4, 9755579, 330.95) in points(result)


def test_a_csv_is_read_without_geopandas():
    script = (
        "import sys, conftest; from support.tables import observed;"
        f"observed({str(DATA / 'colorado_train.csv')!r}, 'value'); print('geopandas' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "tests", capture_output=True, text=True)
    assert run.stdout.strip() == "False", run.stderr


NUMBERS = st.floats(-900, 1e7).filter(lambda number: len(repr(number).partition(".")[2]) != 3)


@settings(max_examples=60)
@given(
    rows=st.lists(
        st.tuples(st.text("abé ,;\"'|", max_size=6), NUMBERS, NUMBERS, st.none() | NUMBERS),
        min_size=1,
        max_size=8,
        unique_by=lambda row: (round(row[1], 2), round(row[2], 2)),
    ).filter(lambda rows: rows[0][3] is not None),
    separator=st.sampled_from(",;\t|"),
    mark=st.sampled_from(".,"),
    blank=st.sampled_from(["", "NA", "s/d", "-", "#N/A", " "]),
    title=st.sampled_from(["", "Report\n", "Rain, 2020; draft\n\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_generated_tables_read_back_exactly(tmp_path, rows, separator, mark, blank, title, encoding):
    text = io.StringIO()
    cells = [
        [name] + [blank if n is None else repr(n).replace(".", mark) for n in rest] for name, *rest in rows
    ]
    csv.writer(text, delimiter=separator).writerows([["remark", "X", "Y", "v"], *cells])
    result, _ = observed(written(tmp_path, title + text.getvalue(), encoding=encoding))
    assert sorted(points(result)) == sorted(row[1:] for row in rows if row[3] is not None)
    assert result.rows["read"] == len(rows)


SCRAPS = [
    *',,,;;\t\n\n\n"  -.',
    "1",
    "20",
    "3.5",
    "1,234",
    "NA",
    "x",
    "v",
    "1e999",
    "2020-01-02",
    "4°N",
    "\0",
    "#",
]


@settings(max_examples=150)
@given(
    names=st.sampled_from(
        ["x,y,v\n1,2,3\n", "lon;lat;v;date\n1;2;3;2020\n", "x y v\n", "id,x,y,v,date\n", ""]
    ),
    scraps=st.lists(st.sampled_from(SCRAPS), max_size=40),
    timed=st.booleans(),
)
def test_any_text_is_accounted_for_or_refused(tmp_path, names, scraps, timed):
    try:
        result, _ = observed(
            written(tmp_path, names + "".join(scraps)),
            time_field="date" if timed and "date" in names else None,
        )
    except InputError:
        return
    rows = result.rows
    assert rows["read"] == rows["used"] + sum(rows["dropped"].values()) + rows["merged"]
    assert rows["used"] == sum(abs(value) < 1e300 for band in result.bands for value in band.values)
