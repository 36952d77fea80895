"""The encoding of a text file, from a quick pass that also refuses one that is too long."""

from __future__ import annotations

import codecs

from ..base.errors import InputError
from ..base.language import tr
from ..base.memory import require_memory
from ..base.monitor import checkpoint, note
from .header import HEAD_ROWS
from .row_limit import require_row_limit

FALLBACK = "cp1252"
_UTF8 = "utf-8-sig"
_BLOCK = 1 << 22
# Zip archives (xlsx, ods), old Excel files, gzip and SQLite.
_BINARY_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"SQLite format")


def known_encoding(given: str | None) -> str | None:
    """Python's name for ENCODING."""
    if not given:
        return None
    try:
        "a".encode(given)
    except (LookupError, ValueError):
        raise InputError(
            tr(
                "ENCODING is “{name}”, which is no known encoding. Give one such as utf-8, cp1251, latin2, "
                "shift_jis or gbk.",
                name=given,
            )
        ) from None
    return codecs.lookup(given).name


def find_encoding(path: str, name: str, given: str | None) -> str:
    """The encoding that the file's first bytes show, else the `given` one, else UTF-8 or Windows-1252."""
    given = known_encoding(given)
    with open(path, "rb") as file:
        block = file.read(_BLOCK)
        encoding = _wide_encoding(block)
        if encoding is None and (block.startswith(_BINARY_STARTS) or block[:1000].count(0) > 100):
            raise InputError(
                tr("{table} is not a text file. Give it the right ending, such as .xlsx.", table=name)
            )
        tried = given if given and not block.startswith(codecs.BOM_UTF8) else _UTF8
        decoder = codecs.getincrementaldecoder(tried)()
        lines = 0
        while block:
            checkpoint()
            try:
                if encoding is None:
                    decoder.decode(block)
            except UnicodeError as error:
                line = lines + block[: getattr(error, "start", 0)].count(b"\n") + 1
                encoding = _fallback(name, given, line)
            lines += block.count(b"\n") or block.count(b"\r")
            require_row_limit(lines - HEAD_ROWS, name)
            block = file.read(_BLOCK)
        require_memory(
            2 * file.tell(), tr("Split {table}, or remove columns that you don't need.", table=name)
        )
    return encoding or tried


def _fallback(name: str, given: str | None, line: int) -> str:
    if given:
        raise InputError(
            tr(
                "Line {line} of {table} is not written in {encoding}. Correct ENCODING, or leave it empty.",
                line=line,
                table=name,
                encoding=given,
            )
        )
    note(tr("{table} is read as Windows-1252. If its names look garbled, set ENCODING.", table=name))
    return FALLBACK


def _wide_encoding(start: bytes) -> str | None:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = start[:200:2], start[1:200:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None
