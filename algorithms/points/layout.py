"""How a text table is laid out: its encoding, its separator and its row of names."""

from __future__ import annotations

import codecs
import csv
import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from ..base.errors import InputError
from ..base.language import tr
from ..base.memory import require_memory
from ..base.monitor import checkpoint
from .header import HEAD_ROWS, column_names, find_header, looks_like_data
from .numerals import read_numeral
from .row_limit import require_row_limit

_SEPARATORS = ("\t", ";", "|", ",", " ")
_BLOCK = 1 << 22
_HEAD_CHARACTERS = 100_000
# Zip archives (xlsx, ods), old Excel files, gzip and SQLite.
_BINARY_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"SQLite format")


@dataclass(frozen=True)
class Layout:
    encoding: str
    # A space stands for any run of spaces and tabs.
    separator: str
    names: list[str]
    # The number of columns, with any that trailing separators make.
    width: int
    lines_above: int
    # The distinct cells in the first rows of data, by column.
    sample: list[set[str]]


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


def find_layout(path: str, name: str) -> Layout:
    """The layout, from the file's first lines."""
    encoding = _survey(path, name)
    with open(path, encoding=encoding, errors="replace") as file:
        lines = list(islice(file, HEAD_ROWS // 10))
        lines += file.readlines(_HEAD_CHARACTERS)[: HEAD_ROWS - len(lines)]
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
        cells = [""] * max([1, *map(len, rows[first:])])
    else:
        first, cells = header + 1, rows[header]
        if separator == " " and cells[0] == "#" and len(cells) > 1:
            cells = cells[1:]
        cells = [cells[0].lstrip("# ") or cells[0], *cells[1:]]
    data = [row for row in rows[first:] if any(row)]
    # R's write.table has no name for its column of row numbers.
    if separator == " " and all(len(row) == len(cells) + 1 and row[0].isdigit() for row in data):
        cells = ["", *cells] if data else cells
    width = max([len(cells), *map(len, data)])
    sample = [{row[index] for row in data if index < len(row)} - {""} for index in range(len(cells))]
    return Layout(encoding, separator, column_names(cells), width, ends[first - 1] if first else 0, sample)


def _survey(path: str, name: str) -> str:
    """The file's encoding, from a quick pass that also refuses one that is too long."""
    with open(path, "rb") as file:
        block = file.read(_BLOCK)
        encoding = _wide_encoding(block)
        if encoding is None and (block.startswith(_BINARY_STARTS) or block[:1000].count(0) > 100):
            raise InputError(
                tr("{table} is not a text file. Give it the right ending, such as .xlsx.", table=name)
            )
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
