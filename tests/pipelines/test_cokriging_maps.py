"""`cokriging` from tables to maps."""

import numpy as np
import pandas as pd
import pytest
import rasterio
from numpy.testing import assert_allclose
from pyproj import Transformer

import isofield
from support.data import meuse
from support.maps import make_map
from support.textbook_cokriging import cokrige

ALL = meuse()[["x", "y", "zinc", "lead", "dist"]]
FEW = ALL[::4]
RD = {"source_crs": "EPSG:28992", "cell_size": 200}


def cokriged(folder, source=FEW, fields=("lead",), **options):
    return make_map(folder, source, "cokriging", "zinc", secondary_fields=list(fields), **RD, **options)


def test_a_log_map_and_its_error_follow_from_the_sidecar(tmp_path):
    outputs = {"output_error": tmp_path / "error.tif", "report": tmp_path / "report.html"}
    made = cokriged(tmp_path, fields=("lead", "dist"), secondary=ALL, transform="log", **outputs)
    assert made.says("notes", "can't take the values of “dist”")
    place = np.array([rasterio.transform.xy(made.transform, 9, 7)])
    measured = [rows[["x", "y"]].to_numpy(float) for rows in (FEW, ALL, ALL)]
    values = [np.log(FEW.zinc), np.log(ALL.lead), ALL.dist]
    level, variance, deficit = cokrige(made.band["coregionalisation"]["structures"], measured, values, place)
    mean = np.exp(level + deficit / 2)[0]
    assert_allclose(made.values[9, 7], mean, rtol=1e-5)
    with rasterio.open(outputs["output_error"]) as error:
        assert_allclose(error.read([1])[0, 9, 7], mean * np.sqrt(np.expm1(variance[0])), rtol=1e-5)
    assert made.sidecar["map_validation"]["rmse"] > 0
    assert "Second variable" in outputs["report"].read_text(encoding="utf-8")


def test_lead_at_every_point_halves_the_error_of_zinc(tmp_path):
    gappy, errors = ALL.assign(zinc=FEW.zinc), []
    for method, own in (("cokriging", {"secondary_fields": ["lead"]}), ("ordinarykriging", {})):
        path = tmp_path / f"{method}.csv"
        isofield.interpolate(gappy, "zinc", method, transform="log", predict_at=ALL, predictions=path, **own)
        errors.append(np.std(pd.read_csv(path).eval("predicted - zinc")))
    assert errors[0] < 0.5 * errors[1]


def test_a_second_table_in_degrees_gives_the_same_map(tmp_path):
    lon, lat = Transformer.from_crs(28992, 4326, always_xy=True).transform(ALL.x, ALL.y)
    in_degrees = pd.DataFrame({"lon": lon, "lat": lat, "lead": ALL.lead})
    maps = [cokriged(tmp_path, secondary=table).values for table in (ALL, in_degrees)]
    assert_allclose(*maps, atol=2.0)


def test_second_variables_that_cannot_help_are_named(tmp_path):
    made = cokriged(tmp_path, ALL[::2].assign(noise=np.random.default_rng(1).normal(size=78)), ["noise"])
    assert "secondary_unrelated" in made.sidecar["warning_codes"]
    assert made.says("notes", "measured only where FIELD was")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"fields": ["zinc"]}, "both FIELD and"),
        ({"fields": ["gold"]}, "SECONDARY_FIELDS"),
        ({"secondary": ALL.assign(lead=3)}, "readings that vary"),
        ({"secondary": ALL.assign(lead=np.nan)}, "readings that vary"),
        ({"secondary": ALL.assign(x=ALL.x + 50_000)}, "far from the stations"),
    ],
)
def test_what_cannot_be_cokriged_is_refused(tmp_path, options, words):
    with pytest.raises(isofield.InputError, match=words):
        cokriged(tmp_path, **options)
