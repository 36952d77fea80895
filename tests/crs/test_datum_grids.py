"""With PROJ's network on and its grid server failing, valid coordinates still make a map."""

import json
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pandas as pd
from pyproj import CRS, Transformer

import isofield
from support.data import CASES, ROOT
from support.maps import write_raster

SCRIPT = """
import json, sys, conftest, isofield, numpy as np, pyproj
from isofield.algorithms.crs.projection import transform
pyproj.network.set_network_enabled(True)
places, runs = json.load(sys.stdin)
moved = {crs: np.ravel(transform([x], [y], "EPSG:4326", crs)).tolist() for crs, (x, y) in places.items()}
print(json.dumps([moved, [isofield.run("idw", **options).summary for options in runs]]))
"""
PLACES = {
    "EPSG:2276": (-97, 32.7),
    "EPSG:26913": (-105, 39),
    "EPSG:5070": (-90, 40),
    "EPSG:27700": (-1.5, 52),
    "EPSG:31467": (9, 49),
    "EPSG:23030": (-3.7, 40.4),
    "EPSG:4269": (-105, 39),
}


class Failing(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_error(404)


def with_failing_server(folder, question):
    with HTTPServer(("127.0.0.1", 0), Failing) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        settings = {
            "PROJ_NETWORK_ENDPOINT": f"http://127.0.0.1:{server.server_port}",
            "PROJ_USER_WRITABLE_DIRECTORY": str(folder),
            "no_proxy": "127.0.0.1",
        }
        done = subprocess.run(
            [sys.executable, "-c", SCRIPT],
            input=json.dumps(question, default=str),
            cwd=ROOT / "tests",
            env={**os.environ, **settings},
            capture_output=True,
            text=True,
        )
        server.shutdown()
    assert done.returncode == 0, done.stderr
    assert server.asked
    return json.loads(done.stdout)


def test_maps_are_made_without_the_grids(tmp_path):
    wells = {"input": CASES / "datum_grid_offline.csv", "field": "depth", "source_crs": "EPSG:2276"}
    dem = write_raster(tmp_path / "dem.tif", np.arange(400.0).reshape(20, 20), -98, 34, 0.1, "EPSG:4326")
    runs = [
        {**wells, "output": tmp_path / "a.tif", "cell_size": 200, "covariates": [dem]},
        {**wells, "output": tmp_path / "b.tif", "cell_size": 100, "target_crs": "EPSG:32614"},
    ]
    moved, summaries = with_failing_server(tmp_path, [PLACES, runs])
    for crs, place in PLACES.items():
        offline = Transformer.from_crs(4326, crs, always_xy=True).transform(*place)
        np.testing.assert_allclose(moved[crs], offline, atol=1e-4 if CRS(crs).is_geographic else 5)
    for summary in summaries:
        assert summary["rows"]["used"] == 6
        assert any("datum grid" in text for text in summary["notes"])


def test_a_grid_matters_to_a_small_site_only():
    def said(metres):
        steps = metres * np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
        site = pd.DataFrame(steps + [430_000, 290_000], columns=["easting", "northing"]).assign(v=range(4))
        return isofield.run(
            "idw", input=site, field="v", source_crs="EPSG:27700", target_crs="EPSG:32630"
        ).summary

    assert "datum_grid_missing" in said(100)["warning_codes"]
    assert "datum grid" not in str(said(100_000))
