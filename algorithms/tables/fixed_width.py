"""Tables whose columns are lined up with spaces, so that a cell may be blank or hold several words."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ..base.monitor import checkpoint
from .header import is_ruler, looks_like_data
from .layout import TextLayout
from .numerals import read_numeral

Span = tuple[int, int]

_SAMPLE = 1000


def with_tabs(lines: list[str], layout: TextLayout) -> str | None:
    """The same lines with tabs between the columns and no titles, or None if they don't line up."""
    lines = [line.rstrip().expandtabs() for line in lines]
    header = "" if layout.header_line is None else re.sub(r"^#", " ", lines[layout.header_line])
    data = ["" if is_ruler(line) else line for line in lines[layout.lines_above :]]
    rows = [line for line in data if line]
    # Single spaces between short numbers line up by chance.
    if not rows or not (layout.ruled or any("  " in line for line in rows)):
        return None
    sample = rows[:: len(rows) // _SAMPLE + 1]
    spans = _under_names(_spans([header, *rows]), header, rows) if header else []
    names = _cells(header, spans)
    if (
        len(spans) < 2
        or _joins_numbers(spans, sample)
        or (layout.ruled and len(spans) < _ruled(lines, layout))
    ):
        names = header.split()
        spans = _with_words_joined(_spans(rows), sample, len(names))
        if len(spans) < 2 or (names and len(names) != len(spans)) or _joins_numbers(spans, sample):
            return None
    above = [""] * layout.lines_above
    if layout.header_line is not None:
        above[layout.header_line] = _tabbed(names)
    checkpoint()
    return "\n".join([*above, *(_tabbed(_cells(line, spans)) for line in data)])


def _ruled(lines: list[str], layout: TextLayout) -> int:
    """How many columns the line of dashes shows."""
    return len(lines[layout.lines_above - 1].split())


def _tabbed(cells: Iterable[str]) -> str:
    return "\t".join('"' + cell.replace('"', '""') + '"' if '"' in cell else cell for cell in cells)


def _cells(line: str, spans: list[Span]) -> list[str]:
    return [line[start:end].strip() for start, end in spans]


def _spans(lines: list[str]) -> list[Span]:
    """The stretches between the places that are blank in every line."""
    used = np.zeros(max(map(len, lines)) + 2, dtype=bool)
    for start in range(0, len(lines), _SAMPLE):
        checkpoint()
        letters = np.array(lines[start : start + _SAMPLE])[:, None].view(np.uint32)
        used[1 : letters.shape[1] + 1] |= (letters > ord(" ")).any(axis=0)
    edges = np.flatnonzero(used[1:] != used[:-1]).tolist()
    return list(zip(edges[::2], edges[1::2]))


def _under_names(spans: list[Span], header: str, rows: list[str]) -> list[Span]:
    """One span for each name. A cell's or a name's further words belong to the span before them."""
    joined: list[Span] = []
    filled_before = False
    for start, end in spans:
        filled = any(line[start:end].strip() for line in rows)
        same_name = (
            bool(joined) and len(header[:start].rstrip()) == start - 1 and not (filled and filled_before)
        )
        if same_name or (joined and not header[start:end].strip()):
            joined[-1] = joined[-1][0], end
            filled_before |= filled
        else:
            joined.append((start, end))
            filled_before = filled
    return joined


def _with_words_joined(spans: list[Span], rows: list[str], count: int) -> list[Span]:
    """The spans, less those that only hold further words of a text, down to `count`."""
    spans = list(spans)
    for index in range(len(spans) - 1, 0, -1):
        before, after = zip(*(_cells(line, spans[index - 1 : index + 1]) for line in rows))
        is_text = not any(map(looks_like_data, before + after))
        if len(spans) > count and is_text and spans[index][0] - spans[index - 1][1] == 1:
            spans[index - 1 : index + 1] = [(spans[index - 1][0], spans[index][1])]
    return spans


def _joins_numbers(spans: list[Span], rows: list[str]) -> bool:
    """Whether a span holds several numbers in a row, as it does where the columns are out of line."""
    cells = (cell.split() for line in rows for cell in _cells(line, spans))
    return any(len(words) > 1 and all(map(read_numeral, words)) for words in cells)
