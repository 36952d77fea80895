"""Reads the cells of a text table: plain numbers at pandas' speed, and the rest as written."""

from __future__ import annotations

import io
import os
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TextIO

import numpy as np
import pandas as pd
from numpy.lib import NumpyVersion

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, warn
from ..catalog.specs import ReadingSpec
from ..numerics.parallel import chunks
from .cells import MISSING_MARKERS, NO_DATA_OR_NOT_DETECTED, distinct, unguarded
from .columns import CRS_FIELDS, LOOSE_IDS, STATION_IDS, matching_names, usual_columns
from .encodings import FALLBACK, find_encoding
from .fixed_width import with_tabs
from .header import namesakes
from .layout import TextLayout, find_layout
from .numerals import DECIMAL_MARKS, SeparatedTable, hints_at_thousands, read_numeral, settled_marks

_CELLS_PER_CHUNK = 500_000
_MARKERS = MISSING_MARKERS - NO_DATA_OR_NOT_DETECTED
_BLANKS = ["", *(form for word in _MARKERS for form in (word, word.upper())), "NaN", "None", "-"]
# From 3.1 pandas is always exact, and is dropping the option.
_EXACT_NUMBERS = {"float_precision": "round_trip"} if NumpyVersion(pd.__version__) < "3.1.0" else {}
# An id, or the degrees of a place just south of the equator.
_LEADING_ZERO = re.compile(r"0\d+|-0+")


def read_delimited(path: str, spec: ReadingSpec) -> SeparatedTable:
    """The file's rows. Columns of plain numbers are numeric; ids and times keep their text."""
    name = os.path.basename(path)
    encoding = find_encoding(path, name, spec.encoding)
    with open(path, encoding=encoding, errors="replace") as file:
        layout = find_layout(file, name)
        table = _read_lined_up(file, layout, name, spec) if layout.ruled else None
        try:
            table = table or _read_table(file, layout, name, spec)
        except InputError:
            if (table := _read_lined_up(file, layout, name, spec)) is None:
                raise
    guessed = encoding == FALLBACK and not spec.encoding
    return replace(table, crs=_crs_beside(path), path=path, encoding_guessed=guessed)


def _read_lined_up(file: TextIO, layout: TextLayout, name: str, spec: ReadingSpec) -> SeparatedTable | None:
    """The table, if it has columns of fixed width."""
    file.seek(0)
    text = with_tabs(file.readlines(), layout) if layout.separator == " " else None
    if text is None:
        return None
    return _read_table(io.StringIO(text), find_layout(io.StringIO(text), name, "\t"), name, spec)


def _read_table(file: TextIO, layout: TextLayout, name: str, spec: ReadingSpec) -> SeparatedTable:
    decimal = spec.decimal
    column_marks = [settled_marks(cells) for cells in layout.sample]
    votes = Counter(mark for found in column_marks for mark in found)
    mark = _decimal_mark(decimal, votes, layout.separator)
    as_written = _kept_as_text(layout.names, spec.text_fields)
    decimal_commas = votes[","] > 0 or decimal == "comma"
    numeric = [
        index
        for index, (column, cells) in enumerate(zip(layout.names, layout.sample))
        if column not in as_written and _is_plain(cells, mark, column_marks[index], decimal_commas)
    ]
    file.seek(0)
    for _ in range(layout.lines_above):
        file.readline()
    columns = _read_columns(file, layout, numeric, mark, name)
    rows = _tidy_and_number_rows(columns, layout, name)
    keep = _rows_with_cells(columns, rows, layout, name)
    return SeparatedTable(
        name,
        {
            label: _whole_numbers(column[keep]) if label in as_written else column[keep]
            for label, column in zip(layout.names, columns)
        },
        rows[keep],
        namesakes=namesakes(layout.header),
        decimal_mark=mark if votes[mark] else None,
    )


