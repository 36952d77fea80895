"""`aggregate` as its dialog calls it, with both outputs asked for."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsRasterLayer

from support.processing_runs import cells, run
from support.stacks import FIELDS, write_stack

pytestmark = pytest.mark.usefixtures("project")


def test_a_raster_layer_gives_the_raster_alone(tmp_path):
    months = pd.date_range("2020", periods=12, freq="MS").astype(str).tolist()
    layer = QgsRasterLayer(str(write_stack(tmp_path / "rain.tif", months)))
    outputs = dict.fromkeys(["OUTPUT", "OUTPUT_RASTER"], "TEMPORARY_OUTPUT")
    results = run("aggregate", INPUT_RASTER=layer, PERIOD="year", STATISTIC="sum", **outputs)
    assert_allclose(cells(results, "OUTPUT_RASTER"), np.sum(FIELDS[:12], axis=0), rtol=1e-6)
    assert results["OUTPUT"] is None
