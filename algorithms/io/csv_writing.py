"""CSV that a spreadsheet opens safely: no text is taken for a formula."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np

from ..base.monitor import checkpoint

if TYPE_CHECKING:
    import pandas as pd

_ROWS_AT_ONCE = 50_000
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@]")
_NUMBER = re.compile(r"\s*[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?\s*")
# A semicolon or a tab is the separator of many spreadsheets, and would start a cell of its own.
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')
_SPECIAL = re.compile(r'[=+\-@,;\t"\r\n]')


def write_csv(frame: pd.DataFrame, file: TextIO) -> None:
    """Write the rows to a file opened with `encoding="utf-8", newline=""`. What is missing is left empty."""
    file.write(csv_line(frame.columns))
    for start in range(0, len(frame), _ROWS_AT_ONCE):
        checkpoint()
        columns = [_cells(column) for _, column in frame.iloc[start : start + _ROWS_AT_ONCE].items()]
        file.write("\n".join(map(",".join, zip(*columns))) + "\n")


def csv_line(cells: Iterable[Any]) -> str:
    return ",".join(map(_cell, cells)) + "\n"


def _cells(column: pd.Series) -> list[str]:
    """The column as text. Each distinct value is formatted once."""
    try:
        codes, distinct = column.factorize()
    except TypeError:  # Lists and mappings, as GeoJSON may hold.
        codes, distinct = column.map(str, na_action="ignore").factorize()
    if column.dtype == np.float32:
        texts = list(map(str, distinct.to_numpy()))
    elif column.dtype.kind in "iuf":
        texts = list(map(repr, distinct.tolist()))
    elif column.dtype.kind == "M":
        texts = [text.replace(" ", "T") for text in distinct.astype(str)]
    else:
        texts = list(map(str, distinct.tolist()))
        if _SPECIAL.search("".join(texts)):
            texts = list(map(_cell, texts))
    # A missing value's code is -1.
    return np.array([*texts, ""], dtype=object)[codes].tolist()


def _cell(value: Any) -> str:
    text = str(value)
    if _FORMULA.match(text) and not _NUMBER.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
