"""From the options to a global or a local surface."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.language import tr
from ...base.samples import Samples
from ...catalog.spec import Options
from ...numerics.neighbours import Neighbours
from ..surface import Summary, Surface
from .basis import KERNELS, Basis
from .local import fit_local, require_local_room
from .setting import Setting, twin_spacings
from .tuning import tune
from .whole import fit_global, require_room

# With NEIGHBOURS empty, more stations than this are fitted in patches of the usual size.
_MOST_GLOBAL, _USUAL_PATCH = 3000, 40
_SMALLEST_PATCH = 8


def fit(samples: Samples, options: Options) -> Surface:
    name = options.get("KERNEL") or "thinplate"
    kernel = KERNELS[name]
    shape, smoothing, degree = (options.get(key) for key in ("SHAPE", "SMOOTHING", "DEGREE"))
    count = _patch_size(len(samples), options.get("NEIGHBOURS"))
    local = 0 < count < len(samples)
    if local:
        require_local_room(len(samples), count)
    else:
        require_room(len(samples))

    extent = float(np.ptp(samples.points, axis=0).max()) or 1.0
    degree = max(kernel.least_degree, 0) if degree is None else int(degree)
    basis = Basis(name, degree, extent if kernel.power or shape is None else float(shape))
    neighbours = Neighbours(samples.points)
    setting = Setting(
        basis, (smoothing or 0.0) / basis.unit, neighbours, twin_spacings(neighbours), Summary()
    )
    needs_shape = shape is None and not kernel.power
    if needs_shape or smoothing is None:
        setting = tune(setting, samples.values, count * local, shape=needs_shape, smoothing=smoothing is None)

    parameters = {
        "KERNEL": name,
        "SHAPE": None if kernel.power else setting.basis.scale,
        "DEGREE": degree,
        "SMOOTHING": float(f"{setting.smoothing * basis.unit:.3g}") if smoothing is None else smoothing,
        "NEIGHBOURS": count,
    }
    chosen = ("SMOOTHING", "NEIGHBOURS") if kernel.power else ("SHAPE", "SMOOTHING", "NEIGHBOURS")
    tuned = tuple(key for key in chosen if options.get(key) is None)
    summary = Summary(parameters, tuned, warnings=_warnings(basis), notes=_notes(options, basis, count))
    setting = replace(setting, summary=summary)
    return fit_local(samples, setting, count) if local else fit_global(samples, setting)


def _patch_size(stations: int, asked: int | None) -> int:
    if asked is None:
        return 0 if stations <= _MOST_GLOBAL else _USUAL_PATCH
    return max(int(asked), _SMALLEST_PATCH) if asked else 0


def _warnings(basis: Basis) -> tuple[str, ...]:
    # Without its constant the multiquadric is still always solvable, and is often used so.
    if basis.degree >= basis.kernel.least_degree or basis.kernel.power < 2:
        return ()
    return (
        tr(
            "The {kernel} kernel needs a DEGREE of at least {least} to be well posed, so the map may swing "
            "wildly. Leave DEGREE empty.",
            kernel=basis.name,
            least=basis.kernel.least_degree,
        ),
    )


def _notes(options: Options, basis: Basis, count: int) -> tuple[str, ...]:
    notes = []
    if basis.kernel.power and options.get("SHAPE") is not None:
        notes.append(tr("SHAPE is not used: the {kernel} kernel has none.", kernel=basis.name))
    if options.get("NEIGHBOURS") not in (None, count):
        notes.append(tr("NEIGHBOURS was raised to {count}, the fewest that a patch needs.", count=count))
    return tuple(notes)
