"""Writes docs/reference.md from the declarations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from isofield.algorithms.catalog import ALGORITHMS
from isofield.algorithms.catalog.spec import Algorithm, Parameter

PAGE = Path(__file__).resolve().parent.parent / "docs" / "reference.md"


def reference() -> str:
    example = ALGORITHMS["nearest"]
    shared = {parameter.id: parameter for parameter in example.parameters}
    lines = [
        "# Algorithm reference\n",
        "`make docs` writes this page from the declarations in `algorithms/catalog/`. A parameter marked ● "
        "is shown at once in the dialog, and the rest under Advanced.\n",
        "## Shared parameters\n",
        "Every interpolation takes these.\n",
        *_parameters(shared.values()),
        _results(example),
    ]
    order = list(dict.fromkeys(algorithm.group for algorithm in ALGORITHMS.values()))
    for group, algorithms in groupby(
        sorted(ALGORITHMS.values(), key=lambda a: order.index(a.group)), lambda a: a.group
    ):
        lines.append(f"## {group.title}\n")
        described: dict[Parameter, str] = {}
        for algorithm in algorithms:
            lines += _algorithm(algorithm, shared, described)
    return "\n".join(lines)


def _algorithm(
    algorithm: Algorithm, shared: dict[str, Parameter], described: dict[Parameter, str]
) -> Iterator[str]:
    """`described` remembers where each parameter of the group was first explained."""
    yield f"### `{algorithm.id}`: {algorithm.title}\n"
    yield f"{algorithm.summary}\n\n**When to use it.** {algorithm.use}\n"
    if algorithm.formula:
        yield f"```text\n{algorithm.formula}\n```\n"
    own = [parameter for parameter in algorithm.parameters if shared.get(parameter.id) != parameter]
    yield from _parameters(p for p in own if described.setdefault(p, algorithm.id) == algorithm.id)
    for home in dict.fromkeys(described[parameter] for parameter in own):
        if home != algorithm.id:
            yield f"As in `{home}`: {_ids(p for p in own if described[p] == home)}.\n"
    if algorithm.method is None:
        yield f"Shared: {_ids(p for p in algorithm.parameters if p not in own)}.\n"
        yield _results(algorithm)
    if algorithm.references:
        yield "".join(f"- {reference}\n" for reference in algorithm.references)


def _parameters(parameters: Iterable[Parameter]) -> list[str]:
    rows = []
    for parameter in parameters:
        unit = f" ({parameter.unit})" if parameter.unit else ""
        choices = (
            f" Choices: {', '.join(f'`{choice}`' for choice in parameter.choices)}."
            if parameter.choices
            else ""
        )
        default = (
            "needed" if parameter.required else "" if parameter.default is None else f"`{parameter.default}`"
        )
        meaning = f"{parameter.label}{unit}. {parameter.help}{choices}".replace("|", "\\|")
        rows.append(f"| {'● ' * parameter.main}`{parameter.id}` | {default} | {meaning} |")
    return ["| Id | Default | Meaning |", "|---|---|---|", *rows, ""] if rows else []


def _ids(parameters: Iterable[Parameter]) -> str:
    return ", ".join(f"`{parameter.id}`" for parameter in parameters)


def _results(algorithm: Algorithm) -> str:
    results = ", ".join(f"`{result.id}` ({result.label})" for result in algorithm.results)
    return f"Results, besides the outputs' paths: {results}.\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
