"""What every method still promises inside each wrapper, and inside several."""

import pickle
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

from isofield.algorithms.base.grid import Grid, cell_centres
from isofield.algorithms.base.layers import Layers
from isofield.algorithms.base.samples import Samples, Sites, Tile
from isofield.algorithms.base.sources import Layer, Role
from isofield.algorithms.catalog import METHODS
from isofield.algorithms.catalog.declaration import Handles, Space
from isofield.algorithms.methods.rendering import render_tiled
from isofield.algorithms.methods.surface import Surface
from isofield.algorithms.validation.scores import residuals
from support.data import wavy
from support.fitting import fit_method

GRID = Grid(101.3, 903.7, 40.0, 19, 17)
HEIGHT, BACKGROUND = Layer("height", Role.HEIGHT), Layer("forecast", Role.BACKGROUND)
FIELDS = {HEIGHT: lambda x, y: np.cos(x / 170) * y / 10, BACKGROUND: lambda x, y: 3 + np.sin(x / 300)}
# The layers and the parameters of each.
WRAPPINGS = {
    "trend": ((HEIGHT,), {}),
    "lapse rate": ((HEIGHT,), {"LAPSE_RATE": -0.01}),
    "background": ((BACKGROUND,), {"BACKGROUND_MODE": "difference"}),
    "ratio": ((BACKGROUND,), {"BACKGROUND_MODE": "ratio"}),
    "drift": ((BACKGROUND,), {"BACKGROUND_MODE": "drift"}),
    "log": ((), {"TRANSFORM": "log"}),
    "direction": ((), {"TRANSFORM": "direction"}),
    "bounds": ((), {"MINIMUM": 3.0, "MAXIMUM": 5.0}),
    "log over a background": ((BACKGROUND,), {"TRANSFORM": "log", "BACKGROUND_MODE": "difference"}),
    "all": ((HEIGHT, BACKGROUND), {"TRANSFORM": "sqrt", "MINIMUM": 3.0, "BACKGROUND_MODE": "difference"}),
}
# These wrappers have no more to do with the inner method than "background" and "trend" have.
ON_A_FEW = {"ratio": ("idw", "ordinarykriging"), "drift": ("idw", "universalkriging", "indicatorkriging")}
NOT_OF_RANKS = ("lapse rate", "direction", "background", "log over a background", "all")
CASES = [
    (name, wrapping)
    for name, method in METHODS.items()
    for wrapping in WRAPPINGS
    if method.handles is not Handles.RANKS or wrapping not in NOT_OF_RANKS
    if (name, wrapping) != ("precipitation", "direction")
    if name in ON_A_FEW.get(wrapping, METHODS)
]

pytestmark = pytest.mark.parametrize(("name", "wrapping"), CASES)


def sites(points, wrapping):
    layers = WRAPPINGS[wrapping][0]
    return Sites(points, Layers(layers, tuple(FIELDS[layer](*points.T) for layer in layers)))


@cache
def fitted(name, wrapping):
    x, y, values = wavy(30, seed=3)
    if METHODS[name].space is Space.LATTICE:
        x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(0, 1000, 6), np.linspace(0, 1000, 5)))
        values = np.sin(x / 290) + np.cos(y / 330)
    values = (values + 4) * (20 if wrapping == "direction" else 1)
    stations = sites(np.column_stack([x, y]), wrapping)
    needed = {parameter.id: 4.0 for parameter in METHODS[name].parameters if parameter.required}
    samples = Samples(stations.points, values, stations.layers)
    return fit_method(name, samples, {**needed, **WRAPPINGS[wrapping][1]})


def assert_close(surface, found, expected, share):
    assert np.array_equal(np.isnan(found), np.isnan(expected))
    gaps = residuals(expected, found, surface.traits.quantity)
    assert np.nanmax(np.abs(gaps), initial=0) <= share * np.ptp(surface.observed)


def test_values_are_equal_with_and_without_the_standard_error(name, wrapping):
    surface, cells = fitted(name, wrapping), sites(cell_centres(GRID), wrapping)
    alone, with_error = surface.predict(cells), surface.predict(cells, std_error=True)
    assert np.isfinite(alone.values).mean() > 0.6
    assert_close(surface, alone.values, with_error.values, 1e-9)
    assert (with_error.std_error is not None) == surface.traits.has_std_error == METHODS[name].has_std_error
    assert (with_error.variance_deficit is not None) == surface.traits.unbiased


def test_tiles_render_the_exact_formula_after_pickling(name, wrapping):
    surface, cells = fitted(name, wrapping), sites(cell_centres(GRID), wrapping)
    tile = Tile(GRID, cells.layers.map(lambda values: values.reshape(GRID.shape)))
    rendered = render_tiled(pickle.loads(pickle.dumps(surface)), tile, size=10)
    assert_close(surface, rendered.values.ravel(), surface.predict(cells).values, 1e-4)


def test_leave_one_out_equals_really_refitting(name, wrapping):
    surface, rows = fitted(name, wrapping), np.array([7, 14])
    # A blend's weights are learnt without a fold, and not without one station.
    share = 0.5 if (METHODS[name].inner or METHODS[name]).fit.startswith("methods.auto") else 1e-6
    assert_close(
        surface, surface.leave_one_out(rows).values, Surface.leave_one_out(surface, rows).values, share
    )


def test_new_values_equal_refitting_and_act_linearly_where_claimed(name, wrapping):
    surface, cells = fitted(name, wrapping), sites(cell_centres(GRID)[::9], wrapping)
    own = surface.samples.values
    other = own[::-1].copy()
    swapped = surface.with_values(other).predict(cells).values
    assert_close(
        surface, swapped, surface.refit(surface.samples.with_values(other)).predict(cells).values, 1e-6
    )
    if surface.traits.linear:
        halfway = surface.with_values((own + other) / 2).predict(cells).values
        assert_allclose(halfway, (surface.predict(cells).values + swapped) / 2, atol=1e-6)
