"""Registers the checkout, whatever its folder is called, as the package `isofield`."""

import importlib.util
import os
import sys
from pathlib import Path

from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parent.parent

os.environ["PROJ_NETWORK"] = "OFF"
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

spec = importlib.util.spec_from_file_location(
    "isofield", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["isofield"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["isofield"])

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=25,
    suppress_health_check=HealthCheck,
)
settings.load_profile("seeded")
