"""What the editor shows: the plot, the scores and messages."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from qgis.PyQt.QtCore import QEvent, Qt, pyqtSignal
from qgis.PyQt.QtGui import QPalette, QPixmap
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QGroupBox, QLabel, QPlainTextEdit, QSizePolicy

from ...algorithms.base.language import tr

_NOTHING = "–"


class Look(NamedTuple):
    """The size of a picture, and the colour of its text. The window shows through the rest."""

    width: int
    height: int
    pixel_ratio: float
    ink: str


class Plot(QLabel):
    """A picture, or the words that say why there is none."""

    lookChanged = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumSize(380, 260)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)

    def look(self) -> Look:
        area, ink = self.contentsRect(), self.palette().color(QPalette.ColorRole.WindowText)
        return Look(area.width(), area.height(), self.devicePixelRatioF(), ink.name())

    def say(self, text: str) -> None:
        self.setMargin(24)
        self.setText(text)

    def show_png(self, png: bytes) -> None:
        picture = QPixmap()
        picture.loadFromData(png, "PNG")
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.setMargin(0)
        self.setPixmap(picture)

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if event.type() in (QEvent.Type.Resize, QEvent.Type.PaletteChange):
            self.lookChanged.emit()
        return handled


class Scores(QGroupBox):
    """The scores of the model on show, beside those of the automatic fit."""

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        measures = {
            "rmse": (tr("RMSE"), tr("The typical error, in the values' units. Lower is better.")),
            "msse": (
                tr("MSSE (best near 1)"),
                tr("Squared errors over their predicted variances. Above 1, the error map is too hopeful."),
            ),
        }
        self.own, self.automatic = ({name: QLabel() for name in measures} for _ in range(2))
        right = Qt.AlignmentFlag.AlignRight
        for column, title in enumerate((tr("This model"), tr("Automatic fit")), 1):
            grid.addWidget(QLabel(title), 0, column, right)
        for row, (name, (title, meaning)) in enumerate(measures.items(), 1):
            label = QLabel(title)
            label.setToolTip(meaning)
            grid.addWidget(label, row, 0)
            grid.addWidget(self.own[name], row, 1, right)
            grid.addWidget(self.automatic[name], row, 2, right)
        self.clear()

    def clear(self) -> None:
        self.setTitle(tr("Leave-one-out score"))
        _fill(self.automatic, {})
        self.show_own({})

    def show_automatic(self, scores: Mapping[str, Any], stations: int) -> None:
        if scores["n"] < stations:
            self.setTitle(
                tr("Leave-one-out score, {count} of {total} stations", count=scores["n"], total=stations)
            )
        else:
            self.setTitle(tr("Leave-one-out score, {count} stations", count=stations))
        _fill(self.automatic, scores)

    def show_own(self, scores: Mapping[str, Any]) -> None:
        _fill(self.own, scores)

    def show_pending(self) -> None:
        for label in self.own.values():
            label.setText("…")


class Messages(QPlainTextEdit):
    """A few lines that scroll, so that a long warning never moves the controls."""

    def __init__(self) -> None:
        super().__init__()
        self.setReadOnly(True)
        self.setFixedHeight(5 * self.fontMetrics().lineSpacing() + 12)


def _fill(labels: Mapping[str, QLabel], scores: Mapping[str, Any]) -> None:
    for name, label in labels.items():
        label.setText(_NOTHING if scores.get(name) is None else f"{scores[name]:.4g}")
