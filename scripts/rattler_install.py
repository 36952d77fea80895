"""Creates a conda environment with py-rattler: rattler_install.py PREFIX CHANNEL SPEC..."""

from __future__ import annotations

import asyncio
import os
import sys

from rattler import VirtualPackage, install, solve


async def create(prefix: str, channel: str, *specs: str) -> None:
    records = await solve([channel], list(specs), virtual_packages=VirtualPackage.detect())
    await install(records, prefix, execute_link_scripts=True, show_progress=False)


if __name__ == "__main__":
    asyncio.run(create(*sys.argv[1:]))
    # rattler's threads can crash the interpreter's shutdown, after the work is done.
    os._exit(0)
