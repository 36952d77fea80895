"""From the parameters to an analysis, with what its user should be told."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt
from ...base.samples import Samples
from ...numerics.hull import even_shares
from ...numerics.neighbours import sample_rows
from ..surface import Summary, Surface, left_empty
from .schemes import Barnes, Cressman, FastBarnes, Plan, Scheme
from .stations import StationIndex
from .surface import Analysis, AnalysisSetup, analyse
from .tuning import Given, choose_plan

# Visiting this many pairs of stations takes minutes.
_MOST_PAIRS = 2e11
_ERROR_PROBES = 400


def fit_cressman(
    samples: Samples,
    *,
    radius: float | None = None,
    passes: int | None = None,
    shrink: float | None = None,
    damping: float | None = None,
    tolerance: float = 0.0,
    min_points: int = 1,
) -> Surface:
    given = Given(radius, shrink, passes, damping)
    return _fit(Cressman(min_points), samples, given, MIN_POINTS=min_points, TOLERANCE=tolerance)


def fit_barnes(
    samples: Samples,
    *,
    sigma: float | None = None,
    passes: int | None = None,
    gamma: float | None = None,
    damping: float | None = None,
    tolerance: float = 0.0,
) -> Surface:
    return _fit(Barnes(), samples, Given(sigma, gamma, passes, damping), TOLERANCE=tolerance)


def fit_fast_barnes(
    samples: Samples,
    *,
    sigma: float | None = None,
    passes: int | None = None,
    gamma: float | None = None,
    damping: float | None = None,
    convolutions: int = 4,
) -> Surface:
    return _fit(
        FastBarnes(convolutions), samples, Given(sigma, gamma, passes, damping), CONVOLUTIONS=convolutions
    )


@dataclass(frozen=True, eq=False)
class _Fitted(Analysis):
    """An analysis that remembers what was asked, so that each date stops and reports by itself."""

    asked: AnalysisSetup
    asked_summary: Summary

    def carry_over(self, samples: Samples) -> Surface:
        same = np.array_equal(samples.points, self.samples.points)
        stations = self.stations if same else self.asked.stations(samples)
        return _reported(self.asked, samples, stations, self.asked_summary)


def _fit(scheme: Scheme, samples: Samples, given: Given, **fixed: float) -> Surface:
    # On the globe the origin stays at its centre.
    origin = np.zeros(3) if samples.on_globe else samples.points[0]
    setup = AnalysisSetup(scheme, Plan(1.0, 1.0, 1), origin, samples.variable.is_departure)
    stations = setup.stations(samples)
    if given.length:
        _refuse_endless(scheme, stations, given.length)
        # Whoever gives a length expects the textbook scheme.
        given = given._replace(damping=given.damping or 0.0)
    elif len(samples) == 1:
        raise InputError(
            tr("One station can't tell how far it should reach. Give {name}.", name=scheme.length_id)
        )
    residuals = samples.with_values(samples.values - setup.first_guess(samples.values))
    plan, holes = choose_plan(scheme, stations, residuals, given)
    ids = scheme.length_id, scheme.factor_id, "PASSES", "DAMPING"
    empty = left_empty(**dict(zip(ids, given)))
    # With one pass, the factor plays no part.
    tuned = tuple(name for name in empty if plan.passes > 1 or name != scheme.factor_id)
    summary = Summary(
        {**dict(zip(ids, (plan.length, plan.factor, plan.passes, plan.damping))), **fixed}, tuned
    )
    if holes:
        warning = Doubt(
            "gaps_not_bridged",
            tr(
                "With so many stations, a {name} that bridges the widest gaps between them would take too "
                "long, so the map has holes there. Fast Barnes (fastbarnes) fills them.",
                name=scheme.length_id,
            ),
        )
        summary = summary.adding(warnings=[warning])
    return _reported(replace(setup, plan=plan), samples, stations, summary)


def _refuse_endless(scheme: Scheme, stations: StationIndex, length: float) -> None:
    if len(stations) ** 2 > _MOST_PAIRS and (radius := scheme.pair_radius(stations) * length):
        crowd = stations.crowd(radius)
        if crowd * len(stations) > _MOST_PAIRS:
            raise InputError(
                tr(
                    "This {name} puts about {crowd} stations in reach of each other, which would take too "
                    "long. Lower it, or use Fast Barnes (fastbarnes).",
                    name=scheme.length_id,
                    crowd=f"{crowd:,.0f}",
                )
            )


def _reported(setup: AnalysisSetup, samples: Samples, stations: StationIndex, asked: Summary) -> Surface:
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
    unit = even_shares(_ERROR_PROBES)
    places = stations.low[:2] + unit * (stations.high - stations.low)[:2]
    places = places[stations.covers(places, fast.coverage_radius, 1)]
    if len(places) < _ERROR_PROBES // 4:
        centres = np.resize(stations.points[sample_rows(len(stations), _ERROR_PROBES)], unit.shape)
        places = centres + (unit - 0.5) * min(fast.coverage_radius, 1e100)
    exact = Barnes().corrections(fast.setup.plan, stations, fast.passes[0].residuals.values, places)
    return np.sum([step.at(places) - truth for step, truth in zip(fast.passes, exact)], axis=0)
