"""Which stations, and which of their fields."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsFieldComboBox, QgsMapLayerComboBox, QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import QMetaObject, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QGroupBox, QLabel, QWidget

from ...algorithms.base.language import tr
from ...algorithms.catalog.reading import FIELD, INPUT, SOURCE_CRS, X_FIELD, Y_FIELD
from ...algorithms.catalog.shared import TRANSFORM
from ...algorithms.catalog.values import is_empty


class Source(QGroupBox):
    # The user chose other data, or the chosen layer's own data changed.
    chosen = pyqtSignal()
    edited = pyqtSignal()

    def __init__(self, layer: Any) -> None:
        super().__init__(tr("Data"))
        self.layer = QgsMapLayerComboBox()
        self.layer.setFilters(Qgis.LayerFilters(Qgis.LayerFilter.PointLayer | Qgis.LayerFilter.NoGeometry))
        if layer in map(self.layer.layer, range(self.layer.count())):
            self.layer.setLayer(layer)
        self.field, self.covariate, self.x_field, self.y_field = (QgsFieldComboBox() for _ in range(4))
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.transform = QComboBox()
        # Directions are kriged as two components, with a variogram each.
        self.transform.addItems([name for name in TRANSFORM.choices if name != "direction"])
        self._connections: list[QMetaObject.Connection] = []

        self._labels: dict[QWidget, QLabel] = {}
        self._grid = QGridLayout(self)
        self._grid.setColumnStretch(1, 1)
        self._add(self.layer, tr(INPUT.label), tr(INPUT.help))
        for widget, parameter in ((self.x_field, X_FIELD), (self.y_field, Y_FIELD), (self.crs, SOURCE_CRS)):
            self._add(widget, tr(parameter.label), tr(parameter.help))
        self._add(self.field, tr(FIELD.label), tr("The field that holds the readings."))
        meaning = tr("A field such as height. The variogram is of what a straight trend on it leaves.")
        self._add(self.covariate, tr("Covariate field"), meaning)
        self._add(self.transform, tr(TRANSFORM.label), tr("log and sqrt suit skewed values."))

        for box in self._field_boxes():
            box.setAllowEmptyFieldName(True)
            box.currentIndexChanged.connect(self.chosen)
        self.crs.crsChanged.connect(self.chosen)
        self.transform.currentIndexChanged.connect(self.chosen)
        self.layer.layerChanged.connect(self._take_layer)
        self._take_layer(self.layer.currentLayer())

    def lack(self) -> str:
        """What the user has yet to choose, if anything."""
        layer = self.layer.currentLayer()
        if layer is None:
            return tr("Add a point layer, or a table with coordinates, to the project.")
        if not self.field.currentField() and not QgsWkbTypes.hasZ(layer.wkbType()):
            return tr("Choose the value field.")
        return ""

    def values(self) -> dict[str, Any]:
        """The choices as Processing's parameters."""
        covariate = self.covariate.currentField()
        values = {
            "INPUT": self.layer.currentLayer(),
            "FIELD": self.field.currentField(),
            "X_FIELD": self.x_field.currentField(),
            "Y_FIELD": self.y_field.currentField(),
            "SOURCE_CRS": self.crs.crs() if self.crs.crs().isValid() else None,
            "COVARIATE_FIELDS": [covariate] if covariate else None,
            "TRANSFORM": self.transform.currentText(),
        }
        return {name: value for name, value in values.items() if not is_empty(value)}

    def _field_boxes(self) -> tuple[QgsFieldComboBox, ...]:
        return self.field, self.covariate, self.x_field, self.y_field

    def _add(self, widget: QWidget, title: str, meaning: str) -> None:
        widget.setToolTip(meaning)
        if isinstance(widget, QComboBox):
            widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._labels[widget] = QLabel(title)
        self._grid.addWidget(self._labels[widget], len(self._labels) - 1, 0)
        self._grid.addWidget(widget, len(self._labels) - 1, 1)

    def _take_layer(self, layer: QgsVectorLayer | None) -> None:
        while self._connections:
            self.disconnect(self._connections.pop())
        if layer is not None:
            signals = layer.dataChanged, layer.layerModified, layer.subsetStringChanged, layer.crsChanged
            self._connections = [signal.connect(self.edited) for signal in signals]
        for box in self._field_boxes():
            box.setLayer(layer)
            box.setField("")
        self.crs.setCrs(QgsCoordinateReferenceSystem())
        for widget in (self.x_field, self.y_field, self.crs):
            for part in (widget, self._labels[widget]):
                part.setVisible(layer is not None and not layer.isSpatial())
        self.chosen.emit()
