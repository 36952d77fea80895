"""From options to an analysis, with what its user should be told."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.samples import Samples
from ...catalog.analysis import CONVOLUTIONS
from ...catalog.spec import Options
from ...numerics.neighbours import sample_rows
from ..surface import Summary, Surface
from .schemes import Barnes, Cressman, FastBarnes, Plan, Scheme
from .stations import Stations
from .surface import Analysis, Setup, analyse
from .tuning import choose_plan

# Visiting this many pairs of stations takes minutes.
_MOST_PAIRS = 2e11
_ERROR_PROBES = 400


def fit_cressman(samples: Samples, options: Options) -> Surface:
    fewest = options.get("MIN_POINTS") or 1
    return _fit(
        Cressman(fewest), samples, options, MIN_POINTS=fewest, TOLERANCE=options.get("TOLERANCE") or 0.0
    )


def fit_barnes(samples: Samples, options: Options) -> Surface:
    return _fit(Barnes(), samples, options, TOLERANCE=options.get("TOLERANCE") or 0.0)


def fit_fast_barnes(samples: Samples, options: Options) -> Surface:
    convolutions = options.get("CONVOLUTIONS") or CONVOLUTIONS.default
    return _fit(FastBarnes(convolutions), samples, options, CONVOLUTIONS=convolutions)


@dataclass(frozen=True, eq=False)
class _Fitted(Analysis):
    """An analysis that remembers what was asked, so that each date stops and reports by itself."""

    asked: Setup
    asked_summary: Summary

    def carry_over(self, samples: Samples) -> Surface:
        same = np.array_equal(samples.points, self.samples.points)
        stations = self.stations if same else self.asked.stations(samples)
        return _reported(self.asked, samples, stations, self.asked_summary)


def _fit(scheme: Scheme, samples: Samples, options: Options, **fixed: float) -> Surface:
    # On the globe the origin stays at its centre.
    origin = np.zeros(3) if samples.on_globe else samples.points[0]
    setup = Setup(scheme, Plan(1.0, 1.0, 1), origin, options.get("BACKGROUND") is not None)
    stations = setup.stations(samples)
    ids = scheme.length_id, scheme.factor_id, "PASSES"
    length, factor, passes = (options.get(name) for name in ids)
    if length:
        _refuse_endless(scheme, stations, length)
    residuals = samples.values - setup.first_guess(samples.values)
    plan, holes, uneven = choose_plan(scheme, stations, residuals, length, factor, passes)
    summary = Summary(
        {**dict(zip(ids, (plan.length, plan.factor, plan.passes))), **fixed},
        # With one pass, the factor plays no part.
        tuple(
            name for name in ids if not options.get(name) and (plan.passes > 1 or name != scheme.factor_id)
        ),
    )
    if holes:
        warning = tr(
            "With so many stations, a {name} that bridges the widest gaps between them would take too long, "
            "so the map has holes there. Fast Barnes (fastbarnes) fills them.",
            name=scheme.length_id,
        )
        summary = summary.adding(warnings=[warning])
    if uneven and plan.passes > 1:
        caution = tr(
            "The stations are very unevenly spread. In the wide gaps, later passes can leave arcs, creases "
            "and false extremes, which the scores don't see. Blank the gaps with MAX_DISTANCE, or use "
            "kriging."
        )
        summary = summary.adding(notes=[caution])
    if len(samples) == 1 and not length:
        raise InputError(
            tr("One station can't tell how far it should reach. Give {name}.", name=scheme.length_id)
        )
    return _reported(replace(setup, plan=plan), samples, stations, summary)


def _refuse_endless(scheme: Scheme, stations: Stations, length: float) -> None:
    if len(stations) ** 2 > _MOST_PAIRS and (reach := scheme.pair_reach(stations) * length):
        crowd = stations.crowd(reach)
        if crowd * len(stations) > _MOST_PAIRS:
            raise InputError(
                tr(
                    "This {name} puts about {crowd} stations in reach of each other, which would take too "
                    "long. Lower it, or use Fast Barnes (fastbarnes).",
                    name=scheme.length_id,
                    crowd=f"{crowd:,.0f}",
                )
            )


def _reported(setup: Setup, samples: Samples, stations: Stations, asked: Summary) -> Surface:
    analysis = analyse(setup, samples, stations, asked, asked.parameters.get("TOLERANCE", 0.0))
    summary, notes = analysis.summary, []
    if isinstance(setup.scheme, Barnes):
        sigma, kappa = (f"{summary.details[name]:.6g}" for name in ("sigma", "kappa"))
        notes.append(tr("The first pass has σ = {sigma}, so κ = 2σ² = {kappa}.", sigma=sigma, kappa=kappa))
    if len(analysis.passes) < setup.plan.passes:
        notes.append(
            tr(
                "Pass {run} of {asked} changed no station by as much as TOLERANCE, so it was the last.",
                run=len(analysis.passes),
                asked=setup.plan.passes,
            )
        )
    if isinstance(setup.scheme, FastBarnes):
        errors = _errors_against_exact(analysis)
        rmse, largest = float(np.sqrt(np.mean(errors**2))), float(np.abs(errors).max())
        summary = summary.adding(
            {"error_against_exact": {"rmse": rmse, "largest": largest, "n": len(errors)}}
        )
        notes.append(
            tr(
                "At {count} places across the map, Fast Barnes differs from exact Barnes by {rmse} (root "
                "mean square), and by {largest} at most.",
                count=len(errors),
                rmse=f"{rmse:.2g}",
                largest=f"{largest:.2g}",
            )
        )
    return _Fitted(
        **{**vars(analysis), "summary": summary.adding(notes=notes)}, asked=setup, asked_summary=asked
    )


def _errors_against_exact(fast: Analysis) -> np.ndarray:
    """Fast minus exact Barnes at places spread over the stations' box, or near stations if few are mapped."""
    stations = fast.stations
    # Roberts's sequence covers a square evenly.
    unit = (0.5 + np.arange(_ERROR_PROBES)[:, None] * np.array([0.7548776662466927, 0.5698402909980532])) % 1
    places = stations.low[:2] + unit * (stations.high - stations.low)[:2]
    places = places[stations.reaches(places, fast.reach, 1)]
    if len(places) < _ERROR_PROBES // 4:
        centres = np.resize(stations.points[sample_rows(len(stations), _ERROR_PROBES)], unit.shape)
        places = centres + (unit - 0.5) * min(fast.reach, 1e100)
    exact = Barnes().corrections(fast.setup.plan, stations, fast.passes[0].residuals, places)
    return np.sum([step.at(places) - truth for step, truth in zip(fast.passes, exact)], axis=0)
