"""The columns by which Check stations and Fill gaps speak to later runs."""

from __future__ import annotations

import numpy as np

from ..base.language import tr
from ..base.monitor import note
from ..base.sources import Table
from ..catalog.spec import Options
from .cells import as_text, distinct
from .columns import find_column, require_column
from .numerals import read_numeral

_UNSET = ("", "na", "n/a", "nan", "null", "none", "false", "no", "falso", "faux", "non")


def filled_rows(table: Table) -> np.ndarray:
    """Where Fill gaps made the value."""
    return _marked(table, "filled", "fill_method")


def flagged_rows(table: Table, options: Options) -> np.ndarray:
    """Where FLAG_FIELD, or else the flag of Check stations, is set."""
    if options.get("FLAG_FIELD"):
        flagged = _is_set(table.columns[require_column(table, options["FLAG_FIELD"], "FLAG_FIELD")])
    else:
        flagged = _marked(table, "flag", "reason")
    if flagged.any():
        note(tr("Flagged rows are left out: {count}.", count=flagged.sum()))
    return flagged


def _marked(table: Table, name: str, companion: str) -> np.ndarray:
    """Where one of Isofield's own marks is set. It is known by the column that comes with it."""
    field = find_column(table, name)
    # A shapefile cuts names at ten letters.
    if field and (find_column(table, companion) or find_column(table, companion[:10])):
        return _is_set(table.columns[field])
    return np.zeros(len(table.row_numbers), dtype=bool)


def _is_set(column: np.ndarray) -> np.ndarray:
    """Where a cell is neither empty, 0 nor false."""
    codes, cells = distinct(column)
    texts = [as_text(cell).lower() for cell in cells]
    numerals = map(read_numeral, texts)
    found = [numeral.value != 0 if numeral else text not in _UNSET for text, numeral in zip(texts, numerals)]
    return np.array([*found, False])[codes]
