"""Where the tests' data are."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"
CASES = DATA / "cases"
SAMPLE = ROOT / "resources" / "sample"
# Real data sets that are not ours to distribute.
EXTERNAL = Path(os.environ.get("ISOFIELD_DATA", ROOT.parent / "shared" / "data"))


def unavailable(reason):
    """Skip the test, or in CI fail it: nobody reads a green run's log, so a skip there would go unseen."""
    __tracebackhide__ = True  # So that the summary names the test, not this line.
    (pytest.fail if os.environ.get("CI", "").lower() in ("true", "1") else pytest.skip)(reason)


def external(name):
    """The path of an external data file."""
    __tracebackhide__ = True
    if not (EXTERNAL / name).exists():
        unavailable(f"{name} is not distributed with the project; set ISOFIELD_DATA to its folder")
    return EXTERNAL / name


def reference(name):
    """A table of results from gstat or a publication."""
    return pd.read_csv(DATA / "reference" / f"{name}.csv", float_precision="round_trip")


def meuse():
    """The meuse table, with `value` the log of zinc, as in gstat's results."""
    table = pd.read_csv(DATA / "meuse.csv", float_precision="round_trip")
    return table.assign(value=np.log(table.zinc))


def wavy(count, seed=0, noise=0.1):
    """x, y and values of a smooth field with noise, at random points on a 1000 × 1000 square."""
    random = np.random.default_rng(seed)
    x, y = random.uniform(0, 1000, (2, count))
    return x, y, np.sin(x / 90) + np.cos(y / 130) + random.normal(0, noise, count)
