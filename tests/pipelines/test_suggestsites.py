"""`suggestsites`: gains against real kriging, and the designs against their formulas."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.siting.greedy import choose_sites
from isofield.algorithms.variogram.model import Variogram
from support.data import SAMPLE, wavy
from support.maps import read_sidecar

RING = shapely.Point(500, 500).buffer(500).difference(shapely.Point(500, 500).buffer(200))


def suggest(folder, **options):
    result = isofield.run("suggestsites", output=folder / "sites.gpkg", **options)
    read_sidecar(result.sidecar)
    return result, gpd.read_file(result.output)


@pytest.mark.parametrize("model", ["exponential", "linear"])
def test_each_site_is_the_best_that_real_kriging_finds(model):
    random = np.random.default_rng(0)
    stations, candidates = random.uniform(0, 1000, (8, 2)), random.uniform(0, 1000, (25, 2))

    def mean_variance(points):
        options = {"model": model, "nugget": 0.2, "psill": 1, "range": 300, "filter_nugget": True}
        surface = isofield.fit(*points.T, np.arange(len(points)), "ordinarykriging", **options)
        return np.mean(surface.predict(*candidates.T, std_error=True).std_error ** 2) + 0.2

    chosen, variances = choose_sites(Variogram(model, 0.2, 1.0, 300.0), stations, candidates, 2)
    assert variances[0] == pytest.approx(mean_variance(stations))
    for step in range(2):
        network = np.vstack([stations, candidates[chosen[:step]]])
        trials = {
            site: mean_variance(np.vstack([network, candidates[site]]))
            for site in range(25)
            if site not in chosen[:step]
        }
        assert (chosen[step], variances[step + 1]) == (
            min(trials, key=trials.get),
            pytest.approx(min(trials.values())),
        )


@pytest.mark.parametrize("field", ["value", None])
def test_sites_go_inside_the_mask_where_stations_are_lacking(tmp_path, field):
    table = pd.DataFrame(dict(zip(("x", "y", "value"), wavy(120)))).query("x < 550")
    result, sites = suggest(tmp_path, input=table, field=field, mask=RING, count=3)
    assert list(sites["rank"]) == [1, 2, 3]
    assert sites.within(RING).all()
    assert (sites.geometry.x > 600).all()
    assert sites.gain.sum() == pytest.approx(result.variance_before - result.variance_after)
    assert sites.gain.min() > 0


@pytest.mark.parametrize(
    ("design", "count", "x"),
    [
        ("regular", 9, [150, 450, 750] * 3),
        ("chebyshev", 9, list(450 + 450 * np.polynomial.chebyshev.chebpts1(3)) * 3),
        ("halton", 4, [450, 225, 675, 112.5]),
    ],
)
def test_designs_follow_their_formulas(tmp_path, design, count, x):
    _, sites = suggest(tmp_path, extent=(0, 0, 900, 900), design=design, count=count)
    assert_allclose(sites.geometry.x, x)


@pytest.mark.parametrize("design", ["regular", "chebyshev", "halton"])
@pytest.mark.parametrize("count", [1, 7, 40])
def test_a_design_has_just_that_many_sites_inside_the_mask(tmp_path, design, count):
    _, sites = suggest(tmp_path, mask=RING, design=design, count=count)
    assert len(sites.drop_duplicates("geometry")) == count
    assert sites.within(RING).all()


def test_a_mask_in_degrees_gives_projected_sites(tmp_path):
    _, sites = suggest(tmp_path, mask=next(SAMPLE.glob("colorado_boundary.*")), count=12)
    assert sites.crs.is_projected
    assert sites.to_crs(4326).within(shapely.box(-109.05, 37, -102.05, 41)).all()


@pytest.mark.parametrize(
    ("options", "words"), [({}, "MASK"), ({"mask": RING, "design": "variance"}, "INPUT")]
)
def test_refusals(tmp_path, options, words):
    with pytest.raises(isofield.InputError, match=words):
        suggest(tmp_path, **options)
