"""Puts the Colorado sample in the open project."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsMarkerSymbol,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl

from ..algorithms.base.language import tr
from .resources import RESOURCES

SAMPLE = RESOURCES / "sample"
_UTM_13_NORTH = "EPSG:32613"


def load_sample(iface: Any) -> None:
    """The stations, their monthly readings, the state's boundary and a DEM, in a group of their own."""
    stations = _table("colorado_stations.csv", tr("Colorado stations"), "xField=lon&yField=lat&crs=EPSG:4326")
    monthly = _table("colorado_monthly.csv", tr("Colorado monthly readings"), "geomType=none")
    boundary = QgsVectorLayer(str(SAMPLE / "colorado_boundary.geojson"), tr("Colorado boundary"))
    dem = QgsRasterLayer(str(SAMPLE / "colorado_dem.tif"), tr("Colorado elevation"))
    stations.renderer().setSymbol(QgsMarkerSymbol.createSimple({"color": "white", "size": "1.6"}))
    boundary.renderer().setSymbol(
        QgsFillSymbol.createSimple({"style": "no", "outline_color": "#d95f02", "outline_width": "0.5"})
    )
    boundary.setReadOnly()

    project = QgsProject.instance()
    was_empty = not project.count()
    group = project.layerTreeRoot().insertGroup(0, tr("Colorado sample"))
    for layer in (stations, boundary, dem, monthly):
        group.addLayer(project.addMapLayer(layer, False))
    if was_empty:
        # QGIS first gives an empty project its first layer's CRS, and degrees would stretch the map.
        iface.layerTreeCanvasBridge().setCanvasLayers()
        project.setCrs(QgsCoordinateReferenceSystem(_UTM_13_NORTH))
    iface.setActiveLayer(stations)
    iface.zoomToActiveLayer()


def _table(file: str, title: str, options: str) -> QgsVectorLayer:
    url = QUrl.fromLocalFile(str(SAMPLE / file)).toEncoded().data().decode()
    return QgsVectorLayer(f"{url}?type=csv&{options}", title, "delimitedtext")
