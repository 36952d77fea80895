"""What QGIS loads and unloads."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QAction

from ..algorithms.base.language import tr
from ..algorithms.numerics import accelerator
from .accelerator import home, trial
from .bridge import stop_work
from .provider import IsofieldProvider
from .requirements import shortfall
from .resources import help_url, icon
from .sample import SAMPLE, load_sample
from .styling import finish_added_layers
from .translation import translated

_MENU = "&Isofield"


class IsofieldPlugin:
    """Everything that is added to QGIS registers its own removal, so unloading leaves nothing behind."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: IsofieldProvider | None = None
        self._editor: Any = None
        self._undo = ExitStack()

    def initProcessing(self) -> None:
        """All that `qgis_process` calls."""
        if self._provider is not None:
            return
        self._undo.callback(_forget_modules)
        self._undo.enter_context(home.attached())
        accelerator.guard_with(trial.first_use)
        self._undo.callback(stop_work)
        self._undo.enter_context(translated())
        self._provider = provider = IsofieldProvider()
        registry = QgsApplication.processingRegistry()
        registry.addProvider(provider)
        self._undo.callback(registry.removeProvider, provider.id())
        # The example models use other providers, which may load after this one.
        provider.add_examples()
        self._connect(registry.providerAdded, provider.add_examples)

    def initGui(self) -> None:
        self.initProcessing()
        self._connect(QgsProject.instance().layersAdded, finish_added_layers)
        self._add_menu_entry(tr("Load the Colorado sample"), lambda: load_sample(self._iface))
        self._add_menu_entry(tr("Open the samples' folder"), lambda: _open(SAMPLE.as_uri()))
        if manual := help_url(""):
            self._add_menu_entry(tr("Manual"), lambda: _open(manual))
        self._add_menu_entry(tr("Variogram editor…"), self._show_editor)
        self._check_packages()

    def unload(self) -> None:
        self._undo.close()
        self._provider = self._editor = None

    def _check_packages(self) -> None:
        """Say now what this QGIS lacks, and offer the accelerator."""
        from .accelerator.offer import Offer
        from .notices import Notices

        notices = Notices(self._iface.messageBar())
        offer = Offer(self._iface.mainWindow(), notices)
        self._undo.callback(notices.close)
        self._undo.callback(offer.close)
        self._add_menu_entry(tr("Add or remove the accelerator…"), offer.ask)
        if lack := shortfall():
            notices.show(lack, Qgis.MessageLevel.Warning)
        else:
            offer.greet()

    def _show_editor(self) -> None:
        if self._editor is None:
            from .editor import Editor

            self._editor = Editor(self._iface.mainWindow())
            self._undo.callback(self._editor.close)
        self._editor.show(self._iface.activeLayer())

    def _connect(self, signal: Any, slot: Callable[..., None]) -> None:
        signal.connect(slot)
        self._undo.callback(signal.disconnect, slot)

    def _add_menu_entry(self, title: str, act: Callable[[], object]) -> None:
        action = QAction(icon(), title, self._iface.mainWindow())
        action.triggered.connect(lambda: act())
        self._iface.addPluginToMenu(_MENU, action)
        self._undo.callback(sip.delete, action)
        self._undo.callback(self._iface.removePluginMenu, _MENU, action)


def _open(url: str) -> None:
    QDesktopServices.openUrl(QUrl(url))


def _forget_modules() -> None:
    """QGIS forgets only some of a plugin's modules, and an upgrade would go on running the rest."""
    prefix = __name__.partition(".")[0] + "."
    for name in [name for name in list(sys.modules) if name.startswith(prefix)]:
        del sys.modules[name]
