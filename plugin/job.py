"""One run: Processing's parameters in, the core's call, Processing's results out."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import current, warn
from ..algorithms.base.outcome import Outcome
from ..algorithms.catalog.call import make_call
from ..algorithms.catalog.spec import Algorithm
from .arguments import Arguments, read_arguments
from .bridge import Failure, explained, run_in_thread
from .destinations import load_on_completion
from .requirements import require_packages, warn_of_old_packages


class Job:
    """Made on QGIS's main thread, and run on any. A mistake found in the making waits for `run`, since
    QGIS drops the message of a failure in preparation."""

    def __init__(
        self, algorithm: Algorithm, parameters: Mapping[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm = algorithm
        self._threads = max(context.maximumThreads(), 0)
        self._arguments = Arguments()
        self._mistake = ""
        try:
            require_packages()
            self._arguments = read_arguments(algorithm, parameters, context)
        except InputError as error:
            self._mistake = str(error)

    def run(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        if self._mistake:
            raise Failure(self._mistake)
        from .features import read_features

        arguments = self._arguments
        with explained():
            for name, source in arguments.features.items():
                feedback.setProgressText(tr("Reading {name}", name=source.name))
                arguments.given[name] = read_features(source, feedback)
        outcome = run_in_thread(self._execute, feedback, self._threads)
        for name, destination in arguments.destinations.items():
            if outcome.results.get(name):
                load_on_completion(destination, outcome.layers.get(name), context)
        blank = dict.fromkeys(result.id for result in self._algorithm.results)
        return {**blank, **outcome.results}

    def _execute(self) -> Outcome:
        """In the core's own thread. Only plain data leave it: a pyproj object would crash QGIS."""
        call = make_call(self._algorithm, self._arguments.given, self._arguments.described)
        current().threads = call.options.get("THREADS") or current().threads
        warn_of_old_packages()
        for doubt in self._arguments.doubts:
            warn(doubt)

        from ..ui.execution import execute

        outcome = execute(call)
        return Outcome({name: _plain(value) for name, value in outcome.results.items()}, {}, outcome.layers)


def _plain(value: Any) -> Any:
    """NumPy's numbers mean nothing to QGIS, and NaN is no JSON."""
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else None
    return value
