"""`compare`: the same folds, honest tuning, and no winner out of noise."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.stats import ttest_rel

import isofield
from isofield.algorithms.base.samples import Samples
from isofield.algorithms.methods.surface import Split
from isofield.algorithms.validation.comparison import Entry, rank
from isofield.algorithms.validation.contest import make_contest
from support.data import wavy
from support.maps import read_sidecar


def stations(count, seed=0):
    return pd.DataFrame(dict(zip(("x", "y", "value"), wavy(count, seed))))


def compare(folder, table, **options):
    result = isofield.run("compare", input=table, field="value", output=folder / "ranking.csv", **options)
    assert read_sidecar(result.sidecar)["bands"][0]["validation"]["rmse"] == result.rmse
    return result, pd.read_csv(result.output, index_col="method")


def test_the_winner_s_score_is_that_of_tuning_afresh_in_each_fold(tmp_path):
    result, ranking = compare(tmp_path, stations(60), methods="nearest,idw", folds=4)
    assert list(ranking.index) == ["idw", "nearest", "mean"]
    tested = pd.read_csv(tmp_path / "ranking.cv.csv")
    for fold, test in tested.groupby("fold"):
        train = tested[tested.fold != fold]
        fresh = isofield.fit(train.x, train.y, train.observed, "idw")
        assert_allclose(test.predicted, fresh.predict(test.x, test.y).values, atol=1e-9)
    assert (result.winner, result.rmse) == ("idw", pytest.approx(np.sqrt((tested.residual**2).mean())))
    assert ranking.rmse["mean"] == pytest.approx(ranking.rmse_of_mean["idw"])
    assert (ranking.beats_mean["idw"], ranking.worse_than_winner["mean"]) == (1, 1)


def test_methods_are_scored_on_the_stations_that_all_predict(tmp_path):
    _, ranking = compare(tmp_path, stations(50), methods=["delaunay", "nearest"])
    assert ranking.share_predicted["nearest"] == 1 > ranking.share_predicted["delaunay"]
    assert (ranking.n == round(50 * ranking.share_predicted["delaunay"])).all()


def test_a_method_that_fails_is_listed_with_its_reason(tmp_path):
    result, ranking = compare(tmp_path, stations(20).assign(y=5.0), methods="delaunay idw")
    assert result.winner == "idw"
    assert "line" in ranking.reason["delaunay"]
    assert np.isnan(ranking["rank"]["delaunay"])


@pytest.mark.parametrize(
    ("options", "words"),
    [({"transform": "log"}, "negative"), ({"minimum": 5, "maximum": 1}, "below MAXIMUM")],
)
def test_when_every_method_fails_the_reason_is_given_once(tmp_path, options, words):
    with pytest.raises(isofield.InputError, match=words) as refusal:
        compare(tmp_path, stations(20), methods="nearest idw", **options)
    assert str(refusal.value).count(words) == 1


def test_on_pure_noise_nothing_beats_the_mean(tmp_path):
    noise = stations(60).assign(value=np.random.default_rng(3).normal(size=60))
    result, ranking = compare(tmp_path, noise, folds=5)
    assert ranking["rank"].count() >= 15
    assert not ranking.beats_mean.any()
    assert any("convincingly" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("count", "share", "seed"), [(30, 0.1, 8), (30, 0.1, 10), (60, 0.05, 6), (60, 0.05, 10)]
)
def test_on_noise_that_is_mostly_zero_nothing_beats_the_mean(tmp_path, count, share, seed):
    random = np.random.default_rng(seed)
    values = ((random.random(count) < share) * random.lognormal(0, 1, count)).round(1)
    values[0] = 1
    x, y = random.uniform(0, 1000, (2, count))
    noise = pd.DataFrame({"x": x, "y": y, "value": values})
    result, _ = compare(tmp_path, noise, methods="nearest idw delaunay", folds=5)
    assert "no_skill" in result.summary["warning_codes"]


def test_rain_in_one_part_of_the_area_does_beat_the_mean(tmp_path):
    rain = stations(150).assign(value=lambda rows: np.maximum(rows.value - 0.4, 0))
    assert compare(tmp_path, rain, methods="nearest idw", folds=5)[1].beats_mean["idw"] == 1


def test_p_values_are_scipy_s_times_the_number_of_comparisons():
    random = np.random.default_rng(0)
    observed, good, poor = np.zeros(200), random.normal(0, 1, 200), random.normal(0, 1.25, 200)
    entries = {"poor": Entry(poor, 0), "good": Entry(good, 0)}
    halves = [Split(np.arange(100, 200), np.arange(100)), Split(np.arange(100), np.arange(100, 200))]
    samples = Samples(random.random((200, 2)), observed)
    rows = rank(entries, [make_contest(samples, np.arange(200), halves, for_the_map=False)], "value")
    assert rows[1]["p_value"] == pytest.approx(2 * ttest_rel(poor**2, good**2, alternative="greater").pvalue)


def test_a_series_is_compared_on_some_of_its_dates(tmp_path):
    days = [
        stations(30).assign(date=f"2020-01-{day:02}", value=lambda t, day=day: t.value + day)
        for day in range(1, 21)
    ]
    result, ranking = compare(
        tmp_path, pd.concat(days), time_field="date", methods="nearest", validation="block"
    )
    assert ranking.n["nearest"] == 30 * pd.read_csv(tmp_path / "ranking.cv.csv").band.nunique() > 30
    assert any("these dates" in text for text in result.summary["notes"])
