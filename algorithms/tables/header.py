"""Finds the row of names among a table's first rows, below any title."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np

from .cells import as_text, means_missing, unguarded
from .columns import (
    EASTINGS,
    GEOMETRIES,
    LATITUDES,
    LONGITUDES,
    LOOSE_IDS,
    NORTHINGS,
    STATION_IDS,
    TIMES,
    bare_name,
)
from .numerals import read_numeral

# How far down the names are looked for.
HEAD_ROWS = 300
_USUAL = frozenset(LONGITUDES + LATITUDES + EASTINGS + NORTHINGS + GEOMETRIES + STATION_IDS + TIMES)
_ROWS_COMPARED = 20
_RULER = re.compile(r"[\s|+:,;]*(?:[-=_─]{2}[-=_─\s|+:,;]*)")
_DATA = re.compile(r"[+\-−]?[.,]?\d[\d\s.,:/+\-TZeE°º'\"]*[NSEWO]?")


class _Score(NamedTuple):
    """How much a row looks like the row of names. The fields are compared in this order."""

    usual_names: int
    cells: int
    minus_data_cells: int


def looks_like_data(text: str) -> bool:
    """Whether the text is a number, a date or an angle rather than a name."""
    return _DATA.fullmatch(text) is not None


def is_ruler(line: str) -> bool:
    """Whether the line only underlines the names."""
    return _RULER.fullmatch(line) is not None


def find_header(rows: Sequence[Sequence[Any]]) -> int | None:
    """The index of the row of names, or None where the table starts with its numbers.

    It lies above the first row that is as wide as most and mainly data. Among the wide rows there, which may
    hold a title or units, it has the most usual names, and then the most cells.
    """
    texts = [list(filter(None, map(as_text, row))) for row in rows[:HEAD_ROWS]]
    width = _usual_width(texts)
    best = None
    best_score = _Score(-1, 0, 0)
    for index, row in enumerate(texts):
        if _is_too_narrow(row, width):
            continue
        data_cells = sum(map(looks_like_data, row))
        score = _Score(_count_usual_names(row[:50]), len(row), -data_cells)
        if not data_cells:
            wins = score > best_score
        elif best is not None:
            # Names may be numbers, as the stations of a wide table are.
            wins = score.usual_names > best_score.usual_names and score.cells > best_score.cells
        else:
            wins = _may_be_names(row, rows[index][0], width) and not _is_like_the_rest(rows[index:])
        if wins:
            best = index
            best_score = score
        elif data_cells and len(row) >= width:
            break
    return best if best is not None else _narrow_header(texts)


def _usual_width(texts: list[list[str]]) -> int:
    """The commonest number of filled cells in the rows with data. Wider rows count for more."""
    widths = Counter(len(row) for row in texts if any(map(looks_like_data, row)))
    if not widths:
        return max(map(len, texts), default=0)
    return max(widths, key=lambda size: widths[size] * size * size)


def _is_too_narrow(row: list[str], width: int) -> bool:
    """Whether the row is blank, or fills so little of the table's width that it is a title or a note."""
    return not row or (len(row) < width and (len(row) < 2 or 2 * len(row) <= width))


def _count_usual_names(row: list[str]) -> int:
    return sum(bare_name(text) in _USUAL for text in row)


def _may_be_names(row: list[str], first_cell: Any, width: int) -> bool:
    """Whether a row with numbers in it, and no names above it, may itself be the row of names."""
    # pandas leaves the first name blank.
    nameless_index = len(row) == width - 1 and not as_text(first_cell)
    return nameless_index or not all(looks_like_data(text) or means_missing(text) for text in row)


def _is_like_the_rest(rows: Sequence[Sequence[Any]]) -> bool:
    """Whether the first row, of text and numbers, is a station and its readings like those below it."""
    first, *below = ([as_text(cell) for cell in row] for row in rows[:_ROWS_COMPARED])
    numbers = []
    decimals_below = []
    for index, cell in enumerate(first):
        under = [row[index] for row in below if index < len(row) and not means_missing(row[index])]
        if looks_like_data(cell):
            numbers.append(cell)
            decimals_below.append(not all(text.isdecimal() for text in under))
        elif not means_missing(cell) and (
            bare_name(cell) in STATION_IDS + LOOSE_IDS + TIMES
            or 2 * sum(map(looks_like_data, under)) >= max(len(under), 1)
        ):
            return False
    if not all(map(str.isdecimal, numbers)):
        # Dates head the columns of a wide table, and no row has nothing else.
        return any(read_numeral(cell) or "°" in cell for cell in numbers)
    # Whole numbers may be years, months or ids.
    whole = np.array(numbers, dtype=float)
    in_turn = len(whole) > 1 and (np.diff(whole) == 1).all()
    return not (in_turn or all(decimals_below) or ((whole > 1800) & (whole < 2200)).all())


def _narrow_header(texts: list[list[str]]) -> int | None:
    """Names above rows that are twice as wide, as when decimal commas have split their numbers."""
    above = takewhile(lambda row: not any(map(looks_like_data, row)), texts)
    usual = map(_count_usual_names, above)
    return next((index for index, count in enumerate(usual) if count >= 2), None)


def column_names(cells: Sequence[Any]) -> list[str]:
    """Distinct names from a row of cells. A blank one is field_N, as in QGIS, and a repeat ends in _2."""
    names: dict[str, None] = {}
    for position, cell in enumerate(cells, 1):
        stem = unguarded(" ".join(as_text(cell).replace("\ufeff", "").split())) or f"field_{position}"
        name = stem
        repeat = 1
        while name in names:
            repeat += 1
            name = f"{stem}_{repeat}"
        names[name] = None
    return list(names)


def namesakes(cells: Sequence[Any]) -> dict[str, str]:
    """For each name that this row repeats, what `column_names` calls its second column."""
    found: dict[str, str] = {}
    for cell, name in zip(cells, column_names(cells)):
        if as_text(cell) and (stem := column_names([cell])[0]) != name:
            found.setdefault(stem, name)
    return found
