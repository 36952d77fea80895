"""Where the benchmarks find their data, and how they write their tables into the docs."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SAMPLE = ROOT / "resources" / "sample"
# Real data sets that are not ours to distribute.
EXTERNAL = Path(os.environ.get("ISOFIELD_DATA", ROOT.parent / "shared" / "data"))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The Markdown table, printed row by row as the rows are measured."""
    lines = []

    def add(cells: Sequence[object]) -> None:
        lines.append("| " + " | ".join(map(str, cells)) + " |")
        print(lines[-1], flush=True)

    add(header)
    add(["---"] * len(header))
    for row in rows:
        add(row)
    return "\n".join(lines)


def replace_section(page: str, name: str, text: str) -> None:
    """Put `text` between the page's comments `<!-- name -->` and `<!-- /name -->`."""
    path = ROOT / "docs" / page
    opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
    whole = re.sub(
        f"{opening}.*{closing}",
        lambda _: f"{opening}\n{text}\n{closing}",
        path.read_text("utf-8"),
        flags=re.DOTALL,
    )
    path.write_text(whole, "utf-8")