def _kept_as_text(names: list[str], verbatim: Sequence[str]) -> set[str]:
    """The columns of ids, and those that `verbatim` names."""
    asked = {found for wanted in verbatim for found in matching_names(names, wanted)}
    return asked.union(usual_columns(names, STATION_IDS + LOOSE_IDS + CRS_FIELDS))


def _decimal_mark(decimal: str | None, votes: Counter[str], separator: str) -> str:
    """The mark that the DECIMAL option names, or else the one that most columns use."""
    mark = DECIMAL_MARKS.get(decimal or "") or ("," if votes[","] > votes["."] else ".")
    return "." if mark == separator else mark


def _is_plain(cells: set[str], mark: str, own_marks: set[str], decimal_commas: bool) -> bool:
    """Whether pandas may read a column that starts with these cells, and lose nothing.

    `own_marks` are the decimal marks that the column clearly uses. Without one, 1.234 is still taken for a
    decimal number, unless the table has `decimal_commas` or the column hints at thousands.
    """
    ambiguous = mark not in own_marks and (decimal_commas or hints_at_thousands(cells))
    for cell in cells:
        numeral = read_numeral(cell)
        if numeral is None:
            if cell not in _BLANKS:
                return False
        elif (
            _LEADING_ZERO.fullmatch(cell)
            or numeral.mark not in ("", mark)
            or (ambiguous and numeral.two_ways)
        ):
            return False
    return True


def _read_columns(
    file: TextIO, layout: TextLayout, numeric: list[int], mark: str, name: str
) -> list[np.ndarray]:
    # One spare column, since pandas cuts a long row short without a word at the start of a chunk.
    indices = range(layout.width + 1)
    parts: list[list[np.ndarray]] = [[] for _ in indices]
    texts = set(range(len(layout.names))).difference(numeric)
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
            **(_EXACT_NUMBERS if _needs_exact_conversion(layout, numeric) else {}),
        ):
            checkpoint()
            for index in indices:
                parts[index].append(chunk[index].to_numpy())
    except pd.errors.ParserError as error:
        raise _parser_failure(error, layout, name) from None
    return [np.concatenate(pieces) if pieces else np.empty(0) for pieces in parts]


def _needs_exact_conversion(layout: TextLayout, numeric: list[int]) -> bool:
    """The quicker conversion of pandas is exact only up to 15 digits, and without an exponent."""
    return any(len(cell) > 15 or "e" in cell.lower() for index in numeric for cell in layout.sample[index])


def _parser_failure(error: Exception, layout: TextLayout, name: str) -> InputError:
    if line := re.search(r"fields in line (\d+)", str(error)):
        return _too_many_cells(name, int(line[1]) + layout.lines_above)
    return InputError(
        tr(
            "{table} can't be read as a table. Look for a quotation mark that is never closed. ({cause})",
            table=name,
            cause=str(error).strip(),
        )
    )


def _tidy_and_number_rows(columns: list[np.ndarray], layout: TextLayout, name: str) -> np.ndarray:
    """`_tidy` the text columns. Returns the line on which each row starts, as cells may hold line breaks."""
    breaks = np.zeros(len(columns[0]), dtype=np.int64)
    for part in chunks(len(breaks), _CELLS_PER_CHUNK // 4):
        checkpoint()
        breaks[part] = sum(_tidy(column[part], layout, name) for column in columns if column.dtype == object)
    return np.arange(len(breaks)) + layout.lines_above + 1 + np.cumsum(breaks) - breaks


def _rows_with_cells(
    columns: list[np.ndarray], rows: np.ndarray, layout: TextLayout, name: str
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


def _tidy(column: np.ndarray, layout: TextLayout, name: str) -> np.ndarray | int:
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
                    "stray_quote",
                    tr(
                        "A cell of {table} seems to hold whole rows, which are not read. Look for a stray "
                        "quotation mark before “{text}”.",
                        table=name,
                        text=cell.partition("\n")[0][:40],
                    ),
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
