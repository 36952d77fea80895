"""The Python API on files and tables: `isofield.interpolate` and `isofield.run`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from ..algorithms.base.monitor import Monitor, monitored
from ..algorithms.base.outcome import Outcome
from ..algorithms.catalog import find
from ..algorithms.catalog.call import make_call
from ..algorithms.catalog.spec import OUTPUT_KINDS
from .execution import execute


class Result(Mapping):
    """A run's results by id, as a Processing model gets them, and also as lower-case attributes.

    `warnings` lists the reasons to doubt it, and `summary` is the sidecar's content.
    """

    def __init__(self, results: Mapping[str, Any], summary: dict[str, Any]) -> None:
        self._results = results
        self.summary = summary
        self.warnings: list[str] = summary["warnings"]
        vars(self).update({name.lower(): value for name, value in results.items()})

    def __getitem__(self, name: str) -> Any:
        return self._results[name.upper()]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        return f"Result({self._results!r})"


def interpolate(input: Any = None, field: str | None = None, method: str = "auto", **options: Any) -> Result:
    """Map `field` of a file or (Geo)DataFrame. Options are the parameter ids in lower case."""
    return run(find(method, methods_only=True).id, input=input, field=field, **options)


def run(algorithm: str, **options: Any) -> Result:
    """Run any algorithm, such as "fillgaps" or "compare". Options are the parameter ids in lower case."""
    call = make_call(find(algorithm), options)
    monitor = Monitor(call.options.get("THREADS"))

    def work() -> Outcome:
        with monitored(monitor):
            return execute(call)

    # pyproj crashes QGIS's own worker threads, and a script may be calling from one.
    with ThreadPoolExecutor(1, "isofield") as fresh_thread:
        try:
            outcome = fresh_thread.submit(work).result()
        finally:
            monitor.cancel.set()
    paths = {p.id: None for p in call.algorithm.parameters if p.kind in OUTPUT_KINDS}
    return Result({**paths, **outcome.results}, outcome.document)
