"""REPORT: one self-contained HTML page on a run."""

from __future__ import annotations

from ...algorithms.base.language import tr
from ...algorithms.base.monitor import checkpoint
from ...algorithms.base.outcome import Outcome
from ...algorithms.catalog.call import Call
from ...algorithms.files.staging import Staging
from . import choosing, common, mapping, records
from .html import page

_SECTIONS = {
    "checkstations": records.check_sections,
    "fillgaps": records.fill_sections,
    "compare": choosing.comparison_sections,
    "suggestsites": choosing.site_sections,
    "variogram": mapping.variogram_sections,
}


def write_report(call: Call, outcome: Outcome, staging: Staging) -> None:
    """Stage the report. The run's other outputs are staged already."""
    rasters = {
        name: staging.path_for(call.options[name])
        for name in ("OUTPUT", "OUTPUT_ERROR")
        if call.algorithm.method and call.options[name]
    }
    own = (
        _SECTIONS[call.algorithm.id](outcome)
        if call.algorithm.method is None
        else mapping.map_sections(outcome, rasters)
    )
    parts = [*common.verdict(outcome.document)]
    for part in own:
        checkpoint()
        parts.append(part)
    parts += [
        *common.row_account(outcome.document),
        *common.repeat_command(call, outcome.results.get("SIDECAR")),
    ]
    subject = call.options.get("FIELD")
    title = f"{subject} · {tr(call.algorithm.title)}" if subject else tr(call.algorithm.title)
    text = page(title, outcome.document["software"], parts)
    staging.path_for(call.options["REPORT"]).write_text(text, encoding="utf-8", errors="replace")
