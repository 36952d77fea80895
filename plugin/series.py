"""Readies a map of many dates for the temporal controller."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from qgis import utils
from qgis.core import Qgis, QgsDateTimeRange, QgsInterval, QgsMapLayer
from qgis.PyQt.QtCore import QDateTime, Qt

from ..algorithms.base.periods import PERIOD_FIELDS, periods
from ..algorithms.presentation.styles.elements import SERIES_MARK

_Unit = Qgis.TemporalUnit
_SECONDS = ((_Unit.Days, 86_400), (_Unit.Hours, 3600), (_Unit.Minutes, 60))


def play_series(layers: Iterable[QgsMapLayer]) -> None:
    """QGIS reads the dates in the .qml of a file that it opens, and then switches them off.

    They are switched on once, so that a user's later choice holds.
    """
    for layer in layers:
        if layer.customProperty(SERIES_MARK):
            play(layer)


def play(layer: Any, times: Sequence[str] = ()) -> None:
    """`times` are those of station records, whose rows hold no period."""
    layer.removeCustomProperty(SERIES_MARK)
    temporal = layer.temporalProperties()
    temporal.setIsActive(True)
    if layer.type() == Qgis.LayerType.Raster:
        bands = [span for _, span in sorted(temporal.fixedRangePerBand().items())]
    elif times:
        bands = [QgsDateTimeRange(*(_in_utc(end.isoformat()) for end in span)) for span in periods(times)]
    else:
        temporal.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromFields)
        temporal.setStartField(PERIOD_FIELDS[0])
        temporal.setEndField(PERIOD_FIELDS[1])
        bands = _feature_periods(layer)
    if bands and utils.iface is not None:
        fit_controller(utils.iface.mapCanvas().temporalController(), bands)


def _feature_periods(layer: Any) -> list[QgsDateTimeRange]:
    starts, ends = (
        sorted(map(_in_utc, layer.uniqueValues(layer.fields().indexOf(name)))) for name in PERIOD_FIELDS
    )
    return [QgsDateTimeRange(start, end) for start, end in zip(starts, ends)]


def _in_utc(moment: QDateTime | str) -> QDateTime:
    """The same clock time. A shapefile holds it as text."""
    text = moment if isinstance(moment, str) else moment.toString("yyyy-MM-ddTHH:mm:ss")
    return QDateTime.fromString(f"{text}Z", Qt.DateFormat.ISODate)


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
