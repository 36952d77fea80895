"""Finds the row of names among a table's first rows, below any title, and totals among its last."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

import numpy as np

from ..base.sources import Table
from .cells import as_text, means_missing, unguarded
from .columns import (
    EASTINGS,
    GEOMETRIES,
    LATITUDES,
    LONGITUDES,
    NORTHINGS,
    STATION_IDS,
    TIMES,
    bare_name,
    simple_name,
)

# How far down the names are looked for.
HEAD_ROWS = 300
_USUAL = frozenset(LONGITUDES + LATITUDES + EASTINGS + NORTHINGS + GEOMETRIES + STATION_IDS + TIMES)
_SUMMARIES = (
    *("total", "totals", "totales", "totaux", "grandtotal", "totalgeneral", "sum", "suma", "somme"),
    *("mean", "average", "promedio", "moyenne"),
)
_SUMMARY_ROWS = 3
_DATA = re.compile(r"[+\-−]?[.,]?\d[\d\s.,:/+\-TZeE°º'\"]*[NSEWO]?")


def looks_like_data(text: str) -> bool:
    """Whether the text is a number, a date or an angle rather than a name."""
    return _DATA.fullmatch(text) is not None


def find_header(rows: Sequence[Sequence[Any]]) -> int | None:
    """The index of the row of names, or None where the table starts with its numbers.

    It lies above the first row that is as wide as most and mainly data. Among the wide rows there, which may
    hold a title or units, it has the most usual names, and then the most cells.
    """
    texts = [[text for text in map(as_text, row) if text] for row in rows[:HEAD_ROWS]]
    widths = Counter(len(row) for row in texts if any(map(looks_like_data, row)))
    width = max(widths, key=lambda size: widths[size] * size * size, default=max(map(len, texts), default=0))
    best, best_score = None, (-1, 0, 0)
    for index, row in enumerate(texts):
        if not row or (len(row) < width and (len(row) < 2 or 2 * len(row) <= width)):
            continue
        data = sum(looks_like_data(text) for text in row)
        score = (sum(bare_name(text) in _USUAL for text in row[:50]), len(row), -data)
        if not data:
            wins = score > best_score
        elif best is not None:
            # Names may be numbers, as the stations of a wide table are.
            wins = score[0] > best_score[0] and score[1] > best_score[1]
        else:
            # pandas leaves the first name blank.
            nameless_index = len(row) == width - 1 and not as_text(rows[index][0])
            wins = nameless_index or not all(looks_like_data(text) or means_missing(text) for text in row)
        if wins:
            best, best_score = index, score
        elif data and len(row) >= width:
            break
    return best if best is not None else _narrow_header(texts)


def _narrow_header(texts: list[list[str]]) -> int | None:
    """Names above rows that are twice as wide, as when decimal commas have split their numbers."""
    above = takewhile(lambda row: not any(map(looks_like_data, row)), texts)
    usual = (sum(bare_name(text) in _USUAL for text in row) for row in above)
    return next((index for index, count in enumerate(usual) if count >= 2), None)


def summary_rows(table: Table) -> np.ndarray:
    """Where one of the last rows is a total or a mean that a spreadsheet's user added."""
    found = np.zeros(len(table.row_numbers), dtype=bool)
    if table.xyz is None:
        for row in range(len(found) - 1, 0, -1)[:_SUMMARY_ROWS]:
            cells = (as_text(column[row]) for column in table.columns.values())
            if simple_name(next(filter(None, cells), "")) not in _SUMMARIES:
                break
            found[row] = True
    return found


def column_names(cells: Sequence[Any]) -> list[str]:
    """Distinct names from a row of cells. A blank one is field_N, as in QGIS, and a repeat ends in _2."""
    names: dict[str, None] = {}
    for position, cell in enumerate(cells, 1):
        stem = unguarded(" ".join(as_text(cell).replace("\ufeff", "").split())) or f"field_{position}"
        name, repeat = stem, 1
        while name in names:
            repeat += 1
            name = f"{stem}_{repeat}"
        names[name] = None
    return list(names)
