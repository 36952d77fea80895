"""What QGIS loads and unloads."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QAction

from ..algorithms.base.language import tr
from .bridge import stop_work
from .provider import IsofieldProvider
from .resources import icon
from .sample import load_sample
from .series import play_added_series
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
        self._connect(QgsProject.instance().layersAdded, play_added_series)
        self._add_menu_entry(tr("Load the Colorado sample"), lambda: load_sample(self._iface))
        self._add_menu_entry(tr("Variogram editor…"), self._show_editor)

    def unload(self) -> None:
        self._undo.close()
        self._provider = self._editor = None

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


def _forget_modules() -> None:
    """QGIS forgets only some of a plugin's modules, and an upgrade would go on running the rest."""
    prefix = __name__.partition(".")[0] + "."
    for name in [name for name in list(sys.modules) if name.startswith(prefix)]:
        del sys.modules[name]
