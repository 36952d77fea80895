"""Reads the cells of a text table: plain numbers at pandas' speed, and the rest as written."""

from __future__ import annotations

import io
import os
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.lib import NumpyVersion

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, warn
from ..numerics.parallel import chunks
from .cells import MISSING_MARKERS, distinct, unguarded
from .columns import LOOSE_IDS, STATION_IDS, matching_names, usual_columns
from .layout import Layout, find_layout
from .numerals import DECIMAL_MARKS, SeparatedTable, hints_at_thousands, read_numeral, settled_marks

_CELLS_PER_CHUNK = 500_000
_BLANKS = ["", *(form for word in MISSING_MARKERS for form in (word, word.upper())), "NaN", "None", "-"]
# From 3.1 pandas is always exact, and is dropping the option.
_EXACT_NUMBERS = {"float_precision": "round_trip"} if NumpyVersion(pd.__version__) < "3.1.0" else {}
# An id, or the degrees of a place just south of the equator.
_LEADING_ZERO = re.compile(r"0\d+|-0+")


def read_delimited(path: str, verbatim: Sequence[str], decimal: str | None) -> SeparatedTable:
    """The file's rows. Columns of plain numbers are numeric; `verbatim` ones and ids keep their text."""
    name = os.path.basename(path)
    layout = find_layout(path, name)
    marks = [settled_marks(cells) for cells in layout.sample]
    votes = Counter(mark for found in marks for mark in found)
    mark = DECIMAL_MARKS.get(decimal or "") or ("," if votes[","] > votes["."] else ".")
    if mark == layout.separator:
        mark = "."
    as_written = set(usual_columns(layout.names, STATION_IDS + LOOSE_IDS))
    as_written.update(found for wanted in verbatim for found in matching_names(layout.names, wanted))
    # Points are taken for decimal ones unless something speaks of commas or of thousands.
    doubt = votes[","] > 0 or decimal == "comma"
    numeric = [
        index
        for index, (column, cells) in enumerate(zip(layout.names, layout.sample))
        if column not in as_written
        and _is_plain(cells, mark, mark not in marks[index] and (doubt or hints_at_thousands(cells)))
    ]
    with open(path, encoding=layout.encoding, errors="replace") as file:
        for _ in range(layout.lines_above):
            file.readline()
        columns = _read_columns(file, layout, numeric, mark, name)
    breaks = np.zeros(len(columns[0]), dtype=np.int64)
    for part in chunks(len(breaks), _CELLS_PER_CHUNK // 4):
        checkpoint()
        breaks[part] = sum(_tidy(column[part], layout, name) for column in columns if column.dtype == object)
    rows = np.arange(len(breaks)) + layout.lines_above + 1 + np.cumsum(breaks) - breaks
    keep = _rows_with_cells(columns, rows, layout, name)
    return SeparatedTable(
        name,
        {
            label: _whole_numbers(column[keep]) if label in as_written else column[keep]
            for label, column in zip(layout.names, columns)
        },
        rows[keep],
        crs=_crs_beside(path),
        path=path,
        decimal_mark=mark if votes[mark] else None,
    )


def _is_plain(cells: set[str], mark: str, doubt: bool) -> bool:
    """Whether pandas may read a column that starts with these cells, and lose nothing."""
    for cell in cells:
        numeral = read_numeral(cell)
        if numeral is None:
            if cell not in _BLANKS:
                return False
        elif _LEADING_ZERO.fullmatch(cell) or numeral.mark not in ("", mark) or (doubt and numeral.two_ways):
            return False
    return True


def _read_columns(
    file: io.TextIOBase, layout: Layout, numeric: list[int], mark: str, name: str
) -> list[np.ndarray]:
    # One spare column, since pandas cuts a long row short without a word at the start of a chunk.
    indices = range(layout.width + 1)
    parts: list[list[np.ndarray]] = [[] for _ in indices]
    texts = set(range(len(layout.names))).difference(numeric)
    # The quicker conversion is exact up to 15 digits, without an exponent.
    delicate = any(
        len(cell) > 15 or "e" in cell.lower() for index in numeric for cell in layout.sample[index]
    )
    # Between spaces a blank leaves no trace but a short row, which must not be taken for one that says NA.
    literal = texts | {len(layout.names) - 1} if layout.separator == " " else texts
    try:
        for chunk in pd.read_csv(
            file,
            sep=r"\s+" if layout.separator == " " else layout.separator,
            header=None,
            names=indices,
            dtype=dict.fromkeys(texts, object),
            na_values={index: [""] if index in literal else _BLANKS for index in indices},
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            decimal=mark,
            chunksize=max(_CELLS_PER_CHUNK // layout.width, 1000),
            low_memory=False,
            **(_EXACT_NUMBERS if delicate else {}),
        ):
            checkpoint()
            for index in indices:
                parts[index].append(chunk[index].to_numpy())
    except pd.errors.ParserError as error:
        if line := re.search(r"fields in line (\d+)", str(error)):
            raise _too_many_cells(name, int(line[1]) + layout.lines_above) from None
        raise InputError(
            tr(
                "{table} can't be read as a table. Look for a quotation mark that is never closed. ({cause})",
                table=name,
                cause=str(error).strip(),
            )
        ) from None
    return [np.concatenate(pieces) if pieces else np.empty(0) for pieces in parts]


def _rows_with_cells(
    columns: list[np.ndarray], rows: np.ndarray, layout: Layout, name: str
) -> np.ndarray | slice:
    """The rows that are not blank. One whose cells don't line up with the names is refused."""
    for extra in columns[len(layout.names) :]:
        if (spilled := ~pd.isna(extra)).any():
            raise _too_many_cells(name, rows[np.argmax(spilled)])
    filled = np.zeros(len(rows), dtype=bool)
    for column in columns:
        checkpoint()
        filled[~filled] = ~pd.isna(column[~filled])
    if layout.separator == " " and (short := filled & pd.isna(columns[len(layout.names) - 1])).any():
        raise InputError(
            tr(
                "Row {row} of {table} has fewer cells than there are names, and with spaces between them it "
                "is unknown which are missing. Write NA in the gaps, or save the table as CSV.",
                row=rows[np.argmax(short)],
                table=name,
            )
        )
    return slice(None) if filled.all() else filled


def _tidy(column: np.ndarray, layout: Layout, name: str) -> np.ndarray | int:
    """Make blanks None and remove formula guards, in place. Returns the line breaks in each cell."""
    codes, cells = distinct(column)
    column[codes < 0] = None
    breaks = np.zeros(len(cells) + 1, dtype=np.int64)
    changed = False
    for index, cell in enumerate(cells):
        if isinstance(cell, str) and (cell[:1] == "'" or "\n" in cell or cell.isspace()):
            breaks[index] = cell.count("\n")
            if (
                breaks[index]
                and layout.separator != " "
                and cell.count(layout.separator) >= len(layout.names) - 1
            ):
                warn(
                    tr(
                        "A cell of {table} seems to hold whole rows, which are not read. Look for a stray "
                        "quotation mark before “{text}”.",
                        table=name,
                        text=cell.partition("\n")[0][:40],
                    )
                )
            cells[index] = None if cell.isspace() else unguarded(cell)
            changed = True
    if changed:
        column[:] = np.append(cells, np.array([None]))[codes]
    return breaks[codes] if breaks.any() else 0


def _whole_numbers(texts: np.ndarray) -> np.ndarray:
    """Ids as whole numbers if each would be written back just as it is."""
    with suppress(TypeError, ValueError, OverflowError):
        numbers = texts.astype(np.int64)
        digits = 1 + np.searchsorted(10 ** np.arange(1, 19, dtype=np.int64), numbers, side="right")
        if digits.sum() == sum(map(len, texts)):
            return numbers
    return texts


def _too_many_cells(name: str, row: int) -> InputError:
    return InputError(
        tr(
            "Row {row} of {table} has more cells than there are names. If its numbers have decimal commas or "
            "its text holds the separator, put them in quotation marks or save the table with semicolons.",
            row=row,
            table=name,
        )
    )


def _crs_beside(path: str) -> str | None:
    """The CRS in the .prj file that GDAL and QGIS write beside a CSV, unless it is a shapefile's."""
    beside = Path(path).with_suffix(".prj")
    return (
        beside.read_text(errors="replace").strip() or None
        if beside.is_file() and not beside.with_suffix(".shp").exists()
        else None
    )
