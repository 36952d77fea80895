"""Paths that pyogrio can't misread. It takes them for URLs, in which ! ends an archive's name."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_URL_MARKS = re.compile(r"[!;?]")


@contextmanager
def plain_path(source: str | Path, writing: bool = False) -> Iterator[str]:
    """The path or, if need be, one in a temporary folder that stands in for it."""
    path = Path(source)
    # It leaves databases and Windows' drives alone.
    if not _URL_MARKS.search(str(source)) or re.match(r"\w+:", str(source)) or not path.parent.is_dir():
        yield str(source)
        return
    stem = _URL_MARKS.sub("_", path.stem)
    with tempfile.TemporaryDirectory() as folder:
        # A shapefile is several files.
        parts = [
            part for part in path.parent.iterdir() if part == path or part.name.startswith(f"{path.stem}.")
        ]
        links = {Path(folder, stem + part.name[len(path.stem) :]): part for part in parts}
        for link, part in links.items():
            try:
                link.symlink_to(part.absolute())
            except OSError:  # Windows lets few users make links.
                (shutil.copytree if part.is_dir() else shutil.copy)(part, link)
        yield os.path.join(folder, stem + path.suffix)
        for made in list(Path(folder).iterdir()) if writing else ():
            if not made.is_symlink():
                shutil.move(made, path.with_name(path.stem + made.name[len(stem) :]))
