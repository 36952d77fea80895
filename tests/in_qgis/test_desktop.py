"""The zip in a clean profile, in the real desktop on a virtual screen. It leaves screenshots behind."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from support.profiles import Profile

# Without these the desktop goes online for news, fonts and plugin updates.
OFFLINE = """[core]
httpsfeedqgisorg\\disabled=true
[fonts]
downloadMissingFonts=false
[plugin-manager]
automatically-check-for-updates=false"""
RASTER, POINTS = "singlebandpseudocolor", "RuleRenderer"


@pytest.fixture(scope="module")
def findings(tmp_path_factory):
    if shutil.which("xvfb-run") is None:
        pytest.skip("the desktop test needs xvfb-run")
    folder = tmp_path_factory.mktemp("desktop")
    profile = Profile(folder / "profile")
    profile.install_zip()
    assert profile.qgis_process("plugins", "enable", "isofield").returncode == 0
    profile.add_settings(OFFLINE)
    script = Path(__file__).with_name("desktop_user.py")
    # `timeout` goes inside, so that a QGIS that hangs ends, and xvfb-run takes its screen down.
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24", "timeout", "300"]
    done = subprocess.run(
        [*screen, "qgis", "--nologo", "--noversioncheck", "--code", script],
        cwd=folder,
        env={**profile.environment, "QT_QPA_PLATFORM": "xcb"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    findings = json.loads((folder / "findings.json").read_text())
    assert "error" not in findings, findings["error"]
    assert Path(findings["source"]).resolve().is_relative_to(profile.plugins.resolve())
    return findings


def test_the_menu_loads_the_sample(findings):
    assert len(findings["sample"]) == 4


def test_two_runs_from_the_dialog_load_styled_layers(findings):
    assert findings["first"] == {"tmean_mam · Barnes analysis": RASTER}
    name = "tmax_mam · Barnes analysis"
    assert findings["second"] == {name: RASTER, f"{name}: residuals": POINTS}


def test_the_value_field_does_not_read_as_optional(findings):
    assert {"Value field", "Mask [optional]"} <= set(findings["labels"])


def test_a_batch_loads_styled_layers(findings):
    assert findings["batch"] == {
        "tmin_mam · Barnes analysis – batch0": RASTER,
        "tmax_mam · Barnes analysis – batch1": RASTER,
    }


def test_dialogs_offer_tables_as_well_as_points(findings):
    for names in findings["offered"]:
        assert {"Colorado monthly readings", "Colorado stations"} <= set(names)


def test_fields_are_picked_from_the_second_table_in_order(findings):
    assert findings["ticked"] == [["lat", "elev"], ["elev"], "station"]
    assert findings["designer"] == "HEIGHT_FIELD"


def test_a_series_loads_ready_to_play_and_so_does_its_file_later(findings):
    assert findings["series"] == {"tmax · Barnes analysis": RASTER}
    assert findings["second frame"] == [["1988-02-01", "1988-03-01"]] * 2


def test_the_dialog_keeps_tiny_huge_and_empty_numbers(findings):
    assert findings["numbers"] == {"NUGGET": 2.5e-9, "PSILL": 1.2e9, "MINIMUM": None}


def test_the_menu_opens_the_variogram_editor(findings):
    assert "Variogram editor" in findings["editor"]


def test_unloading_leaves_nothing_and_reloading_works(findings):
    assert all(findings["loaded"].values())
    assert not any(findings["unloaded"].values()), findings["unloaded"]
    assert findings["reloaded"] == findings["loaded"]
    assert 0.5 < findings["rmse"] < 1.1
