"""All files appear together or not at all."""

import errno
import os
import socket
import sys

import pytest

from isofield.algorithms.base.errors import Cancelled, InputError
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.io.staging import Staging
from isofield.algorithms.io.workspace import Workspace, clear_leftovers
from support.limits import run_script

NAMES = ("año 1.tif", "año 1.cv.json", "año 1.cv.csv")
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX processes and links")


def contents(folder):
    return {path.name: path.is_file() and path.read_text() for path in folder.iterdir()}


def stage(staging, folder, text, names=NAMES):
    for name in names:
        staging.path_for(str(folder / name)).write_text(text)


@pytest.fixture
def earlier(tmp_path):
    for name in NAMES:
        (tmp_path / name).write_text("old")
    return dict.fromkeys(NAMES, "old")


def test_files_appear_only_at_the_commit_and_stale_companions_go(tmp_path, earlier):
    for name in (
        "año 1.tif.aux.xml",
        "año 1.tif.ovr",
        "año 1.tif.msk",
        "año 1.qml",
        "p.qix",
        "other.tif.ovr",
    ):
        (tmp_path / name).write_text("stale")
    with Staging([]) as staging:
        stage(staging, tmp_path, "new", (*NAMES, "p.shp"))
        staging.path_for(tmp_path / "p.shp").with_suffix(".dbf").write_text("new")
        staging.remove(tmp_path / "año 1.qml")
        assert earlier.items() <= contents(tmp_path).items()
        staging.commit()
    assert contents(tmp_path) == {
        **dict.fromkeys((*NAMES, "p.shp", "p.dbf"), "new"),
        "other.tif.ovr": "stale",
    }


def test_cancel_leaves_no_trace_not_even_a_folder(tmp_path, earlier):
    with monitored(Monitor(1)) as monitor, Staging([]) as staging:
        stage(staging, tmp_path, "new")
        stage(staging, tmp_path / "a" / "b", "new")
        monitor.cancel.set()
        with pytest.raises(Cancelled):
            staging.commit()
    assert contents(tmp_path) == earlier


def test_missing_folders_are_made(tmp_path):
    with Staging([]) as staging:
        stage(staging, tmp_path / "a" / "b", "new")
        staging.commit()
    assert contents(tmp_path / "a" / "b") == dict.fromkeys(NAMES, "new")


@pytest.mark.parametrize("failing", range(6))
def test_a_locked_file_undoes_the_commit(tmp_path, earlier, monkeypatch, failing):
    replace, moves = os.replace, iter(range(99))

    def locked(source, destination):
        if next(moves) == failing:
            raise PermissionError(errno.EACCES, "The file is in use")
        replace(source, destination)

    monkeypatch.setattr(os, "replace", locked)
    with Staging([]) as staging:
        stage(staging, tmp_path, "new")
        with pytest.raises(InputError, match="año 1.*open in another program"):
            staging.commit()
    assert contents(tmp_path) == earlier


KILLED = f"""
from isofield.algorithms.io.staging import Staging
for fatal in range(6):
    if os.fork() == 0:
        replace, moves = os.replace, iter(range(99))
        os.replace = lambda *paths: os.kill(os.getpid(), 9) if next(moves) == fatal else replace(*paths)
        with Staging([]) as staging:
            for name in {NAMES!r}:
                staging.path_for(f"{{fatal}}/{{name}}").write_text("new")
            staging.commit()
    print(os.WTERMSIG(os.wait()[1]), flush=True)
"""


@posix
def test_a_kill_never_leaves_a_raster_beside_another_sidecar_and_the_next_run_tidies_up(tmp_path):
    folders = [tmp_path / str(fatal) for fatal in range(6)]
    for folder in folders:
        folder.mkdir()
        for name in NAMES:
            (folder / name).write_text("old")
    assert run_script(KILLED, tmp_path) == ["9"] * 6
    for folder, expected in zip(folders, ["old"] * 3 + ["new"] * 3):
        left = contents(folder)
        assert NAMES[0] not in left or {left.get(name) for name in NAMES} == {left[NAMES[0]]}
        with Staging([]) as staging:
            staging.path_for(folder / "next.tif")
        assert contents(folder) == dict.fromkeys(NAMES, expected)


