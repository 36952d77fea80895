"""What loading the plugin costs, and the language that it speaks."""

import json
import subprocess
import sys

from isofield.algorithms.catalog import ALGORITHMS
from support.profiles import Profile

LOAD_WITHOUT_NUMERICS = """
import sys
from qgis.core import QgsApplication
application = QgsApplication([], False)
for name in ("numpy", "scipy", "numba", "rasterio", "pyproj", "geopandas", "pandas", "shapely", "matplotlib"):
    sys.modules[name] = None
import isofield
plugin = isofield.classFactory(None)
plugin.initProcessing()
print(len(application.processingRegistry().providerById("isofield").algorithms()))
plugin.unload()
"""
CATALOGUE = """<?xml version="1.0" encoding="utf-8"?>
<TS version="2.1" language="eo"><context><name>isofield</name>
<message><source>Stations</source><translation>Stacioj</translation></message>
<message><source>{name}: there is no file or vector layer “{source}”.</source>
<translation>{name}: “{source}” ne troviĝas.</translation></message>
</context></TS>
"""


def test_the_toolbox_loads_without_any_numerical_package(profile):
    command = [sys.executable, "-c", LOAD_WITHOUT_NUMERICS]
    done = subprocess.run(
        command, cwd=profile.plugins, env=profile.environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert int(done.stdout) >= len(ALGORITHMS)


def test_qgis_process_speaks_the_language_set_in_qgis(tmp_path):
    profile = Profile(tmp_path)
    profile.install_zip()
    catalogue = profile.plugins / "isofield" / "resources" / "i18n" / "isofield_eo.ts"
    catalogue.parent.mkdir(exist_ok=True)
    catalogue.write_text(CATALOGUE, encoding="utf-8")
    subprocess.run(["lrelease", catalogue], check=True, capture_output=True)
    profile.qgis_process("plugins", "enable", "isofield")
    profile.add_settings("[locale]\noverrideFlag=true\nuserLocale=eo_NL")

    described = json.loads(profile.qgis_process("--json", "help", "isofield:barnes").stdout)
    assert described["parameters"]["INPUT"]["description"] == "Stacioj"
    refused = profile.qgis_process("run", "isofield:barnes", "--", "INPUT=a.csv", LC_ALL="C.UTF-8")
    assert "INPUT: “a.csv” ne troviĝas." in refused.stderr
