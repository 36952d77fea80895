"""The part of a variogram that the user gives."""

from __future__ import annotations

from dataclasses import replace

from ..base.errors import InputError
from ..base.language import tr
from ..catalog.declaration import Values
from ..catalog.specs import VariogramSpec, pick
from ..catalog.variogram_models import MODEL_OF_SMOOTHNESS, MODELS
from .model import Variogram


def settled(given: VariogramSpec, on_globe: bool) -> VariogramSpec:
    """With what the given parameters imply filled in. Refuses those that can't hold."""
    if given.smoothness is not None and given.model is None:
        given = replace(given, model=MODEL_OF_SMOOTHNESS)
    if given.model is not None and MODELS[given.model].has_exponent:
        given = _with_exponent(given)
    if on_globe and asks_anisotropy(given):
        raise InputError(
            tr(
                "These stations span too much of the globe for one direction to hold everywhere. Leave ANGLE "
                "and RATIO empty, or map a smaller region."
            )
        )
    return given


def _with_exponent(given: VariogramSpec) -> VariogramSpec:
    # gstat writes the exponent where the range goes.
    if given.smoothness is None and given.range is not None and given.range < 2:
        return replace(given, smoothness=given.range, range=1.0)
    if given.smoothness is not None and given.smoothness >= 2:
        raise InputError(tr("SMOOTHNESS is the exponent of the power model, and must be below 2."))
    return given


def asks_anisotropy(given: VariogramSpec) -> bool:
    return given.ratio != 1 and (given.angle is not None or given.ratio is not None)


def has_core(given: VariogramSpec) -> bool:
    """Whether MODEL, NUGGET, PSILL and RANGE are all there."""
    return None not in (given.model, given.nugget, given.psill, given.range)


def gives_sill(given: VariogramSpec) -> bool:
    return bool(given.nugget or given.psill)


def is_complete(given: VariogramSpec) -> bool:
    """Whether settled parameters leave nothing to fit."""
    if given.model is None or not has_core(given):
        return False
    has_shape = given.smoothness is not None or not MODELS[given.model].has_smoothness
    has_axes = given.ratio == 1 or (given.angle is None) == (given.ratio is None)
    return has_shape and has_axes


def complete_variogram(given: VariogramSpec) -> Variogram:
    return Variogram(**given.given())


def reported_variogram(parameters: Values, on_globe: bool) -> Variogram:
    """The variogram of whole parameters by id, as a summary or the editor has them."""
    return complete_variogram(settled(pick(VariogramSpec, parameters), on_globe))
