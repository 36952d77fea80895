"""Which rows are flagged, and which were filled."""

from __future__ import annotations

import re

import numpy as np

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import note, warn
from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from ..tables.cells import as_text, distinct, labels, listed
from ..tables.columns import require_column
from ..tables.numerals import read_numeral
from .marks import CHECK_MARKS, FILL_MARKS, marks_of, owner_of

_UNSET = ("", "na", "n/a", "nan", "null", "none", "false", "no", "falso", "faux", "non")


def filled_rows(table: Table, field: str | None) -> np.ndarray:
    """Where Fill gaps made the field's value."""
    marks = marks_of(table, field, FILL_MARKS)
    return _is_set(table.columns[marks["filled"]]) if marks else np.zeros(len(table.row_numbers), bool)


def flagged_rows(table: Table, field: str | None, spec: ReadingSpec) -> np.ndarray:
    """Where FLAG_FIELD is set, or else Check stations found the field's reading wrong."""
    # The flag of a filled row is that of the reading which it replaced.
    measured = ~filled_rows(table, field)
    if spec.flag_field:
        flagged = _bad_flags(table, require_column(table, spec.flag_field, "FLAG_FIELD"), spec.good_flags)
        flagged &= measured
    elif spec.good_flags:
        raise InputError(tr("GOOD_FLAGS needs the field that holds the flags. Give it in FLAG_FIELD."))
    else:
        flagged = _found_wrong(table, field, measured)
    if flagged.any():
        note(tr("Flagged rows are left out: {count}.", count=flagged.sum()))
    return flagged


def _found_wrong(table: Table, field: str | None, measured: np.ndarray) -> np.ndarray:
    marks = marks_of(table, field, CHECK_MARKS)
    if not marks:
        if marks_of(table, None, CHECK_MARKS):
            note(
                tr(
                    "The table's flags are of {other}, and not of {field}.",
                    other=owner_of(table),
                    field=field,
                )
            )
        return np.zeros_like(measured)
    flagged = _is_set(table.columns[marks["flag"]]) & measured
    if "grade" not in marks:
        return flagged
    codes, grades = distinct(table.columns[marks["grade"]])
    suspect = flagged & np.array([*(as_text(grade).lower() == "suspect" for grade in grades), False])[codes]
    if suspect.any():
        note(
            tr(
                "Readings that are only suspect are used: {count}. To leave them out, set FLAG_FIELD to "
                "{flag}.",
                count=suspect.sum(),
                flag=marks["flag"],
            )
        )
    return flagged & ~suspect


def _bad_flags(table: Table, field: str, good: str | None) -> np.ndarray:
    """Where the user's own flag is none of the `good` ones or, without those, is set."""
    column = table.columns[field]
    codes, texts = labels(column)
    if good:
        # A flag may hold spaces where semicolons or commas part the flags.
        wanted = {
            _flag_key(text) for text in (*re.split("[;,]", good), *re.split(r"[;,\s]", good)) if text.strip()
        }
        flagged = np.array([_flag_key(text) not in wanted for text in (*texts, "blank")])[codes]
    else:
        flagged = _is_set(column)
    facts = {"field": field, "flags": listed(texts, 12)}
    if flagged.all():
        raise InputError(
            tr(
                "Every row is flagged in {field}, whose flags are: {flags}. Give those that mean a good "
                "reading in GOOD_FLAGS.",
                **facts,
            )
        )
    if not good and flagged.mean() > 0.5:
        warn(
            "mostly_flagged",
            tr(
                "Most rows are left out as flagged in {field}, whose flags are: {flags}. Give those that "
                "mean a good reading in GOOD_FLAGS.",
                **facts,
            ),
        )
    return flagged


def _flag_key(text: str) -> str | float:
    numeral = read_numeral(text)
    return numeral.value if numeral else text.strip().casefold()


def _is_set(column: np.ndarray) -> np.ndarray:
    """Where a cell is neither empty, 0 nor false."""
    codes, cells = distinct(column)
    texts = [as_text(cell).lower() for cell in cells]
    numerals = map(read_numeral, texts)
    found = [numeral.value != 0 if numeral else text not in _UNSET for text, numeral in zip(texts, numerals)]
    return np.array([*found, False])[codes]
