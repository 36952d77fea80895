"""Single cells of a table: which are blank, and what they say as text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from ..base.language import tr
from ..base.monitor import checkpoint
from ..numerics.parallel import chunks

# Ways to say "no reading" in English, Spanish and French, and spreadsheets' error values.
_MARKERS = """
    na n/a n.a. n.a nan -nan nat <na> null (null) none nil missing m nodata no_data unknown \\n
    nd n/d n.d. n.d s/d sd s.d. s/i s/r nulo faltante n.c. nc mq manquant manquante néant
    #n/a #n/d #na #div/0! #¡div/0! #value! #¡valor! #valeur! #ref! #¡ref! #num! #¡num! #nombre! #null!
"""
MISSING_MARKERS = frozenset(
    (
        *_MARKERS.split(),
        "no data",
        "not available",
        "sin dato",
        "sin datos",
        "no disponible",
        "non disponible",
    )
)
# "No hay dato" and "non disponible", but also "not detected".
NO_DATA_OR_NOT_DETECTED = frozenset(("nd", "n.d.", "n.d"))
_FILLERS = " -–—.?*/_…"
# CSV writers put an apostrophe before text that a spreadsheet would run as a formula.
_GUARDED = re.compile(r"'(?:[\t\r\n]|\s*[=+\-@])")
_LISTED = 5
_CELLS_AT_ONCE = 200_000


def means_missing(text: str) -> bool:
    """Whether the text is blank, a dash, or a word such as NA."""
    text = text.strip()
    return not text.strip(_FILLERS) or text.lower() in MISSING_MARKERS


def unguarded(text: str) -> str:
    """`'=1+1` as `=1+1`."""
    return text[1:] if _GUARDED.match(text) else text


def as_text(cell: Any) -> str:
    """The cell without spaces around it: "" if blank, and 7.0 as "7"."""
    if isinstance(cell, str):
        return cell.strip()
    if cell is None or pd.isna(cell) is True:
        return ""
    if isinstance(cell, (float, np.floating)) and float(cell).is_integer():
        return str(int(cell))
    return str(cell).strip()


def distinct(column: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's index into the distinct cells, and those. Blanks get -1."""
    try:
        return pd.factorize(column)
    except TypeError:  # lists and dictionaries, from JSON fields
        return pd.factorize(np.array([as_text(cell) for cell in column], dtype=object))


def labels(column: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's index into the column's sorted texts, and those. Blanks get -1."""
    if column.dtype.kind in "iu":
        numbers, index = np.unique(column, return_inverse=True)
        return index, integer_texts(numbers)
    codes, cells = distinct(column)
    texts = []
    for part in chunks(len(cells), _CELLS_AT_ONCE):
        checkpoint()
        texts.append(np.array(list(map(as_text, cells[part])), dtype=str))
    names, rank = np.unique(np.concatenate(texts), return_inverse=True)
    checkpoint()
    if len(names) and names[0] == "":
        names = names[1:]
        rank = rank - 1
    return np.append(rank, -1)[codes], names


def integer_texts(numbers: np.ndarray) -> np.ndarray:
    """The numbers as text, no wider than they need."""
    width = max(len(str(numbers.min(initial=0))), len(str(numbers.max(initial=0))))
    return numbers.astype(f"U{width}")


def listed(items: Iterable[object], limit: int = _LISTED) -> str:
    """The first few items, for a message."""
    shown = [str(item) for item in islice(items, limit + 1)]
    if len(shown) > limit:
        shown[limit] = "…"
    return ", ".join(shown) or tr("none")
