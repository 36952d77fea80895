"""Which wheels `isofield:setup` takes, and how it gets them. Every server is the test's own."""

import os
import socket
import threading

import pytest
from qgis.core import QgsNetworkAccessManager, QgsProcessingException, QgsSettings

from isofield.algorithms.base.errors import InputError
from isofield.algorithms.numerics import accelerator
from isofield.plugin.accelerator import home
from isofield.plugin.accelerator.fetching import from_index, index_address
from isofield.plugin.accelerator.pins import Build, Wheel, this_build
from support.package_index import package_index, pin, wheel_of
from support.processing_runs import Log, run

pytestmark = pytest.mark.usefixtures("application")
FILE = "numba-1.0-py3-none-any.whl"
CONTENT = wheel_of("numba", "#" * 100_000)
WHEEL = Wheel(*pin(FILE, CONTENT))


@pytest.fixture
def index(monkeypatch):
    """A QGIS without numba, whose pip is set to this index."""
    monkeypatch.setattr(accelerator, "available", lambda: False)
    monkeypatch.setattr(Build, "wheels", lambda build: [WHEEL])
    with package_index({FILE: CONTENT}) as index:
        monkeypatch.setenv("PIP_INDEX_URL", index.address)
        yield index
    assert not home.folder().exists()
    assert not list(home.own_folder().glob("scratch*"))


def fetched(address):
    return from_index(WHEEL, address, Log(), lambda received: None)


def unused_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.mark.parametrize(
    ("build", "numba"),
    [
        (Build("3.12", "win32-x86_64", "1.26.4"), "numba-0.68.1-cp312-cp312-win_amd64.whl"),
        (Build("3.12", "win32-x86_64", "2.4.2"), "numba-0.68.1-cp312-cp312-win_amd64.whl"),
        (Build("3.12", "darwin-arm64", "2.4.0"), "numba-0.68.1-cp312-cp312-macosx_12_0_arm64.whl"),
        (Build("3.12", "darwin-x86_64", "2.3.5"), "numba-0.62.1-cp312-cp312-macosx_10_15_x86_64.whl"),
        (Build("3.12", "darwin-x86_64", "2.4.0"), None),
        (Build("3.12", "linux-x86_64", "2.10.0"), None),
        (Build("3.9", "win32-x86_64", "1.20.2"), None),
        (Build("3.12", "freebsd14-x86_64", "2.0.0"), None),
    ],
)
def test_the_wheels_suit_python_the_system_and_numpy(build, numba):
    wheels = build.wheels()
    assert [wheel.package for wheel in wheels] == (["llvmlite", "numba"] if numba else [])
    assert not numba or wheels[1].file == numba


def test_this_qgis_has_wheels():
    assert len(this_build().wheels()) == 2


def test_the_index_is_pips_setting_or_else_its_default(tmp_path, monkeypatch):
    from pip._internal.cli.cmdoptions import index_url

    monkeypatch.delenv("PIP_INDEX_URL", raising=False)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    assert index_address() == index_url().default
    (tmp_path / "pip.conf").write_text("[global]\nindex_url = http://127.0.0.1/ours\n")
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    assert index_address() == "http://127.0.0.1/ours"
    (tmp_path / "pip.conf").write_text("index-url")
    with pytest.raises(InputError, match="PIP_INDEX_URL"):
        index_address()


def test_links_are_followed_from_where_a_redirect_led(index):
    assert fetched(index.address.replace("simple", "moved")) == CONTENT
    assert index.requests == ["/moved/numba/", "/simple/numba/", f"/files/{FILE}"]


def test_qgiss_proxy_is_used(index):
    settings = QgsSettings()
    with package_index(index.files) as proxy:
        chosen = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1", "Port": proxy.server_port}
        for name, value in chosen.items():
            settings.setValue(f"proxy/proxy{name}", value)
        try:
            QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
            assert fetched(index.address) == CONTENT
        finally:
            settings.remove("proxy")
            QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()
    assert proxy.requests[0] == f"{index.address}/numba/"
    assert not index.requests


@pytest.mark.parametrize("content", [CONTENT[:-1] + b"!", CONTENT * 50], ids=["altered", "too long"])
def test_another_file_under_the_same_name_is_refused(index, content):
    index.files[FILE] = content
    with pytest.raises(QgsProcessingException, match="checksum.*\nNothing was installed"):
        run("setup")


def test_a_cut_download_is_refused(index):
    index.send = lambda stream, content: stream.write(content[:5000])
    with pytest.raises(QgsProcessingException, match="download from 127.0.0.1 failed"):
        run("setup")


def test_an_index_without_the_file_is_named(index):
    index.files.clear()
    with pytest.raises(QgsProcessingException, match=f"127.0.0.1 doesn't offer {FILE}"):
        run("setup")


def test_without_a_network_the_files_to_bring_are_named_and_no_password_is(index, monkeypatch):
    monkeypatch.setenv("PIP_INDEX_URL", f"http://ana:hunter2@127.0.0.1:{unused_port()}/simple")
    log = Log()
    with pytest.raises(QgsProcessingException, match=f"proxy.*\n.*WHEELS: {FILE}") as failure:
        run("setup", log)
    assert "hunter2" not in f"{failure.value} {log.textLog()}"


def test_progress_shows_and_cancel_ends_a_stalled_download(index):
    over = threading.Event()

    def stall(stream, content):
        stream.write(content[: len(content) // 2])
        over.wait(60)

    index.send = stall
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 30 and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("setup", log)
    over.set()
    assert 30 < max(log.steps) < 50


def test_a_folders_wheels_are_checked_too(index, tmp_path):
    with pytest.raises(QgsProcessingException, match=f"has no file {FILE}"):
        run("setup", WHEELS=str(tmp_path))
    (tmp_path / FILE).write_bytes(CONTENT[:-1])
    with pytest.raises(QgsProcessingException, match="checksum"):
        run("setup", WHEELS=str(tmp_path))
    assert not index.requests
