"""`isofield.fit`, as a script meets it."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import isofield


def test_rows_keep_their_order_through_blanks_and_twins():
    surface = isofield.fit([9, 0, 0, 1, 5], [0, 0, 0, 0, 0], [7, 1, 3, 4, np.nan], method="nearest")
    assert_allclose(surface.leave_one_out().values, [4, 4, 4, 2, np.nan])
    assert "left out" in surface.warnings[0]


def test_a_code_for_no_reading_is_left_out_with_a_word():
    x, y, values = [0, 1, 0, 1, 0.5], [0, 0, 1, 1, 0.5], [10, 10, 10, 10, -9999]
    surface = isofield.fit(x, y, values, "idw")
    assert surface.predict(0.4, 0.4).values == 10
    assert "left out: 1" in surface.warnings[0]
    assert isofield.fit(x, y, values, "idw", missing_values="none").predict(0.5, 0.5).values == -9999


def test_predictions_take_the_shape_of_their_points():
    surface = isofield.fit([0, 1, 0], [0, 0, 1], [0, 1, 10], method="trend", degree=1)
    assert_allclose(
        surface.predict([[0, 1, np.nan]], [[0], [1]]).values, [[0, 1, np.nan], [10, 11, np.nan]], atol=1e-12
    )
    assert surface.predict([], []).values.shape == (0,)
    assert surface.predict(0, 0, std_error=True).std_error is None
    assert_allclose(surface.render(isofield.Grid(0, 2, 1, 2, 2)).values, [[15.5, 16.5], [5.5, 6.5]])


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: isofield.fit([0, 1], [0], [1, 2], "idw"), "same length"),
        (lambda: isofield.fit([], [], [], "idw"), "no point"),
        (lambda: isofield.fit([0, 1], [0, 1], ["a", "b"], "idw"), "must be numbers"),
        (lambda: isofield.fit([0, 1], [0, 1], [1, 2], "krigging"), "ordinarykriging"),
        (lambda: isofield.fit([0, 1], [0, 1], [1, 2], "idw", sigma=3), "no option SIGMA"),
        (lambda: isofield.fit([0, 1], [0, 1], [1, 2], "idw", weights=[1, 2]), "no weights"),
        (lambda: isofield.fit([0, 0], [1, 1], [1, 2], "idw", duplicates="refuse"), "DUPLICATES"),
        (lambda: isofield.fit([0, 1], [0, 1], [1, 2], "idw", covariates=[3, 4]).predict(0, 0), "covariates"),
        (lambda: isofield.Grid(0, 0, -1, 5, 5), "cell size"),
    ],
)
def test_a_mistake_raises_input_error(mistake, words):
    with pytest.raises(isofield.InputError, match=words):
        mistake()
