"""Each region that barriers cut off is mapped from its own stations alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.errors import InputError
from ...base.language import tr
from ...base.monitor import Doubt, checkpoint
from ...base.samples import Estimate, Samples, Sites, Tile
from ...numerics.regions import Regions
from .. import nearest
from ..surface import ErrorModel, Split, Summary, Surface, Traits
from ..wrappers.wrapper import Fitter

# A region without stations goes unmentioned below this share of the map, as slivers between barriers do.
_NOTABLE_SHARE = 1e-6


@dataclass(frozen=True, eq=False)
class Divided(Surface):
    # The region of each sample, and the surface of each region that has any. The first has the most.
    region: np.ndarray
    parts: dict[int, Surface]
    # The regions with too few stations for the method, whose surfaces have no parameters to keep.
    stand_ins: frozenset[int]
    fit_part: Fitter

    @property
    def main(self) -> Surface:
        return next(iter(self.parts.values()))

    def predict(self, sites: Sites, std_error: bool = False) -> Estimate:
        region, points = self.samples.barriers.locate(sites.points)
        return self._at(replace(sites, points=points), region, std_error)

    def render(self, tile: Tile, std_error: bool = False) -> Estimate:
        sites = tile.sites()
        region, points = self.samples.barriers.locate(sites.points)
        # Only cells that are all in one region, and on none of its walls, are still a grid.
        part = self.parts.get(int(region[0]))
        if part and part.traits == self.traits and points is sites.points and not np.ptp(region):
            return part.render(tile, std_error)
        estimate = self._at(replace(sites, points=points), region, std_error)
        return estimate.map(lambda part: part.reshape(tile.grid.shape))

    def refit(self, samples: Samples) -> Surface:
        return self._again(samples, lambda part, own: part.refit(own))

    def carry_over(self, samples: Samples) -> Surface:
        return self._again(samples, lambda part, own: part.carry_over(own))

    def with_values(self, values: np.ndarray) -> Surface:
        parts = {
            number: part.with_values(values[self.region == number]) for number, part in self.parts.items()
        }
        return replace(self, samples=self.samples.with_values(values), parts=parts)

    def leave_one_out(self, rows: np.ndarray) -> Estimate:
        return self._gathered(
            self.region[rows],
            True,
            lambda number, own: self.parts[number].leave_one_out(self._ranks[rows[own]]),
        )

    def held_out(self, split: Split) -> Estimate:
        return self._by_region(split, lambda part, own: part.held_out(own))

    def leave_out(self, split: Split) -> Estimate:
        return self._by_region(split, lambda part, own: part.leave_out(own))

    def for_series(self, dates: Sequence[Surface]) -> Surface:
        def ready(number: int, part: Surface) -> Surface:
            own = [date.parts.get(number) for date in dates if isinstance(date, Divided)]
            alike = [each for each in own if each and type(each) is type(part)]
            return part.for_series(alike) if alike else part

        return replace(self, parts={number: ready(number, part) for number, part in self.parts.items()})

    def for_readings(self) -> Surface:
        return replace(self, parts={number: part.for_readings() for number, part in self.parts.items()})

    def error_models(self) -> tuple[ErrorModel, ...]:
        """The main region's, with the readings' own errors in every region."""
        noise = np.zeros(len(self.samples))
        for number, part in self.parts.items():
            for model in part.error_models()[:1]:
                noise[self.region == number] = model.noise
        in_main = self.region == next(iter(self.parts))

        def for_all(model: ErrorModel) -> ErrorModel:
            own = noise.copy()
            own[in_main] = model.noise
            return model._replace(noise=own)

        return tuple(map(for_all, self.main.error_models()))

    @property
    def quick_rows(self) -> int:
        return self.main.quick_rows

    @property
    def traits(self) -> Traits:
        return self.main.traits

    @property
    def observed(self) -> np.ndarray:
        observed = self.samples.values.copy()
        for number, part in self.parts.items():
            observed[self.region == number] = part.observed
        return observed

    @cached_property
    def _ranks(self) -> np.ndarray:
        """Each sample's row among those of its region."""
        order = np.argsort(self.region, kind="stable")
        return np.argsort(order) - np.searchsorted(self.region[order], self.region)

    def _at(self, sites: Sites, region: np.ndarray, std_error: bool) -> Estimate:
        return self._gathered(
            region, std_error, lambda number, own: self.parts[number].predict(sites.take(own), std_error)
        )

    def _by_region(self, split: Split, test: Callable[[Surface, Split], Estimate]) -> Estimate:
        ranks = self._ranks

        def in_region(number: int, own: np.ndarray) -> Estimate:
            train = split.train[self.region[split.train] == number]
            return test(self.parts[number], Split(ranks[train], ranks[split.test[own]]))

        return self._gathered(self.region[split.test], True, in_region)

    def _gathered(
        self, region: np.ndarray, std_error: bool, estimate: Callable[[int, np.ndarray], Estimate]
    ) -> Estimate:
        """From the `estimate` of each region's own places. Elsewhere there is none."""
        groups = {int(number): np.flatnonzero(region == number) for number in np.unique(region)}
        groups = {number: own for number, own in groups.items() if number in self.parts}
        rest = np.flatnonzero(~np.isin(region, list(groups)))
        blank = np.full(len(rest), np.nan)
        has_error = std_error and self.traits.has_std_error
        nothing = Estimate(
            blank, blank if has_error else None, blank if has_error and self.traits.unbiased else None
        )
        order = np.empty(len(region), np.int64)
        order[np.concatenate([rest, *groups.values()])] = np.arange(len(region))
        return Estimate.join([nothing, *(estimate(*group) for group in groups.items())]).map(
            lambda part: part[order]
        )

    def _again(self, samples: Samples, again: Callable[[Surface, Samples], Surface]) -> Surface:
        def fit(number: int, own: Samples) -> Surface:
            is_known = number in self.parts and number not in self.stand_ins
            return again(self.parts[number], own) if is_known else self.fit_part(own)

        return _divided(samples, fit, self.fit_part)


