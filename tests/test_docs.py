"""The manual is whole and current, and no released name goes."""

import ast
import json
import re
import runpy

from isofield.algorithms.catalog import ALGORITHMS, METHODS
from support.data import DATA, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def links(page):
    return [
        page.parent / target
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    ]


def test_links_lead_somewhere_and_every_page_and_picture_is_linked():
    targets = {target.resolve() for page in PAGES for target in links(page)}
    assert not [target for target in targets if not target.exists()]
    assert not {*PAGES[1:], *(ROOT / "docs" / "images").rglob("*.png")} - targets


def test_the_reference_is_that_of_the_declarations():
    script = runpy.run_path(str(ROOT / "scripts" / "reference.py"))
    written = [ROOT / "docs" / "reference.md", *(ROOT / "docs" / "reference").iterdir()]
    assert {page: page.read_text(encoding="utf-8") for page in written} == script["pages"](), (
        "run `make docs`"
    )


def test_the_gallery_has_every_method():
    page = (ROOT / "docs" / "guide" / "choosing.md").read_text(encoding="utf-8")
    methods = [name for name, method in METHODS.items() if not method.is_job]
    assert not [name for name in methods if f"| `{name}` |" not in page], "run `make gallery`"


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


def warning_codes():
    """Each code that the source gives, with a place where it does."""
    found = {}
    for path in (path for top in ("algorithms", "plugin", "ui") for path in (ROOT / top).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("warn", "Doubt") and node.args:
                for part in ast.walk(node.args[0]):
                    if isinstance(part, ast.Constant) and isinstance(part.value, str):
                        found[part.value] = f"{path.relative_to(ROOT)}:{node.lineno}"
    return found


def test_every_warning_is_listed_with_what_to_do():
    page = (ROOT / "docs" / "guide" / "warnings.md").read_text(encoding="utf-8")
    cells = re.findall(r"^\| (`.+?) \| .+ \| .+ \|$", page, re.MULTILINE)
    listed, codes = re.findall(r"`(\w+)`", " ".join(cells)), warning_codes()
    rows = [
        f"| `{code}` | MEANING | WHAT TO DO |   (see {codes[code]})" for code in sorted(codes.keys() - listed)
    ]
    assert not rows, "\n".join(["Add these rows to the fitting table of docs/guide/warnings.md:", *rows])
    assert sorted(listed) == sorted(codes), (
        "docs/guide/warnings.md lists a code twice, or one that is never given"
    )
