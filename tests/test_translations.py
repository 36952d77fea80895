"""The catalogues are complete and current, and no translation can break or bend a message."""

import ast
import re
import runpy
from string import Formatter
from types import SimpleNamespace

import pytest

from isofield.algorithms.catalog import ALGORITHMS
from support.data import ROOT

script = SimpleNamespace(**runpy.run_path(str(ROOT / "scripts" / "translations.py")))
every_language = pytest.mark.parametrize("language", script.LANGUAGES)


def altered(language, parts):
    """The translations whose `parts` are not those of their English."""
    texts = script.finished(script.catalogue(language))
    return {source: text for source, text in texts.items() if parts(source) != parts(text)}


@every_language
def test_every_text_is_translated_and_none_is_obsolete(language):
    assert set(script.collect()) == set(script.finished(script.catalogue(language))), (
        "run `make translations`"
    )


@every_language
def test_placeholders_and_their_formats_are_kept(language):
    def placeholders(text):
        return {field[1:] for field in Formatter().parse(text) if field[1] is not None}

    assert not altered(language, placeholders)


@every_language
def test_parameter_ids_are_kept(language):
    ids = {parameter.id for algorithm in ALGORITHMS.values() for parameter in algorithm.parameters}
    assert not altered(language, lambda text: ids.intersection(re.findall(r"\w+", text)))


def test_tr_is_given_only_what_is_collected():
    """A text in a variable or an f-string would stay English unnoticed."""
    declared = {"title", "summary", "use", "formula", "label", "unit", "help"}
    from_model_files = {"examples.py", "translation.py"}
    assert not [
        f"{path.name}:{text.lineno}"
        for path, text in script.tr_arguments()
        if not isinstance(text, ast.Constant)
        and getattr(text, "attr", "") not in declared
        and path.name not in from_model_files
    ]


def test_an_update_keeps_translations_and_drafts_and_drops_the_obsolete(tmp_path):
    path = tmp_path / "isofield_es.ts"
    path.write_text(
        "<TS><context>"
        "<message><source>a &lt; b</source><translation>á &lt; b</translation></message>"
        '<message><source>draft</source><translation type="unfinished">borrador</translation></message>'
        "<message><source>gone</source><translation>ido</translation></message>"
        "</context></TS>",
        encoding="utf-8",
    )
    assert script.update(path, "es", ["a < b", "draft", "new"]) == ["draft", "new"]
    assert script.finished(path) == {"a < b": "á < b"}
    assert "borrador" in path.read_text(encoding="utf-8")
