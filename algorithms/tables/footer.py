"""Finds the totals, means and extremes that a spreadsheet's user has added below a table."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile

import numpy as np

from ..base.sources import Table
from .cells import as_text, means_missing
from .columns import name_words
from .header import looks_like_data
from .numerals import read_numbers

_ALWAYS = """
    total totals totales totaux totale grandtotal totalgeneral sum suma somme summe gesamt итого 合計 合计
    mean average avg promedio moyenne mittelwert durchschnitt среднее 平均 平均值 median mediana mediane
    minimum maximum minimo maximo stdev stddev std standarddeviation desviacionestandar desviaciontipica
    ecarttype standardabweichung variance varianza
"""
# These may be a station's name too.
_SOMETIMES = """
    min max media minima maxima massimo mittel moy soma count n sd cv se range rango lowest highest
    мин макс минимум максимум 最小 最大 最小值 最大值
"""
_SURE = frozenset(_ALWAYS.split())
_LABELS = _SURE.union(_SOMETIMES.split())
_LAST_ROWS = 20
_MOST_UNLABELLED = 5
_MOST_ROWS_ADDED_UP = 20_000
_STATISTICS = (np.min, np.max, np.mean, np.median, np.sum)


def summary_rows(table: Table) -> np.ndarray:
    """Where one of the last rows is a statistic of those above. Notes and sources may follow it."""
    found = np.zeros(len(table.row_numbers), dtype=bool)
    labelled: dict[int, str] = {}
    for row in range(len(found) - 1, 0, -1)[:_LAST_ROWS]:
        if label := _label(table, row):
            labelled[row] = label
        elif any(looks_like_data(as_text(column[row])) for column in table.columns.values()) or _has_point(
            table, row
        ):
            break
    several = len(_LABELS.intersection(labelled.values())) > 1
    for row, label in labelled.items():
        found[row] = (
            label in _SURE or (several and label in _LABELS) or bool(_statistics(table, row, min(labelled)))
        )
    found[_unlabelled(table)] = True
    return found


def _label(table: Table, row: int) -> str:
    """The row's first cell, or its only text, if that names a statistic."""
    filled = [column for column in table.columns.values() if as_text(column[row])]
    # SD heads a row, but elsewhere means "sin dato".
    filled[1:] = [column for column in filled[1:] if not means_missing(as_text(column[row]))]
    texts = [
        column
        for column in filled
        if isinstance(column[row], str) and not looks_like_data(column[row].strip())
    ]
    if not texts or (len(texts) > 1 and texts[0] is not filled[0]):
        return ""
    words = name_words(texts[0][row])
    if "".join(words) not in _LABELS and _LABELS.isdisjoint(word for word in words if len(word) > 2):
        return ""
    # One that recurs, like "total" in a field of fractions, is a class.
    return "".join(words) if np.count_nonzero(texts[0] == texts[0][row]) == 1 else ""


def _has_point(table: Table, row: int) -> bool:
    return table.xyz is not None and bool(np.isfinite(table.xyz[row, 0]))


def _unlabelled(table: Table) -> slice:
    """In any language: two or more last rows that are different statistics of all those above them."""
    count = len(table.row_numbers)
    numeric = {name: column for name, column in table.columns.items() if column.dtype.kind in "iuf"}
    if len(numeric) >= 3 and count <= _MOST_ROWS_ADDED_UP:
        numbers = replace(table, columns=numeric)
        for end in range(max(count - _MOST_UNLABELLED, _MOST_UNLABELLED), count - 1):
            kinds = set(takewhile(bool, (_statistics(numbers, row, end) for row in range(end, count))))
            # Small whole numbers agree by chance.
            exact = any((np.nan_to_num(column[end:]) % 1).any() for column in numeric.values())
            if len(kinds) == count - end and exact:
                return slice(end, count)
    return slice(0)


def _statistics(table: Table, row: int, end: int) -> tuple[Callable, ...]:
    """The statistics of the rows before `end` that give every number in this row."""
    agreeing = None
    for name, column in table.columns.items():
        if agreeing != () and looks_like_data(as_text(column[row])):
            values = read_numbers(table, name, "either")[0]
            above = values[:end][np.isfinite(values[:end])]
            if len(above) > 1 and np.isfinite(values[row]):
                rounding = 0.51 * 10.0 ** -len(f"{values[row]:.10f}".rstrip("0").partition(".")[2])
                agreeing = tuple(
                    of for of in agreeing or _STATISTICS if abs(of(above) - values[row]) <= rounding
                )
    return agreeing or ()
