"""The model's parameters, each as a slider to explore with and a text that holds it exactly."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.PyQt.QtCore import QLocale, QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QGroupBox, QLabel, QLineEdit, QPushButton, QSlider

from ...algorithms.base.errors import InputError
from ...algorithms.base.language import tr
from ...algorithms.catalog.declaration import Parameter, Values
from ...algorithms.catalog.kriging import MODEL, VARIOGRAM_MODEL
from ...algorithms.catalog.values import checked_value
from ...algorithms.catalog.variogram_models import MODEL_OF_SMOOTHNESS, MODELS
from ...algorithms.presentation.help import parameter_label

if TYPE_CHECKING:
    from ...algorithms.pipelines.variogram_study import Study

_STEPS = 180


class SliderScale(NamedTuple):
    """What a slider spans. A typed number may lie outside it."""

    low: float
    high: float
    logarithmic: bool = False

    def value(self, step: int) -> float:
        if self.logarithmic:
            return self.low * (self.high / self.low) ** (step / _STEPS)
        return self.low + (self.high - self.low) * step / _STEPS

    def step(self, value: float) -> int:
        value = min(max(value, self.low), self.high)
        if self.logarithmic:
            return round(_STEPS * math.log(value / self.low) / math.log(self.high / self.low))
        return round(_STEPS * (value - self.low) / (self.high - self.low))


# The models that have a smoothness, with its span.
_SMOOTHNESS = {
    name: SliderScale(*model.smoothness_span, logarithmic=not model.has_exponent)
    for name, model in MODELS.items()
    if model.smoothness_span
}


class Number(QLineEdit):
    """Text, because a spin box rounds to fixed decimals, and a sill may be 1e-18 or 1e18."""

    def __init__(self, parameter: Parameter) -> None:
        super().__init__()
        self._parameter = replace(parameter, required=True)
        self._scale = SliderScale(0, 1)
        self.label = QLabel(parameter_label(parameter))
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, _STEPS)
        self.slider.setMinimumWidth(130)
        self.slider.setAccessibleName(self.label.text())
        self.label.setBuddy(self)
        self.label.setToolTip(tr(parameter.help))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0.00000e+000") + 8)
        self.slider.valueChanged.connect(self._follow_slider)
        self.textChanged.connect(self._place_slider)

    def value(self) -> float:
        """Raises `InputError`."""
        return checked_value(self._parameter, self.text().strip().replace(QLocale().decimalPoint(), "."))

    def set_value(self, value: float) -> None:
        short = f"{value:.9g}"
        self.setText(short if float(short) == value else repr(float(value)))
        self.setCursorPosition(0)

    def set_scale(self, scale: SliderScale) -> None:
        self._scale = scale
        self._place_slider()

    def set_usable(self, usable: bool) -> None:
        for part in (self, self.label, self.slider):
            part.setEnabled(usable)

    def _follow_slider(self, step: int) -> None:
        self.set_value(float(f"{self._scale.value(step):.3g}"))

    def _place_slider(self) -> None:
        try:
            step = self._scale.step(self.value())
        except InputError:
            return
        with QSignalBlocker(self.slider):
            self.slider.setValue(step)


class Controls(QGroupBox):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__(tr("Model"))
        self.model = QComboBox()
        self.model.addItems([name for name in MODEL.choices if name != MODEL.default])
        self.numbers = {parameter.id: Number(parameter) for parameter in VARIOGRAM_MODEL[1:]}
        self.fit_model = QPushButton(tr("Fit this model"))
        self.fit_model.setToolTip(tr("Keep the chosen model, and fit its numbers."))
        self.fit = QPushButton(tr("Automatic fit"))
        self.fit.setToolTip(tr("Go back to the automatic fit, which chooses the model too."))

        grid = QGridLayout(self)
        grid.setColumnStretch(1, 1)
        grid.addWidget(QLabel(tr(MODEL.label)), 0, 0)
        grid.addWidget(self.model, 0, 1, 1, 2)
        for row, number in enumerate(self.numbers.values(), 1):
            for column, part in enumerate((number.label, number.slider, number)):
                grid.addWidget(part, row, column)
            number.textChanged.connect(self.changed)
        for column, button in enumerate((self.fit_model, self.fit), 1):
            button.setAutoDefault(False)
            grid.addWidget(button, len(self.numbers) + 1, column)
        self.model.currentTextChanged.connect(self._take_model)
        self.numbers["SMOOTHNESS"].set_scale(_SMOOTHNESS[MODEL_OF_SMOOTHNESS])
        self.numbers["ANGLE"].set_scale(SliderScale(0, 180))
        self.numbers["RATIO"].set_scale(SliderScale(0.1, 1))
        self._take_model()

    def values(self) -> dict[str, Any]:
        """The whole model, by parameter id. Raises `InputError`."""
        model = self.model.currentText()
        unused = () if model in _SMOOTHNESS else ("SMOOTHNESS",)
        numbers = {name: None if name in unused else box.value() for name, box in self.numbers.items()}
        return {"MODEL": model, **numbers}

    def set_values(self, values: Values) -> None:
        """Without a signal."""
        with QSignalBlocker(self):
            self.model.setCurrentText(values["MODEL"])
            for name, number in self.numbers.items():
                number.set_value(1 if values[name] is None else values[name])

    def suit(self, study: Study) -> None:
        """Span the sliders round the sample variogram and the automatic fit."""
        fitted, cutoff = study.automatic.parameters, study.overall.cutoff
        top = float(study.overall.gamma.max(initial=0)) or fitted["NUGGET"] + fitted["PSILL"] or 1.0
        self.numbers["NUGGET"].set_scale(SliderScale(0, top))
        self.numbers["PSILL"].set_scale(SliderScale(top / 30, 3 * max(top, fitted["PSILL"]), True))
        shortest, longest = min(cutoff / 100, fitted["RANGE"] / 3), 3 * max(cutoff, fitted["RANGE"])
        self.numbers["RANGE"].set_scale(SliderScale(shortest, longest, True))
        for name in ("ANGLE", "RATIO"):
            self.numbers[name].set_usable(not study.samples.on_globe)

    def _take_model(self) -> None:
        scale, smoothness = _SMOOTHNESS.get(self.model.currentText()), self.numbers["SMOOTHNESS"]
        smoothness.set_usable(scale is not None)
        if scale is not None:
            smoothness.set_scale(scale)
            with suppress(InputError):
                smoothness.set_value(min(smoothness.value(), scale.high))
        self.changed.emit()
