"""REPORT: one self-contained HTML page on a run."""

from __future__ import annotations

from pathlib import Path

from ...base.language import tr
from ...base.monitor import checkpoint
from ...base.outcome import Outcome
from ...catalog.call import Call
from ...catalog.declaration import load
from ...tables.cells import listed
from ...tables.units import with_unit
from . import common
from .html import page
from .verdict import verdict


def write_report(call: Call, outcome: Outcome, path: Path) -> None:
    """Write the report. The run's other outputs are staged already."""
    parts = [*verdict(call, outcome.document)]
    for part in load(call.algorithm.report)(outcome):
        checkpoint()
        parts.append(part)
    parts += [
        *common.row_account(outcome.document),
        *common.repeat_command(call, outcome.results.get("SIDECAR")),
    ]
    subject = call.reading.field and with_unit(call.reading.field, outcome.document.get("units"))
    if "scored_field" in outcome.document:
        subject = listed(band["name"] for band in outcome.document["bands"])
    title = f"{subject} · {tr(call.algorithm.title)}" if subject else tr(call.algorithm.title)
    text = page(title, outcome.document["software"], parts)
    path.write_text(text, encoding="utf-8", errors="replace")