def test_a_living_run_is_not_taken_for_a_leftover(tmp_path):
    with Staging([]) as first, Staging([]) as second:
        stage(first, tmp_path, "1", ["a.tif"])
        stage(second, tmp_path, "2", ["b.tif"])
        second.commit()
        first.commit()
    assert contents(tmp_path) == {"a.tif": "1", "b.tif": "2"}


def test_another_systems_run_is_left_alone_until_it_has_long_been_still(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(socket, "gethostname", lambda: "elsewhere")
        theirs = Workspace(tmp_path)
    # Its lock doesn't show here.
    theirs.release()
    (theirs.new / "map.tif").touch()
    for path in tmp_path.rglob("*"):
        os.utime(path, None if path.name == "map.tif" else (0, 0))
    clear_leftovers(tmp_path)
    assert (theirs.new / "map.tif").exists()
    os.utime(theirs.new / "map.tif", (0, 0))
    clear_leftovers(tmp_path)
    assert contents(tmp_path) == {}


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows can't replace an open file")
def test_an_output_that_is_open_is_refused_at_once(tmp_path, earlier):
    with (tmp_path / NAMES[2]).open(), Staging([]) as staging:
        staging.path_for(tmp_path / NAMES[0])
        with pytest.raises(InputError, match="cv.csv cannot be written: it is in use"):
            staging.path_for(tmp_path / NAMES[2])
    assert contents(tmp_path) == earlier


@posix
@pytest.mark.parametrize(
    "output", ["in.shp", "in.dbf", "x/../in.shp", "link.tif", "hard.tif", "folder/in.shp"]
)
@pytest.mark.parametrize("source", ["{}", "{}|layername=in", "file://{}?type=csv"])
def test_an_output_that_is_an_input_is_refused(tmp_path, source, output):
    for name in ("in.shp", "in.dbf"):
        (tmp_path / name).write_text("input")
    (tmp_path / "link.tif").symlink_to("in.shp")
    (tmp_path / "folder").symlink_to(".")
    os.link(tmp_path / "in.shp", tmp_path / "hard.tif")
    with (
        Staging([source.format(tmp_path / "in.shp")]) as staging,
        pytest.raises(InputError, match="overwrite an input"),
    ):
        staging.path_for(tmp_path / output)


def test_an_input_is_never_removed_as_stale(tmp_path, earlier):
    with Staging([str(tmp_path / NAMES[2])]) as staging:
        staging.remove(tmp_path / NAMES[2])
        staging.commit()
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("output", ["año 1.tif/map.tif", "folder.tif", "n" * 300 + ".tif", "nul\0.tif"])
def test_an_impossible_place_is_refused_at_once(tmp_path, earlier, output):
    (tmp_path / "folder.tif").mkdir()
    with Staging([]) as staging, pytest.raises(InputError, match="cannot be written"):
        staging.path_for(tmp_path / output)


REFUSED = """
from isofield.algorithms.base.errors import InputError
from isofield.algorithms.io.staging import Staging

def attempt(name):
    try:
        with Staging([]) as staging:
            staging.path_for(name).write_text("x" * 1000)
            staging.commit()
    except InputError as error:
        print(error)

with files_up_to(10):
    attempt("full.csv")
os.mkdir("shut", 0o555)
if os.getuid() == 0:  # Root may write anywhere.
    os.seteuid(65534)
attempt("shut/map.tif")
"""


@posix
def test_a_full_disk_and_a_read_only_folder_are_explained(tmp_path):
    full, shut = run_script(REFUSED, tmp_path)
    assert "disk is not full" in full
    assert "map.tif cannot be written" in shut
    assert "read-only" in shut
    assert contents(tmp_path) == {"shut": False}
