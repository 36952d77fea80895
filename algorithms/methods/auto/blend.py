"""The blended surface, and a validation whose weights never saw the station that they predict."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.monitor import Doubt
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.neighbours import Neighbours, sample_rows
from ...numerics.parallel import parallel_map
from ...plausibility.verdicts import judge_extremes
from ..kriging.layout import kept_layout
from ..matched import MatchedTrials, matched_trials, single_trials
from ..roster import Places, Roster
from ..surface import ErrorModel, Split, Summary, Surface, Traits
from .candidates import MOST_GLOBAL, Candidate, Member, Preprocessed, agreed_faults, make_member, preprocess
from .description import describe, pulled_shares
from .ensemble import Ensemble, HeldOutPredictions, held_out_predictions, learn_ensemble
from .gaps import Gaps, find_gaps
from .peaks import Peaks, find_peaks, standing_out
from .proposals import propose
from .series import Series, for_all_dates, on_roster
from .transforms import PLAIN, is_amount

_TRIAL_ROWS = 6000
# Each test in a hole is a solve of its own, once kriging no longer takes all the stations at once.
_MOST_IN_HOLES, _MOST_IN_HOLES_IF_MANY = 400, 160
# Beside the rest of the work on this many stations, they cost little again.
_VERY_MANY = 20_000
_FOLDS, _FOLDS_IN_SERIES = 10, 3
_DATES_TO_CHOOSE, _READINGS_TO_CHOOSE = 6, 1500
# Dozens of large factorisations would fill the memory, so those that get weight are made a second time.
_ALWAYS_KEPT, _MOST_STATIONS_KEPT = 8, 500
_MOSTLY_IGNORED = 0.5
# Within so many of its own errors, a reading is no peak.
_OWN_ERRORS = 4.0


@dataclass(frozen=True, eq=False)
class Blend(Surface):
    candidates: tuple[Candidate, ...]
    trials: HeldOutPredictions
    ensemble: Ensemble
    # By the number of the candidate. Candidates without weight are let go.
    members: dict[int, Member]
    # The warnings about the candidates, which hold for other samples too.
    warnings: Sequence[Doubt]
    gaps: Gaps | None = None
    peaks: Peaks | None = None
    # Whether the trials left out whole contour lines, and never a station alone.
    whole_lines: bool = False
    series: Series | None = None
    # The series' roster, if these samples are on it.
    roster: Roster | None = None

    quick_rows = 20_000

    @property
    def traits(self) -> Traits:
        return Traits(linear=False, has_std_error=True, calibrated=True)

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        return self._at(sites, std_error)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        return self._at(tile, std_error)

    def refit(self, samples: Samples) -> Blend:
        """The variograms are kept. The weights and the calibration are learnt anew."""
        return blend(replace(samples, variable=self.samples.variable), self.candidates, self.warnings)

    def carry_over(self, samples: Samples) -> Blend:
        """`refit`, among the candidates that had weight."""
        candidates = self.series.candidates if self.series else [self.candidates[n] for n in self.members]
        samples = replace(samples, variable=self.samples.variable)
        trials = self.series and single_trials(samples, sample_rows(len(samples), _TRIAL_ROWS))
        return blend(samples, candidates, self.warnings, trials, self.series)

    def completed(self, samples: Samples) -> Blend:
        samples = replace(samples, variable=self.samples.variable)
        own = Neighbours(samples.points[:, :3]).nearest(self.samples.points[:, :3], 1).indices[:, 0]
        transforms = [member.preprocessed.transform for member in self.members.values()]
        if any(each.name != PLAIN for each in transforms):  # They take nothing lower.
            samples = samples.with_values(np.maximum(samples.values, self.samples.values.min()))
        members = {
            number: member.completed(self.candidates[number], samples, own)
            for number, member in self.members.items()
        }
        trials = self.trials._replace(rows=own[self.trials.rows])
        roster = self.roster and self.series and self.series.roster_of(samples)
        surface = replace(self, samples=samples, members=members, trials=trials, peaks=None, roster=roster)
        return surface if self.whole_lines else _with_peaks(surface)

    def for_series(self, dates: Sequence[Surface]) -> Blend:
        """Every candidate is tried on a few dates, and the gaps are learnt there once and for all."""
        typical = [date.samples for date in dates if np.ptp(date.samples.values) > 0]
        others = [each for each in typical if not np.array_equal(each.values, self.samples.values)]
        blends = [
            self,
            *map(self.refit, others[: _READINGS_TO_CHOOSE // len(self.samples)][:_DATES_TO_CHOOSE]),
        ]
        kept = for_all_dates(self.candidates, [(each.candidates, each.ensemble) for each in blends])
        roster = Roster.of([self.samples, *(date.samples for date in dates)])
        gaps = next((each.gaps for each in blends if each.gaps), None)
        if gaps is not None and roster is not None:
            gaps = replace(gaps, index=Neighbours(roster.samples.points))
        return replace(self, series=Series([on_roster(each, roster) for each in kept], gaps, roster))

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        """Each station from candidates without it, weighted as was learnt without its fold of the trials."""
        trials, points = self.trials, self.samples.points
        values, errors = np.full((2, len(points)), np.nan)
        folds = np.unique(trials.rows, return_inverse=True)[1] % (_FOLDS_IN_SERIES if self.series else _FOLDS)
        wanted = np.isin(trials.rows, rows) & ~trials.in_hole & (not self.whole_lines)
        for fold in np.unique(folds[wanted]):
            ensemble = learn_ensemble(trials.take(folds != fold), self.candidates, self.ensemble.floor)
            held = trials.take(wanted & (folds == fold))
            estimate = ensemble.combine(held.places, held.estimates(), held.in_gap)
            values[held.rows], errors[held.rows] = estimate.values, estimate.std_error
        untried = np.setdiff1d(rows, trials.rows[wanted])
        if len(untried):
            estimates = {number: member.leave_one_out(untried) for number, member in self.members.items()}
            in_gap: Any = 0.0
            if self.gaps is not None:
                in_gap = self.gaps.share_if_left_out(single_trials(self.samples, untried).distances)
            estimate = self.ensemble.combine(Places(Sites(points[untried])), estimates, in_gap)
            values[untried], errors[untried] = estimate.values, estimate.std_error
        return Estimate(values[rows], errors[rows])

    def leave_out(self, split: Split) -> Estimate:
        points = self.samples.points
        estimates = {number: member.leave_out(split) for number, member in self.members.items()}
        gaps = self.gaps and replace(self.gaps, index=Neighbours(points[split.train]))
        in_gap = gaps.share_at(points[split.test]) if gaps else 0.0
        return self.ensemble.combine(Places(Sites(points[split.test])), estimates, in_gap)

    def error_models(self) -> tuple[ErrorModel, ...]:
        """Those of the members with weight; if none of them is a kriging, the first candidate's."""
        weights = self.ensemble.weights if self.ensemble.gap_weights is None else self.ensemble.gap_weights

        def of_member(number: int, weight: float) -> list[ErrorModel]:
            member = self.members[number]
            models = member.surface.error_models()
            return [model.through(member.view)._replace(weight=weight) for model in models]

        weighted = (of_member(number, float(weights[number])) for number in self.members if weights[number])
        return tuple(chain.from_iterable(weighted)) or tuple(of_member(0, 1.0))

    def _at(self, where: Sites | Tile, std_error: bool) -> Estimate:
        needed = self.ensemble.weighted
        if std_error and not all(self.members[number].surface.traits.has_std_error for number in needed):
            needed = self.ensemble.members
        places = Places(where, self.roster)
        estimates = {number: self.members[number].at(places, std_error) for number in needed}
        in_gap: Any = 0.0
        if (gaps := self.gaps) is not None:
            in_gap = places.kept_or_made(gaps, 4, lambda: gaps.share_at(places.points))
            in_gap = in_gap.reshape(places.shape)
        estimate = self.ensemble.combine(places, estimates, in_gap, std_error)
        if self.peaks is not None:
            raised = self.peaks.raised(estimate.values, where)
            estimate = replace(estimate, values=np.maximum(raised, self.ensemble.floor))
        if self.samples.layers.covariates is None or where.layers.covariates is None:
            return estimate
        known = np.isfinite(where.layers.covariates).all(axis=-1)
        return estimate.map(lambda part: np.where(known, part, np.nan))


