"""Collects what users read into the Qt catalogues in resources/i18n, and compiles them."""

from __future__ import annotations

import ast
import subprocess
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from isofield.algorithms.catalog import ALGORITHMS

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "resources" / "i18n"
CONTEXT = "isofield"
# Each language, with what its catalogue says of where the translation comes from.
LANGUAGES = {"es": "Model-translated. No native speaker has read it."}
# Where a .model3 file keeps its title, its help, and its parameters' labels and help.
_MODEL_TEXTS = (
    "*[@name='model_name']",
    "*[@name='help']/*",
    "*[@name='parameterDefinitions']/*/*[@name='description']",
    "*[@name='parameterDefinitions']/*/*[@name='help']",
)


def collect() -> list[str]:
    """Every English text, sorted."""
    return sorted({*_literals(), *_declared(), *_of_models()} - {""})


def tr_arguments() -> Iterator[tuple[Path, ast.expr]]:
    """The first argument of each call of `tr`, with its file."""
    for package in ("algorithms", "ui", "plugin"):
        for path in sorted((ROOT / package).rglob("*.py")):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                    yield path, node.args[0]


def _literals() -> Iterator[str]:
    return (str(text.value) for _, text in tr_arguments() if isinstance(text, ast.Constant))


def _declared() -> Iterator[str]:
    for algorithm in ALGORITHMS.values():
        yield from (algorithm.title, algorithm.group.title, algorithm.summary, algorithm.use)
        yield from (algorithm.formula, *algorithm.tags, *(result.label for result in algorithm.results))
        for parameter in algorithm.parameters:
            yield from (parameter.label, parameter.unit, parameter.help)


def _of_models() -> Iterator[str]:
    for path in (ROOT / "resources" / "models").glob("*.model3"):
        model = ElementTree.parse(path)
        yield from (option.get("value", "") for place in _MODEL_TEXTS for option in model.findall(place))


def catalogue(language: str) -> Path:
    return FOLDER / f"{CONTEXT}_{language}.ts"


def finished(path: Path) -> dict[str, str]:
    """A catalogue's finished translations, by their English."""
    return {source: text for source, (text, done) in _read(path).items() if done}


def _read(path: Path) -> dict[str, tuple[str, bool]]:
    """Each translation, and whether it is finished."""
    entries = {}
    for message in ElementTree.parse(path).iter("message") if path.exists() else ():
        text = message.findtext("translation", "")
        marked = message.find("translation[@type]") is not None
        entries[message.findtext("source", "")] = text, bool(text) and not marked
    return entries


def update(path: Path, language: str, texts: list[str]) -> list[str]:
    """Make the catalogue hold just `texts`, keeping its translations and drafts. Returns the unfinished."""
    known = _read(path)
    entries = {source: known.get(source, ("", False)) for source in texts}
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        "<!DOCTYPE TS>",
        f"<!-- {LANGUAGES[language]} -->",
        f'<TS version="2.1" language="{language}" sourcelanguage="en">',
        "<context>",
        f"    <name>{CONTEXT}</name>",
    ]
    for source, (text, done) in entries.items():
        mark = "" if done else ' type="unfinished"'
        lines += [
            "    <message>",
            f"        <source>{escape(source)}</source>",
            f"        <translation{mark}>{escape(text)}</translation>",
            "    </message>",
        ]
    path.write_bytes("\n".join([*lines, "</context>", "</TS>", ""]).encode("utf-8"))
    return [source for source, (_, done) in entries.items() if not done]


def release(path: Path) -> None:
    """Compile the .qm beside a catalogue. What is unfinished stays English."""
    subprocess.run(["lrelease", "-silent", "-nounfinished", str(path)], check=True)


def main() -> None:
    texts = collect()
    for language in LANGUAGES:
        path = catalogue(language)
        unfinished = update(path, language, texts)
        release(path)
        print(f"{path.name}: {len(texts)} texts, {len(unfinished)} unfinished")
        for text in unfinished:
            print(f"  {text!r}")


if __name__ == "__main__":
    main()
