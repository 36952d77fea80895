"""One axis of a lattice: its lines, from coordinates that a text file may have rounded."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

# Coordinates may differ by these shares of the widest gap and still be one line. The last is round-off.
_MERGING_SHARES = (5e-2, 5e-3, 5e-4, 5e-5, 5e-6, 1e-9)
# A line is at most this thick, as a share of the narrowest gap.
_THICKEST_LINE = 0.1
# Lines of an even axis may deviate by these shares of a step: in general, and where rounding explains it.
_DEVIATION = 0.01
_ROUNDED_DEVIATION = 0.2
# Wider gaps are absent lines only if at least this share of the gaps are one step.
_USUAL_GAPS = 0.75


@dataclass(frozen=True, eq=False)
class Axis:
    """Ascending lines, and the line of each sample."""

    lines: np.ndarray
    index: np.ndarray
    # How far a sample may be from where its line really is.
    blur: float
    even: bool = False

    def position(self, coordinates: np.ndarray) -> np.ndarray:
        """Coordinates as fractional line numbers, as far as one line beyond each end."""
        lines = np.pad(self.lines, 1, "reflect", reflect_type="odd")
        return np.interp(coordinates, lines, np.arange(-1.0, len(lines) - 1))


def groupings(coordinates: np.ndarray) -> Iterator[Axis]:
    """The plausible ways to sort coordinates into lines, from the fewest lines to the most."""
    distinct = np.unique(coordinates)
    gaps = np.diff(distinct)
    last_count = 0
    for share in _MERGING_SHARES:
        apart = gaps > share * gaps.max(initial=0)
        low, high = distinct[np.append(True, apart)], distinct[np.append(apart, True)]
        thickness = float((high - low).max())
        thin = thickness <= _THICKEST_LINE * gaps[apart].min(initial=np.inf)
        if len(low) > last_count and (thin or share == _MERGING_SHARES[-1]):
            last_count = len(low)
            yield Axis((low + high) / 2, np.searchsorted(high, coordinates), thickness)


def with_absent_lines(axis: Axis, from_raster: bool) -> Axis:
    """The axis, marked if it is evenly spaced, and then with the lines put back that have no sample."""
    gaps = np.diff(axis.lines)
    single = gaps < 1.5 * gaps.min()
    numbers = np.append(0, np.cumsum(np.rint(gaps / gaps[single].mean())))
    # A band of absent lines far wider than the data is better left as one gap.
    if (not from_raster and single.mean() < _USUAL_GAPS) or numbers[-1] > max(100 * len(gaps), 1e4):
        return axis
    offsets = axis.lines - axis.lines[0]
    step, start = np.polyfit(numbers, offsets, 1)
    deviation = float(np.abs(start + step * numbers - offsets).max())
    if deviation > max(
        _DEVIATION * step + axis.blur, min(_ROUNDED_DEVIATION * step, 0.6 * _last_decimal(axis.lines))
    ):
        return axis
    lines = np.interp(np.arange(numbers[-1] + 1), numbers, axis.lines)
    return Axis(lines, numbers.astype(np.intp)[axis.index], axis.blur + 2 * deviation, even=True)


def _last_decimal(lines: np.ndarray) -> float:
    """The unit of the last decimal that the lines are written with; 0 if they have many."""
    for decimals in range(7):
        if np.abs(lines - lines.round(decimals)).max() < 1e-9:
            return 10.0**-decimals
    return 0.0
