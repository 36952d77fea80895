"""The recipe for a variogram model in docs/notes/developing.md works as it is written."""

import re

import numpy as np
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist

from isofield.algorithms.base.samples import Sites
from isofield.algorithms.catalog import variogram_models
from support.data import ROOT, wavy
from support.fitting import fit_method, samples_at


def test_a_model_defined_in_one_place_is_fitted_and_kriged(monkeypatch):
    page = (ROOT / "docs" / "notes" / "developing.md").read_text(encoding="utf-8")
    monkeypatch.setitem(variogram_models.MODELS, "cauchy", None)
    exec(re.search(r"```py\n(def _cauchy.*?)```", page, re.DOTALL)[1], dict(vars(variogram_models)))
    x, y, values = wavy(50)
    points = np.column_stack([x, y])
    surface = fit_method(
        "ordinarykriging", samples_at(points[:40], values[:40]), {"MODEL": "cauchy", "RATIO": 1.0}
    )
    model = surface.variogram
    covariances = model.psill / (1 + (cdist(points[:40], points) / model.range) ** 2)
    bordered = np.block(
        [[covariances[:, :40] + model.nugget * np.eye(40), np.ones((40, 1))], [np.ones(40), 0]]
    )
    weights = np.linalg.solve(bordered, np.vstack([covariances[:, 40:], np.ones(10)]))[:40]
    assert_allclose(surface.predict(Sites(points[40:])).values, values[:40] @ weights, atol=1e-5)
