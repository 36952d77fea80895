"""Keeps the passwords in layer sources out of logs, tags and sidecars."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote, unquote

_CONFIDENTIAL = r"[\w-]*(?:password|passwd|pwd|secret|token|api[_-]?key|access[_-]?key|signature|credential)"
# A message may be cut off inside the quotation marks.
_QUOTED = r"""'(?:\\.|[^'\\])*(?:'|$)|"(?:\\.|[^"\\])*(?:"|$)|\{[^}]*\}"""
# GDAL crosses out only the first word of a quoted password.
_CROSSED_OUT = r"X+ [^'=]*'"
# A bar ends the password only where one of QGIS's settings follows.
_BARE = r"(?:\\.|[^\s|]|\|(?!\w+=))*"
_SECRETS = (
    (re.compile(rf"(?i)([?&])(?:{_CONFIDENTIAL}|key|sig|pass)=[^&\s'\"|]*"), r"\1"),
    (re.compile(rf"(?i)\b{_CONFIDENTIAL}\s*=\s*(?:{_QUOTED}|{_CROSSED_OUT}|{_BARE})"), ""),
    (re.compile(r"(://[^/\s:@]*):[^/\s]*@"), r"\1@"),
    # A password with a slash that was not escaped, unlike a port and a path.
    (re.compile(r"(://[^/\s:@]+):(?!\d*/)[^\s@]*@"), r"\1@"),
    (re.compile(r"(?i)\b((?:OCI|ODBC|georaster):[^/\s,]+)[/,][^@\s,]+(?=[@,])"), r"\1"),
)
# A source inside another, as in a virtual layer, is percent-encoded. QGIS leaves some of its spaces alone.
_NESTED = re.compile(r"(?<![^?&])[^?&]*%[0-9A-Fa-f]{2}[^&]*")
_TABLE, _DATABASE = (re.compile(rf"(?i)(?:^\w+:| )(?:{key})=([^\s|]+)") for key in ("table", "dbname"))
_MARKS = re.compile("[=@%,]")


def redact(value: Any) -> Any:
    """The text, or every text in nested lists and mappings, without its passwords and tokens."""
    if isinstance(value, str):
        return _redact_text(value) if _MARKS.search(value) else value
    if isinstance(value, Mapping):
        return {key: redact(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [redact(item) for item in value]
    return value


def _redact_text(text: str) -> str:
    # What isn't encoded goes first, since a password may itself hold an & or a %.
    for pattern, replacement in _SECRETS:
        text = pattern.sub(replacement, text)
    return _NESTED.sub(_redact_nested, text) if "%" in text else text


def _redact_nested(found: re.Match[str]) -> str:
    plain = unquote(found[0])
    clean = _redact_text(plain) if plain != found[0] else plain
    if clean == plain:
        return found[0]
    return quote(clean, safe="".join(set(found[0]) & set(" /:=',\"()@")))


def source_name(source: str) -> str:
    """What to call a file or a database's table. The password goes first, as it may hold a slash or a dot."""
    source = redact(source)
    if table := _TABLE.search(source) or _DATABASE.search(source):
        return re.sub(r"['\"]", "", table[1])
    return os.path.basename(source.rstrip("/\\"))
