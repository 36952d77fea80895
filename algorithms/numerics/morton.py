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
    """Insert a 0 between each two bits. A cell's Morton code is spread(column) + 2 × spread(row)."""
    bits = numbers.astype(np.int64)
    for shift, mask in _SHIFTS_AND_MASKS:
        bits = (bits | bits << shift) & mask
    return bits


def curve_codes(points: np.ndarray, bits: int = 24) -> np.ndarray:
    """Each point's number along the curve through their square. On the globe, as seen from above them."""
    moved = [coordinate - coordinate.min() for coordinate in points.T]
    extents = [coordinate.max() for coordinate in moved]
    if len(moved) == 3:
        del moved[int(np.argmin(extents))]
    scale = (2**bits - 1) / (max(extents) or 1.0)
    return spread_bits(moved[0] * scale) | spread_bits(moved[1] * scale) << 1
