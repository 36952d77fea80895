"""Readings below the detection limit, and traces of rain. They are data: the low end of it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import replace
from enum import IntEnum

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from .cells import NO_DATA_OR_NOT_DETECTED, as_text, distinct, listed
from .columns import name_words, names_rain
from .numerals import read_numbers
from .units import unit_of

_WORDS = (
    r"(?:n\.?d|n\.?n|b\.?[dlr]\.?[ldq]|bmdl|blo[dq]|lo[dqr]|u|non?[ -]?d[eé]tect\w*|not detect\w*|undetected|"
    r"below (?:the )?(?:detection|lod|loq|dl)(?: limit)?)\.?"
)
_LESS = r"(?:<=?|≤|&lt;|less than)"
_LIMIT = r"(\d[\d.,]*(?:e[-+]?\d+)?|[.,]\d+)"
# <0.5, ND (<0.5), <0.5 mg/l, and a laboratory's 0.5 U.
_STATED = re.compile(
    rf"(?:{_WORDS}\s*[(@]?\s*{_LESS}?|{_LESS}\s*(?:[a-z][a-z.]*\s*[(=]?)?)\s*{_LIMIT}\s*\)?(?:\s*[^\W\d]\S*)?|{_LIMIT}\s*uj?"
)
_UNSTATED = re.compile(rf"{_WORDS}|{_LESS}\s*[a-z. ]*")
_TRACES = ("t", "tr", "tr.", "trace", "traces", "traza", "trazas", "trz", "ip", "inap", "inapreciable")
# Weather, water levels and heights have no detection limit.
_NO_ASSAY = re.compile(
    r"temp|^t(?:m[aeio]\w+|avg|[nxm])?$|pres|^(?:hpa|c|rh)$|humed|humid|wind|"
    r"viento|^vent$|level|nive[la]|elev|^alt[iu]|height|depth|caudal|debit"
)
_SHARES = {"auto": 0.5, "half": 0.5, "limit": 1.0, "zero": 0.0}


class _Mark(IntEnum):
    NONE = 0
    STATED = 1
    UNSTATED = 2
    TRACE = 3
    # ND, which may also mean "no data".
    DOUBTFUL = 4


def with_non_detects(
    table: Table,
    names: Sequence[str],
    values: np.ndarray,
    spec: ReadingSpec,
    missing: Collection[str] = (),
    cutoff: float | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    """One variable's `values` with numbers for its marks, and where those are. A mark left out stays NaN.

    The `missing` words are no marks. `cutoff` is the threshold of a map of probabilities.
    """
    if all(table.columns[name].dtype != object for name in names):
        return values, np.zeros(len(values), dtype=bool)
    parts = [
        _marks(table, name, np.isnan(part), spec, missing)
        for name, part in zip(names, np.split(values, len(names)))
    ]
    marks, limits = (np.concatenate(arrays) for arrays in zip(*parts))
    field = listed(names, 3)
    if (doubtful := marks == _Mark.DOUBTFUL).any() and spec.non_detects == "auto":
        sure = spec.detection_limit is not None or np.isin(marks, (_Mark.STATED, _Mark.UNSTATED)).any()
        if not sure and not _may_be_an_assay(table, names, values):
            _warn_of_nd(table, field, doubtful, taken=False)
            marks[doubtful] = _Mark.NONE
        elif spec.detection_limit is None:
            _warn_of_nd(table, field, doubtful, taken=True)
    marked = marks != _Mark.NONE
    # Without any number, T may as well mean "true".
    if not marked.any() or (np.isnan(values).all() and (marks[marked] == _Mark.TRACE).all()):
        return values, np.zeros(len(values), dtype=bool)
    if spec.non_detects == "drop":
        return values, marked
    return np.where(marked, _substitutes(marks, limits, values, field, spec, cutoff), values), marked


def _marks(
    table: Table, name: str, blank: np.ndarray, spec: ReadingSpec, missing: Collection[str]
) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's mark, and the limit that it states or NaN."""
    marks = np.zeros(len(blank), dtype=np.int8)
    limits = np.full(len(blank), np.nan)
    column = table.columns[name]
    codes, cells = distinct(column[blank])
    texts = (unicodedata.normalize("NFKC", as_text(cell)).casefold() for cell in cells)
    kinds, stated = zip(*(_read_mark("" if text in missing else text) for text in (*texts, "")))
    marks[blank] = np.array(kinds)[codes]
    if any(stated):
        # Among the column's other numbers, which settle the decimal mark.
        column = column.copy()
        column[blank] = np.array(stated, dtype=object)[codes]
        numbers = read_numbers(replace(table, columns={**table.columns, name: column}), name, spec.decimal)[0]
        limits[blank] = numbers[blank]
        marks[(marks == _Mark.STATED) & np.isnan(limits)] = _Mark.NONE
    return marks, limits


