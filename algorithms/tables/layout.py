"""How a text table is laid out: its separator and its row of names."""

from __future__ import annotations

import csv
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TextIO

from ..base.errors import InputError
from ..base.language import tr
from .header import HEAD_ROWS, column_names, find_header, is_ruler, looks_like_data
from .numerals import read_numeral

_SEPARATORS = ("\t", ";", "|", ",", " ")
_HEAD_CHARACTERS = 100_000


@dataclass(frozen=True)
class TextLayout:
    # A space stands for any run of spaces and tabs.
    separator: str
    # The cells of the row of names, blank where there is none.
    header: list[str]
    # The number of columns, with any that trailing separators make.
    width: int
    lines_above: int
    # The distinct cells in the first rows of data, by column.
    sample: list[set[str]]
    # The index of the line of names, and whether a line of dashes follows it.
    header_line: int | None = None
    ruled: bool = False

    @cached_property
    def names(self) -> list[str]:
        return column_names(self.header)


def _split(lines: list[str], separator: str) -> tuple[list[list[str]], list[int]]:
    """The rows, and the number of lines up to the end of each."""
    if separator == " ":
        lines = [line.replace("\t", " ").strip() + "\n" for line in lines]
    reader = csv.reader(
        (line.replace("\0", "") for line in lines), delimiter=separator, skipinitialspace=True
    )
    rows = []
    ends = []
    try:
        for row in reader:
            rows.append([cell.strip() for cell in row])
            ends.append(reader.line_num)
    except csv.Error:  # a cell of more than 128 kB: the rows above it will do
        pass
    return rows, ends


def _fitness(rows: list[list[str]]) -> float:
    """How well a separator splits: into rows of one width, with as many names, and with some numbers."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0.0
    width = max(widths, key=lambda size: widths[size] * size)
    header = find_header(rows)
    below = [row for row in rows[header or 0 :] if any(row)]
    agreeing = sum(len(row) > 1 for row in below) + sum(len(row) == width for row in below)
    named = header is not None and abs(len(rows[header]) - width) <= 1
    return agreeing / max(2 * len(below), 1) + 0.5 * named + 0.25 * _has_numbers(below[1:20])


def _has_numbers(rows: list[list[str]]) -> bool:
    return any(read_numeral(cell) is not None for row in rows for cell in row)


def find_layout(file: TextIO, name: str, separator: str | None = None) -> TextLayout:
    """The layout, from the file's first lines."""
    lines = list(islice(iter(file.readline, ""), HEAD_ROWS // 10))
    lines += file.readlines(_HEAD_CHARACTERS)[: HEAD_ROWS - len(lines)]
    if not any(line.strip() for line in lines):
        raise InputError(tr("{table} is empty.", table=name))
    if gslib := _gslib_layout(lines):
        return gslib
    separator, rows, ends = _best_split(["\n" if is_ruler(line) else line for line in lines], separator)
    first, cells = _start_of_data(rows, separator)
    data = [row for row in rows[first:] if any(row)]
    if separator == " " and _has_unnamed_row_numbers(
        data, len(cells), lines[ends[first] - 1 :] if data else []
    ):
        cells = ["", *cells]
    above = ends[first - 1] if first else 0
    ruled = any(map(is_ruler, lines[above : above + 1]))
    width = max([len(cells), *map(len, data)])
    header_line = above - 1 if any(cells) else None
    return TextLayout(separator, cells, width, above + ruled, _sample(data, len(cells)), header_line, ruled)


def _sample(data: list[list[str]], count: int) -> list[set[str]]:
    return [{row[index] for row in data if index < len(row)} - {""} for index in range(count)]


def _gslib_layout(lines: list[str]) -> TextLayout | None:
    """GSLIB and Geo-EAS: a title, the number of columns, a line for each name, and then the numbers."""
    declared = re.fullmatch(r"\s*(\d{1,3})(?:\s+[-+.\deE]+)*\s*", "".join(lines[1:2]))
    count = int(declared[1]) if declared else 0
    names = [line.strip() for line in lines[2 : 2 + count]]
    data = [line.split() for line in lines[2 + count :] if line.strip()]
    if count < 2 or not data or len(data[0]) != count or not _has_numbers(data[:1]):
        return None
    if not all(name and not looks_like_data(name.split()[0]) for name in names):
        return None
    # A unit may follow the name.
    header = [re.sub(r"(?:\s{2,}|\t)(.+)", r" (\1)", name) for name in names]
    return TextLayout(" ", header, max(map(len, data)), 2 + count, _sample(data, count))


def _best_split(lines: list[str], known: str | None) -> tuple[str, list[list[str]], list[int]]:
    """The separator that the file declares or that fits best, and what `_split` makes of the lines."""
    # Excel reads and writes a first line such as "sep=;".
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0])
    if declared:
        lines = ["\n", *lines[1:]]
        known = declared[1]
    splits = {mark: _split(lines, mark) for mark in known or _SEPARATORS}
    # Spaces also occur in names and dates, so they must fit clearly better.
    separator = max(splits, key=lambda mark: _fitness(splits[mark][0]) - 0.3 * (mark == " "))
    rows, ends = splits[separator]
    return separator, rows, ends


def _start_of_data(rows: list[list[str]], separator: str) -> tuple[int, list[str]]:
    """The index of the first row of data, and the cells that name its columns: blank if none do."""
    header = find_header(rows)
    if header is None:
        first = next((index for index, row in enumerate(rows) if any(map(looks_like_data, row))), 0)
        return first, [""] * max([1, *map(len, rows[first:])])
    cells = rows[header]
    # The names may be written as a comment.
    if separator == " " and cells[0] == "#" and len(cells) > 1:
        cells = cells[1:]
    return header + 1, [cells[0].lstrip("# ") or cells[0], *cells[1:]]


def _has_unnamed_row_numbers(data: list[list[str]], name_count: int, lines: list[str]) -> bool:
    """R's write.table has no name for its column of row numbers, nor has a printed data frame."""
    if not data or not all(len(row) == name_count + 1 and row[0].isdigit() for row in data):
        return False
    # Otherwise the extra cell may be the second word of every name.
    return (
        lines[0].startswith('"') or any(read_numeral(row[-1]) for row in data) or "  " not in "".join(lines)
    )
