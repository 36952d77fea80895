"""Ties the variogram editor to QGIS's layers and to the kriging dialog."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from qgis.core import QgsFeedback, QgsProcessingContext, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QGroupBox, QWidget

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import current, warn_of
from ..algorithms.catalog import ALGORITHMS
from ..algorithms.catalog.call import Call, make_call
from ..algorithms.catalog.declaration import OUTPUT_KINDS, Values
from ..algorithms.catalog.kriging import EDITED_KRIGING
from ..ui.variogram_editor.background import Runner
from ..ui.variogram_editor.dialog import Host, VariogramDialog
from .arguments import read_arguments
from .bridge import explained
from .requirements import require_packages
from .resources import icon

# How long unloading waits. A task that is compiling can't answer Cancel, and would go on importing.
_PATIENCE_SECONDS = 30


class Editor:
    """At most one editor window, with the kriging dialogs and the threads that it has started."""

    def __init__(self, window: QWidget | None) -> None:
        self._window = window
        self._runner = Runner(explained)
        self._dialog: VariogramDialog | None = None
        self._kriging_dialogs: list[QWidget] = []

    def show(self, layer: Any = None) -> VariogramDialog:
        """Bring the editor to the front. A new one starts on `layer`, if that is points or a table."""
        dialog = self._dialog
        if dialog is None or sip.isdeleted(dialog) or not dialog.isVisible():
            host = Host(self._runner, _prepare, self._open_kriging)
            self._dialog = dialog = VariogramDialog(host, layer, self._window)
            dialog.setWindowIcon(icon("kriging"))
        dialog.showNormal()
        dialog.raise_()
        dialog.activateWindow()
        return dialog

    def close(self) -> None:
        for dialog in self._kriging_dialogs:
            if not sip.isdeleted(dialog):
                dialog.close()
        if self._dialog is not None and not sip.isdeleted(self._dialog):
            self._dialog.close()
            sip.delete(self._dialog)
        self._dialog, self._kriging_dialogs = None, []
        self._runner.stop(_PATIENCE_SECONDS)

    def _open_kriging(self, values: Values) -> None:
        from qgis import processing, utils

        if not utils.isPluginLoaded("processing"):
            raise InputError(tr("Kriging needs the Processing plugin. Enable it in the plugin manager."))
        dialog = processing.createAlgorithmDialog(f"isofield:{EDITED_KRIGING}")
        fill_in(dialog, values)
        self._kriging_dialogs.append(dialog)
        dialog.show()
        # The variogram is among the advanced parameters, which are folded away.
        for box in dialog.findChildren(QGroupBox):
            # Else QGIS would unfold them in every later dialog.
            box.setProperty("saveCollapsedState", False)
            box.setProperty("collapsed", False)


def fill_in(dialog: Any, values: Values) -> None:
    """Set a Processing dialog's parameters exactly: its boxes would round them, or stop short."""
    # A box has its parameter's tooltip. The dialog's own list of boxes is private, and due to go in QGIS 4.
    boxes = {box.toolTip(): box for box in dialog.findChildren(QDoubleSpinBox)}
    for name, value in values.items():
        definition = dialog.algorithm().parameterDefinition(name)
        if isinstance(value, float) and (box := boxes.get(definition.toolTip())) is not None:
            box.setDecimals(max(box.decimals(), -int(Decimal(repr(value)).as_tuple().exponent)))
            if definition.maximum() > box.maximum():
                box.setMaximum(max(box.maximum(), 1000 * value))
    dialog.setParameters(dict(values))


class _TaskFeedback(QgsFeedback):
    """Cancelled when the task that asks is."""

    def isCanceled(self) -> bool:
        return current().cancel.is_set()


def _prepare(values: Values) -> Callable[[], Call]:
    """Take the layer as it stands, just as a run of kriging does."""
    inputs = tuple(entry for entry in ALGORITHMS[EDITED_KRIGING].parameters if entry.kind not in OUTPUT_KINDS)
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    kriging = replace(ALGORITHMS[EDITED_KRIGING], parameters=inputs)
    arguments = read_arguments(kriging, values, context)
    require_packages(kriging, arguments.given)

    def read() -> Call:
        from .features import read_features

        tables = {
            name: read_features(source, _TaskFeedback(), arguments.warnings)
            for name, source in arguments.features.items()
        }
        warn_of(arguments.warnings)
        return make_call(kriging, {**arguments.given, **tables})

    return read
