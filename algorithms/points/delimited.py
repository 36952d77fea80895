"""Text tables in any usual encoding, with any usual separator."""

from __future__ import annotations

import codecs
import csv
import io
import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.language import tr
from ..base.memory import require_memory
from ..base.monitor import checkpoint
from .cells import MISSING_MARKERS, distinct, unguarded
from .columns import LOOSE_IDS, STATION_IDS, matching_names, usual_columns
from .header import HEAD_ROWS, column_names, find_header, looks_like_data, require_row_limit
from .numerals import DECIMAL_MARKS, SeparatedTable, read_numeral, settled_marks

_SEPARATORS = ("\t", ";", "|", ",", " ")
_BLOCK = 1 << 22
_CELLS_PER_CHUNK = 500_000
_BLANKS = ["", *(form for word in MISSING_MARKERS for form in (word, word.upper())), "NaN", "None", "-"]
_LEADING_ZERO = re.compile(r"0\d+")


@dataclass(frozen=True)
class _Layout:
    separator: str
    names: list[str]
    # The number of columns, with any that trailing separators make.
    width: int
    lines_above: int
    # The first rows of data, by column.
    sample: list[list[str]]


def read_delimited(path: str, verbatim: Sequence[str], decimal: str | None) -> SeparatedTable:
    """The file's rows. Columns of plain numbers are numeric; `verbatim` ones and ids keep their text."""
    name = os.path.basename(path)
    encoding = _survey(path, name)
    with open(path, encoding=encoding, errors="replace") as file:
        layout = _find_layout(list(islice(file, HEAD_ROWS)), name)
    marks = [settled_marks(cells) for cells in layout.sample]
    votes = Counter(mark for found in marks for mark in found)
    mark = DECIMAL_MARKS.get(decimal or "") or ("," if votes[","] > votes["."] else ".")
    if mark == layout.separator:
        mark = "."
    as_written = set(usual_columns(layout.names, STATION_IDS + LOOSE_IDS))
    as_written.update(found for wanted in verbatim for found in matching_names(layout.names, wanted))
    # Points are taken for decimal ones unless something speaks of commas.
    doubt = votes[","] > 0 or decimal == "comma"
    numeric = [
        index
        for index, (column, cells) in enumerate(zip(layout.names, layout.sample))
        if column not in as_written and _is_plain(cells, mark, doubt and mark not in marks[index])
    ]
    with open(path, encoding=encoding, errors="replace") as file:
        for _ in range(layout.lines_above):
            file.readline()
        columns = _read_columns(file, layout, numeric, mark, name)
    breaks = sum(_tidy(column) for column in columns if column.dtype == object)
    rows = np.arange(len(columns[0])) + layout.lines_above + 1
    rows += np.cumsum(breaks) - breaks if np.ndim(breaks) else 0
    for extra in columns[len(layout.names) :]:
        if (spilled := ~pd.isna(extra)).any():
            raise _too_many_cells(name, rows[np.argmax(spilled)])
    filled = np.logical_or.reduce([~pd.isna(column) for column in columns])
    keep = slice(None) if filled.all() else filled
    return SeparatedTable(
        name,
        {label: column[keep] for label, column in zip(layout.names, columns)},
        rows[keep],
        crs=_crs_beside(path),
        path=path,
        decimal_mark=mark if votes[mark] else None,
    )


def _survey(path: str, name: str) -> str:
    """The file's encoding, from a quick pass that also refuses one that is too long."""
    with open(path, "rb") as file:
        block = file.read(_BLOCK)
        encoding = _wide_encoding(block)
        if encoding is None and b"\0" in block[:1000]:
            raise InputError(tr("{table} is not a text table, although its name says so.", table=name))
        decoder, lines = codecs.getincrementaldecoder("utf-8")(), -HEAD_ROWS
        while block:
            checkpoint()
            lines += block.count(b"\n") or block.count(b"\r")
            require_row_limit(lines, name)
            try:
                if encoding is None:
                    decoder.decode(block)
            except UnicodeDecodeError:
                encoding = "cp1252"
            block = file.read(_BLOCK)
        require_memory(
            2 * file.tell(), tr("Split {table}, or remove columns that you don't need.", table=name)
        )
    return encoding or "utf-8-sig"


