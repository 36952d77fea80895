"""The test of a reading against its neighbours: it names slips, and spares nature."""

from collections import Counter
from functools import cache

import numpy as np
import pytest

from isofield.algorithms.base.samples import Samples
from isofield.algorithms.plausibility.codes import unlisted_codes
from isofield.algorithms.plausibility.verdicts import Grade, judge, judge_extremes
from support.data import wavy
from support.real_fields import dates_of, real_fields, samples_of, with_slips

# Ten times a shower is just another shower, so slips in daily and hourly rain are counted apart.
SHOWERS = ("catalonia", "valparaiso", "radolan")


@cache
def fields():
    return list(real_fields())


def smooth(count=200):
    x, y, values = wavy(count)
    return Samples(np.column_stack([x, y]), 15 + values)


def test_untouched_real_fields_pass():
    assert np.mean([judge(samples).wrong.any() for _, samples in fields()]) < 0.05


def test_planted_slips_are_named_and_no_bystander_is():
    random = np.random.default_rng(0)
    planted, named, wrong = Counter(), Counter(), Counter()
    for name, samples in fields() * 2:
        spoilt, slips = with_slips(samples, random)
        verdicts = judge(spoilt)
        wrong["bystander"] += np.delete(verdicts.wrong, list(slips)).any()
        for row, kind in slips.items():
            group = f"{kind} in showers" if name.startswith(SHOWERS) else "others"
            planted[group] += 1
            named[group] += verdicts.grade[row] != Grade.GOOD
            wrong[group] += verdicts.wrong[row]
    assert named["others"] >= 0.9 * planted["others"]
    assert wrong["others"] >= 0.85 * planted["others"]
    assert wrong["code in showers"] == planted["code in showers"] > 0
    assert wrong["sign in showers"] >= 0.6 * planted["sign in showers"]
    assert wrong["bystander"] < 0.05 * len(fields())


@pytest.mark.parametrize("heights", [False, True])
@pytest.mark.parametrize(("name", "date"), [("catalonia", "2016-10-12"), ("croatia", "2008-01-05")])
def test_a_flood_and_an_inversion_are_at_most_suspect(name, date, heights):
    by_date, field = dates_of(name)
    assert not judge(samples_of(by_date[date], field, heights)).wrong.any()


def test_slips_side_by_side_do_not_hide_each_other():
    samples = smooth()
    rows = np.argsort(np.hypot(*(samples.points - 500).T))[:3]
    values = samples.values.copy()
    values[rows] *= [10, 10, -1]
    verdicts = judge(samples.with_values(values))
    assert set(np.flatnonzero(verdicts.wrong)) == set(rows)
    assert verdicts.estimate[rows] == pytest.approx(samples.values[rows], abs=0.7)
    assert np.sign(verdicts.score[rows]).tolist() == [1, 1, -1]


def test_a_peak_that_shows_at_its_neighbours_is_not_wrong():
    samples = smooth()
    distance = np.hypot(*(samples.points - samples.points[0]).T)
    peak = 135 * np.exp(-1.5 * distance / np.sort(distance)[1])
    verdicts = judge(samples.with_values(samples.values + peak))
    assert verdicts.grade[0] == Grade.SUSPECT
    assert not verdicts.wrong.any()


def test_among_very_many_readings_slips_and_codes_are_still_found():
    samples = smooth(30_000)
    values = samples.values.copy()
    values[[5, 6]] *= [10, -1]
    values[100:9000] = 32700
    found = np.flatnonzero(judge_extremes(samples.with_values(values)).wrong)
    assert found.tolist() == [5, 6, *range(100, 9000)]


@pytest.mark.parametrize(
    ("added", "codes"),
    [
        ([32700, 32700], [32700]),
        ([32700, 32766, 9999, -888], [-888, 9999, 32700, 32766]),
        ([220.9], []),
        ([95, 95], []),
    ],
)
def test_codes_are_told_from_heavy_rain(added, codes):
    assert unlisted_codes(np.array([0, 0, 0, 1.2, 6.6, 12.8, 26.7, 47.4, *added])).tolist() == codes
