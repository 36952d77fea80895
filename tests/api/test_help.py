"""What a programmer meets first: `dir`, `help` and what prints."""

import doctest
import inspect

import pytest

import isofield
from support.data import ROOT


def test_dir_lists_the_api():
    assert [name for name in dir(isofield) if not name.startswith("_")] == isofield.__all__
    assert all(callable(getattr(isofield, name)) for name in isofield.__all__)


@pytest.mark.parametrize("name", ["interpolate", "run", "fit"])
def test_help_names_every_argument_and_its_example_runs(name, tmp_path, monkeypatch):
    function = getattr(isofield, name)
    described = inspect.getdoc(function).partition("Parameters\n")[2].partition("Returns\n")[0]
    headings = " ".join(line.partition(" : ")[0] for line in described.splitlines() if line[:1].strip())
    assert all(argument in headings for argument in inspect.signature(function).parameters)
    monkeypatch.chdir(tmp_path)
    text = function.__doc__.replace('"resources/', f'"{ROOT.as_posix()}/resources/')
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, name, None, 0))
    assert results.attempted > 2
    assert results.failed == 0


def test_results_print_their_values_and_warnings():
    result = isofield.interpolate(ROOT / "resources/sample/colorado_stations.csv", "tmean_mam", "nearest")
    assert isinstance(result, isofield.Result)
    assert f"rmse: {result.rmse:.6g}" in repr(result)
    assert "warning: No OUTPUT was given" in repr(result)
    surface = isofield.fit([0, 1, 2], [0, 1, 0], [1, 2, 3], "idw", power=3, neighbours=0)
    assert isinstance(surface, isofield.FittedSurface)
    assert repr(surface).splitlines() == ["FittedSurface of 3 points", "  POWER: 3", "  NEIGHBOURS: 0"]
