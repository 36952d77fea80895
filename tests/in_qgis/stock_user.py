"""A script for qgis_process: each algorithm's job, in a QGIS that has only the stock packages."""

import json
import sys
import traceback
from pathlib import Path

from qgis.core import QgsProcessingAlgorithm, QgsProcessingParameterString


class EveryJob(QgsProcessingAlgorithm):
    def name(self):
        return "everyjob"

    displayName = name

    def createInstance(self):
        return EveryJob()

    def initAlgorithm(self, configuration=None):
        for name in ("TESTS", "FOLDER"):
            self.addParameter(QgsProcessingParameterString(name))

    def processAlgorithm(self, parameters, context, feedback):
        sys.path.append(parameters["TESTS"])
        from isofield.algorithms.catalog import ALGORITHMS
        from support.jobs import run_job
        from support.stock import ABSENT, stock_packages

        assert not sys.modules.keys() & ABSENT
        folder, results = Path(parameters["FOLDER"]), {}
        with stock_packages():
            for name in ALGORITHMS:
                try:
                    results[name] = run_job(name, folder)
                except Exception:
                    results[name] = traceback.format_exc()
        (folder / "results.json").write_text(json.dumps(results, default=str), encoding="utf-8")
        return {}
