"""`make bench`: every timing in docs/notes/performance.md. Run it on an otherwise idle machine."""

from __future__ import annotations

import argparse
import logging
import platform
import re
import tempfile
import warnings
from pathlib import Path

from ..algorithms.base.monitor import available_cores
from . import scale, tools, waiting, workloads
from .measuring import THREADS
from .pages import print_table, replace_section

_SECTIONS = {
    "peers": (workloads.HEADER, lambda folder: workloads.rows()),
    "calls": (waiting.HEADER, waiting.calls),
    "jobs": (waiting.HEADER, waiting.whole_jobs),
    "tools": (tools.HEADER, tools.rows),
    "methods": (scale.METHODS_HEADER, scale.every_method),
    "large": (scale.HEADER, scale.large_runs),
    "huge": (scale.HEADER, scale.huge_runs),
    "growth": (scale.GROWTH_HEADER, scale.growth),
    "compiling": (waiting.COMPILE_HEADER, waiting.first_runs),
    "plain": (waiting.PLAIN_HEADER, waiting.without_numba),
}


def main() -> None:
    ids = [workload.id for workload in workloads.WORKLOADS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "only", nargs="*", help=f"any of: {', '.join([*_SECTIONS, *ids])} (default: every section)"
    )
    parser.add_argument("--write", action="store_true", help="put the sections' tables in the docs")
    arguments = parser.parse_args()
    if unknown := set(arguments.only) - {*_SECTIONS, *ids}:
        parser.error(f"unknown: {', '.join(unknown)}")
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    print(_hardware())
    if chosen := [name for name in arguments.only if name in ids]:
        print_table(workloads.HEADER, workloads.rows(chosen))
    for name, (header, rows) in _SECTIONS.items():
        if name in arguments.only or not arguments.only:
            print(f"\n{name}")
            with tempfile.TemporaryDirectory() as folder:
                table = print_table(header, rows(Path(folder)))
            if arguments.write:
                replace_section("notes/performance.md", name, table)
                replace_section("notes/performance.md", "hardware", _hardware())


def _hardware() -> str:
    listing = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", listing.read_text()) if listing.exists() else None
    processor = named[1] if named else platform.processor()
    system = f"{platform.system()}, Python {platform.python_version()}"
    return f"Measured on {processor}, {available_cores()} cores, {THREADS} threads, {system}."


if __name__ == "__main__":
    main()
