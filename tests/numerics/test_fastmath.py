import numpy as np
import pytest
from numpy.testing import assert_allclose

from isofield.algorithms.numerics.fastmath import fast_exp, fast_log
from isofield.algorithms.numerics.jit import jit


def exp_and_log(x, positive, out):
    for i in range(len(x)):
        out[0, i], out[1, i] = fast_exp(x[i]), fast_log(positive[i])


@pytest.mark.parametrize("fast", [False, True])
def test_they_agree_with_numpy_even_where_sums_may_be_reordered(fast):
    x = np.concatenate([np.linspace(-708, 709, 20_001), np.linspace(-1, 1, 2001)])
    out = np.empty((2, len(x)))
    kernel = jit(exp_and_log, fast=fast)
    kernel(x, np.exp(x), out)
    assert_allclose(out, [np.exp(x), np.log(np.exp(x))], rtol=2e-15)


def test_the_ends_of_their_ranges():
    assert fast_exp(-np.inf) == fast_exp(-800.0) == 0
    assert fast_exp(0.0) == 1
    assert np.isnan(fast_exp(np.nan))
    assert 0 * fast_log(0.0) == fast_log(1.0) == 0
