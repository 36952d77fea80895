"""Which cells hold no reading: blanks, codes such as -9999, and other text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import checkpoint, note, warn
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from .cells import as_text, distinct, listed
from .non_detects import with_non_detects
from .numerals import numeric_fields, read_numbers, read_numeral

DEFAULT_CODES = (-999.0, -999.9, -9999.0, -99999.0)
# These are sometimes true readings, so they stay, with a warning.
_SUSPECT_CODES = (
    *(-99.0, -99.9, -99.99, -888.0, -998.0, -999.99, -8888.0, -9998.0, -9999.9, -9999.99, -999999.0),
    *(999.0, 999.9, 999.99, 8888.0, 9999.0, 9999.9, 99999.0, 999999.0, -32768.0, -32767.0, 32767.0, 65535.0),
)
# From here up lie the fill values of rasters and NetCDF, such as 1e20, 9.97e36 and -3.4e38.
_FILL_SIZE = 1e19


class Block(NamedTuple):
    values: np.ndarray  # NaN without a reading
    unread: np.ndarray  # where there is text that means nothing to us
    non_detect: np.ndarray


def read_attribute(table: Table, name: str, spec: ReadingSpec) -> tuple[np.ndarray, np.ndarray]:
    """`read_block` of a covariate or weight. A code meant for the readings, such as 0, may be a true height.

    So here the given codes, like the default ones, count only where they lie far outside the other values.
    """
    values, unread = _numbers(table, [name], spec)
    given, _ = _given_codes(spec)
    if given:
        values[_is_code(values, _outlying(values, given))] = np.nan
    return without_codes(values, name, spec if given == [] else ReadingSpec()), unread


def read_block(table: Table, names: Sequence[str], spec: ReadingSpec, cutoff: float | None = None) -> Block:
    """One variable's columns end to end. `cutoff` is its threshold, in a map of probabilities."""
    values, unread = _numbers(table, names, spec)
    values = without_codes(values, listed(names, 3), spec)
    values, marked = with_non_detects(table, names, values, spec, _given_codes(spec)[1], cutoff)
    return Block(values, unread & ~marked, marked)


def _numbers(table: Table, names: Sequence[str], spec: ReadingSpec) -> tuple[np.ndarray, np.ndarray]:
    _, words = _given_codes(spec)
    parts = [read_numbers(table, name, spec.decimal) for name in names]
    for name, (_, unread) in zip(names, parts):
        if words and unread.any():
            index, cells = distinct(table.columns[name][unread])
            unread[unread] = np.array([as_text(cell).casefold() not in words for cell in cells])[index]
    values, unread = (np.concatenate(arrays) for arrays in zip(*parts))
    return values, unread


def without_codes(values: np.ndarray, name: str, spec: ReadingSpec) -> np.ndarray:
    """The values with NaN for the codes of MISSING_VALUES. Other likely codes get a warning."""
    given, _ = _given_codes(spec)
    codes = _outlying(values, DEFAULT_CODES) if given is None else given
    if codes and given is None:
        note(
            tr(
                "In {field}, these are taken as codes for no reading: {codes}.",
                field=name,
                codes=_shown(codes),
            )
        )
    values = np.where(_is_code(values, codes), np.nan, values + 0.0)
    if given != [] and (suspects := suspect_codes(values)):
        warn(
            "likely_code",
            tr(
                "{field} holds {codes}, far from its other values. If that means no reading, give it in "
                "MISSING_VALUES.",
                field=name,
                codes=_shown(suspects),
            ),
        )
    return values


def suspect_codes(values: np.ndarray) -> list[float]:
    """The usual codes for no reading that occur far outside the other values."""
    fills = np.unique(values[np.abs(values) >= _FILL_SIZE]).tolist()
    # Many different huge numbers are readings in a small unit.
    return _outlying(values, [*DEFAULT_CODES, *_SUSPECT_CODES, *(fills if len(fills) <= 2 else ())])


def report_text(
    table: Table, names: Sequence[str], values: np.ndarray, unread: np.ndarray, parameter: str
) -> None:
    """Warn of the text that `read_block` found, or refuse fields that hold nothing else."""
    if not unread.any():
        return
    column, row = divmod(int(np.argmax(unread)), len(table.row_numbers))
    text = as_text(table.columns[names[column]][row])
    if np.isnan(values).all():
        raise InputError(
            tr(
                "The field {field} of {table} holds no numbers, but text such as “{text}”. For {parameter}, "
                "choose among the numeric fields: {fields}.",
                field=names[column],
                table=table.name,
                text=text,
                parameter=parameter,
                fields=listed(numeric_fields(table), 40),
            )
        )
    warn(
        "not_numbers",
        tr(
            "Rows with text in place of a number are left out ({count}), such as “{text}” in field {field}, "
            "row {row}. If they are readings, write them as numbers; if not, list them in MISSING_VALUES.",
            count=unread.sum(),
            text=text,
            field=names[column],
            row=table.row_numbers[row],
        ),
    )


def _shown(codes: Sequence[float]) -> str:
    return ", ".join(repr(float(code)).removesuffix(".0") for code in codes)


def _given_codes(spec: ReadingSpec) -> tuple[list[float] | None, set[str]]:
    """The numbers and the words in MISSING_VALUES. None for the numbers leaves them to the default."""
    text = as_text(spec.missing_values)
    if not text:
        return None, set()
    # A comma between digits is a decimal one, unless the numbers can't be read so.
    items = [item for item in re.split(r"[;\s]+|(?<!\d),|,(?!\d)", text) if item]
    items = [part for item in items for part in (item.split(",") if _is_list(item) else [item])]
    numerals = {item: read_numeral(item) for item in items}
    words = {item.casefold() for item, numeral in numerals.items() if numeral is None}
    numbers = [numeral.value for numeral in numerals.values() if numeral]
    return numbers if numbers or "none" in words else None, words


def _is_list(item: str) -> bool:
    return "," in item and re.fullmatch(r"[+-]?\d+,\d\d?", item) is None


def _forms(codes: Sequence[float]) -> np.ndarray:
    """The codes, and in a second row how a float32 field holds them: -999.9 only roughly."""
    with np.errstate(over="ignore"):
        return np.array([codes, np.array(codes, dtype=np.float32)], dtype=np.float64)


def _is_code(values: np.ndarray, codes: Sequence[float]) -> np.ndarray:
    forms = _forms(codes)
    low, high = np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)
    return np.isin(values, forms[(low <= forms) & (forms <= high)])


def _outlying(values: np.ndarray, codes: Sequence[float]) -> list[float]:
    """Those of the codes that occur, and lie far outside the values that are no code of any kind."""
    checkpoint()
    coded = _is_code(values, [*DEFAULT_CODES, *_SUSPECT_CODES, *codes])
    present = set(np.unique(values[coded]).tolist())
    found = [code for code, forms in zip(codes, _forms(codes).T.tolist()) if present.intersection(forms)]
    others = values[~coded & ~np.isnan(values)] if found else values[:0]
    if not len(others):
        return [code for code in found if code in DEFAULT_CODES]
    low, middle, high = others.min(), float(np.median(others)), others.max()
    # Each side is judged by its own spread: -999 is a code among heights from 0 to 4000.
    return [
        code
        for code in found
        if code and (code < low - _reach(low, middle, code) or code > high + _reach(high, middle, code))
    ]


def _reach(end: float, middle: float, code: float) -> float:
    return max(min(abs(end - middle), abs(code) / 2), abs(code) / 10)
