"""Writes the reference from the declarations: docs/reference.md, and a page for each algorithm."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

from isofield.algorithms.catalog import ALGORITHMS
from isofield.algorithms.catalog.declaration import OUTPUT_KINDS, Algorithm, Parameter
from isofield.algorithms.presentation.help import is_offered, parameter_label

DOCS = Path(__file__).resolve().parent.parent / "docs"
_NOTICE = "<!-- `make docs` writes this page from algorithms/catalog. -->\n"
# The method with no parameter of its own.
_SHARED = {parameter.id: parameter for parameter in ALGORITHMS["nearest"].parameters}


def pages() -> dict[Path, str]:
    lines = {"reference.md": _index(), "reference/shared.md": _shared()}
    lines.update({f"reference/{name}.md": _algorithm(each) for name, each in ALGORITHMS.items()})
    return {DOCS / name: "\n".join([*page, _NOTICE]) for name, page in lines.items()}


def _index() -> Iterator[str]:
    yield "# Algorithms\n"
    yield "In scripts an id takes the prefix `isofield:`."
    yield "Most take the [shared parameters](reference/shared.md).\n"
    for group in sorted({each.group for each in ALGORITHMS.values()}, key=lambda group: group.number):
        yield f"## {group.title}\n\n| Algorithm | Id | Use |\n|---|---|---|"
        for each in ALGORITHMS.values():
            if each.group == group:
                yield f"| [{each.title}](reference/{each.id}.md) | `{each.id}` | {each.use} |"
        yield ""


def _shared() -> Iterator[str]:
    yield "# Shared parameters\n"
    yield "Each [algorithm's page](../reference.md) says which of these it takes.\n"
    yield from _table("Inputs", (p for p in _SHARED.values() if p.kind not in OUTPUT_KINDS))
    yield from _table("Outputs", (p for p in _SHARED.values() if p.kind in OUTPUT_KINDS))


def _algorithm(algorithm: Algorithm) -> Iterator[str]:
    yield f"# {algorithm.title}\n\n{algorithm.use}\n\n{algorithm.summary}\n"
    yield f"Its id is `isofield:{algorithm.id}`.{_further_reading(algorithm)}\n"
    offered = [p for p in algorithm.parameters if is_offered(algorithm, p)]
    inputs = [p for p in offered if p.kind not in OUTPUT_KINDS]
    shared = [p for p in inputs if not p.main and _is_shared(p)]
    yield from _table("Inputs", (p for p in inputs if p.main))
    yield from _table("Advanced parameters", (p for p in inputs if not p.main and p not in shared))
    if shared:
        names = ", ".join(f"`{p.id}`" for p in shared)
        yield f"It also takes these [shared parameters](shared.md): {names}.\n"
    yield from _table("Outputs", (p for p in offered if p.kind in OUTPUT_KINDS))
    if algorithm.results:
        results = ", ".join(f"`{result.id}` ({result.label})" for result in algorithm.results)
        yield f"Models and scripts also get {results}.\n"
    if algorithm.formula:
        yield f"## Formula\n\n```text\n{algorithm.formula}\n```\n"
    if algorithm.references:
        yield "## References\n\n" + "".join(f"- {reference}\n" for reference in algorithm.references)


def _is_shared(parameter: Parameter) -> bool:
    return parameter.id in _SHARED and _SHARED[parameter.id].help == parameter.help


def _further_reading(algorithm: Algorithm) -> str:
    """Links to the recipes that run it, and to the pages whose first paragraph names it."""
    links = []
    for page in (page for part in ("recipes", "notes") for page in sorted((DOCS / part).glob("*.md"))):
        text = page.read_text(encoding="utf-8")
        title, opening = text.removeprefix("# ").split("\n\n")[:2]
        if f"`{algorithm.id}`" in opening or f"run isofield:{algorithm.id} " in text:
            links.append(f"[{title}](../{page.relative_to(DOCS).as_posix()})")
    return f" See also: {'; '.join(links)}." if links else ""


def _table(heading: str, parameters: Iterable[Parameter]) -> list[str]:
    rows = []
    for parameter in parameters:
        sentences = ["Required." * parameter.required, parameter.help.replace("<", "&lt;")]
        if parameter.choices:
            sentences.append(f"Choices: {', '.join(f'`{choice}`' for choice in parameter.choices)}.")
        if parameter.default is not None:
            sentences.append(f"Default: `{parameter.default}`.")
        meaning = " ".join(filter(None, sentences)).replace("|", "\\|")
        rows.append(f"| {parameter_label(parameter)} | `{parameter.id}` | {meaning} |")
    return [f"## {heading}\n", "| In the dialog | Id | Meaning |", "|---|---|---|", *rows, ""] if rows else []


if __name__ == "__main__":
    (DOCS / "reference").mkdir(exist_ok=True)
    for old in (DOCS / "reference").glob("*.md"):
        old.unlink()
    for path, content in pages().items():
        path.write_text(content, encoding="utf-8")
