"""Isofield's branch of the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .. import __version__
from ..algorithms.catalog import ALGORITHMS
from .accelerator.algorithm import SetupAlgorithm
from .algorithm import DeclaredAlgorithm
from .examples import EXAMPLES, ExampleModel
from .resources import icon, icon_path


class IsofieldProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "isofield"

    def name(self) -> str:
        return "Isofield"

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return icon()

    def svgIconPath(self) -> str:
        return icon_path()

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return [ending for _, ending in self.supportedOutputRasterLayerFormatAndExtensions()]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """What QGIS 4 asks instead: each ending, with GDAL's driver."""
        return [("GTiff", "tif"), ("GTiff", "tiff"), ("netCDF", "nc")]

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return ["gpkg", "csv", "geojson", "shp", "fgb", "xlsx", "ods"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def loadAlgorithms(self) -> None:
        for declaration in ALGORITHMS.values():
            self.addAlgorithm(DeclaredAlgorithm(declaration))
        self.addAlgorithm(SetupAlgorithm())
        self.add_examples()

    def add_examples(self) -> None:
        """Add each example model as soon as the providers of its steps are registered."""
        registry = QgsApplication.processingRegistry()
        for example in EXAMPLES:
            ready = all(map(registry.providerById, (self.id(), *example.other_providers)))
            if ready and self.algorithm(example.id) is None:
                self.addAlgorithm(ExampleModel(example))
                self.algorithmsLoaded.emit()
