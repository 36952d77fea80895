"""Messages name a parameter by its id, and a dialog shows only its label."""

from __future__ import annotations

import re

from ..base.language import tr
from ..catalog.declaration import Algorithm

# A word in capitals with any value, but not within a path, a file's name or quotation marks.
_ID = re.compile(r"""(?<![\w/\\.“"'=-])(?P<id>[A-Z][A-Z_]+)(?![\w/\\”"-]|\.\w)(?:=[^\s,;]*[^\s,;.])?""")


def with_labels(text: str, algorithm: Algorithm) -> str:
    """The message with each parameter's label before the first mention of its id, which scripts need."""
    labels = {parameter.id: tr(parameter.label) for parameter in algorithm.parameters}

    def labelled(found: re.Match[str]) -> str:
        label = labels.pop(found["id"], None)
        return found[0] if label is None else f"“{label}” ({found[0]})"

    return _ID.sub(labelled, text)


def with_ids_as_code(html: str, algorithm: Algorithm) -> str:
    ids = {parameter.id for parameter in algorithm.parameters}
    return _ID.sub(lambda found: f"<code>{found[0]}</code>" if found["id"] in ids else found[0], html)
