"""Translation of what users read. English is the source; the plugin installs Qt's translator."""

from __future__ import annotations

from collections.abc import Callable

_translate: Callable[[str], str] = str


def install_translator(translate: Callable[[str], str]) -> None:
    """Route every later `tr` through `translate`. `str` restores English."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """`text` in the user's language, with its `{placeholders}` filled.

    The catalogue is collected from the source, so `text` is a literal or a declaration's text.
    """
    translated = _translate(text)
    return translated.format(**values) if values else translated
