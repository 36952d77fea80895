"""Points to measure on, and the measures: time and memory."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

THREADS = 2


class Points(NamedTuple):
    x: np.ndarray
    y: np.ndarray
    values: np.ndarray


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def random_points(count: int, layout: str = "uniform") -> Points:
    """sin(x/90) + cos(y/130) + noise on a 1000 × 1000 square. Clustered, nine in ten lie in 20 towns."""
    random = np.random.default_rng(count)
    places = random.uniform(0, 1000, (count, 2))
    if layout == "clustered":
        town = random.integers(20, size=count * 9 // 10)
        centres, sizes = random.uniform(100, 900, (20, 2)), random.uniform(8, 30, (20, 1))
        places[: len(town)] = centres[town] + sizes[town] * random.normal(size=(len(town), 2))
    x, y = np.ascontiguousarray(places.T)
    return Points(x, y, np.sin(x / 90) + np.cos(y / 130) + random.normal(0, 0.1, count))


def timed(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def best_time(work: Callable[[], object], budget: float = 1.5) -> float:
    """The shortest of as many runs as fit in `budget` seconds, and of three at least.

    A first run can take several times as long, while a virtual machine fetches the memory that it needs.
    """
    times = [timed(work) for _ in range(3)]
    while sum(times) < budget:
        times.append(timed(work))
    return min(times)


def peak_allocation(work: Callable[[], object]) -> float:
    """The most megabytes that the work holds at once, its result included."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


# A child starts with its parent's peak, so a small process in between starts it and reads its own.
_LAUNCHER = """
import resource, subprocess, sys
code = subprocess.run(sys.argv[1:], stdout=sys.stderr).returncode
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(code)
"""


def process_cost(command: Sequence[str], environment: Mapping[str, str] | None = None) -> Cost:
    """The wall time and peak resident memory of a whole process."""
    with tempfile.TemporaryFile("w+") as log:
        started = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-S", "-c", _LAUNCHER, *command],
            stdout=subprocess.PIPE,
            stderr=log,
            env={**os.environ, **(environment or {})},
        )
        seconds = time.perf_counter() - started
        if done.returncode:
            log.seek(0)
            raise RuntimeError(f"{command} failed:\n{log.read()}")
    return Cost(seconds, int(done.stdout) / (1e6 if sys.platform == "darwin" else 1e3))


def duration(seconds: float) -> str:
    if seconds >= 999.5:
        return f"{seconds:,.0f} s"
    return f"{1000 * seconds:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"
