"""exp and log for kernels, as plain arithmetic: a loop that calls the C library's does not vectorise.

Both are good to about 1e-15, and are safe in `@jit(fast=True)` kernels.
"""

from __future__ import annotations

import math

import numpy as np

from .jit import instruction, jit

_LN2 = math.log(2)
# ln 2 in two parts, the first short enough that its whole multiples are exact.
_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10
# Adding 1.5 · 2⁵² rounds to a whole number, and leaves that number in the low bits.
_ROUNDER = 1.5 * 2.0**52
_ROOT_HALF_BITS = 0x3FE6A09E667F3BCD


@instruction
def bits_of(x: float) -> np.int64:
    return np.float64(x).view(np.int64)


@instruction
def float_of(bits: int) -> np.float64:
    return np.int64(bits).view(np.float64)


@instruction
def fma(a: float, b: float, c: float) -> float:
    """a · b + c, as one step that the compiler may fuse but never reorder."""
    return a * b + c


@jit(inline=True)
def fast_exp(x: float) -> float:
    """eˣ = 2ⁿ · eʳ with |r| ≤ ½ ln 2. It is 0 below −708, and stops growing at 709."""
    clamped = 709.0 if x > 709.0 else x
    shifted = fma(clamped, 1 / _LN2, _ROUNDER)
    n = np.float64(np.int32(bits_of(shifted)))
    r = fma(n, -_LN2_LOW, fma(n, -_LN2_HIGH, clamped))
    r2 = r * r
    even = fma(r2, fma(r2, fma(r2, 1 / 479001600, 1 / 3628800), 1 / 40320), 1 / 720)
    odd = fma(r2, fma(r2, fma(r2, 1 / 39916800, 1 / 362880), 1 / 5040), 1 / 120)
    even = fma(r2, fma(r2, fma(r2, even, 1 / 24), 1 / 2), 1.0)
    odd = fma(r2, fma(r2, odd, 1 / 6), 1.0)
    result = fma(r, odd, even) * float_of((bits_of(shifted) + 1023) << 52)
    return 0.0 if x < -708.0 else result


@jit(inline=True)
def fast_log(x: float) -> float:
    """ln x = n ln 2 + 2 artanh((m − 1)/(m + 1)) with √½ ≤ m < √2, for finite x ≥ 0.

    At 0 it is about −709 and not −∞, so that x · ln x is 0 there.
    """
    bits = bits_of(x)
    biased = np.int64(np.uint64(bits + ((1023 << 52) - _ROOT_HALF_BITS)) >> np.uint64(52))
    m = float_of(bits - ((biased - 1023) << 52))
    n = np.float64(np.int32(biased - 1023))
    s = (m - 1) / (m + 1)
    s2 = s * s
    s4 = s2 * s2
    even = fma(s4, fma(s4, fma(s4, fma(s4, 2 / 17, 2 / 13), 2 / 9), 2 / 5), 2.0)
    odd = fma(s4, fma(s4, fma(s4, fma(s4, 2 / 19, 2 / 15), 2 / 11), 2 / 7), 2 / 3)
    return fma(n, _LN2, s * fma(s2, odd, even))
