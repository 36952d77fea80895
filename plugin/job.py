"""One run: Processing's parameters in, the core's call, Processing's results out."""

from __future__ import annotations

import gc
import math
import numbers
from collections.abc import Mapping
from functools import partial
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProject

from ..algorithms.base.errors import InputError
from ..algorithms.base.language import tr
from ..algorithms.base.monitor import current, warn_of
from ..algorithms.base.outcome import Outcome
from ..algorithms.catalog.call import make_call
from ..algorithms.catalog.declaration import Algorithm
from ..algorithms.io.locks import releasing_with
from ..algorithms.presentation.labels import with_labels
from .arguments import Arguments, read_arguments
from .bridge import Failure, explained, on_command_line, run_in_thread
from .destinations import load_on_completion
from .loaded_outputs import closed_layers
from .requirements import require_packages, warn_of_old_packages


class Job:
    """Made on QGIS's main thread, and run on any. A mistake found in the making waits for `run`, since
    QGIS drops the message of a failure in preparation."""

    def __init__(
        self, algorithm: Algorithm, parameters: Mapping[str, Any], context: QgsProcessingContext
    ) -> None:
        self._algorithm = algorithm
        self._threads = max(context.maximumThreads(), 0)
        self._project = context.project() or QgsProject.instance()
        self._arguments = Arguments()
        self._mistake = ""
        try:
            self._arguments = read_arguments(algorithm, parameters, context)
            require_packages(algorithm, {**self._arguments.given, **self._arguments.features})
        except InputError as error:
            self._mistake = str(error)

    def run(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        try:
            return self._run(context, feedback)
        except Failure as failure:
            raise Failure(self._reworded(str(failure))) from None

    def _reworded(self, text: str) -> str:
        return text if on_command_line() else with_labels(text, self._algorithm)

    def _run(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        if self._mistake:
            raise Failure(self._mistake)
        if on_command_line():
            # Loading the packages would set off several full searches for garbage, a tenth of a small job.
            gc.set_threshold(*gc.get_threshold()[:2], 100)
        from .features import read_features

        arguments = self._arguments
        with explained():
            for name, source in arguments.features.items():
                # In a model the layer itself is called OUTPUT.
                label = next(tr(each.label) for each in self._algorithm.parameters if each.id == name)
                feedback.setProgressText(tr("Reading the input “{label}”", label=label))
                arguments.given[name] = read_features(source, feedback, arguments.warnings)
                if source.discarded:
                    text = tr(
                        "QGIS left lines of its file out of “{layer}”, and they are read too: {count:,}.",
                        layer=source.name,
                        count=len(source.discarded),
                    )
                    feedback.pushInfo(text)
        outcome = run_in_thread(self._execute, feedback, self._threads, self._reworded)
        for name, destination in arguments.destinations.items():
            if outcome.results.get(name):
                load_on_completion(destination, outcome.styles.get(name), context)
        blank = dict.fromkeys(result.id for result in self._algorithm.results)
        return {**blank, **outcome.results}

    def _execute(self) -> Outcome:
        """In the core's own thread. Only plain data leave it: a pyproj object would crash QGIS."""
        call = make_call(self._algorithm, self._arguments.given, self._arguments.described)
        current().threads = call.output.threads or current().threads
        warn_of_old_packages()
        warn_of(self._arguments.warnings)

        from ..algorithms.api.execution import execute

        with releasing_with(partial(closed_layers, self._project)):
            outcome = execute(call)
        return Outcome({name: _plain(value) for name, value in outcome.results.items()}, {}, outcome.styles)


def _plain(value: Any) -> Any:
    """NumPy's numbers mean nothing to QGIS, and NaN is no JSON."""
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else None
    return value