def fit(samples: Samples, *, outliers: str = "auto") -> Blend:
    trials = _trials(samples)
    with kept_layout(samples.points) if len(samples) > MOST_GLOBAL else nullcontext():
        return blend(samples, *propose(samples, trials, screens=outliers == "auto"), trials)


def fit_temperature(samples: Samples, *, outliers: str = "auto") -> Blend:
    """0° is no floor, and ratios of degrees mean nothing."""
    return fit(replace(samples, variable=replace(samples.variable, has_true_zero=False)), outliers=outliers)


def _trials(samples: Samples) -> MatchedTrials:
    trials = matched_trials(samples, singles=sample_rows(len(samples), _TRIAL_ROWS))
    return trials.fewer(_MOST_IN_HOLES_IF_MANY if MOST_GLOBAL < len(samples) < _VERY_MANY else _MOST_IN_HOLES)


class _Attempt(NamedTuple):
    """A candidate on these samples, with its estimates in the trials. `member` is None if it was let go."""

    candidate: Candidate
    preprocessed: Preprocessed
    member: Member | None
    estimate: Estimate


def blend(
    samples: Samples,
    candidates: Sequence[Candidate],
    warnings: Sequence[Doubt],
    trials: MatchedTrials | None = None,
    series: Series | None = None,
) -> Blend:
    """Try each candidate that can take these samples, and weigh them."""
    trials = trials or _trials(samples)
    attempts = _attempts(samples, candidates, trials)
    scored = np.isfinite(attempts[0].estimate.values)
    if scored.any():
        attempts = [attempt for attempt in attempts if np.isfinite(attempt.estimate.values[scored]).all()]
    else:
        attempts = attempts[:1]
    tried = tuple(attempt.candidate for attempt in attempts)
    faults = agreed_faults([attempt.preprocessed for attempt in attempts])
    gaps = series.gaps if series else find_gaps(trials)
    estimates = [attempt.estimate for attempt in attempts]
    held_out = held_out_predictions(samples, faults, trials, gaps, estimates).take(scored)
    ensemble = learn_ensemble(held_out, tried, floor=0.0 if is_amount(samples) else -np.inf)
    gaps = None if ensemble.gap_weights is None else gaps
    roster = series and series.roster_of(samples)
    if roster is not None:
        ensemble = ensemble._replace(calibration=ensemble.calibration.on(roster))

    def member(number: int) -> Member:
        attempt = attempts[number]
        return (
            attempt.member or make_member(attempt.candidate, attempt.preprocessed, trials.only_nearest())[0]
        )

    members = dict(zip(ensemble.members, parallel_map(member, ensemble.members)))
    summary = describe(samples, tried, members, held_out, ensemble).adding(warnings=warnings)
    surface = Blend(samples, summary, tried, held_out, ensemble, members, warnings, gaps)
    surface = replace(surface, whole_lines=trials.whole_lines, series=series, roster=roster)
    return surface if trials.whole_lines else _with_peaks(surface)


