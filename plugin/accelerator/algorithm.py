"""`isofield:setup`. It belongs to QGIS alone, so the core's catalog doesn't declare it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputBoolean,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
)
from qgis.PyQt.QtGui import QIcon

from ...algorithms.base.errors import InputError
from ...algorithms.base.language import tr
from ...algorithms.base.monitor import advance, checkpoint, inform
from ...algorithms.numerics import accelerator
from ..bridge import Failure, explained, run_in_thread
from ..resources import help_url, icon
from . import home, trial
from .pins import Wheel, megabytes, this_build

# The share of the progress bar that the download takes.
_FETCHING = 0.8


class SetupAlgorithm(QgsProcessingAlgorithm):
    def createInstance(self) -> SetupAlgorithm:
        return SetupAlgorithm()

    def name(self) -> str:
        return "setup"

    def displayName(self) -> str:
        return tr("Add or remove the accelerator")

    def tags(self) -> list[str]:
        return ["numba", "install", "setup"]

    def helpUrl(self) -> str:
        return help_url(self.name())

    def icon(self) -> QIcon:
        return icon()

    def flags(self) -> Any:
        flag = Qgis.ProcessingAlgorithmFlag
        return (super().flags() | flag.HideFromModeler) & ~flag.SupportsBatch

    def shortHelpString(self) -> str:
        return tr(
            "Large jobs run faster with the accelerator, and give the same maps. By running this you agree "
            "to download the Python packages numba and llvmlite, from where pip gets its packages, into your "
            "QGIS profile. Only files with known checksums are taken. It needs no administrator and no "
            "restart. Save your project first: a QGIS that can't run the accelerator may close, once."
        )

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        folder = Qgis.ProcessingFileParameterBehavior.Folder
        label = tr("Folder with the two wheels, instead of a download")
        self.addParameter(QgsProcessingParameterFile("WHEELS", label, folder, optional=True))
        self.addParameter(QgsProcessingParameterBoolean("REMOVE", tr("Remove the accelerator"), False))
        self.addOutput(QgsProcessingOutputBoolean("INSTALLED", tr("Whether the profile has the accelerator")))

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        feedback = feedback or QgsProcessingFeedback()
        try:
            if self.parameterAsBoolean(parameters, "REMOVE", context):
                run_in_thread(_remove, feedback)
            else:
                add(self.parameterAsFile(parameters, "WHEELS", context), feedback)
        except Failure as failure:
            raise QgsProcessingException(str(failure)) from None
        return {"INSTALLED": home.is_installed()}


def add(folder: str, feedback: QgsProcessingFeedback) -> None:
    """Install the accelerator, from a folder of wheels if one is named. Raises `Failure`."""
    if run_in_thread(accelerator.available, QgsProcessingFeedback()):
        feedback.pushInfo(tr("The accelerator is already working."))
        return
    with explained():
        if home.is_installed() and (reason := trial.crash()):
            raise InputError(reason)
        contents = list(_fetch(suitable_wheels(), folder, feedback))
    run_in_thread(partial(_install, contents), feedback)


def suitable_wheels() -> list[Wheel]:
    build = this_build()
    if wheels := build.wheels():
        return wheels
    raise InputError(
        tr(
            "There is no accelerator for this QGIS (Python {python}, numpy {numpy}, {system}). Every "
            "algorithm works without it.",
            python=build.python,
            numpy=build.numpy,
            system=build.system,
        )
    )


def _fetch(wheels: list[Wheel], folder: str, feedback: QgsProcessingFeedback) -> Iterator[bytes]:
    """On Processing's thread, which has the event loop that Qt's network needs."""
    from .fetching import from_folder, from_index, index_address, index_name

    total = sum(wheel.size for wheel in wheels)
    done = 0

    def report(received: int) -> None:
        feedback.setProgress(100 * _FETCHING * (done + received) / total)

    try:
        if folder:
            yield from (from_folder(wheel, Path(folder).expanduser()) for wheel in wheels)
            return
        index = index_address()
        size = megabytes(wheels)
        feedback.pushInfo(tr("Downloading {size} MB from {index}", size=size, index=index_name(index)))
        for wheel in wheels:
            yield from_index(wheel, index, feedback, report)
            done += wheel.size
    except (InputError, OSError) as error:
        cure = tr(
            "Nothing was installed. Try again, or put these files in a folder and give it to isofield:setup "
            "as WHEELS: {files}",
            files=", ".join(wheel.file for wheel in wheels),
        )
        raise InputError(f"{error}\n{cure}") from None


def _install(contents: list[bytes]) -> None:
    advance(_FETCHING)
    try:
        home.install(contents)
    except OSError as error:
        raise _unwritable(error) from None
    if not accelerator.available():
        reason = accelerator.fault() or f"{accelerator.VARIABLE}=off"
        home.remove()
        raise InputError(
            tr(
                "The accelerator doesn't work in this QGIS, and was removed again: {reason}. Every algorithm "
                "works without it.",
                reason=reason.rstrip("."),
            )
        )
    inform(tr("The accelerator is installed, and the next run uses it."))


def _remove() -> None:
    checkpoint()
    try:
        home.remove()
    except OSError as error:
        raise _unwritable(error) from None
    inform(tr("The accelerator is removed from this profile."))


def _unwritable(error: OSError) -> InputError:
    return InputError(
        tr(
            "{folder} cannot be written: {reason}. Close any other QGIS, and check that the disk has room.",
            folder=home.own_folder(),
            reason=error.strerror or error,
        )
    )
