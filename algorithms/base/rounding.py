"""Round numbers for legends and isolines."""

from __future__ import annotations

import math
from collections.abc import Sequence


def round_step(wanted: float) -> float:
    """The nearest of 1, 2 or 5 times a power of ten."""
    steps = round_numbers(wanted / 10, wanted * 10)
    return min(steps, key=lambda step: abs(math.log(step / wanted)))


def round_numbers(low: float, high: float, digits: Sequence[float] = (1, 2, 5)) -> list[float]:
    """These digits times powers of ten, between two positive numbers."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    numbers = (float(f"{digit}e{power}") for power in powers for digit in digits)
    return [number for number in numbers if low < number < high]


def multiples(low: float, high: float, step: float) -> tuple[float, ...]:
    """From one at or below `low` to one at or above `high`."""
    # Single precision holds 0.3 a little above or below.
    first = math.floor(low / step + 1e-5)
    last = max(math.ceil(high / step - 1e-5), first + 1)
    return tuple(float(f"{count * step:.14g}") for count in range(first, last + 1))