def _with_peaks(surface: Blend) -> Blend:
    """A reading that stands out or was screened stays on the map, unless it can't be right."""
    samples, singly = surface.samples, surface.trials.take(~surface.trials.in_hole)
    pulled = pulled_shares(samples, surface.members, surface.ensemble.weights)
    errors = surface.ensemble.weights @ singly.values - singly.readings
    if samples.errors is not None:
        errors = np.where(np.abs(errors) > _OWN_ERRORS * samples.errors[singly.rows], errors, 0.0)
    ignored = np.flatnonzero(pulled > _MOSTLY_IGNORED)
    rows = np.union1d(singly.rows[standing_out(errors, pulled[singly.rows] > 0)], ignored)
    if len(ignored):
        ignored = ignored[judge_extremes(samples).wrong[ignored] & (not samples.variable.has_lone_peaks)]
    peaks = find_peaks(samples, np.setdiff1d(rows, ignored), surface.predict)
    summary: Summary = replace(surface.summary, ignored=tuple(ignored.tolist()))
    return replace(surface, summary=summary, peaks=peaks)


def _attempts(samples: Samples, candidates: Sequence[Candidate], trials: MatchedTrials) -> list[_Attempt]:
    """Only the first candidate has to succeed."""
    jobs = [job for job in zip(candidates, preprocess(samples, candidates)) if job[1] is not None]
    keeps = len(jobs) <= _ALWAYS_KEPT or len(samples) <= _MOST_STATIONS_KEPT

    def attempt(job: tuple) -> _Attempt:
        candidate, preprocessed = job
        try:
            member, estimate = make_member(candidate, preprocessed, trials)
        except InputError:  # Such as a trend that these stations can't fit.
            if job is jobs[0]:
                raise
            return _Attempt(candidate, preprocessed, None, Estimate(np.full(len(trials.rows), np.nan)))
        return _Attempt(candidate, preprocessed, member if keeps else None, estimate)

    return parallel_map(attempt, jobs)
