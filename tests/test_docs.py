"""The manual is whole and current, and no released name goes."""

import json
import re
import runpy

from isofield.algorithms.catalog import ALGORITHMS, METHODS
from support.data import DATA, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def links(page):
    return [
        page.parent / target
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    ]


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    assert not [target for page in PAGES for target in links(page) if not target.exists()]
    assert set(PAGES[1:]) <= set(links(PAGES[0]))


def test_the_reference_is_that_of_the_declarations():
    script = runpy.run_path(str(ROOT / "scripts" / "reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["reference"](), "run `make docs`"


def test_the_gallery_has_every_method():
    page = (ROOT / "docs" / "choosing.md").read_text(encoding="utf-8")
    assert not [name for name in METHODS if f"| `{name}` |" not in page], "run `make gallery`"


def test_released_names_stay():
    released = json.loads((DATA / "interface.json").read_text(encoding="utf-8"))
    for name, words in released["algorithms"].items():
        algorithm = ALGORITHMS[name]
        offered = {entry.id for entry in (*algorithm.parameters, *algorithm.results)}
        offered |= {
            f"{parameter.id}={choice}" for parameter in algorithm.parameters for choice in parameter.choices
        }
        promised = {*words.split(), *(released["every interpolation"].split() if algorithm.method else ())}
        assert promised <= offered, name
