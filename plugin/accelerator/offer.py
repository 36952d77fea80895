"""The accelerator in the desktop: the offer, the user's consent, and the progress."""

from __future__ import annotations

from html import escape
from importlib.util import find_spec
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProcessingFeedback, QgsSettings, QgsTask
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QProgressBar, QPushButton

from ...algorithms.base.errors import InputError
from ...algorithms.base.language import tr
from ...algorithms.numerics import accelerator
from ..bridge import Failure
from ..notices import Notices
from . import home, trial
from .algorithm import add, suitable_wheels
from .pins import megabytes, this_build

_OFFERED = "isofield/accelerator_offered"
_Button = QMessageBox.StandardButton


class _Installation(QgsTask):
    def __init__(self) -> None:
        super().__init__(tr("Adding Isofield's accelerator"), QgsTask.Flag.CanCancel | QgsTask.Flag.Silent)
        self.failure = ""
        self._feedback = QgsProcessingFeedback()
        self._feedback.progressChanged.connect(self.setProgress)

    def run(self) -> bool:
        try:
            add("", self._feedback)
        except Failure as failure:
            self.failure = str(failure)
        return not self.failure

    def cancel(self) -> None:
        self._feedback.cancel()
        super().cancel()


class Offer:
    def __init__(self, window: Any, notices: Notices) -> None:
        self._window = window
        self._notices = notices
        self._task: _Installation | None = None

    def greet(self) -> None:
        """When the plugin loads. A profile hears of the offer, and of a crash, once."""
        settings = QgsSettings()
        news = trial.crash() or ("offer" if find_spec("numba") is None and this_build().wheels() else "")
        if not news or settings.value(_OFFERED) == news:
            return
        settings.setValue(_OFFERED, news)
        if news != "offer":
            self._notices.show(news, Qgis.MessageLevel.Warning)
            return
        button = QPushButton(tr("Add the accelerator…"))
        text = tr("Everything is ready to use. An optional accelerator makes large jobs faster.")
        notice = self._notices.show(text, Qgis.MessageLevel.Info, button)
        # Queued, since the question closes the notice, and the button with it.
        button.clicked.connect(lambda: self._accept(notice), Qt.ConnectionType.QueuedConnection)

    def ask(self) -> None:
        """Add the accelerator or remove it, if the user agrees."""
        if self._task is not None:
            return
        try:
            if home.is_installed():
                self._ask_to_remove()
            else:
                self._ask_to_add()
        except (InputError, OSError) as error:
            self._notices.show(str(error), Qgis.MessageLevel.Warning)

    def close(self) -> None:
        if self._task is not None:
            task = self._task
            self._task = None
            task.cancel()
            task.waitForFinished()

    def _accept(self, notice: Any) -> None:
        self._notices.dismiss(notice)
        self.ask()

    def _ask_to_remove(self) -> None:
        if self._agrees(tr("The accelerator is installed in {folder}. Remove it?", folder=home.folder())):
            home.remove()
            self._notices.show(tr("The accelerator is removed from this profile."), Qgis.MessageLevel.Success)

    def _ask_to_add(self) -> None:
        from .fetching import index_address, index_name

        if find_spec("numba") is not None and accelerator.available():
            self._notices.show(tr("The accelerator is already working."), Qgis.MessageLevel.Success)
            return
        wheels = suitable_wheels()
        question = tr(
            "Download {packages} ({size} MB) from {index} into your QGIS profile?\n\nLarge jobs will run "
            "faster, and give the same maps. It needs no administrator and no restart, and the Isofield "
            "menu removes it again.\n\nSave your project first: a QGIS that can't run the accelerator may "
            "close, once.",
            packages=", ".join(wheel.release for wheel in wheels),
            size=megabytes(wheels),
            index=index_name(index_address()),
        )
        if self._agrees(question):
            self._start()

    def _agrees(self, question: str) -> bool:
        text = "<p>" + escape(question).replace("\n\n", "<p>")
        answer = QMessageBox.question(self._window, "Isofield", text, _Button.Yes | _Button.No, _Button.No)
        return bool(answer == _Button.Yes)

    def _start(self) -> None:
        self._task = task = _Installation()
        bar = QProgressBar()
        bar.setRange(0, 100)
        cancel = QPushButton(tr("Cancel"))
        cancel.clicked.connect(task.cancel)
        notice = self._notices.show(task.description(), Qgis.MessageLevel.Info, bar, cancel)
        task.progressChanged.connect(
            lambda percent: self._notices.is_shown(notice) and bar.setValue(int(percent))
        )
        for signal in (task.taskCompleted, task.taskTerminated):
            signal.connect(lambda: self._finish(notice))
        QgsApplication.taskManager().addTask(task)

    def _finish(self, notice: Any) -> None:
        task = self._task
        self._task = None
        self._notices.dismiss(notice)
        if task is None or task.isCanceled():
            return
        if task.failure:
            self._notices.show(task.failure, Qgis.MessageLevel.Warning)
        else:
            text = tr("The accelerator is installed, and the next run uses it.")
            self._notices.show(text, Qgis.MessageLevel.Success)
