"""From the parameters to a global or a local surface."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Samples
from ...numerics.neighbours import Neighbours
from ..surface import Summary, Surface, left_empty
from .basis import KERNELS, Basis
from .dense import fit_global, require_room
from .local import fit_local, require_local_room
from .setting import Setting, twin_spacings
from .tuning import tune

# With NEIGHBOURS empty, more stations than this are fitted in patches of the usual size.
_MOST_GLOBAL, _USUAL_PATCH = 3000, 40
_SMALLEST_PATCH = 8


def fit(
    samples: Samples,
    *,
    kernel: str = "thinplate",
    smoothing: float | None = None,
    shape: float | None = None,
    degree: int | None = None,
    neighbours: int | None = None,
) -> Surface:
    count = _patch_size(len(samples), neighbours)
    local = 0 < count < len(samples)
    if local:
        require_local_room(len(samples), count)
    else:
        require_room(len(samples))
    basis = _basis(samples, kernel, shape, degree)
    has_shape = not basis.kernel.power
    index = Neighbours(samples.points)
    setting = Setting(basis, (smoothing or 0.0) / basis.unit, index, twin_spacings(index), Summary())
    tuned = left_empty(SMOOTHING=smoothing, NEIGHBOURS=neighbours)
    if has_shape:
        tuned = left_empty(SHAPE=shape) + tuned
    if "SHAPE" in tuned or "SMOOTHING" in tuned:
        patch = count if local else 0
        setting = tune(setting, samples, patch, shape="SHAPE" in tuned, smoothing=smoothing is None)
    parameters = {
        "KERNEL": kernel,
        "SHAPE": setting.basis.scale if has_shape else None,
        "DEGREE": basis.degree,
        "SMOOTHING": float(f"{setting.smoothing * basis.unit:.3g}") if smoothing is None else smoothing,
        "NEIGHBOURS": count,
    }
    summary = Summary(
        parameters, tuned, warnings=_warnings(basis), notes=_notes(basis, shape, neighbours, count)
    )
    setting = replace(setting, summary=summary)
    return fit_local(samples, setting, count) if local else fit_global(samples, setting)


def _basis(samples: Samples, name: str, shape: float | None, degree: int | None) -> Basis:
    kernel = KERNELS[name]
    extent = float(np.ptp(samples.points, axis=0).max()) or 1.0
    degree = max(kernel.least_degree, 0) if degree is None else int(degree)
    return Basis(name, degree, extent if kernel.power or shape is None else float(shape))


def _patch_size(stations: int, asked: int | None) -> int:
    if asked is None:
        return 0 if stations <= _MOST_GLOBAL else _USUAL_PATCH
    return max(int(asked), _SMALLEST_PATCH) if asked else 0


def _warnings(basis: Basis) -> tuple[Doubt, ...]:
    # Without its constant the multiquadric is still always solvable, and is often used so.
    if basis.degree >= basis.kernel.least_degree or basis.kernel.power < 2:
        return ()
    return (
        Doubt(
            "degree_too_low",
            tr(
                "The {kernel} kernel needs a DEGREE of at least {least} to be well posed, so the map may "
                "swing wildly. Leave DEGREE empty.",
                kernel=basis.name,
                least=basis.kernel.least_degree,
            ),
        ),
    )


def _notes(basis: Basis, shape: float | None, asked: int | None, count: int) -> tuple[str, ...]:
    notes = []
    if basis.kernel.power and shape is not None:
        notes.append(tr("SHAPE is not used: the {kernel} kernel has none.", kernel=basis.name))
    if asked not in (None, count):
        notes.append(tr("NEIGHBOURS was raised to {count}, the fewest that a patch needs.", count=count))
    return tuple(notes)
