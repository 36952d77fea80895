"""QGIS set to Spanish: the compiled catalogue, the help, a refusal, a run's log and its report."""

import json
import runpy

import pytest

from isofield.algorithms.base.language import tr
from isofield.plugin.translation import translated
from support.data import ROOT, SAMPLE
from support.profiles import Profile

STATIONS = f"INPUT={SAMPLE / 'colorado_stations.csv'}"


@pytest.fixture(scope="module")
def in_spanish(tmp_path_factory):
    """Runs qgis_process in a profile whose language is a regional Spanish."""
    profile = Profile(tmp_path_factory.mktemp("spanish"))
    profile.link_checkout()
    profile.qgis_process("plugins", "enable", "isofield")
    profile.add_settings("[locale]\noverrideFlag=true\nuserLocale=es_MX")
    return lambda *arguments: profile.qgis_process(*arguments, LC_ALL="C.UTF-8")


def test_the_compiled_catalogue_gives_every_translation_until_it_is_removed(application):
    script = runpy.run_path(str(ROOT / "scripts" / "translations.py"))
    expected = script["finished"](script["catalogue"]("es"))
    with translated("es"):
        spoken = {source: tr(source) for source in expected}
    assert spoken == expected, "run `make translations`"
    assert (spoken["Nugget"], tr("Nugget")) == ("Pepita", "Nugget")


def test_the_help_of_an_algorithm(in_spanish):
    text = in_spanish("help", "isofield:ordinarykriging").stdout
    for words in ("Kriging ordinario", "Fórmula: ", "PSILL: Meseta parcial (unidades del valor²)"):
        assert words in text
    assert "<b>" not in text


def test_the_help_of_an_example_model(in_spanish):
    described = json.loads(in_spanish("--json", "help", "isofield:temperaturecontours").stdout)
    assert described["algorithm_details"]["name"].startswith("Temperatura con un DEM")
    assert "isotermas" in described["algorithm_details"]["short_description"]
    assert described["parameters"]["INTERVAL"]["description"] == "Intervalo entre isolíneas"


def test_a_refusal(in_spanish):
    refused = in_spanish("run", "isofield:nearest", "--", STATIONS, "FIELD=lluvia")
    assert refused.returncode != 0
    assert "FIELD es «lluvia», pero" in refused.stderr


def test_a_run_logs_and_reports_in_spanish(in_spanish, tmp_path):
    outputs = (f"OUTPUT={tmp_path / 'mapa.tif'}", f"REPORT={tmp_path / 'informe.html'}")
    done = in_spanish("run", "isofield:nearest", "--", STATIONS, "FIELD=tmean_mam", *outputs)
    assert done.returncode == 0, done.stderr
    assert "Las distancias se miden" in done.stdout
    report = (tmp_path / "informe.html").read_text(encoding="utf-8")
    for words in ("Vecino más próximo", "Qué pasó con cada fila", '<img alt="Mapa de los residuos"'):
        assert words in report
