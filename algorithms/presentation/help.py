"""An algorithm's help, from its declaration: for the dialog, `qgis_process help` and the reference."""

from __future__ import annotations

from html import escape

from ..base.language import tr
from ..catalog.declaration import Algorithm, Kind, Parameter
from ..catalog.shared import OUTPUT_ERROR
from .dialog_order import in_dialog_order
from .labels import with_ids_as_code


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


def help_html(algorithm: Algorithm) -> str:
    """The help panel. QGIS makes a paragraph of each line."""
    own = algorithm.method.parameters if algorithm.method else ()
    explained = [each for each in in_dialog_order(algorithm) if each.main or each in own]

    def marked(text: str) -> str:
        return with_ids_as_code(escape(text, quote=False), algorithm)

    def entry(parameter: Parameter) -> str:
        label = escape(parameter_label(parameter), quote=False)
        return f"<b>{label}</b> {marked(parameter.id)}<br>{marked(tr(parameter.help))}"

    sections = {
        tr("Parameters"): [entry(parameter) for parameter in explained],
        tr("References"): [escape(reference, quote=False) for reference in algorithm.references],
        tr("Formula"): [marked(line) for line in tr(algorithm.formula).splitlines()],
    }
    lines = [f"<b>{marked(tr(algorithm.use))}</b>", marked(tr(algorithm.summary))]
    for heading, paragraphs in sections.items():
        lines += [f"<h3>{escape(heading)}</h3>", *paragraphs] if paragraphs else []
    return "\n".join(lines)


def help_text(algorithm: Algorithm) -> str:
    """For `qgis_process help`, which shows markup as it is, and adds the use and the parameters itself."""
    formula = [f"{tr('Formula')}: {tr(algorithm.formula)}"] if algorithm.formula else []
    return "\n\n".join([tr(algorithm.summary), *algorithm.references, *formula])


def variogram_legend() -> str:
    """How to read the picture, in the editor and in reports."""
    return tr(
        "Larger dots hold more pairs of stations. A fitted curve follows the readings, not the dots, and may "
        "part from them at long distances, which count for little in kriging."
    )
