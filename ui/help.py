"""An algorithm's help, from its declaration: for the dialog, `qgis_process help` and the reference."""

from __future__ import annotations

from html import escape

from ..algorithms.base.language import tr
from ..algorithms.catalog.shared import OUTPUT_ERROR
from ..algorithms.catalog.spec import Algorithm, Kind, Parameter


def is_offered(algorithm: Algorithm, parameter: Parameter) -> bool:
    """False for a parameter that the algorithm takes only to say why it can't honour it."""
    method = algorithm.method
    return parameter.id != OUTPUT_ERROR.id or method is None or method.has_std_error


def parameter_label(parameter: Parameter) -> str:
    """The label with its unit."""
    return f"{tr(parameter.label)} ({tr(parameter.unit)})" if parameter.unit else tr(parameter.label)


def parameter_help(parameter: Parameter) -> str:
    """The help, with the names of any choices, since `qgis_process help` shows them as numbers."""
    if parameter.kind not in (Kind.CHOICE, Kind.CHOICES):
        return tr(parameter.help)
    choices = tr("Choices, by name: {choices}.", choices=", ".join(parameter.choices))
    return f"{tr(parameter.help)} {choices}"


def help_sections(algorithm: Algorithm) -> list[tuple[str, list[str]]]:
    """Headings with their paragraphs, in plain text. The summary comes first, without a heading."""
    own = algorithm.method.parameters if algorithm.method else [p for p in algorithm.parameters if p.main]
    sections = [
        ("", [tr(algorithm.summary)]),
        (tr("When to use it"), [tr(algorithm.use)]),
        (tr("Formula"), tr(algorithm.formula).splitlines() if algorithm.formula else []),
        (tr("Parameters"), [f"{parameter_label(p)}, {p.id}: {parameter_help(p)}" for p in own]),
        (tr("References"), list(algorithm.references)),
    ]
    return [(heading, paragraphs) for heading, paragraphs in sections if paragraphs]


def help_html(algorithm: Algorithm) -> str:
    """The help panel. QGIS makes a paragraph of each line."""
    lines = []
    for heading, paragraphs in help_sections(algorithm):
        lines += [f"<b>{escape(heading)}</b>"] if heading else []
        lines += [escape(paragraph, quote=False) for paragraph in paragraphs]
    return "\n".join(lines)


def help_text(algorithm: Algorithm) -> str:
    """For `qgis_process help`, which shows markup as it is, and adds the use and the parameters itself."""
    formula = [f"{tr('Formula')}: {tr(algorithm.formula)}"] if algorithm.formula else []
    return "\n\n".join([tr(algorithm.summary), *formula, *algorithm.references])


def variogram_legend() -> str:
    """How to read the picture, in the editor and in reports."""
    return tr(
        "Larger dots hold more pairs of stations. A fitted curve follows the readings, not the dots, and may "
        "part from them at long distances, which count for little in kriging."
    )
