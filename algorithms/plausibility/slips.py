"""Which surprising readings can't be nature's doing.

The limits were tuned on some 700 real snapshots of temperature, pressure, dust, rain and metals in soil,
with and without planted slips. Summits, inversions, floods and ore peaks in them stay within the limits.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .buddies import Expectation
from .scales import Nature, Scale

# In standard deviations: worth a look; far enough for a lost sign; more than any weather does to a level.
_ACCUSED, _FAR, _VERY_FAR = 4.0, 6.5, 13.0
# A slip explains a reading if undoing it comes this near the estimate.
_FITS = 2.5
_DECIMAL_MENDS = np.array([0.001, 0.01, 0.1, 10.0, 100.0])
# So many neighbours may confirm a peak, by having this share of its rise.
_WITNESSES, _SHOULDER = 4, 0.1


class _Evidence(NamedTuple):
    """Of each accused reading."""

    value: np.ndarray
    size: np.ndarray
    fits_decimal: np.ndarray
    fits_sign: np.ndarray
    # How far it lies outside the unaccused readings, all and its neighbours', in ranges of them all.
    beyond_field: np.ndarray
    beyond_buddies: np.ndarray
    # The share of its neighbours above 0.
    wet: np.ndarray


def find_slips(values: np.ndarray, scale: Scale, expected: Expectation, is_code: np.ndarray) -> np.ndarray:
    """Where a reading is wrong, other than by being a code."""
    score = (scale.forward(values) - expected.values) / expected.error
    accused = (np.abs(score) > _ACCUSED) & ~is_code
    if scale.nature is Nature.SHOWERY:
        accused |= (values < 0) & ~is_code
    slips = np.zeros(len(values), bool)
    if not accused.any() or (accused | is_code).mean() > 0.5:
        return slips
    evidence = _evidence(values, accused, np.where(accused | is_code, np.nan, values), scale, expected)
    slips[accused] = _RULES[scale.nature](evidence, scale)
    explained = np.zeros(len(values), bool)
    explained[accused] = slips[accused] & (evidence.fits_decimal | evidence.fits_sign)
    rise = np.where(accused, score * expected.error, 0.0)
    return slips & ~_on_a_peak(values, rise, explained, expected.buddies[:, :_WITNESSES])


def _on_a_peak(values: np.ndarray, rise: np.ndarray, explained: np.ndarray, near: np.ndarray) -> np.ndarray:
    """A real peak shows at a neighbour too. Two readings that slips explain don't vouch for each other."""
    shows = (rise[near] > _SHOULDER * rise[:, None]) & (values[near] != values[:, None])
    return (rise > 0) & (shows & ~(explained[near] & explained[:, None])).any(axis=1)


def _evidence(
    values: np.ndarray, accused: np.ndarray, rest: np.ndarray, scale: Scale, expected: Expectation
) -> _Evidence:
    value = values[accused]

    def size(factors: np.ndarray) -> np.ndarray:
        departures = scale.forward(value[:, None] * factors) - expected.values[accused, None]
        return np.abs(departures).min(axis=1) / expected.error[accused]

    def beyond(others: np.ndarray) -> np.ndarray:
        return np.maximum(value - np.fmax.reduce(others, axis=-1), np.fmin.reduce(others, axis=-1) - value)

    spread = max(np.nanmax(rest) - np.nanmin(rest), scale.resolution) or np.inf
    near = expected.buddies[accused]
    return _Evidence(
        value,
        size=size(np.ones(1)),
        fits_decimal=size(_DECIMAL_MENDS) < _FITS,
        fits_sign=size(-np.ones(1)) < _FITS,
        beyond_field=beyond(rest) / spread,
        beyond_buddies=beyond(rest[near]) / spread,
        wet=(values[near] > 0).mean(axis=1),
    )


def _wrong_level(found: _Evidence, scale: Scale) -> np.ndarray:
    decimal = found.fits_decimal & (found.size > _VERY_FAR) & (found.beyond_buddies > 0.75)
    apart = (found.size > _VERY_FAR) & (found.beyond_buddies > 0.3)
    apart |= (found.size > _FAR) & (found.beyond_buddies > 0.7)
    sign = found.fits_sign & (apart | (found.beyond_field > 0.6))
    return decimal | sign | ((found.size > _FAR) & (found.beyond_field > 2.5))


def _wrong_amount(found: _Evidence, scale: Scale) -> np.ndarray:
    """Temperatures just above freezing can pass for amounts, so being negative is not enough."""
    negative = (found.value < -scale.knee) & (found.fits_sign | (found.beyond_field > 1))
    return negative | ((found.value > 0) & found.fits_decimal & (found.beyond_field > 1.2))


def _wrong_shower(found: _Evidence, scale: Scale) -> np.ndarray:
    """A shower may soak one gauge alone. Only in widespread rain do the others say how much can fall."""
    return (found.value < 0) | (found.fits_decimal & (found.wet > 0.9) & (found.beyond_field > 2))


_RULES = {Nature.LEVEL: _wrong_level, Nature.AMOUNT: _wrong_amount, Nature.SHOWERY: _wrong_shower}
