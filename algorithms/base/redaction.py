"""Keeps the passwords in layer sources out of logs, tags and sidecars."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

_SECRET_NAME = r"[\w-]*(?:password|passwd|pwd|secret|token|api[_-]?key|access[_-]?key|signature|credential)"
_QUOTED = r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\{[^}]*\}"""
_SECRETS = (
    (re.compile(rf"(?i)([?&])(?:{_SECRET_NAME}|key|sig|pass)=[^&\s'\"|]*"), r"\1"),
    (re.compile(rf"(?i)\b{_SECRET_NAME}\s*=\s*(?:{_QUOTED}|[^\s|]*)"), ""),
    (re.compile(r"(?i)(?:%3F|%26)(?:password|passwd|pwd|token|api_?key|key|sig)%3D[^&\s'\"|]*"), ""),
    (re.compile(r"(://[^/\s:@]*):[^/\s]*@"), r"\1@"),
    # A password with a slash that was not escaped, unlike a port and a path.
    (re.compile(r"(://[^/\s:@]+):(?!\d*/)[^\s@]*@"), r"\1@"),
    (re.compile(r"(?i)\b((?:OCI|ODBC|georaster):[^/\s,]+)[/,][^@\s,]+(?=[@,])"), r"\1"),
)


def redact(value: Any) -> Any:
    """The text, or every text in nested lists and mappings, without its passwords and tokens."""
    if isinstance(value, str):
        for pattern, replacement in _SECRETS:
            value = pattern.sub(replacement, value)
        return value
    if isinstance(value, Mapping):
        return {key: redact(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [redact(item) for item in value]
    return value
