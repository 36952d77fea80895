"""The real qgis_process, with the plugin found through a profile."""

import json
import os
import pty
import shutil
import signal
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from support.processing_runs import BOUNDARY, DEM, GRID, STATIONS, UTM, assert_map_of, cells, station_rows


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_sidecar_repeats_the_run_from_another_folder_and_a_mistake_touches_nothing(profile, tmp_path):
    folder = tmp_path / "año 1"
    folder.mkdir()
    for path in (STATIONS, DEM, BOUNDARY):
        shutil.copy(path, folder)
    results = profile.run(
        "barnes",
        cwd=folder,
        INPUT="colorado_stations.csv",
        FIELD="tmean_mam",
        COVARIATES="colorado_dem.tif",
        COVARIATE_FIELDS="elev",
        MASK="colorado_boundary.geojson",
        CELL_SIZE=5000,
        VALIDATION="kfold",
        OUTPUT="spring.tif",
    )
    assert 0.5 < results["RMSE"] < 1.1
    first, call = cells(results), Path(results["SIDECAR"]).read_text(encoding="utf-8")

    (folder / "spring.tif").unlink()
    again = profile.qgis_process("run", "isofield:barnes", "-", stdin=call, cwd=tmp_path)
    assert again.returncode == 0, again.stderr
    np.testing.assert_array_equal(cells(results), first)

    before = contents(folder)
    mistaken = json.dumps({"inputs": {**json.loads(call)["inputs"], "FIELD": "tmeen"}})
    refused = profile.qgis_process("run", "isofield:barnes", "-", stdin=mistaken)
    assert refused.returncode != 0
    assert "tmeen" in refused.stderr
    assert "Traceback" not in refused.stderr
    assert contents(folder) == before


def test_a_messy_table_gives_the_clean_map_and_absent_scores_are_null(profile, tmp_path):
    table = pd.DataFrame(station_rows(), columns=["Easting ", " NORTHING", "Máxima"])
    text = "Red de estaciones\n\n" + table.to_csv(sep=";", decimal=",", index=False) + "500100;4300100;NA\n"
    (tmp_path / "messy.csv").write_text(text, encoding="utf-16")
    options = {"FIELD": "máxima", "SOURCE_CRS": UTM, "SIGMA": 150, "PASSES": 1, "VALIDATION": "none", **GRID}
    results = profile.run("barnes", INPUT=tmp_path / "messy.csv", OUTPUT=tmp_path / "map.tif", **options)
    assert_map_of(results, station_rows())
    assert results["RMSE"] is None


def test_a_sidecars_layer_options_and_the_example_models_are_understood(profile, tmp_path):
    pd.DataFrame(station_rows(), columns=["x", "y", "value"]).to_csv(tmp_path / "stations.csv", index=False)
    source = {"source": str(tmp_path / "stations.csv"), "filter": "$id > 5", "limit": 20}
    inputs = {"INPUT": source, "FIELD": "value", "SOURCE_CRS": UTM, "SIGMA": 150, "PASSES": 1, **GRID}
    call = json.dumps({"inputs": {**inputs, "OUTPUT": str(tmp_path / "map.tif")}})
    done = profile.qgis_process("run", "isofield:barnes", "-", stdin=call)
    assert done.returncode == 0, done.stderr
    assert_map_of(json.loads(done.stdout)["results"], station_rows()[5:25])

    described = json.loads(profile.qgis_process("--json", "help", "isofield:temperaturecontours").stdout)
    assert set(described["outputs"]) == {"temperature", "contours"}


@pytest.mark.parametrize("compiling", [False, True])
def test_ctrl_c_cancels(profile, tmp_path, compiling):
    cold = {"NUMBA_CACHE_DIR": str(tmp_path / "empty")} if compiling else {}
    # Lines of the log which show that the core is at work.
    sign = b"Compiling" if compiling else b"376 read"
    pairs = [
        f"INPUT={STATIONS}",
        "FIELD=elev",
        "SIGMA=50000",
        "CELL_SIZE=25",
        f"OUTPUT={tmp_path / 'huge.tif'}",
    ]
    command = ["qgis_process", "run", "isofield:barnes", "--", *pairs]
    # A terminal, since a pipe would hold the log back.
    screen, terminal = pty.openpty()
    environment = {**profile.environment, **cold}
    with open(screen, "rb") as log:
        run = subprocess.Popen(command, env=environment, stdout=terminal, stderr=subprocess.PIPE)
        os.close(terminal)
        next(line for line in log if sign in line)
        run.send_signal(signal.SIGINT)
        errors = run.communicate(timeout=120)[1]
    assert run.returncode == 1
    assert b"Cancelled" in errors
    assert not list(tmp_path.glob("huge*"))
