import math

import numpy as np
import pytest

from isofield.algorithms.numerics.search import minimise_log


@pytest.mark.parametrize("best", [1.0, 1.3, 7.0, 55.0, 100.0])
def test_it_finds_the_minimum_to_half_a_rung(best):
    found = minimise_log(lambda x: 1 + math.log(x / best) ** 2, 1, 100)
    assert abs(math.log(found.argument / best)) <= math.log(100) / 128
    assert found.cost == 1 + math.log(found.argument / best) ** 2


def test_round_off_does_not_move_the_result():
    random = np.random.default_rng(0)
    found = {minimise_log(lambda x: 1 + random.normal(0, 1e-12), 1, 16, prefer=2).argument for _ in range(20)}
    assert list(found) == [pytest.approx(2)]


def test_useless_arguments_are_avoided():
    assert minimise_log(lambda x: math.nan if x < 3.99 else x, 1, 16).argument == pytest.approx(4)
    assert minimise_log(lambda x: math.inf, 1, 16) == (pytest.approx(4), math.inf)
