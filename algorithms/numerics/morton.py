"""The Z-shaped curve through a square of cells, on which near cells mostly have near numbers."""

from __future__ import annotations

import numpy as np

_SHIFTS_AND_MASKS = (
    (16, 0x0000FFFF0000FFFF),
    (8, 0x00FF00FF00FF00FF),
    (4, 0x0F0F0F0F0F0F0F0F),
    (2, 0x3333333333333333),
    (1, 0x5555555555555555),
)


def spread_bits(numbers: np.ndarray) -> np.ndarray:
    """A 0 between each two bits. A cell's number is that of its column plus twice that of its row."""
    bits = numbers.astype(np.int64)
    for shift, mask in _SHIFTS_AND_MASKS:
        bits = (bits | bits << shift) & mask
    return bits
