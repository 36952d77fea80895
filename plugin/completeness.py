"""What QGIS leaves out of a layer without a word: rows of a text file, other layers, the rest of a read."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt, QUrl, QUrlQuery

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import Doubt

_GEOMETRY_KEYS = ("xField", "yField", "zField", "mField", "wktField", "geomType", "spatialIndex", "watchFile")
_HEAD_BYTES = 4096
# Their counts are exact, or at worst too high by a shapefile's deleted records.
_COUNTING = ("ogr", "postgres", "spatialite", "delimitedtext", "mssql", "oracle", "hana")


@contextmanager
def complaints() -> Iterator[list[str]]:
    """What QGIS logs from this thread meanwhile. Most providers have no other way to report a failure."""
    heard: list[str] = []
    thread = threading.get_ident()

    def hear(text: str, tag: str, level: Qgis.MessageLevel) -> None:
        serious = level in (Qgis.MessageLevel.Warning, Qgis.MessageLevel.Critical)
        if serious and threading.get_ident() == thread and not text.startswith("NOTICE"):
            heard.append(" ".join(text.split()))

    signal = QgsApplication.messageLog().messageReceived
    signal.connect(hear, Qt.ConnectionType.DirectConnection)
    try:
        yield heard
    finally:
        signal.disconnect(hear)


def promised_count(layer: QgsVectorLayer) -> int:
    """How many features the layer says that it has; 0 if it can only guess."""
    provider = layer.providerType()
    if provider not in _COUNTING or QgsDataSourceUri(layer.source()).useEstimatedMetadata():
        return 0
    return max(layer.featureCount(), 0)


def review_read(name: str, count: int, promised: int, heard: list[str]) -> list[Doubt]:
    """Refuse a read that failed midway, and warn of one that may have."""
    facts = {"layer": name, "count": count, "promised": promised, "cause": "".join(heard[:1])}
    if count < promised and heard:
        raise InputError(
            tr("Reading “{layer}” stopped after {count:,} of {promised:,} features: {cause}", **facts)
        )
    if count < promised:
        text = tr(
            "Only {count:,} of the {promised:,} features of “{layer}” could be read. Its file may be "
            "damaged or cut short: check its attribute table, or get a new copy.",
            **facts,
        )
    elif heard:
        text = tr("Rows of “{layer}” may be missing. QGIS reports: {cause}", **facts)
    else:
        return []
    return [Doubt("layer_incomplete", text)]


def discarded_rows(layer: QgsVectorLayer, warnings: list[Doubt]) -> list[QgsFeature]:
    """The rows that a delimited-text layer dropped for their coordinates, with the layer's fields."""
    if layer.providerType() != "delimitedtext":
        return []
    url = QUrl.fromEncoded(layer.source().encode())
    provider = layer.dataProvider()
    if not provider.subsetString() and _line_count(url.toLocalFile()) <= provider.featureCount() + 1:
        return []
    query = QUrlQuery(url)
    for key in _GEOMETRY_KEYS:
        query.removeAllQueryItems(key)
    query.addQueryItem("geomType", "none")
    url.setQuery(query)
    with complaints() as heard:
        whole = QgsVectorLayer(bytes(url.toEncoded()).decode(), "", "delimitedtext")
    # Its first words only name the file.
    warnings += review_read(layer.name(), 0, 0, heard[1:2])
    if not whole.isValid() or whole.featureCount() <= provider.featureCount():
        return []
    # Without their geometry, as in `allFeatureIds`, the provider gives the dropped rows too.
    kept = provider.getFeatures(QgsFeatureRequest().setNoAttributes())
    dropped = set(whole.allFeatureIds()).difference(row.id() for row in kept)
    rows = []
    for row in whole.getFeatures(QgsFeatureRequest().setFilterFids(list(dropped))) if dropped else ():
        cells = row.attributeMap()
        rows.append(QgsFeature(layer.fields(), row.id()))
        rows[-1].setAttributes([cells.get(name) for name in layer.fields().names()])
    return rows


def text_fields(layer: QgsVectorLayer) -> tuple[tuple[str, ...], dict[str, str]]:
    """Of a delimited-text layer: the fields of x and y, and what QGIS calls the second field of a name."""
    if layer.providerType() != "delimitedtext":
        return (), {}
    url = QUrl.fromEncoded(layer.source().encode())
    settings = dict(QUrlQuery(url).queryItems(QUrl.ComponentFormattingOption.FullyDecoded))
    names = layer.fields().names()
    pair = tuple(settings.get(key, "") for key in ("xField", "yField"))
    is_plain = layer.isSpatial() and set(pair) <= set(names) and "xyDms" not in settings
    head = b""
    with suppress(OSError), open(url.toLocalFile(), "rb") as file:
        head = file.read(_HEAD_BYTES).replace(b"\0", b"")
    renamed = {
        name: f"{name}_1" for name in names if f"{name}_1" in names and f"{name[-1]}_1".encode() not in head
    }
    return pair if is_plain else (), renamed


def _line_count(path: str) -> int:
    try:
        with open(path, "rb") as file:
            return sum(1 for _ in file)
    except OSError:
        return 0


def layers_on_offer(layer: QgsVectorLayer, geometry: Qgis.GeometryType) -> list[Any]:
    """The file's layers that have features of this geometry, if the layer's source names none of them."""
    registry = QgsProviderRegistry.instance()
    if layer.providerType() != "ogr" or layer.dataProvider().subLayerCount() < 2:
        return []
    parts = registry.decodeUri("ogr", layer.source())
    if parts.get("layerName") or parts.get("subset") or "|layerid=" in layer.source():
        return []
    found = registry.providerMetadata("ogr").querySublayers(
        layer.source(), Qgis.SublayerQueryFlag.CountFeatures
    )
    kinds = (geometry, Qgis.GeometryType.Unknown)
    return [
        each for each in found if each.featureCount() and QgsWkbTypes.geometryType(each.wkbType()) in kinds
    ]
