"""The parts of a page. Each takes plain text and escapes it, so users' text stays text."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterable, Sequence
from html import escape
from numbers import Integral, Real
from typing import Any, NewType

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ...base.language import tr

Html = NewType("Html", str)

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1d2329 }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.6rem } h2 { font-size: 1.15rem; margin-top: 2rem; border-bottom: 1px solid #d5dbe1 }
img { max-width: 100%; display: block; margin: .6rem 0 }
table { border-collapse: collapse; margin: .6rem 0 }
th, td { padding: .2rem .8rem; border-bottom: 1px solid #e6eaee; text-align: left }
.number { text-align: right; font-variant-numeric: tabular-nums }
p.verdict { background: #eaf2fa; border-left: 4px solid #2c6fa8; padding: .7rem 1rem; font-size: 1.1rem }
ul.warning { background: #fff4e0; border-left: 4px solid #d9822b; padding: .7rem 1rem .7rem 2rem }
pre { background: #f3f5f7; padding: .7rem; white-space: pre-wrap; overflow-wrap: anywhere }
footer { color: #66717c; margin-top: 2rem }
"""


def page(title: str, footer: str, parts: Iterable[Html]) -> str:
    body = "\n".join(parts)
    return (
        '<!DOCTYPE html>\n<html><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{escape(title)}</h1>\n{body}\n<footer>{escape(footer)}</footer></body></html>\n"
    )


def heading(text: str, level: int = 2) -> Html:
    return Html(f"<h{level}>{escape(text)}</h{level}>")


def paragraph(text: str, kind: str = "") -> Html:
    return Html(f'<p class="{kind}">{escape(text)}</p>' if kind else f"<p>{escape(text)}</p>")


def code(text: str) -> Html:
    return Html(f"<pre>{escape(text, quote=False)}</pre>")


def bullets(texts: Iterable[str], kind: str = "note") -> Html:
    return Html(f'<ul class="{kind}">' + "".join(f"<li>{escape(text)}</li>" for text in texts) + "</ul>")


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Html:
    """Columns of numbers are set to the right."""
    rows = list(rows)
    numeric = [any(_is_number(row[column]) for row in rows) for column in range(len(header))]

    def line(tag: str, cells: Sequence[Any]) -> str:
        opening = {True: f'<{tag} class="number">', False: f"<{tag}>"}
        return (
            "<tr>"
            + "".join(f"{opening[right]}{escape(shown(cell))}</{tag}>" for cell, right in zip(cells, numeric))
            + "</tr>"
        )

    return Html("\n".join(["<table>", line("th", header), *(line("td", row) for row in rows), "</table>"]))


def picture(figure: Figure, description: str) -> Html:
    image = io.BytesIO()
    figure.set_dpi(110)
    # `savefig` would draw it twice.
    FigureCanvasAgg(figure).print_png(image, metadata={"Software": None})
    data = base64.b64encode(image.getvalue()).decode()
    return Html(f'<img alt="{escape(description)}" src="data:image/png;base64,{data}">')


def shown(value: Any) -> str:
    """A cell as people read it."""
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if not _is_number(value):
        return "–" if value is None else str(value)
    if isinstance(value, Integral):
        return f"{value:,}"
    if not math.isfinite(value):
        return "–"
    return f"{value:,.1f}" if 1000 <= abs(value) < 1e12 else f"{value:.4g}"


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)
