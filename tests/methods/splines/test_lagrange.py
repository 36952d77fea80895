"""Complex Lagrange, against García Galarse's errors and the plain polynomial."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import qmc

import isofield
from support.data import reference, wavy
from support.surfaces import franke, log_error, sampled

CORRECTIONS = ("none", "linear", "quadratic", "optimal")


def fit(*arrays, **options):
    return isofield.fit(*arrays, method="lagrange", **options)


@pytest.mark.parametrize(
    "row", list(reference("published_errors").itertuples()), ids=lambda row: f"{row.function}-{row.n}"
)
def test_published_errors(row):
    surface = fit(*sampled(row.function, row.n), neighbours=0, correction="quadratic")
    assert log_error(row.function, surface) == pytest.approx(row.complex_lagrange, abs=0.03)


def test_without_correction_it_is_the_complex_polynomial():
    x, y, values = wavy(6)
    plain = np.polyval(np.linalg.solve(np.vander((x + 1j * y) / 1000), values), 0.4 + 0.7j).real
    assert fit(x, y, values, neighbours=0, correction="none").predict(400, 700).values == pytest.approx(plain)


def test_each_freer_correction_is_flatter():
    x, y, values = wavy(9)
    across, up = np.linspace(x.min(), x.max(), 300), np.linspace(y.min(), y.max(), 300)
    maps = [
        fit(x, y, values, neighbours=0, correction=name).predict(across, up[:, None]).values
        for name in CORRECTIONS
    ]
    energies = [np.square(np.gradient(cells, up, across)).sum() for cells in maps]
    assert (np.diff(energies) < 0).all()


@pytest.mark.parametrize("correction", CORRECTIONS)
@pytest.mark.parametrize(("count", "neighbours"), [(8, 0), (60, 6)])
def test_it_is_exact_at_the_stations(correction, count, neighbours):
    x, y, values = wavy(count)
    assert_allclose(
        fit(x, y, values, neighbours=neighbours, correction=correction).predict(x, y).values,
        values,
        atol=1e-9,
    )


def test_the_global_form_warns_that_it_oscillates():
    surface = fit(*sampled(1, 7), neighbours=0, correction="optimal")
    assert log_error(1, surface) == pytest.approx(4.0, abs=0.05)
    assert "oscillates" in surface.warnings[0]


def test_the_local_form_converges_on_franke_s_function():
    assert log_error(1, fit(*sampled(1, 7))) == pytest.approx(-1.85, abs=0.05)
    x, y = qmc.Halton(2, scramble=False).random(200).T
    assert log_error(1, fit(x, y, franke(x, y))) == pytest.approx(-2.1, abs=0.05)


def test_the_local_form_has_no_steps():
    surface = fit(*wavy(60))
    coarse, fine = (
        np.abs(np.diff(surface.predict(np.linspace(0, 1000, n), 500).values)).max() for n in (2001, 20001)
    )
    assert fine < coarse / 5
