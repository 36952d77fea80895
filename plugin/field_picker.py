"""The dialogs' boxes for fields, where QGIS's own won't do."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from processing.gui.wrappers import dialogTypes
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject, QgsVectorLayer
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsGui, QgsProcessingGui
from qgis.PyQt.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QToolButton, QWidget

from ..algorithms.base.language import tr
from ..algorithms.catalog.multivariate import SECONDARY
from ..algorithms.catalog.reading import INPUT, STATIONS
from .layers import find_layer

# As in Processing's own lists of fields.
_SEPARATOR = ";"
_TABLES = (INPUT.id, STATIONS.id, SECONDARY.id)


def _own_box(parameter: Any, dialog: Any) -> Any:
    """The box that QGIS would make for this parameter, in this kind of dialog."""
    registry = QgsGui.processingGuiRegistry()
    if hasattr(dialog, "childId"):
        box = registry.createModelerParameterWidget(dialog.model, dialog.childId, parameter, dialog.context)
    else:
        kind = dialogTypes.get(type(dialog).__name__, QgsProcessingGui.WidgetType.Standard)
        box = registry.createParameterWidgetWrapper(parameter, kind)
    box.setDialog(dialog)
    return box


class ValueFieldBox:
    """QGIS's own box, without "[optional]": only points with Z and wide tables need no value field."""

    def __new__(cls, parameter: Any, dialog: Any, *cell: int) -> Any:
        box = _own_box(parameter, dialog)
        # The box hands the dialog this same label, for as long as something holds it.
        if not hasattr(dialog, "childId") and (label := box.createWrappedLabel()):
            label.setText(parameter.description())
            box.held_label = label
        return box


class FieldPicker(QgsAbstractProcessingParameterWidgetWrapper):
    """Names to type, or to tick in a menu. Several keep the order in which they were ticked.

    It lists the fields of the readings and of the stations' positions, where QGIS's own lists one layer's.
    Processing makes it from a parameter's metadata. A registered widget factory would crash QGIS, which
    deletes a Python wrapper on its way through C++.
    """

    def __new__(cls, parameter: Any, dialog: Any, *cell: int) -> Any:
        """The model designer keeps its own box, which also takes a model's inputs and expressions."""
        return _own_box(parameter, dialog) if hasattr(dialog, "childId") else super().__new__(cls)

    def __init__(self, parameter: Any, dialog: Any, *cell: int) -> None:
        super().__init__(parameter)
        self._several = parameter.allowMultiple()
        self._tables: Sequence[Any] = ()

    def createWidget(self) -> QWidget:
        box = QWidget()
        self._text = QLineEdit()
        button = QToolButton()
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
        self._tables = [w for w in wrappers if w.parameterDefinition().name() in _TABLES]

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