def fit_divided(samples: Samples, fit_inner: Fitter) -> Surface:
    """`fit_inner` meets samples whose `barriers` are their own `Enclosure`, or None if it is open."""
    return _divided(samples, lambda _, own: fit_inner(own), fit_inner)


def _divided(samples: Samples, fit: Callable[[int, Samples], Surface], fit_part: Fitter) -> Surface:
    region = samples.barriers.locate(samples.points)[0]
    parts: dict[int, Surface] = {}
    stand_ins = set()
    for number, own in _by_size(samples, region):
        checkpoint()
        try:
            parts[number] = fit(number, own)
        except InputError:
            if not parts:
                raise
            if next(iter(parts.values())).traits.quantity == "value":
                parts[number] = _stand_in(own)
                stand_ins.add(number)
    summary = replace(_summary(samples.barriers, parts), ignored=_ignored(region, parts))
    return Divided(samples, summary, region, parts, frozenset(stand_ins), fit_part)


def _by_size(samples: Samples, region: np.ndarray) -> Iterator[tuple[int, Samples]]:
    numbers, counts = np.unique(region, return_counts=True)
    for number in numbers[np.argsort(-counts, kind="stable")].tolist():
        own = samples.barriers.each[number]
        yield number, replace(samples.take(region == number), barriers=None if own.is_open else own)


def _stand_in(samples: Samples) -> Surface:
    text = tr("A region has too few stations for this method, and takes the nearest one's value.")
    surface = nearest.fit(samples)
    return replace(surface, summary=Summary(warnings=(Doubt("region_too_sparse", text),)))


def _ignored(region: np.ndarray, parts: dict[int, Surface]) -> tuple[int, ...]:
    """The readings that any region leaves aside, as rows of all the samples."""
    rows = [np.flatnonzero(region == number)[list(part.summary.ignored)] for number, part in parts.items()]
    return tuple(np.concatenate(rows).tolist())


def _summary(regions: Regions, parts: dict[int, Surface]) -> Summary:
    """That of the region with the most stations, and the warnings of all."""
    summaries = [part.summary for part in parts.values()]
    warnings = list(dict.fromkeys(warning for summary in summaries for warning in summary.warnings))
    share = sum(region.share for number, region in enumerate(regions.each) if number not in parts)
    if share > _NOTABLE_SHARE:
        text = tr(
            "Barriers cut {share:.1%} of the area off from every station, and it is NoData.", share=share
        )
        warnings.append(Doubt("cut_off", text))
    summary = replace(summaries[0], warnings=tuple(warnings))
    if len(parts) == 1:
        return summary
    entries = [
        {"stations": len(part.samples), "parameters": part.summary.parameters} for part in parts.values()
    ]
    note = tr("Barriers part the stations into {count} regions, each mapped from its own.", count=len(parts))
    return summary.adding({"regions": entries}, notes=[note])
