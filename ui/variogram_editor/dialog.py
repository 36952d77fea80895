"""The editor's window, and what happens when something in it changes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QVBoxLayout, QWidget

from ...algorithms.base.errors import InputError
from ...algorithms.base.language import tr
from ...algorithms.catalog.call import Call
from ...algorithms.catalog.declaration import Values
from ...algorithms.presentation.help import variogram_legend
from .background import Lane, Runner
from .controls import Controls
from .readout import Look, Messages, Plot, Scores
from .source import Source

if TYPE_CHECKING:
    from ...algorithms.pipelines.variogram_study import Study, TriedVariogram

# Choices and edits come in bursts, and each would read the layer again.
_SETTLE_MILLISECONDS = 150


class Host(NamedTuple):
    """What the editor needs of the plugin. Both functions take Processing's parameters."""

    runner: Runner
    # Called on the main thread. What it returns reads the layer, on any thread, and gives the checked call.
    prepare: Callable[[Values], Callable[[], Call]]
    open_kriging: Callable[[Values], None]


class VariogramDialog(QDialog):
    def __init__(self, host: Host, layer: Any = None, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Variogram editor"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._host = host
        self._study: Study | None = None
        # The user's own model, kept while the same layer is read again after an edit.
        self._kept: Values | None = None
        self._reading, self._scoring, self._drawing = (Lane(host.runner, self) for _ in range(3))
        self._settling = QTimer(self)
        self._settling.setSingleShot(True)
        self._settling.setInterval(_SETTLE_MILLISECONDS)

        self.source, self.controls, self.scores = Source(layer), Controls(), Scores()
        self.plot, self.messages = Plot(), Messages()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.krige = buttons.addButton(tr("Open in kriging…"), QDialogButtonBox.ButtonRole.ActionRole)
        for button in buttons.buttons():
            button.setAutoDefault(False)
        self._lay_out(buttons)

        buttons.rejected.connect(self.reject)
        self.krige.clicked.connect(self._open_kriging)
        self.source.chosen.connect(self._start_afresh)
        self.source.edited.connect(self._start_again)
        self._settling.timeout.connect(self._read)
        self.controls.changed.connect(self._update)
        self.controls.fit.clicked.connect(self._restore_fit)
        self.controls.fit_model.clicked.connect(self._fit_model)
        self.plot.lookChanged.connect(self._draw)
        self._start_afresh()

    @property
    def busy(self) -> bool:
        return self._settling.isActive() or any(lane.busy for lane in self._lanes())

    def done(self, result: int) -> None:
        """Every way of closing ends here."""
        self._forget()
        super().done(result)

    def keyPressEvent(self, event: Any) -> None:
        """Enter after a number must not press a button."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        left, right, both, whole = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for box in (self.source, self.controls, self.scores):
            left.addWidget(box)
        left.addStretch()
        right.addWidget(self.plot, 1)
        right.addWidget(self.messages)
        both.addLayout(left)
        both.addLayout(right, 1)
        whole.addLayout(both)
        whole.addWidget(buttons)
        self.resize(1080, 560)

    def _lanes(self) -> tuple[Lane, ...]:
        return self._reading, self._scoring, self._drawing

    def _forget(self) -> None:
        self._study = None
        self._settling.stop()
        for lane in self._lanes():
            lane.cancel()

    def _start_afresh(self) -> None:
        self._forget()
        self._kept = None
        self._start_again()

    def _start_again(self) -> None:
        if self._study is not None:
            model = self._model()
            self._kept = None if model == self._study.automatic.parameters else model
        self._forget()
        self.controls.setEnabled(False)
        self.krige.setEnabled(False)
        self.scores.clear()
        self.messages.clear()
        self.plot.say(self.source.lack() or tr("Reading the stations and fitting a model…"))
        if not self.source.lack():
            self._settling.start()

    def _read(self) -> None:
        try:
            read = self._host.prepare(self.source.values())
        except InputError as error:
            self.plot.say(str(error))
        else:
            self._reading.submit(partial(_open_study, read), self._take_study, self.plot.say)

    def _take_study(self, study: Study) -> None:
        self._study = study
        self.controls.suit(study)
        self.controls.setEnabled(True)
        self.scores.show_automatic(study.automatic.scores, len(study.samples))
        self._set_model(self._kept or study.automatic.parameters)

    def _restore_fit(self) -> None:
        if self._study is not None:
            self._set_model(self._study.automatic.parameters)

    def _fit_model(self) -> None:
        self._attempt({"MODEL": self.controls.model.currentText()}, self._take_fit)

    def _take_fit(self, trial: TriedVariogram) -> None:
        self.controls.set_values(trial.parameters)
        self._draw()
        self._show(trial)

    def _set_model(self, parameters: Values) -> None:
        self.controls.set_values(parameters)
        self._update()

    def _model(self) -> Values | None:
        try:
            return self.controls.values()
        except InputError:
            return None

    def _update(self) -> None:
        if self._study is None:
            return
        self._scoring.cancel()
        try:
            model = self.controls.values()
        except InputError as error:
            self._refuse(str(error))
            return
        self.krige.setEnabled(True)
        self._draw()
        if model == self._study.automatic.parameters:
            self._show(self._study.automatic)
        else:
            self._attempt(model, self._show)

    def _attempt(self, parameters: Values, done: Callable[[TriedVariogram], None]) -> None:
        if self._study is not None:
            self._scoring.cancel()
            self.scores.show_pending()
            self._scoring.submit(partial(self._study.attempt, parameters), done, self._refuse)

    def _draw(self) -> None:
        """A picture under way is let finish, or dragging a slider would show none until it stopped."""
        if self._study is not None and (model := self._model()) is not None:
            work = partial(_picture, self._study, model, self.plot.look())
            self._drawing.submit(work, self.plot.show_png, self.plot.say)

    def _show(self, trial: TriedVariogram) -> None:
        self.scores.show_own(trial.scores)
        self.krige.setEnabled(True)
        self._tell(trial.warnings)

    def _refuse(self, reason: str) -> None:
        self.scores.show_own({})
        self.krige.setEnabled(False)
        self.messages.setPlainText(reason)

    def _tell(self, warnings: Sequence[str]) -> None:
        lines = [*warnings, *(self._study.warnings if self._study else ())]
        if covariate := self.source.covariate.currentField():
            lines.append(
                tr(
                    "The variogram is of what the trend on “{field}” leaves. In the kriging dialog, add the "
                    "raster of that covariate.",
                    field=covariate,
                )
            )
        lines.append(variogram_legend())
        self.messages.setPlainText("\n".join(lines))

    def _open_kriging(self) -> None:
        model = {name: value for name, value in self.controls.values().items() if value is not None}
        try:
            self._host.open_kriging({**self.source.values(), **model})
        except InputError as error:
            self.messages.setPlainText(str(error))


def _open_study(read: Callable[[], Call]) -> Study:
    from ...algorithms.pipelines.variogram_study import open_study

    return open_study(read())


def _picture(study: Study, model: Values, look: Look) -> bytes:
    from .picture import variogram_png

    return variogram_png(study.description(model), look)
