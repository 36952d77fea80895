"""Every declared algorithm, as QGIS shows it and runs it."""

import math
from pathlib import Path

import numpy as np
import pytest
from qgis.core import Qgis, QgsApplication, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsProcessingToolboxModel, QgsProcessingToolboxProxyModel
from qgis.PyQt.QtCore import QModelIndex

from isofield.algorithms.catalog import ALGORITHMS, METHODS
from isofield.algorithms.catalog.spec import OUTPUT_KINDS, Kind, Space
from support.processing_runs import (
    GRID,
    SOUTH,
    UTM,
    WEST,
    cells,
    memory_layer,
    point_layer,
    run,
    sidecar,
    station_rows,
)

pytestmark = pytest.mark.usefixtures("project")
Flag = Qgis.ProcessingParameterFlag
# For the parameters that have neither a default nor a way to be chosen.
NEEDED = {"THRESHOLD": 0.0, "TIME_FIELD": "day", "STATION_FIELD": "station", "COUNT": 3}


def registered(name):
    return QgsApplication.processingRegistry().algorithmById(f"isofield:{name}")


def listed(toolbox, parent):
    for row in range(toolbox.rowCount(parent)):
        index = toolbox.index(row, 0, parent)
        yield index.data(QgsProcessingToolboxModel.CustomRole.AlgorithmId)
        yield from listed(toolbox, index)


def lattice():
    steps = range(0, 1001, 100)
    return point_layer([(WEST + x, SOUTH + y, np.sin(x / 200) + y / 1000) for x in steps for y in steps])


def series():
    rows = [
        (
            f"POINT ({x} {y})",
            f"S{number}",
            f"2020-01-{day:02}",
            None if day == number else value + math.sin(day),
        )
        for number, (x, y, value) in enumerate(station_rows(12))
        for day in range(1, 21)
    ]
    return memory_layer(f"Point?crs={UTM}&field=station:string&field=day:string&field=value:double", rows)


def needed(name):
    return {p.id: NEEDED[p.id] for p in ALGORITHMS[name].parameters if p.required and p.id in NEEDED}


@pytest.mark.parametrize("name", METHODS)
def test_every_method_makes_a_map(name):
    source = lattice() if METHODS[name].space is Space.LATTICE else point_layer(station_rows(60))
    results = run(name, INPUT=source, FIELD="value", **GRID, **needed(name))
    assert QgsRasterLayer(results["OUTPUT"]).crs().authid() == UTM
    assert cells(results).shape == (20, 20)
    assert np.nanstd(cells(results)) > 0.1
    assert sidecar(results)["algorithm"] == f"isofield:{name}"
    assert sidecar(results)["rows"]["used"] == source.featureCount()
    assert set(results) >= {"SIDECAR", "RMSE", "MAE", "BIAS", "R2"}


@pytest.mark.parametrize("name", sorted(ALGORITHMS.keys() - METHODS.keys()))
def test_every_other_algorithm_gives_its_outputs(name):
    declaration = ALGORITHMS[name]
    given = {"INPUT": point_layer(station_rows(60)), "FIELD": "value", **needed(name)}
    if declaration.group.id == "records":
        given.update(INPUT=series(), TIME_FIELD="day", STATION_FIELD="station")
    if name == "compare":
        given["METHODS"] = ["barnes", "nearest"]
    outputs = [p for p in declaration.parameters if p.kind in OUTPUT_KINDS and p.main]
    results = run(name, **given, **{output.id: "TEMPORARY_OUTPUT" for output in outputs})
    assert set(results) >= {result.id for result in declaration.results}
    for output in outputs:
        assert Path(results[output.id]).stat().st_size > 0
        if output.kind is Kind.TABLE_OUTPUT:
            assert QgsVectorLayer(results[output.id]).featureCount() > 0


@pytest.mark.parametrize("name", ALGORITHMS)
def test_the_dialog_follows_the_declaration(name):
    algorithm, declaration = registered(name), ALGORITHMS[name]
    assert not algorithm.icon().pixmap(16).isNull()
    assert declaration.use.split()[0] in algorithm.shortHelpString()
    assert len(algorithm.outputDefinitions()) == len(declaration.results) + len(
        algorithm.destinationParameterDefinitions()
    )
    for parameter in declaration.parameters:
        definition = algorithm.parameterDefinition(parameter.id)
        assert parameter.unit in definition.description()
        assert parameter.help in definition.help()
        if parameter.kind in (Kind.CHOICE, Kind.CHOICES):
            assert all(choice in definition.help() for choice in parameter.choices)
        if parameter.kind not in OUTPUT_KINDS:
            assert bool(definition.flags() & Flag.Advanced) != parameter.main
    if name in METHODS:
        assert bool(algorithm.parameterDefinition("OUTPUT_ERROR").flags() & Flag.Hidden) != (
            METHODS[name].has_std_error
        )
        assert algorithm.parameterDefinition("OUTPUT").createByDefault()


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("thiessen", "nearest"),
        ("tin", "delaunay"),
        ("residual kriging", "ordinarykriging"),
        ("isohyet", "idw"),
    ],
)
def test_searching_the_toolbox_finds_methods_by_their_other_names(words, name):
    toolbox = QgsProcessingToolboxProxyModel(None, QgsApplication.processingRegistry())
    toolbox.setFilterString(words)
    assert f"isofield:{name}" in set(listed(toolbox, QModelIndex()))