def _wide_encoding(start: bytes) -> str | None:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = start[:200:2], start[1:200:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _split(lines: list[str], separator: str) -> tuple[list[list[str]], list[int]]:
    """The rows, and the number of lines up to the end of each."""
    if separator == " ":
        lines = [line.replace("\t", " ").strip() + "\n" for line in lines]
    reader = csv.reader(
        (line.replace("\0", "") for line in lines), delimiter=separator, skipinitialspace=True
    )
    rows, ends = [], []
    try:
        for row in reader:
            rows.append([cell.strip() for cell in row])
            ends.append(reader.line_num)
    except csv.Error:  # a cell of more than 128 kB: the rows above it will do
        pass
    return rows, ends


def _fitness(rows: list[list[str]]) -> float:
    """How well a separator splits: the share of rows of the commonest width, less if the names are fewer."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0.0
    width = max(widths, key=lambda size: widths[size] * size)
    header = find_header(rows)
    below = [row for row in rows[header or 0 :] if any(row)]
    agreeing = sum(len(row) > 1 for row in below) + sum(len(row) == width for row in below)
    cells = [cell for row in below[1:20] for cell in row if cell]
    numbers = sum(read_numeral(cell) is not None for cell in cells) / max(len(cells), 1)
    named = header is not None and abs(len(rows[header]) - width) <= 1
    return agreeing / max(2 * len(below), 1) + 0.5 * named + 0.25 * (numbers > 0)


def _find_layout(lines: list[str], name: str) -> _Layout:
    if not any(line.strip() for line in lines):
        raise InputError(tr("{table} is empty.", table=name))
    # Excel reads and writes a first line such as "sep=;".
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0])
    if declared:
        lines = ["\n", *lines[1:]]
    splits = {mark: _split(lines, mark) for mark in ([declared[1]] if declared else _SEPARATORS)}
    # Spaces also occur in names and dates, so they must fit clearly better.
    separator = max(splits, key=lambda mark: _fitness(splits[mark][0]) - 0.3 * (mark == " "))
    rows, ends = splits[separator]
    header = find_header(rows)
    if header is None:
        first = next((index for index, row in enumerate(rows) if any(map(looks_like_data, row))), 0)
        cells = [""] * max(map(len, rows[first:]), default=1)
    else:
        first, cells = header + 1, rows[header]
        if separator == " " and cells[0] == "#":
            cells = cells[1:]
        cells = [cells[0].lstrip("# ") or cells[0], *cells[1:]]
    data = [row for row in rows[first:] if any(row)]
    width = max([len(cells), *map(len, data)])
    sample = [[row[index] for row in data if index < len(row) and row[index]] for index in range(len(cells))]
    return _Layout(separator, column_names(cells), width, ends[first - 1] if first else 0, sample)


def _is_plain(cells: list[str], mark: str, doubt: bool) -> bool:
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
    file: io.TextIOBase, layout: _Layout, numeric: list[int], mark: str, name: str
) -> list[np.ndarray]:
    # One spare column, since pandas cuts a long row short without a word at the start of a chunk.
    indices = range(layout.width + 1)
    parts: list[list[np.ndarray]] = [[] for _ in indices]
    texts = set(range(len(layout.names))).difference(numeric)
    try:
        for chunk in pd.read_csv(
            file,
            sep=r"\s+" if layout.separator == " " else layout.separator,
            header=None,
            names=indices,
            dtype=dict.fromkeys(texts, object),
            na_values={index: [""] if index in texts else _BLANKS for index in indices},
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            decimal=mark,
            float_precision="round_trip",
            chunksize=max(_CELLS_PER_CHUNK // layout.width, 1000),
            low_memory=False,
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


def _tidy(column: np.ndarray) -> np.ndarray | int:
    """Make blanks None and remove formula guards, in place. Returns the line breaks in each cell."""
    codes, cells = distinct(column)
    column[codes < 0] = None
    breaks = np.zeros(len(cells) + 1, dtype=np.int64)
    changed = False
    for index, cell in enumerate(cells):
        if isinstance(cell, str) and (cell[:1] == "'" or "\n" in cell or cell.isspace()):
            breaks[index] = cell.count("\n")
            cells[index] = None if cell.isspace() else unguarded(cell)
            changed = True
    if changed:
        column[:] = np.append(cells, np.array([None]))[codes]
    return breaks[codes] if breaks.any() else 0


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
    """The CRS in the .prj file that GDAL and QGIS write beside a CSV."""
    beside = Path(path).with_suffix(".prj")
    return beside.read_text(errors="replace").strip() or None if beside.is_file() else None
