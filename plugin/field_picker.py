"""The dialogs' box for fields that may be in either table: the readings, or the stations' positions.

QGIS's own box lists the fields of one layer, and takes no other name.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from qgis.core import QgsApplication, QgsProcessingContext, QgsProject, QgsVectorLayer
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsGui
from qgis.PyQt.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QToolButton, QWidget

from ..algorithms.base.language import tr
from ..algorithms.catalog.reading import INPUT, STATIONS
from .layers import find_layer

# As in Processing's own lists of fields.
_SEPARATOR = ";"


class FieldPicker(QgsAbstractProcessingParameterWidgetWrapper):
    """Names to type, or to tick in a menu. Several keep the order in which they were ticked.

    Processing makes it from a parameter's metadata. A registered widget factory would crash QGIS, which
    deletes a Python wrapper on its way through C++.
    """

    def __new__(cls, parameter: Any, dialog: Any, *cell: int) -> Any:
        """The model designer keeps its own box, which also takes a model's inputs and expressions."""
        if not hasattr(dialog, "childId"):
            return super().__new__(cls)
        registry = QgsGui.processingGuiRegistry()
        box = registry.createModelerParameterWidget(dialog.model, dialog.childId, parameter, dialog.context)
        box.setDialog(dialog)
        return box

    def __init__(self, parameter: Any, dialog: Any, *cell: int) -> None:
        super().__init__(parameter)
        self._several = parameter.allowMultiple()
        self._tables: Sequence[Any] = ()

    def createWidget(self) -> QWidget:
        box, self._text, button = QWidget(), QLineEdit(), QToolButton()
        self._text.setClearButtonEnabled(True)
        self._text.textChanged.connect(self._announce)
        self._menu = QMenu(button)
        self._menu.setStyleSheet("QMenu { menu-scrollable: 1 }")
        self._menu.aboutToShow.connect(self._list_fields)
        button.setMenu(self._menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setIcon(QgsApplication.getThemeIcon("mSourceFields.svg"))
        row = QHBoxLayout(box)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._text)
        row.addWidget(button)
        box.setToolTip(self.parameterDefinition().toolTip())
        return box

    def postInitialize(self, wrappers: Sequence[Any]) -> None:
        self._tables = [w for w in wrappers if w.parameterDefinition().name() in (INPUT.id, STATIONS.id)]

    def setWidgetValue(self, value: Any, context: QgsProcessingContext | None) -> None:
        names = value if isinstance(value, (list, tuple)) else [value]
        self._text.setText(_SEPARATOR.join(str(name) for name in names if name))

    def widgetValue(self) -> list[str] | str | None:
        return (self._names() if self._several else self._text.text()) or None

    def _announce(self) -> None:
        self.widgetValueHasChanged.emit(self)

    def _names(self) -> list[str]:
        text = self._text.text()
        return [name for name in (text.split(_SEPARATOR) if self._several else [text]) if name]

    def _list_fields(self) -> None:
        self._menu.clear()
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        for layer in (find_layer(table.parameterValue(), context) for table in self._tables):
            if isinstance(layer, QgsVectorLayer):
                self._add_heading(layer.name())
                for name in layer.fields().names():
                    action = self._menu.addAction(name.replace("&", "&&"))
                    action.setCheckable(True)
                    action.setChecked(name in self._names())
                    action.triggered.connect(partial(self._tick, name))
        if self._menu.isEmpty():
            self._add_heading(tr("Choose the stations first, or type the field's name."))

    def _add_heading(self, text: str) -> None:
        """Some platforms don't draw the title of a menu's section."""
        self._menu.addSeparator()
        self._menu.addAction(text.replace("&", "&&")).setEnabled(False)

    def _tick(self, name: str, ticked: bool) -> None:
        others = [other for other in self._names() if other != name and self._several]
        self.setWidgetValue([*others, name] if ticked else others, None)
