"""Runs each recipe's commands, and lets QGIS draw the results, styled, into docs/images/recipes."""

from __future__ import annotations

import argparse
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QSize, QSizeF
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from ..algorithms.presentation.styles.elements import CAPTION_MARK
from ..plugin.layer_tree import head_legend
from .pages import ROOT

_MAP, _LEGEND_WIDTH, _DPI = QSize(620, 440), 190, 96


def draw_recipe(page: Path) -> None:
    """The page lists the layers to draw, from the top down, in a comment."""
    text = page.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "resources").symlink_to(ROOT / "resources")
        for commands in re.findall(r"^```sh\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
            subprocess.run(["bash", "-ec", commands], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        names = re.findall(r"<!-- layers: (.*) -->", text)[0].split()
        picture = _with_legend([_layer(Path(folder) / name) for name in names])
        core.QgsProject.instance().clear()
    picture.convertToFormat(QImage.Format.Format_RGB888).save(
        str(ROOT / "docs/images/recipes" / f"{page.stem}.png")
    )


def _layer(path: Path) -> Any:
    if path.suffix in (".tif", ".nc"):
        layer = core.QgsRasterLayer(str(path), path.stem)
    elif path.suffix == ".csv":
        source = f"{path.as_uri()}?type=csv&xField=lon&yField=lat&crs=EPSG:4326"
        layer = core.QgsVectorLayer(source, path.stem, "delimitedtext")
    else:
        layer = core.QgsVectorLayer(str(path), path.stem)
    if not path.with_suffix(".qml").exists():
        symbols = (
            core.QgsMarkerSymbol.createSimple({"color": "white", "size": "1.4"}),
            core.QgsLineSymbol.createSimple({"color": "#333333", "width": "0.3"}),
            core.QgsFillSymbol.createSimple({"style": "no", "outline_color": "#333333"}),
        )
        layer.renderer().setSymbol(symbols[int(layer.geometryType())])
    return core.QgsProject.instance().addMapLayer(layer)


def _with_legend(layers: list[Any]) -> QImage:
    """The lowest layer sets the extent, and has the legend."""
    lowest, settings = layers[-1], core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(lowest.crs())
    settings.setExtent(lowest.extent().buffered(0.02 * lowest.extent().width()))
    settings.setOutputSize(_MAP)
    settings.setOutputDpi(_DPI)
    context = core.QgsExpressionContext([core.QgsExpressionContextUtils.mapSettingsScope(settings)])
    settings.setExpressionContext(context)
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    picture = QImage(_MAP.width() + _LEGEND_WIDTH, _MAP.height(), QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    painter = QPainter(picture)
    painter.drawImage(0, 0, job.renderedImage())
    painter.translate(_MAP.width(), 0)
    _draw_legend(lowest, painter)
    painter.end()
    return picture


def _draw_legend(layer: Any, painter: QPainter) -> None:
    if caption := layer.customProperty(CAPTION_MARK):
        head_legend(layer, caption)
    tree = core.QgsLayerTree()
    tree.addChildNode(core.QgsProject.instance().layerTreeRoot().findLayer(layer).clone())
    model, settings = core.QgsLayerTreeModel(tree), core.QgsLegendSettings()
    settings.setSymbolSize(QSizeF(6, 4))
    for part in (core.QgsLegendStyle.Style.Subgroup, core.QgsLegendStyle.Style.SymbolLabel):
        style, text = settings.style(part), core.QgsTextFormat()
        text.setSize(9)
        style.setTextFormat(text)
        style.setMargin(2 if part == core.QgsLegendStyle.Style.SymbolLabel else 0)
        settings.setStyle(part, style)
    context = core.QgsRenderContext.fromQPainter(painter)
    painter.scale(context.scaleFactor(), context.scaleFactor())
    core.QgsLegendRenderer(model, settings).drawLegend(context)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recipes", nargs="*", help="the names of some, such as lake")
    wanted = parser.parse_args().recipes
    application = core.QgsApplication([], False)
    application.initQgis()
    for page in sorted((ROOT / "docs" / "recipes").glob("*.md")):
        if page.stem in wanted or not wanted:
            draw_recipe(page)
    application.exitQgis()


if __name__ == "__main__":
    main()
