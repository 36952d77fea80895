"""The plugin's lines in QGIS's message bar."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.core import Qgis
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton, QWidget

from ..algorithms.base.language import tr

_SUCCESS_SECONDS = 10


class Notices:
    def __init__(self, bar: Any) -> None:
        self._bar = bar
        self._items: list[Any] = []

    def show(self, text: str, level: Qgis.MessageLevel, *widgets: QWidget) -> Any:
        """The text's first line, with the rest behind a button. Only good news goes away by itself."""
        first, _, rest = text.partition("\n")
        item = self._bar.createMessage("Isofield", escape(first))
        if rest:
            more = QPushButton(tr("What to do…"))
            more.clicked.connect(lambda: self._explain(text))
            widgets = (*widgets, more)
        for widget in widgets:
            item.layout().addWidget(widget)
        self._bar.pushWidget(item, level, _SUCCESS_SECONDS if level == Qgis.MessageLevel.Success else 0)
        self._items.append(item)
        return item

    def is_shown(self, item: Any) -> bool:
        return not sip.isdeleted(item) and item in self._bar.items()

    def dismiss(self, item: Any) -> None:
        if self.is_shown(item):
            self._bar.popWidget(item)

    def close(self) -> None:
        while self._items:
            self.dismiss(self._items.pop())

    def _explain(self, text: str) -> None:
        box = QMessageBox(QMessageBox.Icon.Information, "Isofield", text, parent=self._bar.window())
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
