"""Degenerate point sets thrown at every method: a finite, plausible map or an InputError."""

import numpy as np
import pandas as pd
import pytest

import isofield
from isofield.algorithms.catalog import METHODS
from support.maps import make_map

SHAPES = {
    "scatter": lambda random, n: random.uniform(0, 1000, (n, 2)),
    "diagonal": lambda random, n: random.uniform(0, 1000, (n, 1)) * (1, 0.5),
    "row": lambda random, n: random.uniform(0, 1000, (n, 1)) * (1, 0),
    "circle": lambda random, n: 500 * np.exp(2j * np.pi * np.arange(n) / n)[:, None].view(float),
    "lattice": lambda random, n: 250.0 * np.column_stack(np.divmod(np.arange(n), 4)),
    "twins": lambda random, n: (
        random.uniform(0, 1000, (n, 2))[np.arange(n) // 2] + random.uniform(0, 1e-3, (n, 2))
    ),
    "clumps": lambda random, n: random.normal(0, 2, (n, 2)) + 1000 * random.integers(0, 2, (n, 2)),
}
VALUES = (
    lambda random, n: random.normal(size=n),
    lambda random, n: np.where(random.random(n) < 0.7, 0, random.exponential(20, n)),
    lambda random, n: 1013 + random.integers(0, 3, n),
    lambda random, n: 1e-9 * random.lognormal(0, 2, n),
    lambda random, n: 1e9 * random.random(n),
)


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_plausible_map_or_a_refusal(tmp_path, name, shape):
    random = np.random.default_rng([*name.encode(), *shape.encode()])
    for count in (random.integers(2, 6), random.integers(8, 30)):
        points = SHAPES[shape](random, count) + random.choice([1e3, 5e6])
        values = VALUES[random.integers(len(VALUES))](random, count)
        table = pd.DataFrame({"x": points[:, 0], "y": points[:, 1], "value": values})
        needed = {p.id: float(np.mean(values)) for p in METHODS[name].parameters if p.required}
        try:
            made = make_map(tmp_path, table, name, cell_size=40, **needed)
        except isofield.InputError:
            assert shape != "scatter" or count < 6 or "lattice" in METHODS[name].fit
            continue
        cells = made.values[~np.isnan(made.values)]
        low, high = (0, 1) if needed else (values.min(), values.max())
        margin = high - low + 1e-6 * abs(high)
        assert cells.size
        assert np.isfinite(cells).all()
        if cells.min() < low - margin or cells.max() > high + margin:
            assert made.says("warnings", "leaves the range")
