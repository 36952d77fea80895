"""Readies a map of many dates for the temporal controller."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from qgis import utils
from qgis.core import Qgis, QgsDateTimeRange, QgsInterval, QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QTimer

from ..ui.styles import SERIES_MARK

_Unit = Qgis.TemporalUnit
_SECONDS = ((_Unit.Days, 86_400), (_Unit.Hours, 3600), (_Unit.Minutes, 60))


def play_added_series() -> None:
    """The desktop reads a file's style only after it has announced the layer."""
    QTimer.singleShot(0, lambda: play_series(QgsProject.instance().mapLayers().values()))


def play_series(layers: Iterable[QgsMapLayer]) -> None:
    """QGIS reads the dates in the .qml of a file that it opens, and then switches them off.

    They are switched on once, so that a user's later choice holds.
    """
    for layer in layers:
        if layer.customProperty(SERIES_MARK):
            play(layer)


def play(layer: Any) -> None:
    layer.removeCustomProperty(SERIES_MARK)
    layer.temporalProperties().setIsActive(True)
    bands = [span for _, span in sorted(layer.temporalProperties().fixedRangePerBand().items())]
    if bands and utils.iface is not None:
        fit_controller(utils.iface.mapCanvas().temporalController(), bands)


def fit_controller(controller: Any, bands: Sequence[QgsDateTimeRange]) -> None:
    """Give it a frame for each band, unless it is in use on these dates.

    It starts on the hours of the last day, in which the map would be blank.
    """
    whole = QgsDateTimeRange(bands[0].begin(), bands[-1].end())
    in_use = controller.navigationMode() != Qgis.TemporalNavigationMode.Disabled
    if not (in_use and controller.temporalExtents().overlaps(whole)):
        controller.setFrameDuration(_step(bands))
        controller.setTemporalExtents(whole)
        controller.rewindToStart()


def _step(bands: Sequence[QgsDateTimeRange]) -> QgsInterval:
    """The shortest band's length, in calendar months where all bands are whole months."""
    spans = [(band.begin().toPyDateTime(), band.end().toPyDateTime()) for band in bands]
    if all(begin.day == end.day and begin.time() == end.time() for begin, end in spans):
        months = min(12 * (end.year - begin.year) + end.month - begin.month for begin, end in spans)
        return QgsInterval(months, _Unit.Months) if months % 12 else QgsInterval(months // 12, _Unit.Years)
    seconds = min((end - begin).total_seconds() for begin, end in spans)
    unit, size = next((entry for entry in _SECONDS if seconds % entry[1] == 0), (_Unit.Seconds, 1))
    return QgsInterval(seconds / size, unit)
