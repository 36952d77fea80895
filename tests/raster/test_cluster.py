"""A real Dask cluster of worker processes on loopback."""

import socket
import subprocess
import sys
import threading
from contextlib import contextmanager

import numpy as np
import pandas as pd
import pytest
import shapely

from isofield.algorithms.base.errors import Cancelled, InputError
from isofield.algorithms.base.monitor import Monitor, monitored
from isofield.algorithms.base.sources import Raster
from isofield.algorithms.raster import cluster
from support.data import SAMPLE, wavy
from support.limits import ENVIRONMENT
from support.maps import make_map
from support.stacks import DAYS, SERIES, readings, truth, write_stack
from support.target_grids import (
    LONLAT,
    Fatal,
    draw,
    first_covariate,
    formula,
    plain_target_grid,
    ripples,
    target_grid_for,
)

distributed = pytest.importorskip("distributed")

WORKER = """
import asyncio, sys
from distributed import Worker
if sys.argv[2] == "installed":
    import conftest
else:
    sys.modules["isofield"] = None

async def serve():
    async with Worker(sys.argv[1], nthreads=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as worker:
        await worker.finished()

asyncio.run(serve())
"""


@contextmanager
def scheduler_with(*workers):
    """A client of a new scheduler, once these workers have joined."""
    local = distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with local, distributed.Client(local, set_as_default=False) as client:
        command = [sys.executable, "-c", WORKER, local.scheduler_address]
        processes = [subprocess.Popen([*command, kind], env=ENVIRONMENT) for kind in workers]
        try:
            if workers:
                client.wait_for_workers(len(workers), timeout=300)
            yield client
        finally:
            for process in processes:
                process.kill()
                process.wait()


@pytest.fixture(scope="module")
def client():
    with scheduler_with("installed", "installed") as client:
        yield client


@pytest.fixture
def path(tmp_path):
    return tmp_path / "map.tif"


def test_the_raster_equals_the_threaded_one_and_each_surface_is_sent_once(path, client, monkeypatch):
    options = {"MASK": shapely.Point(-105, 39).buffer(2), "MAX_DISTANCE": 2e5, "CELL_SIZE": 3000.0}
    target = target_grid_for(
        [-106, -104], [38, 40], LONLAT, COVARIATES=(Raster(str(SAMPLE / "colorado_dem.tif")),), **options
    )
    points = target.working.to_working(np.array([-106.0]), np.array([38.0]))
    surfaces = formula(first_covariate, points), None, formula(ripples, points)
    sent, send = [], cluster._send
    monkeypatch.setattr(cluster, "_send", lambda client, value: sent.append(value) or send(client, value))
    with distributed.get_task_stream(client) as stream:
        cells = draw(path, target, *surfaces, tile_size=40, scheduler=client.scheduler.address)
    np.testing.assert_array_equal(cells, draw(path, target, *surfaces, tile_size=40))
    assert np.isfinite(cells[[0, 2]]).mean() > 0.2
    assert sent[1:] == [surfaces[0], surfaces[2]]
    assert sum("render" in task["key"] for task in stream.data) >= 3 * 12


def test_each_date_takes_its_own_band_of_a_stack(tmp_path, client):
    stack = write_stack(tmp_path / "radar.tif", DAYS)
    options = {"covariates": [stack], "scheduler": client.scheduler.address, **SERIES}
    np.testing.assert_allclose(
        make_map(tmp_path, readings(DAYS), **options).bands, truth(range(3)), atol=1e-4
    )


@pytest.mark.parametrize(
    "name", ["precipitation", "wind", "minimumcurvature", "terrain", "cokriging", "auto"]
)
def test_a_method_renders_as_it_does_on_threads(name, tmp_path, client):
    x, y, values = wavy(40)
    table = pd.DataFrame({"x": x, "y": y, "value": np.maximum(values, 0), "other": 180 + 40 * values})
    options = {
        "wind": {"direction_field": "other"},
        "cokriging": {"secondary_fields": ["other"]},
        "auto": {"barriers": shapely.LineString([(500, -50), (500, 700)])},
    }.get(name, {})
    threaded, clustered = (
        make_map(tmp_path, table, name, name=str(number), cell_size=20, scheduler=scheduler, **options)
        for number, scheduler in enumerate((None, client.scheduler.address))
    )
    np.testing.assert_array_equal(clustered.bands, threaded.bands)


def test_a_workers_refusal_reaches_the_user(path, client):
    def refusing(sites):
        raise InputError("Not with these stations.")

    with pytest.raises(InputError, match="Not with these stations"):
        draw(path, plain_target_grid(9, 9), formula(refusing), scheduler=client.scheduler.address)


def test_a_version_mismatch_is_refused(path, client):
    def pretend(version):
        import scipy

        scipy.__version__, before = version, scipy.__version__
        return before

    worker = [next(iter(client.nthreads()))]
    (real,) = client.run(pretend, "0.19.1", workers=worker).values()
    try:
        with pytest.raises(InputError, match=f"{worker[0]} has other versions.*scipy is 0.19 there"):
            draw(path, plain_target_grid(9, 9), formula(ripples), scheduler=client.scheduler.address)
    finally:
        client.run(pretend, real, workers=worker)


def test_a_killed_worker_loses_nothing(path, client):
    target, witness = plain_target_grid(200, 200), path.with_name("died")
    cells = draw(path, target, formula(Fatal(witness)), tile_size=50, scheduler=client.scheduler.address)
    assert witness.exists()
    assert len(client.nthreads()) == 1
    np.testing.assert_array_equal(cells, draw(path, target, formula(ripples)))


def test_a_worker_without_the_package_is_named(path):
    with (
        scheduler_with("missing") as client,
        pytest.raises(InputError, match="lacks these Python packages: isofield"),
    ):
        draw(path, plain_target_grid(9, 9), formula(ripples), scheduler=client.scheduler.address)


def test_a_cluster_without_workers_is_refused_and_can_be_cancelled(path, monkeypatch):
    with scheduler_with() as client:
        monitor = Monitor(1)
        threading.Timer(0.3, monitor.cancel.set).start()
        with monitored(monitor), pytest.raises(Cancelled):
            draw(path, plain_target_grid(9, 9), formula(ripples), scheduler=client.scheduler.address)
        monkeypatch.setattr(cluster, "WORKER_SECONDS", 0.1)
        with pytest.raises(InputError, match="has no workers"):
            draw(path, plain_target_grid(9, 9), formula(ripples), scheduler=client.scheduler.address)


def test_a_scheduler_that_stops_is_reported(path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1.0)
    with scheduler_with() as client:
        threading.Timer(0.5, client.cluster.close).start()
        with pytest.raises(InputError, match="was lost|No Dask scheduler answers"):
            draw(path, plain_target_grid(9, 9), formula(ripples), scheduler=client.scheduler.address)


def test_an_unreachable_scheduler_is_refused(path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for address in (f"tcp://127.0.0.1:{closed.getsockname()[1]}", "nonsense://"):
            with pytest.raises(InputError, match="No Dask scheduler answers"):
                draw(path, plain_target_grid(9, 9), formula(ripples), scheduler=address)


def test_without_dask_the_cure_is_named(path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="needs the Python package “distributed”"):
        draw(path, plain_target_grid(9, 9), formula(ripples), scheduler="unused")
