"""The sidecars and the model that a user of release 0.1.0 stored, in the real qgis_process."""

import pytest

from support.maps import read_sidecar
from support.released import RELEASE, assert_holds, assert_same_raster, copy_release, grid_of, keys


def replay(profile, folder, name):
    """The stored sidecar, and the one that running it writes."""
    copy_release(folder)
    path = RELEASE / f"{name}.cv.json"
    old = read_sidecar(path)
    done = profile.qgis_process("run", old["algorithm"], "-", stdin=path.read_text("utf-8"), cwd=folder)
    assert done.returncode == 0, done.stderr
    return old, read_sidecar(folder / path.name)


def test_a_sidecar_with_every_parameter_given_repeats_its_run(profile, tmp_path):
    old, new = replay(profile, tmp_path, "kriging")
    assert keys(old) - keys(new) == set()
    assert_holds(new["validation"], old["validation"])
    for name in ("kriging.tif", "kriging_error.tif"):
        assert_same_raster(tmp_path / name, name)


@pytest.mark.parametrize("name", ["barnes", "variogram"])
def test_a_sidecar_that_left_parameters_to_the_data_still_runs(profile, tmp_path, name):
    old, new = replay(profile, tmp_path, name)
    assert keys(old) - keys(new) == set()
    assert (tmp_path / old["inputs"]["OUTPUT"]).exists()


def test_the_model_runs(profile, tmp_path):
    copy_release(tmp_path, "model.model3")
    outputs = [f"{name}={tmp_path / name}.tif" for name in ("given", "given_error", "fitted")]
    done = profile.qgis_process(
        "run", "model.model3", "--", "stations=stations.csv", "dem=dem.tif", *outputs, cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr
    assert_same_raster(tmp_path / "given.tif", "kriging.tif")
    assert_same_raster(tmp_path / "given_error.tif", "kriging_error.tif")
    # The last step takes its grid from one earlier step, and its whole variogram from another.
    assert grid_of(tmp_path / "fitted.tif") == grid_of(RELEASE / "kriging.tif")
    assert set(read_sidecar(tmp_path / "fitted.cv.json")["bands"][0]["tuned"]) <= {"NEIGHBOURS"}
