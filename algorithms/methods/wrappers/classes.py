"""Class covariates: each common class becomes a covariate that is 1 within it, which any method can take."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...base.language import tr
from ...base.layers import Layers
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples
from ...base.sources import NO_CLASS, Layer, Role
from ..surface import ErrorModel, Summary, Surface
from .wrapper import Fitter, SameWhere, Where, Wrapper

_FEWEST_IN_CLASS = 5
_MOST_INDICATORS = 30
# An indicator is left out when the covariates before it leave less than this share of its variance.
_REPEATED = 1e-6


class _Indicator(NamedTuple):
    """1 in one class, 0 in the layer's other `common` ones, and its mean over those in any other."""

    layer: int
    number: float
    common: tuple[float, ...]
    share: float

    def of(self, numbers: np.ndarray) -> np.ndarray:
        values = np.where(np.isin(numbers, self.common), numbers == self.number, self.share)
        return np.where(np.isnan(numbers), np.nan, values)


@dataclass(frozen=True)
class _AsCovariates:
    """Turns layers of classes into their indicators."""

    indicators: tuple[_Indicator, ...]
    # How many covariates the inner surface is given for them. Those beyond the indicators are all 0.
    width: int

    def __call__(self, layers: Layers) -> Layers:
        classes = layers.only(Role.CLASSES).values
        values = [indicator.of(classes[indicator.layer]) for indicator in self.indicators]
        values += [np.zeros(classes[0].shape)] * (self.width - len(values))
        declared = tuple(Layer(f"class {number + 1}", Role.INDICATOR) for number in range(self.width))
        return layers.without(Role.CLASSES) + Layers(declared, tuple(values))


@dataclass(frozen=True, eq=False)
class WithClasses(Wrapper):
    as_covariates: _AsCovariates

    def rewrap(self, samples: Samples, fit_inner: Fitter) -> Surface:
        return fit_with_classes(samples, fit_inner, self.as_covariates.width)

    def inward(self, where: SameWhere) -> SameWhere:
        return replace(where, layers=self.as_covariates(where.layers))

    def outward(self, estimate: Estimate, where: Where) -> Estimate:
        blank = np.isnan(sum(where.layers.only(Role.CLASSES).values))
        return replace(estimate, values=np.where(blank, np.nan, estimate.values))

    def error_models(self) -> tuple[ErrorModel, ...]:
        return tuple(model.through(self.as_covariates) for model in self.inner.error_models())


def fit_with_classes(samples: Samples, fit_inner: Fitter, width: int | None = None) -> Surface:
    """A `width` keeps the number of covariates that the inner surface was tuned with."""
    indicators = _indicators(samples)[: _MOST_INDICATORS if width is None else width]
    width = len(indicators) if width is None else width
    as_covariates = _AsCovariates(indicators, width)
    inner = fit_inner(replace(samples, layers=as_covariates(samples.layers)))
    return WithClasses(samples, _described(inner.summary, samples, indicators, width), inner, as_covariates)


def _indicators(samples: Samples) -> tuple[_Indicator, ...]:
    """Those that the stations can tell apart, of the largest classes first.

    A layer's commonest class has none, since it is the level from which the others depart.
    """
    classes = samples.layers.only(Role.CLASSES).values
    candidates = []
    for position, numbers in enumerate(classes):
        found, counts = np.unique(numbers[numbers != NO_CLASS], return_counts=True)
        order = np.argsort(-counts, kind="stable")[: _MOST_INDICATORS + 1]
        order = order[counts[order] >= _FEWEST_IN_CLASS]
        common = tuple(found[order])
        for each in order[1:]:
            share = counts[each] / counts[order].sum()
            candidates.append((counts[each], _Indicator(position, found[each], common, share)))
    covariates = samples.layers.covariates
    earlier = np.empty((len(samples), 0)) if covariates is None else covariates - covariates.mean(axis=0)
    basis = np.linalg.qr(earlier[:, np.ptp(earlier, axis=0) > 0])[0]
    kept: list[_Indicator] = []
    for _, indicator in sorted(candidates, key=lambda pair: -pair[0]):
        centred = indicator.of(classes[indicator.layer]) - indicator.share
        rest = centred - basis @ (centred @ basis)
        has_room = _FEWEST_IN_CLASS * (len(kept) + 2) <= len(samples)
        if has_room and rest @ rest > _REPEATED * (centred @ centred):
            basis = np.column_stack([basis, rest / np.linalg.norm(rest)])
            kept.append(indicator)
    return tuple(kept)


def _described(summary: Summary, samples: Samples, indicators: tuple[_Indicator, ...], width: int) -> Summary:
    """With the indicators' slopes told as each class's departure from the mean of its layer's classes."""
    trend = dict(summary.details.get("trend", {}))
    slopes = trend.get("slopes", [])
    own = dict(enumerate(slopes[len(slopes) - width :])) if slopes else {}
    entries, warnings = [], []
    for position, (layer, numbers) in enumerate(samples.layers.only(Role.CLASSES)):
        pairs = [(each, own.get(rank, 0.0)) for rank, each in enumerate(indicators) if each.layer == position]
        mean = sum(each.share * slope for each, slope in pairs)
        effects = dict.fromkeys(pairs[0][0].common, -mean) if pairs else {}
        effects.update({each.number: slope - mean for each, slope in pairs})
        entries += _entries(layer, numbers, effects if own else None)
        if "intercept" in trend:
            trend["intercept"] += mean
        if not pairs:
            warnings.append(_unused(layer))
    if slopes:
        trend["slopes"] = slopes[: len(slopes) - width]
    return summary.adding({"trend": {**trend, "classes": entries}}, warnings)


def _entries(layer: Layer, numbers: np.ndarray, effects: dict[float, float] | None) -> list[dict[str, Any]]:
    names: dict[float, list[str]] = {}
    for name, number in layer.class_numbers:
        names.setdefault(number, []).append(name)
    found, counts = np.unique(numbers[numbers != NO_CLASS], return_counts=True)
    return [
        {
            "layer": layer.name,
            "class": ", ".join(names.get(found[each], [f"{found[each]:.10g}"])),
            "stations": int(counts[each]),
            "effect": None if effects is None else float(effects.get(found[each], 0.0)),
        }
        for each in np.argsort(-counts, kind="stable")[: 2 * _MOST_INDICATORS]
    ]


def _unused(layer: Layer) -> Doubt:
    return Doubt(
        "classes_unused",
        tr(
            "“{name}” is not used: it needs two classes with {count} stations each, which the other "
            "covariates don't already tell apart. If it holds amounts, give it in COVARIATES.",
            name=layer.name,
            count=_FEWEST_IN_CLASS,
        ),
    )