def _read_mark(text: str) -> tuple[_Mark, str | None]:
    if text in NO_DATA_OR_NOT_DETECTED:
        return _Mark.DOUBTFUL, None
    if text in _TRACES:
        return _Mark.TRACE, None
    if found := _STATED.fullmatch(text):
        return _Mark.STATED, found[1] or found[2]
    return _Mark.UNSTATED if _UNSTATED.fullmatch(text) else _Mark.NONE, None


def _may_be_an_assay(table: Table, names: Sequence[str], values: np.ndarray) -> bool:
    """Concentrations are above 0, and either have their unit or span a wide range."""
    known = values[~np.isnan(values)]
    if not len(known) or known.min() <= 0:
        return False
    words = name_words(f"{names[0]} {unit_of(table, names[0]) or ''}")
    if any(re.fullmatch(r"[nuμm]g(?:l|kg|m3)?|pp[mb]|bq", word) for word in words):
        return True
    return bool(known.max() > 3 * known.min()) and not (
        names_rain(" ".join(words)) or any(map(_NO_ASSAY.search, words))
    )


def _warn_of_nd(table: Table, field: str, doubtful: np.ndarray, taken: bool) -> None:
    rows = np.unique(table.row_numbers[np.flatnonzero(doubtful) % len(table.row_numbers)])
    if taken:
        text = tr(
            "ND in {field} (rows {rows}) is read as “not detected”. To confirm that, set NON_DETECTS or "
            "DETECTION_LIMIT. If it means “no data”, give ND in MISSING_VALUES.",
            field=field,
            rows=listed(rows),
        )
    else:
        text = tr(
            "ND in {field} (rows {rows}) is read as “no data”, and left out. To confirm that, give ND in "
            "MISSING_VALUES. If it means “not detected”, the map is too high there: set NON_DETECTS.",
            field=field,
            rows=listed(rows),
        )
    warn("nd_ambiguous", text)


def _substitutes(
    marks: np.ndarray,
    limits: np.ndarray,
    values: np.ndarray,
    field: str,
    spec: ReadingSpec,
    cutoff: float | None,
) -> np.ndarray:
    """The number for each mark."""
    share = _SHARES[spec.non_detects]
    zero = (marks == _Mark.TRACE) & (spec.non_detects == "auto")
    scaled = (marks != _Mark.NONE) & ~zero
    if zero.any():
        note(tr("Traces in {field} are read as 0: {count:,}.", field=field, count=zero.sum()))
    if share and (unstated := scaled & np.isnan(limits)).any():
        limit = spec.detection_limit or _likely_limit(limits, values, field, cutoff)
        limits = np.where(unstated, limit, limits)
        note(tr("Where {field} states no detection limit, {limit:g} is taken.", field=field, limit=limit))
    if cutoff is not None and spec.non_detects == "auto" and (unknown := scaled & (limits > cutoff)).any():
        warn(
            "limit_above_threshold",
            tr(
                "Non-detects in {field} whose limit is above the threshold, {cutoff:g}, may lie on either "
                "side of it, and {count:,} are left out. To count them as below it, set NON_DETECTS=zero.",
                field=field,
                cutoff=cutoff,
                count=unknown.sum(),
            ),
        )
        limits = np.where(unknown, np.nan, limits)
        scaled &= ~unknown
    if scaled.any():
        becomes = {0.5: tr("half their limit"), 1.0: tr("their limit"), 0.0: "0"}[share]
        facts = {"field": field, "value": becomes, "count": scaled.sum()}
        note(tr("Non-detects in {field} are read as {value}: {count:,}. NON_DETECTS sets this.", **facts))
    return np.where(zero | (share == 0), 0.0, share * limits)


def _likely_limit(limits: np.ndarray, values: np.ndarray, field: str, cutoff: float | None) -> float:
    if (limits > 0).any():
        return float(limits[limits > 0].min())
    if not (values > 0).any():
        raise InputError(
            tr(
                "{field} has non-detects, and no reading that suggests their limit. Give DETECTION_LIMIT.",
                field=field,
            )
        )
    # The least reading only bounds the limit, and a test is chosen to see what the threshold forbids.
    return min(float(values[values > 0].min()), cutoff if cutoff and cutoff > 0 else np.inf)
