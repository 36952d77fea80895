"""The editor's numerics, on the path that ordinary kriging itself takes. They return only plain data."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ..base.errors import InputError
from ..base.language import tr
from ..base.monitor import current
from ..base.samples import Samples
from ..catalog import METHODS
from ..catalog.call import Call
from ..catalog.declaration import Values
from ..catalog.kriging import EDITED_KRIGING
from ..catalog.shared import SEED
from ..catalog.specs import ModelSpec, VariogramSpec, pick
from ..methods.fitting import fit_surface
from ..methods.surface import Surface
from ..methods.wrappers.wrapper import Wrapper
from ..validation.folds import random_rows
from ..validation.scores import score
from ..variogram.given import reported_variogram
from ..variogram.model import PARAMETERS
from ..variogram.sample import SampleVariogram, describe, principal_directions, sample_variogram
from .stations import load_stations

_FEWEST_STATIONS = 3
_MOST_SCORED = 3000
_MOST_PAIRS = 500_000


@dataclass(frozen=True)
class TriedVariogram:
    """A model's parameters, with the leave-one-out scores of kriging with them."""

    parameters: Values
    scores: dict[str, Any]
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Study:
    """One field of one layer."""

    samples: Samples
    transform: str
    # What the variogram is of: the values once transformed, less any trend on the covariate.
    kriged: Samples
    overall: SampleVariogram
    automatic: TriedVariogram
    # Warnings about the input.
    warnings: tuple[str, ...]
    _by_directions: dict[tuple[float, ...], SampleVariogram] = field(default_factory=dict)

    def attempt(self, parameters: Values) -> TriedVariogram:
        """The trial of these parameters, with any that are missing fitted."""
        return _trial(_fitted(self.samples, self.transform, parameters))

    def description(self, parameters: Values) -> dict[str, Any]:
        """The sample variogram and the curves of a whole model, along its axes if it has any."""
        variogram = reported_variogram(parameters, self.samples.on_globe)
        directions = principal_directions(variogram)
        if directions and directions not in self._by_directions:
            self._by_directions[directions] = _sample(self.kriged, directions)
        return describe(variogram, self._by_directions.get(directions, self.overall))


def open_study(call: Call) -> Study:
    """Read the stations, and fit them as kriging would with every parameter left empty."""
    stations = load_stations(call, METHODS[EDITED_KRIGING].space)
    band = stations.observations.bands[0]
    # A filled value was made from its neighbours, so it would flatter the scores.
    samples = stations.samples(band).take(~band.filled)
    if len(samples) < _FEWEST_STATIONS:
        raise InputError(tr("Fewer than {count} stations have a reading.", count=_FEWEST_STATIONS))
    surface = inner = _fitted(samples, call.model.transform, {})
    while isinstance(inner, Wrapper):
        inner = inner.inner
    overall, warnings = _sample(inner.samples), tuple(current().warnings)
    return Study(samples, call.model.transform, inner.samples, overall, _trial(surface), warnings)


def _fitted(samples: Samples, transform: str, parameters: Values) -> Surface:
    model = ModelSpec({"variogram": pick(VariogramSpec, parameters)}, transform)
    return fit_surface(METHODS[EDITED_KRIGING], samples, model)


def _trial(surface: Surface) -> TriedVariogram:
    """Every model leaves out the same stations, so that their scores compare."""
    rows = random_rows(len(surface.samples), _MOST_SCORED, SEED.default)
    estimate = surface.leave_one_out(rows)
    scores = score(surface.observed[rows], estimate.values, estimate.std_error)
    parameters = {name: surface.summary.parameters[name] for name in PARAMETERS}
    return TriedVariogram(parameters, scores, tuple(surface.summary.warnings))


def _sample(samples: Samples, directions: tuple[float, ...] = ()) -> SampleVariogram:
    return sample_variogram(samples.points, samples.values, directions=directions, most_pairs=_MOST_PAIRS)
