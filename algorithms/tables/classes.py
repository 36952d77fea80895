"""A field of classes, such as soil types, whose cells are names or codes."""

from __future__ import annotations

import hashlib
import re

import numpy as np

from ..base.sources import Table
from ..catalog.specs import ReadingSpec
from .cells import labels

# Fewer than for readings, since M, ND or none may well be a class.
_BLANKS = ("na", "n/a", "#n/a", "nan", "null", "<na>", "-", "-999", "-9999")
_NUMBER = re.compile(r"[+-]?\d{1,15}(?:\.\d+)?")


def read_classes(table: Table, field: str, spec: ReadingSpec) -> tuple[np.ndarray, list[str]]:
    """Each row's index into the field's classes, or -1, and their names. Codes are in the order of size."""
    index, texts = labels(table.columns[field])
    given = re.split(r"[;,\s]+", (spec.missing_values or "").strip().casefold())
    blanks = set() if given == ["none"] else {*_BLANKS, *given}
    names = [_plain(text) for text in texts.tolist()]
    kept = {name for name in names if name.casefold() not in blanks}
    ordered = sorted(kept, key=lambda name: (float(name) if is_code(name) else np.inf, name))
    ranks = {name: rank for rank, name in enumerate(ordered)}
    return np.array([*(ranks.get(name, -1) for name in names), -1])[index], ordered


def is_code(name: str) -> bool:
    return _NUMBER.fullmatch(name) is not None


def class_number(name: str) -> float:
    """A code as it is. For a name, a number that no raster holds, and that is the same in every table."""
    if is_code(name):
        return float(name)
    return -0.25 - int.from_bytes(hashlib.sha256(name.encode(errors="replace")).digest()[:6], "big")


def _plain(text: str) -> str:
    """07 and 7.0 are the code 7."""
    return str(int(float(text))) if is_code(text) and float(text).is_integer() else text
