"""Numbers as people write them: decimal commas, thousands marks, and words for "no reading"."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, note
from ..base.sources import Table
from .cells import distinct, means_missing

DECIMAL_MARKS = {"point": ".", "comma": ","}
_OTHER_MARK = {".": ",", ",": "."}
_SIGNS = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
# Full-width digits and signs, as East Asian keyboards type them.
_SIGNS.update({0xFF00 + code: chr(0x20 + code) for code in range(0x0B, 0x1A)})
_PLAIN = re.compile(r"[+-]?(?:\d+([.,])?\d*|([.,])\d+)(?:[eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])(?:\d{2,3}\1)*\d{3}(?:(?!\1)[.,]\d*)?")
# 1,234 and 1.234: either a little more than one, or more than a thousand.
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_HUNDREDS = re.compile(r"-?[1-9]\d\d(?:[.,]\d\d?)?")
_SAMPLE = 1000
_known_marks: WeakKeyDictionary[Table, tuple[set[str | None], set[str]]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class SeparatedTable(Table):
    """A table from a text file, which remembers the decimal mark of the columns that are now numbers."""

    decimal_mark: str | None = None


@dataclass(frozen=True)
class Numeral:
    """A number's text, read with its mark as the decimal one where it could be either."""

    value: float
    # The decimal mark that the text shows or implies, or "".
    mark: str = ""
    two_ways: bool = False


def read_numeral(text: str) -> Numeral | None:
    """What the text says as a number, or None."""
    text = text.translate(_SIGNS).strip().lstrip("'")
    if plain := _PLAIN.fullmatch(text):
        mark = plain[1] or plain[2] or ""
        return Numeral(float(text.replace(",", ".")), mark, bool(_TWO_WAYS.fullmatch(text)))
    if grouped := _GROUPED.fullmatch(text):
        digits = text.replace(grouped[1], "")
        mark = _OTHER_MARK.get(grouped[1]) or next((mark for mark in ".," if mark in digits), "")
        return Numeral(float(digits.replace(",", ".")), mark)
    return None


def settled_marks(cells: Iterable[Any]) -> set[str]:
    """The decimal marks that these cells use beyond doubt."""
    numerals = (read_numeral(cell) for cell in cells if isinstance(cell, str))
    return {numeral.mark for numeral in numerals if numeral and numeral.mark and not numeral.two_ways}


def hints_at_thousands(cells: Iterable[Any]) -> bool:
    """Whether a number such as 850 is there, beside which 1.234 more likely means 1234."""
    texts = (cell.strip() for cell in cells if isinstance(cell, str))
    return any(_HUNDREDS.fullmatch(text) and text.lstrip("-") != "999" for text in texts)


def read_numbers(table: Table, name: str, decimal: str | None = None) -> tuple[np.ndarray, np.ndarray]:
    """A column's finite numbers, NaN elsewhere, and where it holds something other than a number or a blank.

    `decimal` is the DECIMAL option, or "either" for a column that can have no thousands.
    """
    column = table.columns[name]
    if column.dtype.kind in "biuf":
        values = column.astype(np.float64)
        unread = np.isinf(values)
    else:
        codes, cells = distinct(column)
        values, unread, ambiguous = _read_cells(cells)
        for mark, indices in ambiguous.items():
            if indices and not _is_decimal(mark, table, name, cells, cells[indices[0]], decimal):
                values[indices] = np.round(values[indices] * 1000)
        unread = np.append(unread | np.isinf(values), False)[codes]
        values = np.append(values, np.nan)[codes]
    values[unread] = np.nan
    return values, unread


def numeric_fields(table: Table) -> list[str]:
    """The columns with numbers in their first rows."""
    return [
        name
        for name, column in table.columns.items()
        if np.isfinite(column if column.dtype.kind in "iuf" else _read_cells(column[:_SAMPLE])[0]).any()
    ]


def _read_cells(cells: np.ndarray) -> tuple[np.ndarray, np.ndarray, dict[str, list[int]]]:
    """The values, the cells that are other text, and by mark the cells that could be read in two ways."""
    values = np.full(len(cells), np.nan)
    unread = np.zeros(len(cells), dtype=bool)
    ambiguous: dict[str, list[int]] = {".": [], ",": []}
    for index, cell in enumerate(cells):
        if index % 50_000 == 0:
            checkpoint()
        if not isinstance(cell, str):
            if isinstance(cell, (int, float, Decimal, np.number)):
                values[index] = float(cell)
            else:
                unread[index] = cell is not None
        elif (value := _plain_value(cell)) is not None:
            values[index] = value
        elif numeral := read_numeral(cell):
            values[index] = numeral.value
            if numeral.two_ways:
                ambiguous[numeral.mark].append(index)
        else:
            unread[index] = not means_missing(cell)
    return values, unread, ambiguous


def _plain_value(text: str) -> float | None:
    """The quick way for the commonest texts. It passes over any that may have three decimals."""
    text = text.strip()
    if text[-4:-3] in (".", ",") or "_" in text:
        return None
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def _marks_of(table: Table) -> tuple[set[str | None], set[str]]:
    """The decimal and the thousands marks in the table's first rows. Every column of a wide table may ask."""
    if table not in _known_marks:
        parts = (distinct(column[:_SAMPLE])[1] for column in table.columns.values() if column.dtype == object)
        cells = set().union(*parts)
        decimal = {getattr(table, "decimal_mark", None), *settled_marks(cells)}
        _known_marks[table] = decimal, _thousands_marks(cells)
    return _known_marks[table]


def _thousands_marks(cells: Iterable[Any]) -> set[str]:
    """The marks that set off thousands beyond doubt, as the commas of 1,234,567 and 1,234.5 do."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    return {
        mark
        for mark, other in _OTHER_MARK.items()
        if any(mark in text and other in settled_marks([text]) for text in texts)
    }


def _is_decimal(
    mark: str, table: Table, name: str, cells: np.ndarray, example: str, decimal: str | None
) -> bool:
    """Whether `mark` is the decimal one in numbers such as `example`, by the option, column or table."""
    if decimal == "either":
        return True
    if decimal in DECIMAL_MARKS:
        return DECIMAL_MARKS[decimal] == mark
    if any(mark in settled_marks([cell]) for cell in cells):
        return True
    inferred = _is_decimal_in_context(mark, table, [cell.strip() for cell in cells if isinstance(cell, str)])
    if inferred:
        return True
    if inferred is not None:
        note(tr("In {field}, “{text}” is read as having a thousands mark.", field=name, text=example.strip()))
        return False
    raise InputError(
        tr(
            "“{text}” in field {field}, row {row}, is ambiguous: its mark may be a decimal one or may "
            "separate thousands. Set DECIMAL to point or comma.",
            text=example.strip(),
            field=name,
            row=table.row_numbers[np.argmax(table.columns[name] == example)],
        )
    )


def _is_decimal_in_context(mark: str, table: Table, texts: list[str]) -> bool | None:
    """Whether the table's other numbers and the column's `texts` make `mark` decimal; None if unclear."""
    other = _OTHER_MARK[mark]
    decimal_marks, thousands_marks = _marks_of(table)
    if other not in decimal_marks:
        if mark in decimal_marks:
            return True
        if mark == "." and not hints_at_thousands(texts):
            return True
    implied = mark in thousands_marks or (other in decimal_marks and hints_at_thousands(texts))
    if mark in _thousands_marks(texts) or (implied and mark not in decimal_marks):
        return False
    return None
