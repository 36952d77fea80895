"""The colours and the legend that a variable gets."""

import numpy as np
import pytest

from isofield.algorithms.base.outcome import OutputStyle
from isofield.algorithms.pipelines.colouring import coloured, ramp_for
from isofield.algorithms.presentation.styles.colours import swatches


@pytest.mark.parametrize(
    ("name", "units", "algorithm", "ramp"),
    [
        ("tmean_mam", None, "idw", "temperature"),
        ("Temperatura máxima", None, "idw", "temperature"),
        ("value", "°C", "idw", "temperature"),
        ("value", None, "temperature", "temperature"),
        ("ppt", None, "idw", "rain"),
        ("value", "mm/day", "idw", "rain"),
        ("value", None, "precipitation", "rain"),
        ("tmax_anomaly", "°C", "temperature", "anomaly"),
        ("rain_anom", "mm", "idw", "wetness"),
        ("grain_size", "mm", "idw", "values"),
        ("attempts", None, "idw", "values"),
    ],
)
def test_the_ramp_follows_the_job_the_units_or_the_name(name, units, algorithm, ramp):
    assert ramp_for(name, units, algorithm) == ramp


def legend(ramp, readings, units=None):
    readings = np.array(readings, float)
    look = OutputStyle("", "values", readings.min(), readings.max(), units=units)
    return swatches(coloured(look, ramp, readings))


def labels(*arguments):
    return [swatch.label for swatch in legend(*arguments)]


def test_breaks_are_round_and_have_units():
    assert labels("temperature", [-3.7, 1, 8.2], "°C") == [f"{value} °C" for value in range(-4, 11, 2)]
    assert labels("values", [1008.3, 1011.4])[:2] == ["1008", "1008.5"]


def test_anomalies_are_white_at_zero():
    assert {swatch.label: swatch.colour for swatch in legend("anomaly", [-0.4, 2.7])}["0"] == "#f7f7f7"


def test_only_dry_cells_are_clear():
    assert [swatch.label for swatch in legend("rain", [0, 3, 640], "mm") if swatch.is_clear] == ["≤ 0.1 mm"]
    assert not any(swatch.is_clear for swatch in legend("rain", [310, 500, 900]))
    assert labels("rain", [0, 0]) == ["≤ 0.1", "> 0.1"]


def test_skewed_values_are_spread_over_classes():
    readings = np.random.default_rng(0).lognormal(3, 1.3, 300)
    uppers = [swatch.value for swatch in legend("values", readings)]
    assert np.bincount(np.searchsorted(uppers, readings)).max() < 0.35 * len(readings)
