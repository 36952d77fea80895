"""Every declared algorithm, as QGIS shows it and runs it."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import Qgis, QgsApplication, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsProcessingToolboxModel, QgsProcessingToolboxProxyModel
from qgis.PyQt.QtCore import QModelIndex

from isofield.algorithms.catalog import ALGORITHMS, METHODS
from isofield.algorithms.catalog.declaration import OUTPUT_KINDS, Kind
from isofield.plugin import definitions, resources
from isofield.plugin.translation import translated
from support.jobs import job
from support.processing_runs import UTM, cells, run, sidecar

pytestmark = pytest.mark.usefixtures("project")
Flag = Qgis.ProcessingParameterFlag


def registered(name):
    return QgsApplication.processingRegistry().algorithmById(f"isofield:{name}")


def listed(toolbox, parent):
    for row in range(toolbox.rowCount(parent)):
        index = toolbox.index(row, 0, parent)
        yield index.data(QgsProcessingToolboxModel.CustomRole.AlgorithmId)
        yield from listed(toolbox, index)


@pytest.mark.parametrize("name", METHODS)
def test_every_method_makes_a_map(name):
    given = job(name)
    results = run(name, **given)
    assert QgsRasterLayer(results["OUTPUT"]).crs().authid() == UTM
    assert cells(results).shape == (20, 20)
    assert np.nanstd(cells(results)) > 0.1
    assert sidecar(results)["algorithm"] == f"isofield:{name}"
    assert sidecar(results)["rows"]["used"] == given["INPUT"].featureCount()
    assert set(results) >= {"SIDECAR", "RMSE", "MAE", "BIAS", "R2"}


@pytest.mark.parametrize("name", sorted(ALGORITHMS.keys() - METHODS.keys()))
def test_every_other_algorithm_gives_its_outputs(name):
    declaration = ALGORITHMS[name]
    outputs = [p for p in declaration.parameters if p.kind in OUTPUT_KINDS and p.id in job(name)]
    results = run(name, **job(name))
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


def search(words):
    """The ids of Isofield's algorithms that the toolbox lists, from the top."""
    toolbox = QgsProcessingToolboxProxyModel(None, QgsApplication.processingRegistry())
    toolbox.setFilterString(words)
    toolbox.sort(0)
    found = filter(None, listed(toolbox, QModelIndex()))
    return [name.removeprefix("isofield:") for name in found if name.startswith("isofield:")]


@pytest.mark.parametrize(
    ("words", "names"),
    [
        ("rainfall", "zones aggregate"),
        ("climate", "auto temperature aggregate"),
        ("pressure", "auto barnes"),
        ("isobar", "auto isolines barnes"),
        ("contour", "terrain isolines"),
        ("bathymetry", "terrain"),
        ("groundwater", "auto minimumcurvature"),
        ("catchment", "zones"),
        ("Thiessen", "nearest zones"),
        ("NetCDF", "auto aggregate"),
        ("anomaly", "aggregate"),
        ("residual kriging", "ordinarykriging"),
        ("Topo to Raster", "terrain"),
        ("Empirical Bayesian Kriging", "auto"),
        ("Multilevel B-Spline", "leastsquaresspline"),
    ],
)
def test_a_search_finds_a_few_algorithms_for_the_job(words, names):
    assert set(names.split()) <= set(search(words))
    assert len(search(words)) <= 10


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_toolbox_starts_with_the_jobs_and_ends_with_the_methods(language):
    with translated(language):
        names = [name for name in search("") if name in ALGORITHMS]
    groups = list(dict.fromkeys(ALGORITHMS[name].group.id for name in names))
    assert names[0] == "auto"
    assert groups[:4] == ["choose", "records", "derived", "kriging"]


def inputs(name, advanced):
    definitions = (each for each in registered(name).parameterDefinitions() if not each.isDestination())
    return [each.name() for each in definitions if bool(each.flags() & Flag.Advanced) == advanced]


@pytest.mark.parametrize("name", [name for name, entry in ALGORITHMS.items() if entry.group.id == "choose"])
def test_a_job_shows_ten_inputs_at_most_with_its_time_field(name):
    assert len(inputs(name, advanced=False)) <= 10
    assert "TIME_FIELD" not in inputs(name, advanced=True)


def test_advanced_parameters_start_with_the_methods_own_and_keep_related_ones_together():
    advanced = " ".join(inputs("ordinarykriging", advanced=True))
    assert advanced.startswith("NUGGET PSILL RANGE")
    assert "STATIONS STATION_FIELD" in advanced


def test_the_help_panel_goes_from_the_purpose_to_the_formula():
    first, *middle, last = registered("barnes").shortHelpString().splitlines()
    assert ALGORITHMS["barnes"].use in first
    assert any("</b> <code>SIGMA</code>" in line for line in middle)
    assert ALGORITHMS["barnes"].formula.endswith(last[-10:])


def test_help_opens_the_algorithms_page_where_the_manual_is_built(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "MANUAL", tmp_path)
    assert registered("idw").helpUrl() == ""
    (tmp_path / "reference").mkdir()
    for page in (tmp_path / "index.html", tmp_path / "reference" / "idw.html"):
        page.touch()
        assert registered("idw").helpUrl() == page.as_uri()


def test_a_qgis_without_python_boxes_takes_the_fields_of_either_table_as_text(monkeypatch):
    monkeypatch.setattr(definitions, "_HAS_PYTHON_BOXES", False)
    monkeypatch.setattr(definitions, "_prototype", definitions._prototype.__wrapped__)
    algorithm = registered("barnes").create()
    for name in ("X_FIELD", "COVARIATE_FIELDS"):
        assert algorithm.parameterDefinition(name).type() == "string"
        assert not algorithm.parameterDefinition(name).metadata()
    assert algorithm.parameterDefinition("FIELD").type() == "field"
