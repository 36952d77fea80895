"""What every declared method promises, with its default options, with numba and without."""

import pickle
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

import isofield
from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.samples import Samples, Sites, Tile
from isofield.algorithms.catalog import METHODS
from isofield.algorithms.catalog.declaration import Space
from isofield.algorithms.methods.rendering import render_tiled
from isofield.algorithms.methods.surface import Surface
from isofield.algorithms.numerics import accelerator
from support.data import wavy
from support.fitting import fit_method

GRID = Grid(-20.3, 1010.7, 11.0, 97, 93)
PROBES = np.random.default_rng(5).uniform(50, 950, (40, 2))

pytestmark = [pytest.mark.parametrize("name", METHODS), pytest.mark.usefixtures("form")]


def stations(name):
    if name == "precipitation":
        x, y, values = wavy(70, seed=3)
        return x, y, np.maximum(values, 0)
    if METHODS[name].space is not Space.LATTICE:
        return wavy(70, seed=3)
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(0, 1000, 9), np.linspace(0, 1000, 8)))
    return x, y, np.sin(x / 290) + np.cos(y / 330)


def needed(name):
    return {parameter.id: 0.2 for parameter in METHODS[name].parameters if parameter.required}


def fitted(name):
    return _fitted(name, accelerator.available())


@cache
def _fitted(name, compiled):
    x, y, values = stations(name)
    return fit_method(name, Samples(np.column_stack([x, y]), values), needed(name))


def at_probes(surface):
    return surface.predict(Sites(PROBES)).values


def test_row_order_and_thread_count_change_nothing(name):
    x, y, values = stations(name)
    order = np.random.default_rng(1).permutation(len(x))
    one = isofield.fit(x, y, values, method=name, threads=1, **needed(name))
    other = isofield.fit(x[order], y[order], values[order], method=name, threads=3, **needed(name))
    assert_allclose(one.render(GRID).values, other.render(GRID).values, atol=1e-9)
    assert_allclose(one.leave_one_out().values[order], other.leave_one_out().values, atol=1e-9)


@pytest.mark.parametrize("tile_size", [512, 40])
def test_any_tiling_renders_the_exact_formula(name, tile_size):
    surface = fitted(name)
    exact = surface.predict(Sites(cell_centres(GRID)), std_error=True)
    rendered = render_tiled(surface, Tile(GRID), True, tile_size)
    tolerance = 1e-4 * np.ptp(surface.observed)
    assert np.isfinite(exact.values).mean() > 0.7
    assert_allclose(rendered.values.ravel(), exact.values, rtol=0, atol=tolerance)
    assert (exact.std_error is not None) == surface.traits.has_std_error
    if surface.traits.has_std_error:
        assert METHODS[name].has_std_error
        assert_allclose(rendered.std_error.ravel(), exact.std_error, rtol=0, atol=tolerance)


def test_a_shifted_origin_changes_nothing(name):
    surface, shift = fitted(name), np.array([612_345.0, 9_876_543.0])
    moved = fit_method(name, Samples(surface.samples.points + shift, surface.samples.values), needed(name))
    tolerance = 1e-4 * np.ptp(surface.observed)
    assert_allclose(moved.predict(Sites(PROBES + shift)).values, at_probes(surface), rtol=0, atol=tolerance)


@pytest.mark.parametrize("constant", [0.0, 1013.25])
def test_constant_data_give_a_constant_map(name, constant):
    x, y, _ = stations(name)
    surface = fit_method(name, Samples(np.column_stack([x, y]), np.full(len(x), constant)), needed(name))
    values = render_tiled(surface, Tile(GRID)).values
    assert np.isfinite(values).mean() > 0.7
    assert_allclose(values[np.isfinite(values)], surface.observed[0], rtol=1e-7, atol=1e-9)


def test_leave_one_out_equals_really_refitting(name):
    if (METHODS[name].inner or METHODS[name]).fit.startswith("methods.auto"):
        pytest.skip(
            "a blend's weights are learnt without a fold, not one station; tests/methods/auto checks that"
        )
    surface = fitted(name)
    rows = np.arange(0, len(surface.samples), 5)
    quick, slow = surface.leave_one_out(rows), Surface.leave_one_out(surface, rows)
    assert_allclose(quick.values, slow.values, rtol=0, atol=1e-6)
    if surface.traits.has_std_error:
        assert_allclose(quick.std_error, slow.std_error, rtol=0, atol=1e-6)


def test_reported_parameters_repeat_the_fit(name):
    surface = fitted(name)
    again = fit_method(name, surface.samples, surface.summary.parameters)
    assert set(surface.summary.tuned) <= set(surface.summary.parameters)
    assert again.summary.tuned == ()
    assert_allclose(at_probes(again), at_probes(surface), atol=1e-8)


def test_new_values_equal_refitting_and_act_linearly_where_claimed(name):
    surface = fitted(name)
    own = surface.samples.values
    other = np.random.default_rng(2).normal(size=len(own))
    other = np.abs(other) if name == "precipitation" else other
    swapped = at_probes(surface.with_values(other))
    assert_allclose(swapped, at_probes(surface.refit(surface.samples.with_values(other))), atol=1e-7)
    if surface.traits.linear:
        halfway = at_probes(surface.with_values((own + other) / 2))
        assert_allclose(halfway, (at_probes(surface) + swapped) / 2, atol=1e-6)


def test_a_surface_survives_pickling(name):
    surface = fitted(name)
    assert_allclose(at_probes(pickle.loads(pickle.dumps(surface))), at_probes(surface), atol=1e-12)
