"""Each report is one self-contained page that holds what it should, with users' text as text."""

import base64
import os
import shlex
from html.parser import HTMLParser

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import isofield
from support.data import wavy

HOSTILE = "<b>$\\x$</b>"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.pictures, self.texts = set(), {}, []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = "\n".join(self.texts)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "img":
            kind, data = dict(attributes)["src"].split(",")
            assert (kind, base64.b64decode(data)[1:4]) == ("data:image/png;base64", b"PNG")
            self.pictures[dict(attributes)["alt"]] = data

    def handle_data(self, text):
        self.texts.append(text)


@pytest.fixture
def records():
    x, y, values = wavy(12)
    names = [HOSTILE, *"ABCDEFGHIJK"]
    noise = np.random.default_rng(0).normal(0, 0.1, (30, 12))
    noise[14, 0], noise[20:23, 1] = 40, np.nan
    days = [
        {
            "station": names,
            "x": x,
            "y": y,
            "date": f"2020-01-{day + 1:02}",
            HOSTILE: values + np.sin(day / 3) + noise[day],
        }
        for day in range(30)
    ]
    return pd.concat(map(pd.DataFrame, days))


def report(folder, algorithm, table, output, **options):
    table.to_csv(folder / "my stations.csv", index=False)
    paths = {"input": folder / "my stations.csv", "output": folder / output, "report": folder / "report.html"}
    result = isofield.run(algorithm, field=HOSTILE, **paths, **options)
    page = Page(folder / "report.html")
    assert not page.tags & {"b", "script", "link", "a"}
    assert all(text in page.text for text in result.warnings)
    line = next(text for text in page.texts if text.startswith("qgis_process"))
    command = [word.strip('"') for word in shlex.split(line, posix=os.name != "nt")]
    assert {f"isofield:{algorithm}", f"INPUT={paths['input']}", f"FIELD={HOSTILE}"} <= set(command)
    assert f"- < {result.sidecar}" in page.text
    assert "What became of each row" in page.text
    return result, page


def test_a_kriged_map(tmp_path, records):
    day = records[records.date == "2020-01-15"]
    result, page = report(
        tmp_path, "ordinarykriging", day, "map.tif", output_error=tmp_path / "error.tif", cell_size=50
    )
    assert {"The map", "Its standard error", "A map of the residuals", "The variogram"} < set(page.pictures)
    assert f"{result.rmse:.4g}" in page.texts
    assert HOSTILE in page.texts


def test_a_series_of_analyses(tmp_path, records):
    _, page = report(tmp_path, "barnes", records, "map.tif", time_field="date", cell_size=100, passes=2)
    assert {"The score of each band", "How the passes converge"} < set(page.pictures)


def test_a_map_of_probability_says_of_what(tmp_path, records):
    _, page = report(tmp_path, "indicatorkriging", records[:12], "map.tif", threshold=0.25, cell_size=100)
    assert "exceeds 0.25" in page.text


def test_a_run_on_data_in_memory_is_not_said_to_be_repeatable(tmp_path, records):
    paths = {"output": tmp_path / "map.tif", "report": tmp_path / "report.html"}
    isofield.interpolate(records[:12], HOSTILE, method="nearest", cell_size=100, **paths)
    text = Page(paths["report"]).text
    assert "was in no file" in text
    assert ".cv.json" not in text


def test_a_map_without_validation(tmp_path, records):
    _, page = report(tmp_path, "nearest", records[:12], "map.tif", validation="none", cell_size=100)
    assert list(page.pictures) == ["The map"]


@pytest.mark.parametrize(
    ("algorithm", "options", "picture", "words"),
    [
        (
            "checkstations",
            {"time_field": "date"},
            "The series of the stations most affected",
            "2020-01-15",
        ),
        ("checkstations", {}, "A map of the flagged stations", "readings are flagged"),
        ("fillgaps", {"time_field": "date"}, "The series of the stations most affected", "3 filled"),
        ("compare", {"methods": "idw,nearest"}, "The RMSE of each method", "nearest"),
        ("suggestsites", {}, "A map of the stations and the suggested sites", "Fall in variance"),
        ("variogram", {}, "The variogram", "held out (one at a time)"),
    ],
)
def test_the_other_algorithms(tmp_path, records, algorithm, options, picture, words):
    _, page = report(
        tmp_path, algorithm, records if "time_field" in options else records[:12], "out.csv", **options
    )
    assert picture in page.pictures
    assert words in page.text


def test_a_series_opens_with_a_verdict_and_shows_several_dates(tmp_path, records):
    area = tmp_path / "area.gpkg"
    hull = shapely.MultiPoint(records[["x", "y"]].to_numpy()).convex_hull
    geopandas.GeoSeries([hull], crs="EPSG:32613").to_file(area)
    result, page = report(
        tmp_path,
        "idw",
        records,
        "map.tif",
        time_field="date",
        units="<mm>",
        mask=area,
        source_crs="EPSG:32613",
    )
    verdict = next(text for text in page.texts if "typically off by" in text)
    assert f"off by {result.map_rmse:.3g} <mm>," in verdict
    assert page.texts.index(verdict) < page.texts.index("What to do next")
    assert "“Automatic interpolation” is often more accurate" in page.text
    assert f"The series: 6 of its {records.date.nunique()} maps" in page.pictures
